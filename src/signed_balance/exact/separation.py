"""Finding the cuts that a solution of the relaxation violates (Barahona and Mahjoub 1986, for the cycles)."""

import numpy as np

from signed_balance.budget import Budget
from signed_balance.exact.kernels import short_cycles
from signed_balance.exact.packing import Cuts, cycle_cuts, joined, signed_arcs
from signed_balance.exact.stars import violated_stars
from signed_balance.graph import Floats, Ints, Mask, SignedGraph

_FOR_SIMPLEX = 600  # cuts in a round: 200 need many more rounds, and 2,000 make each too slow
_TO_CHOOSE_FROM = 8  # times as many are looked for
_FEW = 1 / 4  # of a round's cuts. Stars are dearer to find and to keep, so they wait until cycles are this scarce.
_TIE_TOLL = 1e-9  # on each edge of a path: it only makes the shorter of two equal paths win
_FULL_EDGE = 8  # times the toll on an edge without room, since a cycle through it cannot raise the bound by itself
_SHUFFLE = 0.3  # of a cut's depth, at random, so that those chosen are not all in one corner
_ARCS_BETWEEN_LOOKS = 2_000_000  # at the budget
_ASCENT_TOLL = 0.1  # ascent converges several times faster on short cycles, even if longer ones are violated more
_ASCENT_DEPTH = 0.01  # and its y is too rough to trust a smaller violation


class Separator:
    """The search for violated cuts in one graph.

    `negative` marks the edges that cycles are closed through.
    """

    def __init__(self, graph: SignedGraph, k: int | None, negative: Mask, rng: np.random.Generator) -> None:
        self.graph, self.k, self.negative, self.rng = graph, k, negative, rng
        self.arcs = signed_arcs(graph, negative)

    def sources(self) -> Ints:
        """The nodes from which to look for cycles, in a random order."""
        return self.rng.permutation(np.unique(self.graph.u[self.negative]))

    def deepest(self, y: Floats, room: Floats | None, budget: Budget) -> Cuts:
        """Find the cuts that y violates most per edge, and so triangles first. Ties go to edges with room."""
        toll, sources = self._toll(_TIE_TOLL, room), self.sources()
        most, step = max(_FOR_SIMPLEX, self.graph.n // 2), 1 + _ARCS_BETWEEN_LOOKS // self.graph.m
        parts: list[Cuts] = []
        for at in range(0, len(sources), step):
            if budget.over() or sum(part.number for part in parts) > _TO_CHOOSE_FROM * most:
                break
            parts.append(self._cycles(y, toll, sources[at:][:step]))
        if self.k != 2 and sum(part.number for part in parts) < _FEW * most and not budget.over():
            parts.append(violated_stars(self.graph, y, self.rng))
        cuts = joined(parts)
        if cuts.number <= most:
            return cuts
        depth = cuts.shortfall(y) / np.diff(cuts.start)
        depth *= 1 + _SHUFFLE * self.rng.random(cuts.number)
        return cuts.select(depth >= np.partition(depth, -most)[-most])

    def short(self, y: Floats, room: Floats, sources: Ints) -> Cuts:
        """Short cycles at a few nodes, for the ascent."""
        cuts = self._cycles(y, self._toll(_ASCENT_TOLL, room), sources)
        return cuts.select(cuts.shortfall(y) > _ASCENT_DEPTH)

    def _toll(self, least: float, room: Floats | None) -> Floats:
        ties = _TIE_TOLL * (1 + self.rng.random(self.graph.m))
        return (least - _TIE_TOLL) + ties * (1 if room is None else np.where(room > 0, 1, _FULL_EDGE))

    def _cycles(self, y: Floats, toll: Floats, sources: Ints) -> Cuts:
        graph = self.graph
        return cycle_cuts(*short_cycles(self.arcs, graph.u, graph.v, self.negative, y, toll, sources, self.k == 2))
