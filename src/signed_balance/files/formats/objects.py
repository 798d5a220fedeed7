"""Edges from other libraries' objects. None is imported here unless the caller already has it."""

import sys
from collections import Counter
from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from signed_balance.errors import InputError
from signed_balance.files.edges import MAX_NODES, Edges, as_two_mode
from signed_balance.files.formats.attributes import edges_from_attributes
from signed_balance.files.matrices import array_edges
from signed_balance.files.options import Options
from signed_balance.files.reading import BY_PLACE, Reading, Role, Table
from signed_balance.files.tables.apply import read_table
from signed_balance.files.tables.layout_checks import refuse_square
from signed_balance.files.tables.names import clean_names


def is_a(data: object, module: str, kind: str) -> bool:
    """Whether `data` is an instance of `module.kind`, without importing the module."""
    return module in sys.modules and isinstance(data, getattr(sys.modules[module], kind))


def edges_from_object(data: Any, options: Options) -> Edges:
    if is_a(data, "igraph", "Graph"):
        return edges_from_igraph(data, "the graph", options)
    if is_a(data, "networkx", "Graph"):
        rows = list(data.edges(data=True))
        keys = dict.fromkeys(key for *_, attributes in rows for key in attributes)
        values = {key: [attributes.get(key) for *_, attributes in rows] for key in keys}
        return _of_graph([row[:2] for row in rows], values, list(data.nodes), data.is_directed(), "the graph", options)
    if is_a(data, "pandas", "DataFrame"):
        return read_table(_table_of(data), options)
    if isinstance(data, np.ndarray) and data.ndim == 2 and options.format == "edges":
        data = data.tolist()
    if isinstance(data, np.ndarray) or is_a(data, "scipy.sparse", "sparray") or is_a(data, "scipy.sparse", "spmatrix"):
        if data.ndim != 2:
            raise InputError(f"an array must be a square matrix of numbers, not of shape {data.shape}")
        if max(data.shape) > MAX_NODES:
            raise InputError(f"the matrix has more than the limit of {MAX_NODES:,} nodes")
        return array_edges(data, "the input", options, range(data.shape[0]), range(data.shape[1]))
    if not isinstance(data, Iterable) or isinstance(data, Mapping | bytes):
        raise InputError(f"cannot make a signed graph of a {type(data).__name__}")
    rows = list(data)
    for i, row in enumerate(rows):
        if isinstance(row, str | Mapping) or not hasattr(row, "__len__") or len(row) != 3:
            raise InputError(f"edge {i} is {row!r}, not (source, target, weight)")
    if options.format != "edges":
        refuse_square(rows)
    weights = {"weight": [row[2] for row in rows]}
    edges = edges_from_attributes(
        rows, weights, "the edges", replace(options, columns=[1, 2] if options.ends_only else None), timed=False
    )
    if options.split or options.missing:
        edges = edges._replace(reading=Reading("", roles={"source": Role(0, BY_PLACE)}))
        edges = clean_names(edges, ["1", "2"], lambda row, cause: InputError(f"edge {row}: " + cause), options)
    return as_two_mode(edges) if options.two_mode else edges


def _table_of(frame: Any) -> Table:
    def column(place: int) -> list[Any]:
        cells = frame.iloc[:, place]
        return (cells.astype(object).where(cells.notna(), None) if cells.hasnans else cells).tolist()

    return Table("the table", frame.index, titles=list(frame.columns), columns=column, where="row {}".format)


def frames_of_groups(groups: Any) -> dict[Hashable, Any]:
    """Return a DataFrame's groups by their keys, without the columns that they were grouped by."""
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


def edges_from_igraph(graph: Any, name: str, options: Options) -> Edges:
    """Convert an igraph graph to edges.

    Nodes go by the first of name, label and id that they have, or else by their index.
    """
    given = [graph.vs[key] for key in ("name", "label", "id") if key in graph.vs.attributes()]
    nodes: list[Hashable] = [
        next((values[i] for values in given if values[i] not in ("", None)), i) for i in range(graph.vcount())
    ]
    if len(set(nodes)) < len(nodes):
        raise InputError(f"{name}: two nodes are called {Counter(nodes).most_common(1)[0][0]!r}")
    pairs = [(nodes[i], nodes[j]) for i, j in graph.get_edgelist()]
    return _of_graph(
        pairs, {key: graph.es[key] for key in graph.es.attributes()}, nodes, graph.is_directed(), name, options
    )


def _of_graph(
    pairs: Sequence[Sequence[Hashable]],
    attributes: Mapping[Any, list[Any]],
    nodes: Sequence[Hashable],
    directed: bool,
    name: str,
    options: Options,
) -> Edges:
    edges = edges_from_attributes(pairs, attributes, name, options, timed=True)
    return edges._replace(nodes=nodes, mutual=not directed, directed=directed)
