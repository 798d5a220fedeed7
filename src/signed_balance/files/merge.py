"""Merging an input's rows into a graph, with notes on what was dropped or merged."""

from collections import Counter
from collections.abc import Hashable, Mapping, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from signed_balance.errors import InputError, Message, advice
from signed_balance.files.data_warnings import (
    averaged_ties_warning,
    odd_codes,
    several_names,
    similar_name_warnings,
    years_as_nodes,
)
from signed_balance.files.edges import Edges
from signed_balance.files.options import Options
from signed_balance.files.reading import Reading
from signed_balance.files.tables.layout_checks import refuse_if_mostly_lost
from signed_balance.graph import Floats, Ints, Mask, SignedGraph, directed_graph, node_key

WEIGHT_RANGE = (1e-100, 1e100)  # products of weights must stay finite and apart from 0

_ARCS = "it is directed, but each pair was given one weight"


class NoNegativeEdge(Message):
    """The note that an input has no negative weight, which is no fault in one of several that are added up."""


def assemble(edges: Edges, name: str, options: Options) -> SignedGraph:
    """Merge the rows of a single network into a graph."""
    return assemble_all({None: edges}, name, options)[None]


def assemble_all(slices: Mapping[Hashable, Edges], name: str, options: Options) -> dict[Hashable, SignedGraph]:
    """Merge each slice's rows into a graph. All get the same `notes`, which count over all the slices."""
    graphs, counts, one_way = {}, Counter[str](), False
    for key, edges in slices.items():
        graphs[key], own, uneven = _merge(edges, name if key is None else f"{name}, {key}", options)
        counts.update(own)
        one_way |= uneven or edges.directed
    weights = [np.asarray(edges.weight, np.float64) for edges in slices.values()]
    unsigned = any(map(len, weights)) and not any((w < 0).any() for w in weights)
    notes: list[str] = [NoNegativeEdge("no edge is negative", _signs_advised(options))] if unsigned else []
    reading = next((edges.reading for edges in slices.values()), Reading(""))
    notes += averaged_ties_warning(reading, options)
    notes += years_as_nodes(slices[None]) if None in slices else []
    notes += dict.fromkeys(note for edges in slices.values() for note in edges.notes)
    notes += [what + f": {count}" for what, count in counts.items() if count]
    if one_way and not options.directed:
        notes.append(
            _ARCS if options.directed is None else _ARCS + advice("; {directed} counts the imbalance on the arcs")
        )
    nodes = dict.fromkeys(node for graph in graphs.values() for node in graph.nodes)
    notes += similar_name_warnings(nodes) + (several_names(nodes) if reading.roles else [])
    notes += odd_codes(weights, nodes if reading.roles else {}, slices, options)
    return {key: replace(graph, notes=tuple(notes)) for key, graph in graphs.items()}


def _signs_advised(options: Options) -> str:
    if options.positions:
        return advice(
            ", as they are distances; those under {center} are friendships if you also give {scale}", scale=-1
        )
    if options.ends_only or (options.members and not options.columns):
        return advice(", as each row weighs the same; if they are enmities, give {scale}", scale=-1)
    return advice(
        "; if the signs are in another column, call it sign, or give the {columns}; "
        "{values}, {center} and {scale} turn codes and scores into signed weights"
    )


def _merge(edges: Edges, name: str, options: Options) -> tuple[SignedGraph, dict[str, Any], bool]:
    """Drop loops and zeros, and give each pair the mean (or sum) of its rows.

    Rows are merged whichever way they point or, if `directed`, in each direction. Also returns how often each thing was
    done, and whether the rows look like arcs.
    """
    nodes, u, v, w = _numbered(edges, name, options.skip_missing)
    missing = np.isnan(w)
    loops, zeros = (u == v) & ~missing, (w == 0) & (u != v)
    beside_zeros = _pairs_beside_zeros(u, v, zeros, ~(missing | loops | zeros), options)
    zeros &= not options.keep_zeros
    kept = np.flatnonzero(~(missing | loops | zeros))
    kept = kept[np.argsort(w[kept], kind="stable")]  # sums do not depend on the order of rows
    u, v, w, n = u[kept], v[kept], w[kept], max(len(nodes), 1)
    pairs, which, rows = np.unique(np.minimum(u, v) * n + np.maximum(u, v), False, True, True)
    forward = np.bincount(which, u < v, len(pairs))
    both_ways = (forward > 0) & (forward < rows)
    if edges.reading.guessed:
        refuse_if_mostly_lost(name, edges.target, int((~missing).sum()), len(pairs) + int(both_ways.sum()))
    how = f"given the {options.repeats} of their rows"
    counts = {
        "rows with no weight skipped": missing.sum(),
        "loops dropped": loops.sum(),
        "zero weights dropped": zeros.sum(),
        advice("pairs whose zeros were left out of their mean, which {keep_zeros} would count"): beside_zeros,
        f"pairs listed in both directions, {how}": 0 if options.directed else both_ways.sum(),
        f"pairs repeated in one direction, {how}": (np.maximum(forward, rows - forward) > 1).sum(),
    }
    if options.directed:
        mutual = np.broadcast_to(np.array(edges.mutual, bool), len(missing))[kept]
        counts["undirected edges, each counted as two arcs"] = mutual.sum()
        return (
            _of_arcs(nodes, np.append(u, v[mutual]), np.append(v, u[mutual]), np.append(w, w[mutual]), options),
            counts,
            False,
        )
    kept, merged = _merged(w, which, rows, options)
    graph = SignedGraph(nodes, pairs[kept] // n, pairs[kept] % n, merged)
    counts["pairs whose weights cancel, dropped"] = len(pairs) - graph.m
    lopsided = np.abs(np.bincount(which, np.where(u < v, w, -w))) > 1e-9 * np.bincount(which, np.abs(w))
    return graph, counts, bool(edges.mutual is not True and both_ways.any() and lopsided.any())


def _pairs_beside_zeros(u: Ints, v: Ints, zeros: Mask, weighed: Mask, options: Options) -> int:
    """Count the pairs that have a zero in one row, as in one direction, and a weight in another."""
    if options.keep_zeros or options.repeats == "sum" or not zeros.any():
        return 0
    first, second = (u, v) if options.directed else (np.minimum(u, v), np.maximum(u, v))
    pair = first * (int(max(u.max(), v.max())) + 1) + second
    return int(np.isin(np.unique(pair[zeros]), pair[weighed]).sum())


def _numbered(edges: Edges, name: str, skip_missing: bool) -> tuple[Sequence[Hashable], Ints, Ints, Floats]:
    """Number the nodes and check the weights. Return the nodes, and the rows as arrays.

    The nodes are sorted, so that the order of rows changes no result.
    """
    try:
        nodes = tuple(sorted(dict.fromkeys([*edges.nodes, *edges.source, *edges.target]), key=node_key))
    except TypeError as error:
        raise InputError(f"{name}: a node's name must be hashable ({error})") from None
    if any(node is None or node != node for node in nodes):
        raise InputError(f"{name}: a node's name is missing (None or NaN)")
    index = {node: i for i, node in enumerate(nodes)}
    u, v = (np.fromiter(map(index.__getitem__, end), np.int64, len(end)) for end in (edges.source, edges.target))
    w = np.array(edges.weight, np.float64)
    usable = (w == 0) | ((np.abs(w) >= WEIGHT_RANGE[0]) & (np.abs(w) <= WEIGHT_RANGE[1])) | (np.isnan(w) & skip_missing)
    if len(odd := np.flatnonzero(~usable)):
        pair, weight = f"{nodes[u[odd[0]]]!r} and {nodes[v[odd[0]]]!r}", w[odd[0]]
        cause = f"{weight:g}, outside 1e-100 to 1e100 in size"
        if np.isnan(weight):
            cause = advice("missing or NaN; {skip_missing} leaves such edges out")
        raise InputError(f"{name}: the weight between {pair} is " + cause)
    return nodes, u, v, w


def _of_arcs(nodes: Sequence[Hashable], u: Ints, v: Ints, w: Floats, options: Options) -> SignedGraph:
    n = max(len(nodes), 1)
    arcs, which, rows = np.unique(u * n + v, False, True, True)
    kept, merged = _merged(w, which, rows, options)
    return directed_graph(SignedGraph(nodes, arcs[kept] // n, arcs[kept] % n, merged))


def _merged(w: Floats, which: Ints, rows: Ints, options: Options) -> tuple[Ints, Floats]:
    """Give the pairs whose rows do not cancel, and their weights. `which` has each row's pair, and `rows` its count."""
    total, first = np.bincount(which, w, len(rows)).astype(np.float64), np.zeros(len(rows))
    kept = np.flatnonzero(np.abs(total) > 1e-12 * np.bincount(which, np.abs(w), len(rows)))
    if options.repeats == "mean":  # the mean of equal weights is exactly that weight, however their sum rounds
        first[which] = w
        total = np.where(np.bincount(which, w != first[which], len(rows)) > 0, total / rows, first)
    return kept, total[kept]
