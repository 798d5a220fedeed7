"""Star inequalities, which close most of the gap that cycles leave when clusters are free.

Let a hub reach t mutual enemies by positive paths. If j of the paths are uncut, those j enemies share its
cluster, and at least j − 1 edges between them are frustrated. So the paths and the edges between the enemies
hold at least t − 1 frustrations. For t = 2 that is an unbalanced cycle; for direct ties, it is the
2-partition inequality of Grötschel and Wakabayashi.

See search/kernels.py for the rules of a file with a kernel.
"""

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import dijkstra

from signed_balance.compiled import kernel
from signed_balance.exact.packing import NO_CUTS, Cuts, joined
from signed_balance.graph import Floats, Ints, SignedGraph, induced

_MAX_NODES = 700  # the search is dense in the nodes
_BLOCK = 200  # nodes searched at a time in a larger graph
_ROUNDING = 1e-6  # in y
_LEAST_LENGTH = 1e-9  # scipy takes an edge of length 0 for no edge
_NOISES = (0.05, 0.3, 1.0)  # on the greedy choice: one nearly greedy star for each hub, and two others
_EDGES_PER_STAR = 500  # room, on average; stars that do not fit are left out
_LEAST_GAIN, _LEAST_VIOLATION = 1e-3, 0.01  # less is not worth a longer row, or a new one


def violated_stars(graph: SignedGraph, y: Floats, rng: np.random.Generator) -> Cuts:
    """Find star inequalities that y violates.

    A large graph is searched in blocks of consecutive nodes. In a temporal one, those are successive slices.
    """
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
    """A few stars at each hub. The same one may be found from several, and is kept once."""
    n, positive = graph.n, graph.w > 0
    # Any other hub is at distance 0 from one of these and has the same stars, or has none.
    leaving = positive & (y > _ROUNDING) & (y < 1 - _ROUNDING)
    hubs = np.unique(np.concatenate([graph.u[leaving], graph.v[leaving]]))
    if not len(hubs):
        return NO_CUTS
    edge, cost = np.zeros((n, n), np.int64), np.full((n, n), np.inf)
    for a, b in ((graph.u, graph.v), (graph.v, graph.u)):
        edge[a, b] = np.arange(graph.m)
        cost[a[~positive], b[~positive]] = y[~positive]
    ends = graph.u[positive].astype(np.int32), graph.v[positive].astype(np.int32)  # as scipy before 1.15 needs them
    lengths = csr_array((y[positive] + _LEAST_LENGTH, ends), shape=(n, n))
    distance, before = dijkstra(lengths, directed=False, indices=hubs, return_predecessors=True, limit=1)
    before, tags = before.astype(np.int64), rng.integers(1 << 48, size=graph.m)
    stars = joined(
        [Cuts(*_grow_stars(hubs, distance, before, edge, cost, noise * rng.random(2 * n))) for noise in _NOISES]
    )
    if not stars.number:
        return stars
    first = np.unique(np.add.reduceat(tags[stars.edge], stars.start[:-1]), return_index=True)[1]
    return stars.select(np.isin(np.arange(stars.number), first))


@kernel()
def _grow_stars(
    hubs: Ints, distance: Floats, before: Ints, edge: Ints, cost: Floats, noise: Floats
) -> tuple[Ints, Ints, Floats]:
    """For each hub, add greedily the enemy that adds most to the violation. Paths lead back by `before`."""
    n = len(cost)
    start, need, edges = np.zeros(n + 1, np.int64), np.zeros(n), np.empty(_EDGES_PER_STAR * n, np.int64)
    gain, near, enemies = np.zeros(n), np.zeros(n, np.int64), np.zeros(n, np.int64)
    stars = 0
    for h, hub in enumerate(hubs):
        candidates, size, violation = 0, 0, -1.0
        for j in range(n):
            # An enemy that is with the hub already leaves only cycles.
            if distance[h, j] >= _ROUNDING and 1 - distance[h, j] > _LEAST_GAIN:
                near[candidates], gain[j] = j, 1 - distance[h, j]
                candidates += 1
        while candidates:
            pick = near[0]
            for c in range(candidates):
                if gain[near[c]] + noise[hub + near[c]] > gain[pick] + noise[hub + pick]:
                    pick = near[c]
            enemies[size], violation, size = pick, violation + gain[pick], size + 1
            left = 0
            for c in range(candidates):
                j = near[c]
                gain[j] -= cost[pick, j]
                if gain[j] > _LEAST_GAIN:
                    near[left] = j
                    left += 1
            candidates = left
        used = start[stars]
        if violation <= _LEAST_VIOLATION:
            continue
        for a in range(size):
            if used + size + n > len(edges):
                used = -1
                break
            for b in range(a):
                edges[used] = edge[enemies[a], enemies[b]]
                used += 1
            node = enemies[a]
            while node != hub:
                edges[used] = edge[node, before[h, node]]
                node, used = before[h, node], used + 1
        if used > 0:
            need[stars], start[stars + 1] = size - 1, used
            stars += 1
    return start[: stars + 1], edges[: start[stars]], need[:stars]
