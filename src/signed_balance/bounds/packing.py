"""Greedy packings of unbalanced cycles.

Every partition frustrates an edge of each unbalanced cycle. So if cycles carry amounts, and no edge carries
more than its absolute weight, the sum of the amounts is a lower bound on the imbalance.
"""

import math
from typing import NamedTuple

import numpy as np

from signed_balance.bounds.kernels import pack_cycles
from signed_balance.budget import Budget
from signed_balance.graph import Ints, Mask, SignedGraph, arcs

_CHUNK = 20_000  # negative edges between two looks at the budget


class Cycles(NamedTuple):
    """Cycle c has the edges edge[start[c]:start[c + 1]]."""

    start: Ints
    edge: Ints

    @property
    def number(self) -> int:
        return len(self.start) - 1

    def select(self, keep: Mask) -> "Cycles":
        lengths = np.diff(self.start)
        return Cycles(np.concatenate([[0], np.cumsum(lengths[keep])]), self.edge[np.repeat(keep, lengths)])


NO_CYCLES = Cycles(np.zeros(1, np.int64), np.zeros(0, np.int64))


def joined(parts: list[Cycles]) -> Cycles:
    lengths = np.concatenate([[0], *(np.diff(part.start) for part in parts)])
    return Cycles(np.cumsum(lengths), np.concatenate([NO_CYCLES.edge, *(part.edge for part in parts)]))


def pack(
    graph: SignedGraph,
    negative: Mask,
    rng: np.random.Generator,
    budget: Budget,
    first: Mask | None = None,
) -> tuple[float, Cycles]:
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
                parts.append(Cycles(start, edge))
                if budget.over():
                    return total, joined(parts)
    return total, joined(parts)
