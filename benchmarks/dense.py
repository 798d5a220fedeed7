"""The standard hard instances of max-cut and clique partitioning, beside SCIP and dwave-samplers."""

import csv
from pathlib import Path
from statistics import median

from measure import heading, row, score, timed
from peers import with_dwave, with_kahip, with_scip

import signed_balance as sb

_SEARCH_SECONDS, _PROOF_SECONDS = 5, 300
_SCIP_FACTOR, _SCIP_LEAST = 10, 10  # SCIP gets ten times our time, and at least ten seconds
_HOUSE_IN_THREE = {97: 36, 101: 263, 111: 87}


def run(shared: Path, seeds: range) -> None:
    with (shared / "graphs/hard_values.csv").open() as file:
        known = list(csv.DictReader(file))
    cases = {
        status: [
            (shared / f"graphs/hard/{c['name']}.csv", 2 if c["problem"] == "strong" else None, float(c["imbalance"]))
            for c in known
            if c["status"] == status
        ]
        for status in ("proved", "best known")
    }
    house = [(shared / f"graphs/house/house_{number}.csv", 3, value) for number, value in _HOUSE_IN_THREE.items()]
    _proofs(cases["proved"] + house, seeds)
    _searches(cases["best known"], seeds)


def _proofs(cases: list, seeds: range) -> None:
    heading("Hard proofs", "Network", "Nodes", "k", "Optimum", "Ours, slowest seed (s)", "SCIP (s)", "SCIP's bound")
    for path, k, optimum in cases:
        graph = sb.load(path)
        runs = [timed(sb.solve, graph, k=k, exact=True, time_limit=_PROOF_SECONDS, seed=seed) for seed in seeds]
        assert all(result.lower_bound <= optimum <= score(graph, result.labels) for _, result in runs)
        ours, unproved = max(seconds for seconds, _ in runs), not all(result.proved for _, result in runs)
        theirs, bound, proved = with_scip(graph, k, max(_SCIP_FACTOR * ours, _SCIP_LEAST))
        shown = f"{ours:.1f}, unproved" if unproved else f"{ours:.1f}"
        cells = (shown, f"{theirs:.1f}", "proved" if proved else f"{bound:,.0f}")
        row(path.stem, graph.n, k or "any", f"{optimum:,.0f}", *cells)


def _searches(cases: list, seeds: range) -> None:
    heading(
        f"Above the best known, in {_SEARCH_SECONDS} s",
        *("Network", "Nodes", "Best known", "Ours", "Our worst seed", "Peer", "The peer's"),
    )
    for path, k, best in cases:
        graph, (name, peer) = sb.load(path), ("dwave-samplers", with_dwave) if k else ("KaHIP", with_kahip)
        ours = [score(graph, sb.solve(graph, k=k, time_limit=_SEARCH_SECONDS, seed=seed).labels) for seed in seeds]
        theirs = median(score(graph, peer(graph, seed, _SEARCH_SECONDS)) for seed in seeds)
        worst = f"{max(ours) - best:,.0f} ({max(ours) / best - 1:.3%})"
        row(path.stem, graph.n, f"{best:,.0f}", f"{median(ours) - best:,.0f}", worst, name, f"{theirs - best:,.0f}")
