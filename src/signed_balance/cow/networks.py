"""From treaties and disputes to a signed tie for each pair of states and year."""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from fractions import Fraction
from typing import Any, NamedTuple

from signed_balance.cow.sources import DataSet
from signed_balance.cow.spells import Rules, Spell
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


class Cause(NamedTuple):
    """A treaty or a dispute between two states, the lower code first."""

    is_treaty: bool
    number: int
    ccode1: int
    ccode2: int


class Part(NamedTuple):
    """What a cause adds to a tie. `kind` is a treaty's promises, or a dispute's highest action."""

    weight: Fraction
    kind: Any


def yearly_ties(
    alliances: DataSet,
    disputes: DataSet,
    tables: Mapping[str, list[Row]],
    timing: str,
    years: range,
    weights: Mapping[str, Fraction],
) -> list[Tie]:
    """All ties that do not cancel, in order. `tables` holds the rows of each file, by its key in SOURCES."""
    scale = _scale(weights)
    active: dict[tuple[int, int, int], tuple[dict[int, int], dict[int, int]]] = defaultdict(lambda: ({}, {}))
    for side, data in enumerate((alliances, disputes)):
        for year, a, b, spell in _spells_by_year(data, tables, timing, years, weights):
            found = active[year, a, b][side]
            found[spell.number] = _together(found.get(spell.number, 0), spell.weight, timing)
    ties = []
    for key, (treaties, conflicts) in sorted(active.items()):
        plus, minus = sum(treaties.values()), sum(conflicts.values())
        if plus != minus:
            weight = (plus - minus) / scale
            ties.append(Tie(*key, plus / scale, minus / scale, weight, _listed(treaties), _listed(conflicts)))
    return ties


def parts_of_ties(
    alliances: DataSet,
    disputes: DataSet,
    tables: Mapping[str, list[Row]],
    timing: str,
    year: int,
    weights: Mapping[str, Fraction],
) -> dict[Cause, Part]:
    """The ties of one year, taken apart into what each treaty and dispute adds to them."""
    scale = _scale(weights)
    spells: dict[Cause, list[Spell]] = defaultdict(list)
    for data in (alliances, disputes):
        for _, a, b, spell in _spells_by_year(data, tables, timing, range(year, year + 1), weights):
            spells[Cause(data is alliances, spell.number, a, b)].append(spell)
    parts = {}
    for cause, own in spells.items():
        units = 0
        for spell in own:
            units = _together(units, spell.weight, timing)
        parts[cause] = Part(Fraction(units, scale), kind=max(own, key=lambda spell: spell.weight).kind)
    return parts


def _spells_by_year(
    data: DataSet, tables: Mapping[str, list[Row]], timing: str, years: range, weights: Mapping[str, Fraction]
) -> Iterator[tuple[int, int, int, Spell]]:
    """Each spell in each of its years, with the lower code first. Its weight is in the unit that all weights share."""
    scale = _scale(weights)
    units = {name: int(weight * scale) for name, weight in weights.items()}
    exists = {(s["ccode"], y) for s in tables["states"] for y in range(s["start_year"], s["end_year"] + 1)}
    for spell in data.spells([tables[key] for key in data.files], Rules(timing, units, data.last_year)):
        a, b = sorted(spell.pair)
        if a != b and spell.weight:
            for year in range(max(spell.years.start, years.start), min(spell.years.stop, years.stop)):
                # West Germany has treaties that outlive it; only `paper` does not end them with the state.
                if timing == "paper" or ((a, year) in exists and (b, year) in exists):
                    yield year, a, b, spell


def _listed(numbers: Iterable[int]) -> str:
    return "; ".join(map(str, sorted(numbers)))


def _together(first: int, second: int, timing: str) -> int:
    """The weight of two rows for one pair. Treaty 234 has duplicate rows, and in dispute 258 states have several."""
    return first + second if timing == "paper" else max(first, second)


def _scale(weights: Mapping[str, Fraction]) -> int:
    """The weights are added exactly, as whole multiples of 1 over this."""
    return math.lcm(*(weight.denominator for weight in weights.values()))
