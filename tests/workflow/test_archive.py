"""The archive as a replication package, and what `verify` says of results that differ from it."""

import gzip
import io
import json
import lzma
import re
import shutil
import subprocess
import sys
import zipfile

import pandas as pd
import pytest
import yaml
from invented import ROUGH
from matplotlib.figure import Figure
from PIL import Image
from running import ROOT, environment, snakemake

from signed_balance.cli import main
from signed_balance.errors import SignedBalanceError
from signed_balance.publish.codebook import codebook, described
from signed_balance.publish.comparison.pictures import is_picture, look_alike
from signed_balance.publish.comparison.settings import changes, compare_settings

NAMES = dict.fromkeys(["ccode", "ccode1", "ccode2"], str)


def test_what_the_archive_holds(demo):
    (path,) = demo.glob("archive/*.zip")
    archive = zipfile.ZipFile(path)
    names = set(archive.namelist())
    assert {"report.html", "timeline.csv", "figures/network_1944.png", "macros.tex", "citations.bib"} <= names
    assert {"camps.csv", "robustness/pairs.csv", "robustness/figures/consensus_1962.png"} <= names
    assert not [name for name in names if name.endswith(("edges.csv", "frustrated.csv", ".graphml"))]
    assert yaml.safe_load(archive.read("config.yaml"))["seed"] == 1
    assert json.loads(archive.read("archive.json"))["format_version"] == 2
    for name in ("Snakefile", "src/signed_balance/graph.py", "workflow/rules/yearly.smk", "LICENSE"):
        assert archive.read(f"code/{name}") == (ROOT / name).read_bytes()
    assert not [name for name in names if "__pycache__" in name]
    pinned = archive.read("requirements.txt").decode().splitlines()
    assert f"pandas=={pd.__version__}" in pinned and any(line.startswith("llvmlite==") for line in pinned)
    assert not [line for line in pinned if line.startswith(("pytest", "signed"))]
    entities = {entity["@id"]: entity for entity in json.loads(archive.read("ro-crate-metadata.json"))["@graph"]}
    assert entities["ro-crate-metadata.json"]["about"] == {"@id": "./"}
    assert {"name", "description", "datePublished", "license"} <= entities["./"].keys()
    assert {"name", "url", "version"} <= entities["#software"].keys()
    assert {part["@id"] for part in entities["./"]["hasPart"]} == names - {"ro-crate-metadata.json", "SHA256SUMS"}


def test_its_readme_leads_from_every_result_to_a_rule_and_a_function(demo):
    archive = zipfile.ZipFile(next(demo.glob("archive/*.zip")))
    rows = re.findall(r"(?m)^\| `(\S+)` \| (.*) \| (.*) \|$", archive.read("README.md").decode())
    results = json.loads(archive.read("archive.json"))["results"]
    assert {re.sub(r"(figures/.*)\.\w+$", r"\1.*", name) for name in results} == {row[0] for row in rows}
    for _, rules, code in rows:
        assert rules and code
        for rule, file in re.findall(r"`(\w+)` in `(\S+)`", rules):
            assert f"rule {rule}:" in archive.read(f"code/workflow/rules/{file}").decode()
        for function, file in re.findall(r"`(\w+)` in `(\S+)`", code):
            assert f"def {function}(" in archive.read(f"code/src/signed_balance/{file}").decode()
    assert "`analyse` in `study/steps/yearly.py`" in {name: code for name, _, code in rows}["timeline.csv"]


@pytest.mark.parametrize("run", ["demo", "panel"])
def test_every_column_is_described_truly(run, request):
    folder = request.getfixturevalue(run)
    paths = [path for path in folder.rglob("*.csv*") if "work" not in path.parts]
    frames = {
        path.relative_to(folder).as_posix(): pd.read_csv(path, keep_default_na=False, na_values=[""], dtype=NAMES)
        for path in paths
    }
    for name, (table, columns) in described({name: list(frame) for name, frame in frames.items()}).items():
        frame = frames[name]
        assert not frame.duplicated(table.key).any()
        assert [own for own in table.columns if own in frame] == [own for own in frame if own in table.columns], name
        for column in columns:
            cells = frame[column.name].dropna()
            assert column.empty or len(cells) == len(frame), (name, column.name)
            if column.type == "boolean":
                assert set(cells) <= {True, False}
            elif column.type != "string":
                assert column.type == "number" or (cells == cells.round()).all(), (name, column.name)
    archive = zipfile.ZipFile(next(folder.glob("archive/*.zip")))
    resources = {one["path"]: one for one in json.loads(archive.read("datapackage.json"))["resources"]}
    for name in filter(frames.__contains__, archive.namelist()):
        assert [field["name"] for field in resources[name]["schema"]["fields"]] == list(frames[name])
        assert all(f"| `{column}` |" in archive.read("CODEBOOK.md").decode() for column in frames[name])


def test_a_column_without_a_description_fails():
    with pytest.raises(SignedBalanceError, match="the codebook lacks mine/gamma"):
        codebook({"mine/gamma.csv": ["year", "gamma", "novelty"]})


@pytest.mark.full
def test_a_panels_package_rebuilds_with_nothing_else_in_a_path_with_a_space(panel, tmp_path):
    """The tests' own packages stand in for those that `make` would install. .ci/installed installs them."""
    folder = tmp_path / "my package"
    zipfile.ZipFile(next(panel.glob("archive/*.zip"))).extractall(folder)
    (folder / ".venv/bin").mkdir(parents=True)
    (folder / ".venv/bin/python").write_text(f'#!/bin/sh\nexec "{sys.executable}" "$@"\n')
    (folder / ".venv/bin/python").chmod(0o755)
    (folder / ".venv/ready").touch()

    def make():
        return subprocess.run(["make", "CORES=2"], cwd=folder, env=environment(folder), capture_output=True, text=True)

    done = make()
    assert done.returncode == 0 and done.stdout.endswith("They agree byte for byte.\n"), done.stdout + done.stderr
    (folder / "_rerun/results/claims.md").write_text("something else")
    done = make()
    assert done.returncode != 0 and "do NOT agree" in done.stdout.splitlines()[-1]
    assert main(["verify", str(folder)]) == 0


@pytest.fixture
def verified(demo, tmp_path, capsys):
    """A copy of the demo's results, and what verify says of it: its real and its harmless part, and its statuses."""
    copy = shutil.copytree(demo, tmp_path / "copy", ignore=shutil.ignore_patterns("work", "logs", "archive"))

    def verify():
        words = ["verify", str(next(demo.glob("archive/*.zip"))), str(copy)]
        statuses = main(words), main([*words, "--tolerant"])
        said = capsys.readouterr().out
        harmless, _, real = said[: len(said) // 2].partition("Real differences:")
        return real, harmless, statuses

    return copy, verify


def test_verify_compares_two_archives_once_the_second_is_unzipped(demo, tmp_path, capsys):
    archive = str(next(demo.glob("archive/*.zip")))
    assert main(["verify", archive, archive]) == 1
    assert "unzip it first" in capsys.readouterr().err
    zipfile.ZipFile(archive).extractall(tmp_path)
    assert main(["verify", archive, str(tmp_path)]) == 0


def edit(path, change):
    frame = pd.read_csv(path, keep_default_na=False, na_values=[""], dtype={"ccode": str})
    change(frame).to_csv(path, index=False, float_format="%.15g")


def test_verify_names_the_columns_and_years_and_the_largest_change(verified):
    copy, verify = verified
    assert verify()[2] == (0, 0)

    def change(frame):
        frame.loc[frame.year.isin([1933, 1934, 1950]), "exact_weak"] += [0.5, 2, 0.25]
        return frame[:-1]

    def move_a_state(frame):
        frame.loc[frame.query("year == 1960 and gamma > 0").index[0], "cluster"] = 9
        return frame

    edit(copy / "timeline.csv", change)
    edit(copy / "partitions.csv", move_a_state)
    (copy / "gamma.csv").unlink()
    shutil.copy(copy / "figures/map_2010_gamma0.png", copy / "figures/map_1962_gamma0.png")
    real, _, statuses = verify()
    assert "exact_weak in 3 rows, in 1933–1934, 1950, by at most 2\n" in real
    assert "1 row only in the archive, in 2010" in real and "gamma.csv: missing" in real
    assert "partitions.csv: cluster: the partition really differs, in 1960 (cpm)" in real
    assert "map_1962_gamma0.png: the picture differs" in real and statuses == (1, 1)


def test_verify_sets_rounding_numbering_and_drawing_apart(verified):
    copy, verify = verified
    edit(copy / "timeline.csv", lambda f: f.assign(**f[["walk_balance", "total_weight"]] * (1 + 1e-12)))
    edit(copy / "partitions.csv", lambda f: f.assign(cluster=7 + f.year % 2 - f.cluster))
    with Image.open(copy / "figures/camps.png") as image:
        image.save(copy / "figures/camps.png", compress_level=9)
    facts = json.loads((copy / "provenance.json").read_text())
    facts["config"]["exact"]["work_limit"], facts["software"]["packages"]["pandas"] = 900, "9.9"
    facts["inputs"][0]["fingerprint"] = "other"
    (copy / "provenance.json").write_text(json.dumps(facts))
    real, harmless, statuses = verify()
    assert real == "" and statuses == (1, 0)
    assert "rounding in total_weight" in harmless and "only in another numbering" in harmless
    assert "camps.png: the same picture" in harmless
    assert "config exact.work_limit: 500 in the archive, and now 900" in harmless
    assert "software pandas:" in harmless and "source states2016.csv:" in harmless


def test_verify_excuses_no_infinity_no_other_colour_and_no_empty_picture(verified):
    copy, verify = verified
    edit(copy / "timeline.csv", lambda f: f.assign(exact_weak=f.exact_weak.where(f.year != 1950, float("inf"))))
    assert "exact_weak in 1 row, in 1950" in verify()[0]

    def drawn(colour):
        figure, file = Figure(), io.BytesIO()
        figure.add_subplot().bar([1], [1], color=colour)
        figure.savefig(file, format="pdf")
        return file.getvalue()

    assert look_alike("a.pdf", drawn("#336699"), drawn("#33669a"))
    assert look_alike("a.pdf", drawn("red"), drawn("red").replace(b"Matplotlib v", b"Matplotlib V"))
    assert not look_alike("a.pdf", drawn("#336699"), drawn("#993333"))
    assert is_picture("a.pdf", drawn("red")) and not is_picture("a.pdf", b"") and not is_picture("a.png", b"")


def test_an_authors_files_go_in_but_no_source_or_path_of_the_machine_and_the_rest_is_named(tmp_path):
    study, private = tmp_path / "study", tmp_path / "private"
    tables = [private / "a.csv", study / "table1/a.csv", study / "MIDB_4.01.csv"]
    for weight, table in enumerate(tables, 1):
        table.parent.mkdir(parents=True, exist_ok=True)
        table.write_text(f"year,source,target,weight\n2000,a,b,{weight}\n2000,b,c,-1\n")
    scenarios = {"mine": {"edges": [str(tables[0]), "table1/a.csv", "MIDB_4.01.csv"]}}
    scenarios["idle"] = {"edges": str(private / "b.csv")}
    config = {"run": "mine", "scenarios": scenarios, "robustness": {"scenario": "idle"}, "gamma": 0}
    config |= {"null_model": {"shuffles": 0}, "archive": {"include_inputs": True}, "coupling": None, "figures": ROUGH}
    own = {
        "paper/figure.pdf": b"1",
        "results/mine.png": b"2",
        "results/figures/archive/forgotten.png": b"3",
        "../private/note.txt": b"4",
    }
    own |= {
        "paper/MIDB_4.01.csv.gz": b"5",
        "paper/all.zip": zipped({"deep/states2016.csv": b""}),
        "paper/.hidden": b"6",
    }
    own |= {"data/downloads/states2016.csv": b"a source", "paper/renamed.csv": b"a source"}
    own |= {"paper/packed.xz": lzma.compress(gzip.compress(b"a source")), "paper/mine.csv.gz": gzip.compress(b"mine")}
    for name, content in own.items():
        (study / name).parent.mkdir(parents=True, exist_ok=True)
        (study / name).write_bytes(content)
    config["archive"]["extra"] = ["paper", "results/mine.png", str(private / "note.txt"), "results/mine/edges.csv"]
    (study / "config.yaml").write_text(json.dumps(config))
    said = snakemake(tmp_path, "archive", "--directory", study, succeeds=False)
    assert said.endswith("archive.extra names results/mine/edges.csv, but there is no such file or folder\n")
    snakemake(tmp_path, "--directory", study, "--config", "gamma=[0.2]")
    said = snakemake(tmp_path, "archive", "--directory", study)
    assert "MIDB_4.01.csv is left out" in said and said.endswith(f"These paths are within {study}.\n")
    assert said.index("gamma: [0.0, 0.2] in the results, and now [0.0]") < said.index("[ 1/")
    assert said.splitlines()[-2].startswith("The archive holds mine at γ = 0. It is results/archive/")
    assert re.search(r"an earlier run .*: results/mine/gamma/partitions_gamma0.2", said)
    assert re.search(r"archive.extra .*: results/figures/archive/forgotten.png\n", said)
    assert all(f"{name} is left out" in said for name in (".csv.gz", "all.zip", "renamed.csv", "mine/edges.csv"))
    assert main(["verify", str(next(study.glob("results/archive/*.zip"))), str(study / "results")]) == 0
    with zipfile.ZipFile(next(study.glob("results/archive/*.zip"))) as archive:
        files = {name: archive.read(name) for name in archive.namelist()}
    packed = {content for name, content in files.items() if name.startswith("inputs/")}
    assert packed == {table.read_bytes() for table in tables[:2]}
    extra = {name: content for name, content in files.items() if name.startswith("extra/")}
    assert extra.pop("extra/paper/mine.csv.gz") == own["paper/mine.csv.gz"]
    assert extra == {"extra/paper/figure.pdf": b"1", "extra/results/mine.png": b"2", "extra/note.txt": b"4"}
    assert all(f"- `{name}`" in files["README.md"].decode() for name in extra)
    assert "`inputs/MIDB_4.01.csv` is **not**" in files["README.md"].decode()
    assert [name for name, content in files.items() if bytes(tmp_path) in content] == []

    said = snakemake(tmp_path, "--directory", study, "--config", "camps={x: {sides: [[a, b], [cc]]}}", succeeds=False)
    assert "names 'cc'" in said.splitlines()[-1]


@pytest.mark.parametrize(("change", "is_real"), [(0.001, False), (0.01, True)])
def test_verify_reads_the_pages_data(verified, change, is_real):
    copy, verify = verified
    page = (copy / "report.html").read_text(encoding="utf-8")
    found = re.search(r'"imbalance":([1-9]\.\d+)', page)
    changed = f"{page[: found.start(1)]}{float(found[1]) + change:.3f}{page[found.end(1) :]}"
    (copy / "report.html").write_text(changed, encoding="utf-8")
    real, _, statuses = verify()
    assert ("the data that it shows differ" in real) == is_real and statuses == (1, int(is_real))


def test_a_temporal_partitions_numbers_must_hold_through_time(verified):
    copy, verify = verified
    edit(copy / "temporal.csv", lambda f: f.assign(bloc=f.bloc.where(f.year <= 1970, f.bloc + 10)))
    assert "linked otherwise through time" in verify()[0]


@pytest.mark.parametrize(
    ("name", "content", "words"),
    [
        ("timeline.csv", b"year\n", "timeline.csv: does not match"),
        ("extra.txt", b"", "extra.txt: not among"),
        ("archive.json", b'{"format_version": 3}', "format 3"),
        ("SHA256SUMS", b"nonsense", "not an archive"),
    ],
)
def test_verify_finds_a_changed_archive(demo, tmp_path, capsys, name, content, words):
    (path,) = demo.glob("archive/*.zip")
    with zipfile.ZipFile(path) as old, zipfile.ZipFile(tmp_path / path.name, "w") as new:
        for member, data in ({member: old.read(member) for member in old.namelist()} | {name: content}).items():
            new.writestr(member, data)
    assert main(["verify", str(tmp_path / path.name)]) == 1
    assert words in "".join(capsys.readouterr())


@pytest.mark.parametrize("release", ["", "aa60929"])
def test_a_released_archive_verifies_zipped_or_not_and_has_the_optima_of_today(
    as_released, shared, tmp_path, capsys, release
):
    (path,) = (shared / "released" / release).glob("*.zip")
    zipfile.ZipFile(path).extractall(tmp_path)
    assert main(["verify", str(path)]) == main(["verify", str(tmp_path)]) == 0
    assert main(["verify", str(path), str(as_released)]) == 1
    assert "new columns: " in capsys.readouterr().out
    for table, columns in (
        ("timeline", ["year", "exact_strong", "exact_weak"]),
        ("gamma", ["year", "gamma", "quality"]),
    ):
        then, now = (pd.read_csv(folder / f"{table}.csv")[columns] for folder in (tmp_path, as_released))
        assert len(then) >= 80
        pd.testing.assert_frame_equal(then, now)
    sources = (json.loads((folder / "provenance.json").read_text()) for folder in (tmp_path, as_released))
    assert not [line for line in compare_settings(*sources) if line.startswith("source states")]


def zipped(files):
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w") as bundle:
        for name, data in files.items():
            bundle.writestr(name, data)
    return content.getvalue()


@pytest.mark.parametrize("packing", ["macos", "windows", "twice", "download", "ticked", "ticked first", "converted"])
def test_verify_opens_a_package_as_a_journal_passes_it_on(demo, tmp_path, capsys, packing):
    (path,) = demo.glob("archive/*.zip")
    with zipfile.ZipFile(path) as bundle:
        files = {name: bundle.read(name) for name in bundle.namelist()}
    on_top = {f"package/{name}": data for name, data in files.items()}
    packed = {
        "macos": on_top | {"__MACOSX/package/._README.md": b"x", "package/.DS_Store": b"x"},
        "windows": {name.replace("/", "\\"): data for name, data in on_top.items()},
        "twice": {path.name: path.read_bytes()},
        "download": {"MANIFEST.TXT": b"x", "outer.zip": zipped({path.name: path.read_bytes()})},
        "ticked": files | {"README-1.md": b"[x]"},
        "ticked first": files | {"README-1.md": files["README.md"], "README.md": b"[x]"},
        "converted": {name.replace(".csv", ".tab"): data for name, data in files.items()} | {"MANIFEST.TXT": b"x"},
    }
    (tmp_path / "files.zip").write_bytes(zipped(packed[packing]))
    assert main(["verify", str(tmp_path / "files.zip"), str(demo)]) == (packing == "converted")
    said = "".join(capsys.readouterr())
    assert ("Dataverse" in said and "original format" in said) == (packing == "converted") and "missing" not in said
    assert b"Statement about rights" in files["README.md"] and b"Summary of availability" in files["README.md"]


def test_verify_opens_the_package_in_a_download_that_the_browser_unpacked(shared, tmp_path, capsys):
    shutil.copy(next(shared.glob("released/efbefa3/*.zip")), tmp_path)
    (tmp_path / "MANIFEST.TXT").write_text("x")
    assert main(["verify", str(tmp_path)]) == 0 and "match their checksums" in capsys.readouterr().out


def test_verify_passes_no_result_that_is_listed_as_outdated(demo, tmp_path, capsys):
    results = shutil.copytree(demo, tmp_path / "demo", ignore=shutil.ignore_patterns("work", "archive"))
    (results / "OUTDATED.txt").write_text("Why.\n\ntimeline.csv\n")
    assert main(["verify", str(next(demo.glob("archive/*.zip"))), str(results), "--tolerant"]) == 1
    assert re.search(r"timeline.csv.*outdated", capsys.readouterr().out)


def test_long_settings_are_shown_where_they_differ():
    (said,) = changes({"years": [*range(1900, 1950)]}, {"years": [*range(1900, 1949), 1960]})
    assert re.fullmatch(r"years: ….*1949\] in the archive, and now ….*1960\]", said)
