"""Reductions that shrink a graph and keep its minimum imbalance."""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from itertools import chain, pairwise

import numpy as np

from signed_balance.budget import Budget
from signed_balance.graph import Ints, SignedGraph, components, weighted_arcs

_BETWEEN_LOOKS = 1024  # nodes between two looks at the budget


@dataclass
class Reduction:
    """The original's minimum is the minimum of `graph` plus `offset`. Removed nodes stay, without edges."""

    graph: SignedGraph
    offset: float
    removed: list[tuple[int, dict[int, float]]]  # each node with its edges at the time
    k: int | None

    def lift(self, labels: Ints) -> Ints:
        """Place the removed nodes, last first, where each does best."""
        label = labels.tolist()
        spare = max(label, default=0) + 1
        for node, edges in reversed(self.removed):
            choices = [spare] if self.k is None else range(min(self.k, len(edges) + 1))
            pull = dict.fromkeys(choices, 0.0)
            for other, weight in edges.items():
                pull[label[other]] = pull.get(label[other], 0.0) + weight
            label[node] = max(pull, key=pull.__getitem__)
            spare += 1
        return np.array(label, np.int64)


def reduce(graph: SignedGraph, k: int | None, budget: Budget) -> Reduction:
    """Remove nodes until no rule applies.

    - An edge as heavy as all others at its node is satisfied by some optimum: contract it. With more than
      two clusters this holds for positive edges only.
    - Two clusters: a node with three edges is replaced by a triangle on its neighbours.
    - More: a node without positive edges goes if a cluster is sure to be free of its enemies.
    """
    edges, offset = _as_dicts(graph), 0.0
    removed: list[tuple[int, dict[int, float]]] = []
    waiting = set(range(graph.n))

    def add(i: int, j: int, weight: float) -> float:
        """Add to an edge, and return the imbalance that opposite signs make certain."""
        old = edges[i].pop(j, 0.0)
        edges[j].pop(i, None)
        if old + weight:
            edges[i][j] = edges[j][i] = old + weight
        return min(abs(old), abs(weight)) if old * weight < 0 else 0.0

    steps = 0
    while waiting and not (steps % _BETWEEN_LOOKS == 0 and budget.over()):
        steps += 1
        node = waiting.pop()
        own = edges[node]
        if not own:
            continue
        weight = max(own.values(), key=abs) if k == 2 else max(own.values())
        if 2 * (abs(weight) if k == 2 else weight) >= sum(map(abs, own.values())):
            heaviest = next(j for j, w in own.items() if w == weight)
            new = [(heaviest, j, w if weight > 0 else -w) for j, w in own.items() if j != heaviest]
        elif k == 2 and len(own) == 3:
            # No edge outweighs the other two, so the node sides with the majority of its three edges.
            (a, x), (b, y), (c, z) = own.items()
            half = (abs(x) + abs(y) + abs(z)) / 2
            sides = ((a, b, x * y, z), (a, c, x * z, y), (b, c, y * z, x))
            new = [(i, j, (half - abs(far)) * (1 if sign > 0 else -1)) for i, j, sign, far in sides]
        elif k != 2 and weight < 0 and (k is None or len(own) < k):
            new = []
        else:
            continue
        removed.append((node, own))
        edges[node] = {}
        for j in own:
            del edges[j][node]
        offset += sum(add(*edge) for edge in new)
        waiting.update(own)
    return Reduction(_from_dicts(graph.nodes, edges), offset, removed, k)


def _as_dicts(graph: SignedGraph) -> list[dict[int, float]]:
    """For each node, neighbour → weight."""
    start, neighbour, weight = (part.tolist() for part in weighted_arcs(graph))
    return [dict(zip(neighbour[a:b], weight[a:b], strict=True)) for a, b in pairwise(start)]


def _from_dicts(nodes: Sequence[Hashable], edges: list[dict[int, float]]) -> SignedGraph:
    u = np.repeat(np.arange(len(edges)), [len(own) for own in edges])
    v = np.fromiter(chain.from_iterable(edges), np.int64)
    w = np.fromiter(chain.from_iterable(own.values() for own in edges), np.float64)
    return SignedGraph(nodes, u[u < v], v[u < v], w[u < v])


def independent_parts(graph: SignedGraph, k: int | None) -> Ints:
    """Groups that can be solved apart. With free clusters, negative edges between them cost nothing."""
    return components(graph, graph.w > 0 if k is None else None)
