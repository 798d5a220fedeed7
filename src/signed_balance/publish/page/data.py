"""The page's data on one scenario, which hold no edge. `script/data.js` describes each field."""

import json
from collections.abc import Hashable, Iterator, Mapping, Sequence
from itertools import groupby
from typing import Any

import pandas as pd

from signed_balance.cow.sources import has_borders
from signed_balance.cow.states import States
from signed_balance.files.write import write_file
from signed_balance.graph import SignedGraph, node_key, sum_at_nodes
from signed_balance.plot.years import year_step
from signed_balance.publish.bloc_colours import fills_by_year
from signed_balance.publish.camps import summary
from signed_balance.publish.changes import fates_by_kind
from signed_balance.publish.page import partitions as shown
from signed_balance.publish.page.consensus import camps_in_variants, consensus_data
from signed_balance.publish.page.partitions import Ranks, short
from signed_balance.study.blocs import by_rank, powers_in, weights_of
from signed_balance.study.formatting import gaps_in_words, label
from signed_balance.study.kinds import BALANCES, WEAK
from signed_balance.study.results import Results, of_kind
from signed_balance.study.settings import About, AboutGrid

_FIGURES = ["nodes", "positive", "negative", "irsa_lower", "irsa_upper", "walk_balance"]
_FIGURES += [f"{name}_{balance}" for name in ("exact", "frustrated_share") for balance in BALANCES]


def write(results: Results, file: str, about: About, grid: AboutGrid | None) -> None:
    """Write one scenario's data for the page, as JSON.

    Each scenario has its own job, so that the page, which runs last and alone, has little left to do. `grid` is given
    for the scenario that the grid of variants is about.
    """
    roster, years = results.states, about.years
    networks = results.networks(years)
    weights = {year: weights_of(graph) for year, graph in networks.items()}
    ranks = {year: by_rank(own, own, powers_in(year, about)) for year, own in weights.items()}
    agreed = results.table("consensus")["ccode"] if grid else []
    listed = {year: roster.members(year) for year in years}
    codes = sorted({*agreed}.union(*listed.values(), *ranks.values()), key=node_key)
    index = {code: i for i, code in enumerate(codes)}
    data = {
        "name": about.name,
        "label": about.description,
        "credit": about.credit,
        "years": years,
        "step": year_step(years),
        "gaps": gaps_in_words(years),
        "mapped": about.coded and has_borders(years),
        "noun": "state" if about.coded else "node",
        "narrowed": roster.kept is not None,
        "thin": results.thin,
        "states": [_state(roster, str(code), listed) for code in codes],
        "powers": [powers_in(year, about) for year in years],
        "ranks": [[index[code] for code in ranked] for ranked in ranks.values()],
        "friendly": [_at_states(networks[year], ranks[year], 1) for year in years],
        "hostile": [_at_states(networks[year], ranks[year], -1) for year in years],
        "series": _series(results.timeline, results.nulls),
        "partitions": [*_yearly(results, networks, ranks, about), *_temporal(results, networks, ranks, about)],
        "camps": summary(results) if results.has("camps") else [],
        "gammas": [
            {name: _plain(x) for name, x in row.items()} for row in results.table("gamma_summary").to_dict("records")
        ],
        "changes": results.table("changes").map(_plain).to_dict("records"),
        "fates": list(fates_by_kind(results.table("fates"), about).items()),
        "consensus": grid and consensus_data(results, weights=weights, index=index, grid=grid),
        "campsInVariants": camps_in_variants(results.table("variant_camps")) if grid else [],
    }
    write_file(file, json.dumps(data))


def _yearly(
    results: Results, networks: Mapping[int, SignedGraph], ranks: Ranks, about: About
) -> Iterator[dict[str, Any]]:
    asked = set(results.table("margins")["year"]) if results.has("margins") else set()
    for kind in sorted(dict.fromkeys([WEAK, *results.kinds]), key=lambda kind: kind != about.first):
        found, scores, held = results.reported(kind, networks), results.scores(kind), results.margins(kind)
        fills, moved = fills_by_year(found, about.coded, lasting=False), of_kind(results.table("moves"), kind)
        years = shown.blocs_by_year(found, ranks, fills, moved)
        for own, (year, graph) in zip(years, networks.items(), strict=True):
            own |= shown.fit(graph, found[year], ranks[year], kind.gamma)
            own |= {"proved": scores[year].proved, "unique": scores[year].unique}
            if year in asked:
                own["margins"] = shown.margins(graph, found[year], held.get(year, {}), ranks[year], kind)
        yield {"key": str(kind), **shown.in_words(kind), "whole": None, "years": years}


def _temporal(
    results: Results, networks: Mapping[int, SignedGraph], ranks: Ranks, about: About
) -> Iterator[dict[str, Any]]:
    for kind, coupling in results.coupled_kinds:
        found = results.coupled(kind, coupling, networks)
        moved = of_kind(results.table("temporal_moves"), kind, kind.temporal_method)
        fills = fills_by_year(found, about.coded, lasting=True)
        years = shown.blocs_by_year(found, ranks, fills, moved[moved["coupling"] == coupling])
        for own, (year, graph) in zip(years, networks.items(), strict=True):
            own |= shown.fit(graph, found[year], ranks[year], kind.gamma)
        score = results.coupled_scores[kind, coupling]
        whole = {name: _plain(score[name]) for name in ("coupling", "score", "bound", "proved")}
        key = f"temporal-{kind}-{label(coupling)}"
        yield {"key": key, **shown.in_words(kind, coupling), "whole": whole, "years": years}


def _at_states(graph: SignedGraph, ranked: Sequence[Hashable], sign: int) -> list[float]:
    weight = dict(zip(graph.nodes, sum_at_nodes(graph, (sign * graph.w).clip(min=0)).tolist(), strict=True))
    return [short(weight[code]) for code in ranked]


def _series(timeline: pd.DataFrame, nulls: Mapping[str, pd.DataFrame]) -> dict[str, list[Any]]:
    series = {name: timeline[name] for name in _FIGURES}
    for balance in BALANCES:
        for model, null in nulls.items():
            own = null[null["balance"] == str(balance)]
            series |= {f"{model}_p_{balance}": own["p"], f"{model}_firm_{balance}": (own["spread"] == "enough") * 1}
    return {name: [_plain(x) for x in values.tolist()] for name, values in series.items()}


def _plain(value: Any) -> Any:
    """Make a value fit for JSON, which has no NaN. Digits past the twelfth are noise from rounding."""
    if not isinstance(value, float):
        return value
    return None if pd.isna(value) else float(f"{value:.12g}")


def _state(roster: States, code: str, listed: Mapping[int, set[str]]) -> dict[str, Any]:
    """Describe a state for the page.

    `names` has the last year of each name in turn, and `exists` the runs of years in which the state is listed.
    """
    runs = [list(run) for there, run in groupby(listed, lambda year: code in listed[year]) if there]
    return {
        "code": code,
        "names": [(list(run)[-1], name) for name, run in groupby(listed, lambda year: roster.called(code, year))],
        "known": list(dict.fromkeys(roster.ever_called(code))) if code in roster else [],
        "exists": [(run[0], run[-1]) for run in runs],
    }
