"""Trying all partitions of a small graph, but for those that a bound rules out.

Nodes are placed one by one, the strongest first. A partial partition costs at least what is frustrated among the placed
nodes, plus each other node's ties to them in its best cluster, plus the optimum of the other nodes among themselves.
That last term is known because the problem is first solved for the last two nodes, then for the last three, and so on:
the Russian doll search of Verfaillie, Lemaître and Schiex (1996). On the few nodes that the reductions mostly leave, it
ends before a linear program would have started.

See search/kernels.py for the rules of a file with a kernel.
"""

import numpy as np

from signed_balance.bounds.units import TOLERANCE
from signed_balance.compiled import kernel
from signed_balance.graph import Floats, Ints, SignedGraph, at_nodes, imbalance

MAX_NODES = 100  # beyond this it seldom ends within its steps


def enumerated(graph: SignedGraph, k: int | None, whole: bool, steps: int) -> Ints | None:
    """An optimum; or None if that takes too many steps, or if rounding may have hidden a better one."""
    n, magnitude = graph.n, np.abs(graph.w)
    if n > MAX_NODES:
        return None
    place = np.argsort(np.argsort(-at_nodes(graph, magnitude), kind="stable"))
    u, v, weight, best = place[graph.u], place[graph.v], np.zeros(n * n), np.zeros(n, np.int64)
    weight[u * n + v] = weight[v * n + u] = graph.w
    if not _solve(weight, k or n, steps, best):
        return None
    rounding = n * n * np.finfo(float).eps * magnitude.sum()  # a bound is a sum of fewer than n² terms
    return best[place] if whole or rounding <= TOLERANCE * imbalance(graph, best[place]) else None


@kernel()
def _solve(weight: Floats, k: int, steps: int, best: Ints) -> bool:
    """Fill in `best`, unless it takes more than `steps` looks at a node. Matrices are flat, with rows of n."""
    n = len(best)
    optimum = np.zeros(n + 1)  # of the nodes from i on
    pull = np.zeros(n * n)  # of cluster c on node j: the sum of its ties to the members
    undo = np.zeros(n * n)  # the pulls of i's cluster before i joined it
    most = np.zeros(n * n + n)  # when i is next to be placed: the strongest pull on j, with 0 for a free cluster
    bound = np.zeros(n + 1)  # when i is next to be placed
    opened = np.zeros(n + 1, np.int64)  # the clusters in use by then
    label = np.zeros(n + 1, np.int64)
    for first in range(n - 2, -1, -1):
        # The partition to beat is the last optimum, with this node added where it does best.
        least = np.inf
        for c in range(min(k, n - first)):
            value = optimum[first + 1]
            for j in range(first + 1, n):
                if (best[j] == c) == (weight[first * n + j] < 0):
                    value += abs(weight[first * n + j])
            if value < least:
                least, best[first] = value, c
        optimum[first] = bound[first] = optimum[first + 1]
        i, label[first] = first, -1
        while i >= first:
            row, c = i * n, label[i]
            if c >= 0:
                for j in range(i + 1, n):
                    pull[c * n + j] = undo[row + j]
            c += 1
            choices, so_far = min(opened[i] + 1, k), bound[i] - optimum[i] + optimum[i + 1] + most[row + i]
            while c < choices and so_far - pull[c * n + i] >= least:
                c += 1
            if c == choices:
                i -= 1
                continue
            steps -= n - i
            if steps < 0:
                return False
            label[i], clusters, value = c, max(opened[i], c + 1), so_far - pull[c * n + i]
            last_opened = opened[i] < clusters == k
            for j in range(i + 1, n):
                w, before, strongest = weight[row + j], pull[c * n + j], most[row + j]
                undo[row + j], pull[c * n + j] = before, before + w
                if last_opened or (w < 0 and before >= strongest):
                    strongest = 0.0 if clusters < k else -np.inf
                    for other in range(clusters):
                        strongest = max(strongest, pull[other * n + j])
                most[row + n + j] = strongest = max(strongest, before + w)
                value += max(w, 0.0) + most[row + j] - strongest
            if value >= least:
                continue
            if i < n - 1:
                i += 1
                bound[i], opened[i], label[i] = value, clusters, -1
                continue
            least = value
            for j in range(first, n):
                best[j] = label[j]
        optimum[first] = least
    return True
