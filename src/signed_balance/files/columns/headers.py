"""Finding the header of a table in a file, and by it the table's time."""

import re
from collections import Counter

from signed_balance.errors import InputError
from signed_balance.files.cells.kinds import is_number, whole
from signed_balance.files.columns.time_columns import Cells, note_of_years_across, time_columns, years_across
from signed_balance.files.columns.usual import When
from signed_balance.files.formats.tables.table import Table, split_line
from signed_balance.files.options import Options

HEADER_WITHIN = 30  # rows
_TIMESTAMP = 10**8  # seconds since 1970, from 1973 on
_CALENDAR_YEAR = re.compile(r"(1\d|2[01])\d\d(\.0+)?")


def possible_headers(table: Table) -> list[tuple[int, list[str]]]:
    """The first rows by their numbers, and as -1 the comment just above them if it has as many cells."""
    above = [text.lstrip("#% \t") for line, text in table.comments if line < table.lines[0]][-1:]
    comments = [(-1, row) for text in above if len(row := split_line(text, table.delimiter)) == len(table.rows[0])]
    return [*enumerate(table.rows[:HEADER_WITHIN]), *comments]


def find_time(table: Table, options: Options, guess: bool) -> When | None:
    """The columns of the time. If told to `guess`, the only one of four that holds years will do."""
    least = 3 if options.ends_only else 4  # columns, for a tie and its time
    for at, row in possible_headers(table):
        if (
            len(row) >= least
            and not any(map(is_number, row))
            and (when := time_columns(row, _below(table, at), options))
        ):
            return when
    wanted = [name for name in (options.year_name, options.end_name) if name]
    if options.year_name and all(map(whole, wanted)):
        start, *end = dict.fromkeys(int(name) - 1 for name in wanted)
        return When(start, end[0] if end else None)
    if wanted:
        raise InputError(
            f"{table.name}: no header has the column {' and '.join(wanted)} beside a source, a target and a weight; "
            "`year_column` and `end_column` name the time, and `columns` may name the two ends alone"
        )
    if guess and table.usual_width() == 4 and (place := _column_of_years(table)) is not None:
        return When(place, notes=(f"the years were taken from column {place + 1}",))
    return None


def with_a_column_of_years(table: Table, options: Options) -> str:
    """Turn years across the top into a row for each pair and year. Returns a note, or nothing if there were none."""
    widest = max(map(len, table.rows[:HEADER_WITHIN]))
    at, header = next((at, row) for at, row in possible_headers(table) if 2 * len(row) > widest)  # below any title
    ends, years = years_across(header, _below(table, at), options, table.name)
    if not years:
        return ""
    line = table.lines[at]
    table.drop_header(at)
    rows, lines = [["source", "target", "year", "weight"]], [line]
    source, target = map(table.column, ends)
    for place, year in years.items():
        rows += ([a, b, str(year), weight] for a, b, weight in zip(source, target, table.column(place), strict=True))
        lines += table.lines
    table.rows, table.lines, table.comments = rows, lines, []
    return note_of_years_across(header, ends, years, options)


def _below(table: Table, at: int) -> Cells:
    return lambda place: table.column(place)[at + 1 :]


def _column_of_years(table: Table) -> int | None:
    rows, likely = [row for row in table.rows if len(row) == 4], []
    for place in range(4):
        counts = Counter(row[place] for row in rows)
        if 2 * sum(count for cell, count in counts.items() if _CALENDAR_YEAR.fullmatch(cell)) >= len(rows):
            likely.append(place)
    stamped = len(likely) == 1 and all((whole(row[3]) or 0) > _TIMESTAMP for row in rows)  # the others are then ids
    return likely[0] if len(likely) == 1 and not stamped else None
