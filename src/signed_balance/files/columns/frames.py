"""Edges from a pandas DataFrame: a list of them, a panel, an adjacency matrix or a rectangle of two-mode data."""

from collections.abc import Hashable, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from signed_balance.errors import InputError
from signed_balance.files.cells.kinds import keyword, whole
from signed_balance.files.cells.names import with_names_read
from signed_balance.files.columns.attributes import weights_of
from signed_balance.files.columns.time_columns import Cells, note_of_years_across, time_columns, years_across
from signed_balance.files.columns.timed import with_time
from signed_balance.files.columns.usual import (
    When,
    edge_columns,
    guesses,
    is_bystander,
    may_be_votes,
    roles,
    weight_columns,
    without_time,
)
from signed_balance.files.edges import Edges, two_sided
from signed_balance.files.formats.tables.matrices import matrix_edges, recoded, rectangle_edges
from signed_balance.files.formats.tables.sense import are_ids, refuse_if_values
from signed_balance.files.options import Options

_SHOWN = 20  # of its columns, in a message


def edges_from_frame(frame: Any, options: Options) -> Edges:
    titles = [str(column) for column in frame.columns]
    names = [keyword(title) for title in titles]

    def cells(place: int) -> list[Hashable]:
        return frame.iloc[:, place].tolist()

    if not options.columns and options.format != "edges":
        labels = [set(map(str, side)) for side in (frame.index, frame.columns)]
        if labels[0] == labels[1] and len(frame) == len(names) == len(labels[0]) and not options.two_mode:
            return _from_matrix(frame, options)
    ends, years = years_across(titles, cells, options, "the table")
    if years:
        note, long = note_of_years_across(titles, ends, years, options), _with_a_column_of_years(frame, ends, years)
        edges = edges_from_frame(long, replace(options, columns=None))._replace(weight_title="")
        return edges.noted(note)
    when = _time_columns(titles, cells, options)
    rectangular = options.format == "matrix" or (when is None and _is_rectangle(frame, names))
    if options.two_mode and not options.columns and options.format != "edges" and rectangular:
        return _from_rectangle(frame, options)

    found, notes = _chosen_columns(frame, names, options)
    if when and (len(names) < len(when.places) + (2 if options.ends_only else 3) or {*when.places} & {*found}):
        when = None
    others = [i for i in range(len(names)) if not when or i not in when.places]
    if not found and (found := edge_columns(without_time(names, when))):
        notes = guesses(titles, found, when)
    guessed = False
    if not found and len(others) == 3 and not is_bystander(names[others[2]]):
        found, guessed = others, options.format != "edges"
        if list(frame.columns) != list(range(len(names))):
            notes = [f"the source, target and weight were taken from {', '.join(repr(titles[i]) for i in found)}"]
    if not found:
        raise InputError(
            "the table needs the columns source, target and weight, or `columns` to name them, or the two ends alone; "
            "`two_mode` reads a rectangular table, such as members by votes"
        )
    spare = [] if options.columns else [i for i in others if i not in found and not weight_columns([names[i]])]
    options.seen.columns(titles, roles(titles, found, when, options))
    edges = _listed_edges(frame, titles, found, spare, when, options).noted(*notes)
    if guessed:
        _refuse_other_layouts(frame, found, edges, options)
    edges = edges._replace(guessed=guessed and when is None and not options.two_mode)
    return two_sided(edges) if options.two_mode else edges


def _time_columns(titles: list[str], cells: Cells, options: Options) -> When | None:
    """A frame's column may be called by a number. Only a number that is no column's name is a place."""
    given = {key: getattr(options, key) for key in ("year_column", "end_column")}
    places = {
        key: titles.index(str(name)) + 1 for key, name in given.items() if name is not None and str(name) in titles
    }
    when = time_columns(titles, cells, replace(options, **places))  # type: ignore[arg-type]
    if when is None and (wanted := [str(name) for name in given.values() if name is not None]):
        raise InputError(
            f"the table does not have the column {' or '.join(wanted)}; it has {', '.join(titles[:_SHOWN])}"
        )
    return when


def _with_a_column_of_years(frame: Any, ends: list[int], years: dict[int, int]) -> Any:
    wide = frame.iloc[:, [*ends, *years]].set_axis(["source", "target", *years.values()], axis=1)
    return wide.melt(["source", "target"], var_name="year", value_name="weight", ignore_index=False)


def _listed_edges(
    frame: Any, titles: list[str], found: list[int], spare: list[int], when: When | None, options: Options
) -> Edges:
    """The signs may be in one of the `spare` columns."""

    def cells(place: int) -> list[Any]:
        return frame.iloc[:, place].tolist()

    def error(row: int, cause: str) -> InputError:
        return InputError(f"the table, row {frame.index[row]}: {cause}")

    source, target = (frame.iloc[:, i].astype(object).where(frame.iloc[:, i].notna(), None).tolist() for i in found[:2])
    attributes = {titles[i]: cells(i) for i in [*spare, *found[2:]]}
    pairs = list(zip(source, target, strict=True))
    weights, notes = weights_of(pairs, attributes, "the table", options, chosen=[titles[i] for i in found[2:]])
    edges = Edges(source, target, weights, notes=notes, weight_title=titles[found[2]] if found[2:] else "")
    edges = with_time(edges, when, titles, cells, error, options) if when else edges
    return with_names_read(edges, [titles[i] for i in found[:2]], error, options)


def _refuse_other_layouts(frame: Any, found: list[int], edges: Edges, options: Options) -> None:
    refuse_square([] if options.two_mode else frame.iloc[:, found].to_numpy().tolist())
    refuse_if_values("the table", edges.source, edges.target)
    named_rows = frame.index.dtype.kind not in "iu" and frame.index.is_unique
    if named_rows and all(kind.kind in "biuf" for kind in frame.dtypes):
        raise InputError("the table has named rows of numbers, as members by votes; give `two_mode`, or the `columns`")


def _chosen_columns(frame: Any, names: list[str], options: Options) -> tuple[list[int], list[str]]:
    """As for a file, "1" is the first column, although pandas calls that 0. The number 1 is the column of that name."""
    if not options.columns:
        return [], []
    wanted = [keyword(str(column)) for column in options.columns]
    places = [whole(column) or 0 if isinstance(column, str) else 0 for column in options.columns]
    headerless, fit = list(frame.columns) == list(range(len(names))), all(0 < place <= len(names) for place in places)
    if set(wanted) <= set(names) and not (headerless and fit):
        return [names.index(name) for name in wanted], []
    if not fit:
        raise InputError(f"the table does not have the columns {', '.join(map(str, options.columns))}")
    note = f"columns as text count from 1, as for a file, so pandas' columns {[p - 1 for p in places]} were taken"
    return [place - 1 for place in places], [note] if headerless and set(wanted) <= set(names) else []


def _numbers(frame: Any, options: Options, square: bool) -> np.ndarray:
    try:
        if options.values is not None or options.missing:
            return recoded(frame.to_numpy(object), "the table", options, square)
        return (
            frame.to_numpy(np.float64, na_value=np.nan) if frame.isna().any(axis=None) else frame.to_numpy(np.float64)
        )
    except InputError:
        raise
    except (TypeError, ValueError) as error:
        raise InputError(f"the matrix holds something that is not a number: {error}") from None


def _from_matrix(frame: Any, options: Options) -> Edges:
    """`read_csv(index_col=0)` makes numbers of the rows' names and leaves the columns' as text."""
    nodes, column = list(frame.index), {str(name): j for j, name in enumerate(frame.columns)}
    matrix = _numbers(frame.iloc[:, [column[str(node)] for node in nodes]], options, square=True)
    if (
        list(frame.columns) == [0, 1, 2]
        and options.format != "matrix"
        and not np.allclose(matrix, matrix.T, equal_nan=True)
    ):
        raise InputError("the table may be an edge list or a matrix; name its columns, or give the `format`")
    return matrix_edges(matrix, nodes, options)


def _is_rectangle(frame: Any, names: list[str]) -> bool:
    """Of two-mode data. A list of edges has no use for named rows, and unless its columns are known, has three."""
    if edge_columns(names) and not may_be_votes(names):
        return False
    negative = len(names) > 1 and frame.dtypes.iloc[1].kind in "if" and (frame.iloc[:, 1] < 0).any()
    return bool(frame.index.dtype.kind not in "iu" or len(names) != 3 or negative)


def _from_rectangle(frame: Any, options: Options) -> Edges:
    numbered = list(frame.index) == list(range(len(frame)))
    if frame.size and (
        isinstance(frame.iloc[0, 0], str)
        or (numbered and are_ids(frame.iloc[:, 0].tolist(), frame.iloc[:, 1:].to_numpy().ravel().tolist()))
    ):
        frame = frame.set_index(frame.columns[0])
    if not (frame.index.is_unique and frame.columns.is_unique):
        raise InputError(
            "each row and column of a rectangular table needs a name of its own; for edges, give the `columns`"
        )
    return rectangle_edges(_numbers(frame, options, square=False), list(frame.index), list(frame.columns), options)


def refuse_square(rows: Sequence[Sequence[Any]]) -> None:
    if len(rows) == 3 and all(rows[i][j] == (rows[j][i] if i != j else 0) for i in range(3) for j in range(3)):
        raise InputError("these three rows look like a matrix, not like edges; pass a matrix as a numpy array")


def frames_of_groups(groups: Any) -> dict[Hashable, Any]:
    """A DataFrame's groups by their keys, without the columns that they were grouped by."""
    keys = groups.keys if isinstance(groups.keys, list) else [groups.keys]
    grouped_by = [key for key in keys if isinstance(key, str)]
    if (left_out := groups.ngroup().isna()).any():
        raise InputError(f"the table, row {left_out.idxmax()}: it is in no group, as its year is missing")
    frames = {}
    for key, frame in groups:
        key = key[0] if isinstance(key, tuple) and len(key) == 1 else key
        if len(frame):
            frames[key.item() if isinstance(key, np.generic) else key] = frame.drop(columns=grouped_by, errors="ignore")
    return frames
