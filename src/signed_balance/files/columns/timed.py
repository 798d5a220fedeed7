"""Giving a table's rows their time. Only here are the pairs known, and they tell a spell from a year's row."""

from collections.abc import Callable, Hashable, Sequence

import numpy as np

from signed_balance.errors import InputError
from signed_balance.files.cells.kinds import keyword
from signed_balance.files.cells.recode import blanked
from signed_balance.files.columns.usual import YEARS, When
from signed_balance.files.edges import Edges, TimeColumn
from signed_balance.files.options import Options
from signed_balance.files.years.times import OPEN, PERIODS, rough_years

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
        edges = edges.noted(
            f"it has a row for each pair and {start.name!r}, so its {end.name!r} was not used; "
            "`end_column` overrules that"
        )
        options.seen.roles.pop("end", None)
        end = None
    if end and keyword(end.name) == "terminus":
        edges = edges.noted(
            f"in networkDynamic, {end.name!r} is the first time without the tie, but here it counts as the last with "
            "it; for such a table, take 1 from that column"
        )
    return edges._replace(years=start, ends=end)


def _is_yearly(edges: Edges, start: TimeColumn, end: TimeColumn) -> bool:
    """Whether most rows that would last beyond their year are there again in the next, with the same end or none yet.

    Under a title such as `year` less will do: a single year, waves of years, or that every such row is there again.
    """
    first, last, titled = rough_years(start.cells), rough_years(end.cells), keyword(start.name) in YEARS
    years, year = np.unique(first, return_inverse=True)
    if len(years) == 1:
        return titled and len(first) >= _FEW_ROWS
    number = {name: i for i, name in enumerate({*edges.source, *edges.target})}
    u, v = (np.fromiter(map(number.__getitem__, side), np.int64, len(side)) for side in (edges.source, edges.target))
    # Each pair and year as one number, so that the same pair in the table's next year is that number plus one.
    row = (np.minimum(u, v) * len(number) + np.maximum(u, v)) * len(years) + year
    order = np.lexsort((last, row))
    row, year, first, last = row[order], year[order], first[order], last[order]
    sequel = np.searchsorted(row, row + 1).clip(max=len(row) - 1)
    at_once = first[sequel] == first + 1
    again = (row[sequel] == row + 1) & (at_once | (titled & (last != OPEN)))
    lasting = (last > first) & (year + 1 < np.isfinite(years).sum())
    alike = again & ((last[sequel] == last) | (last == OPEN))
    return bool(
        2 * alike[lasting].sum() > lasting.sum() or (titled and lasting.sum() > 2 and (again & at_once)[lasting].all())
    )
