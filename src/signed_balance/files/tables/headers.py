"""Finding a table's header, and from it the columns of the time."""

import re
from collections import Counter
from collections.abc import Hashable, Sequence
from dataclasses import replace
from functools import reduce

import numpy as np

from signed_balance.errors import InputError, advice
from signed_balance.files.cells import is_number, keyword, whole
from signed_balance.files.edges import TimeColumn
from signed_balance.files.options import Options
from signed_balance.files.reading import BY_CELLS, BY_NAME, GIVEN, LEFT_OVER, YEARS_ACROSS, Reading, Role, Table
from signed_balance.files.tables.splitting import split_line
from signed_balance.files.tables.time_columns import Cells, time_columns, years_across
from signed_balance.files.tables.times import MONTH_OR_WEEK, OPEN, PERIODS, YEARS, rough_years
from signed_balance.files.tables.titles import DATES, When, endpoint_columns
from signed_balance.files.weights import blanked
from signed_balance.graph import Ints, Mask

HEADER_WITHIN = 30  # rows
_TIMESTAMP = 10**8  # seconds since 1970, from 1973 on
_CALENDAR_YEAR = re.compile(r"(1\d|2[01])\d\d(\.0+)?")
_FEW_ROWS = 4  # too few to show that a table is of one year


def possible_headers(table: Table) -> list[tuple[int, list[str]]]:
    """List the rows that may be the header, with their indices.

    A comment above the rows, or a frame's titles, has the index −1.
    """
    if table.titles is not None:
        return [(-1, list(map(str, table.titles)))]
    above = [text.lstrip("#% \t") for line, text in table.comments if line < table.lines[0]][-1:]
    comments = [(-1, row) for text in above if len(row := split_line(text, table.delimiter)) == len(table.rows[0])]
    return [*enumerate(table.rows[:HEADER_WITHIN]), *comments]


def under(table: Table, at: int) -> Table:
    """Get the rows under one of the `possible_headers`."""
    body = table.under_header(at) if at >= 0 else table
    if table.is_text and not body:
        raise InputError(f"{table.name}: there are no edges under its header")
    return body


def with_header(reading: Reading, body: Table, titles: Sequence[str], *notes: str) -> Reading:
    """Record the titles, the first line of the data and any notes in the reading."""
    first_line = body.lines[0] if body.is_text else 0
    return replace(reading, titles=titles, first_line=first_line, notes=[*reading.notes, *notes])


def find_time(table: Table, options: Options, guess: bool) -> When | None:
    """Find the columns of the time. If told to `guess`, the only one of four that holds years will do."""
    least = 3 if options.ends_only else 4  # columns, for a tie and its time
    for at, row in possible_headers(table):
        fits = not table.is_text or (len(row) >= least and not any(map(is_number, row)))
        if fits and (when := time_columns(row, _below(table, at), options)):
            return when
    wanted = [name for name in (options.year_name, options.end_name) if name]
    if table.is_text and options.year_name and all(map(whole, wanted)):
        start, *end = dict.fromkeys(int(name) - 1 for name in wanted)
        return When(start, end[0] if end else None)
    if wanted:
        raise InputError(
            f"{table.name}: no header has the column {' and '.join(wanted)} beside a source, a target and a weight; "
            + advice("{year_column} and {end_column} name the time, and {columns} may name the two ends alone")
        )
    if guess and table.usual_width() == 4 and (place := _column_of_years(table)) is not None:
        return When(place, notes=(f"the years were taken from column {place + 1}",))
    return None


def _below(table: Table, at: int) -> Cells:
    return lambda place: table.column(place)[at + 1 :]


def _column_of_years(table: Table) -> int | None:
    full = replace(table, rows=[row for row in table.rows if len(row) == 4])
    columns = [Counter(map(str, full.column(place))) for place in range(4)]
    likely = [
        place
        for place, counts in enumerate(columns)
        if 2 * sum(count for cell, count in counts.items() if _CALENDAR_YEAR.fullmatch(cell)) >= counts.total()
    ]
    stamped = all((whole(cell) or 0) > _TIMESTAMP for cell in columns[3])  # the others are then ids
    return likely[0] if len(likely) == 1 and not stamped else None


def as_years_across(table: Table, reading: Reading, options: Options) -> Reading | None:
    """Read a table as having a row for each pair and a column for each year, if it has."""
    headers = possible_headers(table)
    widest = max(len(row) for _, row in headers)
    at, titles = next(((at, row) for at, row in headers if 2 * len(row) > widest), headers[0])  # below any title
    ends, years = years_across(titles, _below(table, at), options, table.name)
    if not years:
        return None
    why = GIVEN if options.columns else BY_NAME if endpoint_columns([*map(keyword, titles)]) else LEFT_OVER
    first, *later = (titles[place] for place in sorted(years, key=years.__getitem__))
    which = f"the columns from {first!r} to {later[-1]!r} were" if later else f"the column {first!r} was"
    note = f"{which} taken for each year's weight between {titles[ends[0]]!r} and {titles[ends[1]]!r}"
    roles = {"source": Role(ends[0], why), "target": Role(ends[1], why)}
    reading = with_header(reading, under(table, at), titles, note)
    return replace(reading, layout=YEARS_ACROSS, roles=roles, years=years, nameable=False)


def time_column(body: Table, reading: Reading, purpose: str, options: Options) -> TimeColumn | None:
    """Get the column of the `time` or of its `end`, if the reading has one."""
    if purpose not in reading.roles:
        return None
    title = reading.title(place := reading.roles[purpose].place)
    periods = options.keep_periods or keyword(title) in PERIODS
    return TimeColumn(title, blanked(body.column(place), options), body.error, periods)


def with_time(reading: Reading, when: When, body: Table, options: Options) -> Reading:
    """Add the time's columns to a reading that has its nodes' columns.

    The nodes are needed to tell spells from yearly rows that have an end.
    """
    named = keyword(reading.title(when.start)) in YEARS + DATES or when.end is not None
    yearly = {
        **reading.roles,
        "time": Role(when.start, GIVEN if options.year_column else BY_NAME if named else BY_CELLS),
    }
    reading = replace(reading, roles=yearly, notes=[*reading.notes, *when.notes])
    if when.end is None:
        return reading
    spells = replace(reading, roles=yearly | {"end": Role(when.end, GIVEN if options.end_column else BY_NAME)})
    start, end = (time_column(body, spells, purpose, options) for purpose in ("time", "end"))
    assert start and end
    nodes = map(body.column, reading.places("source", "target", "member"))
    if when.may_be_yearly and (_only_start_has_periods(start, end) or _is_yearly(list(nodes), start, end)):
        note = f"it has a row for each pair and {start.name!r}, so its {end.name!r} was not used"
        return replace(reading, notes=[*reading.notes, note + advice("; {end_column} overrules that")])
    if keyword(end.name) == "terminus":
        note = (
            f"in networkDynamic, {end.name!r} is the first time without the tie, but here it counts as the last with "
            "it; for such a table, take 1 from that column"
        )
        return replace(spells, notes=[*spells.notes, note])
    return spells


def _only_start_has_periods(start: TimeColumn, end: TimeColumn) -> bool:
    """Whether the starts are periods such as 199001 and the ends are not, so that they cannot form spells."""

    def has_periods(column: TimeColumn) -> bool:
        return any(MONTH_OR_WEEK.fullmatch(str(cell)) for cell in set(column.cells))

    return start.periods and has_periods(start) and not has_periods(end)


def _is_yearly(nodes: Sequence[Sequence[Hashable]], start: TimeColumn, end: TimeColumn) -> bool:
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
    number = {name: i for i, name in enumerate(set().union(*nodes))}
    parties = np.sort([np.fromiter(map(number.__getitem__, side), np.int64, len(side)) for side in nodes], axis=0)

    def again(group: Ints, ever: bool = False) -> Mask:
        """For each lasting row, whether its group has a row in the next year, or `ever` after."""
        row = group * len(years) + year
        rows = np.append(np.unique(row), -1)
        after = rows[np.searchsorted(rows[:-1], row[lasting], side="right")]
        return after // len(years) == group[lasting] if ever else after == row[lasting] + 1

    pair = reduce(lambda some, more: np.unique(some * len(number) + more, return_inverse=True)[1], parties)
    ends, its_end = np.unique(last, return_inverse=True)
    same_pair = again(pair)
    alike = np.where(last[lasting] == OPEN, same_pair, again(pair * len(ends) + its_end, ever=titled))
    if len(alike) == 1:  # too few to show waves of years, as a pair may have two spells that both go on
        return bool(alike[0] and ((following == first + 1) | (titled & (last != OPEN)))[lasting][0])
    return bool(2 * alike.sum() > len(alike) or (titled and same_pair.all()))
