"""Parsing of weights: each cell is read as a number or looked up in `values`, less `center`, times `scale`."""

import math
import re
from collections import defaultdict
from collections.abc import Hashable, Iterable, Sequence
from typing import Any

import numpy as np

from signed_balance.errors import InputError, advice
from signed_balance.files.cells import NUMBER, is_missing, is_number, is_weight, keyword, plain_number, sign_of
from signed_balance.files.options import Options
from signed_balance.files.reading import Table

_SHOWN = 8  # codes, in a message
_GROUPED = re.compile(r"[-+]?[1-9]\d{0,2}[.,]\d{3}")
_LEADING_ZERO = re.compile(r"0\d+")
_TRUTHS = {True: ("yes", "true", "on"), False: ("no", "false", "off")}  # YAML reads these words as truth values


def weights_in(
    table: Table, cells: Sequence[Any], options: Options, per_row: int = 1, title: str = "", noun: str = "weight"
) -> Sequence[float]:
    """Read cells of the table as numbers, as signs in words, or as the codes of `values`.

    A missing one is NaN if it may be skipped. `title` is that of their column. `center` and `scale` are left to the
    caller, who may have signs to add first.
    """
    what = f"{'a' if per_row > 1 else 'the'} {noun}" + (
        f" ({title})" if keyword(title) not in ("", noun, "sign") else ""
    )
    cells = blanked(cells, options)
    if options.values is not None:
        weights = _looked_up(table, cells, options, what, per_row)
    elif not table.is_text and set(map(type, cells)) <= {float, int}:
        weights = cells
    else:
        weights = _as_written(table, cells, options, what, per_row)
    if not options.skip_missing and len(absent := np.flatnonzero(np.isnan(np.array(weights, np.float64)))):
        cell = cells[absent[0]]
        cause = "missing" if not isinstance(cell, str) or not cell else f"{cell[:40]!r}, which marks a missing one"
        raise table.error(absent[0] // per_row, f"{what} is {cause}; " + advice("{skip_missing} leaves those out"))
    return weights


def _as_written(table: Table, cells: Sequence[Any], options: Options, what: str, per_row: int) -> list[float]:
    if not table.is_text:
        cells = [_number_or_text(cell) for cell in cells]
    distinct = dict.fromkeys(cells)
    known = {
        cell: math.nan if is_missing(cell) else cell for cell in distinct if is_missing(cell) or isinstance(cell, float)
    }
    # Among a file's numbers, a word is more likely a slip than a sign.
    if not table.is_text or not any(is_number(cell) and sign_of(cell) is None for cell in distinct):
        known |= {cell: float(sign) for cell in distinct if (sign := sign_of(cell)) is not None}
    try:
        return numbers_in(table, cells, what, per_row, options.decimal, known)
    except InputError as error:
        if not options.skip_missing and any(map(is_missing, distinct)):
            error.add(advice("; {skip_missing} leaves out those that are missing"))
        if words := [cell for cell in distinct if cell not in known and not is_weight(cell)]:
            is_gephis = words[0].startswith(("<[", "<("))
            remedy = advice("; {values} gives a weight for each word or code")
            error.add("; it has Gephi's times, so export the graph from Gephi as GEXF" if is_gephis else remedy)
        raise


def _number_or_text(value: Any) -> float | str:
    try:
        return value.strip() if isinstance(value, str) else math.nan if is_missing(value) else float(value)
    except (TypeError, ValueError, OverflowError):
        return str(value)


def numbers_in(
    table: Table,
    cells: Sequence[str],
    what: str,
    per_row: int = 1,
    decimal: str | None = None,
    known: dict[Any, float] | None = None,
) -> list[float]:
    """Read cells as finite numbers. `+` and `-` are ±1. Commas are decimal unless `decimal` is a point."""
    known = known or {}
    texts = {cell: plain_number(cell) for cell in dict.fromkeys(cells) if cell not in known}

    def refusal(cell: str, cause: str) -> InputError:
        return table.error(cells.index(cell) // per_row, f"{what} " + cause)

    if decimal:
        grouping = re.compile(rf"(?<=\d)[{'.' if decimal == ',' else ','} \u00a0\u202f'](?=\d{{3}}(?!\d))")
        texts = {cell: grouping.sub("", text) for cell, text in texts.items()}
    for cell, text in texts.items():
        if not NUMBER.fullmatch(text):
            raise refusal(cell, "is missing" if not cell else f"is {cell[:40]!r}, which is not a number")
    commas = [cell for cell, text in texts.items() if "," in text]
    points = [cell for cell, text in texts.items() if "." in text]
    unsure = [cell for cell in commas + points if _GROUPED.fullmatch(texts[cell])]
    doubt = bool(commas) and set(commas) <= set(unsure) and table.delimiter != ";"
    if not decimal and unsure and (doubt or (commas and points and set(points) <= set(unsure))):
        cell = commas[0] if doubt else points[0]
        raise refusal(
            cell,
            f"{cell!r} may hold a decimal mark or a thousands mark; " + advice("give the decimal mark as {decimal}"),
        )
    value = {c: float(t + "1" if t in "+-" else t.replace(",", ".")) for c, t in texts.items()}
    for cell, number in value.items():
        if not math.isfinite(number):
            raise refusal(cell, f"{cell[:40]!r} is too large")
    value |= known
    return [value[cell] for cell in cells]


def weights_at(name: str, cells: Sequence[str], lines: list[int], options: Options) -> Sequence[float]:
    """Read the weights of a format that is no table, each of which is on one of these lines."""
    return weights_in(Table(name, lines, delimiter=" "), cells, options)


def has_negative(cells: Iterable[Any]) -> bool:
    """Whether any would be read as a negative weight. It refuses nothing."""

    def is_negative(cell: float | str) -> bool:
        if not isinstance(cell, str):
            return cell < 0
        return sign_of(cell) == -1 or bool(re.match(r"-[0., ]*[1-9]", plain_number(cell)))

    return any(map(is_negative, map(_number_or_text, cells)))


def _looked_up(table: Table, cells: Sequence[Any], options: Options, what: str, per_row: int) -> Sequence[float]:
    """Look up each cell in `values`. A missing cell gives NaN, and so does a code whose entry is None."""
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
        cause = f"{what} is {str(lacking[0])[:40]!r}, " + advice("which is not among the {values}") + others
        if _LEADING_ZERO.fullmatch(str(lacking[0]).strip()):
            cause += "; in Python or a config, a code with a leading zero needs quotes"
        raise table.error(list(cells).index(lacking[0]) // per_row, cause)
    return [weights[cell] for cell in cells]


def blanked(cells: Sequence[Any], options: Options) -> Sequence[Any]:
    """Replace each cell that holds one of the `missing` codes with an empty one."""
    if not options.missing:
        return cells
    codes = {key for code in options.missing for key in spellings_of(code)}
    found = {cell for cell in set(cells) if _key(cell) in codes}
    return ["" if cell in found else cell for cell in cells] if found else cells


def is_code(cell: str, options: Options) -> bool:
    """Whether the cell is a key of `values`."""
    return _key_in(_entries(options), cell) is not None


def _entries(options: Options) -> dict[Any, float | None]:
    """Index the weights of `values` by each code's spelling, and by its `_key` where that is unambiguous."""
    values = options.values or {}
    alike: dict[Any, set[float | None]] = defaultdict(set)
    for code, weight in values.items():
        for key in spellings_of(code):
            alike[key].add(weight)
    entries = {key: weights.pop() for key, weights in alike.items() if len(weights) == 1}
    return entries | {str(code).strip(): weight for code, weight in values.items()}


def _key_in(entries: dict[Any, float | None], cell: object) -> Any:
    """Find the key of `entries` that matches a cell, or None.

    CAMEO's 010 is not its 10, so a cell with a leading zero must be spelt as its code is.
    """
    text = str(cell).strip()
    if text in entries:
        return text
    return _key(cell) if _key(cell) in entries and not _LEADING_ZERO.fullmatch(text) else None


def spellings_of(code: Hashable) -> list[Any]:
    """List the keys that a code matches. True and False also match the words that YAML reads as them."""
    return [*_TRUTHS[code], float(code)] if isinstance(code, bool) else [_key(code)]


def _key(cell: object) -> Any:
    """Normalise a code: a number to its value, so that 6, "6" and "6.0" are one, and a word to lower case."""
    text = str(cell).strip().casefold().replace("−", "-")
    try:
        number = float(text.replace(",", "."))
    except ValueError:
        return text
    return text if math.isnan(number) else number


def shifted(weights: Sequence[float], options: Options) -> Sequence[float]:
    """Subtract `center` from the weights, and multiply them by `scale`."""
    if not options.shifts:
        return weights
    return ((np.asarray(weights, np.float64) - options.center) * options.scale).tolist()


def signed_weights(columns: Sequence[Sequence[float]], name: str) -> tuple[Sequence[float], list[str]]:
    """Take the weights from one column, or from a weight and a sign. A note tells of signs that may be codes."""
    if len(columns) == 1:
        return columns[0], []
    weight, sign = np.array(columns[0]), np.sign(columns[1])
    if ((weight < 0) & (sign > 0)).any():
        raise InputError(
            f"{name}: " + advice("a negative weight has a positive sign; name the one to use in {columns}")
        )
    odd = [f"{code:g}" for code in np.unique(columns[1]) if abs(code) > 1]
    notes = (
        [note_on_codes("sign", odd[:_SHOWN], advice("list it in {missing}, and give {skip_missing}"))] if odd else []
    )
    return (np.abs(weight) * sign).tolist(), notes


def note_on_codes(what: str, codes: Sequence[object], remedy: str) -> str:
    """Word a warning about cells that were read as they stand, though they may be codes for a missing value."""
    return f"read as a {what}, though it may mark a missing one: {', '.join(map(str, codes))}; if so, " + remedy
