"""Reading the tables of a user's own panel, for the years that a scenario asks for."""

from collections.abc import Hashable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import replace
from typing import Any, NamedTuple

from signed_balance.errors import InputError
from signed_balance.files.advice import as_keys
from signed_balance.files.edges import Contents, Edges
from signed_balance.files.load import open_input, without_collecting
from signed_balance.files.merge import UNSIGNED, assemble_all
from signed_balance.files.slices import all_slices, chosen, span_of
from signed_balance.files.table import whole
from signed_balance.graph import SignedGraph
from signed_balance.study.config.scenarios import Panel
from signed_balance.study.config.tables import Table


class Read(NamedTuple):
    """One table's networks by year, and what the user is to be told of it."""

    file: str
    graphs: dict[int, SignedGraph]
    notes: list[str]


def read_panel(panel: Panel) -> list[Read]:
    """A spell with no end goes on to the scenario's last year or, if it has none, to the last that any table names."""
    with without_collecting():
        opened = [_open(table) for table in panel.tables]
        until = panel.years[1] if panel.years else None
        if until is None and len(opened) > 1:
            until = (
                max(_last_year(table, edges) for table, (_, edges) in zip(panel.tables, opened, strict=True)) or None
            )
        read = [_read(table, *own, panel, until) for table, own in zip(panel.tables, opened, strict=True)]
    if not any(one.graphs for one in read):
        edges = opened[0][1]
        years = "its years run from {} to {}, and none".format(*span_of(edges)) if edges.years else "none of its years"
        raise InputError(f"{read[0].file}: {years} is within the scenario's, {list(panel.years or ())}")
    if any((graph.w < 0).any() for one in read for graph in one.graphs.values()):
        # A table of friendships alone is as it should be, if another holds the enmities.
        return [one._replace(notes=[n for n in one.notes if n != as_keys(UNSIGNED, one.file)]) for one in read]
    return read


@contextmanager
def _advice_for_the_config(table: Table) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise InputError(as_keys(str(error), table.file)) from None


def _open(table: Table) -> tuple[Contents, Edges]:
    options = replace(table.options, panel=True, directed=None)
    with _advice_for_the_config(table):
        name, contents = open_input(table.file, options)
        return contents, chosen(contents, name, options)


def _last_year(table: Table, edges: Edges) -> int:
    with _advice_for_the_config(table):
        return span_of(edges)[1] if edges.years else 0


def _read(table: Table, contents: Contents, edges: Edges, panel: Panel, until: int | None) -> Read:
    options = replace(table.options, panel=True, directed=None, within=panel.years, until=until)
    with _advice_for_the_config(table):
        slices = _by_year(all_slices(contents, edges, table.file, options), table.file)
        wanted = {
            year: own for year, own in slices.items() if not panel.years or panel.years[0] <= year <= panel.years[1]
        }
        graphs: dict[Any, SignedGraph] = assemble_all(dict(wanted.items()), table.file, options)
    notes = next(iter(graphs.values())).notes if graphs else ["it has no rows within the scenario's years"]
    return Read(table.file, graphs, [as_keys(note, table.file) for note in notes])


def _by_year(slices: Mapping[Hashable, Edges], file: str) -> dict[int, Edges]:
    """A file's networks or sheets will do, if each is called by its year."""
    years = {key: key if isinstance(key, int) else whole(str(key)) for key in slices}
    if not all(isinstance(key, int) or (year or 0) >= 1000 for key, year in years.items()):
        raise InputError(
            f"{file}: it has several networks, but no years; call each by its year, or pick one with `network`"
        )
    return dict(sorted((year or 0, slices[key]) for key, year in years.items()))
