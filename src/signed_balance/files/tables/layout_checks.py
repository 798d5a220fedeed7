"""Telling a list of edges from what only looks like one: a matrix, rows with names, or a first line of sizes."""

from collections.abc import Hashable, Sequence
from numbers import Real
from typing import Any

from signed_balance.errors import InputError, advice
from signed_balance.files.cells import is_number, keyword, whole
from signed_balance.files.options import Options
from signed_balance.files.reading import Table
from signed_balance.files.tables.blocks import has_named_rows, is_like_adjacency
from signed_balance.files.tables.titles import When, edge_columns, has_default_r_titles
from signed_balance.files.weights import blanked

AS_EDGES = advice("{format} reads it as an edge list all the same", format="edges")
AS_BLOCK = advice("{format} reads a square block, and with {two_mode} a rectangular one", format="matrix")

_FEW_ROWS = 4  # too few to judge by
_LARGEST_VALUE = 100  # a number that is more negative than this may be an identifier
_WIDE = 5  # columns of numbers, which are more than an edge, its weight and its time
_REMEDY = "write a row of source, target and weight for each edge"


def refuse_other_layouts(body: Table, found: Sequence[int], when: When | None, options: Options) -> None:
    """Refuse a table whose `found` columns were only guessed to list edges, if it makes no sense as such."""
    columns = list(map(body.column, found))
    if body.is_text:
        _refuse_numbered_rows(body)
    elif not options.two_mode and len(body) == 3:
        refuse_square(list(zip(*columns, strict=True)))
    if body.is_text and when and when.start < len(found[:3]):
        place = str(when.start + 1)
        remedy = advice("{year_column} takes it so, or give the {columns}; ", year_column=place)
        raise body.error(0, f"column {place} looks like years; " + remedy + AS_EDGES)
    _refuse_if_values(body.name, *(blanked(own, options) for own in columns[:2]))
    if (
        not body.is_text
        and has_named_rows(body)
        and len(set(body.lines)) == len(body)
        and all(isinstance(cell, Real | None) for own in columns for cell in own)
    ):
        raise InputError(
            advice("the table has named rows of numbers, as members by votes; give {two_mode}, or the {columns}")
        )
    if len(body.rows) > 2 and min(map(len, body.rows)) >= _WIDE:
        values = {cell for row in body.rows for cell in row[2:]}
        if set(columns[1]) <= values and all(map(is_number, values)):
            size = f"{len(body):,} by {body.usual_width():,}"
            raise body.error(0, f"this looks like a block of numbers, {size}. " + AS_BLOCK + "; " + AS_EDGES)


def refuse_square(rows: Sequence[Sequence[Any]]) -> None:
    """Refuse three rows that form a symmetric matrix with zeros on its diagonal."""
    if len(rows) == 3 and all(rows[i][j] == (rows[j][i] if i != j else 0) for i in range(3) for j in range(3)):
        raise InputError("these three rows look like a matrix, not like edges; pass a matrix as a numpy array")


def refuse_if_mostly_lost(name: str, target: Sequence[Hashable], rows: int, distinct: int) -> None:
    """Refuse the table if it looks like a matrix that was read as an edge list."""
    if rows >= _FEW_ROWS and 2 * distinct < rows and all(is_number(str(node)) for node in set(target)):
        raise InputError(
            f"{name}: as source, target and weight, {rows - distinct:,} of its {rows:,} rows are loops, zeros or "
            "repeats, so it looks like a matrix, or like a table with other columns. "
            + advice("{columns} names those; ")
            + AS_BLOCK
            + "; "
            + AS_EDGES
        )


def _refuse_if_values(name: str, source: Sequence[Hashable], target: Sequence[Hashable]) -> None:
    """Refuse the table if a column of nodes holds numbers such as −1 or 0.5, which look like weights."""
    for which, column in (("second", target), ("first", source)):
        try:
            numbers = [float(str(cell).replace(",", ".")) for cell in dict.fromkeys(column) if cell not in ("", None)]
        except ValueError:
            continue
        if odd := [x for x in numbers if abs(x) < _LARGEST_VALUE and (x < 0 or not x.is_integer())]:
            sif = (
                advice("; {format} takes the middle column for the signs", format="sif")
                if set(numbers) <= {1, -1}
                else ""
            )
            raise InputError(
                f"{name}: its {which} column holds {odd[0]:g}, so it looks like a block of values, and not like a list "
                "of nodes. " + AS_BLOCK + sif + "; " + AS_EDGES
            )


def has_row_names(table: Table, options: Options) -> bool:
    """Whether it is a list as R's write.table gives it, which numbers the rows and has no title for that column."""
    header, rows = table.rows[0], table.rows[1:]
    if len(header) < 3 or not rows or any(map(is_number, header)):
        return False
    overhang = table.overhang == 1 or all(len(row) == len(header) + 1 for row in rows)
    if not overhang or not all(3 < len(row) <= len(header) + 1 for row in rows):
        return False
    names, titles = [row[0] for row in rows], [keyword(cell) for cell in header]
    counted = table.delimiter != "," and _count_from(1, names)  # a comma may be a decimal mark
    if not (counted or (table.quoted and all(map(whole, names)) and len(set(names)) == len(names))):
        return False
    listed = bool(edge_columns(titles)) and not has_default_r_titles(titles)
    return listed or not (is_like_adjacency([row[1:] for row in rows]) or (options.two_mode and len(header) > 3))


def _refuse_numbered_rows(table: Table) -> None:
    """Refuse the table if its first column only numbers the rows.

    Without a header, the rows' numbers would pass for sources, and the targets for weights.
    """
    rows, names = table.rows, table.column(0)
    if len(rows) < 2 or any(len(row) < 4 for row in rows) or not (_count_from(0, names) or _count_from(1, names)):
        return
    third, fourth = (any(row[at].startswith("-") for row in rows) for at in (2, 3))
    if not third and (fourth or table.quoted):
        remedy = advice("{columns} passes over it; ", columns=["2", "3", "4"]) + AS_EDGES
        raise table.error(0, "its first column only counts the rows, and so looks like their names. " + remedy)


def _count_from(first: int, names: list[str]) -> bool:
    return all(name == str(i) for i, name in enumerate(names, first))


def declared_sizes(table: Table, options: Options) -> list[int]:
    """Give the nodes that a first line of sizes declares, of each side if it has two, or else nothing.

    "n m" is plain if m rows follow. Three numbers could also be an edge, so the user must say.
    """
    numbers = [whole(cell) for cell in table.rows[0]]
    sizes, rest, asked = [n for n in numbers if n is not None], table.rows[1:], options.format == "sized"
    if len(sizes) < len(numbers) or len(sizes) > 4 or not rest or options.format in ("edges", "matrix"):
        if asked:
            raise table.error(0, "this is not a line of sizes with edges under it")
        return []
    if not asked and len(sizes) < 3 and _heads_a_matrix(table, sizes[0]):
        return []
    _refuse_other_formats(table, sizes)
    if len(sizes) == 2 and len(rest[0]) >= 3 and (asked or len(rest) == sizes[1]):
        return sizes[:1]
    elif len(sizes) == 2 and len(rest[0]) >= 3:
        raise table.error(
            0,
            f"the weight is missing, or this is a line of sizes; but then {sizes[1]:,} rows should follow, and not "
            f"{len(rest):,}. " + advice("{format} reads it as sizes all the same", format="sized"),
        )
    elif len(sizes) == 3 and (asked or _counts_the_rows(table, sizes)):
        if not asked and not options.two_mode:
            remedy = advice("{format} reads it so, and {two_mode} as the sizes of two sides; ", format="sized")
            raise table.error(0, "this looks like a line of sizes, and not like an edge. " + remedy + AS_EDGES)
        return sizes[:2] if len(rest) == sizes[2] and (options.two_mode or sizes[0] != sizes[1]) else sizes[:1]
    return sizes if len(sizes) == 1 and asked else []


def _heads_a_matrix(table: Table, n: int) -> bool:
    """Whether a first row of numbers belongs to a matrix below it, and not to an edge list.

    A matrix may stand under its size. And R writes two numbered columns over rows that start with those numbers.
    """
    rest = table.rows[1:]
    square = len(rest) == n and all(len(row) == n for row in rest) and (n > 3 or is_like_adjacency(rest))
    return square or table.rows[0] == [row[0] for row in rest[:3]]


def _counts_the_rows(table: Table, sizes: list[int]) -> bool:
    """Whether "n m kind" or "n₁ n₂ m" fits the rows below. No file of sizes is split by commas."""
    rest = table.rows[1:]
    if table.delimiter not in " \t" or len(rest) not in sizes[1:] or any(len(row) < 3 for row in rest):
        return False
    ends = [[whole(row[end]) for row in rest] for end in (0, 1)]
    if any(None in end for end in ends):
        return False
    first, second = (max(filter(None, end), default=0) for end in ends)
    one_mode = len(rest) == sizes[1] and max(first, second) <= sizes[0]
    return one_mode or (len(rest) == sizes[2] and first <= sizes[0] and second <= sizes[1])


def _refuse_other_formats(table: Table, sizes: list[int]) -> None:
    rest, n = table.rows[1:], sizes[0]
    if len(sizes) > 1 and len(rest) > n:
        return
    cells = sum(map(len, rest))
    if len(sizes) == 1 and n > 2 and cells == n * (n - 1) // 2 and any(len(row) != 3 for row in rest):
        raise table.error(0, f"this looks like a triangle of CP-Lib's, which is not read; {_REMEDY}")
    if len(sizes) > 1 and table.delimiter in " \t" and any(len(row) != 3 for row in rest):
        kind = f"{[*sizes, 0][2]:03}"  # whether nodes have sizes, nodes have weights, and edges have weights
        extra = n * (int(kind[0]) + int(kind[1]) * [*sizes, 1, 1][3])
        if set(kind) <= {"0", "1"} and len(kind) == 3 and cells == 2 * sizes[1] * (1 + int(kind[2])) + extra:
            raise table.error(
                0,
                f"this looks like a METIS file, with a line of neighbours for each node, which is not read; {_REMEDY}",
            )
