"""The default search: the multilevel search and the long anneal, each given work by how well it pays.

The multilevel search wins where there are blocs to find, and the anneal where there is little but noise. So both
get a short turn, and the rest goes to the one that gained more.
"""

import math
import time

from signed_balance.budget import Budget
from signed_balance.graph import Ints
from signed_balance.search.anneal import anneal, can_anneal, round_steps
from signed_balance.search.multilevel import STATE_BITS, Search

_TRIAL = 1 / 10  # of the work, for each of three turns: multilevel, anneal, and multilevel again
_LEAST_TURN = 20  # rounds; with less work an anneal is too short to tell
_OF_THE_TIME_LEFT = 0.9  # is planned for an anneal, which is worth little if the clock cuts it short
_LONGEST_TRIAL = 2000  # rounds, so that a long time limit does not put off the anneal for long
_ROUNDS_FOR_THREAD = 50  # past two threads; many short searches find less than a few long ones
_STEPS_APART = 100_000_000  # that threads search for, before they share what they found


def search_fully(search: Search, rounds: float, budget: Budget, floor: float) -> Ints:
    """Run the default search for so many rounds or, if they are infinite, all the time; but stop at cost `floor`."""
    turns = _Turns(search, rounds, budget, floor)
    turns.multilevel(_TRIAL)
    if rounds == math.inf and turns.done < _LEAST_TURN:  # a slow machine must not lose the anneal so soon
        turns.multilevel(_TRIAL)
    trial = turns.done
    if trial >= _LEAST_TURN and can_anneal(search) and turns.going:
        annealed = turns.anneal(trial)
        searched = turns.multilevel(_TRIAL)
        if annealed > searched + search.tiny:
            while turns.going and turns.rounds_left() >= _LEAST_TURN:
                turns.anneal(turns.rounds_left())
        elif searched <= search.tiny and turns.going:  # both are stuck, and a longer anneal is the better hope
            turns.anneal(turns.rounds_left() / 2)
    turns.multilevel(1)
    return search.labels


class _Turns:
    """A scheduler that runs either search for a turn, counts its work in rounds, and returns what it gained."""

    def __init__(self, search: Search, rounds: float, budget: Budget, floor: float) -> None:
        self.search, self.rounds, self.budget, self.floor = search, rounds, budget, floor
        self.done, self.seconds = 0.0, budget.seconds_left()
        self.rounds_a_second = 0.0  # of the anneal
        members = int(min(budget.threads, max(rounds / _ROUNDS_FOR_THREAD, 2)))
        seeds = [int(search.rng.integers(1 << STATE_BITS)) for _ in range(members - 1)]
        self.team = [search, *(search.another(seed, None) for seed in seeds)]

    @property
    def going(self) -> bool:
        at_floor = self.search.cost <= self.floor + self.search.tiny
        return self.done < self.rounds and not at_floor and not (self.done and self.budget.over())

    def rounds_left(self) -> float:
        if self.rounds < math.inf:
            return self.rounds - self.done
        return _OF_THE_TIME_LEFT * self.budget.seconds_left() * self.rounds_a_second

    def multilevel(self, share: float) -> float:
        """Run the multilevel search for this share of all the work, or what is left of it. Return the gain."""
        search, budget, before = self.search, self.budget, self.search.cost
        end = self.done + (math.inf if share == 1 else min(share * self.rounds, _LONGEST_TRIAL))
        until = budget.seconds_left() - share * self.seconds if self.rounds == math.inf else -math.inf
        apart = 1 if len(self.team) == 1 else max(_STEPS_APART // round_steps(search.graph), 1)
        while self.going and self.done < end and (not self.done or budget.seconds_left() > until):
            each = math.ceil(min(apart, (min(end, self.rounds) - self.done) / len(self.team)))
            budget.map(lambda member: member.run(each, budget, self.floor), self.team)  # noqa: B023
            for member in self.team[1:]:
                search.absorb(member.labels)
            for member in self.team[1:]:
                member.absorb(search.labels)
            self._count(each * len(self.team), "searching")
        return before - search.cost

    def anneal(self, rounds: float) -> float:
        before, began = self.search.cost, time.monotonic()
        self._count(0, "annealing")
        anneal(self.search, rounds, self.budget)
        self.rounds_a_second = rounds / max(time.monotonic() - began, 1e-9)
        self._count(rounds, "annealing")
        return before - self.search.cost

    def _count(self, rounds: float, doing: str) -> None:
        self.done += rounds
        total = "" if self.rounds == math.inf else f" of {self.rounds}"
        best = "" if len(self.search.penalty.price) else f": imbalance {self.search.cost:.10g}"
        self.budget.status = f"{doing}, round {min(self.done, self.rounds):.0f}{total}{best}"
