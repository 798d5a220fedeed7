"""Working out how to read a table: its layout, where its data begin, and what each column is for."""

from dataclasses import replace

from signed_balance.errors import InputError, advice
from signed_balance.files.cells import is_weight, keyword
from signed_balance.files.options import Options
from signed_balance.files.reading import EDGE_LIST, MATRIX, Reading, Table
from signed_balance.files.tables.blocks import (
    as_block_of_text,
    as_matrix_of_frame,
    as_rectangle_of_frame,
    find_labelled_matrix,
    is_rectangle,
)
from signed_balance.files.tables.edge_columns import as_edge_list, as_named_parties, named_header
from signed_balance.files.tables.headers import HEADER_WITHIN, as_years_across, find_time
from signed_balance.files.tables.layout_checks import declared_sizes, has_row_names
from signed_balance.files.tables.splitting import split_line
from signed_balance.files.tables.titles import has_default_r_titles
from signed_balance.files.weights import is_code

_FIRST_ROWS = 4  # that are shown of a table which is refused


def unread(table: Table) -> Reading:
    """Make a reading with only what is known before any inference: the format and the first rows."""
    width = max(map(len, table.rows[:HEADER_WITHIN]), default=0)
    top = next((i for i, row in enumerate(table.rows) if 2 * len(row) > width), 0)  # below any titles
    return Reading(table.format, table.rows[top : top + _FIRST_ROWS])


def infer(table: Table, options: Options) -> Reading:
    """Find the reading of a table that the options ask for, or that the table itself shows."""
    reading = replace(unread(table), declared=_konect_kind(table))
    options = replace(options, two_mode=options.two_mode or reading.declared == "bip")
    if (
        table.is_text
        and options.format != "matrix"
        and not find_labelled_matrix(table)
        and has_row_names(table, options)
    ):
        table = table.without_row_names()
        reading = replace(reading, row_names=True, notes=["the first column was taken for R's row names"])
    if options.members or options.positions:
        reading = as_named_parties(table, reading, options)
    else:
        reading = (_of_text if table.is_text else _of_frame)(table, reading, options)
    return replace(reading, notes=[*reading.notes, *_rows_lost_as_comments(table, reading, options)])


def _of_text(table: Table, reading: Reading, options: Options) -> Reading:
    if across := as_years_across(table, reading, options):
        return across
    if sizes := [] if reading.declared else declared_sizes(table, options):
        table, reading = table.from_row(1), replace(reading, sizes=sizes)
    if options.format == "matrix":
        if block := as_block_of_text(table, reading, options):
            return block
        raise InputError(f"{table.name}: " + advice("not a square matrix; {two_mode} reads a rectangular one"))
    named = bool(options.columns) or _is_headed_as_edges(table, options)
    when = find_time(table, options, guess=options.panel or not named)
    is_panel = when and (options.panel or options.year_column or when.end is not None)
    is_list = named or options.format in ("edges", "sized") or bool(reading.declared or is_panel)
    if not (is_list or sizes) and (block := as_block_of_text(table, reading, options)):
        return block
    return as_edge_list(table, reading, options, when, guessed=not is_list)


def _of_frame(table: Table, reading: Reading, options: Options) -> Reading:
    may_be_block = not options.columns and options.format != "edges"
    if may_be_block and not options.two_mode and (matrix := as_matrix_of_frame(table, reading, options)):
        return matrix
    if across := as_years_across(table, reading, options):
        return across
    when = find_time(table, options, guess=options.panel)
    if may_be_block and options.two_mode and (rectangle := as_rectangle_of_frame(table, reading, options, bool(when))):
        return rectangle
    return as_edge_list(table, reading, options, when, guessed=options.format != "edges")


def _is_headed_as_edges(table: Table, options: Options) -> bool:
    if not (header := named_header(table, None)):
        return False
    names = [keyword(cell) for cell in table.rows[max(header[0], 0)]]
    return not (options.two_mode and has_default_r_titles(names) and is_rectangle(table))


def _konect_kind(table: Table) -> str | None:
    """Read KONECT's first line, which says whether a network is two-mode, directed or neither."""
    words = table.comments[0][1].split() if table.comments and table.comments[0][0] < table.lines[0] else []
    return words[1] if words[:1] == ["%"] and words[1:2] in (["bip"], ["sym"], ["asym"]) else None


def _rows_lost_as_comments(table: Table, reading: Reading, options: Options) -> list[str]:
    """Warn of comment lines that would pass for data, since a node may be called #topic.

    Refuse the table if such a line starts with the name of a target.
    """
    if not table.comments or reading.layout == MATRIX:
        return []
    body, lost = reading.body(table), []
    weights = reading.places("weight", "score") or [*reading.years] or ([] if reading.roles else [-1])
    targets = set(body.column(reading.roles["target"].place)) if reading.layout == EDGE_LIST else set()
    widths = {len(body.rows[0]), len(reading.titles)}
    for line, text in table.comments:
        row = split_line(text.rstrip(table.delimiter), table.delimiter)
        if len(row) not in widths or not row[0].strip("#%") or [row[0].lstrip("#% "), *row[1:]] == reading.titles:
            continue
        if all(place < len(row) and (is_weight(row[place]) or is_code(row[place], options)) for place in weights):
            if row[0] in targets:
                cause = f"{row[0]!r} is a node, but here it starts a comment; put the name in quotes"
                raise InputError(f"{table.name}, line {line}: {cause}")
            lost.append((line, row[0]))
    if not lost:
        return []
    first = "the first is line {}; if {!r} is a name, put it in quotes".format(*lost[0])
    return [f"comments that look like edges, skipped: {len(lost)} ({first})"]
