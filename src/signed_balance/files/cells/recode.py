"""From codes and scores to signed weights: a weight is looked up in `values`, less `center`, times `scale`."""

import math
import re
from collections import defaultdict
from collections.abc import Callable, Hashable, Sequence
from typing import Any

import numpy as np

from signed_balance.errors import InputError
from signed_balance.files.options import Options

_SHOWN = 8  # codes, in a message
_LEADING_ZERO = re.compile(r"0\d+")
_TRUTHS = {True: ("yes", "true", "on"), False: ("no", "false", "off")}  # YAML reads these words as truth values


def looked_up(
    cells: Sequence[Any],
    options: Options,
    is_missing: Callable[[Any], bool],
    error: Callable[[int, str], InputError],
    what: str = "the weight",
) -> list[float]:
    """Each cell's entry in `values`. It is NaN for a missing cell, and for a code whose entry is None."""
    entries = _entries(options)
    weights: dict[Any, float] = {}
    lacking = []
    for cell in dict.fromkeys(cells):
        key = _key_in(entries, cell)
        if key is None and not is_missing(cell):
            lacking.append(cell)
        weight = entries.get(key)
        weights[cell] = math.nan if weight is None else float(weight)
    if lacking:
        others = f", as are {', '.join(repr(str(cell)[:40]) for cell in lacking[1:_SHOWN])}" if lacking[1:] else ""
        cause = f"{what} is {str(lacking[0])[:40]!r}, which is not among the `values`{others}"
        if _LEADING_ZERO.fullmatch(str(lacking[0]).strip()):
            cause += "; in Python or a config, a code with a leading zero needs quotes"
        raise error(list(cells).index(lacking[0]), cause)
    return [weights[cell] for cell in cells]


def blanked(cells: Sequence[Any], options: Options) -> Sequence[Any]:
    """With an empty cell for each that has one of the `missing` codes."""
    if not options.missing:
        return cells
    codes = {key for code in options.missing for key in spellings_of(code)}
    found = {cell for cell in set(cells) if _key(cell) in codes}
    return ["" if cell in found else cell for cell in cells] if found else cells


def is_code(cell: str, options: Options) -> bool:
    return _key_in(_entries(options), cell) is not None


def _entries(options: Options) -> dict[Any, float | None]:
    """Each code's weight under its own spelling, and under its `_key` too unless codes of other weights share that."""
    values = options.values or {}
    alike: dict[Any, set[float | None]] = defaultdict(set)
    for code, weight in values.items():
        for key in spellings_of(code):
            alike[key].add(weight)
    entries = {key: weights.pop() for key, weights in alike.items() if len(weights) == 1}
    return entries | {str(code).strip(): weight for code, weight in values.items()}


def _key_in(entries: dict[Any, float | None], cell: object) -> Any:
    """CAMEO's 010 is not its 10, so a cell with a leading zero must be spelt as its code is."""
    text = str(cell).strip()
    if text in entries:
        return text
    return _key(cell) if _key(cell) in entries and not _LEADING_ZERO.fullmatch(text) else None


def spellings_of(code: Hashable) -> list[Any]:
    return [*_TRUTHS[code], float(code)] if isinstance(code, bool) else [_key(code)]


def _key(cell: object) -> Any:
    """A number goes by its value, so that 6, "6" and "6.0" are one code, and a word goes by its letters."""
    text = str(cell).strip().casefold().replace("−", "-")
    try:
        number = float(text.replace(",", "."))
    except ValueError:
        return text
    return text if math.isnan(number) else number


def shifted(weights: Sequence[float], options: Options) -> Sequence[float]:
    if not options.shifts:
        return weights
    return ((np.asarray(weights, np.float64) - options.center) * options.scale).tolist()


def signed_weights(columns: Sequence[Sequence[float]], name: str, notes: list[str]) -> Sequence[float]:
    """The weights from one column, or from a weight and a sign."""
    if len(columns) == 1:
        return columns[0]
    weight, sign = np.array(columns[0]), np.sign(columns[1])
    if ((weight < 0) & (sign > 0)).any():
        raise InputError(f"{name}: a negative weight has a positive sign; name the one to use in `columns`")
    if odd := [f"{code:g}" for code in np.unique(columns[1]) if abs(code) > 1]:
        notes.append(note_on_codes("sign", odd[:_SHOWN], "list it in `missing`, and give `skip_missing`"))
    return (np.abs(weight) * sign).tolist()


def note_on_codes(what: str, codes: Sequence[object], remedy: str) -> str:
    """For cells that were read as they stand, though they may be codes for a missing value."""
    return f"read as a {what}, though it may mark a missing one: {', '.join(map(str, codes))}; if so, {remedy}"
