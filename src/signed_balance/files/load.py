"""The one way in: a signed graph from a file or an object."""

import os
import warnings
from collections.abc import Hashable, Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any, Literal, TypeAlias

import numpy as np

from signed_balance.errors import InputError, InputWarning
from signed_balance.files.edge_table import edges_from_list, named_header
from signed_balance.files.edges import Edges, assemble
from signed_balance.files.matrix_table import edges_from_matrix, find_layout
from signed_balance.files.objects import edges_from_object
from signed_balance.files.table import parse_table
from signed_balance.files.text import decode, read_bytes
from signed_balance.graph import Ints, SignedGraph, numbered

GraphLike: TypeAlias = SignedGraph | str | os.PathLike[str] | Any  # Any: the optional libraries' types

_BY_SUFFIX = {".graphml": "graphml", ".xml": "graphml", ".gml": "gml", ".net": "pajek", ".paj": "pajek"}


def load(
    data: GraphLike,
    *,
    format: Literal["edges", "matrix", "graphml", "gml", "pajek"] | None = None,
    columns: Sequence[str] | None = None,
    repeats: Literal["mean", "sum"] = "mean",
    decimal: Literal[".", ","] | None = None,
    encoding: str | None = None,
) -> SignedGraph:
    """Make a signed graph of a file, an igraph or networkx graph, a DataFrame, a matrix, or a list of edges.

    Loops and zeros are dropped. A pair that occurs more than once, in either direction, gets the mean of its
    weights, or their sum if `repeats` says so. An `InputWarning` gives the counts. The other options settle
    what a file leaves open: `columns` names the source, target and weight, or numbers them from "1". Every
    method calls this on whatever it is given, with the defaults.

    >>> load([("b", "a", -1.5), ("b", "c", 1)])
    <SignedGraph: 3 nodes, 1 positive and 1 negative edges>
    """
    if isinstance(data, SignedGraph):
        return data
    if format not in (None, "edges", "matrix", *_BY_SUFFIX.values()):
        raise InputError(f"format must be edges, matrix, graphml, gml or pajek, not {format!r}")
    if decimal not in (None, ".", ","):
        raise InputError(f"decimal must be '.' or ',', not {decimal!r}")
    if columns is not None:
        if isinstance(columns, str) or len(set(columns)) != 3 or len(columns) != 3:
            raise InputError("columns must name three different ones: the source, the target and the weight")
        columns = [str(column) for column in columns]
    if isinstance(data, str | os.PathLike):
        name = os.fspath(data)
        edges = _from_file(Path(name), format, columns, decimal, encoding)
    else:
        name, edges = "the input", edges_from_object(data, columns)
    graph = assemble(edges, name, repeats)
    if graph.notes:
        warnings.warn(f"{name}: {'; '.join(graph.notes)}", InputWarning, stacklevel=2)
    return graph


def _from_file(
    path: Path, kind: str | None, columns: Sequence[str] | None, decimal: str | None, encoding: str | None
) -> Edges:
    name = str(path)
    text, notes = decode(read_bytes(path), name, encoding)
    kind = kind or _BY_SUFFIX.get(Path(name.lower().removesuffix(".gz")).suffix)
    if kind in _BY_SUFFIX.values():
        from signed_balance.files.formats import edges_from_format

        edges = edges_from_format(text, name, str(kind), columns)
    else:
        table = parse_table(text, name)
        listed = kind == "edges" or (kind is None and (columns or named_header(table, None)))
        if layout := None if listed else find_layout(table, certain=kind == "matrix"):
            edges = edges_from_matrix(table, layout, decimal)
        elif kind == "matrix":
            raise InputError(f"{name}: not a square matrix")
        else:
            edges = edges_from_list(table, columns, decimal)
    if len(edges.weight) and min(edges.weight) >= 0:
        notes.append("no edge is negative; if the signs are in another column, give the columns")
    return edges._replace(notes=[*notes, *edges.notes])


def indices_of(graph: SignedGraph, nodes: Iterable[Hashable]) -> list[int]:
    index = {node: i for i, node in enumerate(graph.nodes)}
    try:
        return [index[node] for node in nodes]
    except KeyError as error:
        raise InputError(f"the graph has no node {error.args[0]!r}") from None


def labels_of(graph: SignedGraph, membership: Mapping[Hashable, Hashable]) -> Ints:
    """A membership by name as numbered labels."""
    if not hasattr(membership, "keys"):
        raise InputError(
            f"a membership maps each node to its cluster, like `result.membership`; not a {type(membership).__name__}"
        )
    codes: dict[Hashable, int] = {}
    for node in graph.nodes:
        if node not in membership:
            raise InputError(f"the membership has no cluster for the node {node!r}")
    return numbered(np.array([codes.setdefault(membership[node], len(codes)) for node in graph.nodes], np.int64))
