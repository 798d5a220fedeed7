"""The fewest factions among the optimal weak partitions."""

import numpy as np

from signed_balance.budget import Budget, Progress
from signed_balance.errors import check_whole
from signed_balance.exact.solver import prove
from signed_balance.files.load import GraphLike, load_undirected
from signed_balance.graph import Ints, SignedGraph, arcs, imbalance, numbered, summed
from signed_balance.partition.search_or_prove import optimise
from signed_balance.result import Partition
from signed_balance.search.multilevel import Search, default_rounds


def fewest_factions(
    graph: GraphLike,
    *,
    seed: int = 0,
    time_limit: float | None = None,
    work_limit: int | None = 200,
    progress: Progress | None = None,
    threads: int = 1,
) -> Partition:
    """Among the partitions of least weak imbalance, find one with the fewest clusters.

    On an all-negative graph that is the chromatic number (Cartwright and Harary 1968). The score is the
    number of factions. It is proved when the imbalance is, and one faction fewer is shown to cost more.
    Factions need not be connected. The limits are those of `solve` with `exact`.

    >>> pentagon = [(i, (i + 1) % 5, -1) for i in range(5)]
    >>> result = fewest_factions(pentagon, seed=1)
    >>> result.score, result.proved
    (3.0, True)
    """
    graph, budget = load_undirected(graph, "fewest_factions"), Budget(time_limit, work_limit, progress, threads=threads)
    check_whole("seed", seed, 0)
    labels, gap = optimise(graph, None, None, None, True, seed, 1, budget)
    value = imbalance(graph, labels) * (1 + 1e-12)
    labels = _merge_greedily(graph, labels)
    proved = gap == 0
    while (k := int(labels.max(initial=0))) >= 1:  # one fewer than there are
        budget.status = f"looking for {k} factions"
        search = Search(graph, k, seed, start=np.minimum(labels, k - 1))
        search.run(default_rounds(graph), budget, value)
        fewer = search.labels
        if search.cost > value:
            fewer, gap = prove(graph, k, fewer, seed, budget, beyond=value * (1 + 2e-6))
            if imbalance(graph, fewer) > value:
                proved = proved and imbalance(graph, fewer) - gap > value * (1 + 2e-6)  # a proof's tolerance
                break
        labels = numbered(fewer)
    count = float(len(np.unique(labels)))
    stopped = None if proved else budget.stopped
    return Partition(graph, labels, "factions", count, count if proved else None, None, proved, stopped)


def _merge_greedily(graph: SignedGraph, labels: Ints) -> Ints:
    """Colour the clusters, busiest first, so that those at odds differ."""
    between = summed(range(labels.max(initial=-1) + 1), labels[graph.u], labels[graph.v], graph.w)
    start, neighbour, _ = arcs(between)
    colour = np.full(between.n, -1)
    for c in np.argsort(-np.diff(start), kind="stable"):
        taken = set(colour[neighbour[start[c] : start[c + 1]]].tolist())
        colour[c] = min(set(range(len(taken) + 1)) - taken)
    return numbered(colour[labels])
