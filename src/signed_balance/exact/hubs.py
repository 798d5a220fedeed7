"""An exact search for networks of hubs and clients, with any number of clusters.

Under CPM every two nodes without a tie repel each other. A hub whose clients only just pay their way then leaves the
linear relaxation far off, since it lets every client join by half, and the clients can be exchanged in countless ways.
But few nodes have two friends, so this search works on those, the *core*, and maximises the weight inside clusters.

A *client* has one positive edge, to its hub. Some optimum has only clusters that positive edges connect, so a client is
with its hub or alone. The best clients for a set of core nodes therefore depend on that set only.

The optimum of a connected set U of the core is found by growing the cluster S of its strongest node, and taking the
optimum of the rest, which is kept once known. To add any nodes T to S gains at most the weight between S and T over
that: split the larger cluster into S and T, each with its own clients, and all else that is lost is negative. So only
a node that S pulls is worth adding, and none is once all those pulls together cannot beat the best found. Nor is any
if they cannot beat it once the edges between T and the clients of S are counted, which is dearer to work out.

Sets of core nodes are the bits of a number. See search/kernels.py for the rules of a file with a kernel.
"""

import math

import numpy as np

from signed_balance.budget import Budget
from signed_balance.compiled import kernel
from signed_balance.graph import Floats, Ints, Mask, SignedGraph

# The steps grow exponentially in the core and the positive edges. Beyond these, the relaxations are the better bet.
MAX_CORE, _EDGES_PER_NODE, _MAX_NODES = 62, 4, 1000  # the first is also as many bits as an integer has to spare
_NEARLY_ALL = 0.9  # of the pairs. Where more lack an edge, clients do not crowd each other out.
_STEPS_PER_ROUND = 20_000  # which take about as long as a round of the relaxation
_LOOKS_PER_STEP = 30  # at a node, in a bound on the clients, that take as long as a step
_EPSILON = float(np.finfo(float).eps)
_ROUND_SECONDS = 0.03  # on a slow machine. The compiled search cannot read the clock, so a time limit cuts its steps.


def suits_hubs(graph: SignedGraph) -> bool:
    """Whether nearly every pair has an edge, as under CPM, and few of those are positive."""
    full = graph.m >= _NEARLY_ALL * graph.n * (graph.n - 1) / 2
    few = (~_is_client(graph)).sum() <= MAX_CORE and (graph.w > 0).sum() <= _EDGES_PER_NODE * graph.n
    return bool(full and few and graph.n <= _MAX_NODES)


def by_hubs(graph: SignedGraph, rounds: float, budget: Budget) -> Ints | None:
    """Find an optimum by the hub search. Return None if it needs more than `rounds`, or than the budget has left.

    Where work counts by size it spends those rounds, and leaves at least half of the work to other means.
    """
    share = budget.work / 2 if budget.by_size else budget.work
    steps = int(_STEPS_PER_ROUND * min(rounds, share, budget.seconds_left() / _ROUND_SECONDS))
    weight = np.zeros((graph.n, graph.n))
    weight[graph.u, graph.v] = weight[graph.v, graph.u] = graph.w
    client = _is_client(graph)
    core, clients = np.flatnonzero(~client), np.flatnonzero(client)
    if len(core) > MAX_CORE:
        return None
    core = core[np.argsort(-np.abs(weight[core]).sum(axis=1), kind="stable")]
    order, found = np.append(core, clients), np.arange(graph.n)
    friends = (weight[np.ix_(core, core)] > 0) @ (1 << np.arange(len(core)))
    repulsion = np.where(order[:, None] == clients, np.inf, -weight[np.ix_(order, clients)])
    nearest = len(core) + np.argsort(repulsion, axis=1, kind="stable")
    left = _solve(weight[np.ix_(order, order)], friends, nearest, steps, found)
    if budget.by_size:
        budget.work -= (steps - max(left, 0)) / _STEPS_PER_ROUND
    return found[np.argsort(order)] if left >= 0 else None


def _is_client(graph: SignedGraph) -> Mask:
    """Mark the nodes that have exactly one positive edge.

    Of two nodes that have only each other, the first is the hub.
    """
    u, v = graph.u[graph.w > 0], graph.v[graph.w > 0]
    client = np.bincount(np.append(u, v), minlength=graph.n) == 1
    client[u[client[u] & client[v]]] = False
    return client


@kernel()
def _solve(weight: Floats, friends: Ints, nearest: Ints, steps: int, labels: Ints) -> int:
    """Fill in `labels`, and return the steps left, which are negative if they ran out.

    The core comes first in `weight`, the strongest node first. `nearest` ranks the clients for each node, best first.
    Each level of the stack holds a cluster that is being grown within a set. The next level has that cluster with one
    more node, or else begins on a part of the rest whose optimum is not yet known.
    """
    n, size = len(weight), len(friends)
    optimum, cluster_in = {0: 0.0}, {0: 0}  # of each connected set, the best so far while it is on the stack
    from_clients = {0: 0.0}  # what they add to each cluster
    within, cluster = np.zeros(size, np.int64), np.zeros(size, np.int64)
    free = np.zeros(size, np.int64)  # the nodes that may still be added
    inside, gain = np.zeros(size), np.zeros(size)  # the weight in the cluster; and with its clients and the rest
    pull, taken = np.zeros((size, n)), np.zeros(n, np.bool_)
    depth, unlabelled = -1, (1 << size) - 1
    while unlabelled:
        steps -= 1
        if steps < 0:
            return steps
        # Sum the optima of the rest, up to the first that is missing.
        rest, known, part = unlabelled if depth < 0 else within[depth] & ~cluster[depth], 0.0, 0
        while rest:
            part = _first_part(rest, friends)
            if part not in optimum:
                break
            rest, known = rest & ~part, known + optimum[part]
        if rest:
            depth, first = depth + 1, _lowest(part)
            within[depth], cluster[depth], free[depth], inside[depth] = part, 1 << first, part & ~(1 << first), 0.0
            optimum[part] = -np.inf
            for j in range(n):
                pull[depth, j] = weight[first, j]
            continue
        if depth < 0:
            unlabelled &= ~cluster_in[part]
            steps = _label(cluster_in[part], weight, nearest, steps, labels)
            continue

        if cluster[depth] not in from_clients:
            from_clients[cluster[depth]], steps = _best_clients(pull[depth], weight, nearest, steps, taken)
        gain[depth] = inside[depth] + from_clients[cluster[depth]] + known
        if gain[depth] > optimum[within[depth]]:
            optimum[within[depth]], cluster_in[within[depth]] = gain[depth], cluster[depth]

        # Go back to the nearest cluster of this set that is worth growing, and add the node that it pulls most.
        own = within[depth]
        while depth >= 0 and within[depth] == own:
            strongest, pulls = _pulled(pull[depth], free[depth])
            hopeful = pulls > 0 and gain[depth] + pulls > optimum[own]
            if hopeful:
                bound, _, _, used = _client_bound(pull[depth], weight, nearest, free[depth])
                hopeful, steps = gain[depth] - from_clients[cluster[depth]] + bound > optimum[own], steps - used
            if hopeful:
                free[depth] &= ~(1 << strongest)  # in all later branches it stays out
                within[depth + 1], free[depth + 1] = own, free[depth]
                cluster[depth + 1] = cluster[depth] | 1 << strongest
                inside[depth + 1] = inside[depth] + pull[depth, strongest]
                for j in range(n):
                    pull[depth + 1, j] = pull[depth, j] + weight[strongest, j]
                depth += 1
                break
            depth -= 1
    return steps


@kernel()
def _lowest(nodes: int) -> int:
    """The first node of a set."""
    return math.frexp(float(nodes & -nodes))[1] - 1


@kernel()
def _first_part(nodes: int, friends: Ints) -> int:
    """The nodes of a set that positive edges within it connect to its first."""
    part = unread = nodes & -nodes
    while unread:
        new = friends[_lowest(unread)] & nodes & ~part
        part, unread = part | new, unread & (unread - 1) | new
    return part


@kernel()
def _pulled(pull: Floats, nodes: int) -> tuple[int, float]:
    """Which of the nodes is pulled most, and the sum of the pulls that are positive."""
    strongest, most, total = 0, 0.0, 0.0
    for j in range(min(len(pull), MAX_CORE)):
        if nodes >> j & 1 and pull[j] > 0:
            total += pull[j]
            if pull[j] > most:
                strongest, most = j, pull[j]
    return strongest, total


@kernel()
def _label(cluster: int, weight: Floats, nearest: Ints, steps: int, labels: Ints) -> int:
    """Give a cluster and its clients the label of its first node. Returns the steps that are left."""
    n, size = len(weight), len(weight) - nearest.shape[1]
    pull, taken = np.zeros(n), np.zeros(n, np.bool_)
    for i in range(size):
        if cluster >> i & 1:
            labels[i] = _lowest(cluster)
            for j in range(n):
                pull[j] += weight[i, j]
    steps = _best_clients(pull, weight, nearest, steps, taken)[1]
    for j in range(size, n):
        if taken[j]:
            labels[j] = _lowest(cluster)
    return steps


@kernel()
def _best_clients(pull: Floats, weight: Floats, nearest: Ints, steps: int, taken: Mask) -> tuple[float, int]:
    """The most that clients add to a cluster with this `pull` on each, and the steps left. They are marked in `taken`.

    By branch and bound: the client for which the bound hoped most in vain is tried both in and out. One that is in gets
    a pull of minus infinity. One that is out gets 0, and so do its twins, which could only take its place.
    """
    n, best = len(pull), -1.0
    waiting = [(0.0, pull.copy())]
    while waiting and steps >= 0:
        certain, pull = waiting.pop()
        bound, chosen, hoped, used = _client_bound(pull, weight, nearest, 0)
        steps -= 1 + used
        if certain + bound <= best:
            continue
        worst, most = -1, 0.0
        for i in chosen:
            excess = hoped[i] * (1 + len(chosen) * _EPSILON)  # less what the order of the sum may change
            for j in chosen:
                excess -= weight[i, j]
            if excess > most:
                worst, most = i, excess
        if worst < 0:
            best = certain + bound
            for j in range(n):
                taken[j] = pull[j] == -np.inf
            for j in chosen:
                taken[j] = True
            continue
        beside, without = pull.copy(), pull.copy()
        drawn = [j for j in range(n - nearest.shape[1], n) if pull[j] > 0]
        for i in drawn:
            beside[i] += weight[worst, i]
            alike = pull[i] == pull[worst]
            for j in drawn:
                alike = alike and (j in (i, worst) or weight[i, j] == weight[worst, j])
            if alike:
                without[i] = 0.0
        beside[worst] = -np.inf
        waiting.append((certain, without))
        waiting.append((certain + pull[worst], beside))
    return best, steps


@kernel()
def _client_bound(pull: Floats, weight: Floats, nearest: Ints, guests: int) -> tuple[float, list[int], Floats, int]:
    """A bound on what clients add to a cluster, with any of the core's `guests` for their edges to it and to them.

    Also the clients that give the bound, the weight to the others that each node hoped for, and the steps taken.
    Among t clients, one is worth at most its pull and half its t − 1 best edges to others. One whose pull does not
    outweigh those edges in full is better left out, of t and of any more. A guest has at most its t best edges.
    """
    n, size = len(pull), len(pull) - nearest.shape[1]
    clients = [j for j in range(size, n) if pull[j] > 0]
    pulled = [j for j in range(size) if guests >> j & 1 and pull[j] > 0]
    worth, hope, read = pull.copy(), np.zeros(n), np.zeros(n, np.int64)
    count, bound, chosen, hoped, looks = 0, 0.0, clients[:0], np.zeros(n), n
    while count <= len(clients):
        _sort_by_falling(worth, clients)
        total = 0.0
        for j in pulled:
            total += max(pull[j] + hope[j], 0.0)
        for a in range(count):
            total += worth[clients[a]]
        if total > bound:
            bound, chosen = total, clients[:count]
            for j in chosen:
                hoped[j] = hope[j]
        if count == len(clients):
            break
        for i in pulled + clients if count else pulled:
            while pull[nearest[i, read[i]]] <= 0:
                read[i] += 1
            hope[i] += weight[i, nearest[i, read[i]]]
            worth[i], read[i], looks = pull[i] + hope[i] / 2, read[i] + 1, looks + 1
        clients, count = [i for i in clients if pull[i] + hope[i] > 0], count + 1
    return bound, chosen, hoped, looks // _LOOKS_PER_STEP


@kernel()
def _sort_by_falling(pull: Floats, nodes: list[int]) -> None:
    """Sort `nodes` in place by descending pull.

    It is an insertion sort, since numba's own sort takes seconds to compile.
    """
    for a in range(1, len(nodes)):
        while a and pull[nodes[a - 1]] < pull[nodes[a]]:
            nodes[a - 1], nodes[a] = nodes[a], nodes[a - 1]
            a -= 1
