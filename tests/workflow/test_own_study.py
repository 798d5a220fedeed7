"""A real run, on invented tables that the user has placed and opted in to."""

import json
import re
import shutil
import sys
import zipfile

import pandas as pd
import pytest
from invented import ROUGH, write_own_study
from PIL import Image
from running import ROOT, command, results_in, snakemake, times, would_make

import signed_balance as sb
from signed_balance.pipeline.plan.study import Plan
from signed_balance.publish import maps
from signed_balance.study.config.reading import check_config, read_config
from signed_balance.study.results import Results
from signed_balance.study.settings import Look


@pytest.fixture(scope="module")
def finished(tmp_path_factory):
    folder = write_own_study(tmp_path_factory.mktemp("own"))
    output = snakemake(folder)
    assert (
        output.index("no figures for 1962") < output.index("[ 1/") and "results/report.html" in output.splitlines()[-2]
    )
    return folder


@pytest.fixture
def study(finished, tmp_path):
    return shutil.copytree(finished, tmp_path / "study")


def test_empty_years_own_tables_and_claims_left_out(finished):
    timeline = pd.read_csv(finished / "results/mine/timeline.csv").set_index("year")
    assert timeline.nodes[1930] == 0 and timeline.proved.all()
    inputs = json.loads((finished / "results/provenance.json").read_text())["inputs"]
    assert {(record["origin"], record["own_table"]) for record in inputs} == {("placed", True)}
    verdicts = pd.read_csv(finished / "results/claims.csv").set_index("id").verdict
    assert verdicts.triads_1944 == "does not hold"
    assert verdicts.yugoslavia_1962 == verdicts.no_trend == "not tested"


def test_the_tables_and_the_page_do_without_what_is_switched_off(finished):
    results = finished / "results"
    assert not [path.name for path in results.rglob("*") if re.search("temporal|resolution|coupling", path.name)]
    assert [name for name in pd.read_csv(results / "mine/state_years.csv") if "bloc" in name] == [
        "bloc_strong",
        "bloc_weak",
    ]
    assert [one["key"] for one in json.loads((results / "mine/work/page.json").read_text())["partitions"]] == [
        "weak",
        "strong",
    ]
    assert "switches it off" in snakemake(finished, "results/mine/temporal.csv", "-n", succeeds=False)


def test_another_gamma_reruns_only_what_depends_on_it(finished):
    planned = would_make(finished, "--config", "gamma=[0.0,5e-2]")
    assert {"mine/figures/map_1944_gamma0.05.png", "mine/gamma/table_gamma0.05.csv", "report.html"} <= planned
    kept = {"edges.csv", "timeline.csv", "changes.csv", "figures/map_1944_gamma0.png", "gamma/table_gamma0.csv"}
    assert not planned & ({f"mine/{name}" for name in kept} | {"claims.csv"})


def test_maps_makes_the_maps_alone_and_an_earlier_gamma_stays(study):
    before = times(study / "results")
    assert snakemake(study, "maps", "--config", "gamma=0.05").endswith("Done. The maps are in results/mine/figures/\n")
    changed = {name for name, when in times(study / "results").items() if before.get(name) != when}
    assert changed == {"mine/figures/map_1944_gamma0.05.png", "mine/figures/map_1944_gamma0.05.txt"}
    snakemake(study, "results/mine/partitions.csv", "--config", "gamma=0.2")
    assert set(pd.read_csv(study / "results/mine/partitions.csv").gamma) == {0, 0.2}
    assert (study / "results/mine/figures/map_1944_gamma0.05.png").exists()
    assert "gamma0.05" not in (study / "results/OUTDATED.txt").read_text()


def test_no_result_outlives_the_settings_under_which_a_job_behind_it_failed(study):
    (batch,) = study.glob("results/mine/work/margins_strong_*.csv")
    batch.unlink()  # as a job that fails does
    planned = re.findall(r"rule (\w+):", snakemake(study, "archive", "--dry-run"))
    assert {"margins", "join", "state_years", "page"} <= set(planned) and "analyse" not in planned


def test_a_weight_reruns_the_networks_and_no_folder_mixes_two_runs_in_silence(study):
    weights, listed = ("--config", "weights={defense: 1/3}"), study / "results/OUTDATED.txt"
    before = times(study / "results")
    said = snakemake(study, "results/mine/timeline.csv", *weights)
    changed = {name for name, when in times(study / "results").items() if before.get(name) != when}
    assert changed == {"mine/edges.csv", "mine/ties.csv", "mine/timeline.csv", listed.name}
    assert pd.read_csv(study / "results/mine/edges.csv").weight.mode()[0] == pytest.approx(1 / 3)
    assert said.splitlines()[-1].startswith("Warning: results/ also holds outdated results")
    assert set(listed.read_text().split("\n\n")[1].splitlines()) == before.keys() - changed
    with pytest.raises(sb.InputError, match="as outdated"):
        sb.open_study(study / "results")["mine"].blocs(1944)
    assert would_make(study, "archive", *weights) == before.keys() - changed

    for name in before.keys() - changed:
        (study / "results" / name).unlink()
    assert "Warning" not in snakemake(study, "results/mine/timeline.csv", *weights) and not listed.exists()


def test_figures_can_draw_the_temporal_partition(study):
    config = ["--config", "figures={partition: temporal}", "coupling=1"]
    assert {name for name in would_make(study, *config) if name.endswith(".png")} == {
        "mine/figures/blocs_gamma0_coupling1.png",
        "mine/figures/map_1944_gamma0.png",
        "mine/figures/network_1930.png",
        "mine/figures/network_1930_strong.png",
    }
    snakemake(study, "maps", *config)
    assert "Temporal partition with coupling 1" in (study / "results/mine/figures/map_1944_gamma0.txt").read_text()


def test_a_caption_has_the_weights_and_the_credit_and_is_the_same_without_titles(finished, tmp_path, monkeypatch):
    monkeypatch.chdir(finished)
    plan = Plan(check_config(read_config(finished / "config.yaml") | {"weights": {"defense": "1/3"}})).scenarios["mine"]
    inputs = plan.map_inputs(1944, 0) | {"edges": plan.path("edges.csv"), "states": plan.path("work/states.json")}
    for titles in (True, False):
        files = [str(tmp_path / f"{titles}.{suffix}") for suffix in ("png", "txt", "webp")]
        look = Look(titles, width=7.2, dpi=ROUGH["dpi"], colour=True)
        maps.world(Results(inputs), files, year=1944, gamma=0, region=None, about=plan.about, look=look)
    caption = (tmp_path / "True.txt").read_text()
    assert all(words in caption for words in ("defense pacts weigh 1/3", "Correlates of War", "CShapes"))
    assert (tmp_path / "False.txt").read_text() == caption
    assert Image.open(tmp_path / "False.png").height < Image.open(tmp_path / "True.png").height - 25


def test_margins_for_all_years_and_proved_temporal_partitions(study):
    targets = ["results/mine/margins.csv", "results/mine/temporal_scores.csv"]
    snakemake(study, *targets, "--config", "margins={years: all}", "exact={temporal: true}", "coupling=1")
    assert sorted(set(pd.read_csv(study / targets[0]).year)) == list(range(1931, 1946))
    scores, yearly = pd.read_csv(study / targets[1]), pd.read_csv(study / "results/mine/timeline.csv")
    assert scores.proved.all() and (scores.score == scores.bound).all()
    assert (scores.score.to_numpy() >= yearly[["exact_strong", "exact_weak"]].sum().to_numpy() - 1e-9).all()


def test_the_chapters_figures_need_little_else(tmp_path):
    planned = snakemake(tmp_path, "chapter", "-n")
    made = set(re.findall(r"results/paper/figures/(\S+)\.pdf", planned))
    assert made == {"balance_timeline", "network_1939", "network_1944", "map_1962_gamma0", "map_2010_gamma0.1"}
    assert not {"temporal", "null_model", "resolution", "page", "claims"} & set(re.findall(r"rule (\w+):", planned))
    assert "modern" not in planned and "corrected" not in planned and "margins_strong" not in planned


def test_the_notes_on_the_config_come_before_any_job_and_in_a_dry_run(tmp_path):
    (tmp_path / "config.yaml").write_text("camps: {cold_wr: null}")
    own = ["--config", "scenarios={corrected: {mid_version: 4.01, timing: overlap, years: [1900, 1901], window: 1}}"]
    said = snakemake(tmp_path, "results/corrected/edges.csv", *own, succeeds=False)
    assert (
        said.index("did you mean 'cold_war'") < said.index("That leaves out alignment") < said.index("Stopped at fetch")
    )
    (tmp_path / "config.yaml").unlink()
    overlay = "scenarios={alignment: {timing: overlap, mid_version: dyadic}, mine: {based_on: alignment}}"
    said = snakemake(tmp_path, "results/mine/edges.csv", "-n", "--config", "run=mine", overlay)
    assert "It loses alliances: atop" in said and "`based_on: alignment`" in said and "leaves out alignment" not in said


def test_a_change_of_code_reruns_what_it_affects(study, tmp_path):
    source = shutil.copytree(ROOT / "src", tmp_path / "src", ignore=shutil.ignore_patterns("__pycache__"))
    shutil.copy(ROOT / "CITATION.cff", tmp_path)
    for module in ("plot/timeline.py", "files/formats/pajek.py"):  # this study reads no table of the user's
        with (source / "signed_balance" / module).open("a") as file:
            file.write("# changed\n")
    figures = {name for name in would_make(study, PYTHONPATH=str(source)) if name.endswith((".png", ".csv"))}
    assert "mine/figures/balance_timeline.png" in figures
    assert not figures & {"mine/timeline.csv", "mine/figures/map_1944_gamma0.png"}


def test_placed_files_survive_forced_and_failed_jobs(study):
    before = {path: path.read_bytes() for path in (study / "data").iterdir()}
    snakemake(study, "results/work/inputs/states.json", "--forceall")
    assert "own_tables" in snakemake(study, "--forceall", "--config", "own_tables=[]", succeeds=False)
    snakemake(study, "--delete-all-output")
    assert {path: path.read_bytes() for path in (study / "data").iterdir()} == before


def test_archives_are_never_overwritten_and_edges_are_opt_in(study):
    snakemake(study, "archive", "--config", "archive={include_edges: true, include_inputs: true}")
    (path,) = study.glob("results/archive/*private*.zip")
    assert not [name for name in zipfile.ZipFile(path).namelist() if name.startswith("inputs/")]
    assert "mine/edges.csv" in zipfile.ZipFile(path).namelist()
    path.write_bytes(b"something else")
    assert "left alone" in snakemake(
        study, "archive", "--config", "archive={include_edges: true, include_inputs: true}", succeeds=False
    )
    assert path.read_bytes() == b"something else"


def test_another_directory_takes_its_own_config_or_else_the_one_here(tmp_path):
    def planned():
        return re.findall(
            r"output: (\w+)/demo/edges.csv", command(tmp_path, "study", "demo", "-n", "--directory", "other")
        )

    assert planned() == ["results"] and (tmp_path / "config.yaml").exists()
    (tmp_path / "config.yaml").write_text("results_dir: here")
    assert planned() == ["here"]
    (tmp_path / "other/config.yaml").write_text("results_dir: there")
    assert planned() == ["there"]


@pytest.mark.full
def test_the_archives_config_gives_the_same_bytes_on_a_cluster_in_other_batches(study, tmp_path):
    snakemake(study, "archive", "--config", "coupling=1", "figures={resolution: true, formats: [pdf, png]}")
    (archive,) = study.glob("results/archive/*.zip")
    zipfile.ZipFile(archive).extract("config.yaml", tmp_path / "kept")
    submit = tmp_path / "submit"
    submit.write_text('#!/bin/sh\necho "$1" >> submitted\nbash "$1" >> jobs.log 2>&1 &\necho $!\n')
    submit.chmod(0o755)
    cluster = ["--executor", "cluster-generic", "--cluster-generic-submit-cmd", submit, "--jobs", 4]
    cluster += re.search("--groups [^`]*", (ROOT / "docs/configuration.md").read_text())[0].replace("\\", "").split()
    other = ["--config", "batch_years=9", "results_dir=other place", f"data_dir={study / 'data'}"]
    snakemake(
        tmp_path, "archive", *cluster, "--seconds-between-status-checks", 1, "--configfile", "kept/config.yaml", *other
    )
    submitted = (tmp_path / "submitted").read_text()
    assert [submitted.count(f"snakejob.{name}") for name in ("analyse", "temporal.", "figures")] == [2, 2, 1]
    if sys.platform == "linux":  # the group has one preloader, and it is not the launcher's
        logs = tmp_path / "other place/mine/logs"
        launchers, *figures = (
            re.search(r"fork of process (\d+)", path.read_text())[1]
            for path in [logs / "join_timeline.log", *logs.glob("plot_*.log")]
        )
        assert len(figures) > 5 and len(set(figures)) == 1 and launchers not in figures
    ours, theirs = results_in(study / "results"), results_in(tmp_path / "other place")
    assert ours.keys() == theirs.keys()
    assert [name for name in ours if ours[name].read_bytes() != theirs[name].read_bytes()] == []


def test_a_bad_config_stops_before_any_job(tmp_path):
    output = snakemake(tmp_path, "--config", "figures={map_years: [1850]}", succeeds=False)
    assert "figures.map_years is '1850'" in output.splitlines()[-1]
    assert not (tmp_path / "results").exists()


def test_provenance_has_the_versions_of_the_jobs_that_made_the_results(study):
    before = json.loads((study / "results/provenance.json").read_text())["software"]
    assert before["packages"]["pandas"] == pd.__version__ and "also" not in before
    record = study / "results/mine/work/made/networks.json"
    record.write_text(record.read_text().replace(f'"pandas": "{pd.__version__}"', '"pandas": "0.1"'))
    assert "more than one version of pandas" in snakemake(study, "results/provenance.json", "--force")
    assert json.loads((study / "results/provenance.json").read_text())["software"]["also"] == {"pandas": ["0.1"]}
