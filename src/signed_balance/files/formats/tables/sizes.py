"""A first line that gives a network's size, as in the files of max-cut libraries, METIS and CP-Lib."""

from signed_balance.files.cells.kinds import whole
from signed_balance.files.formats.tables.matrix_table import is_like_adjacency
from signed_balance.files.formats.tables.sense import AS_EDGES
from signed_balance.files.formats.tables.table import Table
from signed_balance.files.options import Options

_WAY_OUT = "write a row of source, target and weight for each edge"


def take_sizes(table: Table, options: Options) -> list[int]:
    """Drop a line of sizes, and return its number of nodes, or of each side's if it has two. Else return nothing.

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
        found = sizes[:1]
    elif len(sizes) == 2 and len(rest[0]) >= 3:
        raise table.error(
            0,
            f"the weight is missing, or this is a line of sizes; but then {sizes[1]:,} rows should follow, and not "
            f"{len(rest):,}. `format='sized'` reads it as sizes all the same",
        )
    elif len(sizes) == 3 and (asked or _counts_the_rows(table, sizes)):
        if not asked and not options.two_mode:
            raise table.error(
                0,
                "this looks like a line of sizes, and not like an edge. `format='sized'` reads it so, "
                f"and `two_mode` as the sizes of two sides; {AS_EDGES}",
            )
        found = sizes[:2] if len(rest) == sizes[2] and (options.two_mode or sizes[0] != sizes[1]) else sizes[:1]
    elif len(sizes) == 1 and asked:
        found = sizes
    else:
        return []
    table.drop_first(1)
    return found


def _heads_a_matrix(table: Table, n: int) -> bool:
    """A matrix may stand under its size. And R writes two numbered columns over rows that start with those numbers."""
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
        raise table.error(
            0,
            f"this looks like a triangle of CP-Lib's, which is not read; {_WAY_OUT}",
        )
    if len(sizes) > 1 and table.delimiter in " \t" and any(len(row) != 3 for row in rest):
        kind = f"{[*sizes, 0][2]:03}"  # whether nodes have sizes, nodes have weights, and edges have weights
        extra = n * (int(kind[0]) + int(kind[1]) * [*sizes, 1, 1][3])
        if set(kind) <= {"0", "1"} and len(kind) == 3 and cells == 2 * sizes[1] * (1 + int(kind[2])) + extra:
            raise table.error(
                0,
                f"this looks like a METIS file, with a line of neighbours for each node, which is not read; {_WAY_OUT}",
            )
