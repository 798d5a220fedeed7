"""Signed modularity."""

import numpy as np

from signed_balance.budget import Budget, Progress
from signed_balance.errors import check_number, check_whole
from signed_balance.files.load import GraphLike, load_undirected
from signed_balance.partition.scoring import by_quality
from signed_balance.partition.search_or_prove import cluster_limit, optimise
from signed_balance.result import Partition
from signed_balance.search.kernels import compact
from signed_balance.search.multilevel import Penalty


def modularity(
    graph: GraphLike,
    *,
    k: int | None = None,
    exact: bool = False,
    seed: int = 0,
    effort: float = 1,
    time_limit: float | None = None,
    work_limit: int | None = None,
    progress: Progress | None = None,
    threads: int = 1,
) -> Partition:
    """Find the partition of highest signed modularity.

    Q = Σ (A_ij − d⁺_i d⁺_j / 2m⁺ + d⁻_i d⁻_j / 2m⁻) over all i and j in one cluster. Here d⁺ and d⁻ are a node's
    positive and absolute negative weight, and m⁺ and m⁻ the network's. So unlike the imbalance, Q allows for degrees.
    It is not normalised: divide by 2(m⁺ + m⁻) to compare graphs. Like any modularity it has a resolution limit, and it
    may join nodes that share only enemies.

    Parameters
    ----------
    graph : SignedGraph or graph-like
        The network, in any form that `load` takes. A graph that was loaded as directed is refused.
    k : int, optional
        The most clusters allowed. By default there is no limit.
    exact : bool, default False
        Whether to work until the answer is proved or a limit is reached, and to return a bound.
    seed : int, default 0
        The seed of the random numbers. The same seed gives the same answer, unless time is limited.
    effort : float, default 1
        A factor on the heuristic's work.
    time_limit : float, optional
        The limit in seconds. The heuristic uses all of it, and its first round always runs.
    work_limit : int, optional
        The most rounds of the exact solver. Unlike a time limit, it gives the same answer in every run.
    progress : callable, optional
        A function that is called with a status line. If it returns True, the work stops with the best so far.
    threads : int, default 1
        The number of threads. The answer may depend on their number, but not on their timing.

    Returns
    -------
    Partition
        The best partition found. Its `score` is Q, and any bound is its `upper_bound`.

    Notes
    -----
    The heuristic costs as much as that of `solve`. A proof is dense, and takes at most 2 million pairs of nodes that
    might share a cluster.

    Examples
    --------
    >>> modularity([("a", "b", 1), ("c", "d", 1), ("a", "c", -1)], seed=1).clusters
    {0: ['a', 'b'], 1: ['c', 'd']}

    References
    ----------
    Traag and Bruggeman (2009). Community detection in networks with positive and negative links. Physical Review E.
    Gómez, Jensen and Arenas (2009). Analysis of community structure in networks of correlated data. Physical Review E.
    """
    graph, k = load_undirected(graph, "modularity"), cluster_limit("weak", k)
    check_whole("seed", seed, 0)
    check_number("effort", effort)
    ends, weight = np.concatenate([graph.u, graph.v]), np.tile(graph.w, 2)
    degree = np.array([np.bincount(ends, np.maximum(side * weight, 0), graph.n) for side in (1, -1)], float)
    total = degree.sum(axis=1)
    degree, price = degree[total > 0], np.array([1.0, -1.0])[total > 0] / total[total > 0]
    layers = len(price)
    sizes = compact(np.arange(graph.n + 1) * layers, np.tile(np.arange(layers), graph.n), degree.T.ravel())
    budget = Budget(time_limit, work_limit, progress, threads=threads)
    labels, gap = optimise(graph, k, Penalty(sizes, price) if layers else None, None, exact, seed, effort, budget)
    expected = sum(p * (np.bincount(labels, d) ** 2).sum() for p, d in zip(price, degree, strict=True))
    score = float(2 * graph.w[labels[graph.u] == labels[graph.v]].sum() - expected)
    return by_quality(graph, labels, "modularity", score, gap, budget.stopped)
