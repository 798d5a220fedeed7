"""Giving a table's rows their time. Only here are the pairs known, and they tell a spell from a year's row."""

import re
from collections.abc import Callable, Hashable, Sequence

import numpy as np

from signed_balance.errors import InputError
from signed_balance.files.cells.kinds import keyword
from signed_balance.files.cells.recode import blanked
from signed_balance.files.columns.usual import When
from signed_balance.files.edges import Edges, TimeColumn
from signed_balance.files.options import Options
from signed_balance.files.seen import title_at
from signed_balance.files.years.times import MONTH_OR_WEEK, OPEN, PERIODS, YEARS, rough_years
from signed_balance.graph import Ints, Mask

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
        title = title_at(titles, place)
        periods = options.keep_periods or keyword(title) in PERIODS
        return TimeColumn(title, blanked(cells(place), options), error, periods)

    start, end = column(when.start), None if when.end is None else column(when.end)
    edges = edges.noted(*when.notes)
    if end and when.may_be_yearly and (_ends_no_period(start, end) or _is_yearly(edges, start, end)):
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


def _ends_no_period(start: TimeColumn, end: TimeColumn) -> bool:
    """A spell cannot run from a period such as 199001 to a date."""

    def has_periods(column: TimeColumn) -> bool:
        return any(MONTH_OR_WEEK.fullmatch(str(cell)) for cell in set(column.cells))

    return start.periods and has_periods(start) and not has_periods(end)


def _is_yearly(edges: Edges, start: TimeColumn, end: TimeColumn) -> bool:
    """Whether most rows that last into the table's next year are there again in it, with the same end or none yet.

    Under a title such as `year` less will do: a single year, the same end in any later year, or that every such row is
    there again with any end. Under another title, dates must be the same day of each year, or else they are events.
    """
    first, last, titled = rough_years(start.cells), rough_years(end.cells), keyword(start.name) in YEARS
    dates = [text for text in map(str, set(start.cells)) if len(text) > len("1990.0")]
    if not titled and len({re.sub(r"\d{4}", "", date, count=1) for date in dates}) > 1:
        return False
    years, year = np.unique(first, return_inverse=True)
    if len(years) == 1:
        return titled and len(first) >= _FEW_ROWS
    following = np.append(np.where(np.isfinite(years), years, np.nan)[1:], np.nan)[year]
    if not (lasting := last >= following).any():
        return False
    number = {name: i for i, name in enumerate({*edges.source, *edges.target})}
    u, v = (np.fromiter(map(number.__getitem__, side), np.int64, len(side)) for side in (edges.source, edges.target))

    def again(group: Ints, ever: bool = False) -> Mask:
        """For each lasting row, whether its group has a row in the next year, or `ever` after."""
        row = group * len(years) + year
        rows = np.append(np.unique(row), -1)
        after = rows[np.searchsorted(rows[:-1], row[lasting], side="right")]
        return after // len(years) == group[lasting] if ever else after == row[lasting] + 1

    pair = np.unique(np.minimum(u, v) * len(number) + np.maximum(u, v), return_inverse=True)[1]
    ends, its_end = np.unique(last, return_inverse=True)
    same_pair = again(pair)
    alike = np.where(last[lasting] == OPEN, same_pair, again(pair * len(ends) + its_end, ever=titled))
    if len(alike) == 1:  # too few to show waves of years, as a pair may have two spells that both go on
        return bool(alike[0] and ((following == first + 1) | (titled & (last != OPEN)))[lasting][0])
    return bool(2 * alike.sum() > len(alike) or (titled and same_pair.all()))
