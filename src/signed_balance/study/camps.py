"""The test of whether a partition bears out a set of camps, and the cost of making it do so."""

from collections.abc import Collection, Hashable, Iterable, Mapping
from itertools import combinations, product
from statistics import fmean
from typing import NamedTuple

import pandas as pd

from signed_balance.budget import Budget
from signed_balance.partition.canonical_optimum import cheapest_under_conditions
from signed_balance.partition.conditions import TooFewClusters, conditions_on
from signed_balance.result import Partition
from signed_balance.study.kinds import Kind
from signed_balance.study.results import Results

Sides = list[list[str]]


class CampSet(NamedTuple):
    """A set of camps in one scenario: the years that the scenario covers, and the sides as codes."""

    name: str
    years: list[int]
    sides: Sides
    model_labelled: bool

    def sides_among(self, tied: Collection[Hashable]) -> Sides:
        """Restrict the sides to the `tied` states.

        Returns no sides if fewer than two remain, as there is then nothing to test.
        """
        sides = [[code for code in side if code in tied] for side in self.sides]
        sides = [side for side in sides if side]
        return sides if len(sides) > 1 else []

    def borne_out(self, membership: Mapping[Hashable, int]) -> bool:
        """Say whether each side is within one bloc, and no two sides share one."""
        blocs = [{membership[code] for code in side} for side in self.sides_among(membership)]
        return bool(blocs) and all(len(own) == 1 for own in blocs) and len(set.union(*blocs)) == len(blocs)

    def score(self, membership: Mapping[Hashable, int]) -> float | None:
        """Compute the share of its fellows that are together, less that of its opponents. None if it lacks either."""
        sides = self.sides_among(membership)
        fellows = [pair for side in sides for pair in combinations(side, 2)]
        opponents = [pair for two in combinations(sides, 2) for pair in product(*two)]
        return share_together(fellows, membership) - share_together(opponents, membership) if fellows else None


def share_together(pairs: Iterable[tuple[str, str]], blocs: Mapping[Hashable, int]) -> float:
    """Compute the share of the pairs that are in one bloc. A state with no tie is with nobody."""
    return fmean(a in blocs and blocs[a] == blocs.get(b) for a, b in pairs)


def mean_shares(next_disputes: pd.DataFrame) -> tuple[float, float]:
    """Average the shares of fellows and of opponents that were together, over all the disputes in these rows."""
    disputes = next_disputes["disputes"].astype(int)  # in edges.csv, a column of that name is text
    fellows, opponents = (fmean(next_disputes[f"{who}_together"], disputes) for who in ("fellows", "opponents"))
    return fellows, opponents


def camp_sets(results: Results) -> list[CampSet]:
    """Read the scenario's sets of camps, if it has any."""
    return [CampSet(**values) for values in results.json("members")] if results.has("members") else []


def least_cost(sides: Sides, best: Partition, kind: Kind, seed: int, budget: Budget) -> tuple[float | None, bool]:
    """Find the least extra cost of a partition that bears out the sides, and whether that is proved.

    There is no cost if a proof reached its limit. Nor is there one for three sides under strong balance, where it is
    proved that no partition will do.
    """
    k = kind.k
    try:
        conditions = conditions_on(best.graph, together=sides, apart=[[side[0] for side in sides]], k=k, budget=budget)
    except TooFewClusters:
        return None, True
    assert conditions
    found = cheapest_under_conditions(conditions, best, k=k, gamma=kind.gamma, seed=seed, budget=budget)
    return (None, False) if found is None else (found[1], True)
