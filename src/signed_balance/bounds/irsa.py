"""The bounds of Iacono, Ramezani, Soranzo and Altafini (2010), written from the chapter's description."""

import math

import numpy as np

from signed_balance.bounds.packing import joined, pack
from signed_balance.bounds.relaxation import Relaxation
from signed_balance.budget import Budget, Progress
from signed_balance.errors import check_number, check_whole
from signed_balance.files.load import GraphLike, load
from signed_balance.graph import Ints, SignedGraph, common_unit, frustrated, imbalance, weighted_arcs
from signed_balance.partition.optimise import tidy
from signed_balance.result import Partition, by_imbalance, gap_above
from signed_balance.search.kernels import graft, move_nodes
from signed_balance.search.multilevel import no_penalty, smallest_gain


def irsa(graph: GraphLike, *, seed: int = 0, effort: float = 1, progress: Progress | None = None) -> Partition:
    """Bound the strong imbalance from above (`score`) and below (`lower_bound`).

    Above: switch single nodes while that lowers the negative weight, and restart with a random patch of nodes
    switched. Below: on the switched graph, close negative edges into unbalanced cycles by positive paths, in
    several random orders, and pack the cycles found within each edge's absolute weight.

    >>> enemies = [("a", "b", -1), ("b", "c", -2), ("a", "c", -3)]
    >>> result = irsa(enemies, seed=1)
    >>> result.lower_bound, result.score
    (1.0, 1.0)
    """
    graph, budget = load(graph), Budget(progress=progress)
    check_whole("seed", seed, 0)
    check_number("effort", effort)
    rng = np.random.default_rng(seed)
    labels = np.zeros(graph.n, np.int64)
    bound, cycles, unit = 0.0, [], common_unit(graph.w)
    restarts = math.ceil(effort * min(graph.n, 2e7 / (graph.m + 1)) / 2) + 1
    for _ in range(20 if graph.m < 20_000 else 4):
        if imbalance(graph, labels) <= bound * (1 + 1e-12) or budget.over():
            break
        _switch_nodes(graph, labels, restarts, rng, budget)
        packed, found = pack(graph, frustrated(graph, labels), rng, budget)
        bound = max(bound, packed)
        cycles.append(found)
        budget.status = f"IRSA: {bound:.6g} ≤ optimum ≤ {imbalance(graph, labels):.6g}"
    value = imbalance(graph, labels)
    if value > bound * (1 + 1e-12) and graph.m < 20_000 and not budget.over():
        best_packing = Relaxation(np.abs(graph.w) / value * 1000)
        best_packing.add(joined(cycles))
        best_packing.solve(budget)
        bound = max(bound, best_packing.bound * value / 1000)
    gap = gap_above(value, bound)
    if unit and value / unit < 1e8:
        gap = unit * math.floor(gap / unit + 1e-4)
    return by_imbalance(graph, tidy(graph, labels, 2, None), gap, budget.stopped)


def _switch_nodes(graph: SignedGraph, labels: Ints, restarts: int, rng: np.random.Generator, budget: Budget) -> None:
    rows, tiny, free = weighted_arcs(graph), smallest_gain(graph), no_penalty(graph.n)
    start, neighbour, _ = rows
    order = rng.permutation(graph.n)
    for _ in range(restarts):
        patch = rng.random(graph.n) < 0.5 / graph.n ** rng.random()
        for _ in range(rng.integers(3)):
            patch[neighbour[np.repeat(patch, np.diff(start))]] = True
        other = labels ^ patch
        move_nodes(rows, *free, other, 2, True, order, 0.0, 4, tiny, int(rng.integers(1 << 47)))
        graft(rows, *free, labels, other, 2, tiny)
        if budget.over():
            return
