"""The bounds of Iacono, Ramezani, Soranzo and Altafini (2010), written from the chapter's description."""

import math

import numpy as np

from signed_balance.budget import Budget
from signed_balance.exact.packing import joined, pack
from signed_balance.exact.relaxation import Relaxation
from signed_balance.exact.units import COMFORTABLE, MAX_UNITS, ROUNDING_IN_UNITS
from signed_balance.graph import (
    Ints,
    SignedGraph,
    common_unit,
    frustrated,
    imbalance,
    larger_sides_first,
    numbered,
    weighted_arcs,
)
from signed_balance.result import Partition, by_imbalance, gap_above
from signed_balance.search.kernels import compact, graft, move_nodes
from signed_balance.search.multilevel import STATE_BITS, no_penalty, smallest_gain

_RESTART_WORK = 20_000_000  # a restart reads every edge, so there is one for each two nodes only up to this many reads
_LARGE = 20_000  # edges, from which the best packing of the cycles found would take longer than all the rest
_ORDERS, _ORDERS_IF_LARGE = 20, 4  # of the negative edges, in which cycles are packed
_PATCH_STEPS = 2  # a patch is a few random nodes and those up to so many edges away
_SWEEPS = 4  # in which a node may also switch at no gain


def irsa_bounds(graph: SignedGraph, seed: int, effort: float, budget: Budget) -> Partition:
    """Bound the strong imbalance: from above by switching nodes, and from below by packing unbalanced cycles."""
    rng = np.random.default_rng(seed)
    labels = np.zeros(graph.n, np.int64)
    bound, cycles, unit = 0.0, [], common_unit(graph.w)
    restarts = math.ceil(effort * min(graph.n, _RESTART_WORK / (graph.m + 1)) / 2) + 1
    for _ in range(_ORDERS if graph.m < _LARGE else _ORDERS_IF_LARGE):
        if imbalance(graph, labels) <= bound * (1 + 1e-12) or budget.over():
            break
        _switch_nodes(graph, labels, restarts, rng, budget)
        packed, found = pack(graph, frustrated(graph, labels), rng, budget)
        bound = max(bound, packed)
        cycles.append(found)
        budget.status = f"IRSA: {bound:.6g} ≤ optimum ≤ {imbalance(graph, labels):.6g}"
    value = imbalance(graph, labels)
    if value > bound * (1 + 1e-12) and graph.m < _LARGE and not budget.over():
        best_packing = Relaxation(np.abs(graph.w) / value * COMFORTABLE)
        best_packing.add(joined(cycles))
        best_packing.solve(budget)
        bound = max(bound, best_packing.bound * value / COMFORTABLE)
    gap = gap_above(value, bound)
    if unit and value / unit < MAX_UNITS:
        gap = unit * math.floor(gap / unit + ROUNDING_IN_UNITS)
    return by_imbalance(graph, numbered(larger_sides_first(graph, labels)), gap, budget.stopped)


def _switch_nodes(graph: SignedGraph, labels: Ints, restarts: int, rng: np.random.Generator, budget: Budget) -> None:
    rows, tiny, free = compact(*weighted_arcs(graph)), smallest_gain(graph), no_penalty(graph.n)
    start, neighbour, _ = rows
    order = rng.permutation(graph.n)
    for _ in range(restarts):
        patch = rng.random(graph.n) < 0.5 / graph.n ** rng.random()
        for _ in range(rng.integers(_PATCH_STEPS + 1)):
            patch[neighbour[np.repeat(patch, np.diff(start))]] = True
        other = labels ^ patch
        move_nodes(rows, *free, other, 2, True, order, 0.0, _SWEEPS, tiny, int(rng.integers(1 << STATE_BITS)))
        graft(rows, *free, labels, other, 2, tiny)
        if budget.over():
            return
