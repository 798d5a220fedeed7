"""What the page's script is given of a scenario: yearly figures, partitions and margins. No edge is among them."""

import json
from collections import Counter, defaultdict
from collections.abc import Hashable, Iterator, Mapping
from itertools import groupby
from typing import Any, NamedTuple

import pandas as pd

from signed_balance.cow.states import States
from signed_balance.files.edges import node_key
from signed_balance.files.write import write_file
from signed_balance.graph import SignedGraph
from signed_balance.partition.temporal import persistent
from signed_balance.plot.years import year_step
from signed_balance.publish.blocs import bloc_fills, by_weight, weights_of
from signed_balance.study.names import About, credit, describe, kind_of, label
from signed_balance.study.store import (
    Held,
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


class _Results(NamedTuple):
    """One scenario's."""

    about: About
    networks: Mapping[int, SignedGraph]
    states: States
    timeline: pd.DataFrame
    gamma: pd.DataFrame
    yearly: pd.DataFrame
    temporal: pd.DataFrame
    nulls: Mapping[str, pd.DataFrame]
    margins: Mapping[tuple[str, int], Mapping[Hashable, Held]]
    thin: tuple[float, str]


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
    """A job for each scenario, so that the page, which runs last and alone, has little left to do."""
    results = _Results(
        about,
        read_networks(edges, about["years"]),
        read_states(states),
        read_table(timeline),
        read_table(gamma),
        read_table(partitions),
        read_table(temporal),
        read_nulls(nulls),
        read_margins(*margins),
        read_thin(states),
    )
    write_file(file, json.dumps(_scenario_data(results)))


def _scenario_data(results: _Results) -> dict[str, Any]:
    """`ranks` has each year's states by the weight of their ties, as places in `codes`. Margins are in that order."""
    about, states, years = results.about, results.states, results.about["years"]
    ranked = {year: by_weight(graph.nodes, weights_of(graph)) for year, graph in results.networks.items()}
    codes = sorted({code for own in ranked.values() for code in own}, key=node_key)
    index = {code: i for i, code in enumerate(codes)}
    named = {*codes, *(code for year in years for code in states.members(year))} if about["mapped"] else codes
    margins: dict[str, dict[int, list[Any]]] = defaultdict(dict)
    for (kind, year), held in results.margins.items():
        margins[kind][year] = [
            [float(f"{held[c].margin:.10g}"), index[held[c].anchor]] if c in held else 0 for c in ranked[year]
        ]
    return {
        "name": about["name"],
        "label": describe(about),
        "credit": credit(about),
        "years": years,
        "step": year_step(years),
        "mapped": about["mapped"],
        "noun": "state" if about["coded"] else "node",
        "thin": results.thin,
        "codes": codes,
        "names": {code: _names(states, code, years) for code in named},
        "ranks": [[index[code] for code in own] for own in ranked.values()],
        "series": {name: [_plain(x) for x in values.tolist()] for name, values in _series(results).items()},
        "partitions": [
            {
                "key": key,
                "label": name,
                "margins": margins.get(key, {}),
                "spells": _spells(found),
                "fills": bloc_fills(found, about["coded"]),
            }
            for key, name, found in _partitions(results.yearly, results.temporal, years)
        ],
    }


def _series(results: _Results) -> dict[str, pd.Series]:
    timeline = results.timeline
    series = {name: timeline[name] for name in _FIGURES}
    for balance in ("strong", "weak"):
        series[f"proved_{balance}"] = timeline[f"exact_{balance}"] == timeline[f"exact_{balance}_lower"]
        for model, null in results.nulls.items():
            own = null[null["balance"] == balance]
            series |= {f"{model}_{name}_{balance}": own[name] for name in ("p", "spread")}
    for gamma, rows in results.gamma[results.gamma["gamma"] > 0].groupby("gamma"):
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


def _spells(partition: Memberships) -> dict[Any, list[list[int]]]:
    """For each state, [first year, last year, bloc] as long as it stays in one. Bloc -1 is no bloc."""
    spells: dict[Any, list[list[int]]] = defaultdict(list)
    step = year_step(partition)
    for year, membership in partition.items():
        size = Counter(membership.values())
        for state, cluster in membership.items():
            bloc, own = cluster if size[cluster] > 1 else -1, spells[state]
            if own and own[-1][2] == bloc and own[-1][1] == year - step:
                own[-1][1] = year
            else:
                own.append([year, year, bloc])
    return spells
