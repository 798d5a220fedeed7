"""From the nodes of a user's tables to the study's codes, and from each table to a layer."""

import logging
from collections import Counter, defaultdict
from collections.abc import Hashable, Iterable, Mapping

import numpy as np

from signed_balance.cow.codes import SYSTEMS, plain_code, successor
from signed_balance.cow.columns import Row
from signed_balance.cow.layers import Part, Ties
from signed_balance.cow.states import States
from signed_balance.errors import InputError
from signed_balance.files.data_warnings import similar_name_warnings
from signed_balance.files.tables.names import one_spelling
from signed_balance.graph import SignedGraph, node_key
from signed_balance.result import printable
from signed_balance.study.config.scenarios import TableLayer
from signed_balance.study.formatting import listing, year_ranges
from signed_balance.study.networks.code_warnings import warnings_on_codes
from signed_balance.study.networks.tables import Read

log = logging.getLogger(__name__)

_SHOWN = 20  # codes in a message
_UNITED_BY = 9999  # a year by which a state and its forerunner are one
_ALIASES = " `aliases` beside the file can give each a state"

Coded = dict[int, list[str | None]]  # for each year, the code of each node of a table's graph; None leaves it out


def add_layer(ties: Ties, layer: TableLayer, graph: SignedGraph, codes: list[str | None], scale: int) -> None:
    """Add one year of a table to that year's ties, which are in units of 1 over `scale`.

    Where two nodes are one state, its ties are merged as the table's repeated rows are.
    """
    keys, weights = [node_key(code) for code in codes], defaultdict(list)
    for u, v, weight in zip(graph.u.tolist(), graph.v.tolist(), graph.w.tolist(), strict=True):
        a, b = (codes[u], codes[v]) if keys[u] < keys[v] else (codes[v], codes[u])
        if a is not None and b is not None and a != b:
            weights[a, b].append(weight)
    cause, added = (layer.name, None), layer.table.options.repeats == "sum"
    for pair, own in weights.items():
        ties.setdefault(pair, {})[cause] = Part(sum(own) / (1 if added else len(own)) * scale)


def by_names(tables: list[Read]) -> list[Coded]:
    """Use each node's name as its code, for tables without a state list."""
    renamed = one_spelling({node for table in tables for graph in table.graphs.values() for node in graph.nodes})
    coded: list[Coded] = []
    for table in tables:
        names = renamed | _aliases_used(table)
        coded.append({year: [str(names.get(node, node)) for node in own.nodes] for year, own in table.graphs.items()})
    if len(tables) > 1:
        # One table may write 002 where another writes 2. What a single table shows is among its notes already.
        every = sorted({str(code) for own in coded for codes in own.values() for code in codes})
        said = {note for table in tables for note in table.notes}
        tables[-1].notes.extend(
            f"over all the tables, {note}" for note in similar_name_warnings(every) if note not in said
        )
    return coded


def state_list_from_names(coded: list[Coded], years: Iterable[int], window: int) -> list[Row]:
    """Build a stand-in for the state list, in which a year has the names in its rows and in those of its window."""
    rows: list[Row] = []
    for year in years:
        names = {code for own in coded for past in range(window) for code in own.get(year - past, ())}
        rows += ({"ccode": n, "name": n, "start_year": year, "end_year": year} for n in sorted(names, key=node_key))
    return rows


def codes_from_state_list(table: Read, states: States, keep_strangers: bool) -> Coded:
    """Map a table's nodes to CoW's codes, year by year.

    A stranger is a node that fits no state in its year. It is named in the table's notes, whether kept or not.
    """
    given, aliases = table.layer.codes or "cow", _aliases_used(table)
    system = SYSTEMS[given]
    coded: Coded = {}
    unknown = Counter[str]()  # with their numbers of ties
    untimely, merged, doubtful = (defaultdict[str, list[int]](list) for _ in range(3))
    for year, graph in table.graphs.items():
        members, spelt, coded[year] = states.members(year), dict[str, str](), []
        degrees = np.bincount(np.append(graph.u, graph.v), minlength=graph.n).tolist()
        for node, ties in zip(map(str, graph.nodes), degrees, strict=True):
            if node in aliases:
                meant = _meant_by_alias(table, node, aliases[node], year, states)
            else:
                meant = [code for code in system.meant(node, year, states) if code in states]
            present = [code for code in meant if code in members]
            # The numbers of an unknown node must not pass for CoW's.
            kept = [*present, *meant, f"ISO {plain_code(node)}" if given == "iso_numeric" else plain_code(node)][0]
            if not meant:
                unknown[plain_code(node)] += ties
            elif not present:
                untimely[f"{node}, taken for {states.called(kept, year)},"].append(year)
            elif len({successor(code, _UNITED_BY) for code in (meant if given == "name" else present)}) > 1:
                doubtful[f"{node} for {states.called(kept, year)} ({kept})"].append(year)
            if (other := spelt.setdefault(kept, node)) != node:
                if not system.merging and aliases.keys().isdisjoint((node, other)):
                    raise InputError(
                        f"{table.file}, year {year}: {other} and {node} are the same code; spell it in one way"
                    )
                merged[f"{other} and {node}"].append(year)
            coded[year].append(kept if keep_strangers or present else None)
    if any(coded.values()) and not any(code for codes in coded.values() for code in codes):
        systems = listing([f"{name} for {one.words}" for name, one in SYSTEMS.items()])
        raise InputError(
            f"{table.file}: none of its nodes is a state of its year by `codes: {table.layer.codes}`, as they are "
            f"{_some(sorted({*unknown, *untimely}, key=node_key))}. `codes` is {systems}"
        )
    table.notes.extend(warnings_on_codes(table, states))
    if doubtful:
        remedy = "lists differ in this, and `aliases` beside the file settles it, as in aliases: {NAME: CODE}"
        table.notes.append(f"nodes that may mean several states were taken so: {_with_years(doubtful)}; {remedy}")
    if merged:
        what = "nodes that are one state, and whose ties were merged as repeated rows are"
        table.notes.append(f"{what}: {_with_years(merged)}")
    if unknown:
        fate = "kept without a name or a shape" if keep_strangers else "left out with their ties"
        table.notes.append(
            f"codes that the state list lacks, {fate} ({len(unknown)}): {_unknown(table, unknown, states)}"
        )
    if untimely:
        fate = "kept all the same" if keep_strangers else "left out with their ties"
        table.notes.append(f"codes that fit no state in their year, {fate} ({len(untimely)}): {_with_years(untimely)}")
    return coded


def _aliases_used(table: Read) -> dict[Hashable, str]:
    """Give the table's `aliases` by its own spelling of each node, and note those that name none."""
    given = {plain_code(name): meant for name, meant in (table.layer.table.aliases or {}).items()}
    nodes = {str(node) for graph in table.graphs.values() for node in graph.nodes}
    if idle := [name for name in given if name not in map(plain_code, nodes)]:
        table.notes.append(f"its `aliases` name nodes that it lacks in these years: {_some(idle)}")
    return {node: given[plain_code(node)] for node in nodes if plain_code(node) in given}


def _meant_by_alias(table: Read, node: str, name: str, year: int, states: States) -> list[str]:
    if not (codes := SYSTEMS["name"].meant(name, year, states) or states.meant(name, year)):
        raise InputError(
            f"{table.file}: its `aliases` give {name!r} for {node!r}, which is no state{states.suggestion(name)}"
        )
    return [code for code in codes if code in states]


def _unknown(table: Read, ties: Counter[str], states: States) -> str:
    """List the nodes with the most ties first, each with any state that it may be. The log gets them all."""
    ranked = sorted(ties, key=lambda node: (-ties[node], node_key(node)))
    said = [node + (f" (perhaps {near})" if (near := states.nearest(node)) else "") for node in ranked]
    if len(said) > _SHOWN:
        log.info(
            "%s: all the codes that the state list lacks, by their ties: %s", table.file, printable("; ".join(said))
        )
    return (
        _some(said) + (" The scenario's logs/networks.log has them all, and" if len(said) > _SHOWN else ";") + _ALIASES
    )


def _with_years(years: Mapping[str, list[int]]) -> str:
    return _some(f"{what} in {year_ranges(years[what])}" for what in sorted(years, key=node_key))


def _some(words: Iterable[str]) -> str:
    listed = list(words)
    return "; ".join(listed[:_SHOWN]) + ("; …" if len(listed) > _SHOWN else "")
