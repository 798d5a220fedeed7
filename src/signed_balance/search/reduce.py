"""Reductions that shrink a graph and keep its minimum imbalance."""

from dataclasses import dataclass
from itertools import chain, pairwise

import numpy as np

from signed_balance.budget import Budget
from signed_balance.graph import Ints, Mask, SignedGraph, components, sum_at_nodes, weighted_arcs

_BETWEEN_LOOKS = 1024  # nodes between two looks at the budget
_MANY = 0.25  # of the nodes; if so many may go, nearly all are touched, and reading them at once is quicker
_NEARLY_HALF = 0.4999  # with room for the rounding of a sum


@dataclass
class Reduction:
    """A reduced graph, with what is needed to lift its partitions to the original.

    The original's minimum is the minimum of `graph` plus `offset`. Removed nodes stay, without edges.
    """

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
    edges, offset, may_go = _Edges(graph), 0.0, _may_go(graph, k).tolist()
    if sum(may_go) > _MANY * graph.n:
        edges.hold_all()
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
        if not (may_go[node] or node in edges) or not (own := edges[node]):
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
    return Reduction(edges.to_graph(), offset, removed, k)


def _may_go(graph: SignedGraph, k: int | None) -> Mask:
    """Mark all the nodes to which a rule applies at the start, and perhaps some more."""
    start, _, weight = weighted_arcs(graph)
    degree, heaviest = np.diff(start), np.zeros(graph.n)
    heaviest[degree > 0] = np.maximum.reduceat(np.abs(weight) if k == 2 else weight, start[:-1][degree > 0])
    return (heaviest >= _NEARLY_HALF * sum_at_nodes(graph, np.abs(graph.w))) | (heaviest < 0) | (degree == 3)


class _Edges(dict[int, dict[int, float]]):
    """Node → neighbour → weight. It holds only the nodes that were asked for, which in a dense graph are few."""

    def __init__(self, graph: SignedGraph) -> None:
        self.nodes = graph.nodes
        self.start, self.neighbour, self.weight = weighted_arcs(graph)

    def hold_all(self) -> None:
        start, neighbour, weight = self.start.tolist(), self.neighbour.tolist(), self.weight.tolist()
        self.update(enumerate(dict(zip(neighbour[a:b], weight[a:b], strict=True)) for a, b in pairwise(start)))

    def __missing__(self, node: int) -> dict[int, float]:
        own = slice(self.start[node], self.start[node + 1])
        self[node] = dict(zip(self.neighbour[own].tolist(), self.weight[own].tolist(), strict=True))
        return self[node]

    def to_graph(self) -> SignedGraph:
        held = np.fromiter(self, np.int64)
        tail = np.repeat(np.arange(len(self.nodes)), np.diff(self.start))
        as_before = np.isin(tail, held, invert=True)
        u = np.append(tail[as_before], np.repeat(held, np.fromiter(map(len, self.values()), np.int64)))
        v = np.append(self.neighbour[as_before], np.fromiter(chain.from_iterable(self.values()), np.int64))
        w = np.append(self.weight[as_before], [weight for own in self.values() for weight in own.values()])
        once = np.flatnonzero(u < v)
        once = once[np.argsort(u[once], kind="stable")]
        return SignedGraph(self.nodes, u[once], v[once], w[once])


def independent_parts(graph: SignedGraph, k: int | None) -> Ints:
    """Label the parts that can be solved separately. With free clusters, negative edges between them cost nothing."""
    return components(graph, graph.w > 0 if k is None else None)
