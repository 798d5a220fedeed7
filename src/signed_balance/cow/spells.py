"""From each data set's rows to spells: which two states something joined, when, and how strongly.

Every function takes the rows of its data set's files, the timing, the weights in whole units, and the last year
that the data set covers. docs/data.md gives the rules in words.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from itertools import combinations
from typing import NamedTuple

from signed_balance.cow.code_labels import PROMISES, action_in_words, promises_in_words
from signed_balance.cow.columns import Row
from signed_balance.errors import InputError

Date = tuple[int, int, int]
Tables = Sequence[list[Row]]

SUPPLIERS = {"us_arms": 2, "uk_arms": 200, "fra_arms": 220, "rus_arms": 365, "chi_arms": 710}  # columns and codes
PATRON_YEARS = 5  # arms come in lumps, so those of a single year would name another patron too often
_NO_END: Date = (10_000, 1, 1)


class Rules(NamedTuple):
    timing: str
    units: Mapping[str, int]
    last_year: int


class Spell(NamedTuple):
    """One treaty, dispute, coalition or patronage between two states, with the size of its weight in whole units.

    Its `kind` is a treaty's promises, or the highest action in a dispute, in words.
    """

    number: int
    pair: tuple[int, int]
    years: range
    weight: int
    kind: str


def cow_treaties(tables: Tables, rules: Rules) -> Iterator[Spell]:
    """Yield the spells of CoW's alliances, where a row is one treaty between one pair."""
    for row in tables[0]:
        promises = {promise for promise in PROMISES if row[promise]}
        weight = sum(rules.units[promise] for promise in promises)
        years = _in_force(row["start_year"], _date(row, "end"), rules)
        yield Spell(row["treaty"], (row["ccode1"], row["ccode2"]), years, weight, promises_in_words(promises))


def atop_treaties(tables: Tables, rules: Rules) -> Iterator[Spell]:
    """Yield a spell for every two members of an ATOP treaty whose memberships overlap.

    A row is one member in one phase. ATOP does not say to whom a promise is made, so a pair has either's.

    Members are paired within a phase. When a state splits, each successor carries the treaty on in a phase of its own
    (ATOP's codebook, section 1.53), and that makes the Czech Republic and Slovakia no allies of each other.
    """
    for (number, _), rows in _grouped(tables[0], "treaty", "phase").items():
        members = [(row["ccode"], _date(row, "start"), _date(row, "end"), _atop_promises(row)) for row in rows]
        for (a, a_start, a_end, a_promises), (b, b_start, b_end, b_promises) in combinations(members, 2):
            start, end = max(a_start, b_start), min(a_end, b_end)
            if start <= end:
                years = _in_force(start[0], end, rules)
                promises = a_promises | b_promises
                weight = sum(rules.units[promise] for promise in promises)
                yield Spell(number, (a, b), years, weight, promises_in_words(promises))


def mid_conflicts(tables: Tables, rules: Rules) -> Iterator[Spell]:
    """Yield a spell for every two participants on opposite sides, at the highest action of the whole dispute."""
    disputes, participants = tables
    action = {row["dispute"]: row["action"] for row in disputes}
    for (number,), rows in _grouped(participants, "dispute").items():
        if number not in action:
            raise InputError(f"dispute {number} is in the MIDB table but not in MIDA")
        weight, kind = action[number] * rules.units["dispute"], action_in_words(action[number])
        for a, b in combinations(rows, 2):
            if a["side_a"] == b["side_a"]:
                continue
            if rules.timing == "paper":
                years = range(max(a["start_year"], b["start_year"]), max(a["end_year"], b["end_year"]))
            else:
                years = _overlap(a, b)
            yield Spell(number, (a["ccode"], b["ccode"]), years, weight, kind)


def dyadic_conflicts(tables: Tables, rules: Rules) -> Iterator[Spell]:
    """Yield the spells of Dyadic MID, where a row is one pair in one year, at their own highest action."""
    for row in tables[0]:
        years, weight = range(row["year"], row["year"] + 1), row["action"] * rules.units["dispute"]
        yield Spell(row["dispute"], (row["ccode1"], row["ccode2"]), years, weight, action_in_words(row["action"]))


def coalitions(tables: Tables, rules: Rules) -> Iterator[Spell]:
    """Yield a spell for every two participants on one side, at the lower of their own highest actions.

    One that took no militarised action thus gets spells of weight 0, and no partners.
    """
    for (number,), rows in _grouped(tables[0], "dispute").items():
        for a, b in combinations(rows, 2):
            if a["side_a"] == b["side_a"]:
                action = min(a["action"], b["action"])
                weight = action * rules.units["coalition"]
                yield Spell(number, (a["ccode"], b["ccode"]), _overlap(a, b), weight, action_in_words(action))


def patrons(tables: Tables, rules: Rules) -> Iterator[Spell]:
    """Yield a spell for each year between a state and its patron.

    That is the power which supplied over half of the arms that it had from the five powers in the last five years.

    The spell's number is the patron's code. Two states that are each other's patrons have one, under the lower code.
    """
    received: dict[tuple[int, int], Counter[int]] = defaultdict(Counter)
    for row in tables[0]:
        for year in range(row["year"], row["year"] + PATRON_YEARS):
            received[row["ccode"], year].update({power: row[column] for column, power in SUPPLIERS.items()})
    patron_of = {
        (client, year): power
        for (client, year), arms in received.items()
        for power in arms
        if 2 * arms[power] > arms.total()
    }
    for (client, year), power in patron_of.items():
        if patron_of.get((power, year)) != client or power < client:
            yield Spell(power, (client, power), range(year, year + 1), rules.units["patron"], "")


def _overlap(a: Row, b: Row) -> range:
    """The years touched by the days on which two participants both took part."""
    start, end = max(_date(a, "start"), _date(b, "start")), min(_date(a, "end"), _date(b, "end"))
    return range(start[0], end[0] + 1) if start <= end else range(0)


def _in_force(start: int, end: Date, rules: Rules) -> range:
    """The years in which a treaty counts. `end` is its last day, on which it is still in force."""
    if end == _NO_END:
        return range(start, rules.last_year + 1)
    if rules.timing == "overlap" or (rules.timing == "year_end" and end[1:] == (12, 31)):
        return range(start, end[0] + 1)
    return range(start, end[0])


def _atop_promises(row: Row) -> set[str]:
    return {promise for promise in PROMISES if row[promise]} | ({"defense"} if row["offense"] else set())


def _grouped(rows: list[Row], *keys: str) -> dict[tuple[int, ...], list[Row]]:
    groups = defaultdict(list)
    for row in rows:
        groups[tuple(row[key] for key in keys)].append(row)
    return groups


def _date(row: Row, which: str) -> Date:
    """Return a row's start or end date.

    An unknown day or month (-9, or empty) is taken as early as can be for a start, and as late for an end.
    """
    year, month, day = (row[f"{which}_{part}"] or 0 for part in ("year", "month", "day"))
    if year == 0:  # still in force: ATOP writes 0, and CoW leaves the cell empty
        return _NO_END
    fill = (1, 1) if which == "start" else (12, 31)
    return year, month if month > 0 else fill[0], day if day > 0 else fill[1]
