"""Merging friends who have nearly the same ties to all others, as the members of one alliance do.

Let S be a set of mutual friends, and δ_i the sum of the absolute differences between i's ties outside S and those
of one chosen member. Take a partition that splits S, and move all of S to the cluster of a random member. What
the members have in common neither gains nor loses on average. Each pair that was split gains its weight w_ij, and
the differences lose at most (δ_i + δ_j) / |S| for it. So if |S|·w_ij > δ_i + δ_j for all pairs, no optimum splits
S, whatever the number of clusters. A merged node counts as its members, and its ties as their average.

See search/kernels.py for the rules of a file with a kernel.
"""

import numpy as np

from signed_balance.budget import Budget
from signed_balance.compiled import kernel
from signed_balance.graph import Floats, Ints, SignedGraph, contracted, weighted_arcs

_WORK = 400_000_000  # arcs read in one pass, which is under a second
_WORTH_ANOTHER_PASS = 0.97  # of the nodes, left after the last
_TAGS = 1 << 62  # so many that two sums of them agree only for twins. The sums may wrap around.


def merge_similar_nodes(graph: SignedGraph, budget: Budget) -> tuple[Ints, SignedGraph]:
    """Contract sets of similar nodes that no optimum splits.

    Returns each node's group, and the graph of the groups, which has the same optima.
    """
    group = np.arange(graph.n)
    while not budget.over():
        leader = _leaders(weighted_arcs(graph), np.bincount(group).astype(np.float64), _WORK)
        kept, number = np.unique(leader, return_inverse=True)
        before = graph.n
        if len(kept) < before:
            group, graph = number[group], contracted(graph, number)
        if graph.n >= _WORTH_ANOTHER_PASS * before:
            break
    return group, graph


def twins(graph: SignedGraph) -> Ints:
    """Find structurally equivalent nodes: for each, the first that it can swap with and leave the graph unchanged.

    They are matched by a random hash of their ties, and then compared.
    """
    u, v, rng = graph.u, graph.v, np.random.default_rng(0)
    sizes, size = np.unique(graph.w, return_inverse=True)
    of_node, of_edge = rng.integers(_TAGS, size=graph.n), rng.integers(_TAGS, size=len(sizes))[size]
    key = np.zeros(graph.n, np.int64)
    np.add.at(key, np.append(u, v), np.append(of_edge * of_node[v], of_edge * of_node[u]))
    _, first, which = np.unique(key, return_index=True, return_inverse=True)
    twin = first[which]
    tied = key[u] - of_edge * of_node[v] == key[v] - of_edge * of_node[u]  # alike but for their own edge
    np.minimum.at(twin, np.maximum(u, v)[tied], np.minimum(u, v)[tied])
    matrix = graph.adjacency()
    node, other = (matrix != matrix[twin]).nonzero()
    unlike = node[(other != node) & (other != twin[node])]
    twin[unlike] = unlike
    return twin


@kernel()
def _leaders(graph: tuple[Ints, Ints, Floats], mass: Floats, work: int) -> Ints:
    """Around each node in turn, gather its most similar friends, and keep the largest set that passes the test."""
    start, neighbour, weight = graph
    n = len(mass)
    leader = np.arange(n)
    taken = np.zeros(n, np.int64)
    row = np.zeros(n)
    difference = np.zeros(n)
    inside = np.zeros(n, np.int64)
    friends = np.zeros(n, np.int64)
    needs = np.zeros(n)
    members = np.zeros(n, np.int64)
    for i in range(n):
        if taken[i] or work < 0:
            continue
        length, reach = 0.0, mass[i]
        for a in range(start[i], start[i + 1]):
            row[neighbour[a]] = weight[a] / mass[i]
            length += abs(weight[a]) / mass[i]
            if weight[a] > 0 and not taken[neighbour[a]]:
                reach += mass[neighbour[a]]
        # A pair's need is the mass that the set must exceed for that pair to pass.
        found = 0
        for a in range(start[i], start[i + 1]):
            j = neighbour[a]
            if weight[a] <= 0 or taken[j]:
                continue
            work -= start[j + 1] - start[j]
            apart = length * (1 + 1e-9) - row[j]  # with room for rounding
            for b in range(start[j], start[j + 1]):
                if neighbour[b] != i:
                    apart += abs(weight[b] / mass[j] - row[neighbour[b]]) - abs(row[neighbour[b]])
            difference[j] = apart
            need = apart * mass[i] * mass[j] / weight[a]
            if need < reach:
                at = found
                found += 1
                while at and needs[at - 1] > need:
                    needs[at], friends[at] = needs[at - 1], friends[at - 1]
                    at -= 1
                    work -= 1
                needs[at], friends[at] = need, j
        inside[i], difference[i], members[0] = i + 1, 0.0, i
        size, passed, total, worst = 1, 1, mass[i], 0.0
        for f in range(found):
            j, joined, need = friends[f], 0, 0.0
            for b in range(start[j], start[j + 1]):
                p = neighbour[b]
                if inside[p] == i + 1 and weight[b] > 0:
                    joined += 1
                    need = max(need, (difference[j] + difference[p]) * mass[j] * mass[p] / weight[b])
            if joined == size and need < reach:
                inside[j], members[size] = i + 1, j
                size, total, worst = size + 1, total + mass[j], max(worst, need)
                if worst * (1 + 1e-9) < total:
                    passed = size
        for m in range(passed if passed > 1 else 0):
            leader[members[m]], taken[members[m]] = i, 1
        for a in range(start[i], start[i + 1]):
            row[neighbour[a]] = 0.0
    return leader
