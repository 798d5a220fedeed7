"""One family of inequalities that holds for any number of clusters.

Let Y_ij be 1 for two nodes in one cluster, and else −1 / (k − 1), or 0 if clusters are free. Give each node a whole
number b_i, with sum s. Then bᵀYb depends only on the sums of b within the clusters, and is least when those are as
equal as whole numbers can be. That gives bᵀYb ≥ r·(k − r) / (k − 1), where r = |s| mod k, and bᵀYb ≥ |s| if free.

These are the hypermetric inequalities (Deza and Laurent 1997). Triangles and pentagons, the cliques of k + 1 nodes,
and the 2-partition inequalities of Grötschel and Wakabayashi (1990) are all cases. Joining two nodes adds up their
numbers, so an inequality and its multiplier stay good through any branching.
"""

from functools import cache
from typing import NamedTuple

import numpy as np
from scipy.sparse import csr_array

from signed_balance.exact.semidefinite.separation import Signs, grow, worst_triangles
from signed_balance.graph import Floats, Ints, Mask

_SHORT_PER_NODE, _SEEDS_PER_NODE = 5, 3  # new inequalities in a round, and tries for long ones; more only slow it
_LONGEST = 9  # nodes in an inequality. Longer ones save a little branching, and cost more than that.
_LEAST_DEPTH = 0.01  # Y is too rough to trust a smaller violation
_SHALLOW = 0.15  # long inequalities are sought once the triangles that would be left out are no deeper than this
_LARGEST_SIGN = 63  # well within a byte


def apart_value(k: int | None) -> float:
    """Y for two nodes in different clusters."""
    return 0.0 if k is None else -1 / (k - 1)


def least_square(total: Ints, k: int | None) -> Floats:
    """The least bᵀYb over all partitions, for numbers b with this sum."""
    size = np.abs(total).astype(np.float64)
    return size if k is None else size % k * (k - size % k) / (k - 1)


class Pool(NamedTuple):
    """A pool of inequalities: for each, a row of `signs`, its multiplier, and whether it must hold with equality."""

    signs: Signs
    price: Floats
    equal: Mask

    def select(self, keep: Mask) -> "Pool":
        return Pool(self.signs[keep], self.price[keep], self.equal[keep])

    def in_use(self) -> "Pool":
        return self.select((self.price > 0) | self.equal)

    def adding(self, signs: Signs, equal: bool = False) -> "Pool":
        return Pool(
            np.concatenate([self.signs, signs]),
            np.concatenate([self.price, np.zeros(len(signs))]),
            np.concatenate([self.equal, np.full(len(signs), equal)]),
        )._distinct()

    def parting(self, u: Ints, v: Ints) -> "Pool":
        """Return the pool with each pair (u, v) forced into different clusters.

        The inequality of the two alone then holds with equality.
        """
        return self.adding(_rows(self.signs.shape[1], (u, 1), (v, 1)), equal=True)

    def joining(self, onto: csr_array) -> "Pool":
        """Return the pool after contracting nodes.

        Each node becomes part of the new one at which its row of `onto` has 1 or, for −1, of its opposite.
        """
        signs = self.signs @ onto
        keep = (np.abs(signs) <= _LARGEST_SIGN).all(axis=1) & (np.count_nonzero(signs, axis=1) > 1)
        return Pool(np.ascontiguousarray(signs, np.int8), self.price, self.equal).select(keep)._distinct()

    def parted(self) -> tuple[Ints, Ints]:
        """The pairs that must be apart."""
        ends = np.nonzero(self.signs[self.equal])[1]
        return ends[::2], ends[1::2]

    def _distinct(self) -> "Pool":
        """Merge rows that are equal or opposite. They are matched by a random hash, and then compared."""
        keys = np.abs(np.einsum("ij,j->i", self.signs, _tags(self.signs.shape[1])))
        _, first, which = np.unique(keys, return_index=True, return_inverse=True)
        later = np.flatnonzero(first[which] != np.arange(len(keys)))
        one, other = self.signs[later], self.signs[first[which[later]]]
        if not ((one == other).all(axis=1) | (one == -other).all(axis=1)).all():
            return self
        equal = np.bincount(which, self.equal, len(first)) > 0
        return Pool(self.signs[first], np.bincount(which, self.price, len(first)).astype(np.float64), equal)


def empty_pool(n: int) -> Pool:
    return Pool(np.zeros((0, n), np.int8), np.zeros(0), np.zeros(0, bool))


@cache
def _tags(n: int) -> Ints:
    return np.random.default_rng(0).integers(1 << 50, size=n)


def _rows(n: int, *members: tuple[Ints, Floats | int]) -> Signs:
    """An inequality for each position in the arrays of (nodes, their numbers)."""
    signs = np.zeros((len(members[0][0]), n), np.int8)
    for nodes, numbers in members:
        signs[np.arange(len(nodes)), nodes] = numbers
    return signs


def _deepest(depth: Floats, most: int) -> tuple[Ints, Ints, float]:
    """The pairs with the most depth, and the depth down to which they go if there are more."""
    cells = np.flatnonzero(depth > _LEAST_DEPTH)
    cells = cells[np.argsort(-depth.ravel()[cells], kind="stable")[:most]]
    return cells // len(depth), cells % len(depth), float(depth.ravel()[cells[-1]]) if len(cells) == most else 0.0


def violated(y: Floats, k: int | None, known: Pool, rng: np.random.Generator) -> Signs:
    """Inequalities that Y violates: pairs, triangles, and longer ones grown from those `known`."""
    n, most = len(y), _SHORT_PER_NODE * len(y)
    excess, third = worst_triangles(y, k == 2)
    i, j, left_out = _deepest(excess / np.sqrt(3), most)
    h, side = third[i, j], np.where((k == 2) & (y[i, j] > 0), -1.0, 1.0)
    found = [_rows(n, (i, 1), (j, side), (h, -np.sign(y[i, h] + side * y[j, h])))]
    if k != 2:
        i, j, _ = _deepest(np.triu(apart_value(k) - y, 1), most)
        found.append(_rows(n, (i, 1), (j, 1)))
    if len(known.signs) and left_out < _SHALLOW:
        seeds = known.signs[rng.integers(len(known.signs), size=_SEEDS_PER_NODE * n)]
        longer, depth = grow(y, seeds, least_square(np.arange(_LONGEST + 2), k), _LONGEST)
        found.append(longer[depth > max(_LEAST_DEPTH, left_out / 2)])
    return np.concatenate(found)
