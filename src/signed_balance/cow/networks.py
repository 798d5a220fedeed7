"""From treaties and disputes to a signed tie for each pair of states and year."""

import math
from collections import defaultdict
from collections.abc import Mapping
from fractions import Fraction
from typing import NamedTuple

from signed_balance.cow.sources import DataSet
from signed_balance.cow.spells import Rules
from signed_balance.cow.tables import Row


class Tie(NamedTuple):
    """`weight` is `alliance` less `dispute`. `treaties` and `disputes` hold the numbers behind them."""

    year: int
    ccode1: int | str
    ccode2: int | str
    alliance: float
    dispute: float
    weight: float
    treaties: str
    disputes: str


def yearly_ties(
    alliances: DataSet,
    disputes: DataSet,
    tables: Mapping[str, list[Row]],
    timing: str,
    years: range,
    weights: Mapping[str, Fraction],
) -> list[Tie]:
    """All ties that do not cancel, in order. `tables` holds the rows of each file, by its key in SOURCES."""
    scale = math.lcm(*(weight.denominator for weight in weights.values()))
    units = {name: int(weight * scale) for name, weight in weights.items()}
    exists = {(s["ccode"], y) for s in tables["states"] for y in range(s["start_year"], s["end_year"] + 1)}
    active: dict[tuple[int, int, int], tuple[dict[int, int], dict[int, int]]] = defaultdict(lambda: ({}, {}))
    for kind, data in enumerate((alliances, disputes)):
        spells = data.spells([tables[key] for key in data.files], Rules(timing, units, data.last_year))
        for number, (a, b), span, weight in spells:
            for year in range(max(span.start, years.start), min(span.stop, years.stop)):
                # West Germany has treaties that outlive it; only `paper` does not end them with the state.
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
