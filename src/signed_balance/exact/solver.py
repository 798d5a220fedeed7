"""Proofs of minimum imbalance: the graph is made small and split into parts, each enumerated or left to `proof.py`."""

import math
from collections.abc import Callable

import numpy as np

from signed_balance.budget import Budget
from signed_balance.exact.enumeration import STEPS, enumerated
from signed_balance.exact.proof import Proof
from signed_balance.exact.similar_nodes import merge_similar_nodes
from signed_balance.exact.units import ROUNDING_IN_UNITS, in_units, may_overlook, safe_from_rounding
from signed_balance.graph import Ints, SignedGraph, connected_clusters, cost_between, imbalance, reweighted, split
from signed_balance.result import gap_above
from signed_balance.search.multilevel import Search
from signed_balance.search.reduce import independent_parts, reduce

_MERGE_FROM = 300  # edges; a smaller graph is proved in less time than merging its nodes would save
_QUICK_TRIES = 3  # of a round of the search and a packing. On an easy graph they meet, and nothing more is needed.
_NEAR_UNITS, _NEAR_SHARE = 10, 0.06  # a gap wider than both is not closed by another such try
_STEPS_AT_FIRST = STEPS // 5  # of the enumeration: about what those tries take
_CLEARLY_BEYOND = 10 * ROUNDING_IN_UNITS  # so that a bound still exceeds `beyond` after it is rounded


def prove(
    graph: SignedGraph,
    k: int | None,
    start: Ints | None,
    seed: int,
    budget: Budget,
    beyond: float = math.inf,
    full_search: Callable[[], Ints] | None = None,
) -> tuple[Ints, float]:
    """Find the best partition into at most k clusters, and the gap between its imbalance and a lower bound.

    A gap of 0 is a proof. `start` is kept unless beaten. The work also ends once the bound exceeds `beyond`.
    Where the weights share a unit the bound is rounded up to it; otherwise the two must meet to 1 in 10⁶.
    `full_search` is called, once, if the proof turns out to be hard; the answer is then no worse than its own.
    """
    labels, gap = _prove_as_one(graph, k, start, seed, budget, beyond, full_search)
    if gap or not (value := imbalance(graph, labels)) or not may_overlook(np.abs(graph.w).min(), value):
        return labels, gap
    return (labels, 0.0) if in_units(graph.w, value)[2] else _prove_light_parts(graph, k, labels, seed, budget)


def _prove_light_parts(
    graph: SignedGraph, k: int | None, labels: Ints, seed: int, budget: Budget
) -> tuple[Ints, float]:
    """Prove the light independent parts again, each to its own tolerance.

    The tolerance of the first proof is a share of the whole imbalance, and a light part may lie within it.
    """
    value, gap = imbalance(graph, labels), 0.0
    labels = labels.copy() if k else connected_clusters(graph, labels)
    for members, part in split(graph, independent_parts(graph, k)):
        if 0 < imbalance(part, labels[members]) < value / 2 and may_overlook(np.abs(part.w).min(), value):
            found, own_gap = prove(part, k, labels[members], seed, budget)
            labels[members] = found if k else labels.max() + 1 + found
            gap += own_gap
    return labels, gap


def _prove_as_one(
    graph: SignedGraph,
    k: int | None,
    start: Ints | None,
    seed: int,
    budget: Budget,
    beyond: float,
    full_search: Callable[[], Ints] | None,
) -> tuple[Ints, float]:
    if k == 1 or (graph.w > 0).all():
        return np.zeros(graph.n, np.int64), 0.0
    k = k if k is not None and k < graph.n else None
    labels = _first_partition(graph, k, start, seed, budget)
    if (value := imbalance(graph, labels)) == 0:
        return labels, 0.0
    scaled, unit, whole = in_units(graph.w, value)
    # No optimum frustrates an edge that outweighs the value in hand, so capping it spares the LP its size.
    cap = 2.0 * math.ceil(value / unit)
    problem = reweighted(graph, np.clip(scaled, -cap, cap))
    group, merged = merge_similar_nodes(problem, budget) if graph.m >= _MERGE_FROM else (np.arange(graph.n), problem)
    if (found := _enumerated(merged, k, whole, _STEPS_AT_FIRST, budget)) is not None:
        return _best_of(graph, [labels, found[group]]), 0.0

    leaders, one_cluster = np.unique(group, return_index=True)[1], np.zeros(graph.n, np.int64)
    offset = imbalance(problem, one_cluster) - imbalance(merged, one_cluster)  # what merging has made certain
    proof = Proof(merged, k, Search(merged, k, seed, start=labels[leaders]), whole, budget)
    proof.enough, proof.report = beyond / unit - offset + _CLEARLY_BEYOND, (unit, offset)
    in_full: list[Ints] = []

    def searched() -> Ints:
        assert full_search
        if not in_full:
            in_full.append(full_search())
        return in_full[0][leaders]

    proof.full_search = searched if full_search else None
    found, bound = _close_in_parts(proof, seed)
    labels = _best_of(graph, [labels, found[group], *in_full])
    return labels, gap_above(imbalance(graph, labels), (bound + offset) * unit)


def _first_partition(graph: SignedGraph, k: int | None, start: Ints | None, seed: int, budget: Budget) -> Ints:
    """Return a partition whose value is near enough to the optimum to set the unit.

    With whole weights, any start will do.
    """
    if start is not None and ((value := imbalance(graph, start)) == 0 or in_units(graph.w, value)[2]):
        return np.unique(start, return_inverse=True)[1]
    search = Search(graph, k, seed, start=start)
    search.run(1, budget)
    return search.labels


def _best_of(graph: SignedGraph, partitions: list[Ints]) -> Ints:
    """Return the partition with the least imbalance, and the earliest on a tie."""
    best = partitions[0]
    for other in partitions[1:]:
        if cost_between(graph, other, best) < 0:
            best = other
    return best


def _enumerated(graph: SignedGraph, k: int | None, whole: bool, steps: int, budget: Budget) -> Ints | None:
    """Try to find an optimum by enumeration. Return None if that fails, or rounding may have hidden a better one.

    It takes a small part of a round, which is not charged; but one round must be left.
    """
    found = enumerated(graph, k, steps) if budget.work >= 1 and not budget.over() else None
    return found if found is not None and safe_from_rounding(graph, whole, found) else None


def _close_in_parts(proof: Proof, seed: int) -> tuple[Ints, float]:
    """Try a quick proof, and else reduce the graph and prove each part. Return the best partition and a bound."""
    k, budget, full_search = proof.k, proof.budget, proof.full_search
    for _ in range(_QUICK_TRIES):
        proof.search.run(1, budget)
        proof.pack()
        if proof.gap == 0 or budget.over():
            return proof.search.labels, proof.value - proof.gap
        if proof.gap > max(_NEAR_UNITS, _NEAR_SHARE * proof.value):
            break

    reduction, labels = reduce(proof.graph, k, budget), proof.search.labels
    group = independent_parts(reduction.graph, k)
    found = labels.copy() if k else group.copy()
    gap, parts = 0.0, sorted(split(reduction.graph, group), key=lambda part: part[1].m)
    for members, part in parts:
        first_free = 0 if k else found.max() + 1
        if (best := _enumerated(part, k, proof.whole, STEPS, budget)) is not None:
            found[members] = first_free + best
            continue
        inner = Proof(part, k, Search(part, k, seed, start=labels[members]), proof.whole, budget)
        if len(parts) == 1:
            inner.enough = proof.enough - reduction.offset
        inner.report = (proof.report[0], proof.report[1] + reduction.offset)
        if full_search:
            inner.full_search = lambda: full_search()[members]  # noqa: B023
        inner.close()
        found[members] = first_free + inner.search.labels
        gap += inner.gap
    bound = max(imbalance(reduction.graph, found) + reduction.offset - gap, proof.value - proof.gap)
    found = reduction.lift(found)
    return _best_of(proof.graph, [labels, found]), bound
