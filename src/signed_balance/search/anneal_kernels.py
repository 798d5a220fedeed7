"""The compiled sweeps of the long anneal. See kernels.py for the rules of a kernel file.

Both keep a table of what each move would cost, so that a move that is refused reads no edge. `noise` holds
exponential draws: a move is made if it costs less than the temperature times the node's `heat` times the next draw,
which is Metropolis's rule. Each sweep starts at its own place in `noise`.
"""

import numpy as np

from signed_balance.compiled import kernel
from signed_balance.graph import Floats, Indices, Ints

Rows = tuple[Indices, Indices, Floats]


@kernel()
def sweep_sides(graph: Rows, label: Ints, heat: Floats, temperatures: Floats, noise: Floats, places: Ints) -> None:
    """Run a Metropolis sweep at each temperature, for two clusters and no penalty."""
    start, neighbour, weight = graph
    n = len(label)
    side, field = np.zeros(n), np.zeros(n)
    for i in range(n):
        side[i] = 1 - 2 * label[i]
        for a in range(start[i], start[i + 1]):
            field[neighbour[a]] += side[i] * weight[a]
    for sweep in range(len(temperatures)):
        temperature, draws = temperatures[sweep], noise[places[sweep] :]
        for i in range(n):
            if side[i] * field[i] < temperature * heat[i] * draws[i]:
                side[i] = -side[i]
                change = 2 * side[i]
                for a in range(np.uint64(start[i]), np.uint64(start[i + 1])):
                    field[np.uint64(neighbour[a])] += change * weight[a]
    for i in range(n):
        label[i] = side[i] < 0


@kernel()
def sweep_clusters(
    graph: Rows,
    matrix: Floats,
    sizes: Rows,
    price: Floats,
    label: Ints,
    room: int,
    heat: Floats,
    temperatures: Floats,
    noise: Floats,
    places: Ints,
) -> None:
    """Run a sweep at each temperature, offering each node its best other cluster. Labels lie below `room`.

    `matrix` is the graph in full, or empty. A whole row of it is added several times faster than its arcs one by one.
    """
    start, neighbour, weight = graph
    size_start, layer, size = sizes
    n = len(label)
    pull, total = np.zeros((room, n)), np.zeros((room, len(price)))
    for i in range(n):
        for a in range(start[i], start[i + 1]):
            pull[label[i], neighbour[a]] += weight[a]
        for s in range(size_start[i], size_start[i + 1]):
            total[label[i], layer[s]] += size[s]
    for sweep in range(len(temperatures)):
        temperature, draws = temperatures[sweep], noise[places[sweep] :]
        for i in range(n):
            own = label[i]
            stay, best, target = pull[own, i], -np.inf, own
            for s in range(size_start[i], size_start[i + 1]):
                stay -= price[layer[s]] * size[s] * (total[own, layer[s]] - size[s])
            first, last = size_start[i], size_start[i + 1]
            for c in range(room):
                value = pull[c, i]
                for s in range(first, last):
                    value -= price[layer[s]] * size[s] * total[c, layer[s]]
                if value > best and c != own:
                    best, target = value, c
            if stay - best < temperature * heat[i] * draws[i]:
                label[i] = target
                left, joined = pull[own], pull[target]
                if len(matrix):
                    row = matrix[i]
                    for j in range(n):
                        left[j] -= row[j]
                        joined[j] += row[j]
                else:
                    for a in range(np.uint64(start[i]), np.uint64(start[i + 1])):
                        left[np.uint64(neighbour[a])] -= weight[a]
                        joined[np.uint64(neighbour[a])] += weight[a]
                for s in range(size_start[i], size_start[i + 1]):
                    total[own, layer[s]] -= size[s]
                    total[target, layer[s]] += size[s]
