"""What the page's script is given of a scenario: yearly figures, partitions and margins. No edge is among them."""

import json
import math
from collections import Counter, defaultdict
from collections.abc import Hashable, Iterator, Mapping, Sequence
from itertools import groupby
from typing import Any, NamedTuple

import pandas as pd

from signed_balance.cow.states import States
from signed_balance.files.write import write_file
from signed_balance.graph import node_key
from signed_balance.partition.temporal import persistent
from signed_balance.plot.blocs import KEYED
from signed_balance.plot.years import spells_of, year_step
from signed_balance.publish.blocs import bloc_fills
from signed_balance.publish.camps import summary
from signed_balance.publish.page.consensus import camps_in_variants, consensus_data
from signed_balance.study.blocs import bloc_number, by_rank, powers_in, weights_of
from signed_balance.study.kinds import kind_of, limit_of
from signed_balance.study.names import About, credit, describe, label
from signed_balance.study.store import (
    Memberships,
    coupled,
    memberships,
    read_margins,
    read_networks,
    read_nulls,
    read_shares,
    read_states,
    read_table,
    read_thin,
    read_timeline,
    reported,
)

_CONSENSUS = "consensus"  # the key by which the script knows that partition
_FIGURES = ["nodes", "positive", "negative", "irsa_lower", "irsa_upper", "spectral_lower", "walk_balance"]
_FIGURES += [
    name.format(b)
    for b in ("strong", "weak")
    for name in ("exact_{}", "exact_{}_lower", "proved_{}", "unique_{}", "frustrated_share_{}")
]


class _Shown(NamedTuple):
    """A partition that the reader can choose. The numbers of its `blocs` last through time, and give the colours."""

    key: str
    label: str
    blocs: Memberships
    in_tables: Memberships


def write(
    edges: str,
    states: str,
    timeline: str,
    gamma: str,
    partitions: str,
    temporal: str,
    nulls: list[str],
    margins: list[str],
    camps: list[str],
    members: list[str],
    file: str,
    about: About,
    first: str,
    grid: About | None,
    consensus: str = "",
    shares: Sequence[str] = (),
    variant_camps: str = "",
) -> None:
    """A job for each scenario, so that the page, which runs last and alone, has little left to do.

    The kind of partition `first` is listed first. `ranks` has each year's states in the order in which they name a
    bloc, as places in `codes`. Margins are in that order.
    `grid` and the files after it are given for the scenario that the grid of variants is about.
    """
    roster, years = read_states(states), about["years"]
    weights = {year: weights_of(graph) for year, graph in read_networks(edges, years).items()}
    powers = {year: powers_in(year, about) for year in years}
    ranked = {year: by_rank(own, own, powers[year]) for year, own in weights.items()}
    shown = sorted(_partitions(read_table(partitions), read_table(temporal), years), key=lambda one: one.key != first)
    if grid:
        agreed = read_table(consensus)
        shown.append(_yearly(_CONSENSUS, f"Consensus of {grid['variants']} variants", memberships(agreed, years), None))
    codes = sorted({code for one in shown for own in one.blocs.values() for code in own}, key=node_key)
    index = {code: i for i, code in enumerate(codes)}
    named = {*codes, *(code for year in years for code in roster.members(year))} if about["mapped"] else codes
    firmness: dict[str, dict[int, list[Any]]] = defaultdict(dict)
    for (kind, year), held in read_margins(*margins).items():
        firmness[kind][year] = [
            [float(f"{held[c].margin:.10g}"), index[held[c].anchor]] if c in held else 0 for c in ranked[year]
        ]
    series = _series(read_timeline(timeline), read_table(gamma), read_nulls(nulls))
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
        "kept": roster.kept and [sorted(roster.kept[year]) for year in years],
        "names": {code: _names(roster, code, years) for code in sorted(named, key=node_key)},
        "powers": list(powers.values()),
        "ranks": [[index[code] for code in own] for own in ranked.values()],
        "series": {name: [_plain(x) for x in values.tolist()] for name, values in series.items()},
        "partitions": [
            {
                "key": one.key,
                "label": one.label,
                "margins": firmness.get(one.key, {}),
                "spells": spells_of(one.blocs),
                "numbers": [_numbers(one.blocs[year], one.in_tables[year]) for year in years],
                "fills": bloc_fills(one.blocs, about["coded"], KEYED if one.key.startswith("temporal") else 0),
            }
            for one in shown
        ],
        "camps": summary(camps[0], members[0], roster) if camps else [],
    }
    if grid:
        data["consensus"] = consensus_data(agreed, read_shares(shares), weights=weights, index=index, grid=grid)
        data["campsInVariants"] = camps_in_variants(read_table(variant_camps))
    write_file(file, json.dumps(data))


def _series(timeline: pd.DataFrame, scores: pd.DataFrame, nulls: Mapping[str, pd.DataFrame]) -> dict[str, pd.Series]:
    series = {name: timeline[name] for name in _FIGURES}
    for balance in ("strong", "weak"):
        for model, null in nulls.items():
            own = null[null["balance"] == balance]
            series |= {f"{model}_{name}_{balance}": own[name] for name in ("p", "spread")}
    for gamma, rows in scores[scores["gamma"] > 0].groupby("gamma"):
        series |= {f"{name}_{kind_of(gamma)}": rows[name] for name in ("proved", "unique")}
    return series


def _plain(value: object) -> object:
    """JSON has no NaN, and the page shows only a few digits."""
    if not isinstance(value, float):
        return value
    return None if math.isnan(value) else float(f"{value:.7g}")


def _names(states: States, code: Hashable, years: list[int]) -> list[tuple[int, str]]:
    """(last year, name) for each name in turn."""
    if not states.renamed(code):
        return [(years[-1], states.listed(code))]
    return [(list(run)[-1], name) for name, run in groupby(years, lambda year: states.called(code, year))]


def _partitions(yearly: pd.DataFrame, temporal: pd.DataFrame, years: list[int]) -> Iterator[_Shown]:
    kinds, titles = reported(yearly, years), {"weak": "Weak balance (γ = 0)", "strong": "Strong balance"}
    for kind in dict.fromkeys([*titles, *kinds]):
        yield _yearly(kind, titles.get(kind, kind.replace("gamma", "CPM, γ = ")), kinds[kind], limit_of(kind))
    for (kind, coupling), found in coupled(temporal, years).items():
        title = f"Temporal, {kind.replace('gamma', 'γ = ')}, coupling {label(coupling)}"
        yield _Shown(f"temporal-{kind}-{label(coupling)}", title, blocs=found, in_tables=found)


def _yearly(key: str, title: str, found: Memberships, k: int | None) -> _Shown:
    """Yearly clusters are renumbered after their forerunners, so that they keep their colours."""
    return _Shown(key, title, blocs=dict(zip(found, persistent(list(found.values()), k), strict=True)), in_tables=found)


def _numbers(blocs: Mapping[Hashable, int], in_tables: Mapping[Hashable, int]) -> dict[int, int]:
    """The number that each of a year's blocs of two or more is shown with."""
    size = Counter(blocs.values())
    return {bloc: bloc_number(in_tables[code]) for code, bloc in blocs.items() if size[bloc] > 1}
