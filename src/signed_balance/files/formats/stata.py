"""Stata's data sets, through pandas. One is a table, with its variables' names for a header."""

import io
import math
from typing import Any

from signed_balance.errors import InputError
from signed_balance.files.cells.kinds import keyword
from signed_balance.files.columns.usual import YEARS, edge_columns, weight_columns
from signed_balance.files.edges import Contents, just
from signed_balance.files.formats.tables.layout import edges_from_table
from signed_balance.files.formats.tables.table import is_weight, table_of
from signed_balance.files.options import Options
from signed_balance.files.text import MAX_BYTES, File

_OLD_VERSIONS = range(102, 116)  # before Stata 13, a file starts with its version, its byte order, and a 1


def is_stata(file: File) -> bool:
    head = file.data[:4]
    old = len(head) == 4 and head[0] in _OLD_VERSIONS and head[1] in (0, 1, 2) and head[2:] == b"\x01\x00"
    return old or file.data.startswith(b"<stata_dta>")


def read_stata(file: File, options: Options) -> Contents:
    import pandas as pd

    def read(labelled: bool) -> Any:
        return pd.read_stata(io.BytesIO(file.data), convert_dates=labelled, convert_categoricals=labelled)

    with file.read_as("Stata"):
        codes, labelled = read(False), read(True)
    names = [keyword(str(name)) for name in codes.columns]
    chosen = [names.index(key) for key in map(keyword, options.column_names or []) if key in names]
    ends = list(codes.columns[(chosen or edge_columns(names) or range(len(names)))[:2]])
    if sorted(labelled[end].dtype == "category" for end in ends if codes[end].dtype.kind in "iuf") == [False, True]:
        labelled[ends] = codes[ends]  # or each node would be two: its label at one end, and its code at the other
    columns = [_cells(codes[name], labelled[name], i in chosen[2:]) for i, name in enumerate(codes.columns)]
    if sum(len(cell) for column in columns for cell in column) > MAX_BYTES:
        raise InputError(f"{file.name}: it unpacks to more than the limit of {MAX_BYTES // 2**20} MB")
    rows = [list(codes.columns), *map(list, zip(*columns, strict=True))]
    return just(edges_from_table(table_of(enumerate(rows), file.name, "observation"), options))


def _cells(codes: Any, labelled: Any, is_chosen_weight: bool) -> list[str]:
    """A value's label names a node: two variables may give one name different codes. A weight is its code, though,
    unless that only numbers some signs, as `encode` does.
    """
    if labelled.dtype.kind == "M" or (labelled.dtype == object and codes.dtype.kind in "iuf"):  # Stata's dates
        return ["" if math.isnan(code) else str(date)[:10] for code, date in zip(codes, labelled, strict=True)]
    name, texts = keyword(str(codes.name)), [_text(value) for value in codes.to_numpy()]
    if labelled.dtype != "category":
        return texts
    labels = [_text(value) for value in labelled]
    quantity = is_chosen_weight or weight_columns([name]) or name in YEARS
    return texts if (codes < 0).any() or (quantity and not all(map(is_weight, filter(None, labels)))) else labels


def _text(value: Any) -> str:
    """numpy prints a float of four bytes with the digits that it has, so 0.1 stays 0.1."""
    if isinstance(value, str):
        return value.strip()
    return "" if value is None or math.isnan(value) else str(value).removesuffix(".0")
