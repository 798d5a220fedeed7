"""Star inequalities, which close most of the gap that cycles leave when clusters are free.

Let a hub reach t mutual enemies by positive paths. If j of the paths are uncut, those j enemies share its
cluster, and at least j − 1 edges between them are frustrated. So the paths and the edges between the enemies
hold at least t − 1 frustrations. For t = 2 that is an unbalanced cycle; for direct ties, it is the
2-partition inequality of Grötschel and Wakabayashi.
"""

from itertools import combinations

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import dijkstra

from signed_balance.bounds.packing import Cuts, joined
from signed_balance.graph import Floats, SignedGraph, induced

_MAX_NODES = 700  # the search is dense in the nodes
_BLOCK = 200  # nodes searched at a time in a larger graph
_ROUNDING = 1e-6  # in y
_LEAST_LENGTH = 1e-9  # scipy takes an edge of length 0 for no edge
_NOISES = (0.05, 0.3, 1.0)  # on the greedy choice: one nearly greedy star for each hub, and two others
_LEAST_GAIN, _LEAST_VIOLATION = 1e-3, 0.01  # less is not worth a longer row, or a new one


def violated_stars(graph: SignedGraph, y: Floats, rng: np.random.Generator) -> Cuts:
    """A large graph is searched in blocks of consecutive nodes. In a temporal one, those are successive slices."""
    if graph.n <= _MAX_NODES:
        return _stars(graph, y, rng)
    block, found = (np.arange(graph.n) + rng.integers(_BLOCK)) // _BLOCK, []
    fractional = (y > _ROUNDING) & (y < 1 - _ROUNDING)  # whole values violate no star unless they violate a cycle
    for b in np.unique(block[graph.u[fractional & (block[graph.u] == block[graph.v])]]):
        edges = np.flatnonzero((block[graph.u] == b) & (block[graph.v] == b))
        cuts = _stars(induced(graph, block == b), y[edges], rng)
        found.append(cuts._replace(edge=edges[cuts.edge]))
    return joined(found)


def _stars(graph: SignedGraph, y: Floats, rng: np.random.Generator) -> Cuts:
    """For every hub at once, add greedily the enemy that adds most to the violation."""
    n, positive = graph.n, graph.w > 0
    edge, cost = np.zeros((n, n), np.int64), np.full((n, n), np.inf)
    for a, b in ((graph.u, graph.v), (graph.v, graph.u)):
        edge[a, b] = np.arange(graph.m)
        cost[a[~positive], b[~positive]] = y[~positive]
    ends = graph.u[positive].astype(np.int32), graph.v[positive].astype(np.int32)  # as scipy before 1.15 needs them
    lengths = csr_array((y[positive] + _LEAST_LENGTH, ends), shape=(n, n))
    distance, before = dijkstra(lengths, directed=False, return_predecessors=True, limit=1)
    hubs, found = np.arange(n), {}
    for noise in _NOISES:
        gain, violation = 1 - distance, np.full(n, -1.0)
        enemies: list[list[int]] = [[] for _ in hubs]
        gain[distance < _ROUNDING] = -np.inf  # an enemy that is with the hub already leaves only cycles
        while (alive := np.flatnonzero(gain.max(axis=1) > _LEAST_GAIN)).size:
            usable = gain[alive] > _LEAST_GAIN
            pick = np.where(usable, gain[alive] + noise * rng.random(usable.shape), -1).argmax(axis=1)
            violation[alive] += gain[alive, pick]
            gain[alive] -= cost[pick]
            for hub, enemy in zip(alive.tolist(), pick.tolist(), strict=True):
                enemies[hub].append(enemy)
        for hub in np.flatnonzero(violation > _LEAST_VIOLATION).tolist():
            edges = [edge[a, b] for a, b in combinations(enemies[hub], 2)]
            for node in enemies[hub]:
                while node != hub:
                    edges.append(edge[node, before[hub, node]])
                    node = before[hub, node]
            found[tuple(sorted(edges))] = len(enemies[hub]) - 1
    start = np.cumsum([0, *map(len, found)])
    return Cuts(start, np.array([e for edges in found for e in edges], np.int64), np.array(list(found.values()), float))
