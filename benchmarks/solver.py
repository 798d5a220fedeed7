"""The solver beside an earlier release: on `alignment`'s hubs and clients, on random panels, and on the usual networks.

Each version runs this same file in a process of its own, and is asked through the public functions alone.
"""

import json
import os
import subprocess
import sys
import tempfile
import time
import warnings
from pathlib import Path

import numpy as np
import pandas as pd
from measure import heading, row, warm_up
from releases import RELEASE, ROOT, check_out_release, time_workflow

import signed_balance as sb

_GAMMAS = (0.002, 0.007, 0.01, 0.02, 0.05, 0.1)
_MARGIN_YEARS = (1939, 1944, 1962, 1985, 2010)
_WORK = 500  # the study's limit
_PATIENCE = {"year": 1, "choice": 30, "windows": 150}  # seconds, after which the release is stopped; we get ten times
# Each kind of work, with whether it is a proof, and its networks with their k.
_USUAL = {
    "Four dense proofs": (
        True,
        {"hard/pm1d_80.0": 2, "hard/be120.3.1": 2, "hard/corr40-1": None, "house/house_101": 3},
    ),
    "Three searches of Gset": (False, {"hard/G27": 2, "hard/G56": 2, "hard/G77": 2}),
    "Two large sparse searches": (False, {"slashdot/slashdot_10000": None, "wiki_rfa": None}),
}


def run(shared: Path, seeds: range) -> None:
    with tempfile.TemporaryDirectory() as name:
        scratch, edges = Path(name), "results/alignment/edges.csv"
        time_workflow(ROOT, scratch, shared, edges)
        answers = []
        for code, patience in ((ROOT, 10), (check_out_release(scratch / "released"), 1)):
            words = [sys.executable, __file__, str(scratch / edges), str(shared), str(patience)]
            answers.append(
                json.loads(subprocess.check_output(words, env=os.environ | {"PYTHONPATH": str(code / "src")}))
            )
    heading("The solver", "Work", "Now (CPU s)", "Left open", f"{RELEASE} (CPU s)", "Left open")
    for work, ours in answers[0].items():
        row(work, *ours, *answers[1][work])


def _planted(rng: np.random.Generator, nodes: int, edges: int) -> sb.SignedGraph:
    """Three groups, with 3% of the signs flipped."""
    u, v = rng.integers(nodes, size=(2, edges))
    signs = np.where(u % 3 == v % 3, 1, -1) * np.where(rng.random(edges) < 0.03, -1, 1)
    return sb.load(list(zip(u.tolist(), v.tolist(), signs.tolist(), strict=True)))


def _measure(edges: str, shared: Path, patience: float) -> dict[str, tuple[str, int]]:
    """For each kind of work, its time and how many of its answers a limit left open."""
    rows, found = pd.read_csv(edges), {}
    networks = {year: sb.load(own[["ccode1", "ccode2", "weight"]]) for year, own in rows.groupby("year")}
    limits = {work: seconds * patience for work, seconds in _PATIENCE.items()}

    def timed(work: str, open_ones) -> None:
        began = time.process_time()
        count = int(sum(open_ones))
        found[work] = (f"{time.process_time() - began:.1f}", count)

    warm_up()
    sb.optimum(networks[1962], gamma=0.01, time_limit=20)  # which compiles the rest
    for work, (exact, names) in _USUAL.items():
        graphs = [(sb.load(shared / f"graphs/{name}.csv"), k) for name, k in names.items()]
        timed(work, (bool(sb.solve(g, k=k, exact=exact).stopped) for g, k in graphs))
    for gamma in _GAMMAS:
        optima = (sb.optimum(g, gamma=gamma, work_limit=_WORK, time_limit=limits["year"]) for g in networks.values())
        timed(f"{len(networks)} years at γ = {gamma}", (bool(best.stopped) for best in optima))
    for gamma in (0.005, 0.1):
        tables = (sb.margins(networks[year], gamma=gamma, work_limit=_WORK) for year in _MARGIN_YEARS)
        timed(f"Margins of five years at γ = {gamma}", ((~table.proved).sum() for table in tables))
    sparse = [_planted(np.random.default_rng(2), 2000, 2000)]
    timed("2,000 nodes: the strong optimum", (not sb.solve(g, "strong", exact=True).proved for g in sparse))
    chosen = (sb.optimum(g, "strong", time_limit=_PATIENCE["choice"]) for g in sparse)
    timed("The same, with the choice among optima", (bool(best.stopped) for best in chosen))
    rng = np.random.default_rng(0)
    long = [{year: _planted(rng, 40, 60) for year in range(600)}]
    coupled = (sb.temporal(g, gamma=0.1, windows=True, effort=0.25, time_limit=limits["windows"]) for g in long)
    timed("600 years of 40 nodes, through time", (bool(best.stopped) for best in coupled))
    return found


if __name__ == "__main__":
    warnings.simplefilter("ignore")
    print(json.dumps(_measure(sys.argv[1], Path(sys.argv[2]), float(sys.argv[3]))))
