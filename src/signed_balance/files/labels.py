"""Reading a table that gives each node a label, such as its cluster or its party."""

from collections.abc import Collection, Hashable, Sequence
from pathlib import Path
from typing import NamedTuple

from signed_balance.errors import InputError
from signed_balance.files.cells import is_missing, is_number, plain_number
from signed_balance.files.reading import Table
from signed_balance.files.tables.splitting import parse_table
from signed_balance.files.tables.titles import place_of
from signed_balance.files.text import File, read_bytes
from signed_balance.files.write import unescaped

_DEFAULT_COLUMNS = ("node", "cluster")  # the columns of our own tables, to which a temporal partition adds `slice`


class LabelTable(NamedTuple):
    labels: dict[Hashable, Hashable]
    reading: str  # which columns were taken, in words


def open_labels(path: str, columns: Sequence[str] | None, encoding: str | None) -> Table:
    """Split the file into cells, from the first row that has two."""
    table = parse_table(File(path, read_bytes(Path(path)), encoding).text, path, columns or _DEFAULT_COLUMNS)
    return table.from_row(next((i for i, row in enumerate(table.rows) if len(row) > 1), 0))


def read_labels(table: Table, columns: Sequence[str] | None, known_nodes: Collection[str]) -> LabelTable:
    """Read the two `columns`, or those called node and cluster, or the only two. A row with no label is left out.

    The first of two columns' rows is a header, unless it has one of the `known_nodes` or a label like the others.
    """
    header, wanted = table.rows[0], list(columns or _DEFAULT_COLUMNS)
    places = [place for title in wanted if (place := place_of(header, title, table.name)) is not None]
    if len(places) < 2:
        if columns or max(map(len, table.rows)) != 2:
            raise InputError(
                f"{table.name}: it has no columns {' and '.join(wanted)}, but {', '.join(header[:10])}; "
                "--columns names those of the nodes and of their labels"
            )
        places = [1, 0] if place_of(header, "node") == 1 else [0, 1]
        if header[0] in known_nodes or is_number(header[1]) or header[1] in table.column(1)[1:]:
            header = []
    body = table.under_header(0) if header else table
    nodes, given = (list(map(unescaped, body.column(place))) for place in places)
    are_numbers = all(is_missing(text) or (is_number(text) and text not in "+-") for text in given)
    is_sliced = "slice" in header and not columns
    keys: Sequence[Hashable] = list(zip(body.column(header.index("slice")), nodes, strict=True)) if is_sliced else nodes
    labels: dict[Hashable, Hashable] = {}
    for row, (key, text) in enumerate(zip(keys, given, strict=True)):
        if is_missing(text):
            continue
        if not nodes[row]:
            raise body.error(row, f"the label {text!r} has no node")
        if labels.setdefault(key, label := _number(text) if are_numbers else text) != label:
            raise body.error(row, f"{nodes[row]!r} has a second label, {label!r} after {labels[key]!r}")
    taken = " and ".join(header[place] for place in places) if header else ""
    return LabelTable(labels, f"the columns {taken}" if header else "two columns with no header")


def _number(text: str) -> float:
    number = float(plain_number(text).replace(",", "."))
    return int(number) if number.is_integer() else number
