"""The CoW tables as rows of the columns that the study reads."""

import hashlib
import json
import logging
from typing import Any

from signed_balance.errors import InputError
from signed_balance.files.table import MISSING, Table, keyword, parse_table
from signed_balance.files.text import decode

log = logging.getLogger(__name__)

Row = dict[str, Any]

_YEAR, _MONTH, _DAY, _FLAG, _CODE = (1, 9999), (-9, 12), (-9, 31), (0, 1), (0, 10**9)

# Our name → the keywords it goes by, its range (None for text), and whether it may be empty.
_COLUMNS: dict[str, dict[str, tuple[str, tuple[int, int] | None, bool]]] = {
    "alliances": {
        "treaty": ("version4id", _CODE, False),
        "ccode1": ("ccode1", _CODE, False),
        "ccode2": ("ccode2", _CODE, False),
        "start_year": ("dyadstyear", _YEAR, False),
        "end_year": ("dyadendyear", _YEAR, True),
        **{flag: (flag, _FLAG, True) for flag in ("defense", "neutrality", "nonaggression", "entente")},
    },
    "mida": {"dispute": ("dispnum3 dispnum", _CODE, False), "action": ("hiact", (0, 22), False)},
    "midb": {
        "dispute": ("dispnum3 dispnum", _CODE, False),
        "ccode": ("ccode", _CODE, False),
        "side_a": ("sidea", _FLAG, False),
        "start_year": ("styear", _YEAR, False),
        "start_month": ("stmon", _MONTH, False),
        "start_day": ("stday", _DAY, False),
        "end_year": ("endyear", _YEAR, False),
        "end_month": ("endmon", _MONTH, False),
        "end_day": ("endday", _DAY, False),
    },
    "states": {
        "ccode": ("ccode", _CODE, False),
        "name": ("statenme", None, False),
        "start_year": ("styear", _YEAR, False),
        "end_year": ("endyear", _YEAR, False),
    },
}


def parse(data: bytes, name: str, kind: str) -> list[Row]:
    """Rows in a fixed order, however the file was saved or sorted."""
    text, notes = decode(data, name)
    if notes and kind == "states":  # the only table whose text is read
        log.warning("%s is not UTF-8, so its names were read as Windows-1252", name)
    table, wanted = parse_table(text, name), _COLUMNS[kind]
    headers = [[keyword(cell) for cell in row] for row in table.rows[:30]]
    places = [
        {ours: header.index(key) for ours, (keys, *_) in wanted.items() for key in keys.split() if key in header}
        for header in headers
    ]
    at = max(range(len(places)), key=lambda i: len(places[i]))
    if absent := [wanted[ours][0].split()[0] for ours in wanted if ours not in places[at]]:
        raise InputError(f"{name}: no column {', '.join(absent)}")
    titles = table.rows[at]
    table.drop_header(at)
    if not table.rows:
        raise InputError(f"{name}: there are no rows under its header")
    columns = [_read(table, places[at][ours], titles, *wanted[ours][1:]) for ours in wanted]
    return [dict(zip(wanted, row, strict=True)) for row in sorted(zip(*columns, strict=True), key=repr)]


def _read(table: Table, index: int, titles: list[str], allowed: tuple[int, int] | None, optional: bool) -> list[Any]:
    cells, title = table.column(index), titles[index]
    if allowed is None:
        if "" in cells:
            raise table.error(cells.index(""), f"{title} is missing")
        return [" ".join(cell.split()) for cell in cells]
    empty = [optional and cell.casefold() in MISSING for cell in cells]
    values = table.numbers(
        [str(allowed[0]) if e else cell for cell, e in zip(cells, empty, strict=True)], title, decimal="."
    )
    for i, value in enumerate(values):
        if not value.is_integer() or not allowed[0] <= value <= allowed[1]:
            raise table.error(i, f"{title} is {cells[i]}, not a whole number from {allowed[0]} to {allowed[1]}")
    blank = 0 if allowed == _FLAG else None  # one treaty has no entry for entente
    return [blank if e else int(value) for value, e in zip(values, empty, strict=True)]


def fingerprint(rows: list[Row]) -> str:
    """Half a SHA-256 of the parsed rows. Copies that differ in form, or in columns not read, share it."""
    return hashlib.sha256(json.dumps(rows, sort_keys=True).encode()).hexdigest()[:32]
