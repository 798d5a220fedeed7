"""The tables of change as the study writes them, and what a paper takes from them."""

import re
import shutil
import subprocess

import pandas as pd
import pytest
from invented import YEARS

import signed_balance as sb
from signed_balance.publish.latex import as_latex
from signed_balance.study.table_io import read_table

RUNS = [("demo", "."), ("panel", "mine"), ("real", "alignment")]


@pytest.mark.parametrize(("run", "scenario"), RUNS)
def test_the_tables_agree_with_those_of_the_single_years(run, scenario, request):
    folder = request.getfixturevalue(run) / scenario
    timeline, changes, fates = (pd.read_csv(folder / f"{name}.csv") for name in ("timeline", "changes", "fates"))
    assert changes.year.tolist() == timeline.year[1:].tolist() and changes.proved.all()
    reached = timeline.exact_weak[:-1].to_numpy() + changes.added - changes.removed - changes.realigned
    assert reached.tolist() == pytest.approx(timeline.exact_weak[1:].tolist(), abs=1e-9) == changes.imbalance.tolist()
    assert fates.groupby("year").ties.sum().tolist() == (timeline.positive + timeline.negative)[:-1].tolist()
    moves, clusters = read_table(folder / "moves.csv"), read_table(folder / "partitions.csv")
    joined = moves.merge(clusters, on=["year", "method", "gamma", "ccode"])
    assert len(joined) == len(moves) and (joined.to_cluster == joined.cluster).all()
    weak = pd.read_csv(folder / "gamma.csv").query("gamma == 0")
    assert set(weak.year[weak.pairs_moved > 0]) == set(moves.year[moves.method == "exact_weak"])


def by_year(rows, column):
    return {year: dict(zip(own.ccode, own[column], strict=True)) for year, own in rows.groupby("year")}


@pytest.mark.parametrize(("run", "scenario"), RUNS)
@pytest.mark.parametrize(
    ("table", "source", "column"), [("moves", "partitions", "cluster"), ("temporal_moves", "temporal", "bloc")]
)
def test_each_cause_is_the_change_that_weighs_most(run, scenario, table, source, column, request):
    folder = request.getfixturevalue(run) / scenario
    moves, clusters = (read_table(folder / f"{name}.csv").query("gamma == 0.1") for name in (table, source))
    blocs, ties = by_year(clusters, column), read_table(folder / "ties.csv").fillna({"id": -1})
    last = dict(zip(list(blocs)[1:], blocs, strict=False))
    if table == "temporal_moves":
        changed = {(y, code) for y in last for code, bloc in blocs[y].items() if blocs[last[y]].get(code, bloc) != bloc}
        assert set(zip(moves.year, moves.ccode, strict=True)) == changed
    for (year, _, _), group in moves.fillna({"cause_id": -1, "cause_layer": ""}).groupby(
        ["year", "from_cluster", "to_cluster"]
    ):
        rows = ties[
            ties.year.isin([year, last[year]]) & (ties.ccode1.isin(group.ccode) != ties.ccode2.isin(group.ccode))
        ]
        before, after = ((rows.ccode1.map(own) == rows.ccode2.map(own)) * 1 for own in (blocs[last[year]], blocs[year]))
        terms = (after - before) * rows.weight.where(rows.year == year, -rows.weight)
        sums = terms.groupby([rows.layer, rows.id]).sum().round(9)
        right = sums.idxmax() if sums.max() > 0 else ("", -1)
        assert set(zip(group.cause_layer, group.cause_id, strict=True)) == {right}
        assert group.cause.isna().all() == (right == ("", -1))


def test_the_causes_of_some_well_known_moves(real):
    moves = read_table(real / "alignment/moves.csv").query("method == 'cpm'").set_index(["gamma", "year", "ccode"])
    assert (len(moves.loc[0.005]), moves.loc[0.005].cause.isna().sum()) == (1411, 56)
    known = [(0.005, 1914, "200"), (0.005, 1939, "365"), (0.005, 1962, "40"), (0.1, 1979, "651"), (0.1, 1989, "651")]
    assert moves.cause_id[known].tolist() == [257, 2420, 3075, 3205, 3205]
    assert [cause.split(" ties")[0] for cause in moves.cause[known]] == ["new coalition", "lost", "lost", "lost", "new"]
    assert not moves.cause[moves.cause_layer == "patron"].str.contains(r"[A-Z\d]").any()


@pytest.mark.parametrize(("run", "scenario"), RUNS)
def test_the_blocs_by_name_and_the_summary_by_gamma_agree_with_the_partitions(run, scenario, request):
    folder = request.getfixturevalue(run) / scenario
    blocs, moves, clusters = (read_table(folder / f"{name}.csv") for name in ("blocs", "moves", "partitions"))
    key, names = (
        ["year", "method", "gamma", "cluster"],
        read_table(folder / "state_years.csv")[["year", "ccode", "name"]],
    )
    clusters = clusters[clusters.method.str.startswith("exact") | (clusters.gamma > 0)].merge(names)
    members = clusters.groupby(key).name.agg(set)
    assert blocs.set_index(key).members.str.split("; ").map(set).to_dict() == members[members.map(len) > 1].to_dict()
    arrived = moves.rename(columns={"to_cluster": "cluster"}).merge(blocs, how="left")
    assert arrived.name.fillna("").tolist() == arrived.to_bloc.fillna("").tolist()

    summary, yearly = read_table(folder / "gamma_summary.csv").set_index("gamma"), read_table(folder / "gamma.csv")
    means = (
        yearly.eval("lone_states = clusters - blocs").groupby("gamma")[["blocs", "lone_states", "pairs_moved"]].mean()
    )
    pd.testing.assert_frame_equal(summary[list(means)], means, check_dtype=False)
    camps = read_table(folder / "camps.csv").query("method != 'exact_strong'").groupby("gamma").holds
    assert (summary.camps_held.tolist(), summary.camps_tested.tolist()) == (camps.sum().tolist(), camps.size().tolist())
    world = sb.open_study(folder)
    world = world[world.scenarios[0]]
    likeness = [sb.compare(world.blocs(year), world.blocs(year, gamma=0.1)).ari for year in world.years]
    assert summary.ari[0.1] == pytest.approx(sum(likeness) / len(likeness)) and summary.ari[world.gamma] == 1


def test_in_the_demo_states_move_when_an_era_begins(demo):
    moves = pd.read_csv(demo / "moves.csv").query("method == 'exact_weak'")
    assert set(moves.year) == {1942, 1955, 1975, 1995} and set(moves.change) == {"left"}


def test_a_panels_gap_is_bridged_and_that_is_said(panel):
    assert pd.read_csv(panel / "mine/changes.csv").year.tolist() == list(YEARS)[1:]
    assert "compared with the last before it" in (panel / "mine/figures/changes.txt").read_text()


def test_frustrated_friendships_break_more_often_and_allies_enmities_do_not(real):
    totals = pd.read_csv(real / "defense/fates.csv")
    friendly = totals[totals.sign > 0].groupby("frustrated")[["kept", "ties"]].sum()
    allies = totals[(totals.sign < 0) & totals.allied].groupby("frustrated")[["kept", "ties"]].sum()
    assert (1 - friendly.kept / friendly.ties).round(3).tolist() == [0.018, 0.124]
    assert (allies.kept / allies.ties).round(2).tolist() == [0.37, 0.43]
    assert r"\sbDefenseFrustratedFriendshipsBrokenPercent}{12.4}" in (real / "macros.tex").read_text()
    assert re.search(r"alignment\} & 1816--2014 .* & 199 of 199 & .* & 0\.398", (real / "scenarios.tex").read_text())


def test_a_users_words_stay_words_in_latex():
    assert as_latex(r"a_b & 5% \x{é} 中") == r"a\_b \& 5\% \textbackslash{}x\{é\} (U+4E2D)"


@pytest.mark.parametrize("run", ["demo", "panel"])
def test_latex_sets_the_table_as_it_is(run, request, tmp_path):
    if not shutil.which("pdflatex"):
        pytest.skip("needs pdflatex on PATH")
    for name in ("macros.tex", "scenarios.tex"):
        shutil.copy(request.getfixturevalue(run) / name, tmp_path)
    paper = r"\documentclass{article}\input{macros}\begin{document}\input{scenarios}\end{document}"
    (tmp_path / "paper.tex").write_text(paper)
    done = subprocess.run(["pdflatex", "-halt-on-error", "paper.tex"], cwd=tmp_path, capture_output=True, text=True)
    assert done.returncode == 0 and "Overfull" not in done.stdout, done.stdout
