import json
import re
import shutil
import zipfile

import igraph
import pandas as pd
import pytest
import yaml
from running import ROOT, results_in, snakemake, times

import signed_balance as sb
from signed_balance.cli import main
from signed_balance.cow.camps import DEMO_CAMPS
from signed_balance.cow.demo import planted_blocs
from signed_balance.cow.sources import SOURCES
from signed_balance.pipeline.plan.study import Plan
from signed_balance.publish.archive.verify import open_archive
from signed_balance.publish.comparison.results import compare
from signed_balance.study.config.reading import check_config, read_config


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
    assert (frustrated.treaties.notna() | frustrated.disputes.notna() | (frustrated.other != 0)).all()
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


def test_its_four_layers_add_up_to_its_edges_and_stay_out_of_the_archive(demo):
    ties, edges = (
        pd.read_csv(demo / f"{name}.csv").set_index(["year", "ccode1", "ccode2"]) for name in ("ties", "edges")
    )
    assert list(ties.columns) == ["layer", "id", "weight"]
    assert set(ties.layer) == {"alliance", "dispute", "coalition", "patron"}
    sums = ties.groupby(level=[0, 1, 2]).weight.sum()
    assert sums[sums.abs() > 1e-9].to_dict() == pytest.approx(edges.weight.to_dict())
    assert (edges.alliance - edges.dispute + edges.other).tolist() == pytest.approx(edges.weight.tolist())
    assert not {"ties.csv", "edges.csv"} & set(zipfile.ZipFile(next(demo.glob("archive/*.zip"))).namelist())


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
    (archive,) = demo.glob("archive/*.zip")
    said = snakemake(demo.parents[1], "demo_archive")
    assert said.endswith(f"The archive holds demo at γ = 0 and 0.1. It is results/demo/archive/{archive.name}\n")
    assert times(demo) == before


def test_every_job_has_a_file_that_the_target_asks_for(demo):
    """Or its failure could leave stale results. Each job records what it wrote."""
    study = Plan(check_config(read_config(demo.parents[1] / "config.yaml") | {"results_dir": str(demo.parent)})).demo
    asked, records = set(study.everything()), list(demo.glob("**/work/made/*.json"))
    wrote = {
        path.stem: [(path.parent / name).resolve() for name in json.loads(path.read_text())["outputs"]]
        for path in records
    }
    unasked = {job for job, files in wrote.items() if files and not asked & set(map(str, files))}
    assert len(records) > 40 and unasked == {"compile_kernels", "compile_null_kernels"}


def test_a_real_run_never_falls_back_to_it(demo, tmp_path):
    shutil.copytree(demo.parent, tmp_path / "results")
    assert (tmp_path / "results/report.html").exists()
    output = snakemake(tmp_path, succeeds=False)
    assert not (tmp_path / "results/report.html").exists() and (tmp_path / "results/demo/report.html").exists()
    last = output[output.index("Download these") :]
    for source in Plan(check_config(read_config(ROOT / "config.yaml"))).real.source_keys():
        assert output.count(f"Could not get {SOURCES[source].file}") == 1
        assert re.search(f"{re.escape(SOURCES[source].file)}.*: http", last)
    assert "make demo" in last.splitlines()[-1]
    assert "make demo" in output and "https://" in output and str(tmp_path / "data") in output
    assert not (tmp_path / "results/paper/edges.csv").exists()


def test_snakemakes_report_has_the_figures_with_captions(demo, tmp_path):
    snakemake(demo.parents[1], "demo", "--report", tmp_path / "report.html")
    text = (tmp_path / "report.html").read_text()
    assert "map_2010_gamma0.1.png" in text and "equal-area projection" in text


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


@pytest.mark.parametrize(("release", "run"), [("efbefa3", "as_released"), ("7296abe", "shipped_demo")])
def test_a_releases_config_gives_that_releases_numbers(shared, release, run, request):
    results = request.getfixturevalue(run)
    config = check_config(read_config(shared / "released" / release / "config.yaml"))
    assert config.portable() == json.loads((results / "provenance.json").read_text())["config"]
    found = compare(open_archive(next(shared.glob(f"released/{release}/*.zip"))), results)
    differing = {name: own.real for name, own in found.files.items() if own.real}
    # Figures, captions and the page may be drawn and worded anew, and so may the one line that credits the data.
    for name, line in (("claims.md", 3), ("macros.tex", 3), ("scenarios.tex", 8)):
        assert differing.pop(name, None) in (None, [f"its text differs, first at line {line} (1 in all)"])
    assert [name for name in differing if "figures/" not in name and name != "report.html"] == []
    assert not [line for line in found.settings if not line.startswith("software")]


@pytest.mark.parametrize("release", ["", "aa60929/", "efbefa3/"])
def test_a_released_archive_opens_and_its_tables_keep_their_columns(as_released, shared, release):
    (path,) = shared.glob(f"released/{release}*.zip")
    assert main(["verify", str(path)]) == 0
    with zipfile.ZipFile(path) as released:
        assert check_config(yaml.safe_load(released.read("config.yaml"))).run[:2] == ["paper", "corrected"]
        for name in json.loads(released.read("archive.json"))["results"]:
            assert (as_released / name).is_file()
            if name.endswith(".csv"):
                old, new = pd.read_csv(released.open(name)), pd.read_csv(as_released / name)
                assert list(new.columns[: len(old.columns)]) == list(old.columns)
                assert len(new) == len(old) or name in ("claims.csv", "resolution.csv")


def test_the_tables_give_what_the_library_gives(demo):
    graph = sb.load(pd.read_csv(demo / "edges.csv"), columns=["ccode1", "ccode2", "weight"], year=1944)
    margins, states = pd.read_csv(demo / "margins.csv"), pd.read_csv(demo / "state_years.csv")
    assert list(margins.columns) == ["year", "method", "gamma", "ccode", "anchor", "margin"]
    assert set(margins.year) == {1944, 1962, 2010} == set(states.dropna(subset="margin_weak").year)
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


def test_its_camps_hold_at_first_and_then_cost_what_the_library_says(demo):
    camps, edges = pd.read_csv(demo / "camps.csv"), pd.read_csv(demo / "edges.csv")
    assert list(camps.columns) == ["camps", "year", "method", "gamma", "holds", "cost", "proved"] and camps.proved.all()
    three = camps[camps.camps == "three_continents"].set_index(["method", "year"])
    assert three.holds["exact_weak", 1935] and three.cost["exact_weak", 1935] == 0
    assert not three.holds["exact_strong"].any() and three.cost["exact_strong"].isna().all()
    graph, sides = (
        sb.load(edges, columns=["ccode1", "ccode2", "weight"], year=2010),
        DEMO_CAMPS["west_and_east"]["sides"],
    )
    row = camps.query("camps == 'west_and_east' and year == 2010 and gamma == 0.1").iloc[0]
    best = sb.optimum(graph, gamma=0.1, together=sides, apart=[[side[0] for side in sides]])
    assert not row.holds and row.cost == pytest.approx(best.extra) and row.cost > 0


def test_its_variants_agree_on_the_planted_blocs(demo):
    tables = {path.stem: pd.read_csv(path) for path in demo.glob("robustness/*.csv")}
    assert {name: " ".join(table.columns) for name, table in tables.items()} == {
        "variants": "variant gamma promises",
        "timeline": "variant year imbalance frustrated_share proved",
        "pairs": "year ccode1 ccode2 share",
        "consensus": "year ccode state bloc agreement",
        "camps": "camps year share consensus",
    }
    assert len(tables["timeline"]) == 4 * 80 and tables["timeline"].proved.all()
    for variant, gamma in ((1, 0), (2, 0.1)):
        own = tables["timeline"][tables["timeline"].variant == variant].imbalance
        assert own.tolist() == pd.read_csv(demo / "gamma.csv").query(f"gamma == {gamma}").imbalance.tolist()
    for year, blocs in planted_blocs(1).items():
        assert groups(tables["consensus"].query(f"year == {year}").set_index("ccode").bloc.to_dict()) == groups(blocs)
    assert not [path for path in demo.glob("robustness/logs/*") if re.match("temporal|null|margins", path.name)]
    assert all(
        "no probability" in (demo / f"robustness/figures/{name}.txt").read_text()
        for name in ("consensus_2010", "major_powers")
    )


def test_the_index_leads_to_every_result_and_says_what_it_holds(demo):
    text = (demo / "INDEX.md").read_text()
    wanted = {name for name in results_in(demo) if not name.endswith((".txt", ".zip"))} - {"INDEX.md"}
    assert set(re.findall(r"\]\(([^)]+)\)", text)) == wanted
    start = text.split("\n## ")[1]
    assert (
        start.startswith("Start here: demo, under weak balance")
        and "(figures/map_1962_gamma0.png): Blocs in 1962" in start
    )
    assert "gamma0.1" not in start and "(timeline.csv): Each row is a year." in text and "A table." not in text


def test_every_figure_has_a_caption_with_its_credit(demo):
    figures = list(demo.glob("**/figures/*.png"))
    assert {"network_1944", "network_1944_strong", "camps", "consensus_1962", "major_powers"} <= {
        path.stem for path in figures
    }
    assert all("Invented data" in path.with_suffix(".txt").read_text() for path in figures)
