"""The compiled loops that find unbalanced cycles. See search/kernels.py for the rules of a kernel file.

Cycles come back as compressed rows (start, edge).
"""

import numpy as np

from signed_balance.compiled import kernel
from signed_balance.graph import Floats, Indices, Ints, Mask

# As graph.arcs, and then where each node's positive arcs end: none lies between there and the next start.
Arcs = tuple[Indices, Indices, Indices, Indices]

_VIOLATED = 1 - 1e-6  # a cycle's length must be below this; the rest is the tolerance of the solver that gave y
_TOLL_GROWTH, _TOLL_LIMIT = 1.2, 1e-7  # for each use of an edge, and the size at which it would hide a violation


@kernel()
def pack_cycles(
    graph: Arcs, u: Ints, v: Ints, negative: Mask, room: Floats, order: Ints, longest: int, work: int
) -> tuple[Ints, Ints, Floats]:
    """Close the negative edges in `order` by shortest positive paths of at most `longest` edges.

    Each cycle takes as much as its edges have left in `room`, which is updated; the amounts are returned
    with the cycles. Paths grow from both ends. The search ends once it has read `work` arcs.
    """
    start, neighbour, edge, positive_end = graph
    n, m = len(start) - 1, len(u)
    cycle_start = np.zeros(m + 1, np.int64)
    cycle_edge = np.empty(4 * m + n, np.int64)
    amount = np.zeros(m)
    mark = np.zeros(n, np.int64)
    via = np.zeros(n, np.int64)
    queue = np.zeros(2 * n, np.int64)
    head = np.zeros(2, np.int64)
    tail = np.zeros(2, np.int64)
    cycles, used, stamp = 0, 0, 0
    for e in order:
        while room[e] > 0 and work > 0 and used + n <= len(cycle_edge):
            stamp += 2
            for side in range(2):
                i = v[e] if side else u[e]
                queue[side * n] = i
                head[side] = side * n
                tail[side] = side * n + 1
                mark[i] = stamp + side
                via[i] = -1
            bridge, depth = -1, 0
            while bridge < 0 and depth < longest and head[0] < tail[0] and head[1] < tail[1]:
                depth += 1
                side = int(tail[1] - head[1] < tail[0] - head[0])
                end = tail[side]
                while bridge < 0 and head[side] < end:
                    i = queue[head[side]]
                    head[side] += 1
                    work -= start[i + 1] - start[i]
                    for a in range(start[i], positive_end[i]):
                        f, j = edge[a], neighbour[a]
                        if negative[f] or room[f] <= 0 or mark[j] == stamp + side:
                            continue
                        if mark[j] == stamp + 1 - side:
                            bridge = f
                            break
                        mark[j] = stamp + side
                        via[j] = f
                        queue[tail[side]] = j
                        tail[side] += 1
            if bridge < 0:
                break
            cycle_edge[used] = e
            cycle_edge[used + 1] = bridge
            used += 2
            for side in range(2):
                i = v[bridge] if side else u[bridge]
                while via[i] >= 0:
                    cycle_edge[used] = via[i]
                    used += 1
                    i = u[via[i]] + v[via[i]] - i
            least = np.inf
            for c in range(cycle_start[cycles], used):
                least = min(least, room[cycle_edge[c]])
            for c in range(cycle_start[cycles], used):
                room[cycle_edge[c]] -= least
            amount[cycles] = least
            cycles += 1
            cycle_start[cycles] = used
    return cycle_start[: cycles + 1], cycle_edge[:used], amount[:cycles]


@kernel()
def short_cycles(
    graph: Arcs, u: Ints, v: Ints, negative: Mask, length: Floats, toll: Floats, sources: Ints, odd: bool
) -> tuple[Ints, Ints]:
    """Find, for each negative edge at the sources, an unbalanced cycle through it shorter than 1, if there is one.

    Unbalanced means one negative edge, or any odd number if `odd`: Dijkstra's search then runs on two copies
    of the graph, and a negative edge crosses over. `toll` breaks ties. It grows on each edge that is used,
    which spreads the cycles over the graph. A negative edge counts as being at its end `u`.

    A search for a cycle that is not there reads all that lies within reach. It does so for every node at distance 0
    too, so their edges that it found no cycle for are not looked for again.
    """
    start, neighbour, edge, positive_end = graph
    n, m, copies = len(start) - 1, len(u), 2 if odd else 1
    # The arcs that a short cycle may use. Node i's second copy is n + i.
    first = np.zeros(2 * n + 1, np.uint32)
    head = np.zeros(2 * m * copies, np.uint32)
    along = np.zeros(2 * m * copies, np.uint32)
    usable = 0
    for copy in range(copies):
        for i in range(n):
            for a in range(start[i], start[i + 1] if odd else positive_end[i]):
                e = edge[a]
                if length[e] < _VIOLATED and (odd or not negative[e]):
                    head[usable], along[usable] = neighbour[a] + n * (copy ^ int(negative[e])), e
                    usable += 1
            first[n * copy + i + 1] = usable
    cycle_start = np.zeros(m + 1, np.int64)
    cycle_edge = np.empty(8 * m + 2 * n, np.int64)
    distance = np.zeros(2 * n)
    plain = np.zeros(2 * n)
    via = np.zeros(2 * n, np.uint32)
    reached = np.zeros(2 * n, np.uint32)
    wanted = np.zeros(2 * n, np.int64)
    listed = np.zeros(m, np.int64)
    hopeless = np.zeros(m, np.int64)
    heap_key = np.zeros(usable + 2)
    heap_node = np.zeros(usable + 2, np.uint32)
    cycles, used, seen = 0, 0, 0
    for x in range(2 * n):
        distance[x] = plain[x] = np.inf
    for source in sources:
        targets, reach = 0, 0.0
        for a in range(start[source], start[source + 1]):
            e = edge[a]
            if negative[e] and u[e] == source and length[e] < _VIOLATED and not hopeless[e]:
                wanted[neighbour[a]] = source + 1
                targets += 1
                reach = max(reach, _VIOLATED - length[e])
        if not targets:
            continue
        for r in range(seen):
            distance[reached[r]] = plain[reached[r]] = np.inf
        distance[source], plain[source], reached[0], seen = 0.0, 0.0, source, 1
        heap_key[0], heap_node[0], heap = 0.0, source, 1
        while heap and targets:
            key, nearest = heap_key[0], heap_node[0]
            heap -= 1
            last, hole, child = heap_key[heap], 0, 1
            while child < heap:
                child += heap_key[child + 1] < heap_key[child]  # just past the end lies `last`, which ends the loop
                if heap_key[child] >= last:
                    break
                heap_key[hole], heap_node[hole] = heap_key[child], heap_node[child]
                hole, child = child, 2 * child + 1
            heap_key[hole], heap_node[hole] = last, heap_node[heap]
            if key > distance[nearest]:
                continue
            targets -= wanted[nearest] == source + 1
            so_far = plain[nearest]
            for a in range(first[nearest], first[nearest + 1]):
                e, y = along[a], head[a]
                further = key + length[e] + toll[e]
                if further < distance[y] and so_far + length[e] < reach:
                    if distance[y] == np.inf:
                        reached[seen] = y
                        seen += 1
                    distance[y], plain[y], via[y] = further, so_far + length[e], e
                    hole = heap
                    heap += 1
                    while hole and heap_key[(hole - 1) >> 1] > further:
                        parent = (hole - 1) >> 1
                        heap_key[hole], heap_node[hole] = heap_key[parent], heap_node[parent]
                        hole = parent
                    heap_key[hole], heap_node[hole] = further, y
        for r in range(seen if targets else 0):  # with targets left, it has read all within reach
            beside = reached[r]
            if beside < n and plain[beside] == 0:
                for a in range(start[beside], start[beside + 1]):
                    if min(plain[neighbour[a]], reach) + length[edge[a]] >= _VIOLATED:
                        hopeless[edge[a]] = 1
        for a in range(start[source], start[source + 1]):
            e, x = edge[a], neighbour[a]
            if not negative[e] or u[e] != source:
                continue
            if plain[x] + length[e] >= _VIOLATED or used + 2 * n > len(cycle_edge):
                continue
            cycles += 1
            listed[e] = cycles
            cycle_edge[used] = e
            used += 1
            while x != source:
                f = via[x]
                if listed[f] != cycles:
                    listed[f] = cycles
                    cycle_edge[used] = f
                    used += 1
                    toll[f] *= _TOLL_GROWTH if toll[f] < _TOLL_LIMIT else 1.0
                x = u[f] + v[f] - x % n + n * ((x // n) ^ int(negative[f]))
            cycle_start[cycles] = used
    return cycle_start[: cycles + 1], cycle_edge[:used]
