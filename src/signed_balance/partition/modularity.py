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
    """Maximise signed modularity (Traag and Bruggeman 2009; Gómez, Jensen and Arenas 2009).

    Q is the sum, over all i and j in one cluster, of A_ij − d⁺_i d⁺_j / 2m⁺ + d⁻_i d⁻_j / 2m⁻. As in the
    chapter it is not normalised: divide by 2(m⁺ + m⁻) to compare graphs. Like any modularity it has a
    resolution limit, and it may join nodes that share only enemies. The options are those of `solve`.

    >>> modularity([("a", "b", 1), ("c", "d", 1), ("a", "c", -1)], seed=1).clusters
    {0: ['a', 'b'], 1: ['c', 'd']}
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
