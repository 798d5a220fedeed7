"""The change of imbalance from one network and its weak optimum to the next, split into its causes."""

import math
from collections.abc import Hashable
from typing import NamedTuple

import numpy as np

from signed_balance.budget import Budget
from signed_balance.exact.solver import prove
from signed_balance.graph import Ints, SignedGraph, connected_clusters, contracted, cost_between, frustrated, summed
from signed_balance.result import Partition

Pair = frozenset[Hashable]


class Change(NamedTuple):
    """The three parts of a change in imbalance.

    The new imbalance is the old one, plus `added`, less `removed`, less `realigned`.
    """

    added: float
    removed: float
    realigned: float
    proved: bool


def change_between(before: Partition, after: Partition, seed: int, budget: Budget) -> Change:
    """Split the change in imbalance between two partitioned networks into its three parts.

    The first two are what the ties did under the old blocs, and the third is what new blocs then gained.
    """
    held, placed = _old_blocs(before, after.graph, seed, budget)
    old, new = _frustrated_weights(before.graph, before.labels), _frustrated_weights(after.graph, held)
    rises = [new.get(pair, 0.0) - old.get(pair, 0.0) for pair in {*old, *new}]
    return Change(
        added=math.fsum(rise for rise in rises if rise > 0),
        removed=math.fsum(-rise for rise in rises if rise < 0),
        realigned=cost_between(after.graph, held, after.labels),
        proved=placed and before.proved and after.proved,
    )


def pairs_of(graph: SignedGraph) -> list[Pair]:
    """List each edge as the set of its ends' names, which stay the same from one network to the next."""
    return [
        frozenset((graph.nodes[u], graph.nodes[v])) for u, v in zip(graph.u.tolist(), graph.v.tolist(), strict=True)
    ]


def _frustrated_weights(graph: SignedGraph, labels: Ints) -> dict[Pair, float]:
    against = frustrated(graph, labels)
    frustrated_part = SignedGraph(graph.nodes, graph.u[against], graph.v[against], graph.w[against])
    return dict(zip(pairs_of(frustrated_part), np.abs(frustrated_part.w).tolist(), strict=True))


def _old_blocs(before: Partition, graph: SignedGraph, seed: int, budget: Budget) -> tuple[Ints, bool]:
    """Carry the old clusters over to the new network, and place its new nodes at the least cost.

    Returns the labels, and whether that placement is proved.

    Each old cluster is shrunk to one node, and those that new nodes could link repel each other too much to be joined.
    """
    old, first_new = before.membership, before.graph.n
    labels = np.array([old.get(node, first_new + i) for i, node in enumerate(graph.nodes)], np.int64)
    numbers, group = np.unique(labels, return_inverse=True)
    shrunk, is_new = contracted(graph, group), numbers >= first_new
    open_ = is_new[shrunk.u] | is_new[shrunk.v]
    u, v, w = shrunk.u[open_], shrunk.v[open_], shrunk.w[open_]
    if not (w > 0).any():
        return group, True
    linked_to_new = np.setdiff1d(np.append(u[w > 0], v[w > 0]), np.flatnonzero(is_new))
    first, second = (linked_to_new[side] for side in np.triu_indices(len(linked_to_new), 1))
    heavy = np.full(len(first), -2 * math.fsum(w[w > 0].tolist()))  # all alone, only the positive edges are frustrated
    problem = summed(shrunk.nodes, np.append(u, first), np.append(v, second), np.append(w, heavy))
    found, gap = prove(problem, None, np.arange(problem.n), seed, budget)
    return connected_clusters(problem, found)[group], gap == 0
