"""Edges from a table that is an adjacency matrix, or a rectangle of two-mode data."""

import re
from itertools import zip_longest
from typing import NamedTuple

import numpy as np

from signed_balance.files.cells.kinds import MISSING, is_number, whole
from signed_balance.files.edges import Edges
from signed_balance.files.formats.tables.matrices import matrix_edges, rectangle_edges
from signed_balance.files.formats.tables.sense import are_ids
from signed_balance.files.formats.tables.table import Table, is_weight
from signed_balance.files.options import Options
from signed_balance.files.text import MAX_BYTES

_MAX_CELLS = MAX_BYTES // 2
_ZERO = re.compile(r"[-+]?[0.,]+([eE].*)?")


class Layout(NamedTuple):
    first_row: int
    names: list[str]
    labelled_rows: bool


def find_layout(table: Table, certain: bool) -> Layout | None:
    """How the table is a matrix, if it is. Unless `certain`, refuse one that may as well be an edge list."""
    if layout := named_twice(table):
        return layout
    _refuse_near_matrix(table)
    return _without_corner(table, certain)


def named_twice(table: Table) -> Layout | None:
    """A matrix with the same names above it and beside it."""
    rows = table.rows
    for at, header in enumerate(rows[:10]):
        n = len(rows) - at - 1
        if n >= 2 and len(header) in (n, n + 1):
            names, labels = header[-n:], [row[0] for row in rows[at + 1 :]]
            # A symmetric matrix of bare numbers has a first row like its first column too, but no corner.
            corner = not is_number(header[0]) if len(header) > n else max(map(len, rows)) > n
            if len(header) > n and all(map(_is_entry, header)):  # a missing diagonal is no corner either
                corner = not header[0] and len(set(names)) == n and all(whole(name) is not None for name in names)
            spelt = {label.casefold(): label for label in labels}
            if sorted(names) != sorted(labels):
                names = [spelt.get(name.casefold(), name) for name in names]
            if sorted(names) == sorted(labels) and corner:
                return Layout(at + 1, names, True)
    return None


def _is_entry(cell: str) -> bool:
    return is_number(cell) or cell.casefold() in MISSING


def is_like_adjacency(square: list[list[str]]) -> bool:
    """Whether it is a square of numbers that is symmetric, or has nothing on its diagonal."""
    n = len(square)
    if any(len(row) != n or not all(map(_is_entry, row)) for row in square[:2]):
        return False
    diagonal = [row[i] if i < len(row) else "" for i, row in enumerate(square)]
    if all(_ZERO.fullmatch(cell) or cell.casefold() in MISSING for cell in diagonal):
        return True
    return [tuple(row) for row in square] == list(zip(*square, strict=False))


def _without_corner(table: Table, certain: bool) -> Layout | None:
    """A square of numbers, with names above it, beside it, or nowhere."""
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
        raise table.error(top, "this may be an edge list or an adjacency matrix; give the `format`, edges or matrix")
    names = [row[0] for row in rows[top:]] if beside else rows[top - 1] if named else [str(i + 1) for i in range(n)]
    return Layout(top, names, beside)


def _refuse_near_matrix(table: Table) -> None:
    """A header whose names run down a column too belongs to a matrix, and must not be read as an edge list."""
    for at, header in enumerate(table.rows[:3]):
        below = table.rows[at + 1 : at + 2 * len(header)]
        labels = {row[0] for row in below}
        if any(is_number(cell) and cell not in labels for cell in header[1:]):  # a tie, and no header
            continue
        names = {cell for cell in header if cell and not is_weight(cell)}
        for column in zip_longest(*below, fillvalue=""):
            if len(names) >= 3 and len(names & set(column)) >= max(len(names) / 2, 2) and len(header) > 3:
                odd = sorted((names ^ set(column)) - {""})
                cause = f"has different names for rows and columns: {odd[0]!r}" if odd else "is not in shape"
                advice = "it must be square, with its names above and beside it. If it lists ties, give the `columns`"
                raise table.error(at, f"this looks like an adjacency matrix, but {cause}; {advice}")


def edges_from_matrix(table: Table, layout: Layout, options: Options) -> Edges:
    """The diagonal may be missing, and so may one whole triangle; any other missing cell is refused."""
    names, n = layout.names, len(layout.names)
    _check_names(table, names, max(layout.first_row - 1, 0), "column")
    table.drop_first(layout.first_row)
    column = {name: j for j, name in enumerate(names)}
    node = np.array([column[row[0]] for row in table.rows] if layout.labelled_rows else range(n))
    cells = _cells(table, layout.labelled_rows, n)
    blank = np.isin(cells, [cell for cell in set(cells.ravel()) if cell.casefold() in MISSING])
    left_out = (node[:, None] == np.arange(n)) & (blank | (cells == "-"))
    for triangle in (node[:, None] < np.arange(n), node[:, None] > np.arange(n)):
        if blank[triangle].all():
            left_out |= triangle
            break
    if options.values is not None:  # a node's tie with itself need have no code
        left_out |= node[:, None] == np.arange(n)
    cells[left_out] = next((cell for cell in cells[~left_out & ~blank]), "0")  # any weight: it is masked
    matrix = np.ma.array(np.reshape(table.weights(cells.ravel().tolist(), options, n), (n, n)), mask=left_out)
    return matrix_edges(matrix[np.argsort(node)], names, options)


def is_rectangle(table: Table) -> bool:
    """Of two-mode data without a known header: whether it is rows by columns, and not a list of edges."""
    body = table.rows[1:] or table.rows
    if not all(len(row) < 2 or is_weight(row[1]) or row[1].casefold() in MISSING for row in body):
        return False
    return (
        max(map(len, body)) > 4 or not table.rows[0][0] or any(len(row) > 1 and whole(row[1]) is None for row in body)
    )


def edges_from_rectangle(table: Table, options: Options) -> Edges:
    """Rows by columns, such as members by votes. Names may stand above them and beside them, or else are numbers."""

    def is_name(cell: str) -> bool:
        return not is_weight(cell) and cell.casefold() not in MISSING

    while len(table.rows) > 1 and len(table.rows[0]) == 1 < len(table.rows[1]):  # a title
        table.drop_first(1)
    top, body, width = table.rows[0], table.rows[1:], max(map(len, table.rows))
    values = {cell for row in body for cell in row[1:]}
    numbered = (
        len(set(top[1:])) == width - 1 > 1
        and all(whole(cell) is not None for cell in top[1:])
        and not set(top[1:]) <= values
    )
    header = top if body and (not top[0] or numbered or any(map(is_name, top[1:]))) else None
    table.drop_first(bool(header))
    first = table.column(0)
    counted = header and are_ids(first, values)
    beside = bool(any(map(is_name, first)) or counted or (header and (not header[0] or len(header) < width)))
    if width - beside < 1:
        raise table.error(0, "a rectangular table needs a column of weights")
    rows = first if beside else [str(i + 1) for i in range(len(first))]
    columns = header[beside - width :] if header else [str(j + 1) for j in range(width - beside)]
    _check_names(table, rows, 0, "row")
    _check_names(table, columns + [""] * (width - beside - len(columns)), 0, "column")
    weights = table.weights(_cells(table, beside, len(columns)).ravel().tolist(), options, len(columns))
    return rectangle_edges(np.reshape(weights, (len(rows), len(columns))), rows, columns, options)


def _check_names(table: Table, names: list[str], row: int, side: str) -> None:
    if len(set(names)) < len(names) or not all(names):
        raise table.error(row, f"each {side} of the matrix needs a name of its own")


def _cells(table: Table, labelled: bool, width: int) -> np.ndarray:
    if len(table.rows) * width > _MAX_CELLS:
        raise table.error(0, f"a matrix of {len(table.rows):,} by {width:,} is over the limit of {_MAX_CELLS:,} cells")
    cells = np.full((len(table.rows), width), "", dtype=object)
    for i, row in enumerate(table.rows):
        if len(values := row[labelled:]) > width:
            raise table.error(i, f"{len(values)} numbers in a matrix of {width} nodes")
        cells[i, : len(values)] = values
    return cells
