"""Shrinking a random network before it is searched.

Most edges of a real network lie in dense groups, such as the members of one alliance. A draw scatters a few negative
edges among them, which are far too few to split such a group. So nodes that are calm in a draw, and that share most
of their neighbours, are searched as one. The search is a heuristic either way, and its value is still that of a
partition of the whole network.

See search/kernels.py for the rules of a file with a kernel.
"""

import numpy as np

from signed_balance.compiled import kernel
from signed_balance.graph import Floats, Ints, SignedGraph, arcs, reweighted

_SHARED, _LEAST_SHARED = 0.5, 8  # of the busier end's neighbours, and in number, for an edge to lie in a dense group
_CALM = 0.25  # a calm node's negative weight, as a share of its positive weight
_MOST_WORK = 200_000_000  # arcs read to find the dense groups; the edges not reached by then count as outside them


def embedded_edges(graph: SignedGraph) -> Ints:
    """The edges that lie in dense groups. They are the same in every draw."""
    return np.flatnonzero(_embedded(arcs(graph), graph.m))


def calm_groups(graph: SignedGraph, embedded: Ints, weights: Floats) -> tuple[Ints, SignedGraph]:
    """For draws with a row of `weights` each: each one's nodes' groups, and one graph of all the groups."""
    group, groups, u, v, w = _merge(graph.n, graph.u, graph.v, embedded, weights)
    return group, reweighted(SignedGraph(range(groups), u, v, w), w)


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
def _merge(n: int, u: Ints, v: Ints, embedded: Ints, weights: Floats) -> tuple[Ints, int, Ints, Ints, Floats]:
    draws, m = weights.shape
    group, root, slack = np.zeros((draws, n), np.int64), np.zeros(n, np.int64), np.zeros(n)
    new_u, new_v, new_w = np.empty(draws * m, np.int64), np.empty(draws * m, np.int64), np.empty(draws * m)
    first, after, place = np.zeros(n, np.int64), np.zeros(m, np.int64), np.zeros(draws * n, np.int64)
    groups, used = 0, 0
    for d in range(draws):
        w, own, lowest = weights[d], group[d], groups
        for i in range(n):
            root[i], slack[i], first[i] = i, 0.0, 0
        for e in range(m):
            part = _CALM * w[e] if w[e] > 0 else w[e]
            slack[u[e]] += part
            slack[v[e]] += part
        for e in embedded:
            a, b = root[u[e]], root[v[e]]
            if a != b and w[e] > 0 and slack[u[e]] >= 0 and slack[v[e]] >= 0:
                while root[a] != a:
                    a = root[a]
                while root[b] != b:
                    b = root[b]
                root[a] = root[b] = root[u[e]] = root[v[e]] = min(a, b)
        for i in range(n):  # a node's root is never after it
            own[i] = groups if root[i] == i else own[root[i]]
            groups += root[i] == i
        # List the edges between groups by their lower end, and add up those with the same upper one.
        for e in range(m):
            if own[u[e]] != own[v[e]]:
                low = min(own[u[e]], own[v[e]]) - lowest
                after[e], first[low] = first[low], e + 1
        for low in range(lowest, groups):
            begin, e = used, first[low - lowest] - 1
            while e >= 0:
                high = own[u[e]] + own[v[e]] - low
                if place[high] <= begin:
                    new_u[used], new_v[used], new_w[used] = low, high, 0.0
                    used += 1
                    place[high] = used
                new_w[place[high] - 1] += w[e]
                e = after[e] - 1
    return group, groups, new_u[:used], new_v[:used], new_w[:used]
