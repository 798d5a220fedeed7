"""The source tables as rows of the columns that the study reads."""

import hashlib
import json
import logging
from collections.abc import Mapping
from typing import Any

from signed_balance.cow.columns import FLAG, Column, Row
from signed_balance.errors import InputError
from signed_balance.files.cells import MISSING, keyword
from signed_balance.files.reading import Table
from signed_balance.files.tables.splitting import parse_table
from signed_balance.files.text import decode
from signed_balance.files.weights import numbers_in

log = logging.getLogger(__name__)

_UNKNOWN = -9


def parse(data: bytes, name: str, wanted: Mapping[str, Column]) -> list[Row]:
    """Parse the wanted columns of a source table into rows, in an order that does not depend on the file's."""
    text, notes = decode(data, name)
    if notes and any(column.allowed is None for column in wanted.values()):
        log.warning("%s is not UTF-8, so its names were read as Windows-1252", name)
    table = parse_table(text, name)
    headers = [[keyword(cell) for cell in row] for row in table.rows[:30]]
    places = [
        {ours: header.index(key) for ours, (keys, *_) in wanted.items() for key in keys.split() if key in header}
        for header in headers
    ]
    at = max(range(len(places)), key=lambda i: len(places[i]))
    needed = [ours for ours, column in wanted.items() if column.if_absent is None and column.checked]
    if absent := [wanted[ours].keywords.split()[0] for ours in needed if ours not in places[at]]:
        raise InputError(f"{name}: no column {', '.join(absent)}")
    titles = table.rows[at]
    table = table.under_header(at)
    if not table.rows:
        raise InputError(f"{name}: there are no rows under its header")
    columns = [
        _read(table, places[at][ours], titles, column, name)
        if ours in places[at]
        else [column.if_absent] * len(table.rows)
        for ours, column in wanted.items()
    ]
    return [dict(zip(wanted, row, strict=True)) for row in sorted(zip(*columns, strict=True), key=repr)]


def _read(table: Table, index: int, titles: list[str], column: Column, name: str) -> list[Any]:
    cells, title, allowed = table.column(index), titles[index], column.allowed
    if allowed is None:
        if "" in cells and column.checked:
            raise table.error(cells.index(""), f"{title} is missing")
        return [" ".join(cell.split()) for cell in cells]
    empty = [column.optional and cell.casefold() in MISSING for cell in cells]
    values = numbers_in(
        table, [str(allowed[0]) if e else cell for cell, e in zip(cells, empty, strict=True)], title, decimal="."
    )
    if column.unknown is not None and (count := sum(value == _UNKNOWN for value in values)):
        said = "Note: %s: %s is −9, unknown, in %d of its rows. They count as %d, the least that it can have been."
        log.warning(said, name, title, count, column.unknown)
        values = [float(column.unknown) if value == _UNKNOWN else value for value in values]
    for i, value in enumerate(values):
        if not value.is_integer() or not allowed[0] <= value <= allowed[1]:
            raise table.error(i, f"{title} is {cells[i]}, not a whole number from {allowed[0]} to {allowed[1]}")
    blank = 0 if allowed == FLAG else None  # one treaty has no entry for entente
    return [blank if e else int(value) for value, e in zip(values, empty, strict=True)]


def fingerprint(rows: list[Row]) -> str:
    """Return half a SHA-256 of the parsed rows.

    Copies that differ only in form, or in columns that are not read, share it.
    """
    return hashlib.sha256(json.dumps(rows, sort_keys=True).encode()).hexdigest()[:32]
