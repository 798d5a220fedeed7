"""From treaties and disputes to a signed tie for each pair of states and year."""

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping
from fractions import Fraction
from itertools import combinations
from typing import NamedTuple

from signed_balance.cow.sources import LAST_ALLIANCE_YEAR
from signed_balance.cow.tables import Row
from signed_balance.errors import InputError

_FLAGS = ("defense", "nonaggression", "neutrality", "entente")


class Tie(NamedTuple):
    """`weight` is `alliance` less `dispute`. `treaties` and `disputes` hold the numbers behind them."""

    year: int
    ccode1: int
    ccode2: int
    alliance: float
    dispute: float
    weight: float
    treaties: str
    disputes: str


class _Spell(NamedTuple):
    """One treaty or dispute between two states, with its weight in whole units."""

    number: int
    pair: tuple[int, int]
    years: range
    weight: int


def yearly_ties(
    alliances: list[Row],
    disputes: list[Row],
    participants: list[Row],
    states: list[Row],
    timing: str,
    years: range,
    weights: Mapping[str, Fraction],
) -> list[Tie]:
    """All ties that do not cancel, in order. docs/data.md gives the rules of the two timings."""
    scale = math.lcm(*(weight.denominator for weight in weights.values()))
    units = {name: int(weight * scale) for name, weight in weights.items()}
    exists = {(s["ccode"], y) for s in states for y in range(s["start_year"], s["end_year"] + 1)}
    active: dict[tuple[int, int, int], tuple[dict[int, int], dict[int, int]]] = defaultdict(lambda: ({}, {}))
    kinds = (_treaties(alliances, timing, units), _conflicts(disputes, participants, timing, units["dispute"]))
    for kind, spells in enumerate(kinds):
        for number, (a, b), span, weight in spells:
            for year in range(max(span.start, years.start), min(span.stop, years.stop)):
                # West Germany has treaties that outlive it; only `overlap` ends them with the state.
                if a != b and weight and (timing == "paper" or ((a, year) in exists and (b, year) in exists)):
                    found = active[year, min(a, b), max(a, b)][kind]
                    before = found.get(number, 0)
                    # Treaty 234 has duplicate rows, and in dispute 258 states have several.
                    found[number] = before + weight if timing == "paper" else max(before, weight)
    ties = []
    for key, (treaties, conflicts) in sorted(active.items()):
        plus, minus = sum(treaties.values()), sum(conflicts.values())
        if plus != minus:
            behind = ("; ".join(map(str, sorted(numbers))) for numbers in (treaties, conflicts))
            ties.append(Tie(*key, plus / scale, minus / scale, (plus - minus) / scale, next(behind), next(behind)))
    return ties


def _treaties(alliances: list[Row], timing: str, units: Mapping[str, int]) -> Iterator[_Spell]:
    for row in alliances:
        end = row["end_year"]
        stop = LAST_ALLIANCE_YEAR + 1 if end is None else end + (timing == "overlap")
        weight = sum(units[flag] * row[flag] for flag in _FLAGS)
        yield _Spell(row["treaty"], (row["ccode1"], row["ccode2"]), range(row["start_year"], stop), weight)


def _conflicts(disputes: list[Row], participants: list[Row], timing: str, unit: int) -> Iterator[_Spell]:
    action = {row["dispute"]: row["action"] for row in disputes}
    involved = defaultdict(list)
    for row in participants:
        involved[row["dispute"]].append(row)
    for number, rows in involved.items():
        if number not in action:
            raise InputError(f"dispute {number} is in the MIDB table but not in MIDA")
        for a, b in combinations(rows, 2):
            if a["side_a"] == b["side_a"]:
                continue
            start = max(_date(a, "start"), _date(b, "start"))
            if timing == "paper":
                stop = max(a["end_year"], b["end_year"])
            else:
                end = min(_date(a, "end"), _date(b, "end"))
                stop = end[0] + 1 if start <= end else 0
            yield _Spell(number, (a["ccode"], b["ccode"]), range(start[0], stop), action[number] * unit)


def _date(row: Row, which: str) -> tuple[int, int, int]:
    """An unknown day or month (-9) is taken as early as can be for a start, and as late for an end."""
    month, day = row[f"{which}_month"], row[f"{which}_day"]
    fill = (1, 1) if which == "start" else (12, 31)
    return row[f"{which}_year"], month if month > 0 else fill[0], day if day > 0 else fill[1]
