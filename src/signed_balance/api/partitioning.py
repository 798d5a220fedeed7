"""Optimal partitions of one network, and how firm they are."""

from __future__ import annotations

from collections.abc import Hashable, Mapping
from typing import TYPE_CHECKING, Literal

import numpy as np

from signed_balance.budget import Budget, Progress
from signed_balance.errors import InputError, check_number, check_whole
from signed_balance.files.load import GraphLike, load
from signed_balance.graph import labels_of
from signed_balance.partition.all_optima import Optima, optima_of
from signed_balance.partition.canonical_optimum import optimum_of
from signed_balance.partition.conditions import Groups, as_lists, conditions_on
from signed_balance.partition.margins import margins_of
from signed_balance.partition.scoring import Balance, scored, start_labels
from signed_balance.partition.search_or_prove import cluster_limit, optimise, tidy
from signed_balance.result import Partition
from signed_balance.search.multilevel import cpm_penalty

if TYPE_CHECKING:
    import pandas as pd


def solve(
    graph: GraphLike,
    balance: Balance = "weak",
    *,
    k: int | None = None,
    gamma: float = 0,
    together: Groups | None = None,
    apart: Groups | None = None,
    directed: bool = False,
    exact: bool = False,
    method: Literal["multilevel", "leiden"] = "multilevel",
    start: Mapping[Hashable, Hashable] | None = None,
    seed: int = 0,
    effort: float = 1,
    time_limit: float | None = None,
    work_limit: int | None = None,
    progress: Progress | None = None,
    threads: int = 1,
) -> Partition:
    """Find the partition of least imbalance or, for `gamma` > 0, of highest CPM quality.

    The imbalance (Harary 1959; Doreian and Mrvar 1996) is the weight of the negative edges inside clusters
    and the positive ones between. CPM (Traag, Van Dooren and Nesterov 2011) maximises Q, the sum of A_ij − γ
    over ordered pairs in one cluster. Strong balance allows two clusters, weak balance any number or `k`.

    Both problems are NP-hard. The default is a heuristic, whose work grows with `effort` and which gives the
    same answer for the same `seed`; given a `time_limit` in seconds it uses all of it instead. With `exact`
    it works until the answer is proved, or `time_limit` or `work_limit` (in rounds) is reached, and returns a
    bound. `progress` is called with a status line, and ends the work by returning True. The answer is never
    worse than the membership `start`. `method="leiden"` runs leidenalg as the heuristic. If `directed`, the
    imbalance, its bound and the frustrated edges are those of the arcs, as Doreian and Mrvar count them.
    `threads` share the search and the branching; the answer depends on their number, but not on their timing.

    `together` and `apart` are lists of groups of nodes. Each group of `together` shares one cluster, and the members
    of each group of `apart` are all in different ones. The bound and the proof are then about the partitions that
    meet these conditions, and a `start` that does not meet them is mended first.

    >>> ties = [("a", "b", 2), ("b", "c", 2), ("a", "c", -1), ("c", "d", -1)]
    >>> best = solve(ties, "strong", exact=True, seed=1)
    >>> best.imbalance, best.proved, best.frustrated_edges
    (1.0, True, [('a', 'c', -1.0)])
    >>> solve(ties, together=[["c", "d"]], apart=[["a", "c"]], seed=1).imbalance
    3.0
    """
    graph, k = load(graph, directed=directed), cluster_limit(balance, k)
    check_number("gamma", gamma)
    check_number("effort", effort)
    check_whole("seed", seed, 0)
    budget = Budget(time_limit, work_limit, progress, threads=threads)
    labels = start_labels(graph, start, k)
    penalty = cpm_penalty(np.zeros(graph.n, np.int64), gamma)
    conditions = conditions_on(graph, together, apart, k, budget)
    if method == "leiden":
        from signed_balance.partition.leiden import leiden

        if k is not None or start is not None:
            raise InputError("method 'leiden' cannot limit the number of clusters or take a start")
        if conditions:
            raise InputError("method 'leiden' cannot take together or apart; leave the method out")
        labels = tidy(graph, leiden(graph, gamma, seed, effort, budget), None, penalty)
    elif method != "multilevel":
        raise InputError(f"method must be 'multilevel' or 'leiden', not {method!r}")
    gap, posed = None, graph
    if conditions:
        posed, labels = conditions.imposed(graph, k, gamma, labels, seed, budget)
    if exact or method == "multilevel" or labels is None:
        labels, gap = optimise(posed, k, penalty, labels, exact, seed, effort, budget)
    return scored(graph, labels, gamma, gap, budget.stopped)


def evaluate(
    graph: GraphLike, membership: Mapping[Hashable, Hashable], *, gamma: float = 0, directed: bool = False
) -> Partition:
    """Score a partition of your own, by its imbalance or, for `gamma` > 0, its CPM quality.

    Clusters are numbered anew, by falling size.

    >>> evaluate([("a", "b", 1), ("b", "c", -3)], {"a": "x", "b": "y", "c": "y"}).imbalance
    4.0
    """
    graph = load(graph, directed=directed)
    check_number("gamma", gamma)
    return scored(graph, labels_of(graph, membership), gamma)


def optimum(
    graph: GraphLike,
    balance: Balance = "weak",
    *,
    k: int | None = None,
    gamma: float = 0,
    together: Groups | None = None,
    apart: Groups | None = None,
    directed: bool = False,
    start: Mapping[Hashable, Hashable] | None = None,
    seed: int = 0,
    time_limit: float | None = None,
    work_limit: int | None = None,
    progress: Progress | None = None,
    threads: int = 1,
) -> Partition:
    """Prove the optimum, say whether it is `unique`, and return the one that depends on the network alone.

    An optimum is unique if every optimum frustrates the same edges. Among several, take the edges by falling
    absolute weight, then by their nodes, and keep the optima that leave the edge unfrustrated, if there are any.
    For `gamma` > 0 the edges are the pairs of A − γ. So `seed` and `start` change only the time that it takes.

    `k`, `together` and `apart` are as in `solve`. With conditions, the result is the optimum among the partitions that
    meet them, and its `extra` is how much worse that is than the optimum without them: in imbalance or, for
    `gamma` > 0, half the loss of Q. It takes a second proof, and is None unless both are complete, and precise
    enough beside the heaviest frustrated edges.

    `time_limit` holds for all of it. `work_limit` holds once for the value and once more for the ties, and work on
    a large graph counts for more than in `solve`. If a limit is reached, `stopped` names it, and the result is the
    best so far: it may be `proved` and yet not the rule's choice.

    >>> torn = [("a", "b", 1), ("b", "c", 1), ("a", "c", -2)]
    >>> best = optimum(torn, seed=1)
    >>> best.clusters, best.imbalance, best.unique
    ({0: ['a', 'b'], 1: ['c']}, 1.0, False)
    >>> optimum(torn, together=[["a", "c"]], seed=1).extra
    1.0
    """
    budget = Budget(time_limit, work_limit, progress, by_size=True, threads=threads)
    graph, k = load(graph, directed=directed), cluster_limit(balance, k)
    return optimum_of(graph, k, gamma=gamma, together=together, apart=apart, start=start, seed=seed, budget=budget)


def optima(
    graph: GraphLike,
    balance: Balance = "weak",
    *,
    limit: int = 100,
    k: int | None = None,
    gamma: float = 0,
    together: Groups | None = None,
    apart: Groups | None = None,
    directed: bool = False,
    start: Mapping[Hashable, Hashable] | None = None,
    seed: int = 0,
    time_limit: float | None = None,
    work_limit: int | None = None,
    progress: Progress | None = None,
    threads: int = 1,
) -> Optima:
    """List the equally good partitions, say whether the list is whole, and find the cores that they share.

    Two optima are the same if they frustrate the same edges, or for `gamma` > 0 the same pairs of A − γ. So groups
    with no tie between them are placed by one convention, and under a limit on the clusters may share a core by that
    alone. Arınık, Figueiredo and Labatut (2021)
    show how far the optima of one network can differ.

    Parameters
    ----------
    graph, balance, k, gamma, together, apart, directed, start, seed, progress, threads
        As in `optimum`.
    limit : int
        The most partitions to list.
    time_limit, work_limit : optional
        Seconds, and rounds of the exact solver, for the whole list.

    Returns
    -------
    Optima
        Its `partitions` begin with the one that `optimum` reports. `complete` says that there are no others, and else
        `stopped` names the limit that was reached. `cores` are the groups of two or more nodes that share a cluster in
        all the listed partitions. If the list is cut short, other optima may split them, and the `seed` decides which
        partitions are in it.

    Examples
    --------
    >>> every = optima([("a", "b", 3), ("b", "c", 1), ("c", "d", 1), ("a", "d", -2)])
    >>> [list(one.clusters.values()) for one in every.partitions]
    [[['a', 'b', 'c'], ['d']], [['a', 'b'], ['c', 'd']]]
    >>> every.complete, every.cores
    (True, [['a', 'b']])
    """
    check_whole("limit", limit, 1)
    budget = Budget(time_limit, work_limit, progress, by_size=True, threads=threads, renewable=False)
    graph, k = load(graph, directed=directed), cluster_limit(balance, k)
    together, apart = as_lists(together, "together"), as_lists(apart, "apart")  # they are read twice
    best = optimum_of(graph, k, gamma=gamma, together=together, apart=apart, start=start, seed=seed, budget=budget)
    return optima_of(best, k, gamma=gamma, together=together, apart=apart, limit=limit, seed=seed, budget=budget)


def margins(
    graph: GraphLike,
    balance: Balance = "weak",
    *,
    gamma: float = 0,
    directed: bool = False,
    start: Mapping[Hashable, Hashable] | None = None,
    seed: int = 0,
    time_limit: float | None = None,
    work_limit: int | None = None,
    progress: Progress | None = None,
    threads: int = 1,
) -> pd.DataFrame:
    """For each node, the exact extra imbalance of moving it out of its cluster in the `optimum`.

    A node's `anchor` is the other member of its cluster, within its component, with the largest total absolute
    weight; the first on a tie. Its `margin` is the least extra imbalance of any partition that parts the two, all
    other nodes being free to move. For a node that has no such fellow, it is that of joining any node with which
    it has a positive edge, which is then its anchor; with no such edge there is none. For `gamma` > 0 it is half
    the loss of Q. So 0 is a toss-up. If a limit stops a proof, the margin is NaN and `proved` is False. The options
    are those of `optimum`, and each margin has the whole `work_limit`.

    >>> margins([("a", "b", 3), ("b", "c", 2), ("a", "c", -0.5)], seed=1)
      node  cluster anchor  margin  proved
    0    a        0      b     2.5    True
    1    b        0      a     2.5    True
    2    c        0      b     1.5    True
    """
    k, budget = cluster_limit(balance, None), Budget(time_limit, work_limit, progress, by_size=True, threads=threads)
    best = optimum_of(load(graph, directed=directed), k, gamma=gamma, start=start, seed=seed, budget=budget)
    return margins_of(best, k, gamma, seed, budget)
