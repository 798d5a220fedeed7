"""How firmly each node is held in its cluster."""

from __future__ import annotations

import math
from collections.abc import Hashable
from typing import TYPE_CHECKING

import numpy as np

from signed_balance.budget import Budget
from signed_balance.graph import (
    Ints,
    SignedGraph,
    arcs_or_edges,
    components,
    strengths,
    ties_per_edge,
    weighted_arcs,
)
from signed_balance.partition.forced_pairs import ForcedPairs
from signed_balance.result import Partition

if TYPE_CHECKING:
    import pandas as pd

_MISSES = 3  # proofs that may reach their limit before the rest, which are no easier, are given up


def margins_of(best: Partition, k: int | None, gamma: float, seed: int, budget: Budget) -> pd.DataFrame:
    """Compute the table of the public `margins`, for a given optimum."""
    import pandas as pd

    graph, anchor = best.graph, _anchors(best.graph, best.labels)
    first, neighbour, weight = weighted_arcs(arcs_or_edges(graph))
    margin, proved = np.full(graph.n, math.nan), np.zeros(graph.n, bool)
    parts, misses = ForcedPairs(best, k, gamma, seed, budget) if best.proved else None, 0
    for i in range(graph.n):
        own = slice(first[i], first[i + 1])
        friends = np.unique(neighbour[own][weight[own] > 0]).tolist()
        if anchor[i] < 0 and not friends:
            proved[i] = best.proved
        elif parts and misses < _MISSES and not budget.over():
            budget.status = f"the margin of node {i + 1} of {graph.n}"
            if anchor[i] >= 0:
                budget.renewed()
                margin[i] = parts.extra(i, anchor[i], together=False)
            else:
                anchor[i], margin[i] = _cheapest_to_join(parts, i, friends)
            proved[i] = not math.isnan(margin[i])
            misses += not proved[i]
    anchors = pd.Series([graph.nodes[j] if j >= 0 else None for j in anchor], dtype=object)
    return best.to_frame().assign(anchor=anchors, margin=margin * ties_per_edge(graph), proved=proved)


def anchor_of(best: Partition, node: Hashable, k: int | None, gamma: float, budget: Budget) -> Hashable | None:
    """Return one node's anchor, as `margins` defines it, or None if it has none."""
    graph, i = best.graph, best.graph.nodes.index(node)
    anchor = _anchors(graph, best.labels)[i]
    if anchor < 0 and best.proved:
        friends = np.flatnonzero(graph.adjacency()[[i]].toarray()[0] > 0).tolist()
        anchor = _cheapest_to_join(ForcedPairs(best, k, gamma, 0, budget), i, friends)[0]
    return graph.nodes[anchor] if anchor >= 0 else None


def _anchors(graph: SignedGraph, labels: Ints) -> list[int]:
    """Return each node's anchor: the strongest other member of its cluster in its component, or -1."""
    fellows: dict[tuple[int, int], list[int]] = {}
    keys = list(zip(components(graph).tolist(), labels.tolist(), strict=True))
    for i in np.argsort(-strengths(graph), kind="stable").tolist():
        fellows.setdefault(keys[i], []).append(i)
    return [next((j for j in fellows[key][:2] if j != i), -1) for i, key in enumerate(keys)]


def _cheapest_to_join(parts: ForcedPairs, i: int, friends: list[int]) -> tuple[int, float]:
    chosen, least = -1, math.inf
    for j in friends:
        parts.budget.renewed()
        if math.isnan(cost := parts.extra(i, j, together=True, beyond=least)):
            return -1, math.nan
        if cost < least * (1 - 1e-9):
            chosen, least = j, cost
    return chosen, least
