"""Edges from a matrix of numbers, dense or sparse, wherever it came from."""

from collections.abc import Hashable, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from signed_balance.errors import InputError, advice
from signed_balance.files.edges import Edges, as_two_mode
from signed_balance.files.options import Options
from signed_balance.files.reading import Table
from signed_balance.files.weights import weights_in

_ROUNDING = 1e-6  # of an entry, by which its mirror image may differ: np.corrcoef's do, even in single precision


def array_edges(
    array: Any, name: str, options: Options, rows: Sequence[Hashable], columns: Sequence[Hashable]
) -> Edges:
    """Convert an array to edges. It must be numeric and, unless `two_mode` is given, square."""
    if array.dtype.kind not in "biuf" or not (options.two_mode or len(rows) == len(columns)):
        raise InputError(
            f"{name}: an array must be a square matrix of numbers, not {array.dtype} of shape {array.shape}. "
            + advice(
                "{two_mode} reads a rectangular one, and {format} rows of source, target and weight", format="edges"
            )
        )
    array = recoded(array, name, options, square=not options.two_mode)
    return matrix_edges(array, rows, options, columns if options.two_mode else None)


def recoded(matrix: Any, name: str, options: Options, square: bool) -> Any:
    """Apply the options `missing` and `values` to a matrix's entries.

    A dense `square` matrix's diagonal is left out, as is what a sparse one does not store.
    """
    if options.values is None and not options.missing:
        return matrix

    def weights(cells: np.ndarray) -> Sequence[float]:
        entries = Table(name, range(len(cells)), titles=(), where=lambda _: "among its entries")
        return weights_in(entries, cells.tolist(), replace(options, skip_missing=True))

    if not isinstance(matrix, np.ndarray):
        entries = matrix.tocoo(copy=True)
        entries.data = np.array(weights(entries.data))
        return entries
    masked, result = np.ma.getmaskarray(matrix), np.zeros(matrix.shape)
    given = ~masked & ~np.eye(len(matrix), dtype=bool) if square else ~masked
    result[given] = weights(np.asarray(matrix)[given])
    return np.ma.array(result, mask=masked)


def matrix_edges(
    matrix: Any, names: Sequence[Hashable], options: Options, columns: Sequence[Hashable] | None = None
) -> Edges:
    """Convert an adjacency matrix to edges or, if `columns` names other nodes than the rows, a two-mode one.

    A symmetric matrix gives each edge once.

    A masked entry is no edge. The diagonal may be NaN, and so may one whole triangle.
    """
    from scipy.sparse import coo_array, triu

    matrix, notes = matrix.astype(np.float64), []
    if isinstance(matrix, np.ndarray):
        masked = np.ma.getmaskarray(matrix)
        matrix = np.array(np.ma.filled(matrix, np.nan))
        matrix -= options.center
        if columns is None:
            _fill_blank_triangle_and_diagonal(matrix)
        if hidden := int((masked & np.isnan(matrix)).sum()):
            matrix[masked & np.isnan(matrix)] = 0
            notes.append(f"masked entries left out: {hidden}")
    entries = coo_array(matrix)
    entries.sum_duplicates()
    if not isinstance(matrix, np.ndarray):  # what a sparse matrix does not store stays no edge
        entries.data = entries.data - options.center
    entries.data = entries.data * options.scale
    if options.skip_missing and (missing := np.isnan(entries.data)).any():
        entries.data[missing] = 0
        notes.append(f"missing entries left out: {missing.sum()}")
    entries.eliminate_zeros()
    if mutual := columns is None and _is_symmetric(entries.tocsr()):
        entries = triu(entries / 2 + entries.T / 2).tocoo()
    elif columns is None:
        notes.append("the matrix is not symmetric, so its entries were read as arcs")
        entries = _with_opposite_zeros(entries) if options.keep_zeros and not options.directed else entries
    source, target = [names[i] for i in entries.row.tolist()], [(columns or names)[j] for j in entries.col.tolist()]
    edges = Edges(source, target, entries.data.tolist(), names, notes, mutual=mutual, directed=not mutual)
    return edges if columns is None else as_two_mode(edges, names, columns)


def _with_opposite_zeros(entries: Any) -> Any:
    """Store an explicit 0 opposite each entry whose mirror image is 0, so that it counts in the pair's mean."""
    size = entries.shape[0]
    row, column = entries.row.astype(np.int64), entries.col.astype(np.int64)
    alone = ~np.isin(column * size + row, row * size + column)
    places = np.append(row, column[alone]), np.append(column, row[alone])
    return type(entries)((np.append(entries.data, np.zeros(alone.sum())), places), shape=entries.shape)


def _fill_blank_triangle_and_diagonal(matrix: np.ndarray) -> None:
    blank, above = np.isnan(matrix), np.triu(np.ones(matrix.shape, bool), 1)
    for triangle in (above, above.T):
        if blank[triangle].all():
            matrix[triangle] = matrix.T[triangle]
            break
    matrix[blank & np.eye(len(matrix), dtype=bool)] = 0


def _is_symmetric(matrix: Any) -> bool:
    if not np.isfinite(matrix.data).all():
        return False
    excess = abs(matrix / 2 - matrix.T / 2) - _ROUNDING * abs(matrix / 2)
    return bool((excess.data <= 1e-15 * np.abs(matrix.data).max(initial=0)).all())
