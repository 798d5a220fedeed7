"""From codes and scores to signed weights: a weight is looked up in `values`, less `center`, times `scale`."""

import math
from collections.abc import Callable, Hashable, Sequence
from typing import Any

import numpy as np

from signed_balance.errors import InputError
from signed_balance.files.options import Options

_SHOWN = 8  # of the codes that `values` lacks
_TRUTHS = {True: ("yes", "true", "on"), False: ("no", "false", "off")}  # YAML reads these words as truth values


def looked_up(
    cells: Sequence[Any],
    options: Options,
    is_missing: Callable[[Any], bool],
    error: Callable[[int, str], InputError],
    what: str = "the weight",
) -> list[float]:
    """Each cell's entry in `values`. It is NaN for a missing cell, and for a code whose entry is None."""
    entries = {key: weight for code, weight in (options.values or {}).items() for key in spellings_of(code)}
    weights: dict[Any, float] = {}
    lacking = []
    for cell in dict.fromkeys(cells):
        key = _key(cell)
        if key not in entries and not is_missing(cell):
            lacking.append(cell)
        weights[cell] = math.nan if entries.get(key) is None else float(entries[key] or 0)
    if lacking:
        others = f", as are {', '.join(repr(str(cell)[:40]) for cell in lacking[1:_SHOWN])}" if lacking[1:] else ""
        cause = f"{what} is {str(lacking[0])[:40]!r}, which is not among the `values`{others}"
        raise error(list(cells).index(lacking[0]), cause)
    return [weights[cell] for cell in cells]


def is_code(cell: str, options: Options) -> bool:
    return any(_key(cell) in spellings_of(code) for code in options.values or ())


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
    if options.center == 0 and options.scale == 1:
        return weights
    return ((np.asarray(weights, np.float64) - options.center) * options.scale).tolist()


def signed_weights(columns: Sequence[Sequence[float]], name: str) -> Sequence[float]:
    """The weights from one column, or from a weight and a sign."""
    if len(columns) == 1:
        return columns[0]
    weight, sign = np.array(columns[0]), np.sign(columns[1])
    if ((weight < 0) & (sign > 0)).any():
        raise InputError(f"{name}: a negative weight has a positive sign; name the one to use in `columns`")
    return (np.abs(weight) * sign).tolist()
