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

    The imbalance C is the absolute weight of the negative edges inside clusters and the positive ones between them. The
    Constant Potts Model (CPM) maximises Q = Σ (A_ij − γ) over the ordered pairs i ≠ j in one cluster, which splits
    blocs that are less dense than γ. The default is a heuristic, and `exact` asks for a proof.

    With `together` or `apart`, the bound and the proof are about the partitions that meet those conditions.

    Parameters
    ----------
    graph : SignedGraph or graph-like
        The network, in any form that `load` takes.
    balance : {"weak", "strong"}, default "weak"
        Strong balance allows two clusters, and weak balance any number.
    k : int, optional
        The most clusters allowed. Under strong balance it can only be 2.
    gamma : float, default 0
        The resolution γ of the Constant Potts Model (CPM). At 0 the objective is the imbalance.
    together : list of lists of nodes, optional
        Groups of nodes that must each share one cluster.
    apart : list of lists of nodes, optional
        Groups of nodes in which no two members may share a cluster.
    directed : bool, default False
        Whether to count on arcs, and not on each pair's mean weight. See `load`.
    exact : bool, default False
        Whether to work until the answer is proved or a limit is reached, and to return a bound.
    method : {"multilevel", "leiden"}, default "multilevel"
        The heuristic. "leiden" runs leidenalg, and takes no `k`, strong balance, `start` or conditions.
    start : mapping, optional
        A cluster for each node. The answer is never worse than this partition, which is first mended if it breaks the
        conditions.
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
        The best partition found. Its `score` is C, or Q for `gamma` > 0.

    Raises
    ------
    InputError
        If the conditions contradict each other, need more than `k` clusters, or name an unknown node.

    Notes
    -----
    A round of the heuristic takes time about linear in the number of edges. The problem is NP-hard, so `exact` may take
    exponential time. A proof of Q is dense in each component, and takes at most 2 million pairs of nodes that might
    share a cluster.

    The first use compiles the solver, and the first hard proof some more of it. Each takes a few seconds, once, and may
    overrun a time limit.

    Examples
    --------
    >>> ties = [("a", "b", 2), ("b", "c", 2), ("a", "c", -1), ("c", "d", -1)]
    >>> best = solve(ties, "strong", exact=True, seed=1)
    >>> best.imbalance, best.proved, best.frustrated_edges
    (1.0, True, [('a', 'c', -1.0)])
    >>> solve(ties, together=[["c", "d"]], apart=[["a", "c"]], seed=1).imbalance
    3.0

    References
    ----------
    Harary (1959). On the measurement of structural balance. Behavioral Science.
    Doreian and Mrvar (1996). A partitioning approach to structural balance. Social Networks.
    Traag, Van Dooren and Nesterov (2011). Narrow scope for resolution-limit-free community detection.
    Physical Review E.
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
    """Score a given partition by its imbalance or, for `gamma` > 0, its CPM quality.

    Both are defined in `solve`.

    Parameters
    ----------
    graph : SignedGraph or graph-like
        The network, in any form that `load` takes.
    membership : mapping
        A cluster for each node of the graph. Any hashable value can name a cluster.
    gamma : float, default 0
        The resolution γ of the Constant Potts Model (CPM). At 0 the objective is the imbalance.
    directed : bool, default False
        Whether to count on arcs, and not on each pair's mean weight. See `load`.

    Returns
    -------
    Partition
        The same clusters with their `score`, numbered anew from 0 by falling size.

    Examples
    --------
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
    """Find and prove the canonical optimal partition, and say whether the optimum is unique.

    The objective is that of `solve`. An optimum is unique if every optimum frustrates the same edges. Among several,
    take the edges by falling absolute weight, then by their nodes, and keep the optima that leave the edge
    unfrustrated, if there are any. For `gamma` > 0 the edges are the pairs of A − γ. So the result depends on the
    network alone, and anyone can reproduce it.

    With `together` or `apart`, the result is the optimum among the partitions that meet those conditions. Its `extra`
    is how much worse that is than the optimum without them: in imbalance or, for `gamma` > 0, half the loss of Q. It is
    None unless both proofs are complete, and precise enough beside the heaviest frustrated edges.

    Parameters
    ----------
    graph : SignedGraph or graph-like
        The network, in any form that `load` takes.
    balance : {"weak", "strong"}, default "weak"
        Strong balance allows two clusters, and weak balance any number.
    k : int, optional
        The most clusters allowed. Under strong balance it can only be 2.
    gamma : float, default 0
        The resolution γ of the Constant Potts Model (CPM). At 0 the objective is the imbalance.
    together : list of lists of nodes, optional
        Groups of nodes that must each share one cluster.
    apart : list of lists of nodes, optional
        Groups of nodes in which no two members may share a cluster.
    directed : bool, default False
        Whether to count on arcs, and not on each pair's mean weight. See `load`.
    start : mapping, optional
        A cluster for each node, from which the search starts.
    seed : int, default 0
        The seed of the random numbers. Unless a limit is reached, it and `start` change only the time taken.
    time_limit : float, optional
        The limit in seconds for the whole call.
    work_limit : int, optional
        The most rounds of the exact solver, once for the value and once more for the choice among optima. Work on a
        large graph counts for more than in `solve`.
    progress : callable, optional
        A function that is called with a status line. If it returns True, the work stops with the best so far.
    threads : int, default 1
        The number of threads. The answer may depend on their number, but not on their timing.

    Returns
    -------
    Partition
        The optimum, with `unique` and `extra`. If a limit is reached, `stopped` names it, and the result is the best so
        far. It may then be `proved` and yet not be the canonical optimum.

    Raises
    ------
    InputError
        If the conditions contradict each other, need more than `k` clusters, or name an unknown node.

    Notes
    -----
    It takes two or more proofs, each like that of `solve` with `exact`, and one more for the cost of conditions.

    Examples
    --------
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
    """List the optimal partitions, and find the groups of nodes that are together in all of them.

    The objective is that of `solve`. Two optima are the same if they frustrate the same edges, or for `gamma` > 0 the
    same pairs of A − γ. So groups with no tie between them are placed by one convention, and under a limit on the
    clusters may share a core by that alone. Arınık, Figueiredo and Labatut (2021) show how far the optima of one
    network can differ.

    Parameters
    ----------
    graph : SignedGraph or graph-like
        The network, in any form that `load` takes.
    balance : {"weak", "strong"}, default "weak"
        Strong balance allows two clusters, and weak balance any number.
    limit : int, default 100
        The most partitions to list.
    k : int, optional
        The most clusters allowed. Under strong balance it can only be 2.
    gamma : float, default 0
        The resolution γ of the Constant Potts Model (CPM). At 0 the objective is the imbalance.
    together : list of lists of nodes, optional
        Groups of nodes that must each share one cluster.
    apart : list of lists of nodes, optional
        Groups of nodes in which no two members may share a cluster.
    directed : bool, default False
        Whether to count on arcs, and not on each pair's mean weight. See `load`.
    start : mapping, optional
        A cluster for each node, from which the search starts.
    seed : int, default 0
        The seed of the random numbers. If the list is cut short, it decides which partitions are in it.
    time_limit : float, optional
        The limit in seconds for the whole call.
    work_limit : int, optional
        The most rounds of the exact solver, for the whole list.
    progress : callable, optional
        A function that is called with a status line. If it returns True, the work stops with the best so far.
    threads : int, default 1
        The number of threads. The answer may depend on their number, but not on their timing.

    Returns
    -------
    Optima
        The `partitions`, which begin with the one that `optimum` reports, whether the list is `complete`, and the
        `cores` that they share. If the list is cut short, other optima may split a core.

    Notes
    -----
    Listing n optima takes 2n − 1 proofs, beside those of `optimum`.

    Examples
    --------
    >>> every = optima([("a", "b", 3), ("b", "c", 1), ("c", "d", 1), ("a", "d", -2)])
    >>> [list(one.clusters.values()) for one in every.partitions]
    [[['a', 'b', 'c'], ['d']], [['a', 'b'], ['c', 'd']]]
    >>> every.complete, every.cores
    (True, [['a', 'b']])

    References
    ----------
    Arınık, Figueiredo and Labatut (2021). Multiplicity and diversity: analysing the optimal solution space of the
    correlation clustering problem on complete signed graphs. Journal of Complex Networks.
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
    """Compute each node's exact cost of being placed otherwise than in the `optimum`.

    A node's anchor is the other member of its cluster, within its component, with the largest total absolute weight;
    the first on a tie. Its margin is the least extra imbalance of any partition that parts the two, all other nodes
    being free to move. For a node without such a member, it is the least extra imbalance of joining any node with which
    it has a positive edge, which is then its anchor. With no such edge it has no margin. For `gamma` > 0 a margin is
    half the loss of Q. A margin of 0 means that another optimum places the node otherwise.

    Unlike `optimum`, it takes no `k`, `together` or `apart`.

    Parameters
    ----------
    graph : SignedGraph or graph-like
        The network, in any form that `load` takes.
    balance : {"weak", "strong"}, default "weak"
        Strong balance allows two clusters, and weak balance any number.
    gamma : float, default 0
        The resolution γ of the Constant Potts Model (CPM). At 0 the objective is the imbalance.
    directed : bool, default False
        Whether to count on arcs, and not on each pair's mean weight. See `load`.
    start : mapping, optional
        A cluster for each node, from which the search starts.
    seed : int, default 0
        The seed of the random numbers. The same seed gives the same answer, unless time is limited.
    time_limit : float, optional
        The limit in seconds for the whole call.
    work_limit : int, optional
        The most rounds of the exact solver. It holds as in `optimum`, and then anew for each margin.
    progress : callable, optional
        A function that is called with a status line. If it returns True, the work stops with the best so far.
    threads : int, default 1
        The number of threads. The answer may depend on their number, but not on their timing.

    Returns
    -------
    pandas.DataFrame
        A row for each node, with the columns `node`, `cluster`, `anchor`, `margin` and `proved`. If a limit stops a
        proof, the margin is NaN and `proved` is False.

    Notes
    -----
    Each margin takes a proof, and nodes with the same ties share one. After three proofs have reached their limit, the
    rest are not tried.

    Examples
    --------
    >>> margins([("a", "b", 3), ("b", "c", 2), ("a", "c", -0.5)], seed=1)
      node  cluster anchor  margin  proved
    0    a        0      b     2.5    True
    1    b        0      a     2.5    True
    2    c        0      b     1.5    True
    """
    k, budget = cluster_limit(balance, None), Budget(time_limit, work_limit, progress, by_size=True, threads=threads)
    best = optimum_of(load(graph, directed=directed), k, gamma=gamma, start=start, seed=seed, budget=budget)
    return margins_of(best, k, gamma, seed, budget)
