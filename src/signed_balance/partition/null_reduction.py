"""Shrinking random networks before they are searched.

Most edges of a real network lie in dense groups, such as the members of one alliance. A draw scatters a few negative
edges among them, which are far too few to split such a group. So nodes with little negative weight that share most of
their neighbours are searched as one, by `contract_dense_groups`. The search is a heuristic either way, and its value is
still that of a partition of the whole network.

Most other nodes then go by two rules of search/reduce.py, which keep the minimum: a node follows an edge that is as
heavy as all its others, and with free clusters one without friends stays alone. Here they serve many draws at once.

See search/kernels.py for the rules of a file with a kernel.
"""

from typing import NamedTuple

import numpy as np

from signed_balance.compiled import kernel
from signed_balance.graph import Floats, Ints, SignedGraph, arcs, frustrated, reweighted

_SHARED, _LEAST_SHARED = 0.5, 8  # of the busier end's neighbours, and in number, for an edge to lie in a dense group
_CALM = 0.25  # a calm node's negative weight, as a share of its positive weight
_MOST_WORK = 200_000_000  # arcs read to find the dense groups; the edges not reached by then count as outside them
_WORTH_ANOTHER_PASS = 0.97  # of the nodes, left after the last


class Draws(NamedTuple):
    """Many random networks, held as one `graph`.

    Each node belongs to a `draw`. `certain` is the imbalance that each draw has on top of that of its edges here.
    """

    graph: SignedGraph
    draw: Ints
    certain: Floats

    def imbalances(self, labels: Ints) -> Floats:
        cost = np.abs(self.graph.w) * frustrated(self.graph, labels)
        return self.certain + np.bincount(self.draw[self.graph.u], cost, len(self.certain))


def embedded_edges(graph: SignedGraph) -> Ints:
    """Return the edges in dense groups, whose ends share many neighbours. They are the same in every draw."""
    return np.flatnonzero(_embedded(arcs(graph), graph.m))


def contract_dense_groups(graph: SignedGraph, embedded: Ints, weights: Floats) -> Draws:
    """Contract the nodes of a dense group whose negative weight is at most a quarter of their positive weight.

    Such nodes are *calm*, and are joined along the positive edges among `embedded`. Each row of `weights` is one draw.
    """
    first, certain = np.arange(len(weights))[:, None] * graph.n, np.zeros(len(weights))
    parent = _calm_parents(graph.n, graph.u, graph.v, embedded, weights)
    edges = (first + graph.u).ravel(), (first + graph.v).ravel(), weights.ravel()
    draw = np.repeat(np.arange(len(weights)), graph.n)
    return _draws(*_contract(*edges, draw, parent, np.ones(len(draw)), certain), certain)


def reduced(draws: Draws, k: int | None) -> Draws:
    """Shrink the draws by rules that keep each one's minimum imbalance. `k` is 2 or None."""
    while draws.graph.m:
        graph, w, certain = draws.graph, draws.graph.w.copy(), draws.certain.copy()
        parent, side = _follow_heaviest(graph.n, graph.u, graph.v, w, k == 2)
        draws = _draws(*_contract(graph.u, graph.v, w, draws.draw, parent, side, certain), certain)
        if draws.graph.n > _WORTH_ANOTHER_PASS * graph.n:
            break
    return draws


def _draws(u: Ints, v: Ints, w: Floats, draw: Ints, certain: Floats) -> Draws:
    return Draws(reweighted(SignedGraph(range(len(draw)), u, v, w), w), draw, certain)


@kernel()
def _embedded(graph: tuple[Ints, Ints, Ints], m: int) -> Ints:
    start, neighbour, edge = graph
    inside, mark, work = np.zeros(m, np.int64), np.zeros(len(start), np.int64), 0
    for i in range(len(start) - 1):
        for a in range(start[i], start[i + 1]):
            mark[neighbour[a]] = i + 1
        for a in range(start[i], start[i + 1]):
            j, shared = neighbour[a], 0
            if j > i and work < _MOST_WORK:
                for b in range(start[j], start[j + 1]):
                    shared += mark[neighbour[b]] == i + 1
                work += start[j + 1] - start[j]
                busier = max(start[i + 1] - start[i], start[j + 1] - start[j])
                inside[edge[a]] = shared >= max(_LEAST_SHARED, _SHARED * busier)
    return inside


@kernel()
def _calm_parents(n: int, u: Ints, v: Ints, embedded: Ints, weights: Floats) -> Ints:
    parent, slack = np.zeros(len(weights) * n, np.int64), np.zeros(len(weights) * n)
    for i in range(len(parent)):
        parent[i] = i
    for d in range(len(weights)):
        for e in range(len(u)):
            part = min(_CALM * weights[d, e], weights[d, e])
            slack[d * n + u[e]] += part
            slack[d * n + v[e]] += part
        for e in embedded:
            i, j = d * n + u[e], d * n + v[e]
            a, b = parent[i], parent[j]
            if a != b and weights[d, e] > 0 and slack[i] >= 0 and slack[j] >= 0:
                while parent[a] != a:
                    a = parent[a]
                while parent[b] != b:
                    b = parent[b]
                parent[a] = parent[b] = parent[i] = parent[j] = min(a, b)
    return parent


@kernel()
def _follow_heaviest(n: int, u: Ints, v: Ints, w: Floats, two_sides: bool) -> tuple[Ints, Floats]:
    """Each node's parent, and its side against the parent's. The edges of a node that is best alone become 0."""
    parent, side = np.zeros(n, np.int64), np.zeros(n)
    total, most, heaviest = np.zeros(n), np.zeros(n), np.zeros(n, np.int64)
    for e in range(len(w)):
        size = abs(w[e]) if two_sides else w[e]
        for i in (u[e], v[e]):
            total[i] += abs(w[e])
            if size >= most[i]:  # of equal edges the last, so that parents form no cycle
                most[i], heaviest[i] = size, e
    for i in range(n):
        parent[i], side[i] = i, 1.0
        if most[i] > 0 and 2 * most[i] >= total[i]:
            j = u[heaviest[i]] + v[heaviest[i]] - i
            if j > i or parent[j] != i:
                parent[i], side[i] = j, 1.0 if w[heaviest[i]] > 0 else -1.0
    for e in range(len(w)):
        if most[u[e]] == 0 or most[v[e]] == 0:
            w[e] = 0.0
    return parent, side


@kernel()
def _contract(
    u: Ints, v: Ints, w: Floats, draw: Ints, parent: Ints, side: Floats, certain: Floats
) -> tuple[Ints, Ints, Floats, Ints]:
    """Make each tree of parents one node, and leave out those with no edge. What that frustrates goes to `certain`."""
    n, m = len(draw), len(w)
    for i in range(n):
        while parent[parent[i]] != parent[i]:
            at = i
            while parent[parent[at]] != parent[at]:  # halve the path
                side[at] *= side[parent[at]]
                parent[at] = parent[parent[at]]
                at = parent[at]
    # List the edges between trees by their lower end, and add up those with the same upper one.
    first, after, number = np.zeros(n, np.int64), np.zeros(m, np.int64), np.zeros(n, np.int64)
    for e in range(m):
        a, b = parent[u[e]], parent[v[e]]
        if a == b:
            certain[draw[a]] += max(-w[e] * side[u[e]] * side[v[e]], 0.0)
        elif w[e] != 0:
            after[e], first[min(a, b)] = first[min(a, b)], e + 1
            number[a] = number[b] = 1
    new_draw, nodes = np.zeros(n, np.int64), 0
    for i in range(n):
        if number[i]:
            number[i], new_draw[nodes] = nodes, draw[i]
            nodes += 1
    new_u, new_v, new_w = np.empty(m, np.int64), np.empty(m, np.int64), np.empty(m)
    place, used = np.zeros(n, np.int64), 0
    for low in range(n):
        begin, e = used, first[low] - 1
        while e >= 0:
            high, weight = parent[u[e]] + parent[v[e]] - low, w[e] * side[u[e]] * side[v[e]]
            if place[high] <= begin:
                new_u[used], new_v[used], new_w[used] = number[low], number[high], 0.0
                used += 1
                place[high] = used
            so_far = new_w[place[high] - 1]
            if (so_far < 0) != (weight < 0):
                certain[draw[low]] += min(abs(so_far), abs(weight))
            new_w[place[high] - 1] = so_far + weight
            e = after[e] - 1
    return new_u[:used], new_v[:used], new_w[:used], new_draw[:nodes]
