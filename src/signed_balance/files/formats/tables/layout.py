"""Tables, as text or from a workbook: which layout one has, and so which reader it goes to."""

from collections.abc import Hashable, Sequence
from dataclasses import replace

from signed_balance.errors import InputError
from signed_balance.files.cells.kinds import keyword, whole
from signed_balance.files.columns.edge_table import edges_from_list, named_header
from signed_balance.files.columns.headers import find_time, with_a_column_of_years
from signed_balance.files.columns.usual import may_be_votes
from signed_balance.files.edges import Contents, Edges, just, numbers_to, two_sided
from signed_balance.files.formats.tables.matrix_table import (
    edges_from_matrix,
    edges_from_rectangle,
    find_layout,
    is_rectangle,
    named_twice,
)
from signed_balance.files.formats.tables.row_names import drop_row_names
from signed_balance.files.formats.tables.sizes import take_sizes
from signed_balance.files.formats.tables.table import Table, parse_table
from signed_balance.files.options import Options
from signed_balance.files.text import File

_SEPARATORS = {"\t": "tabs", ";": "semicolons", ",": "commas", "|": "bars", " ": "spaces"}
_FIRST_ROWS = 4  # that are shown of a table which is refused


def read_table(file: File, options: Options) -> Contents:
    table = parse_table(file.text, file.name, options.column_names or (), options.split)
    options.seen.format = f"a table split by {_SEPARATORS[table.delimiter]}"
    return just(edges_from_table(table, options))


def edges_from_table(table: Table, options: Options) -> Edges:
    options.seen.first_rows = [list(row) for row in table.rows[:_FIRST_ROWS]]
    kind, declared = options.format, _konect_kind(table)
    two_mode = options.two_mode or declared == "bip"
    if kind != "matrix" and not named_twice(table) and drop_row_names(table, two_mode):
        return edges_from_table(table, options).noted("the first column was taken for R's row names")
    if note := with_a_column_of_years(table, options):
        return edges_from_table(table, replace(options, columns=None)).noted(note)
    sizes = [] if declared else take_sizes(table, options)
    named = kind != "matrix" and bool(options.columns or _is_headed_as_edges(table, two_mode))
    time = None if kind == "matrix" else find_time(table, options, guess=options.panel or not named)
    is_panel = time and (options.panel or options.year_column or time.end is not None)
    said = named or kind in ("edges", "sized") or bool(declared or is_panel)
    if kind == "matrix" or not (said or sizes):
        if two_mode and (kind == "matrix" or is_rectangle(table)):
            options.seen.format += ", a rectangle of rows by columns"
            return edges_from_rectangle(table, options)
        if not two_mode and (layout := find_layout(table, certain=kind == "matrix")):
            options.seen.format += ", an adjacency matrix"
            return edges_from_matrix(table, layout, options)
    if kind == "matrix":
        raise InputError(f"{table.name}: not a square matrix; `two_mode` reads a rectangular one")
    edges = edges_from_list(table, options, time, guessed=not said)
    edges = edges._replace(
        mutual=declared == "sym", directed=declared == "asym", guessed=edges.guessed and not two_mode
    )
    if two_mode or (sizes and len(sizes) == 2):
        return two_sided(
            edges,
            *(_declared(table, n, side) for n, side in zip(sizes * 2, (edges.source, edges.target), strict=False)),
        )
    return edges._replace(nodes=_declared(table, sizes[0], [*edges.source, *edges.target])) if sizes else edges


def _is_headed_as_edges(table: Table, two_mode: bool) -> bool:
    if not (header := named_header(table, None)):
        return False
    return not (
        two_mode and may_be_votes([keyword(cell) for cell in table.rows[max(header[0], 0)]]) and is_rectangle(table)
    )


def _konect_kind(table: Table) -> str | None:
    """KONECT's first line says whether a network is two-mode, directed or neither."""
    words = table.comments[0][1].split() if table.comments and table.comments[0][0] < table.lines[0] else []
    return words[1] if words[:1] == ["%"] and words[1:2] in (["bip"], ["sym"], ["asym"]) else None


def _declared(table: Table, count: int, names: Sequence[Hashable]) -> list[str]:
    """The nodes that a line of sizes declares, if those in the rows are numbered from 0 or from 1 within it."""
    numbers = [whole(str(name)) for name in set(names)]
    first = int(0 not in numbers)
    if not all(number is not None and number < first + count for number in numbers):
        return []
    return numbers_to(count, table.name, 10 * len(names), first)
