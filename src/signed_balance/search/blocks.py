"""The compiled search of the relaxed blockmodel. See kernels.py for the rules of a kernel file."""

import numpy as np

from signed_balance.compiled import kernel
from signed_balance.graph import Floats, Ints

FREE = 2  # a block that takes whichever sign fits best


@kernel(inline="always")
def _cost(sign: int, positive: float, negative: float) -> float:
    if sign == FREE:
        return min(positive, negative)
    return (positive if sign != 1 else 0.0) + (negative if sign != -1 else 0.0)


@kernel()
def anneal_positions(graph: tuple[Ints, Ints, Floats], signs: Ints, label: Ints, noise: Floats) -> None:
    """For each row of `noise`, move each node to its best other position if that costs less than its entry."""
    start, neighbour, weight = graph
    n, k = len(label), len(signs)
    block = np.zeros((2, k, k))  # positive and negative weight between positions
    for i in range(n):
        for a in range(start[i], start[i + 1]):
            if label[i] != label[neighbour[a]] or i < neighbour[a]:
                block[int(weight[a] < 0), label[i], label[neighbour[a]]] += abs(weight[a])
    own = np.zeros((2, k))
    for sweep in range(len(noise)):
        for i in range(n):
            for c in range(k):
                own[0, c] = own[1, c] = 0.0
            for a in range(start[i], start[i + 1]):
                own[int(weight[a] < 0), label[neighbour[a]]] += abs(weight[a])
            for direction in (-1.0, 1.0):  # take the node out, choose, and put it back
                p = label[i]
                if direction > 0:
                    best = np.inf
                    for shift in range(k):
                        t = (label[i] + 1 + (shift + sweep) % k) % k
                        cost = noise[sweep, i] if t == label[i] else 0.0
                        for c in range(k):
                            positive, negative = block[0, t, c], block[1, t, c]
                            cost += _cost(signs[t, c], positive + own[0, c], negative + own[1, c])
                            cost -= _cost(signs[t, c], positive, negative)
                        if cost < best:
                            p, best = t, cost
                    label[i] = p
                for side in range(2):
                    for c in range(k):
                        block[side, p, c] += direction * own[side, c]
                        block[side, c, p] = block[side, p, c]
