"""Notes for a table whose codes seem to be of another system than the one that the config gives."""

import re
from collections.abc import Iterator

from signed_balance.cow.codes import SYSTEMS
from signed_balance.cow.states import States
from signed_balance.study.formatting import listing
from signed_balance.study.networks.tables import Read

_SHOWN = 5  # codes
_VDEM_TITLE = re.compile("text_?id|v_?dem")
# V-Dem's letters for Zanzibar, Somaliland, Palestine and former states of Germany and Italy, which ISO lacks.
_VDEM_ONLY = {"ZZB", "SML", "PSG", "PSB", "BDN", "BVR", "HVR", "HDM", "HKS", "WRG", "PPS", "TSC", "TWS", "SPD"}
_CZECHIA = 1993  # before this year, V-Dem has CZE for Czechoslovakia
_VIETNAMS = range(1954, 1976)


def warnings_on_codes(table: Read, states: States) -> Iterator[str]:
    """Yield notes if another system of codes fits a table better, or if its ISO codes may be V-Dem's."""
    given = table.layer.codes or ""
    titles = [role["column"] for end, role in table.account["columns"].items() if end in ("source", "target")]
    members = {year: states.members(year) for year in table.graphs}
    present = {(str(node), year) for year, graph in table.graphs.items() for node in graph.nodes}
    present = {(node, year) for node, year in present if node not in (table.layer.table.aliases or ())}
    fitting = {
        name: {(node, year) for node, year in present if members[year].intersection(system.meant(node, year, states))}
        for name, system in SYSTEMS.items()
    }
    for name in sorted(SYSTEMS, key=lambda name: -len(fitting[name])):  # only the best of them is advised
        gained = sorted({node for node, _ in fitting[name] - fitting[given]})
        lost = {node for node, _ in fitting[given] - fitting[name]}
        titled = [title for title in titles if re.search(SYSTEMS[name].title, title.casefold())]
        is_named_otherwise = titled and not re.search(SYSTEMS[given].title, titled[0].casefold())
        if len(gained) > len(lost):
            doubt = f"its codes fit better as {SYSTEMS[name].words}, by which {listing(gained[:_SHOWN])} would be known"
        elif is_named_otherwise and 2 * len(fitting[name]) > len(fitting[given]):
            doubt = f"by its name, the column {titled[0]!r} holds {SYSTEMS[name].words}"
        else:
            continue
        remedy = f"if they are, give `codes: {name}` in place of {given}"
        yield f"{doubt}; {remedy}{_taken_otherwise(present, given, name, states)}"
        break
    if given == "iso3":
        yield from _vdem_warnings(titles, {(node.upper(), year) for node, year in present})


def _taken_otherwise(present: set[tuple[str, int]], given: str, other: str, states: States) -> str:
    """Say which states some nodes were taken for, where the other system would make other states of them."""
    said = {}
    for node, year in sorted(present):
        ours, theirs = (
            [c for c in SYSTEMS[name].meant(node, year, states) if c in states][:1] for name in (given, other)
        )
        if ours and theirs and ours != theirs:
            said[node] = f"{node} for {states.called(ours[0], year)} and not {states.called(theirs[0], year)}"
    return f". As it is, it takes {listing(list(said.values())[:_SHOWN])}" if said else ""


def _vdem_warnings(titles: list[str], present: set[tuple[str, int]]) -> Iterator[str]:
    """Warn if a table's ISO codes may be V-Dem's.

    V-Dem's letters are nearly ISO's, so nothing else would show that the two Vietnams are swapped.
    """
    signs = [f"the column {title!r}" for title in titles if _VDEM_TITLE.search(title.casefold())][:1]
    signs += sorted({node for node, _ in present} & _VDEM_ONLY)[:_SHOWN]
    if any(node == "CZE" and year < _CZECHIA for node, year in present):
        signs.append("CZE for Czechoslovakia, which is CSK here")
    swap = "VDR is North Vietnam here, and until 1975 VNM is the South, but V-Dem has them the other way round"
    remedy = "for its data, take the column COWcode with `codes: cow`"
    if signs:
        yield f"its letters may be V-Dem's, going by {listing(signs)}. {swap}; {remedy}"
    elif any(node == "VDR" and year in _VIETNAMS for node, year in present):
        yield f"{swap}; {remedy}"
