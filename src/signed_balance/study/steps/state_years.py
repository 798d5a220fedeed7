"""state_years.csv: a row for each state and year, to merge with other data."""

from collections import Counter
from collections.abc import Hashable, Mapping
from itertools import repeat
from typing import Any

import numpy as np

from signed_balance.cow.iso import iso3
from signed_balance.files.write import write_csv
from signed_balance.graph import Floats, SignedGraph, frustrated, labels_of, node_key, sum_at_nodes
from signed_balance.result import shares_at_nodes
from signed_balance.study.formatting import label
from signed_balance.study.kinds import BALANCES
from signed_balance.study.results import Results

Column = Mapping[Hashable, Any]


def tabulate(results: Results, table: str, years: list[int], invented: bool) -> None:
    """Write state_years.csv.

    Under the `paper` timing a state's ties can outlive it. It then has a row too, with `in_system` 0.
    """
    roster, yearly = results.states, {kind: results.reported(kind, years) for kind in results.kinds}
    blocs = {str(kind): found for kind, found in yearly.items()}
    blocs |= {f"{kind}_c{label(c)}": results.coupled(kind, c, years) for kind, c in results.coupled_kinds}
    margins = {kind: results.margins(kind) for kind in yearly}
    walk_balance = {
        year: dict(zip(own["ccode"].tolist(), own["walk_balance"].tolist(), strict=True))
        for year, own in results.table("walks").groupby("year")
    }
    rows: list[tuple[Any, ...]] = []
    for year, graph in results.networks(years).items():
        weights = {"positive": _by_node(graph, graph.w.clip(min=0)), "negative": _by_node(graph, -graph.w.clip(max=0))}
        against = {kind: frustrated(graph, labels_of(graph, found[year])) for kind, found in yearly.items()}
        weights |= {f"frustrated_{kind}": _by_node(graph, np.abs(graph.w) * mask) for kind, mask in against.items()}
        others: dict[str, Column] = {}
        for name, found in blocs.items():
            size = Counter(found[year].values())
            others[f"bloc_{name}"] = found[year]
            others[f"size_{name}"] = {code: size[bloc] for code, bloc in found[year].items()}
        for balance in BALANCES:
            for measure, values in shares_at_nodes(graph, against[balance]).items():
                others[f"{measure}_{balance}"] = dict(zip(graph.nodes, values.round(12).tolist(), strict=True))
        others["walk_balance"] = walk_balance.get(year, {})
        for kind in yearly:
            own = margins[kind].get(year, {})
            others[f"margin_{kind}"] = {code: held.cost for code, held in own.items()}
            others[f"anchor_{kind}"] = {code: held.anchor for code, held in own.items()}
        system = roster.members(year)
        codes = sorted({*system, *graph.nodes}, key=node_key)
        others["iso3"] = {code: iso3(str(code), year) for code in codes} if roster.coded and not invented else {}
        rows += zip(
            repeat(year),
            codes,
            map(roster.listed, codes),
            (roster.called(code, year) for code in codes),
            (int(code in system) for code in codes),
            *(map(column.get, codes, repeat(0.0)) for column in weights.values()),
            *(map(column.get, codes) for column in others.values()),
        )
    header = ["year", "ccode", "state", "name", "in_system", *map(_variable, [*weights, *others])]
    write_csv(table, header, rows)


def _by_node(graph: SignedGraph, values: Floats) -> Column:
    """Sum the edges' values at each node, to twelve digits, which drops the rounding error of a long sum."""
    return {node: float(f"{x:.12g}") for node, x in zip(graph.nodes, sum_at_nodes(graph, values).tolist(), strict=True)}


def _variable(name: str) -> str:
    """Make a column's name valid in R and Stata: γ = 0.1 becomes gamma0_1, and 1e-05 becomes 1em05."""
    return name.replace(".", "_").replace("-", "m").replace("+", "")
