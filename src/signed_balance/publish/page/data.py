"""What the page's script is given of a scenario. No edge is among it. `script/data.js` describes each field."""

import json
from collections.abc import Hashable, Iterator, Mapping, Sequence
from itertools import groupby
from typing import Any

import pandas as pd

from signed_balance.cow.states import States
from signed_balance.files.write import write_file
from signed_balance.graph import SignedGraph, at_nodes, node_key
from signed_balance.plot.years import year_step
from signed_balance.publish.blocs import fills_by_year
from signed_balance.publish.camps import summary
from signed_balance.publish.changes import fates_by_kind
from signed_balance.publish.page import partitions as shown
from signed_balance.publish.page.consensus import camps_in_variants, consensus_data
from signed_balance.publish.page.partitions import Ranks, flag, short
from signed_balance.study.blocs import by_rank, powers_in, weights_of
from signed_balance.study.kinds import BALANCES, gamma_of, kind_in_row
from signed_balance.study.names import About, credit, describe, gaps_in_words, label
from signed_balance.study.store import (
    coupled,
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

_FIGURES = ["nodes", "positive", "negative", "irsa_lower", "irsa_upper", "walk_balance"]
_FIGURES += [f"{name}_{balance}" for name in ("exact", "frustrated_share") for balance in BALANCES]


def write(
    edges: str,
    states: str,
    timeline: str,
    gamma: str,
    partitions: str,
    temporal: str,
    temporal_scores: str,
    changes: str,
    fates: str,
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

    The kind of partition `first` is listed first. `grid` and the files after it are given for the scenario that the
    grid of variants is about.
    """
    roster, years, by_year = read_states(states), about["years"], read_timeline(timeline)
    networks = read_networks(edges, years)
    weights = {year: weights_of(graph) for year, graph in networks.items()}
    ranks = {year: by_rank(own, own, powers_in(year, about)) for year, own in weights.items()}
    agreed = read_table(consensus) if grid else pd.DataFrame({"ccode": []})
    listed = {year: roster.members(year) for year in years}
    codes = sorted({*agreed["ccode"]}.union(*listed.values(), *ranks.values()), key=node_key)
    index = {code: i for i, code in enumerate(codes)}
    yearly = _yearly(read_table(partitions), by_year, read_table(gamma), margins, networks, ranks, about)
    data = {
        "name": about["name"],
        "label": describe(about),
        "credit": credit(about),
        "years": years,
        "step": year_step(years),
        "gaps": gaps_in_words(years),
        "mapped": about["mapped"],
        "noun": "state" if about["coded"] else "node",
        "narrowed": roster.kept is not None,
        "thin": read_thin(states),
        "states": [_state(roster, str(code), listed) for code in codes],
        "powers": [powers_in(year, about) for year in years],
        "ranks": [[index[code] for code in ranked] for ranked in ranks.values()],
        "friendly": [_at_states(networks[year], ranks[year], 1) for year in years],
        "hostile": [_at_states(networks[year], ranks[year], -1) for year in years],
        "series": _series(by_year, read_nulls(nulls)),
        "partitions": [
            *sorted(yearly, key=lambda one: one["key"] != first),
            *_temporal(read_table(temporal), read_table(temporal_scores), networks, ranks, about),
        ],
        "camps": summary(camps[0], members[0], roster) if camps else [],
        "changes": read_table(changes).map(_plain).to_dict("records"),
        "fates": list(fates_by_kind(read_table(fates), about).items()),
        "consensus": grid and consensus_data(agreed, read_shares(shares), weights=weights, index=index, grid=grid),
        "campsInVariants": camps_in_variants(read_table(variant_camps)) if grid else [],
    }
    write_file(file, json.dumps(data))


def _yearly(
    partitions: pd.DataFrame,
    timeline: pd.DataFrame,
    scores: pd.DataFrame,
    margins: list[str],
    networks: Mapping[int, SignedGraph],
    ranks: Ranks,
    about: About,
) -> Iterator[dict[str, Any]]:
    held = read_margins(*margins)
    asked = set(read_table(*margins)["year"]) if margins else set()
    kinds = reported(partitions, networks)
    for kind in dict.fromkeys([*BALANCES[::-1], *kinds]):
        found, gamma = kinds[kind], gamma_of(kind)
        proofs = (
            scores[scores["gamma"] == gamma][["proved", "unique"]]
            if gamma
            else timeline[[f"proved_{kind}", f"unique_{kind}"]]
        )
        years = shown.blocs_by_year(found, ranks, fills_by_year(found, about["coded"], lasting=False))
        for own, (year, graph), (proved, unique) in zip(years, networks.items(), proofs.to_numpy(), strict=True):
            own |= shown.fit(graph, found[year], ranks[year], gamma) | {"proved": flag(proved), "unique": flag(unique)}
            if year in asked:
                own["margins"] = shown.margins(graph, found[year], held.get((kind, year), {}), ranks[year], kind)
        yield {"key": kind, **shown.in_words(kind), "whole": None, "years": years}


def _temporal(
    temporal: pd.DataFrame, scores: pd.DataFrame, networks: Mapping[int, SignedGraph], ranks: Ranks, about: About
) -> Iterator[dict[str, Any]]:
    wholes = {(kind_in_row(row.method, row.gamma), row.coupling): row for row in scores.itertuples()}
    for (kind, coupling), found in coupled(temporal, networks).items():
        years = shown.blocs_by_year(found, ranks, fills_by_year(found, about["coded"], lasting=True))
        for own, (year, graph) in zip(years, networks.items(), strict=True):
            own |= shown.fit(graph, found[year], ranks[year], gamma_of(kind))
        whole = {name: _plain(getattr(wholes[kind, coupling], name)) for name in ("score", "bound", "proved")}
        key = f"temporal-{kind}-{label(coupling)}"
        yield {"key": key, **shown.in_words(kind, coupling), "whole": whole, "years": years}


def _at_states(graph: SignedGraph, ranked: Sequence[Hashable], sign: int) -> list[float]:
    weight = dict(zip(graph.nodes, at_nodes(graph, (sign * graph.w).clip(min=0)).tolist(), strict=True))
    return [short(weight[code]) for code in ranked]


def _series(timeline: pd.DataFrame, nulls: Mapping[str, pd.DataFrame]) -> dict[str, list[Any]]:
    series = {name: timeline[name] for name in _FIGURES}
    for balance in BALANCES:
        for model, null in nulls.items():
            own = null[null["balance"] == balance]
            series |= {f"{model}_p_{balance}": own["p"], f"{model}_firm_{balance}": (own["spread"] == "enough") * 1}
    return {name: [_plain(x) for x in values.tolist()] for name, values in series.items()}


def _plain(value: Any) -> Any:
    """JSON has no NaN, and the page shows only a few digits."""
    if not isinstance(value, float):
        return value
    return None if pd.isna(value) else float(f"{value:.7g}")


def _state(roster: States, code: str, listed: Mapping[int, set[str]]) -> dict[str, Any]:
    """`names` has the last year of each name in turn, and `exists` the runs of years in which the state is listed."""
    runs = [list(run) for there, run in groupby(listed, lambda year: code in listed[year]) if there]
    return {
        "code": code,
        "names": [(list(run)[-1], name) for name, run in groupby(listed, lambda year: roster.called(code, year))],
        "known": list(dict.fromkeys(roster.ever_called(code))) if code in roster else [],
        "exists": [(run[0], run[-1]) for run in runs],
    }
