"""Converting a table to edges, as its `Reading` says."""

from collections.abc import Callable, Hashable, Sequence
from dataclasses import replace

import numpy as np

from signed_balance.errors import InputError, advice
from signed_balance.files import reading as layouts
from signed_balance.files.cells import whole
from signed_balance.files.edges import Edges, TimeColumn, as_two_mode, numbered_nodes
from signed_balance.files.matrices import matrix_edges
from signed_balance.files.options import Options
from signed_balance.files.reading import Reading, Table
from signed_balance.files.tables.headers import time_column
from signed_balance.files.tables.infer import infer, unread
from signed_balance.files.tables.names import clean_names
from signed_balance.files.tables.pairs import pairs_of_members, pairs_of_positions
from signed_balance.files.text import MAX_BYTES
from signed_balance.files.weights import shifted, signed_weights, weights_in

_MAX_CELLS = MAX_BYTES // 2


def read_table(table: Table, options: Options) -> Edges:
    """Infer a reading and apply it. An InputError carries the reading as far as it was inferred."""
    reading = None
    try:
        reading = infer(table, options)
        return apply(table, reading, options)
    except InputError as error:
        error.reading = reading or unread(table)
        raise


def apply(table: Table, reading: Reading, options: Options) -> Edges:
    """Convert the table's rows to edges, which carry the `reading` and its notes."""
    options = replace(options, two_mode=options.two_mode or reading.declared == "bip")
    edges = _LAYOUTS[reading.layout](reading.body(table), reading, options)
    edges = edges._replace(reading=reading, notes=[*reading.notes, *edges.notes])
    if not reading.roles:
        return edges
    if reading.declared:
        edges = edges._replace(mutual=reading.declared == "sym", directed=reading.declared == "asym")
    if options.two_mode or len(reading.sizes) == 2:
        sides = zip([*reading.sizes, *reading.sizes], (edges.source, edges.target), strict=False)
        return as_two_mode(edges, *(_declared_nodes(table, count, side) for count, side in sides))
    if reading.sizes:
        return edges._replace(nodes=_declared_nodes(table, reading.sizes[0], [*edges.source, *edges.target]))
    return edges


def _names(body: Table, place: int) -> list[Hashable]:
    names = body.column(place)
    if body.is_text and (broken := next((name for name in dict.fromkeys(names) if "\n" in name), None)):
        raise body.error(names.index(broken), "a name has a line break, or a quote is not closed")
    return names


def _edge_list(body: Table, reading: Reading, options: Options) -> Edges:
    ends = reading.places("source", "target")
    source, target = (_names(body, place) for place in ends)
    return clean_names(rows_of(body, reading, options, source, target), map(reading.title, ends), body.error, options)


def rows_of(
    body: Table, reading: Reading, options: Options, source: Sequence[Hashable], target: Sequence[Hashable]
) -> Edges:
    """Give each row of the table its weight and its time."""
    columns = []
    try:
        for place, own in zip(reading.places("weight", "sign"), (options, replace(options, values=None)), strict=False):
            columns.append(weights_in(body, body.column(place), own, title=reading.titles[place]))
    except InputError as error:
        if (
            reading.layout
            and not options.columns
            and len(reading.titles) > len(reading.places("source", "target", "weight", "sign"))
        ):
            error.add(advice("; {columns} names another column"))
        raise
    weights, notes = signed_weights(columns or [[1.0] * len(body)], body.name)
    years, ends = (time_column(body, reading, purpose, options) for purpose in ("time", "end"))
    return Edges(source, target, shifted(weights, options), notes=notes, years=years, ends=ends)


def _years_across(body: Table, reading: Reading, options: Options) -> Edges:
    """Reshape a table with a column for each year into a row for each pair and year."""
    ends = reading.places("source", "target")
    source, target = (_names(body, place) * len(reading.years) for place in ends)
    cells = [cell for place in reading.years for cell in body.column(place)]
    long = replace(body, lines=list(body.lines) * len(reading.years))
    years = TimeColumn("year", np.repeat(list(reading.years.values()), len(body)).tolist(), long.error)
    edges = Edges(source, target, shifted(weights_in(long, cells, options), options), years=years)
    return clean_names(edges, map(reading.title, ends), long.error, options)


def _members(body: Table, reading: Reading, options: Options) -> Edges:
    rows = rows_of(body, reading, options, range(len(body)), range(len(body)))
    return pairs_of_members(rows, list(map(body.column, reading.places("member"))), body.error, options)


def _positions(body: Table, reading: Reading, options: Options) -> Edges:
    (place,), scores = reading.places("node"), reading.places("score")
    points = [weights_in(body, body.column(i), options, title=reading.title(i), noun="score") for i in scores]
    nodes, years = _names(body, place), time_column(body, reading, "time", options)
    # The weight holds the row's number, so that its scores can still be found after rows are skipped.
    rows = Edges(nodes, nodes, range(len(body)), years=years)
    rows = clean_names(rows, [reading.title(place)] * 2, body.error, options)
    return pairs_of_positions(rows, np.column_stack(points), body.error, options)


def _cells(body: Table, reading: Reading) -> np.ndarray:
    first, width = reading.first_column, len(reading.sides[1])
    if len(body) * width > _MAX_CELLS:
        raise body.error(0, f"a matrix of {len(body):,} by {width:,} is over the limit of {_MAX_CELLS:,} cells")
    if too_long := [i for i, row in enumerate(body.rows) if len(row) > first + width]:
        raise body.error(too_long[0], f"{len(body.rows[too_long[0]]) - first} numbers in a matrix of {width} nodes")
    cells = np.empty((len(body), width), dtype=object)
    for j in range(width):
        cells[:, j] = body.column(first + j)
    return cells


def _matrix(body: Table, reading: Reading, options: Options) -> Edges:
    """Read a square block. Its diagonal may be missing, and so may one whole triangle."""
    (rows, names), cells = reading.sides, _cells(body, reading)
    place, n = {name: j for j, name in enumerate(names)}, len(names)
    node = np.array([place[name] for name in rows], np.int64)
    diagonal = cells[np.arange(n), node]
    cells[np.arange(n), node] = ["" if cell == "-" or options.values else cell for cell in diagonal]
    lenient = replace(options, skip_missing=True)
    matrix = np.reshape(weights_in(body, cells.ravel().tolist(), lenient, per_row=n), (n, n))
    gaps, triangles = np.isnan(matrix), (node[:, None] < np.arange(n), node[:, None] > np.arange(n))
    excused = next((half for half in triangles if gaps[half].all()), False) | (node[:, None] == np.arange(n))
    if not options.skip_missing and len(missing := np.argwhere(gaps & ~excused)):
        raise body.error(missing[0, 0], advice("a weight is missing; {skip_missing} leaves out those that are missing"))
    return matrix_edges(matrix[np.argsort(node)], names, options)


def _rectangle(body: Table, reading: Reading, options: Options) -> Edges:
    (rows, columns), cells = reading.sides, _cells(body, reading)
    weights = weights_in(body, cells.ravel().tolist(), options, per_row=len(columns))
    return matrix_edges(np.reshape(weights, cells.shape), rows, options, columns)


def _declared_nodes(table: Table, count: int, names: Sequence[Hashable]) -> list[str]:
    """List the nodes that a line of sizes declares, if those in the rows are numbered from 0 or from 1 within it."""
    numbers = [whole(str(name)) for name in set(names)]
    first = int(0 not in numbers)
    if not all(number is not None and number < first + count for number in numbers):
        return []
    return numbered_nodes(count, table.name, 10 * len(names), first)


_LAYOUTS: dict[str, Callable[[Table, Reading, Options], Edges]] = {
    layouts.EDGE_LIST: _edge_list,
    layouts.YEARS_ACROSS: _years_across,
    layouts.MEMBERS: _members,
    layouts.POSITIONS: _positions,
    layouts.MATRIX: _matrix,
    layouts.RECTANGLE: _rectangle,
}
