"""From the checked inputs, or from a user's panel, to edges.csv and the list of states."""

import hashlib
import json
import logging
import re
from collections.abc import Hashable, Mapping
from fractions import Fraction
from pathlib import Path
from statistics import median
from typing import Any

from signed_balance.cow.networks import Tie, yearly_ties
from signed_balance.cow.sources import ALLIANCES, DISPUTES
from signed_balance.cow.states import States
from signed_balance.errors import InputError
from signed_balance.files.edges import Edges, node_key
from signed_balance.files.merge import assemble
from signed_balance.files.options import Options
from signed_balance.files.text import read_bytes
from signed_balance.files.write import write_csv, write_file
from signed_balance.graph import SignedGraph
from signed_balance.result import printable
from signed_balance.study.citations import PANEL_ORIGIN
from signed_balance.study.panel import read_panel

log = logging.getLogger(__name__)

_SHOWN = 20  # unknown codes in a message


def networks(tables: list[str], panel: list[str], edges: str, states: str, recipe: Mapping[str, Any]) -> None:
    rows = {Path(path).stem: json.loads(Path(path).read_bytes())["rows"] for path in tables}
    if panel:
        ties, roster = _from_panel(panel[0], recipe["years"], rows.get("states"))
    else:
        data_sets = ALLIANCES[recipe["alliances"]], DISPUTES[recipe["mid_version"]]
        weights = {name: Fraction(weight) for name, weight in recipe["weights"].items()}
        first, last = recipe["years"]
        ties = yearly_ties(*data_sets, rows, timing=recipe["timing"], years=range(first, last + 1), weights=weights)
        roster = {"coded": True, "rows": rows["states"]}
    if defense := float(Fraction(recipe.get("weights", {}).get("defense", 0))):
        roster["thin"] = defense, f"one defense pact, {defense:.2f}"
    else:
        usual = median([abs(tie.weight) for tie in ties] or [0.0])
        roster["thin"] = usual, f"the median tie, {usual:.3g}"
    write_csv(edges, Tie._fields, ties)
    write_file(states, json.dumps(roster))


def _from_panel(file: str, years: list[int] | None, state_list: list[Any] | None) -> tuple[list[Tie], dict[str, Any]]:
    """Without a state list, a year's states are the names in its rows."""
    graphs = read_panel(file, years)
    notes = list(graphs[min(graphs)].notes)
    if state_list is None:
        spells = [(node, year) for year, graph in graphs.items() for node in graph.nodes]
        rows = [{"ccode": node, "name": node, "start_year": year, "end_year": year} for node, year in spells]
    else:
        graphs, rows = {year: _by_code(graph, f"{file}, year {year}") for year, graph in graphs.items()}, state_list
        known = States(state_list)
        if unknown := sorted({n for graph in graphs.values() for n in graph.nodes if n not in known}, key=node_key):
            shown = ", ".join(map(str, unknown[:_SHOWN])) + (", …" if len(unknown) > _SHOWN else "")
            notes.append(f"codes that the state list lacks, kept without a name or a shape ({len(unknown)}): {shown}")
    for note in notes:
        log.warning("Note: %s: %s", file, printable(note))
    ties = [
        Tie(year, a, b, max(weight, 0.0), max(-weight, 0.0), weight, "", "")
        for year, graph in graphs.items()
        for a, b, weight in zip(*_ends(graph), graph.w.tolist(), strict=True)
    ]
    record = {
        "file": Path(file).name,
        "title": "The user's own panel",
        "citation": None,
        "fingerprint": hashlib.sha256(read_bytes(Path(file))).hexdigest()[:32],
        "own_table": False,
        "origin": PANEL_ORIGIN,
        "address": None,
        "notes": notes,
    }
    return ties, {"coded": state_list is not None, "rows": rows, "record": record}


def _ends(graph: SignedGraph) -> tuple[list[Any], list[Any]]:
    return [graph.nodes[i] for i in graph.u.tolist()], [graph.nodes[i] for i in graph.v.tolist()]


def _by_code(graph: SignedGraph, name: str) -> SignedGraph:
    """CoW writes the United States as 2 or 002, and pandas may write it as 2.0."""
    spelt: dict[str, Hashable] = {}
    for node in graph.nodes:
        number = re.fullmatch(r"0*(\d+)(\.0+)?", str(node))
        if (other := spelt.setdefault(number[1] if number else str(node), node)) != node:
            raise InputError(f"{name}: {other} and {node} are the same code; spell it in one way")
    code = {node: plain for plain, node in spelt.items()}
    source, target = ([code[node] for node in end] for end in _ends(graph))
    return assemble(Edges(source, target, graph.w.tolist(), list(spelt)), name, Options())
