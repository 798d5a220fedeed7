"""The one way in: a signed graph from a file or an object."""

import gc
import os
import warnings
from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path
from typing import Any, TypeAlias

from signed_balance.errors import InputError, InputWarning
from signed_balance.files.advice import pointing_to_read
from signed_balance.files.columns.frames import frames_of_groups
from signed_balance.files.edges import Contents, just
from signed_balance.files.formats.objects import edges_from_object, is_a
from signed_balance.files.formats.recognise import read_file
from signed_balance.files.merge import assemble, assemble_all
from signed_balance.files.options import Options, takes_options, users_options
from signed_balance.files.years.slices import all_slices, chosen, for_year, one_network
from signed_balance.graph import SignedGraph

GraphLike: TypeAlias = SignedGraph | str | os.PathLike[str] | Any  # Any: the optional libraries' types


@takes_options
def load(data: GraphLike, *, year: int | None = None, directed: bool = False, **options: Any) -> SignedGraph:
    """Make a signed graph of a file, an igraph or networkx graph, a DataFrame, a matrix, or a list of edges.

    Loops and zeros are dropped. A pair that occurs more than once, in either direction, gets the mean of its
    weights, or their sum if `repeats` says so. With `directed`, each direction is kept apart, as an arc. `year` picks
    one year of a panel; see `load_panel`. An `InputWarning` tells of all that was merged, dropped or guessed. Every
    method calls this on whatever it is given, so call it yourself to give any of these options:

    >>> load([("b", "a", -1.5), ("b", "c", 1)])
    <SignedGraph: 3 nodes, 1 positive and 1 negative edges>
    >>> load([("a", "b", "yea"), ("b", "c", "nay")], values={"yea": 1, "nay": -1}, scale=2).w.tolist()
    [2.0, -2.0]
    """
    reading = users_options(options, directed=bool(directed))
    if isinstance(data, SignedGraph) and year is None:
        if directed and not data.directed:
            raise InputError("this graph has lost its directions; give `directed` to `load` too")
        if reading.values is not None or reading.shifts or reading.missing or reading.split:
            raise InputError("this graph is loaded already; recode its source, or its `to_frame()`")
        return data
    with _pointing_to_read(data, reading):
        graph = read_graph(data, reading, year)
    _tell(data, graph.notes)
    return graph


@takes_options
def load_panel(data: GraphLike, **options: Any) -> dict[Any, SignedGraph]:
    """Make a signed graph of each year of a panel, each time of a network with times, or each of a file's networks.

    A panel has a row for each pair and year, a row for each spell with its start and its end, or a column for each
    year. A time is a whole number, a date or a Unix time, and dates are grouped by year. Years may have gaps. Each
    graph's `notes` are those of the whole input. The options are those of `load`:

    >>> import pandas as pd
    >>> rows = pd.DataFrame({"year": [1990, 1995], "source": "a", "target": "b", "weight": [1, -1]})
    >>> {year: graph.w.tolist() for year, graph in load_panel(rows).items()}
    {1990: [1.0], 1995: [-1.0]}
    """
    reading = users_options(options)
    with _pointing_to_read(data, reading):
        graphs = read_panel(data, reading)
    _tell(data, next(iter(graphs.values())).notes)
    return graphs


def read_graph(data: GraphLike, options: Options, year: int | None) -> SignedGraph:
    """As `load`, but without the warning. What there is to tell is in the graph's `notes`."""
    if year is not None:
        options = for_year(options, year)
    with without_collecting():
        name, contents = open_input(data, options)
        return assemble(one_network(chosen(contents, name, options), name, options, year), name, options)


def read_panel(data: GraphLike, options: Options) -> dict[Any, SignedGraph]:
    """The same for `load_panel`."""
    options = replace(options, panel=True, directed=None)
    with without_collecting():
        name, contents = open_input(data, options)
        return assemble_all(all_slices(contents, chosen(contents, name, options), name, options), name, options)


def load_undirected(data: GraphLike, method: str) -> SignedGraph:
    """For a method that cannot count on arcs."""
    if not isinstance(data, SignedGraph):
        reading = Options(directed=None)
        with _pointing_to_read(data, reading):
            graph = read_graph(data, reading, year=None)
        _tell(data, graph.notes)
        return graph
    if data.directed:
        raise InputError(f"{method} does not count on arcs; load the network without `directed`")
    return data


def load_slices(data: Any) -> dict[Hashable, SignedGraph]:
    """The graphs of a dict, a list, a panel, or the groups of a DataFrame."""
    if isinstance(data, str | os.PathLike) or is_a(data, "pandas", "DataFrame"):
        return load_panel(data)
    if is_a(data, "pandas.api.typing", "DataFrameGroupBy"):
        data = frames_of_groups(data)
    if not isinstance(data, Iterable):
        raise InputError("a temporal partition needs a list or a dict of graphs, or a table with a column of years")
    items = data.items() if isinstance(data, Mapping) else enumerate(data)
    return {key: load_undirected(graph, "temporal") for key, graph in items}


@contextmanager
def without_collecting() -> Iterator[None]:
    """A large file's rows are millions of objects and no garbage, and looking for any takes a third of the time."""
    was_on = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_on:
            gc.enable()


def open_input(data: GraphLike, options: Options) -> tuple[str, Contents]:
    """What to call the input, and its networks."""
    if isinstance(data, str | os.PathLike):
        return os.fspath(data), read_file(Path(data), options)
    return "the input", just(edges_from_object(data, options))


@contextmanager
def _pointing_to_read(data: GraphLike, options: Options) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        if isinstance(data, str | os.PathLike):
            error.args = (pointing_to_read(str(error), os.fspath(data), options),)
        raise


def _tell(data: GraphLike, notes: Sequence[str]) -> None:
    if notes:
        name = os.fspath(data) if isinstance(data, str | os.PathLike) else "the input"
        warnings.warn(f"{name}: {'; '.join(notes)}", InputWarning, stacklevel=3)
