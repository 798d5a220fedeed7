"""A table that gives each node a label, such as its cluster or its party."""

from collections.abc import Hashable, Sequence
from pathlib import Path
from typing import NamedTuple

from signed_balance.errors import InputError
from signed_balance.files.cells.kinds import is_missing, is_number
from signed_balance.files.formats.tables.table import parse_table
from signed_balance.files.text import File, read_bytes
from signed_balance.files.write import unescaped

_WRITTEN = ("node", "cluster")  # the columns of our own tables, to which a temporal partition adds `slice`


class LabelTable(NamedTuple):
    labels: dict[Hashable, Hashable]
    reading: str  # which columns were taken, in words


def read_labels(path: str, columns: Sequence[str] | None = None, encoding: str | None = None) -> LabelTable:
    """Read the two `columns`, or those called node and cluster, or the only two. A row with no label is left out."""
    wanted = list(columns or _WRITTEN)
    table = parse_table(File(path, read_bytes(Path(path)), encoding).text, path, wanted)
    at = next((i for i, row in enumerate(table.rows) if {*wanted} <= {*row}), None)
    if at is not None:
        header = table.rows[at]
        places, reading = list(map(header.index, wanted)), "the columns {} and {}".format(*wanted)
        slices = header.index("slice") if "slice" in header and not columns else None
        table.drop_header(at)
    elif columns or max(map(len, table.rows)) != 2:
        raise InputError(
            f"{path}: it has no columns {' and '.join(wanted)}, but {', '.join(table.rows[0][:10])}; "
            "--columns names those of the nodes and of their labels"
        )
    else:
        places, slices, first, *below = [0, 1], None, *table.column(1)
        reading = "two columns with no header"
        if not is_number(first) and first not in below:  # or else it is a label like the others
            reading = f"the columns {table.rows[0][0]} and {first}"
            table.drop_header(0)
    nodes, given = (list(map(unescaped, table.column(place))) for place in places)
    are_numbers = all(label.isdecimal() or is_missing(label) for label in given)
    keys: Sequence[Hashable] = nodes if slices is None else list(zip(table.column(slices), nodes, strict=True))
    labels: dict[Hashable, Hashable] = {}
    for row, (key, text) in enumerate(zip(keys, given, strict=True)):
        if not text or (are_numbers and is_missing(text)):
            continue
        if not nodes[row]:
            raise table.error(row, f"the label {text!r} has no node")
        if labels.setdefault(key, label := int(text) if are_numbers else text) != label:
            raise table.error(
                row, f"{nodes[row]!r} has a second label, {label!r} after {labels[key]!r}; keep one partition"
            )
    return LabelTable(labels, reading)
