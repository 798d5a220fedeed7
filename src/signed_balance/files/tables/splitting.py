"""Splitting text into a table of cells, which are trimmed here."""

import csv
import re
from collections.abc import Iterable, Iterator, Sequence
from typing import Any, NamedTuple

from signed_balance.errors import InputError
from signed_balance.files.cells import is_weight, keyword, whole
from signed_balance.files.reading import Table

_DELIMITERS = {"\t": "tabs", ";": "semicolons", ",": "commas", "|": "bars", " ": "spaces"}  # on a tie, the first wins
_SPACES = " \t\v\f\x1c\x1d\x1e\x1f"  # all that `strip` takes from a line of ASCII
_SHEET_ERROR = re.compile(r"#(N/A|DIV/0!|NAME\?|NUM!|REF!|VALUE!)")
_END = "\x03"  # a line after the last, which an unclosed quote swallows


class _Split(NamedTuple):
    """The rows that hold anything, with their line numbers, and the comment lines."""

    rows: list[list[str]]
    lines: list[int]
    comments: list[tuple[int, str]]


def split_line(line: str, delimiter: str) -> list[str]:
    line = " ".join(line.split()) if delimiter == " " else line
    try:
        return [cell.strip() for cell in next(csv.reader([line], delimiter=delimiter, skipinitialspace=True), [])]
    except csv.Error:
        return [line]


def _is_comment(line: str) -> bool:
    return line.lstrip()[:1] in ("#", "%") and not _SHEET_ERROR.match(line)


def parse_table(text: str, name: str, titles: Sequence[str] = (), split: str | None = None) -> Table:
    """Split at whichever of tab, semicolon, comma, bar and spaces gives these `titles`, or else most full rows.

    On a tie, a mark that would cut through a quoted cell loses. So does the mark that is to `split` the names in a
    cell, except against spaces. Only the first 200 lines of data are judged.
    """
    if re.match(r"\s*<(!doctype html|html|head|body)", text[:200], re.IGNORECASE):
        raise InputError(f"{name}: this is a web page, not a table")
    lines = text.split("\n")
    sample = [line for line in lines[:5000] if line.strip() and not _is_comment(line)][:200]

    wanted = {keyword(title) for title in titles if not whole(title)}

    def fitness(delimiter: str) -> tuple[bool, int, int, bool, bool]:
        rows = [split_line(line, delimiter) for line in sample]
        headed = bool(wanted) and any(wanted <= set(map(keyword, row)) for row in rows)
        full = sum(len(row) >= 3 and any(map(is_weight, row)) for row in rows)
        cuts_quotes = any(cell.count('"') % 2 for row in rows for cell in row)
        return headed, full, sum(len(row) >= 2 for row in rows[-1:]), not cuts_quotes, delimiter not in (split, " ")

    delimiter, quoted = max(_DELIMITERS, key=fitness), False
    if '"' in text or max(map(len, lines)) > csv.field_size_limit():
        found = _split_with_quotes(lines, delimiter, name)
        quoted = bool(found.lines) and lines[found.lines[-1] - 1].lstrip().startswith('"')
    else:
        padded = not text.isascii() or any(space in text for space in _SPACES.replace(delimiter, ""))
        found = _split(lines, delimiter, padded)
    words = f"a table split by {_DELIMITERS[delimiter]}"
    return _trimmed(name, found, format=words, delimiter=delimiter, quoted=quoted)


def table_of(rows: Iterable[tuple[int, list[str]]], name: str, unit: str, kind: str) -> Table:
    """Make a table of numbered rows that are in cells already, as a workbook's are.

    `unit` is what a message calls a row, such as "observation".
    """
    filled = {number: cells for number, cells in rows if any(cells)}
    return _trimmed(name, _Split(list(filled.values()), list(filled), []), format=kind, where=f"{unit} {{}}".format)


def _split(lines: list[str], delimiter: str, padded: bool) -> _Split:
    """Split lines that have no quotes, which is several times quicker."""
    found, mark = _Split([], [], []), None if delimiter == " " else delimiter
    for number, line in enumerate(lines, 1):
        row = [cell.strip() for cell in line.split(mark)] if padded else line.split(mark)
        if ("#" in line or "%" in line) and _is_comment(line):
            found.comments.append((number, line.strip()))
        elif any(row):
            found.rows.append(row)
            found.lines.append(number)
    return found


def _split_with_quotes(lines: list[str], delimiter: str, name: str) -> _Split:
    found, first_line = _Split([], [], []), 0  # that of the row being read; 0 between rows

    def feed() -> Iterator[str]:
        nonlocal first_line
        for number, line in enumerate([*lines, _END], 1):
            if not first_line and _is_comment(line):
                found.comments.append((number, line.strip()))
                continue
            first_line = first_line or number
            yield (" ".join(line.split()) if delimiter == " " else line) + "\n"

    try:
        for raw in csv.reader(feed(), delimiter=delimiter, skipinitialspace=True):
            row = [cell.strip() for cell in raw]
            if any(row):
                found.rows.append(row)
                found.lines.append(first_line)
            first_line = 0
    except csv.Error:
        raise InputError(f"{name}, line {first_line}: a quote is not closed, or a cell is too long") from None
    if found.rows[-1] != [_END]:
        raise InputError(f"{name}, line {found.lines[-1]}: a quote is not closed")
    del found.rows[-1], found.lines[-1]
    return found


def _trimmed(name: str, found: _Split, **facts: Any) -> Table:
    """Drop the empty cells that spreadsheets leave to the left and right of a table."""
    if not (rows := found.rows):
        raise InputError(f"{name}: there are no rows in it")
    overhang = len(rows[-1]) - len(rows[0])
    while not any(row[0] for row in rows):
        for row in rows:
            del row[0]
    for row in rows:
        while not row[-1]:
            row.pop()
    return Table(name, found.lines, rows, comments=found.comments, overhang=overhang, **facts)
