"""Weights and years from the attributes of edges, as graph objects, DataFrames and graph files have them."""

import math
from collections.abc import Hashable, Mapping, Sequence
from dataclasses import replace
from typing import Any

from signed_balance.errors import InputError
from signed_balance.files.cells.kinds import is_missing, keyword
from signed_balance.files.cells.recode import blanked, looked_up, shifted, signed_weights
from signed_balance.files.cells.signs import holds_signs, sign_of
from signed_balance.files.columns.time_columns import time_columns
from signed_balance.files.columns.timed import with_time
from signed_balance.files.columns.usual import weight_columns
from signed_balance.files.edges import Edges
from signed_balance.files.options import Options


def weights_of(
    pairs: Sequence[Sequence[Hashable]],
    attributes: Mapping[Any, list[Any]],
    name: str,
    options: Options,
    chosen: Sequence[Any] | None = None,
) -> tuple[Sequence[float], list[str]]:
    """Each pair's weight, NaN if it is missing, and a note if the signs were found under some other name.

    `chosen` has the attributes of the weight and of any sign, if the caller has found them.
    """
    if options.ends_only:
        return shifted([1.0] * len(pairs), options), []
    keys, columns = list(attributes), options.column_names
    if chosen is None:
        chosen = [columns[-1]] if columns else [keys[i] for i in weight_columns([keyword(str(key)) for key in keys])]

    def error(row: int, cause: str) -> InputError:
        return InputError(f"{name}, between {pairs[row][0]!r} and {pairs[row][1]!r}: {cause}")

    def numbers(key: Any) -> list[float]:
        cells = blanked(attributes[key], options)
        if options.values is not None and key == chosen[0]:
            return looked_up(cells, options, is_missing, error, f"the weight ({key})")
        values = []
        for pair, value in zip(pairs, cells, strict=True):
            try:
                sign = sign_of(value)
                values.append(math.nan if is_missing(value) else float(value if sign is None else sign))
            except (TypeError, ValueError, OverflowError):
                cause = f"{str(value)[:40]!r}, which is not a number; `values` gives a weight for each word in {key!r}"
                raise InputError(f"{name}: the weight between {pair[0]!r} and {pair[1]!r} is {cause}") from None
        return values

    weights, notes = [numbers(key) for key in chosen if key in attributes], []
    unsigned = len(weights) < 2 and not any(weight < 0 for column in weights for weight in column)
    if unsigned and not columns and options.values is None:
        signs = [key for key in keys if key not in chosen and holds_signs(keyword(str(key)), _given(attributes[key]))]
        if len(signs) > 1:
            raise InputError(f"{name}: {signs[0]!r} and {signs[1]!r} both hold signs; call the right one sign")
        weights += map(numbers, signs)
        notes += [f"the signs were taken from {key!r}" for key in signs]
    if pairs and not weights:
        cause = f"the edges have no attribute {columns[-1] if columns else 'weight or sign'}"
        raise InputError(
            f"{name}: {cause}; with `columns=['source', 'target']` each weighs 1, and a third names its weight"
        )
    return shifted(signed_weights(weights or [[]], name, notes), options), notes


def with_years(edges: Edges, attributes: Mapping[Any, list[Any]], name: str, options: Options) -> Edges:
    """A graph's edges may have their years, or their spells, as attributes. They count if a panel is asked for."""
    if not (options.panel or options.year_column):
        return edges
    titles, values = [str(key) for key in attributes], list(attributes.values())
    when = time_columns(titles, values.__getitem__, replace(options, columns=["source", "target"], values=None))

    def error(row: int, cause: str) -> InputError:
        return InputError(f"{name}, between {edges.source[row]!r} and {edges.target[row]!r}: {cause}")

    return with_time(edges, when, titles, values.__getitem__, error, options) if when else edges


def _given(values: list[Any]) -> set[str]:
    return {text for text in set(map(str, values)) if not is_missing(text)}
