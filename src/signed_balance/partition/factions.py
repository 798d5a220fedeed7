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
    """Find a partition with the fewest clusters among those of least weak imbalance.

    On an all-negative graph that number is the chromatic number. It is proved when the imbalance is, and one faction
    fewer is shown to cost more. Factions need not be connected.

    Parameters
    ----------
    graph : SignedGraph or graph-like
        The network, in any form that `load` takes. A graph that was loaded as directed is refused.
    seed : int, default 0
        The seed of the random numbers. The same seed gives the same answer, unless time is limited.
    time_limit : float, optional
        The limit in seconds for the whole call.
    work_limit : int or None, default 200
        The most rounds of the exact solver, for the whole call. None sets no limit.
    progress : callable, optional
        A function that is called with a status line. If it returns True, the work stops with the best so far.
    threads : int, default 1
        The number of threads. The answer may depend on their number, but not on their timing.

    Returns
    -------
    Partition
        The factions. Its `score` is their number.

    Notes
    -----
    The problem is NP-hard.

    Examples
    --------
    >>> pentagon = [(i, (i + 1) % 5, -1) for i in range(5)]
    >>> result = fewest_factions(pentagon, seed=1)
    >>> result.score, result.proved
    (3.0, True)

    References
    ----------
    Cartwright and Harary (1968). On the coloring of signed graphs. Elemente der Mathematik.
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
    """Merge clusters by greedy colouring, highest degree first, so that those with a net tie stay apart."""
    between = summed(range(labels.max(initial=-1) + 1), labels[graph.u], labels[graph.v], graph.w)
    start, neighbour, _ = arcs(between)
    colour = np.full(between.n, -1)
    for c in np.argsort(-np.diff(start), kind="stable"):
        taken = set(colour[neighbour[start[c] : start[c + 1]]].tolist())
        colour[c] = min(set(range(len(taken) + 1)) - taken)
    return numbered(colour[labels])
