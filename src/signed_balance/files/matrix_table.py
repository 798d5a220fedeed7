"""Edges from a table that is an adjacency matrix."""

import re
from collections.abc import Hashable, Sequence
from itertools import zip_longest
from typing import NamedTuple

import numpy as np

from signed_balance.files.edges import Edges
from signed_balance.files.table import MISSING, Table, is_number

_ZERO = re.compile(r"[-+]?[0.,]+([eE].*)?")


class Layout(NamedTuple):
    first_row: int
    names: list[str]
    labelled_rows: bool


def find_layout(table: Table, certain: bool) -> Layout | None:
    """How the table is a matrix, if it is. Unless `certain`, refuse one that may as well be an edge list."""
    rows = table.rows
    for at, header in enumerate(rows[:10]):
        n = len(rows) - at - 1
        if n >= 2 and len(header) in (n, n + 1):
            names, labels = header[-n:], [row[0] for row in rows[at + 1 :]]
            # A symmetric matrix of bare numbers has a first row like its first column too, but no corner.
            corner = not is_number(header[0]) if len(header) > n else max(map(len, rows)) > n
            spelt = {label.casefold(): label for label in labels}
            if sorted(names) != sorted(labels):
                names = [spelt.get(name.casefold(), name) for name in names]
            if sorted(names) == sorted(labels) and corner:
                return Layout(at + 1, names, True)
    _refuse_near_matrix(table)
    return _without_corner(table, certain)


def _without_corner(table: Table, certain: bool) -> Layout | None:
    """A square of numbers, with names above it, beside it, or nowhere."""
    rows = table.rows
    top = next((i for i, row in enumerate(rows[:11]) if len(row) > 1 and all(map(is_number, row[1:]))), len(rows))
    if top > 10 or len(rows) - top < 2:
        return None
    if len(rows) - top == len(rows[-1]) + 1 and (len(rows[-1]) > 3 or certain):
        top += 1  # the names above are numbers, as pandas writes them
    n = len(rows) - top
    beside = len(rows[top]) == n + 1 and (n > 2 or certain)
    if any(len(row) != n + beside or not all(map(is_number, row[beside:])) for row in rows[top : top + 2]):
        return None
    square = [row[beside:] for row in rows[top:]]
    named = top > 0 and len(rows[top - 1]) == n and not beside
    zero_diagonal = all(i < len(row) and _ZERO.fullmatch(row[i]) for i, row in enumerate(square))
    likely = zero_diagonal or [tuple(row) for row in square] == list(zip(*square, strict=False))
    if not certain and not likely and (len(rows[top]) <= 4 or beside):
        return None
    if not certain and (not likely or (n == 3 and not named and is_number(rows[top][0]))):
        raise table.error(top, "this may be an edge list or an adjacency matrix; give the format")
    names = [row[0] for row in rows[top:]] if beside else rows[top - 1] if named else [str(i + 1) for i in range(n)]
    return Layout(top, names, beside)


def _refuse_near_matrix(table: Table) -> None:
    """A header whose names run down a column too belongs to a matrix, and must not be read as an edge list."""
    for at, header in enumerate(table.rows[:3]):
        names = {cell for cell in header if cell and not is_number(cell)}
        for column in zip_longest(*table.rows[at + 1 : at + 2 * len(header)], fillvalue=""):
            if len(names) >= 3 and len(names & set(column)) >= max(len(names) / 2, 2) and len(header) > 3:
                odd = sorted((names ^ set(column)) - {""})
                cause = f"has different names for rows and columns: {odd[0]!r}" if odd else "is not in shape"
                advice = "it must be square, with its names in the first row and column"
                raise table.error(at, f"this looks like an adjacency matrix, but {cause}; {advice}")


def edges_from_matrix(table: Table, layout: Layout, decimal: str | None) -> Edges:
    """The diagonal may be empty, and so may one whole triangle; any other empty cell is refused."""
    names, n = layout.names, len(layout.names)
    if len(set(names)) < n or not all(names):
        raise table.error(max(layout.first_row - 1, 0), "each column of the matrix needs a name of its own")
    table.drop_first(layout.first_row)
    column = {name: j for j, name in enumerate(names)}
    node = np.array([column[row[0]] for row in table.rows] if layout.labelled_rows else range(n))
    cells = np.full((n, n), "", dtype=object)
    for i, row in enumerate(table.rows):
        values = row[layout.labelled_rows :]
        if len(values) > n:
            raise table.error(i, f"{len(values)} numbers in a matrix of {n} nodes")
        cells[i, : len(values)] = values
        if cells[i, node[i]].casefold() in MISSING | {"-"}:
            cells[i, node[i]] = "0"
    for triangle in (node[:, None] < np.arange(n), node[:, None] > np.arange(n)):
        if (cells[triangle] == "").all():
            cells[triangle] = "0"
            break
    matrix = np.reshape(table.numbers(cells.ravel().tolist(), "a weight", n, decimal), (n, n))
    return matrix_edges(matrix[np.argsort(node)], names)


def matrix_edges(matrix: object, names: Sequence[Hashable]) -> Edges:
    """The entries of a dense or sparse matrix. A symmetric one lists each edge once, and draws no remark."""
    from scipy.sparse import coo_array, triu

    entries = coo_array(matrix)
    entries.sum_duplicates()
    entries.eliminate_zeros()
    notes = []
    if (entries.tocsr() != entries.T.tocsr()).nnz == 0:
        entries = triu(entries).tocoo()
    else:
        notes.append("the matrix is not symmetric, so its entries were read as arcs")
    source, target = ([names[i] for i in end.tolist()] for end in (entries.row, entries.col))
    return Edges(source, target, entries.data.tolist(), names, notes)
