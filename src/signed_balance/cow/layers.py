"""The layers that a pair's weight is the sum of, and what the sources put into them, year by year."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from typing import NamedTuple

from signed_balance.cow.columns import Row
from signed_balance.cow.sources import ALLIANCES, COALITIONS, DISPUTES, PATRONS, DataSet
from signed_balance.cow.spells import Rules

ALLIANCE, DISPUTE, COALITION, PATRON = LAYERS = ("alliance", "dispute", "coalition", "patron")
OPTIONAL_LAYERS = (COALITION, PATRON)  # each has a weight of its name, and is read only if that is not 0


class Part(NamedTuple):
    """What one cause adds to a pair's weight, with its sign. `kind` is a spell's.

    The sources' parts are whole numbers of a unit that all the config's weights share, so that their sums are exact.
    """

    units: float
    kind: str = ""


Pair = tuple[str, str]  # two codes, the lower first
Cause = tuple[str, int | None]  # a layer, and the number of a treaty, dispute or patron. A user's table has none.
Ties = dict[Pair, dict[Cause, Part]]  # those of one year


def data_sets(alliances: str, mid_version: str, optional: Iterable[str] = ()) -> dict[str, DataSet]:
    """Return the data set of each layer in use."""
    others = {COALITION: COALITIONS[mid_version], PATRON: PATRONS}
    return {ALLIANCE: ALLIANCES[alliances], DISPUTE: DISPUTES[mid_version]} | {name: others[name] for name in optional}


def ties_of_sources(
    layers: Mapping[str, DataSet], tables: Mapping[str, list[Row]], timing: str, years: range, units: Mapping[str, int]
) -> dict[int, Ties]:
    """Build each year's ties from the source tables.

    `tables` holds the rows of each file, by its key in SOURCES, and `units` the weights by their names.
    """
    exists = {(s["ccode"], y) for s in tables["states"] for y in range(s["start_year"], s["end_year"] + 1)}
    ties: dict[int, Ties] = {year: defaultdict(dict) for year in years}
    for layer, data in layers.items():
        for spell in data.spells([tables[key] for key in data.files], Rules(timing, units, data.last_year)):
            a, b = sorted(spell.pair)
            if a == b or not spell.weight:
                continue
            pair, cause = (str(a), str(b)), (layer, spell.number)
            part = Part(-spell.weight if layer == DISPUTE else spell.weight, spell.kind)
            for year in range(max(spell.years.start, years.start), min(spell.years.stop, years.stop)):
                # West Germany has treaties that outlive it; only `paper` does not end them with the state.
                if timing == "paper" or ((a, year) in exists and (b, year) in exists):
                    parts = ties[year][pair]
                    parts[cause] = _combine_duplicates(parts[cause], part, timing) if cause in parts else part
    return ties


def _combine_duplicates(first: Part, second: Part, timing: str) -> Part:
    """Combine the parts from two rows with the same pair and cause: the heavier, or under `paper` timing the sum.

    Treaty 234 has duplicate rows, and in dispute 258 states have several.
    """
    heavier = max(first, second, key=lambda part: abs(part.units))
    return heavier._replace(units=first.units + second.units) if timing == "paper" else heavier
