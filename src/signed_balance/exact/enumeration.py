"""Exhaustive search over the partitions of a small graph, pruned by a bound.

Nodes are placed one by one, the strongest first. A partial partition costs at least what is frustrated among the placed
nodes, plus each other node's ties to them in its best cluster, plus the optimum of the other nodes among themselves.
That last term is known because the problem is first solved for the last two nodes, then for the last three, and so on:
the Russian doll search of Verfaillie, Lemaître and Schiex (1996). On the few nodes that the reductions mostly leave, it
ends before a linear program would have started.

See search/kernels.py for the rules of a file with a kernel.
"""

import numpy as np

from signed_balance.compiled import kernel
from signed_balance.graph import Floats, Indices, Ints, SignedGraph, indices, sum_at_nodes

MAX_NODES = 100  # beyond this it seldom ends within its steps
STEPS = 1_000_000  # a few milliseconds, or what the first linear programs of such a graph would take


def enumerated(graph: SignedGraph, k: int | None, steps: int) -> Ints | None:
    """Find an optimum by enumeration. Return None if the graph is too large, or the steps run out."""
    n, magnitude = graph.n, np.abs(graph.w)
    if n > MAX_NODES:
        return None
    place = np.argsort(np.argsort(-sum_at_nodes(graph, magnitude), kind="stable"))
    u, v = np.minimum(place[graph.u], place[graph.v]), np.maximum(place[graph.u], place[graph.v])
    order, best = np.argsort(u, kind="stable"), np.zeros(n, np.int64)
    start = np.searchsorted(u[order], np.arange(n + 1))
    if not _solve(indices(start), indices(v[order]), graph.w[order], k or n, steps, best):
        return None
    return best[place]


@kernel()
def _solve(start: Indices, later: Indices, weight: Floats, k: int, steps: int, best: Ints) -> bool:
    """Fill in `best`, unless it takes more than `steps` looks at a node or an edge.

    Node i's ties to later nodes lie at start[i]:start[i + 1].
    """
    n = len(best)
    optimum = np.zeros(n + 1)  # of the nodes from i on
    pull = np.zeros(n * n)  # at j·n + c, of cluster c on node j: the sum of its ties to the members
    most = np.zeros(n)  # the strongest of the pulls on each node, with the 0 of an empty cluster
    old_pull, old_most = np.zeros(len(later)), np.zeros(len(later))  # to take a node out again, by its edges
    bound = np.zeros(n + 1)  # when i is next to be placed
    opened = np.zeros(n + 1, np.int64)  # the clusters in use by then
    label = np.zeros(n + 1, np.int64)
    for first in range(n - 2, -1, -1):
        # The partition to beat is the last optimum, with this node added where it does best.
        least = np.inf
        for c in range(min(k, n - first)):
            value = optimum[first + 1]
            for a in range(start[first], start[first + 1]):
                if (best[later[a]] == c) == (weight[a] < 0):
                    value += abs(weight[a])
            if value < least:
                least, best[first] = value, c
        optimum[first] = bound[first] = optimum[first + 1]
        i, label[first] = first, -1
        while i >= first:
            c = label[i]
            if c >= 0:
                for a in range(start[i], start[i + 1]):
                    pull[np.uint32(later[a] * n + c)], most[later[a]] = old_pull[a], old_most[a]
            c += 1
            choices, so_far = min(opened[i] + 1, k), bound[i] - optimum[i] + optimum[i + 1] + most[i]
            while c < choices and so_far - pull[i * n + c] >= least:
                c += 1
            if c == choices:
                i -= 1
                continue
            steps -= choices + start[i + 1] - start[i]
            if steps < 0:
                return False
            label[i], clusters, value = c, max(opened[i], c + 1), so_far - pull[i * n + c]
            for a in range(start[i], start[i + 1]):
                j, w = later[a], weight[a]
                before, strongest = pull[np.uint32(j * n + c)], most[j]
                old_pull[a], old_most[a], pull[np.uint32(j * n + c)] = before, strongest, before + w
                if w < 0 and before >= strongest and (before > 0 or clusters == k):
                    strongest = 0.0 if clusters < k else -np.inf
                    for other in range(j * n, j * n + clusters):
                        strongest = max(strongest, pull[other])
                most[j] = max(strongest, before + w)
                value += max(w, 0.0) + old_most[a] - most[j]
            if value >= least:
                continue
            if i < n - 1:
                i += 1
                bound[i], opened[i], label[i] = value, clusters, -1
                continue
            least = value
            for node in range(first, n):
                best[node] = label[node]
        optimum[first] = least
    return True
