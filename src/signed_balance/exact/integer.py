"""Integer programs, for when the cycle relaxation leaves a gap."""

import math
from typing import Any

import highspy
import numpy as np

from signed_balance.budget import Budget
from signed_balance.exact.packing import Cuts
from signed_balance.exact.relaxation import add_cuts, add_rows, new_highs, run
from signed_balance.exact.units import COMFORTABLE
from signed_balance.graph import Floats, Ints, SignedGraph, arcs, components, frustrated, imbalance

# What branch and bound costs of the work limit.
ROUNDS_TO_START = 50
_NODES_PER_ROUND = 100
MAX_ROWS = 2_000_000  # a larger model takes gigabytes, and would never be solved


def solve_integer(
    graph: SignedGraph, k: int | None, cuts: Cuts, labels: Ints, enough: float, budget: Budget
) -> tuple[float, Floats, Ints]:
    """Branch and bound from `labels`. Returns a lower bound, the frustrated edges chosen, and a partition.

    The first columns are one per edge, 1 if frustrated. For a given k, columns for the nodes' clusters make
    the model complete. With free clusters only `cuts` constrain it, so the answer may violate others.
    """
    # HiGHS's tolerances are absolute, so the value in hand must not be small, nor any cost far above it.
    value = imbalance(graph, labels)
    scale = 2.0 ** max(math.ceil(math.log2(COMFORTABLE / 2 / value)), 0)
    highs = new_highs()
    highs.addVars(graph.m, np.zeros(graph.m), np.ones(graph.m))
    highs.changeColsCost(graph.m, np.arange(graph.m, dtype=np.int32), scale * np.abs(graph.w).clip(max=2 * value))
    add_cuts(highs, cuts)
    start = frustrated(graph, labels).astype(np.float64)
    if k is not None:
        add_nodes = _add_sides(highs, graph, labels) if k == 2 else _add_clusters(highs, graph, labels, k)
        start = np.concatenate([start, add_nodes])
    columns = np.arange(len(start), dtype=np.int32)
    highs.changeColsIntegrality(len(start), columns, np.ones(len(start), np.uint8))
    highs.setSolution(len(start), columns, start)
    highs.setOptionValue("mip_rel_gap", 0.0)
    highs.setOptionValue("mip_heuristic_effort", 0.0)  # the local search does that job better
    for heuristic in ("rins", "rens", "root_reduced_cost", "feasibility_jump"):
        highs.setOptionValue(f"mip_heuristic_run_{heuristic}", False)
    nodes_per_round = _NODES_PER_ROUND / budget.cost_factor(graph.m)
    if budget.work < math.inf:
        highs.setOptionValue("mip_max_nodes", int(min((budget.work + 1) * nodes_per_round, 2**31 - 1)))

    def stop_if_done(event: Any) -> None:
        if event.data_out.mip_dual_bound >= scale * enough or budget.over():
            event.interrupt()

    highs.cbMipInterrupt.subscribe(stop_if_done)
    run(highs, budget.seconds_left())
    info, solution = highs.getInfo(), highs.getSolution()
    budget.work -= max(info.mip_node_count, 0) // nodes_per_round
    bound = info.mip_dual_bound / scale if info.valid and math.isfinite(info.mip_dual_bound) else 0.0
    x = np.rint(solution.col_value) if solution.value_valid else start
    y, x = x[: graph.m], x[graph.m :]
    if k is None:
        return bound, y, components(graph, (graph.w > 0) & (y == 0))
    return bound, y, x.astype(np.int64) if k == 2 else x.reshape(graph.n, k).argmax(axis=1)


def _add_triples(highs: highspy.Highs, least: Floats, columns: list[Ints], values: list[Floats]) -> None:
    start = np.arange(len(least) + 1) * 3
    add_rows(highs, least, start, np.column_stack(columns).ravel(), np.column_stack(values).ravel())


def _add_sides(highs: highspy.Highs, graph: SignedGraph, labels: Ints) -> Floats:
    """Add a 0/1 column for each node's side, with the busiest node fixed. Return their values for `labels`."""
    hub = int(np.diff(arcs(graph)[0]).argmax())
    highs.addVars(graph.n, np.zeros(graph.n), (np.arange(graph.n) != hub).astype(np.float64))
    sign, one = np.sign(graph.w), np.ones(graph.m)
    columns = [np.arange(graph.m), graph.m + graph.u, graph.m + graph.v]
    for side in (1, -1):  # y ≥ ±(x_u − x_v) on a positive edge, y ≥ ±(x_u + x_v − 1) on a negative one
        _add_triples(highs, side * (sign < 0) * one, columns, [one, side * one, -side * sign])
    return (labels != labels[hub]).astype(np.float64)


def _add_clusters(highs: highspy.Highs, graph: SignedGraph, labels: Ints, k: int) -> Floats:
    """Add a 0/1 column for each node and cluster, and return their values for `labels`.

    To break symmetry, the j-th node in `order` may use the first j clusters only.
    """
    order = _enemies_first(graph, k)
    allowed = np.ones((graph.n, k))
    allowed[order] = np.tri(len(order), k)
    highs.addVars(graph.n * k, np.zeros(graph.n * k), allowed.ravel())
    start, cells = np.arange(graph.n + 1) * k, graph.m + np.arange(graph.n * k)
    for side in (1.0, -1.0):
        add_rows(highs, np.full(graph.n, side), start, cells, np.full(graph.n * k, side))
    sign, one = np.sign(graph.w), np.ones(graph.m)
    for c in range(k):  # y ≥ x_uc − x_vc on a positive edge, y ≥ x_uc + x_vc − 1 on a negative one
        columns = [np.arange(graph.m), graph.m + graph.u * k + c, graph.m + graph.v * k + c]
        _add_triples(highs, -one * (sign < 0), columns, [one, -one, sign])
    name = {old: new for new, old in enumerate(dict.fromkeys([*labels[order].tolist(), *labels.tolist()]))}
    return np.eye(k)[[name[old] for old in labels.tolist()]].ravel()


def _enemies_first(graph: SignedGraph, count: int) -> list[int]:
    """Pick nodes greedily that have negative edges to those picked before.

    Fixing these breaks the most symmetry.
    """
    start, neighbour, edge = arcs(graph)
    score = np.diff(start) / (graph.n + 1.0)
    order: list[int] = []
    for _ in range(min(count, graph.n)):
        order.append(int(score.argmax()))
        own = slice(start[order[-1]], start[order[-1] + 1])
        score[neighbour[own]] -= np.sign(graph.w[edge[own]])
        score[order[-1]] = -np.inf
    return order
