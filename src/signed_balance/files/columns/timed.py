"""Giving a table's rows their time. Only here are the pairs known, and they tell a spell from a year's row."""

from collections.abc import Callable, Hashable, Sequence
from itertools import pairwise

from signed_balance.errors import InputError
from signed_balance.files.cells.kinds import keyword
from signed_balance.files.cells.recode import blanked
from signed_balance.files.columns.usual import When
from signed_balance.files.edges import Edges, TimeColumn
from signed_balance.files.options import Options
from signed_balance.files.years.times import OPEN, PERIODS, is_calendar_year, rough_years

_FEW_ROWS = 4  # too few to show that a table is of one year


def with_time(
    edges: Edges,
    when: When,
    titles: Sequence[str],
    cells: Callable[[int], Sequence[Hashable]],
    error: Callable[[int, str], InputError],
    options: Options,
) -> Edges:
    """`titles` are those of all the table's columns, and `cells` gives the column at a place."""

    def column(place: int) -> TimeColumn:
        title = titles[place] if place < len(titles) and titles[place] else str(place + 1)
        periods = options.keep_periods or keyword(title) in PERIODS
        return TimeColumn(title, blanked(cells(place), options), error, periods)

    start, end = column(when.start), None if when.end is None else column(when.end)
    edges = edges.noted(*when.notes)
    if end and when.may_be_yearly and _is_yearly(edges, start, end):
        edges = edges.noted(f"it has a row for each pair and {start.name!r}, so its {end.name!r} was not used")
        options.seen.roles.pop("end", None)
        end = None
    elif when.next_to is not None and _may_end(edges, start, other := column(when.next_to)):
        edges = edges.noted(
            f"each row counts in one year; if it lasts until its {other.name!r}, give `end_column={other.name!r}`"
        )
    if end and keyword(end.name) == "terminus":
        edges = edges.noted(
            f"in networkDynamic, {end.name!r} is the first time without the tie, but here it counts as the last with "
            "it; for such a table, take 1 from that column"
        )
    return edges._replace(years=start, ends=end)


def _is_yearly(edges: Edges, start: TimeColumn, end: TimeColumn) -> bool:
    """Whether most rows that would last into the table's next year are there again, so that they would count twice."""
    starts, ends = rough_years(start.cells), rough_years(end.cells)
    years = sorted({year for year in set(starts) if year < OPEN})
    following = dict(pairwise(years))
    rows = dict(zip(zip(edges.source, edges.target, starts, strict=True), ends, strict=True))
    lasting = repeated = 0
    for (a, b, year), last in rows.items():
        if last > year and (then := following.get(year)) is not None and (last >= then or then > year + 1):
            again = rows.get((a, b, then), rows.get((b, a, then)))
            lasting += 1
            repeated += again == last or (again is not None and last == OPEN and then == year + 1)
    return 2 * repeated > lasting or (len(years) == 1 and len(rows) >= _FEW_ROWS)


def _may_end(edges: Edges, start: TimeColumn, other: TimeColumn) -> bool:
    """Whether every row would be a spell, with an end that is written as its start is, and some would be long."""
    pairs = set(zip(start.cells, other.cells, strict=True))
    firsts, lasts = (rough_years([pair[side] for pair in pairs]) for side in (0, 1))
    closed = [(pair, first, last) for pair, first, last in zip(pairs, firsts, lasts, strict=True) if last != OPEN]
    return (
        all(is_calendar_year(first) and first <= last for _, first, last in closed)
        and any(first < last for _, first, last in closed)
        and all((len(str(a)) > len("1990.0")) == (len(str(b)) > len("1990.0")) for (a, b), *_ in closed)
        and not _is_yearly(edges, start, other)
    )
