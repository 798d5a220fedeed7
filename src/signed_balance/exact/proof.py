"""The order in which a proof of one graph tries its means, from the cheapest up.

1. A greedy packing of cycles, which is enough for most sparse graphs.
2. The linear relaxation by the simplex method; and by ascent, if that takes many pivots. A graph of hubs and clients
   gets a short exact search before that.
3. The full search, since all that follows is much dearer from a poor partition.
4. Branching: on the semidefinite relaxation if the linear one is far off, and else in HiGHS. Hubs get a long search,
   unless a short time on the semidefinite relaxation is enough.
"""

import math
from collections.abc import Callable
from contextlib import closing

import numpy as np

from signed_balance.budget import Budget
from signed_balance.exact.ascent import Ascent
from signed_balance.exact.hubs import by_hubs, suits_hubs
from signed_balance.exact.integer import MAX_ROWS, ROUNDS_TO_START, solve_integer
from signed_balance.exact.packing import NO_CUTS, joined, pack
from signed_balance.exact.relaxation import Relaxation
from signed_balance.exact.semidefinite.branching import MAX_NODES, Tree
from signed_balance.exact.separation import Separator
from signed_balance.exact.units import bound_needed, safe_from_rounding
from signed_balance.graph import Floats, Ints, Mask, SignedGraph, components, frustrated, imbalance
from signed_balance.search.multilevel import Search

# Rounds of the search: before the relaxation, after each of its rounds, and before branching.
_FIRST_SEARCH, _SEARCH_BETWEEN, _LAST_SEARCH = 4, 2, 60
_HUBS_AT_FIRST, _HUBS_AT_LAST = 15, 200  # rounds: about what the relaxation takes, and what branching would
_SIMPLEX_PIVOTS = 3000  # and one for each node, before ascent is tried. Nearly all easy graphs need fewer.
_SIMPLEX_PATIENCE, _SIMPLEX_PACE = 30, 0.01  # it has stalled if so many rounds closed under this share of the gap
_ASCENT_PATIENCE, _ASCENT_PACE = 40, 0.1  # the same for ascent, whose rounds must also have visited every node
_ASCENT_SOURCES = 64  # nodes searched for cycles in one of its rounds; with hundreds, most of the cuts are wasted
_SHORT_ROUND = 0.25  # what one of them counts for, of the work limit; and the least that any round does
_ASCENT_ALONE = 2_000_000  # rounds times edges, about two seconds. The full search then runs, lest time end before it.
_FEW_FRIENDS = 0.2  # of the edges. Among enemies the bound needs stars, and the ascent finds only cycles.
_FAR_OFF = 0.01  # of the value: a wider gap is seldom closed by branching on the linear relaxation
_SMALL_FOR_HIGHS = 100  # edges, up to which HiGHS is as quick, and needs nothing compiled
_SEMIDEFINITE_ROUND = 150  # nodes at which a round takes as long as one of the simplex method; it grows as their square
_SEMIDEFINITE_ROUNDS = 50  # that the work limit must allow: the first dozen give a bound far below the linear one
_ROUNDS_BEFORE_HUBS = 60  # in which it closes most graphs that it needs no real branching for
_TRIAL_SPLITS = 10  # if the semidefinite bound has not passed the linear one by then, HiGHS takes over
_SEPARATIONS = 3  # of an integer solution, each with its own random choice of cycles


def _semidefinite_round(nodes: int) -> float:
    return max((nodes / _SEMIDEFINITE_ROUND) ** 2, _SHORT_ROUND)


class Proof:
    """A proof in progress, which narrows the gap between the best partition of one graph and a lower bound.

    If `whole`, the imbalances of any two partitions differ by whole numbers.
    """

    def __init__(self, graph: SignedGraph, k: int | None, search: Search, whole: bool, budget: Budget):
        self.graph, self.k, self.search, self.whole, self.budget = graph, k, search, whole, budget
        self.bound = 0.0
        self.enough = math.inf
        self.report = (1.0, 0.0)  # unit and offset, to show progress in the caller's terms
        self.full_search: Callable[[], Ints] | None = None  # gives the default search's partition
        self.cuts = NO_CUTS
        self.hub_rounds = 0  # of the longest search by hubs so far
        self.separator: Separator | None = None
        self.scored: tuple[Ints | None, float] = (None, 0.0)

    @property
    def value(self) -> float:
        if self.scored[0] is not self.search.labels:
            self.scored = (self.search.labels, imbalance(self.graph, self.search.labels))
        return self.scored[1]

    @property
    def needed(self) -> float:
        return bound_needed(self.value, self.whole)

    @property
    def gap(self) -> float:
        if self.bound >= self.needed:
            return 0.0
        return math.ceil(self.needed - self.bound) if self.whole else self.value - self.bound

    @property
    def goal(self) -> float:
        return min(self.needed, self.enough)

    def negative(self) -> Mask:
        """Mark the edges that count as negative in the search for cycles.

        With two clusters, the graph is first switched by the best partition, which leaves few negative edges to close.
        """
        return frustrated(self.graph, self.search.labels) if self.k == 2 else self.graph.w < 0

    def pack(self, guided: bool = True) -> None:
        """Raise the bound by a greedy packing of cycles.

        If `guided`, the best partition's frustrated edges are served first. That meets its value more often, but
        otherwise packs less.
        """
        if self.bound < self.needed:
            first = frustrated(self.graph, self.search.labels) if guided and self.k != 2 else None
            bound, cycles = pack(self.graph, self.negative(), self.search.rng, self.budget, first)
            self.bound, self.cuts = max(self.bound, bound), joined([self.cuts, cycles])

    def close(self) -> None:
        """Search, pack, cut and branch, until the gap or the budget is gone."""
        self._search_by_hubs(_HUBS_AT_FIRST)
        self.pack(guided=False)
        self._improve(_FIRST_SEARCH)
        if self._open():
            self._relax()
        if not self._suits_semidefinite():
            self._search_by_hubs(_HUBS_AT_LAST)
        if self.budget.work >= ROUNDS_TO_START:
            self._improve(_LAST_SEARCH)
        self._search_fully()
        if self._open() and self._suits_semidefinite():
            self._branch_semidefinite()
        self._search_by_hubs(_HUBS_AT_LAST)
        self._branch_linear()
        if self._open():
            self.budget.stopped = self.budget.stopped or "solver limit"

    def _open(self) -> bool:
        return self.bound < self.goal and not self.budget.over()

    def _improve(self, rounds: int) -> None:
        """Continue the search, and stop at a value that the bound already proves."""
        floor = self.value - self.gap
        if self._open():
            self.search.run(rounds, self.budget, floor)

    def _search_by_hubs(self, rounds: int) -> None:
        if rounds > self.hub_rounds and self.k is None and self._open() and suits_hubs(self.graph):
            self.hub_rounds = rounds
            found = by_hubs(self.graph, rounds, self.budget)
            if found is not None and safe_from_rounding(self.graph, self.whole, found):
                self.search.absorb(found)
                self.bound = imbalance(self.graph, found)

    def _search_fully(self) -> None:
        if self.full_search and self._open():
            self.search.absorb(self.full_search())
            self.full_search = None

    def _go_on(self, rounds: float = 1) -> bool:
        """Update the status and charge the rounds. Return whether work may continue."""
        unit, offset = self.report
        low, high = ((x + offset) * unit for x in (self.value - self.gap, self.value))
        self.budget.status = f"proving a part of {self.graph.n} nodes: {low:.6g} ≤ optimum ≤ {high:.6g}"
        return self.budget.spend(rounds)

    def _separator(self) -> Separator:
        negative = self.negative()
        if self.separator is None or (self.separator.negative != negative).any():
            self.separator = Separator(self.graph, self.k, negative, self.search.rng)
        return self.separator

    def _suits_semidefinite(self) -> bool:
        far_off = self.goal - self.bound > _FAR_OFF * self.value
        affordable = self.budget.work >= _SEMIDEFINITE_ROUNDS * _semidefinite_round(self.graph.n)
        return far_off and affordable and self.graph.n <= MAX_NODES and self.graph.m > _SMALL_FOR_HIGHS

    def _relax(self) -> None:
        lp = Relaxation(np.abs(self.graph.w))
        lp.add(self.cuts)
        if self._simplex(lp, _SIMPLEX_PIVOTS + self.graph.n):
            return
        few_friends = self.k is None and (self.graph.w > 0).mean() < _FEW_FRIENDS
        if not (few_friends and self._suits_semidefinite()):
            self._ascend(Ascent(lp.cost, lp.cuts, lp.amount, lp.y))
        self._search_fully()
        if self._open() and not self._suits_semidefinite():
            lp.add(self.cuts)
            self._simplex(lp, math.inf)

    def _simplex(self, lp: Relaxation, most_pivots: float) -> bool:
        """Add violated cuts until there are none, or it gains too slowly. False if it ran out of pivots instead."""
        history = []
        while self._go_on():
            lp.solve(self.budget, self.goal, most_pivots)
            self.bound, self.cuts = max(self.bound, lp.bound), lp.cuts
            history.append(lp.bound)
            self._round_off(lp.y)
            if self.bound >= self.goal or self._stalled(history, _SIMPLEX_PATIENCE, _SIMPLEX_PACE):
                break
            if lp.pivots >= most_pivots:
                return False
            if self.budget.work < 1:  # no round is left that could use more cuts
                continue
            if not (more := self._separator().deepest(lp.y, lp.room, self.budget)).number:
                break
            lp.drop_slack()
            lp.add(more)
        return True

    def _ascend(self, ascent: Ascent) -> None:
        history, sources, visits = list[float](), np.zeros(0, np.int64), 1
        while self.bound < self.goal and self._go_on(_SHORT_ROUND * self.budget.cost_factor(self.graph.m)):
            ascent.round()
            self.bound, self.cuts = max(self.bound, ascent.bound), ascent.cuts
            history.append(max(ascent.bound, history[-1]) if history else ascent.bound)
            if len(history) == _ASCENT_ALONE // self.graph.m + 1:
                self._search_fully()
            y = ascent.y.clip(max=1)
            if not len(sources):
                self._round_off(y)
                separator = self._separator()
                sources = separator.sources()
                visits = math.ceil(len(sources) / _ASCENT_SOURCES)
            if self._stalled(history, max(_ASCENT_PATIENCE, visits), _ASCENT_PACE):
                return
            ascent.add(separator.short(y, ascent.room, sources[:_ASCENT_SOURCES]))
            sources = sources[_ASCENT_SOURCES:]

    def _stalled(self, bounds: list[float], patience: int, pace: float) -> bool:
        return len(bounds) > patience and bounds[-1] - bounds[-patience] < pace * (self.goal - bounds[-1])

    def _round_off(self, y: Floats) -> None:
        """Round the relaxation's solution to a partition, if clusters are free, and continue the search.

        With free clusters, the positive edges that the relaxation mostly keeps suggest a partition.
        """
        if self.k is None and self._open():
            self.search.offer(components(self.graph, (self.graph.w > 0) & (y < 0.5)))
        self._improve(_SEARCH_BETWEEN)

    def _branch_semidefinite(self) -> None:
        tree, nodes = Tree(self.search, lambda: self.goal, self.budget), self.graph.n
        linear, done = self.bound, 0
        with closing(tree.rounds()) as rounds:
            while self._go_on(_semidefinite_round(nodes)) and (nodes := next(rounds, 0)):
                self.bound = max(self.bound, min(tree.bound, self.value))
                if (done := done + 1) == _ROUNDS_BEFORE_HUBS:
                    self._search_by_hubs(_HUBS_AT_LAST)
                if self.bound >= self.goal or (tree.splits >= _TRIAL_SPLITS and self.bound <= linear):
                    return

    def _branch_linear(self) -> None:
        to_start = ROUNDS_TO_START * self.budget.cost_factor(self.graph.m)
        while self.bound < self.goal and self.graph.m * (self.k or 1) <= MAX_ROWS and self._go_on(to_start):
            before = (self.bound, self.value)
            bound, y, labels = solve_integer(self.graph, self.k, self.cuts, self.search.labels, self.goal, self.budget)
            self.bound = max(self.bound, bound)
            self.search.offer(labels)
            tries = _SEPARATIONS if self.k is None else 0  # for a given k the model is complete
            more = joined([self._separator().deepest(y, None, self.budget) for _ in range(tries)])
            self.cuts = joined([self.cuts, more])
            if not more.number and before == (self.bound, self.value):
                break
