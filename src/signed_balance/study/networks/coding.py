"""From the nodes of a user's tables to the study's codes, and from each table to a layer."""

from collections import defaultdict
from collections.abc import Iterable

from signed_balance.cow.codes import SYSTEMS, plain_code
from signed_balance.cow.columns import Row
from signed_balance.cow.layers import Part, Ties
from signed_balance.cow.states import States
from signed_balance.errors import InputError
from signed_balance.files.cells.names import one_spelling
from signed_balance.files.doubts import like_names
from signed_balance.graph import SignedGraph, node_key
from signed_balance.study.config.scenarios import TableLayer
from signed_balance.study.names import listing, year_ranges
from signed_balance.study.networks.other_codes import doubts_of_codes
from signed_balance.study.networks.tables import Read

_SHOWN = 20  # codes in a message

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
    system = SYSTEMS[table.layer.codes or "cow"]
    coded: Coded = {}
    unknown, untimely, merged = set(), defaultdict(list), defaultdict(list)
    for year, graph in table.graphs.items():
        members, spelt, coded[year] = states.members(year), dict[str, str](), []
        for node in map(str, graph.nodes):
            meant = [code for code in system.meant(node, year, states) if code in states]
            code = next((code for code in meant if code in members), None)
            if code is None and meant:
                untimely[node].append(year)
            elif code is None:
                unknown.add(plain_code(node))
            # A stranger under ISO's letters keeps them, as it may be one of several states.
            kept = code or (meant[0] if meant and table.layer.codes != "iso3" else plain_code(node))
            if (other := spelt.setdefault(kept, node)) != node:
                if not system.merging:
                    raise InputError(
                        f"{table.file}, year {year}: {other} and {node} are the same code; spell it in one way"
                    )
                merged[f"{other} and {node}"].append(year)
            coded[year].append(kept if keep_strangers else code)
    doubts = list(doubts_of_codes(table, states))
    if any(coded.values()) and not any(code for codes in coded.values() for code in codes):
        systems = listing([f"{name} for {one.words}" for name, one in SYSTEMS.items()])
        raise InputError(
            f"{table.file}: none of its nodes is a state of its year by `codes: {table.layer.codes}`, as they are "
            f"{_some(sorted({*unknown, *untimely}, key=node_key))}. `codes` is {systems}"
        )
    table.notes.extend(doubts)
    if merged:
        shown = _some(f"{pair} in {year_ranges(years)}" for pair, years in merged.items())
        table.notes.append(f"nodes that are one state, and whose ties were merged as repeated rows are: {shown}")
    if unknown:
        fate = "kept without a name or a shape" if keep_strangers else "left out with their ties"
        shown = _some(sorted(unknown, key=node_key))
        table.notes.append(f"codes that the state list lacks, {fate} ({len(unknown)}): {shown}")
    if untimely:
        fate = "kept all the same" if keep_strangers else "left out with their ties"
        shown = _some(f"{node} in {year_ranges(untimely[node])}" for node in sorted(untimely, key=node_key))
        table.notes.append(f"codes that fit no state in their year, {fate} ({len(untimely)}): {shown}")
    return coded


def _some(words: Iterable[str]) -> str:
    listed = list(words)
    return "; ".join(listed[:_SHOWN]) + ("; …" if len(listed) > _SHOWN else "")
