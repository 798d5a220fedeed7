"""Proofs of minimum imbalance: the graph is made small and split into parts, and `proof.py` closes each."""

import math
from collections.abc import Callable
from functools import cache

import numpy as np

from signed_balance.bounds.alike import merge_alike
from signed_balance.bounds.proof import Proof
from signed_balance.bounds.units import ROUNDING_IN_UNITS, in_units
from signed_balance.budget import Budget
from signed_balance.graph import Ints, SignedGraph, imbalance, reweighted, split
from signed_balance.result import gap_above
from signed_balance.search.multilevel import Search
from signed_balance.search.reduce import independent_parts, reduce

_MERGE_FROM = 1500  # edges; a smaller graph is proved in less time than merging its nodes would save
_QUICK_TRIES = 3  # of a round of the search and a packing. On an easy graph they meet, and nothing more is needed.
_CLEARLY_BEYOND = 10 * ROUNDING_IN_UNITS  # so that a bound still exceeds `beyond` after it is rounded
_SURELY_LOWER = 1 - 1e-12  # a partition replaces another only if it is better by more than rounding


def prove(
    graph: SignedGraph,
    k: int | None,
    start: Ints | None,
    seed: int,
    budget: Budget,
    beyond: float = math.inf,
    full_search: Callable[[], Ints] | None = None,
) -> tuple[Ints, float]:
    """The best partition into at most k clusters, and the gap between its imbalance and a lower bound.

    A gap of 0 is a proof. `start` is kept unless beaten. The work also ends once the bound exceeds `beyond`.
    Where the weights share a unit the bound is rounded up to it; otherwise the two must meet to 1 in 10⁶.
    `full_search` is called, once, if the proof turns out to be hard; the answer is then no worse than its own.
    """
    if k == 1 or (graph.w > 0).all():
        return np.zeros(graph.n, np.int64), 0.0
    k = k if k is not None and k < graph.n else None
    search = Search(graph, k, seed, start=start)
    search.run(1, budget)
    candidates, value = [search.labels], search.cost
    if value == 0:
        return search.labels, 0.0
    scaled, unit, whole = in_units(graph.w, value)
    # No optimum frustrates an edge that outweighs the value in hand, so capping it spares the LP its size.
    cap = 2.0 * math.ceil(value / unit)
    problem = reweighted(graph, np.clip(scaled, -cap, cap))
    group, merged = merge_alike(problem, budget) if graph.m >= _MERGE_FROM else (np.arange(graph.n), problem)
    leaders, one_cluster = np.unique(group, return_index=True)[1], np.zeros(graph.n, np.int64)
    offset = imbalance(problem, one_cluster) - imbalance(merged, one_cluster)  # what merging has made certain
    if merged is not problem:
        search = Search(merged, k, seed, start=search.labels[leaders])
    proof = Proof(merged, k, search, whole, budget)
    proof.enough, proof.report = beyond / unit - offset + _CLEARLY_BEYOND, (unit, offset)

    @cache
    def searched() -> Ints:
        assert full_search
        candidates.append(full_search())
        return candidates[-1][leaders]

    proof.full_search = searched if full_search else None
    found, bound = _close_in_parts(proof, seed)
    labels = candidates[0]
    for other in [found[group], *candidates[1:]]:
        if imbalance(graph, other) < value * _SURELY_LOWER:
            labels, value = other, imbalance(graph, other)
    return labels, gap_above(value, (bound + offset) * unit)


def _close_in_parts(proof: Proof, seed: int) -> tuple[Ints, float]:
    """The best partition of the proof's graph, and a lower bound."""
    k, budget, full_search = proof.k, proof.budget, proof.full_search
    for _ in range(_QUICK_TRIES):
        proof.search.run(1, budget)
        proof.pack()
        if proof.gap == 0 or budget.over():
            return proof.search.labels, proof.value - proof.gap

    reduction, labels = reduce(proof.graph, k, budget), proof.search.labels
    group = independent_parts(reduction.graph, k)
    found = labels.copy() if k else group.copy()
    gap, parts = 0.0, sorted(split(reduction.graph, group), key=lambda part: part[1].m)
    for members, part in parts:
        inner = Proof(part, k, Search(part, k, seed, start=labels[members]), proof.whole, budget)
        if len(parts) == 1:
            inner.enough = proof.enough - reduction.offset
        inner.report = (proof.report[0], proof.report[1] + reduction.offset)
        if full_search:
            inner.full_search = lambda: full_search()[members]  # noqa: B023
        inner.close()
        found[members] = inner.search.labels + (0 if k else found.max() + 1)
        gap += inner.gap
    bound = max(imbalance(reduction.graph, found) + reduction.offset - gap, proof.value - proof.gap)
    found = reduction.lift(found)
    return found if imbalance(proof.graph, found) < proof.value * _SURELY_LOWER else labels, bound
