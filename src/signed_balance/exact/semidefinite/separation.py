"""Finding the inequalities of `inequalities.py` that a matrix Y violates.

Those on three nodes are enumerated. Longer ones are grown from shorter ones, a node at a time, with exchanges.

See search/kernels.py for the rules of a file with a kernel.
"""

import numpy as np
from numpy.typing import NDArray

from signed_balance.compiled import kernel
from signed_balance.graph import Floats, Ints

Signs = NDArray[np.int8]


@kernel(fastmath=True)
def worst_triangles(y: Floats, switched: bool) -> tuple[Floats, Ints]:
    """Return, for each pair i < j, the most that Y_ih + Y_jh − Y_ij exceeds 1, and the node h at which it does.

    With two clusters nodes may be `switched`, and each pair is tried with the signs that it violates most.
    """
    n = len(y)
    excess, third = np.zeros((n, n)), np.zeros((n, n), np.int64)
    for i in range(n):
        for j in range(i + 1, n):
            side = -1.0 if switched and y[i, j] > 0 else 1.0
            best, at = 1 + side * y[i, j] + 1e-9, -1
            for h in range(n):
                reach = y[i, h] + side * y[j, h]
                if switched:
                    reach = abs(reach)
                if reach > best:
                    best, at = reach, h
            if at >= 0:
                excess[i, j], third[i, j] = best - 1 - side * y[i, j], at
    return excess, third


@kernel(fastmath=True)
def grow(y: Floats, seeds: Signs, least: Floats, longest: int) -> tuple[Signs, Floats]:
    """Grow each seed to `longest` nodes, and return the deepest inequality met on the way, and its depth.

    `least[s]` is the right side of one whose signs add up to ±s. The depth is the violation for each unit of
    the row's length, so that a long row must be violated by more.
    """
    count, n = seeds.shape
    found, depth = np.zeros((count, n), np.int8), np.zeros(count)
    b, pull, members = np.zeros(n, np.int8), np.zeros(n), np.zeros(n + 1, np.int64)
    for c in range(count):
        size, total, square = 0, 0, 0.0
        for i in range(n):
            b[i], pull[i] = 0, 0.0
        for i in range(n):
            if seeds[c, i]:
                sign = 1 if seeds[c, i] > 0 else -1
                b[i], members[size] = sign, i
                size, total, square = size + 1, total + sign, square + 2 * sign * pull[i] + 1
                for j in range(n):
                    pull[j] += sign * y[i, j]
        while size < min(longest, n):
            size += 1
            # The first turn fills the new place. The others take a member out and put the best node in.
            place, unchanged, turns = size - 1, 0, 0
            while unchanged < size and turns < 3 * size:
                old = members[place] if turns else -1
                if turns:
                    sign = int(b[old])
                    b[old], total, square = 0, total - sign, square - 2 * sign * pull[old] + 1
                    for j in range(n):
                        pull[j] -= sign * y[old, j]
                low, high, lowest, highest = -1, -1, 1e9, -1e9
                for j in range(n):
                    if b[j] == 0:
                        if pull[j] < lowest:
                            low, lowest = j, pull[j]
                        if pull[j] > highest:
                            high, highest = j, pull[j]
                adds = 2 * lowest - least[abs(total + 1)] <= -2 * highest - least[abs(total - 1)]
                new, sign = (low, 1) if adds else (high, -1)
                b[new], members[place] = sign, new
                total, square = total + sign, square + 2 * sign * pull[new] + 1
                for j in range(n):
                    pull[j] += sign * y[new, j]
                unchanged = unchanged + 1 if new == old else 1
                place, turns = (place + 1) % size, turns + 1
            deep = (least[abs(total)] - square) / 2 / np.sqrt(size * (size - 1) / 2)
            if deep > depth[c]:
                depth[c] = deep
                for i in range(n):
                    found[c, i] = b[i]
    return found, depth
