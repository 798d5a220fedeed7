"""From the nodes of a user's tables to the study's codes, and from each table to a layer."""

import re
from collections import defaultdict
from collections.abc import Hashable, Iterable

from signed_balance.cow.columns import Row
from signed_balance.cow.iso import states_coded
from signed_balance.cow.layers import Part, Ties
from signed_balance.cow.states import States
from signed_balance.errors import InputError
from signed_balance.files.cells.names import one_spelling
from signed_balance.files.merge import like_names
from signed_balance.graph import SignedGraph, node_key
from signed_balance.study.names import year_ranges
from signed_balance.study.networks.tables import Read

_SHOWN = 20  # codes in a message

Coded = dict[int, list[str | None]]  # for each year, the code of each node of a table's graph; None leaves it out


def add_layer(ties: Ties, name: str, graph: SignedGraph, codes: list[str | None], scale: int) -> None:
    """Add one year of a table to that year's ties, which are in units of 1 over `scale`."""
    keys, cause = [node_key(code) for code in codes], (name, None)
    for u, v, weight in zip(graph.u.tolist(), graph.v.tolist(), graph.w.tolist(), strict=True):
        a, b = (codes[u], codes[v]) if keys[u] < keys[v] else (codes[v], codes[u])
        if a is not None and b is not None:
            ties.setdefault((a, b), {})[cause] = Part(weight * scale)


def by_names(tables: list[Read]) -> list[Coded]:
    """Where there is no state list, a node's name is its code."""
    renamed = one_spelling({node for table in tables for graph in table.graphs.values() for node in graph.nodes})
    coded: list[Coded] = [
        {year: [str(renamed.get(node, node)) for node in graph.nodes] for year, graph in table.graphs.items()}
        for table in tables
    ]
    if len(tables) > 1:
        # One table may write 002 where another writes 2. What a single table shows is among its notes already.
        names = sorted({str(code) for own in coded for codes in own.values() for code in codes})
        said = {note for table in tables for note in table.notes}
        tables[-1].notes.extend(f"over all the tables, {note}" for note in like_names(names) if note not in said)
    return coded


def list_of_names(coded: list[Coded], years: Iterable[int], window: int) -> list[Row]:
    """What stands in for the state list: a year has the names in its rows, and in those of its window."""
    rows: list[Row] = []
    for year in years:
        names = {code for own in coded for past in range(window) for code in own.get(year - past, ())}
        rows += ({"ccode": n, "name": n, "start_year": year, "end_year": year} for n in sorted(names, key=node_key))
    return rows


def by_state_list(table: Read, states: States, keep_strangers: bool) -> Coded:
    """A stranger is a node that fits no state in its year. It is named in the table's notes, whether kept or not."""
    code_of = _from_iso if table.layer.codes == "iso3" else _from_cow
    coded: Coded = {}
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
        coded[year] = [code if keep_strangers or code in members else None for code in spelt]
    if any(coded.values()) and not any(code for codes in coded.values() for code in codes):
        raise InputError(
            f"{table.file}: none of its nodes is a state of its year by `codes: {table.layer.codes}`, as they are "
            f"{_some(sorted({*unknown, *untimely}, key=node_key))}. `codes` is cow for the numbers of the Correlates "
            "of War, and iso3 for ISO's three letters"
        )
    if unknown:
        fate = "kept without a name or a shape" if keep_strangers else "left out with their ties"
        shown = _some(sorted(unknown, key=node_key))
        table.notes.append(f"codes that the state list lacks, {fate} ({len(unknown)}): {shown}")
    if untimely:
        fate = "kept all the same" if keep_strangers else "left out with their ties"
        shown = _some(f"{node} in {year_ranges(untimely[node])}" for node in sorted(untimely, key=node_key))
        table.notes.append(f"codes that fit no state in their year, {fate} ({len(untimely)}): {shown}")
    return coded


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
