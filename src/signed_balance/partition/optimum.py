"""The one optimum to report."""

import math
from collections.abc import Hashable, Mapping
from dataclasses import replace

import numpy as np

from signed_balance.bounds.tiebreak import break_ties
from signed_balance.budget import Budget, Progress
from signed_balance.errors import check_number, check_whole
from signed_balance.files.load import GraphLike, load
from signed_balance.graph import Ints, SignedGraph, components, counted_on, numbered
from signed_balance.partition.conditions import Conditions, Groups, conditions_on, extra_cost, seated
from signed_balance.partition.forced import ForcedPairs
from signed_balance.partition.optimise import as_imbalance, cluster_limit, optimise, tidy
from signed_balance.partition.solve import Balance, scored, start_labels
from signed_balance.result import Partition
from signed_balance.search.multilevel import cpm_penalty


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
    `gamma` > 0, half the loss of Q. It takes a second proof, and is None unless both are complete.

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
    conditions = conditions_on(graph, together, apart, k, budget)
    best = optimum_within(graph, k, gamma, start, seed, budget, conditions)
    if not best.proved or (together is None and apart is None):
        return best
    if conditions is None:
        return replace(best, extra=0.0)
    budget.status = "looking for the optimum without the conditions"
    free, gap = _proved(graph, k, gamma, best.labels, seed, budget.renewed())
    if gap:
        return replace(best, stopped=budget.stopped or "solver limit")
    return replace(best, extra=extra_cost(graph, gamma, best.labels, free))


def cheapest_meeting(
    conditions: Conditions, best: Partition, k: int | None, gamma: float, seed: int, budget: Budget
) -> Ints | None:
    """A best partition that meets the conditions, given the optimum without them. None if a limit is reached."""
    if conditions.met_by(best.labels):
        return best.labels
    posed, start = conditions.imposed(best.graph, k, gamma, best.labels, seed, budget)
    labels, gap = _proved(posed, k, gamma, start, seed, budget)
    return None if gap else labels


def optimum_within(
    graph: SignedGraph,
    k: int | None,
    gamma: float,
    start: Mapping[Hashable, Hashable] | None,
    seed: int,
    budget: Budget,
    conditions: Conditions | None = None,
) -> Partition:
    """As `optimum`, for a loaded graph and a budget that the caller goes on with. It leaves `extra` out."""
    check_number("gamma", gamma)
    check_whole("seed", seed, 0)
    posed, labels = graph, start_labels(graph, start, k)
    if conditions:
        posed, labels = conditions.imposed(graph, k, gamma, labels, seed, budget)
    labels, gap = _proved(posed, k, gamma, labels, seed, budget)
    best = scored(graph, labels, gamma, gap, budget.stopped)
    if not best.proved:
        return best
    problem = as_imbalance(posed, k, gamma)
    budget.status = "looking for other optima"
    labels, unique, settled = break_ties(problem, k, best.labels, seed, budget.renewed())
    result = scored(graph, _arranged(problem, labels, k), gamma, gap=0)
    if unique and graph.directed and not gamma:
        unique = _cancelled_arcs_stay(ForcedPairs(replace(result, graph=posed), k, gamma, seed, budget))
        settled = unique is not None
    return replace(result, unique=unique, stopped=None if settled else budget.stopped or "solver limit")


def _proved(
    graph: SignedGraph, k: int | None, gamma: float, start: Ints | None, seed: int, budget: Budget
) -> tuple[Ints, float | None]:
    penalty = cpm_penalty(np.zeros(graph.n, np.int64), gamma)
    return optimise(graph, k, penalty, start, exact=True, seed=seed, effort=1, budget=budget)


def _arranged(problem: SignedGraph, labels: Ints, k: int | None) -> Ints:
    """The frustrated edges leave open where groups with no edge between them sit. Decide that by the graph alone."""
    if k is None or k <= 2:
        return tidy(problem, labels, k, None)
    groups = components(problem, labels[problem.u] == labels[problem.v])
    seats = seated(problem, groups, k, Budget())
    assert seats is not None  # `labels` is one such seating
    return numbered(seats)


def _cancelled_arcs_stay(pairs: ForcedPairs) -> bool | None:
    """Arcs of +1 and −1 between two nodes leave no edge, yet which of them is frustrated depends on the partition."""
    graph, labels = pairs.best.graph, pairs.best.labels
    edges, ties = set(zip(graph.u.tolist(), graph.v.tolist(), strict=True)), counted_on(graph)
    for i, j in zip(ties.u.tolist(), ties.v.tolist(), strict=True):
        if i < j and (i, j) not in edges and not (extra := pairs.extra(i, j, labels[i] != labels[j], beyond=0)) > 0:
            return None if math.isnan(extra) else False
    return True
