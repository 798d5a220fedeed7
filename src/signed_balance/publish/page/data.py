"""What the page's script is given of a scenario: yearly figures, partitions and margins. No edge is among them."""

import json
from collections import defaultdict
from collections.abc import Hashable, Iterator, Mapping
from itertools import groupby
from typing import Any

import pandas as pd

from signed_balance.cow.states import States
from signed_balance.files.edges import node_key
from signed_balance.files.write import write_file
from signed_balance.partition.temporal import persistent
from signed_balance.plot.years import spells_of, year_step
from signed_balance.publish.blocs import bloc_fills, by_weight, weights_of
from signed_balance.study.names import About, credit, describe, kind_of, label
from signed_balance.study.store import (
    Memberships,
    coupled,
    read_margins,
    read_networks,
    read_nulls,
    read_states,
    read_table,
    read_thin,
    reported,
)

_FIGURES = ["nodes", "positive", "negative", "irsa_lower", "irsa_upper", "spectral_lower", "walk_balance"]
_FIGURES += [
    name.format(b)
    for b in ("strong", "weak")
    for name in ("exact_{}", "exact_{}_lower", "unique_{}", "frustrated_share_{}")
]


def write(
    edges: str,
    states: str,
    timeline: str,
    gamma: str,
    partitions: str,
    temporal: str,
    nulls: list[str],
    margins: list[str],
    file: str,
    about: About,
) -> None:
    """A job for each scenario, so that the page, which runs last and alone, has little left to do.

    `ranks` has each year's states by the weight of their ties, as places in `codes`. Margins are in that order.
    """
    roster, years = read_states(states), about["years"]
    ranked = {year: by_weight(graph.nodes, weights_of(graph)) for year, graph in read_networks(edges, years).items()}
    codes = sorted({code for own in ranked.values() for code in own}, key=node_key)
    index = {code: i for i, code in enumerate(codes)}
    named = {*codes, *(code for year in years for code in roster.members(year))} if about["mapped"] else codes
    firmness: dict[str, dict[int, list[Any]]] = defaultdict(dict)
    for (kind, year), held in read_margins(*margins).items():
        firmness[kind][year] = [
            [float(f"{held[c].margin:.10g}"), index[held[c].anchor]] if c in held else 0 for c in ranked[year]
        ]
    series = _series(read_table(timeline), read_table(gamma), read_nulls(nulls))
    data = {
        "name": about["name"],
        "label": describe(about),
        "credit": credit(about),
        "years": years,
        "step": year_step(years),
        "mapped": about["mapped"],
        "noun": "state" if about["coded"] else "node",
        "thin": read_thin(states),
        "codes": codes,
        "names": {code: _names(roster, code, years) for code in sorted(named, key=node_key)},
        "ranks": [[index[code] for code in own] for own in ranked.values()],
        "series": {name: [_plain(x) for x in values.tolist()] for name, values in series.items()},
        "partitions": [
            {
                "key": key,
                "label": name,
                "margins": firmness.get(key, {}),
                "spells": spells_of(found),
                "fills": bloc_fills(found, about["coded"]),
            }
            for key, name, found in _partitions(read_table(partitions), read_table(temporal), years)
        ],
    }
    write_file(file, json.dumps(data))


def _series(timeline: pd.DataFrame, scores: pd.DataFrame, nulls: Mapping[str, pd.DataFrame]) -> dict[str, pd.Series]:
    series = {name: timeline[name] for name in _FIGURES}
    for balance in ("strong", "weak"):
        series[f"proved_{balance}"] = timeline[f"exact_{balance}"] == timeline[f"exact_{balance}_lower"]
        for model, null in nulls.items():
            own = null[null["balance"] == balance]
            series |= {f"{model}_{name}_{balance}": own[name] for name in ("p", "spread")}
    for gamma, rows in scores[scores["gamma"] > 0].groupby("gamma"):
        series |= {f"{name}_{kind_of(gamma)}": rows[name] for name in ("proved", "unique")}
    return series


def _plain(value: object) -> object:
    return value if not isinstance(value, float) else None if value != value else float(f"{value:.7g}")


def _names(states: States, code: Hashable, years: list[int]) -> list[tuple[int, str]]:
    """(last year, name) for each name in turn."""
    if not states.renamed(code):
        return [(years[-1], states.listed(code))]
    return [(list(run)[-1], name) for name, run in groupby(years, lambda year: states.called(code, year))]


def _partitions(
    yearly: pd.DataFrame, temporal: pd.DataFrame, years: list[int]
) -> Iterator[tuple[str, str, Memberships]]:
    """Yearly clusters are renumbered after their forerunners, so that they keep their colours."""
    kinds, titles = reported(yearly, years), {"weak": "Weak balance (γ = 0)", "strong": "Strong balance"}
    for kind in dict.fromkeys([*titles, *kinds]):
        lasting = persistent(list(kinds[kind].values()), 2 if kind == "strong" else None)
        yield kind, titles.get(kind, kind.replace("gamma", "CPM, γ = ")), dict(zip(years, lasting, strict=True))
    for (kind, coupling), found in coupled(temporal, years).items():
        title = f"Temporal, {kind.replace('gamma', 'γ = ')}, coupling {label(coupling)}"
        yield f"temporal-{kind}-{label(coupling)}", title, found
