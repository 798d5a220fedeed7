"""R's write.table numbers a table's rows, and gives the header no cell for that."""

from signed_balance.files.cells.kinds import is_number, keyword, whole
from signed_balance.files.columns.usual import edge_columns, may_be_votes
from signed_balance.files.formats.tables.matrix_table import is_like_adjacency
from signed_balance.files.formats.tables.sense import AS_EDGES
from signed_balance.files.formats.tables.table import Table


def drop_row_names(table: Table, two_mode: bool) -> bool:
    """Drop those of a list of edges. A matrix keeps them, as the names of its rows."""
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
    listed = bool(edge_columns(titles)) and not may_be_votes(titles)
    if not listed and (is_like_adjacency([row[1:] for row in rows]) or (two_mode and len(header) > 3)):
        return False
    for row in rows:
        del row[0]
    return True


def refuse_numbered_rows(table: Table) -> None:
    """Without a header, the rows' numbers would pass for sources, and the targets for weights."""
    rows, names = table.rows, table.column(0)
    if len(rows) < 2 or any(len(row) < 4 for row in rows) or not (_count_from(0, names) or _count_from(1, names)):
        return
    third, fourth = (any(row[at].startswith("-") for row in rows) for at in (2, 3))
    if not third and (fourth or table.quoted):
        advice = f"`columns=['2', '3', '4']` passes over it; {AS_EDGES}"
        raise table.error(0, f"its first column only counts the rows, and so looks like their names. {advice}")


def _count_from(first: int, names: list[str]) -> bool:
    return all(name == str(i) for i, name in enumerate(names, first))
