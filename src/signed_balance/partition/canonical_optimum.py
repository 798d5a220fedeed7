"""The canonical optimum: the one that is reported when several partitions are optimal."""

import math
from collections.abc import Hashable, Mapping
from dataclasses import replace

import numpy as np

from signed_balance.budget import Budget
from signed_balance.errors import check_number, check_whole
from signed_balance.exact.tiebreak import break_ties
from signed_balance.graph import Ints, SignedGraph, arcs_or_edges, components, numbered
from signed_balance.partition.conditions import Conditions, Groups, colour_groups, conditions_on
from signed_balance.partition.forced_pairs import ForcedPairs, extra_cost
from signed_balance.partition.scoring import scored, start_labels
from signed_balance.partition.search_or_prove import as_imbalance, optimise, tidy
from signed_balance.result import Partition
from signed_balance.search.multilevel import cpm_penalty


def optimum_of(
    graph: SignedGraph,
    k: int | None = None,
    *,
    gamma: float = 0,
    together: Groups | None = None,
    apart: Groups | None = None,
    start: Mapping[Hashable, Hashable] | None = None,
    seed: int = 0,
    budget: Budget,
) -> Partition:
    """Find the optimum to report, as the public `optimum` does, for a loaded graph and the caller's budget."""
    conditions = conditions_on(graph, together, apart, k, budget)
    best = _reported(graph, k, gamma, start, seed, budget, conditions)
    if not best.proved or (together is None and apart is None):
        return best
    if conditions is None:
        return replace(best, extra=0.0)
    budget.status = "looking for the optimum without the conditions"
    free, gap = _proved(graph, k, gamma, best.labels, seed, budget.renewed())
    if gap:
        return replace(best, stopped=budget.stopped or "solver limit")
    extra = extra_cost(graph, conditions, best.labels, free, k=k, gamma=gamma)
    return replace(best, extra=extra, stopped=best.stopped if extra is not None else "limit of precision")


def cheapest_under_conditions(
    conditions: Conditions, best: Partition, k: int | None, gamma: float, seed: int, budget: Budget
) -> tuple[Ints, float] | None:
    """Find a best partition that meets the conditions, and its cost over `best`. Return None at a limit."""
    if not best.proved:
        return None
    labels = best.labels
    if not conditions.met_by(labels):
        posed, start = conditions.imposed(best.graph, k, gamma, labels, seed, budget)
        labels, gap = _proved(posed, k, gamma, start, seed, budget)
        if gap:
            return None
    cost = extra_cost(best.graph, conditions, labels, best.labels, k=k, gamma=gamma)
    return None if cost is None else (labels, cost)


def _reported(
    graph: SignedGraph,
    k: int | None,
    gamma: float,
    start: Mapping[Hashable, Hashable] | None,
    seed: int,
    budget: Budget,
    conditions: Conditions | None,
) -> Partition:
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
    result = scored(graph, arranged(problem, labels, k), gamma, gap=0)
    if unique and graph.directed and not gamma:
        unique = _cancelled_arcs_stay(ForcedPairs(replace(result, graph=posed), k, gamma, seed, budget))
        settled = unique is not None
    return replace(result, unique=unique, stopped=None if settled else budget.stopped or "solver limit")


def _proved(
    graph: SignedGraph, k: int | None, gamma: float, start: Ints | None, seed: int, budget: Budget
) -> tuple[Ints, float | None]:
    penalty = cpm_penalty(np.zeros(graph.n, np.int64), gamma)
    return optimise(graph, k, penalty, start, exact=True, seed=seed, effort=1, budget=budget)


def arranged(problem: SignedGraph, labels: Ints, k: int | None) -> Ints:
    """Place the groups that have no edge between them in clusters, in a way that depends on the graph alone.

    The frustrated edges leave that choice open.
    """
    if k is None or k <= 2:
        return tidy(problem, labels, k, None)
    groups = components(problem, labels[problem.u] == labels[problem.v])
    seats = colour_groups(problem, groups, k, Budget())
    assert seats is not None  # `labels` is one such seating
    return numbered(seats)


def _cancelled_arcs_stay(pairs: ForcedPairs) -> bool | None:
    """Return whether all optima agree on the pairs whose arcs cancel, or None if that is not known.

    Arcs of +1 and −1 between two nodes leave no edge, yet which of them is frustrated depends on the partition.
    """
    graph, labels = pairs.best.graph, pairs.best.labels
    edges, ties = set(zip(graph.u.tolist(), graph.v.tolist(), strict=True)), arcs_or_edges(graph)
    for i, j in zip(ties.u.tolist(), ties.v.tolist(), strict=True):
        if i >= j or (i, j) in edges:
            continue
        extra = pairs.extra(i, j, labels[i] != labels[j], beyond=0) if pairs.budget.ask(graph.m) else math.nan
        if not extra > 0:
            return None if math.isnan(extra) else False
    return True
