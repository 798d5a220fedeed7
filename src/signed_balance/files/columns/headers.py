"""Finding the header of a table in a file, and by it the table's time."""

import re

from signed_balance.errors import InputError
from signed_balance.files.cells.kinds import is_number, whole
from signed_balance.files.columns.time_columns import SAMPLE, Sample, note_of_years_across, time_columns, years_across
from signed_balance.files.columns.usual import When
from signed_balance.files.formats.tables.table import Table, split_line
from signed_balance.files.options import Options

HEADER_WITHIN = 30  # rows
_ROWS_FOR_A_GUESS = 2000  # by which to judge whether a column without a name holds years
_TIMESTAMP = 10**8  # seconds since 1970, from 1973 on
_CALENDAR_YEAR = re.compile(r"(1\d|2[01])\d\d(\.0+)?")


def possible_headers(table: Table) -> list[tuple[int, list[str]]]:
    """The first rows by their numbers, and as -1 the comment just above them if it has as many cells."""
    above = [text.lstrip("#% \t") for line, text in table.comments if line < table.lines[0]][-1:]
    comments = [(-1, row) for text in above if len(row := split_line(text, table.delimiter)) == len(table.rows[0])]
    return [*enumerate(table.rows[:HEADER_WITHIN]), *comments]


def find_time(table: Table, options: Options, guess: bool) -> tuple[When, list[str]] | None:
    """The columns of the time, with their titles. If told to `guess`, the only one of four that holds years will do."""
    least = 3 if options.ends_only else 4  # columns, for a tie and its time
    for at, row in possible_headers(table):
        if (
            len(row) >= least
            and not any(map(is_number, row))
            and (when := time_columns(row, _below(table, at), options))
        ):
            return when, [row[place] for place in when.places]
    wanted = [name for name in (options.year_name, options.end_name) if name]
    if options.year_name and all(map(whole, wanted)):
        start, *end = dict.fromkeys(int(name) - 1 for name in wanted)
        return When(start, end[0] if end else None), wanted
    if wanted:
        raise InputError(
            f"{table.name}: no header has the column {' and '.join(wanted)} beside a source, a target and a weight; "
            "`year_column` and `end_column` name the time, and `columns` may name the two ends alone"
        )
    if guess and len(table.rows[-1]) == 4 and (place := _column_of_years(table)) is not None:
        return When(place, notes=(f"the years were taken from column {place + 1}",)), [str(place + 1)]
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
    return note_of_years_across(header, ends, years)


def _below(table: Table, at: int) -> Sample:
    rows = table.rows[at + 1 : at + 1 + SAMPLE]
    return lambda place: [row[place] if place < len(row) else "" for row in rows]


def _column_of_years(table: Table) -> int | None:
    step = len(table.rows) // _ROWS_FOR_A_GUESS + 1
    sample = [row for row in table.rows[::step] if len(row) == 4] or table.rows[-1:]
    shares = [sum(bool(_CALENDAR_YEAR.fullmatch(row[i])) for row in sample) / len(sample) for i in range(4)]
    stamped = all((whole(row[3]) or 0) > _TIMESTAMP for row in sample)  # then the others are ids, and not years
    likely = [i for i, share in enumerate(shares) if share >= 0.5]
    return likely[0] if len(likely) == 1 and not stamped else None
