"""`optimum` on hubs, beside an earlier release: with weights of no common unit, and with many like clients.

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

_OWN_GAMMA, _OTHER_GAMMAS = 0.005, (0.002, 0.01, 0.02, 0.05, 0.1)
_HARD_YEARS = (1974, 2004)  # for the other γ, since all years would take an hour
_PATIENCE = 15  # seconds for each year
_HUBS, _NODES = 5, 600


def run(shared: Path, seeds: range) -> None:
    with tempfile.TemporaryDirectory() as name:
        scratch, ties = Path(name), "results/alignment/ties.csv"
        time_workflow(ROOT, scratch, shared, ties)
        words = [sys.executable, __file__, str(scratch / ties)]
        ours, theirs = (
            json.loads(subprocess.check_output(words, env=os.environ | {"PYTHONPATH": str(code / "src")}))
            for code in (ROOT, check_out_release(scratch / "released"))
        )
    left = ("Not proved", "Choice open")
    heading("Optima of hubs", "Work", "Now (CPU s)", *left, f"{RELEASE} (CPU s)", *left)
    for work, (cells, settled) in ours.items():
        their_cells, their_settled = theirs[work]
        assert all(settled[case] == their_settled[case] for case in settled.keys() & their_settled.keys())
        row(work, *cells, *their_cells)


def _with_shared_treaties(ties: pd.DataFrame) -> dict[int, sb.SignedGraph]:
    """Each tie under a treaty of n states is divided by n − 1."""
    ends, pacts = ["ccode1", "ccode2"], ties[ties.layer == "alliance"]
    members = pacts.melt(["year", "id"], ends).groupby(["year", "id"]).value.nunique()
    others = pacts.join(members, on=["year", "id"]).value - 1
    ties = ties.assign(weight=ties.weight / others.reindex(ties.index, fill_value=1))
    return {year: sb.load(own[[*ends, "weight"]], repeats="sum") for year, own in ties.groupby("year")}


def _hubs_and_clients(nodes: int) -> sb.SignedGraph:
    rng = np.random.default_rng(0)
    between = [(a, b, int(rng.choice([1, -1, 2]))) for b in range(_HUBS) for a in range(b)]
    return sb.load(between + [(int(rng.integers(_HUBS)), client, 1) for client in range(_HUBS, nodes)])


def _timed(graphs: list[sb.SignedGraph], **options: float) -> tuple[list[object], dict[int, list[int]]]:
    """The cells of the table, and the partitions that were settled."""
    began = time.process_time()
    optima = [sb.optimum(graph, **options) for graph in graphs]
    seconds = f"{time.process_time() - began:.1f}"
    cells = [
        seconds,
        sum(not best.proved for best in optima),
        sum(best.proved and bool(best.stopped) for best in optima),
    ]
    return cells, {case: best.labels.tolist() for case, best in enumerate(optima) if not best.stopped}


def _measure(ties: str) -> dict[str, object]:
    years = _with_shared_treaties(pd.read_csv(ties))
    warm_up()
    for year in (1962, 1995):  # which compile the rest
        sb.optimum(years[year], gamma=_OWN_GAMMA, work_limit=50)
    work = f"Shared treaties, {len(years)} years at γ = {_OWN_GAMMA}"
    found = {work: _timed(list(years.values()), gamma=_OWN_GAMMA, time_limit=_PATIENCE)}
    for gamma in _OTHER_GAMMAS:
        work = f"Shared treaties, {' and '.join(map(str, _HARD_YEARS))} at γ = {gamma}"
        found[work] = _timed([years[year] for year in _HARD_YEARS], gamma=gamma, time_limit=_PATIENCE)
    found[f"{_NODES} nodes of hubs and like clients"] = _timed([_hubs_and_clients(_NODES)], gamma=10 / _NODES)
    return found


if __name__ == "__main__":
    warnings.simplefilter("ignore")
    print(json.dumps(_measure(sys.argv[1])))
