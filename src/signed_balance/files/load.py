"""Loading a signed graph from a file or an object."""

import gc
import os
from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path
from typing import Any, NamedTuple, TypeAlias

from signed_balance.errors import InputError, warn
from signed_balance.files.advice import pointer_to_read
from signed_balance.files.edges import Contents, Edges, just
from signed_balance.files.formats.objects import edges_from_object, frames_of_groups, is_a
from signed_balance.files.formats.recognise import read_file
from signed_balance.files.merge import assemble, assemble_all
from signed_balance.files.options import Options, takes_options, users_options
from signed_balance.files.slices import all_slices, chosen, for_year, one_network
from signed_balance.graph import SignedGraph

GraphLike: TypeAlias = SignedGraph | str | os.PathLike[str] | Any  # Any: the optional libraries' types

_RECODING = {"values", "center", "scale", "missing", "split", "members", "positions"}  # they would change a graph


class Loaded(NamedTuple):
    """An input's graphs by their years or names, and the rows of which they were made. A lone graph's key is None."""

    graphs: dict[Any, SignedGraph]
    edges: Edges


@takes_options
def load(data: GraphLike, *, year: int | None = None, directed: bool = False, **options: Any) -> SignedGraph:
    """Read a signed graph from a file or an object.

    Loops and zeros are dropped. A pair that occurs more than once, in either direction, gets the mean of its weights,
    or their sum if `repeats` says so. Each weight is first looked up in `values`, then `center` is taken from it, and
    the rest is multiplied by `scale`.

    Every function that takes a network loads it in this way, but does not take the reading options. To give any, call
    `load` first.

    Parameters
    ----------
    data : path, graph, pandas.DataFrame, array or list
        A file, an igraph or networkx graph with a `weight` or `sign` attribute, a DataFrame of edges or of a matrix, a
        square numpy or scipy array, or a list of (source, target, weight). A `SignedGraph` is returned as it is.
    year : int, optional
        The one year of a panel to read. By default a table's years are pooled. See `load_panel`.
    directed : bool, default False
        Whether to keep each direction apart, as an arc. The imbalance, its bounds and the frustrated edges are then
        those of the arcs, as Doreian and Mrvar count them, and an undirected edge counts as two.

    Returns
    -------
    SignedGraph
        The graph, with sorted nodes. Its `notes` list all that was merged, dropped or guessed, and an `InputWarning`
        gives them too.

    Raises
    ------
    InputError
        If the input cannot be read with these options.

    Examples
    --------
    >>> load([("b", "a", -1.5), ("b", "c", 1)])
    <SignedGraph: 3 nodes, 1 positive and 1 negative edges>
    >>> load([("a", "b", "yea"), ("b", "c", "nay")], values={"yea": 1, "nay": -1}, scale=2).w.tolist()
    [2.0, -2.0]
    """
    reading = users_options(options, directed=bool(directed))
    if isinstance(data, SignedGraph) and year is None:
        if directed and not data.directed:
            raise InputError("this graph has lost its directions; give `directed` to `load` too")
        if _RECODING & reading.given.keys():
            raise InputError("this graph is loaded already; recode its source, or its `to_frame()`")
        if reading.given:
            warn(f"this graph is loaded already, so these had no effect: {', '.join(reading.given)}")
        return data
    return _told(data, lambda: read_graph(data, reading, year))[year]


@takes_options
def load_panel(data: GraphLike, **options: Any) -> dict[Any, SignedGraph]:
    """Read a signed graph for each year of a panel, or for each of a file's times or networks.

    A panel has a row for each pair and year, a row for each spell with its start and its end, or a column for each
    year. A time is a whole number, a date or a Unix time, and dates are grouped by year. Years may have gaps. Weights
    are recoded and merged as in `load`.

    Parameters
    ----------
    data : path, pandas.DataFrame or graph-like
        The panel, in a form that `load` reads.

    Returns
    -------
    dict
        A `SignedGraph` for each year, time or network. Each graph's `notes` are those of the whole input.

    Raises
    ------
    InputError
        If the input cannot be read with these options.

    Examples
    --------
    >>> import pandas as pd
    >>> rows = pd.DataFrame({"year": [1990, 1995], "source": "a", "target": "b", "weight": [1, -1]})
    >>> {year: graph.w.tolist() for year, graph in load_panel(rows).items()}
    {1990: [1.0], 1995: [-1.0]}
    """
    return _told(data, lambda: read_panel(data, users_options(options)))


def read_graph(data: GraphLike, options: Options, year: int | None) -> Loaded:
    """Read as `load` does, but without the warning. What there is to tell is in the graph's `notes`."""
    if year is not None:
        options = for_year(options, year)
    with opened(data, options) as (name, _, edges):
        return Loaded({year: assemble(one_network(edges, name, options, year), name, options)}, edges)


def read_panel(data: GraphLike, options: Options) -> Loaded:
    """Read as `load_panel` does, but without the warning."""
    options = replace(options, panel=True, directed=None)
    with opened(data, options) as (name, contents, edges):
        return Loaded(assemble_all(all_slices(contents, edges, name, options), name, options), edges)


def load_undirected(data: GraphLike, method: str) -> SignedGraph:
    """Load a graph for a method that needs an undirected one, and refuse one that was loaded as directed."""
    if not isinstance(data, SignedGraph):
        return _told(data, lambda: read_graph(data, Options(directed=None), year=None))[None]
    if data.directed:
        raise InputError(f"{method} does not count on arcs; load the network without `directed`")
    return data


def load_slices(data: Any) -> dict[Hashable, SignedGraph]:
    """Load the slices of a temporal partition from a dict, a list, a panel, or the groups of a DataFrame."""
    if isinstance(data, str | os.PathLike) or is_a(data, "pandas", "DataFrame"):
        return load_panel(data)
    if is_a(data, "pandas.api.typing", "DataFrameGroupBy"):
        data = frames_of_groups(data)
    if not isinstance(data, Iterable):
        raise InputError("a temporal partition needs a list or a dict of graphs, or a table with a column of years")
    items = data.items() if isinstance(data, Mapping) else enumerate(data)
    return {key: load_undirected(graph, "temporal") for key, graph in items}


@contextmanager
def gc_paused() -> Iterator[None]:
    """Pause the garbage collector.

    A large file's rows are millions of objects and no garbage, and looking for any takes a third of the time.
    """
    was_on = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_on:
            gc.enable()


@contextmanager
def opened(data: GraphLike, options: Options) -> Iterator[tuple[str, Contents, Edges]]:
    """Open an input, and yield its name, its networks, and the rows of the chosen one.

    An `InputError` that is raised in the block gets the record of how those rows were read.
    """
    with gc_paused():
        if isinstance(data, str | os.PathLike):
            name, contents = os.fspath(data), read_file(Path(data), options)
        else:
            name, contents = "the input", just(edges_from_object(data, options))
        edges = chosen(contents, name, options)
        try:
            yield name, contents, edges
        except InputError as error:
            error.reading = error.reading or edges.reading
            raise


def _told(data: GraphLike, read: Callable[[], Loaded]) -> dict[Any, SignedGraph]:
    """Call `read`, and give an `InputWarning` with the graphs' notes."""
    name = os.fspath(data) if isinstance(data, str | os.PathLike) else "the input"
    try:
        graphs = read().graphs
    except InputError as error:
        error.add(pointer_to_read(error, name))
        raise
    if notes := next(iter(graphs.values())).notes:
        warn(f"{name}: {'; '.join(notes)}")
    return graphs
