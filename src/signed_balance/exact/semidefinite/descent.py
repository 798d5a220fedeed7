"""Solving the relaxation in low rank, by an augmented Lagrangian and L-BFGS.

The matrix is Y = V·Vᵀ, where V has a short row of length 1 for each node (Burer and Monteiro 2003). A step then
costs two thin matrix products, where a method on Y itself needs all its eigenvectors. Nothing here has to be
accurate: `relaxation.py` works out a bound that holds for any multipliers.

See search/kernels.py for the rules of a file with a kernel.
"""

import numpy as np
from numpy.typing import NDArray

from signed_balance.compiled import kernel
from signed_balance.graph import Floats, Ints, Mask

# For each inequality: where its pairs start, their cells in Y and their factors, and then the least sum allowed,
# its penalty, and whether it must hold with equality.
Rows = tuple[Ints, NDArray[np.uint32], Floats, Floats, Floats, Mask]

_MEMORY = 4  # steps that L-BFGS remembers; more cost as much as they save
_SUFFICIENT = 1e-4  # the share of the promised decrease that a step must bring (Armijo's rule)
_HALVINGS = 12  # a step that is still no good after so many has met rounding error


@kernel()
def as_rows(signs: NDArray[np.int8], least: Floats, penalty: float, equal: Mask) -> Rows:
    """Write each bᵀYb ≥ least as a sum over the pairs of nodes in b. A long row gets a smaller penalty."""
    count, n = signs.shape
    start = np.zeros(count + 1, np.int64)
    for c in range(count):
        size = 0
        for i in range(n):
            size += signs[c, i] != 0
        start[c + 1] = start[c] + size * (size - 1) // 2
    cell, factor = np.empty(start[count], np.uint32), np.empty(start[count])
    need, stiffness, members = np.empty(count), np.empty(count), np.empty(n, np.int64)
    for c in range(count):
        size, at, diagonal, norm = 0, start[c], 0.0, 0.0
        for i in range(n):
            if signs[c, i]:
                diagonal += float(signs[c, i]) ** 2
                for p in range(size):
                    cell[at], factor[at] = members[p] * n + i, float(signs[c, i]) * signs[c, members[p]]
                    norm += factor[at] ** 2
                    at += 1
                members[size] = i
                size += 1
        need[c], stiffness[c] = (least[c] - diagonal) / 2, penalty / norm
    return start, cell, factor, need, stiffness, equal


@kernel(fastmath=True)
def _dot(a: Floats, b: Floats) -> float:
    total = 0.0
    for i in range(len(a)):
        total += a[i] * b[i]
    return total


@kernel(fastmath=True)
def _evaluate(
    cost: Floats,
    rows: Rows,
    price: Floats,
    vectors: Floats,
    new_price: Floats,
    priced: Floats,
    y: Floats,
    slope: Floats,
) -> float:
    """Evaluate the augmented Lagrangian.

    Also fill in the next multipliers, the cost less what they pay, Y and the gradient.
    """
    start, cell, factor, need, stiffness, equal = rows
    n, rank = vectors.shape
    np.dot(vectors, vectors.T, y)
    flat_y, flat_cost, flat_priced = y.reshape(n * n), cost.reshape(n * n), priced.reshape(n * n)
    value = 0.0
    for i in range(n * n):
        value += flat_cost[i] * flat_y[i]
        flat_priced[i] = flat_cost[i]
    for c in range(len(need)):
        short = need[c]
        for a in range(np.uint64(start[c]), np.uint64(start[c + 1])):
            short -= factor[a] * flat_y[cell[a]]
        paid = price[c] + stiffness[c] * short
        if paid > 0 or equal[c]:
            value += short * (price[c] + paid) / 2
            for a in range(np.uint64(start[c]), np.uint64(start[c + 1])):
                flat_priced[cell[a]] -= paid * factor[a]
        else:
            value -= price[c] ** 2 / (2 * stiffness[c])
            paid = 0.0
        new_price[c] = paid
    np.dot(priced, vectors, slope)
    mirrored = np.dot(priced.T, vectors)
    for i in range(n):
        outward = 0.0
        for r in range(rank):
            slope[i, r] += mirrored[i, r]
            outward += slope[i, r] * vectors[i, r]
        for r in range(rank):
            slope[i, r] -= outward * vectors[i, r]
    return value


@kernel(fastmath=True)
def descend(
    cost: Floats, rows: Rows, price: Floats, vectors: Floats, scale: Floats, updates: int, steps: int
) -> tuple[Floats, Floats]:
    """Take `steps` steps and renew the multipliers, `updates` times. `price` and `vectors` change in place.

    `cost` is upper triangular. `scale` is a step length for each entry of `vectors`, up to a common factor.
    Returns the cost less what the multipliers pay, and Y.
    """
    n, rank = vectors.shape
    size = n * rank
    priced, y, new_price = np.empty((n, n)), np.empty((n, n)), np.empty(len(price))
    trial, slope, trial_slope = np.empty((n, rank)), np.empty((n, rank)), np.empty((n, rank))
    x, x_new = vectors.reshape(size), trial.reshape(size)
    g, g_new = slope.reshape(size), trial_slope.reshape(size)
    moved, turned = np.empty((_MEMORY, size)), np.empty((_MEMORY, size))
    curvature, share, direction = np.empty(_MEMORY), np.empty(_MEMORY), np.empty(size)
    newest, known, stride, value = 0, 0, 1.0, 0.0
    for _ in range(updates):
        value = _evaluate(cost, rows, price, vectors, new_price, priced, y, slope)
        for _ in range(steps):
            for i in range(size):
                direction[i] = -g[i]
            for back in range(known):
                h = (newest - back) % _MEMORY
                share[h] = part = _dot(moved[h], direction) / curvature[h]
                for i in range(size):
                    direction[i] -= part * turned[h, i]
            for i in range(size):
                direction[i] *= stride * scale[i]
            for back in range(known - 1, -1, -1):
                h = (newest - back) % _MEMORY
                part = share[h] - _dot(turned[h], direction) / curvature[h]
                for i in range(size):
                    direction[i] += part * moved[h, i]
            promised, length, reached = _dot(g, direction), 1.0, np.inf
            for _ in range(_HALVINGS):
                for i in range(size):
                    x_new[i] = x[i] + length * direction[i]
                for i in range(n):
                    shrink = 1 / np.sqrt(_dot(trial[i], trial[i]))
                    for r in range(rank):
                        trial[i, r] *= shrink
                reached = _evaluate(cost, rows, price, trial, new_price, priced, y, trial_slope)
                if reached <= value + _SUFFICIENT * length * promised:
                    break
                length /= 2
            if not reached < value:
                _evaluate(cost, rows, price, vectors, new_price, priced, y, slope)
                known = 0
                break
            h, bend, steepness = (newest + 1) % _MEMORY, 0.0, 0.0
            for i in range(size):
                moved[h, i], turned[h, i] = x_new[i] - x[i], g_new[i] - g[i]
                bend += moved[h, i] * turned[h, i]
                steepness += turned[h, i] ** 2 * scale[i]
                x[i], g[i] = x_new[i], g_new[i]
            value = reached
            if bend > 0:
                newest, known, curvature[h], stride = h, min(known + 1, _MEMORY), bend, bend / steepness
            else:
                known = min(known, _MEMORY - 1)
        for c in range(len(price)):
            price[c] = new_price[c]
    return priced, y
