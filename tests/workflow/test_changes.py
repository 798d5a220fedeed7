"""The tables of change as the study writes them, and what a paper takes from them."""

import re
import shutil
import subprocess

import pandas as pd
import pytest
from invented import YEARS

from signed_balance.publish.latex import as_latex
from signed_balance.study.store import read_table


@pytest.mark.parametrize(("run", "scenario"), [("demo", "."), ("panel", "mine"), ("real", "alignment")])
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
