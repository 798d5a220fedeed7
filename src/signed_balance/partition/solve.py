"""Minimum imbalance and the Constant Potts Model."""

from collections.abc import Hashable, Mapping
from typing import Literal

import numpy as np

from signed_balance.budget import Budget, Progress
from signed_balance.errors import InputError, check_number, check_whole
from signed_balance.files.load import GraphLike, labels_of, load
from signed_balance.graph import Ints, SignedGraph, cpm_quality
from signed_balance.partition.conditions import Groups, conditions_on
from signed_balance.partition.optimise import cluster_limit, optimise, tidy
from signed_balance.result import Partition, by_imbalance
from signed_balance.search.multilevel import cpm_penalty

Balance = Literal["strong", "weak"]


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


def start_labels(graph: SignedGraph, start: Mapping[Hashable, Hashable] | None, k: int | None) -> Ints | None:
    labels = None if start is None else labels_of(graph, start)
    if labels is not None and k is not None and labels.max(initial=0) >= k:
        raise InputError(f"start has {labels.max() + 1} clusters, but at most {k} are allowed")
    return labels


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


def scored(
    graph: SignedGraph, labels: Ints, gamma: float, gap: float | None = None, stopped: str | None = None
) -> Partition:
    if gamma == 0:
        return by_imbalance(graph, labels, gap, stopped)
    return by_quality(graph, labels, "CPM quality", cpm_quality(graph, labels, gamma), gap, stopped)


def by_quality(
    graph: SignedGraph, labels: Ints, objective: str, score: float, gap: float | None, stopped: str | None
) -> Partition:
    """A partition under a maximised sum over ordered pairs, which counts the `gap` of its cost twice."""
    bound = None if gap is None else score + 2 * gap
    return Partition(graph, labels, objective, score, None, bound, gap == 0, None if gap == 0 else stopped)
