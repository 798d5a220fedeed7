"""From the tables of a user's panel to the study's ties and its list of states."""

import logging
import re
from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable
from pathlib import Path
from typing import Any

from signed_balance.cow.iso import states_coded
from signed_balance.cow.networks import Tie
from signed_balance.cow.states import States
from signed_balance.errors import InputError
from signed_balance.files.edges import node_key
from signed_balance.files.merge import like_names
from signed_balance.files.names import one_spelling
from signed_balance.files.text import content_hash
from signed_balance.graph import SignedGraph
from signed_balance.result import printable
from signed_balance.study.citations import PANEL_ORIGIN
from signed_balance.study.config.scenarios import Panel
from signed_balance.study.names import year_ranges
from signed_balance.study.panel import Read, read_panel

log = logging.getLogger(__name__)

_SHOWN = 20  # codes in a message
_CANCELS = 1e-12  # as a share of its parts: a sum this small is 0 but for rounding

Codes = dict[int, list[str]]  # for each year, the code in the study of each node of a table's graph


def panel_ties(panel: Panel, state_list: list[Any] | None) -> tuple[list[Tie], dict[str, Any]]:
    """Without a state list, a year's states are the names in its rows."""
    tables = read_panel(panel)
    years = sorted({year for table in tables for year in table.graphs})
    if state_list is None:
        renamed = one_spelling({node for table in tables for graph in table.graphs.values() for node in graph.nodes})
        codes = [{year: [str(renamed.get(n, n)) for n in g.nodes] for year, g in t.graphs.items()} for t in tables]
        present = {year: sorted({code for own in codes for code in own.get(year, ())}, key=node_key) for year in years}
        if len(tables) > 1:
            _note_like_names(tables, sorted({code for own in present.values() for code in own}))
        rows = [{"ccode": code, "name": code, "start_year": y, "end_year": y} for y in years for code in present[y]]
    else:
        states, rows = States(state_list), state_list
        codes = [_coded(table, states, _from_iso if panel.codes == "iso3" else _from_cow) for table in tables]
    ties = [
        tie
        for year in years
        for tie in _added(
            year, [(t.graphs[year], own[year]) for t, own in zip(tables, codes, strict=True) if year in own]
        )
    ]
    for table in tables:
        if table.graphs and (lacking := [year for year in years if year not in table.graphs]):
            table.notes.append(f"it has no rows in {year_ranges(lacking)}, where only the other tables count")
        for note in table.notes:
            log.warning("Note: %s: %s", table.file, printable(note))
    return ties, {"coded": state_list is not None, "rows": rows, "records": list(map(_record, tables))}


def _note_like_names(tables: list[Read], names: list[str]) -> None:
    """One table may write 002 where another writes 2. What a single table shows is among its notes already."""
    said = {note for table in tables for note in table.notes}
    tables[-1].notes.extend(f"over all the tables, {note}" for note in like_names(names) if note not in said)


def _added(year: int, graphs: list[tuple[SignedGraph, list[str]]]) -> list[Tie]:
    """Each pair's positive and negative weights, summed over the tables."""
    codes = sorted({code for _, own in graphs for code in own}, key=node_key)
    place = {code: i for i, code in enumerate(codes)}
    parts: dict[tuple[int, int], list[float]] = defaultdict(lambda: [0.0, 0.0])
    for graph, own in graphs:
        places = [place[code] for code in own]
        for u, v, weight in zip(graph.u.tolist(), graph.v.tolist(), graph.w.tolist(), strict=True):
            a, b = places[u], places[v]
            parts[(a, b) if a < b else (b, a)][weight < 0] += abs(weight)
    return [
        Tie(year, codes[a], codes[b], plus, minus, plus - minus, "", "")
        for (a, b), (plus, minus) in sorted(parts.items())
        if abs(plus - minus) > _CANCELS * plus
    ]


def _coded(table: Read, states: States, code_of: Callable[[str, int, set[str]], str]) -> Codes:
    """A node that fits no state in its year is kept, and named in the table's notes."""
    codes: Codes = {}
    unknown, untimely = set(), defaultdict(list)
    for year, graph in table.graphs.items():
        members, spelt = states.members(year), dict[str, Hashable]()
        for node in graph.nodes:
            code = code_of(str(node), year, members)
            if (other := spelt.setdefault(code, node)) != node:
                raise InputError(
                    f"{table.file}, year {year}: {other} and {node} are the same code; spell it in one way"
                )
            if code not in members:
                if code in states or any(other in states for other in states_coded(code, year)):
                    untimely[str(node)].append(year)
                else:
                    unknown.add(code)
        codes[year] = list(spelt)
    if unknown:
        shown = _some(sorted(unknown, key=node_key))
        table.notes.append(f"codes that the state list lacks, kept without a name or a shape ({len(unknown)}): {shown}")
    if untimely:
        shown = _some(f"{node} in {year_ranges(untimely[node])}" for node in sorted(untimely, key=node_key))
        table.notes.append(f"codes that fit no state in their year, kept all the same ({len(untimely)}): {shown}")
    return codes


def _from_cow(node: str, year: int, members: set[str]) -> str:
    """CoW writes the United States as 2 or 002, and pandas may write it as 2.0."""
    number = re.fullmatch(r"0*(\d+)(\.0+)?", node)
    return number[1] if number else node


def _from_iso(node: str, year: int, members: set[str]) -> str:
    """DEU is West Germany in 1970, and Germany in 2000. In the year of a union, a code is the united state's."""
    fitting = [code for code in states_coded(node, year) if code in members]
    return next(iter(fitting), node)


def _some(words: Iterable[str]) -> str:
    listed = list(words)
    return "; ".join(listed[:_SHOWN]) + ("; …" if len(listed) > _SHOWN else "")


def _record(table: Read) -> dict[str, Any]:
    """For provenance.json, in the form of a source's. The advice in a note may name the file's folder, which goes."""
    name = Path(table.file).name
    return {
        "file": name,
        "title": "The user's own panel",
        "citation": None,
        "fingerprint": content_hash(table.file)[:32],
        "own_table": False,
        "origin": PANEL_ORIGIN,
        "address": None,
        "notes": [note.replace(table.file, name) for note in table.notes],
    }
