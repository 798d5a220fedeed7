"""Reading a scenario's own tables, for the years that it asks for."""

from collections.abc import Callable, Hashable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import replace
from typing import Any, NamedTuple

from signed_balance.errors import InputError, advice
from signed_balance.files.advice import as_keys, pointer_to_read
from signed_balance.files.cells import whole
from signed_balance.files.edges import Contents, Edges
from signed_balance.files.load import gc_paused, opened
from signed_balance.files.merge import NoNegativeEdge, assemble_all
from signed_balance.files.options import Options
from signed_balance.files.reading import Reading
from signed_balance.files.reading_report import account
from signed_balance.files.slices import all_slices, span_of
from signed_balance.graph import SignedGraph
from signed_balance.study.config.scenarios import Panel, Scenario, TableLayer


class Read(NamedTuple):
    """One table's networks by year, what the user is to be told of it, and the `account` of its reading."""

    layer: TableLayer
    graphs: dict[int, SignedGraph]
    notes: list[str]
    account: dict[str, Any]

    @property
    def file(self) -> str:
        return self.layer.table.file


class _Opened(NamedTuple):
    layer: TableLayer
    options: Options
    contents: Contents
    edges: Edges


def read_tables(scenario: Scenario | Panel, is_state: Callable[[str], bool] | None = None) -> list[Read]:
    """Read a scenario's own tables into yearly networks.

    A spell with no end goes on to the scenario's last year or, if it has none, to the last that any table names.
    `is_state` knows the names of the states, so that `split` parts none.
    """
    with gc_paused():
        tables = [_open(layer, scenario.span, is_state) for layer in scenario.tables]
        until = scenario.years[1] if scenario.years else None
        if until is None and len(tables) > 1:
            until = max(map(_last_year, tables)) or None
        read = [_read(own, until) for own in tables]
    if isinstance(scenario, Panel) and not years_of(scenario, read):
        edges = tables[0].edges
        years = "its years run from {} to {}, and none".format(*span_of(edges)) if edges.years else "none of its years"
        raise InputError(f"{read[0].file}: {years} is within the scenario's, {list(scenario.years or ())}")
    if any((graph.w < 0).any() for one in read for graph in one.graphs.values()):
        # A table of friendships alone is as it should be, if another holds the enmities.
        read = [
            one._replace(notes=[note for note in one.notes if not isinstance(note, NoNegativeEdge)]) for one in read
        ]
    return [one._replace(notes=[as_keys(note, one.file, one.layer.key) for note in one.notes]) for one in read]


def years_of(scenario: Scenario | Panel, tables: list[Read]) -> list[int]:
    """List the years that get a network.

    A panel's are those that any of its tables has, and may have gaps.
    """
    if isinstance(scenario, Scenario):
        assert scenario.years
        return list(range(scenario.years[0], scenario.years[1] + 1))
    years = {year for table in tables for year in table.graphs}
    return sorted(year for year in years if not scenario.years or year >= scenario.years[0])


@contextmanager
def _advice_for_the_config(layer: TableLayer, reading: Reading | None = None) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        file, error.reading = layer.table.file, error.reading or reading
        raise InputError(as_keys(error.message, file, layer.key) + pointer_to_read(error, file)) from None


def _open(layer: TableLayer, span: tuple[int, int] | None, is_state: Callable[[str], bool] | None) -> _Opened:
    def is_name(name: str) -> bool:
        return name in (layer.table.aliases or ()) or bool(layer.codes == "name" and is_state and is_state(name))

    options = replace(layer.table.options, panel=True, directed=None, within=span, is_name=is_name)
    with _advice_for_the_config(layer), opened(layer.table.file, options) as (_, contents, edges):
        return _Opened(layer, options, contents, edges)


def _last_year(table: _Opened) -> int:
    with _advice_for_the_config(table.layer, table.edges.reading):
        return span_of(table.edges)[1] if table.edges.years else 0


def _read(table: _Opened, until: int | None) -> Read:
    layer, options, contents, edges = table
    file, span, options = layer.table.file, options.within, replace(options, until=until)
    with _advice_for_the_config(layer, edges.reading):
        slices = _by_year(all_slices(contents, edges, file, options), file)
        wanted = {year: own for year, own in slices.items() if not span or span[0] <= year <= span[1]}
        graphs: dict[Any, SignedGraph] = assemble_all(dict(wanted.items()), file, options)
    notes = next(iter(graphs.values())).notes if graphs else ["it has no rows within the scenario's years"]
    return Read(layer, graphs, list(notes), account(file, edges, graphs, options))


def _by_year(slices: Mapping[Hashable, Edges], file: str) -> dict[int, Edges]:
    """Key a table's slices by year. A file's networks or sheets serve as years if each is named by one."""
    years = {key: key if isinstance(key, int) else whole(str(key)) for key in slices}
    if not all(isinstance(key, int) or (year or 0) >= 1000 for key, year in years.items()):
        raise InputError(
            f"{file}: "
            + advice("it has several networks, but no years; call each by its year, or pick one with {network}")
        )
    return dict(sorted((year or 0, slices[key]) for key, year in years.items()))
