"""How good the heuristic is for its time."""

from functools import partial
from pathlib import Path
from statistics import median

from measure import heading, row, score, timed
from networks import planted
from peers import with_igraph, with_kahip, with_leidenalg

import signed_balance as sb

PEERS = {
    "igraph": with_igraph,
    "KaHIP, once": with_kahip,
    "KaHIP, 2 s": partial(with_kahip, seconds=2),
    "leidenalg": with_leidenalg,
}
KNOWN = {
    "house/house_97": {2: 280, 3: 36, 4: 14, 5: 6, 6: 4},
    "house/house_101": {2: 896, 3: 263},
    "house/house_111": {2: 153, 3: 87},
    "bitcoin_alpha": {2: 850},
    "slashdot/slashdot_10000": {None: 20527},
}


def run(shared: Path, seeds: range) -> None:
    names = [*(f"slashdot/slashdot_{size}" for size in (1000, 2000, 4000, 10000)), "wiki_elec", "wiki_rfa"]
    graphs = {Path(name).name: sb.load(shared / f"graphs/{name}.csv") for name in names}
    graphs["planted, 100,000 edges"] = planted(100_000, 0)[0]
    heading(
        "Weak heuristic: ours / the peer's, given the peer's time", "Network", *PEERS, "a fifth of leidenalg's time"
    )
    for name, graph in graphs.items():
        cells = []
        for peer in PEERS.values():
            theirs = [timed(peer, graph, seed=seed) for seed in seeds]
            cells.append(_race(graph, theirs, 1))
        row(name, *cells, _race(graph, theirs, 1 / 5))

    heading("Known values, at the default effort", "Network", "k", "Known", "Worst seed", "Slowest (s)")
    for name, k, known in [(name, k, value) for name, values in KNOWN.items() for k, value in values.items()]:
        graph = sb.load(shared / f"graphs/{name}.csv")
        runs = [timed(sb.solve, graph, k=k, seed=seed) for seed in seeds]
        assert all(len(result.clusters) <= (k or graph.n) for _, result in runs)
        worst, slowest = max(score(graph, result.labels) for _, result in runs), max(seconds for seconds, _ in runs)
        row(Path(name).name, k or "any", known, f"{worst:g}", f"{slowest:.1f}")


def _race(graph: sb.SignedGraph, theirs: list, share: float) -> str:
    """Medians over the seeds. A round cannot be cut short, so a run that overruns is repeated with a lower limit."""
    values, allowed = [], share * median(seconds for seconds, _ in theirs)
    for seed in range(len(theirs)):
        limit = allowed
        while (run := timed(sb.solve, graph, time_limit=limit, seed=seed))[0] > allowed and limit > 0:
            limit = max(limit - (run[0] - allowed) - 0.03 * allowed, 0)
        values.append(score(graph, run[1].labels) if run[0] <= allowed else float("inf"))
    ours, peer = median(values), median(score(graph, labels) for _, labels in theirs)
    shown = f"{ours:g}" if ours < float("inf") else "none in time"
    cell = f"{shown} / {peer:g} in {allowed:.2g} s"
    return f"{cell}, **behind**" if ours > peer else cell
