import json
import re
import shutil
import sys
import zipfile

import igraph
import pandas as pd
import pytest
import yaml
from running import ROOT, results_in, snakemake, times

import signed_balance as sb
from signed_balance.cli import main
from signed_balance.cow.demo import planted_blocs
from signed_balance.cow.sources import SOURCES
from signed_balance.pipeline.plan import Plan
from signed_balance.study.config import check_config


def groups(membership):
    return {frozenset(state for state in membership if membership[state] == bloc) for bloc in membership.values()}


@pytest.mark.parametrize("rows", ["method == 'exact_weak'", "method == 'cpm' and gamma == 0", "gamma == 0.1"])
def test_the_planted_blocs_are_found(demo, rows):
    frame, planted = pd.read_csv(demo / "partitions.csv").query(rows), planted_blocs(1)
    assert groups(planted[1931]) != groups(planted[2010])
    for year, blocs in planted.items():
        assert groups(frame[frame.year == year].set_index("ccode").cluster.to_dict()) == groups(blocs)


def test_temporal_blocs_keep_their_labels(demo):
    frame, planted = pd.read_csv(demo / "temporal.csv").query("method == 'weak'"), planted_blocs(1)
    pairs = {(planted[row.year][row.ccode], row.bloc) for row in frame.itertuples()}
    assert len(pairs) == 3 == frame.bloc.nunique()


def test_tables_agree_with_each_other(demo):
    timeline = pd.read_csv(demo / "timeline.csv").set_index("year")
    assert timeline.proved.all()
    frustrated = pd.read_csv(demo / "frustrated.csv")
    assert (frustrated.treaties.notna() | frustrated.disputes.notna()).all()
    for method, rows in frustrated.groupby("method"):
        total = rows.weight.abs().groupby(rows.year).sum().reindex(timeline.index, fill_value=0)
        assert total.tolist() == pytest.approx(timeline[method].tolist())
    gamma = pd.read_csv(demo / "gamma.csv").set_index(["gamma", "year"])
    assert gamma.loc[0].imbalance.tolist() == pytest.approx(timeline.cpm_weak.tolist())
    assert gamma.proved.all() and (gamma.gap == 0).all() and len(gamma) == 160
    assert (timeline.frustrated_share_weak * timeline.total_weight).tolist() == pytest.approx(
        timeline.exact_weak.tolist()
    )
    network = igraph.Graph.Read_GraphML(str(demo / "networks/network_1944.graphml"))
    clusters = dict(zip(network.vs["name"], network.vs["cluster_weak"], strict=True))
    assert sb.evaluate(network, clusters).imbalance == pytest.approx(timeline.exact_weak[1944])


def test_it_says_that_it_is_invented(demo):
    assert "Invented data" in (demo.parent / "report.html").read_text()
    assert json.loads((demo / "provenance.json").read_text())["invented"]
    claims = pd.read_csv(demo / "claims.csv")
    assert set(claims[claims.year.notna()].verdict) == {"not tested"}
    assert not (demo.parents[1] / "data").exists()


def test_a_second_run_does_nothing(demo):
    before = times(demo)
    said = snakemake(demo.parents[1], "demo")
    assert "Nothing to be done" in said and said.endswith("The results are in results/\n")
    snakemake(demo.parents[1], "demo_archive")
    assert times(demo) == before


def test_every_job_has_a_file_that_the_target_asks_for(demo):
    """Or its failure could leave stale results. Each job records what it wrote."""
    study = Plan(check_config({"results_dir": str(demo.parent)})).demo
    asked, records = {*study.files(edge_level=True), *study.working()}, list(demo.glob("work/made/*.json"))
    wrote = {
        path.stem: [(path.parent / name).resolve() for name in json.loads(path.read_text())["outputs"]]
        for path in records
    }
    unasked = {job for job, files in wrote.items() if files and not asked & set(map(str, files))}
    assert len(records) > 40 and unasked == {"compile_kernels", "compile_null_kernels"}


def test_a_real_run_never_falls_back_to_it(demo, tmp_path):
    shutil.copytree(demo.parent, tmp_path / "results")
    output = snakemake(tmp_path, succeeds=False)
    last = output[output.index("Download these") :]
    for source in Plan(check_config({"run": ["paper", "corrected", "modern"]})).real.source_keys():
        assert output.count(f"Could not get {SOURCES[source].file}") == 1
        assert re.search(f"{re.escape(SOURCES[source].file)}.*: http", last)
    assert "make demo" in last.splitlines()[-1]
    assert "make demo" in output and "https://" in output and str(tmp_path / "data") in output
    assert not (tmp_path / "results/paper/edges.csv").exists()


def test_the_archives_config_gives_the_same_bytes_on_a_cluster_in_other_batches(demo, tmp_path):
    (archive,) = demo.glob("archive/*.zip")
    zipfile.ZipFile(archive).extract("config.yaml", tmp_path / "kept")
    submit = tmp_path / "submit"
    submit.write_text('#!/bin/sh\necho "$1" >> submitted\nbash "$1" >> jobs.log 2>&1 &\necho $!\n')
    submit.chmod(0o755)
    cluster = ["--executor", "cluster-generic", "--cluster-generic-submit-cmd", submit, "--jobs", 4]
    cluster += re.search("--groups [^`]*", (ROOT / "docs/configuration.md").read_text())[0].replace("\\", "").split()
    other = ["--configfile", "kept/config.yaml", "--config", "batch_years=45", "results_dir=other place"]
    snakemake(tmp_path, "demo", "demo_archive", *cluster, "--seconds-between-status-checks", 1, *other)
    submitted = (tmp_path / "submitted").read_text()
    assert [submitted.count(f"snakejob.{name}") for name in ("analyse", "temporal", "figures")] == [2, 3, 1]
    if sys.platform == "linux":  # the group has one preloader, and it is not the launcher's
        logs = tmp_path / "other place/demo/logs"
        launchers, *figures = (
            re.search(r"fork of process (\d+)", path.read_text())[1]
            for path in [logs / "timeline.log", *logs.glob("plot_*.log")]
        )
        assert len(figures) > 10 and len(set(figures)) == 1 and launchers not in figures
    ours, theirs = results_in(demo), results_in(tmp_path / "other place/demo")
    assert ours.keys() == theirs.keys()
    assert [name for name in ours if ours[name].read_bytes() != theirs[name].read_bytes()] == []


def test_snakemakes_report_has_the_figures_with_captions(demo, tmp_path):
    snakemake(demo.parents[1], "demo", "--report", tmp_path / "report.html")
    text = (tmp_path / "report.html").read_text()
    assert "map_2010_gamma0.1.png" in text and "equal-area projection" in text


def test_what_the_archive_holds(demo):
    (path,) = demo.glob("archive/*.zip")
    archive = zipfile.ZipFile(path)
    names = set(archive.namelist())
    assert {"report.html", "timeline.csv", "figures/network_1944.pdf", "macros.tex", "citations.bib"} <= names
    assert not [name for name in names if name.endswith(("edges.csv", "frustrated.csv", ".graphml"))]
    assert yaml.safe_load(archive.read("config.yaml"))["seed"] == 1
    entities = {entity["@id"]: entity for entity in json.loads(archive.read("ro-crate-metadata.json"))["@graph"]}
    assert entities["ro-crate-metadata.json"]["about"] == {"@id": "./"}
    assert {"name", "description", "datePublished", "license"} <= entities["./"].keys()
    assert {part["@id"] for part in entities["./"]["hasPart"]} == names - {"ro-crate-metadata.json", "SHA256SUMS"}


def test_verify_names_what_differs(demo, tmp_path, capsys):
    (path,) = demo.glob("archive/*.zip")
    assert main(["verify", str(path), str(demo)]) == 0
    copy = shutil.copytree(demo, tmp_path / "copy")
    (copy / "timeline.csv").write_text((copy / "timeline.csv").read_text().replace("\n1933,", "\n1833,"))
    (copy / "gamma.csv").unlink()
    assert main(["verify", str(path), str(copy)]) == 1
    said = capsys.readouterr().out
    assert "timeline.csv: differs" in said and "line 4" in said and "gamma.csv: missing" in said


@pytest.mark.parametrize(
    ("name", "content", "words"),
    [
        ("timeline.csv", b"year\n", "timeline.csv: does not match"),
        ("extra.txt", b"", "extra.txt: not among"),
        ("archive.json", b'{"format_version": 2}', "format 2"),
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


def test_state_years_agrees_with_the_other_tables(demo):
    table, timeline = pd.read_csv(demo / "state_years.csv"), pd.read_csv(demo / "timeline.csv").set_index("year")
    assert all(re.fullmatch(r"[a-z][a-z0-9_]{0,31}", name) for name in table.columns)  # as Stata demands
    assert not table.duplicated(["ccode", "year"]).any()
    sums = table.groupby("year").sum(numeric_only=True) / 2
    assert (sums.positive + sums.negative).tolist() == pytest.approx(timeline.total_weight.tolist())
    for balance in ("strong", "weak"):
        assert sums[f"frustrated_{balance}"].tolist() == pytest.approx(timeline[f"exact_{balance}"].tolist())
    tied, neutral = table.dropna(subset="bloc_weak"), table[table.bloc_weak.isna()]
    assert len(neutral) == 80 and (neutral[["positive", "negative", "frustrated_weak"]] == 0).all(axis=None)
    assert tied.bloc_gamma0_1.tolist() == pd.read_csv(demo / "partitions.csv").query("gamma == 0.1").cluster.tolist()
    assert tied.bloc_weak_c1.tolist() == pd.read_csv(demo / "temporal.csv").query("method == 'weak'").bloc.tolist()
    assert (tied.size_strong == tied.groupby(["year", "bloc_strong"]).ccode.transform("size")).all()


def test_the_released_archive_opens_and_its_tables_keep_their_columns(demo, shared, tmp_path):
    (path,) = shared.glob("released/*.zip")
    assert main(["verify", str(path)]) == 0
    with zipfile.ZipFile(path) as released:
        assert check_config(yaml.safe_load(released.read("config.yaml"))).run == ["paper", "corrected"]
        for name in json.loads(released.read("archive.json"))["results"]:
            assert (demo / name).is_file()
            if name.endswith(".csv"):
                old, new = pd.read_csv(released.open(name)), pd.read_csv(demo / name)
                assert list(new.columns[: len(old.columns)]) == list(old.columns)
                assert len(new) == len(old) or name == "claims.csv"


def test_the_tables_give_what_the_library_gives(demo):
    graph = sb.load(pd.read_csv(demo / "edges.csv"), columns=["ccode1", "ccode2", "weight"], year=1944)
    margins, states = pd.read_csv(demo / "margins.csv"), pd.read_csv(demo / "state_years.csv")
    assert list(margins.columns) == ["year", "method", "gamma", "ccode", "anchor", "margin"]
    assert set(margins.year) == {1939, 1944, 1962, 2010} == set(states.dropna(subset="margin_weak").year)
    states, row = (
        states.query("year == 1944").dropna(subset="bloc_weak"),
        pd.read_csv(demo / "timeline.csv").set_index("year").loc[1944],
    )
    kinds = {
        "strong": ("exact_strong", "strong", 0),
        "weak": ("exact_weak", "weak", 0),
        "gamma0_1": ("cpm", "weak", 0.1),
    }
    for kind, (method, balance, gamma) in kinds.items():
        truth, rows = (
            sb.margins(graph, balance, gamma=gamma, seed=9),
            margins[(margins.year == 1944) & (margins.method == method)],
        )
        assert rows.margin.tolist() == states[f"margin_{kind}"].tolist() == pytest.approx(truth.margin.tolist())
        assert rows.anchor.tolist() == states[f"anchor_{kind}"].tolist() == truth.anchor.tolist()
        assert states[f"bloc_{kind}"].tolist() == truth.cluster.tolist()
    walks, strong = sb.walk_balance(graph), sb.optimum(graph, "strong")
    assert [row.walk_balance, *states.walk_balance] == pytest.approx([walks.network, *walks.nodes.values()])
    assert (row.unique_strong, row.normalised_index_strong) == (strong.unique, pytest.approx(strong.normalised_index))
    assert list(pd.read_csv(demo / "null_degrees.csv").columns) == list(pd.read_csv(demo / "null_model.csv").columns)


def test_every_figure_has_a_caption_with_its_credit(demo):
    figures = list(demo.glob("figures/*.pdf"))
    assert {"network_1944", "network_1944_strong"} <= {path.stem for path in figures}
    assert all("Invented data" in path.with_suffix(".txt").read_text() for path in figures)
