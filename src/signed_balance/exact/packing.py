"""Greedy packings of unbalanced cycles.

Every partition frustrates an edge of each unbalanced cycle. So if cycles carry amounts, and no edge carries
more than its absolute weight, the sum of the amounts is a lower bound on the imbalance.
"""

import math
from typing import NamedTuple

import numpy as np

from signed_balance.budget import Budget
from signed_balance.exact.kernels import Arcs, pack_cycles
from signed_balance.graph import Floats, Ints, Mask, SignedGraph, arcs, components, indices

_CHUNK = 20_000  # negative edges between two looks at the budget
_CHUNK_WORK = 50_000_000  # arcs that one chunk may read, so that those looks are at most a fifth of a second apart
_NO_ROOM = 1e-9  # rounding error
_WORTH_SORTING = 0.3  # of the edges negative
_SIFT_FROM = 5000  # edges; in a smaller graph, a search for a path that is not there is cheap


class Cuts(NamedTuple):
    """Cutting planes on the frustrated edges, as compressed rows.

    Every partition frustrates at least need[c] of the edges edge[start[c]:start[c + 1]], repeats counted.
    """

    start: Ints
    edge: Ints
    need: Floats

    @property
    def number(self) -> int:
        return len(self.need)

    def select(self, keep: Mask) -> "Cuts":
        lengths = np.diff(self.start)
        start = np.concatenate([[0], np.cumsum(lengths[keep])])
        return Cuts(start, self.edge[np.repeat(keep, lengths)], self.need[keep])

    def shortfall(self, y: Floats) -> Floats:
        return self.need - np.add.reduceat(y[self.edge], self.start[:-1]) if self.number else self.need

    def packed(self, amount: Floats, cost: Floats) -> tuple[float, Floats]:
        """Return the lower bound that amounts ≥ 0 on the cuts give, and the room left on each edge.

        Any overload of an edge is subtracted, so the bound holds for any amounts.
        """
        room = cost - np.bincount(self.edge, np.repeat(amount, np.diff(self.start)), len(cost))
        return float(amount @ self.need + np.minimum(room, 0).sum()), np.where(room > _NO_ROOM, room, 0.0)


def cycle_cuts(start: Ints, edge: Ints) -> Cuts:
    return Cuts(start, edge, np.ones(len(start) - 1))


NO_CUTS = cycle_cuts(np.zeros(1, np.int64), np.zeros(0, np.int64))


def joined(parts: list[Cuts]) -> Cuts:
    """Concatenate sets of cuts."""
    parts = [part for part in parts if part.number]
    if len(parts) < 2:
        return parts[0] if parts else NO_CUTS
    starts, edges, needs = zip(*parts, strict=True)
    lengths = np.concatenate([[0], *(start[1:] - start[:-1] for start in starts)])
    return Cuts(lengths.cumsum(), np.concatenate(edges), np.concatenate(needs))


def signed_arcs(graph: SignedGraph, negative: Mask) -> Arcs:
    """The arcs with each node's positive ones first, so that a search for positive paths can skip the rest."""
    start, neighbour, edge = arcs(graph)
    positive_end = start[1:]
    if negative.sum() >= _WORTH_SORTING * graph.m:
        place = 2 * np.repeat(np.arange(graph.n), np.diff(start)) + negative[edge]
        order = np.argsort(place.astype(np.min_scalar_type(2 * graph.n)), kind="stable")
        neighbour, edge = neighbour[order], edge[order]
        positive_end = start[:-1] + np.bincount(place, minlength=2 * graph.n)[::2]
    return indices(start), indices(neighbour), indices(edge), indices(positive_end)


def pack(
    graph: SignedGraph, negative: Mask, rng: np.random.Generator, budget: Budget, first: Mask | None = None
) -> tuple[float, Cuts]:
    """Pack cycles with one `negative` edge, short ones first, and return the bound.

    The edges marked in `first` are served before the others.
    """
    room, sorted_arcs = np.abs(graph.w), signed_arcs(graph, negative)
    total, parts = 0.0, []
    for wanted in [negative] if first is None else [negative & first, negative & ~first]:
        order = rng.permutation(np.flatnonzero(wanted))
        for longest in (2, 3, graph.n):
            order = order[room[order] > 0]
            if longest > 2 and graph.m >= _SIFT_FROM:
                linked = components(graph, ~negative & (room > 0))
                order = order[linked[graph.u[order]] == linked[graph.v[order]]]
            for at in range(0, len(order), _CHUNK):
                chunk = order[at : at + _CHUNK]
                start, edge, amount = pack_cycles(
                    sorted_arcs, graph.u, graph.v, negative, room, chunk, longest, _CHUNK_WORK
                )
                total += math.fsum(amount.tolist())
                parts.append(cycle_cuts(start, edge))
                if budget.over():
                    return total, joined(parts)
    return total, joined(parts)
