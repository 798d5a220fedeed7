"""Recognising a table that is a block of numbers: an adjacency matrix, or a rectangle of two-mode data."""

import re
from collections.abc import Collection, Hashable, Sequence
from dataclasses import replace
from itertools import zip_longest
from numbers import Integral, Real
from typing import NamedTuple

import numpy as np

from signed_balance.errors import InputError, advice
from signed_balance.files.cells import MISSING, is_number, is_weight, keyword, whole
from signed_balance.files.options import Options
from signed_balance.files.reading import MATRIX, RECTANGLE, Reading, Table
from signed_balance.files.tables.titles import edge_columns, has_default_r_titles

_ZERO = re.compile(r"[-+]?[0.,]+([eE].*)?")


class Layout(NamedTuple):
    first_row: int
    names: list[str]
    labelled_rows: bool


def as_block_of_text(table: Table, reading: Reading, options: Options) -> Reading | None:
    """Read a file's table as a block, if it is one. Without a `format`, refuse one that may as well be a list."""
    certain = options.format == "matrix"
    if options.two_mode:
        return _as_rectangle(table, reading) if certain or is_rectangle(table) else None
    if not (layout := find_labelled_matrix(table)):
        _refuse_near_matrix(table)
    if not (layout := layout or _without_corner(table, certain)):
        return None
    first, names, labelled = layout
    _check_names(table, names, max(first - 1, 0), "column")
    sides = table.column(0)[first:] if labelled else names, names
    return replace(reading, layout=MATRIX, first_line=table.lines[first], sides=sides, first_column=int(labelled))


def as_matrix_of_frame(table: Table, reading: Reading, options: Options) -> Reading | None:
    """Read a frame as a matrix if its rows and columns have the same names, of which pandas may make numbers."""
    titles = table.titles or ()
    rows = {str(node): node for node in table.lines} if len(table) == len(titles) else {}
    if not len(rows) == len(titles) == len(table) or set(rows) != set(map(str, titles)):
        return None
    if list(titles) == [0, 1, 2] and options.format != "matrix":
        cells = np.array([[x if isinstance(x, Real) else np.nan for x in table.column(i)] for i in range(3)], float)
        if not np.allclose(cells[:, np.argsort(table.lines)], cells[:, np.argsort(table.lines)].T, equal_nan=True):
            raise InputError(
                advice("the table may be an edge list or a matrix; name its columns, or give the {format}")
            )
    return replace(reading, layout=MATRIX, sides=(list(table.lines), [rows[str(title)] for title in titles]))


def has_named_rows(frame: Table) -> bool:
    """Whether a DataFrame's index holds names and not integers, judged by its first label."""
    return not all(isinstance(label, Integral) for label in frame.lines[:1])


def as_rectangle_of_frame(table: Table, reading: Reading, options: Options, has_time: bool) -> Reading | None:
    """Read a frame as a two-mode matrix, or return None if it looks like an edge list.

    An edge list has no use for named rows and, unless its columns are known, has three.
    """
    titles = list(table.titles or ())
    names = [keyword(str(title)) for title in titles]
    if options.format != "matrix":
        if has_time or (edge_columns(names) and not has_default_r_titles(names)):
            return None
        if (
            len(names) == 3
            and not has_named_rows(table)
            and not any(isinstance(x, Real) and x < 0 for x in table.column(1))
        ):
            return None
    rows, first = list(table.lines), table.column(0) if titles else []
    values = {cell for place in range(1, len(titles)) for cell in table.column(place)}
    beside = bool(first) and (isinstance(first[0], str) or (rows == list(range(len(rows))) and _are_ids(first, values)))
    rows, columns = first if beside else rows, titles[beside:]
    if len(set(rows)) < len(rows) or len(set(columns)) < len(columns):
        raise InputError(
            advice("each row and column of a rectangular table needs a name of its own; for edges, give the {columns}")
        )
    return _with_sides(reading, rows, columns, beside)


def _with_sides(reading: Reading, rows: Sequence[Hashable], columns: Sequence[Hashable], beside: bool) -> Reading:
    """Record a rectangle's row and column names, with a note, as they were told from the numbers by a guess."""
    sides = (f"{len(own):,} {side}, from {own[0]!r}" for own, side in ((rows, "rows"), (columns, "columns")) if own)
    notes = [*reading.notes, f"read as {', by '.join(sides)}"]
    return replace(reading, layout=RECTANGLE, sides=(rows, columns), first_column=int(beside), notes=notes)


def _are_ids(first: Sequence[object], others: Collection[object]) -> bool:
    """Whether a rectangle's first column of numbers names its rows: none repeats, and not all are values too."""
    texts = [str(cell) for cell in first]
    return all(map(str.isdecimal, texts)) and len(set(texts)) == len(texts) and not set(first) <= set(others)


def find_labelled_matrix(table: Table) -> Layout | None:
    """Find a matrix with the same names above it and beside it."""
    rows = table.rows
    for at, header in enumerate(rows[:10]):
        n = len(rows) - at - 1
        if n >= 2 and len(header) in (n, n + 1):
            names, labels = header[-n:], [row[0] for row in rows[at + 1 :]]
            # A symmetric matrix of bare numbers has a first row like its first column too, but no corner.
            corner = not is_number(header[0]) if len(header) > n else max(map(len, rows)) > n
            if len(header) > n and all(map(_is_entry, header)):  # the first cell may be a missing diagonal entry
                corner = not header[0] and len(set(names)) == n and all(whole(name) is not None for name in names)
            spelt = {label.casefold(): label for label in labels}
            if sorted(names) != sorted(labels):
                names = [spelt.get(name.casefold(), name) for name in names]
            if sorted(names) == sorted(labels) and corner:
                return Layout(at + 1, names, True)
    return None


def _is_entry(cell: str) -> bool:
    return is_number(cell) or cell.casefold() in MISSING


def is_like_adjacency(square: Sequence[list[str]]) -> bool:
    """Whether it is a square of numbers that is symmetric, or has nothing on its diagonal."""
    n = len(square)
    if any(len(row) != n or not all(map(_is_entry, row)) for row in square[:2]):
        return False
    diagonal = [row[i] if i < len(row) else "" for i, row in enumerate(square)]
    if all(_ZERO.fullmatch(cell) or cell.casefold() in MISSING for cell in diagonal):
        return True
    return [tuple(row) for row in square] == list(zip(*square, strict=False))


def _without_corner(table: Table, certain: bool) -> Layout | None:
    """Find a square of numbers, with names above it, beside it, or nowhere."""
    rows = table.rows
    top = next((i for i, row in enumerate(rows[:11]) if len(row) > 1 and all(map(_is_entry, row[1:]))), len(rows))
    if top > 10 or len(rows) - top < 2:
        return None
    width = max(map(len, rows[-2:]))  # the last row may have lost an empty diagonal
    if len(rows) - top == width + 1 and (width > 3 or certain):
        top += 1  # the names above are numbers, as pandas writes them
    n = len(rows) - top
    beside = len(rows[top]) == n + 1 and (n > 2 or certain)
    if any(len(row) != n + beside or not all(map(_is_entry, row[beside:])) for row in rows[top : top + 2]):
        return None
    named = top > 0 and len(rows[top - 1]) == n and not beside
    likely = is_like_adjacency([row[beside:] for row in rows[top:]])
    if not certain and not likely and (len(rows[top]) <= 4 or beside):
        return None
    if not certain and (not likely or (n == 3 and not named and is_number(rows[top][0]))):
        raise table.error(
            top, advice("this may be an edge list or an adjacency matrix; give the {format}, edges or matrix")
        )
    names = [row[0] for row in rows[top:]] if beside else rows[top - 1] if named else [str(i + 1) for i in range(n)]
    return Layout(top, names, beside)


def _refuse_near_matrix(table: Table) -> None:
    """Refuse a table whose header's names also run down a column: it is a faulty matrix, and not an edge list."""
    for at, header in enumerate(table.rows[:3]):
        below = table.rows[at + 1 : at + 2 * len(header)]
        labels = {row[0] for row in below}
        if any(is_number(cell) and cell not in labels for cell in header[1:]):  # this row is an edge, not a header
            continue
        names = {cell for cell in header if cell and not is_weight(cell)}
        for column in zip_longest(*below, fillvalue=""):
            if len(names) >= 3 and len(names & set(column)) >= max(len(names) / 2, 2) and len(header) > 3:
                odd = sorted((names ^ set(column)) - {""})
                cause = f"has different names for rows and columns: {odd[0]!r}" if odd else "is not in shape"
                remedy = advice(
                    "it must be square, with its names above and beside it. If it lists ties, give the {columns}"
                )
                raise table.error(at, f"this looks like an adjacency matrix, but {cause}; " + remedy)


def is_rectangle(table: Table) -> bool:
    """Whether two-mode data without a known header is a matrix of rows by columns, and not an edge list."""
    body = table.rows[1:] or table.rows
    if not all(len(row) < 2 or is_weight(row[1]) or row[1].casefold() in MISSING for row in body):
        return False
    return (
        max(map(len, body)) > 4 or not table.rows[0][0] or any(len(row) > 1 and whole(row[1]) is None for row in body)
    )


def _as_rectangle(table: Table, reading: Reading) -> Reading:
    """Read a table as a two-mode matrix, such as members by votes.

    Names may stand above the columns and beside the rows. Otherwise they are numbered.
    """

    def is_name(cell: str) -> bool:
        return not is_weight(cell) and cell.casefold() not in MISSING

    while len(table.rows) > 1 and len(table.rows[0]) == 1 < len(table.rows[1]):  # a title
        table = table.from_row(1)
    top, body, width = table.rows[0], table.rows[1:], max(map(len, table.rows))
    values = {cell for row in body for cell in row[1:]}
    numbers = [whole(re.sub(r"[.,]0+$", "", cell)) for cell in top[1:]]  # pandas may write them as 101.0
    is_new = set(top[1:]).isdisjoint(values) or (all(map(str.isdecimal, top[1:])) and not set(top[1:]) <= values)
    numbered = None not in numbers and len(set(top[1:])) == width - 1 > 1 and is_new
    header = top if body and (not top[0] or numbered or any(map(is_name, top[1:]))) else None
    table = table.from_row(bool(header))
    first = table.column(0)
    counted = header and _are_ids(first, values)
    beside = bool(any(map(is_name, first)) or counted or (header and (not header[0] or len(header) < width)))
    if width - beside < 1:
        raise table.error(0, "a rectangular table needs a column of weights")
    rows = first if beside else [str(i + 1) for i in range(len(first))]
    columns = header[beside - width :] if header else [str(j + 1) for j in range(width - beside)]
    _check_names(table, rows, 0, "row")
    _check_names(table, columns + [""] * (width - beside - len(columns)), 0, "column")
    return _with_sides(replace(reading, first_line=table.lines[0]), rows, columns, beside)


def _check_names(table: Table, names: list[str], row: int, side: str) -> None:
    if len(set(names)) < len(names) or not all(names):
        raise table.error(row, f"each {side} of the matrix needs a name of its own")
