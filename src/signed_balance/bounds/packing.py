"""Greedy packings of unbalanced cycles.

Every partition frustrates an edge of each unbalanced cycle. So if cycles carry amounts, and no edge carries
more than its absolute weight, the sum of the amounts is a lower bound on the imbalance.
"""

import math
from typing import NamedTuple

import numpy as np

from signed_balance.bounds.kernels import pack_cycles
from signed_balance.budget import Budget
from signed_balance.graph import Floats, Ints, Mask, SignedGraph, arcs

_CHUNK = 20_000  # negative edges between two looks at the budget


class Cuts(NamedTuple):
    """Every partition frustrates at least need[c] of the edges edge[start[c]:start[c + 1]], repeats counted."""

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


def cycle_cuts(start: Ints, edge: Ints) -> Cuts:
    return Cuts(start, edge, np.ones(len(start) - 1))


NO_CUTS = cycle_cuts(np.zeros(1, np.int64), np.zeros(0, np.int64))


def joined(parts: list[Cuts]) -> Cuts:
    starts, edges, needs = zip(NO_CUTS, *parts, strict=True)
    return Cuts(np.cumsum(np.concatenate([[0], *map(np.diff, starts)])), np.concatenate(edges), np.concatenate(needs))


def pack(
    graph: SignedGraph, negative: Mask, rng: np.random.Generator, budget: Budget, first: Mask | None = None
) -> tuple[float, Cuts]:
    """Pack cycles with one `negative` edge, short ones first, and return the bound.

    The edges marked in `first` are served before the others.
    """
    room = np.abs(graph.w)
    total, parts = 0.0, []
    for wanted in [negative] if first is None else [negative & first, negative & ~first]:
        order = rng.permutation(np.flatnonzero(wanted))
        for longest in (2, 3, graph.n):
            order = order[room[order] > 0]
            for at in range(0, len(order), _CHUNK):
                chunk = order[at : at + _CHUNK]
                start, edge, amount = pack_cycles(
                    arcs(graph), graph.u, graph.v, negative, room, chunk, longest, 50_000_000
                )
                total += math.fsum(amount.tolist())
                parts.append(cycle_cuts(start, edge))
                if budget.over():
                    return total, joined(parts)
    return total, joined(parts)
