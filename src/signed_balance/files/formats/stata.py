"""Stata's data sets, through pandas. Each is a table, with its variables' names for a header."""

import io
import math
import re
from collections import Counter
from collections.abc import Mapping
from typing import Any

import numpy as np

from signed_balance.errors import InputError
from signed_balance.files.cells import is_weight, keyword
from signed_balance.files.edges import Contents, just
from signed_balance.files.options import Options
from signed_balance.files.tables.apply import read_table
from signed_balance.files.tables.splitting import table_of
from signed_balance.files.tables.times import YEARS
from signed_balance.files.tables.titles import edge_columns, place_of, weight_columns
from signed_balance.files.text import MAX_BYTES, File
from signed_balance.files.weights import blanked

_OLD_VERSIONS = range(102, 116)  # before Stata 13, a file starts with its version, its byte order, and a 1
_IN_A_YEAR = {"w": 52, "m": 12, "q": 4, "h": 2}


def is_stata(file: File) -> bool:
    head = file.data[:4]
    old = len(head) == 4 and head[0] in _OLD_VERSIONS and head[1] in (0, 1, 2) and head[2:] == b"\x01\x00"
    return old or file.data.startswith(b"<stata_dta>")


def read_stata(file: File, options: Options) -> Contents:
    import pandas as pd

    # pandas refuses labels that repeat, and leaves some kinds of date as numbers. So both are looked up here.
    with file.read_as("Stata"):
        reader = pd.io.stata.StataReader(io.BytesIO(file.data), convert_dates=False, convert_categoricals=False)
        codes, sets = reader.read(), reader.value_labels()
        shown, labels = reader._fmtlist, [sets.get(name, {}) for name in reader._lbllist]
    names = [keyword(str(name)) for name in codes.columns]
    titles = list(map(str, codes.columns))
    chosen = [place for title in options.titles_given if (place := place_of(titles, title, file.name)) is not None]
    count = len(options.members or ()) or (1 if options.positions else 2)  # of the columns of nodes
    ends = list((chosen or edge_columns(names) or range(len(names)))[:count])
    for name in codes.select_dtypes("number") if options.missing else ():  # before a label hides such a code
        codes[name] = codes[name].mask([cell == "" for cell in blanked(codes[name].tolist(), options)])
    used = {i: set(codes.iloc[:, i].dropna().tolist()) for i in ends if codes.iloc[:, i].dtype.kind in "iuf"}
    # With labels at one end alone, each node would be two: its label there, and its code at the other.
    labelled_alike = all(labels[i] and min(own, default=0) >= 0 for i, own in used.items())
    shared = {label for i, own in used.items() for label, n in Counter(map(labels[i].get, own)).items() if n > 1}
    for i in used:  # two codes with one label are still two nodes
        own = labels[i] if labelled_alike else {}
        labels[i] = {code: f"{label} ({code})" if label in shared else label for code, label in own.items()}
    with file.read_as("Stata"):
        columns = [_cells(codes.iloc[:, i], shown[i], labels[i], i in chosen[count:]) for i in range(len(names))]
    if sum(len(cell) for column in columns for cell in column) > MAX_BYTES:
        raise InputError(f"{file.name}: it unpacks to more than the limit of {MAX_BYTES // 2**20} MB")
    rows = [list(codes.columns), *map(list, zip(*columns, strict=True))]
    return just(read_table(table_of(enumerate(rows), file.name, "observation", "stata"), options))


def _cells(codes: Any, shown_as: str, label_of: Mapping[int, str], is_chosen_weight: bool) -> list[str]:
    """Convert a variable to cells of text: its dates, its value labels or its codes.

    A node is named by its label, as two variables may give one name different codes. A weight is its code, unless that
    only numbers some signs, as `encode` does.
    """
    if (date := re.match(r"%-?(?:t([cCdwmqhy])|d)", shown_as)) and codes.dtype.kind in "iuf":
        dates = {code: _date(int(code), (date[1] or "d").lower()) for code in codes.dropna().unique().tolist()}
        return [dates.get(code, "") for code in codes.tolist()]
    name, texts = keyword(str(codes.name)), [_text(value) for value in codes.to_numpy()]
    if not label_of or codes.dtype.kind not in "iuf":
        return texts
    labels = [label_of.get(code, text).strip() for code, text in zip(codes.tolist(), texts, strict=True)]
    quantity = is_chosen_weight or weight_columns([name]) or name in YEARS
    return texts if (codes < 0).any() or (quantity and not all(map(is_weight, filter(None, labels)))) else labels


def _date(count: int, unit: str) -> str:
    """Format one of Stata's dates as YYYY-MM-DD.

    Stata counts from 1960, and gives each year 52 weeks. The leap seconds of %tC are too few to matter.
    """
    if unit in ("c", "d"):
        return str(np.datetime64("1960-01-01") + np.timedelta64(count, "ms" if unit == "c" else "D"))[:10]
    months = (count - 1960) * 12 if unit == "y" else count * 12 // _IN_A_YEAR[unit]
    return f"{np.datetime64('1960-01') + np.timedelta64(months, 'M')}-01"


def _text(value: Any) -> str:
    """Format a value as a cell.

    numpy prints a float of four bytes with the digits that it has, so 0.1 stays 0.1.
    """
    if isinstance(value, str):
        return value.strip()
    return "" if value is None or math.isnan(value) else str(value).removesuffix(".0")
