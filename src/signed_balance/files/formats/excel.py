"""Excel's workbooks, through openpyxl. Each sheet that holds anything is a table, and so a network."""

import io
import unicodedata
from collections.abc import Iterator
from functools import partial
from typing import Any

from signed_balance.errors import InputError
from signed_balance.files.edges import Contents, Edges
from signed_balance.files.options import Options
from signed_balance.files.tables.apply import read_table
from signed_balance.files.tables.splitting import table_of
from signed_balance.files.text import MAX_BYTES, File

_MAX_CELLS = MAX_BYTES // 8  # with the empty ones, which take no room in the file


def is_excel(file: File) -> bool:
    return "xl/workbook.xml" in file.members()


def read_excel(file: File, options: Options) -> Contents:
    import openpyxl

    file.members()  # refuses a workbook that unpacks to too much, also when its format was given
    with file.read_as("Excel"):
        book = openpyxl.load_workbook(io.BytesIO(file.data), read_only=True, data_only=True)
        shown = [sheet for sheet in book.worksheets if sheet.sheet_state == "visible"]
        sheets = [sheet for sheet in shown if any(any(cells) for _, cells in _rows(sheet, file.name))]
    if not sheets:
        raise InputError(f"{file.name}: there are no rows in it")
    return Contents({sheet.title: partial(_edges, file, sheet, options) for sheet in sheets})


def _edges(file: File, sheet: Any, options: Options) -> Edges:
    with file.read_as("Excel"):
        table = table_of(_rows(sheet, file.name), f"{file.name}, sheet {sheet.title!r}", "row", "excel")
    return read_table(table, options)


def _rows(sheet: Any, name: str) -> Iterator[tuple[int, list[str]]]:
    sheet.reset_dimensions()  # what a sheet says of its size is often wrong
    cells = 0
    for number, row in enumerate(sheet.iter_rows(values_only=True), 1):
        if (cells := cells + len(row) + 8) > _MAX_CELLS:
            raise InputError(f"{name}: sheet {sheet.title!r} has more than the limit of {_MAX_CELLS:,} cells")
        yield number, [_text(cell) for cell in row]


def _text(cell: object) -> str:
    if isinstance(cell, float) and cell.is_integer():
        return str(int(cell))
    return "" if cell is None else unicodedata.normalize("NFC", str(cell)).strip()
