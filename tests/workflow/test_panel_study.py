"""The study on a user's own panel."""

import json
import os
import shutil
import zipfile
from itertools import combinations

import igraph
import pandas as pd
import pytest
from invented import CAMPS, PEAK, YEARS
from running import snakemake, would_make

from signed_balance.cli import main
from signed_balance.cow.demo import write_world
from signed_balance.pipeline.plan.study import Plan
from signed_balance.study.config.reading import check_config
from signed_balance.study.table_io import read_table


def test_a_missing_year_is_in_no_table(panel):
    for name in ("edges", "timeline", "partitions", "gamma", "temporal", "null_model", "state_years"):
        assert sorted(set(read_table(panel / f"mine/{name}.csv").year)) == YEARS
    timeline = read_table(panel / "mine/timeline.csv")
    assert timeline.exact_weak.tolist() == [0, 0, 0.5, 0] and timeline.proved.all()


def test_names_stay_text(panel):
    rows = read_table(panel / "mine/state_years.csv")
    assert [set(camp.ccode) for _, camp in rows[rows.year == PEAK].groupby("bloc_weak")] == list(map(set, CAMPS))
    assert rows[rows.bloc_weak.isna()][["year", "name"]].values.tolist() == [[YEARS[-1], "newcomer"]]
    for table in panel.glob("mine/*.csv"):
        assert ",=" not in table.read_text() and "''=" not in table.read_text()
    network = igraph.Graph.Read_GraphML(str(panel / "mine/networks/network_peak.graphml"))
    assert set(network.vs["name"]) == {*CAMPS[0], *CAMPS[1]} and -0.5 in network.es["weight"]


def test_the_pairs_share_a_bloc_as_their_states_do(panel):
    pairs, states = read_table(panel / "mine/dyad_years.csv.gz"), read_table(panel / "mine/state_years.csv")
    kinds = ["strong", "weak", "gamma0_1", "strong_c1", "weak_c1", "gamma0_1_c1"]
    assert list(pairs) == ["year", "ccode1", "ccode2", *(f"same_{kind}" for kind in kinds), "both_tied"]
    assert (pairs.pop("both_tied") == ((pairs.ccode1 != "newcomer") & (pairs.ccode2 != "newcomer"))).all()
    expected = [
        [year, a["ccode"], b["ccode"], *(int(a[f"bloc_{kind}"] == b[f"bloc_{kind}"]) for kind in kinds)]
        for year, rows in states.groupby("year")
        for a, b in combinations(rows.to_dict("records"), 2)
    ]
    assert pairs.values.tolist() == expected and len(pairs) == 3 * 28 + 36
    assert not pairs.query("ccode1 == 'newcomer' or ccode2 == 'newcomer'").iloc[:, 3:].any(axis=None)
    assert states.iso3.isna().all() and (panel / "mine/dyad_years.csv.gz").read_bytes()[3:8] == bytes(
        5
    )  # no name or date


def test_its_polarity(panel):
    rows = read_table(panel / "mine/gamma.csv")[["blocs", "largest_share", "effective_blocs"]]
    assert rows.drop_duplicates().values.tolist() == [[2, 0.5, 2]]


def test_camps_and_a_grid_of_its_own(panel):
    camps = read_table(panel / "mine/camps.csv").query("method == 'exact_weak'")
    assert camps[["camps", "year", "holds"]].values.tolist() == [
        *(["two", year, True] for year in YEARS),
        *(["three", year, False] for year in (2003, 2005)),
    ]
    assert camps.cost.tolist()[-2:] == [4.5, 2.5]  # NA must leave three friends, of whom one turns sour in 2005
    pairs = read_table(panel / "robustness/pairs.csv").query("year == 2001")
    assert len(pairs) == 12 and pairs.share.tolist() == pytest.approx([2 / 3] * 12)
    consensus = read_table(panel / "robustness/consensus.csv").query("year == 2001")
    assert [set(bloc.ccode) for _, bloc in consensus.groupby("bloc")] == list(map(set, CAMPS))
    assert consensus.agreement.tolist() == pytest.approx([(4 + 2 / 4) / 6] * 8)
    inputs = json.loads((panel / "provenance.json").read_text())["inputs"]
    assert [record["file"] for record in inputs] == ["my votes.csv", "sour.csv"]


def test_the_grids_tables_do_not_depend_on_the_batches(panel, tmp_path):
    folder = shutil.copytree(panel.parent, tmp_path / "copy")
    snakemake(folder, "results/robustness/pairs.csv", "--config", "batch_years=3")
    assert (folder / "results/robustness/work/pairs_2013-2013.csv").exists()
    for table in panel.glob("robustness/*.csv"):
        assert table.read_bytes() == (folder / "results/robustness" / table.name).read_bytes()


def test_a_dense_panel_is_cut_by_its_work_and_read_only_when_it_changes(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    rows = [f"{year},{a},{b},-1" for year in range(2000, 2006) for a, b in combinations(range(190), 2)]
    (tmp_path / "dense.csv").write_text("\n".join(["year,source,target,weight", *rows]))
    config = check_config({"run": "mine", "scenarios": {"mine": {"edges": "dense.csv"}}})
    batches = [f"results/mine/work/null_model_{year}-{year + 1}.csv" for year in (2000, 2002, 2004)]
    assert Plan(config).scenarios["mine"].batches("null_model") == batches
    monkeypatch.setattr("signed_balance.study.networks.tables.read_tables", lambda *_, **__: 1 / 0)
    assert Plan(config).scenarios["mine"].batches("null_model") == batches
    (tmp_path / "dense.csv").write_text("year,source,target,weight\n2000,a,b,1")
    with pytest.raises(ZeroDivisionError):
        Plan(config)


def test_it_draws_its_peak_fetches_nothing_and_credits_the_file(panel):
    drawn = {path.stem for path in panel.glob("mine/figures/*.pdf")}
    assert "network_peak" in drawn and not [name for name in drawn if name.startswith(("map", "network_1"))]
    assert not (panel.parent / "data").exists()
    assert set(pd.read_csv(panel / "claims.csv").verdict) == {"not tested"}
    (path,) = panel.glob("archive/*.zip")
    assert main(["verify", str(path), str(panel)]) == 0
    with zipfile.ZipFile(path) as archive:
        texts = {
            name: archive.read(name)
            for name in archive.namelist()
            if not name.endswith((".pdf", ".png")) and not name.startswith("code/")
        }
    naming = {name for name, text in texts.items() if b"Correlates" in text or b"CShapes" in text}
    assert naming == {"CODEBOOK.md", "datapackage.json"}  # which say what the column ccode is short for
    assert all(b"my votes.csv" in texts[name] for name in ("report.html", "README.md", "provenance.json", "macros.tex"))
    assert "mine/edges.csv" not in texts


def test_editing_the_file_reruns_it_and_a_bad_row_stops_it(panel, tmp_path):
    folder = shutil.copytree(panel.parent, tmp_path / "copy")
    file, timeline = folder / "my votes.csv", folder / "results/mine/timeline.csv"
    file.write_text(file.read_text("utf-16") + "\n2020;a;b;1\n")
    snakemake(folder, "results/mine/timeline.csv")
    assert read_table(timeline).year.tolist() == [*YEARS, 2020]
    file.write_text(file.read_text().replace("2020;a;b;1", "2020;a;b;-1"))
    os.utime(file, (0, 0))  # as old as one from a backup may be
    snakemake(folder, "results/mine/timeline.csv")
    assert read_table(timeline).negative.tolist()[-1] == 1
    assert "mine/timeline.csv" in would_make(folder, "--config", "scenarios={mine: {years: [2002, 2012]}}")
    file.write_text(file.read_text() + "soon;a;b;1\n")
    output = snakemake(folder, succeeds=False)
    assert output.splitlines()[-1].startswith(
        "my votes.csv, line 116: the year (Year) is 'soon', not a whole number or a date. `signed-balance read"
    )


@pytest.mark.parametrize("years", [None, [1800, 1801]])
def test_a_panel_with_nothing_to_read_gets_one_message(panel, tmp_path, years):
    if years:
        shutil.copy(panel.parent / "my votes.csv", tmp_path)
    words = ["--config", "run=mine", f"scenarios={json.dumps({'mine': {'edges': 'my votes.csv', 'years': years}})}"]
    said = snakemake(tmp_path, *words, succeeds=False).splitlines()[-1]
    assert said.startswith("my votes.csv: " + ("its years run from 2001 to 2013" if years else "cannot read it"))


def test_cows_codes_give_names_and_maps_and_unknown_ones_are_reported(tmp_path):
    write_world(tmp_path / "data", 2)
    (tmp_path / "ties.csv").write_text("year,ccode1,ccode2,weight\n1962,010,11,1\n1962,11,210,-1\n1962,210,9999,1\n")
    own = "own_tables=[states2016.csv, cshapes_2_cow.topojson.xz]"
    config = [
        "--config",
        "run=mine",
        "scenarios={mine: {edges: ties.csv, codes: cow}}",
        own,
        "gamma=0",
        "coupling=null",
    ]
    output = snakemake(tmp_path, "maps", "results/mine/state_years.csv", *config)
    assert (tmp_path / "results/mine/figures/map_1962_gamma0.png").exists()
    assert "codes that the state list lacks, kept without a name or a shape (1): 9999" in output
    table = pd.read_csv(tmp_path / "results/mine/state_years.csv").set_index("ccode")
    names = pd.read_csv(tmp_path / "data/states2016.csv").set_index("ccode").query("styear <= 1962").statenme
    assert table.name.drop(9999).to_dict() == names.to_dict()
    assert table.bloc_weak[10] == table.bloc_weak[11] != table.bloc_weak[9999] and table.in_system[9999] == 0
