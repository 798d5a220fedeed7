"""From the checked inputs to ties.csv, edges.csv and the list of states.

It imports no reader of a user's tables, so that an edit to one does not rerun the scenarios that have none.
"""

import json
import logging
import math
from collections import Counter, defaultdict
from collections.abc import Callable, Mapping
from fractions import Fraction
from itertools import compress
from pathlib import Path
from statistics import median
from typing import Any, NamedTuple

import pandas as pd

from signed_balance.cow.columns import Row
from signed_balance.cow.layers import ALLIANCE, LAYERS, Cause, Ties, ties_of_sources
from signed_balance.cow.states import States
from signed_balance.errors import InputError
from signed_balance.files.write import write_csv, write_file
from signed_balance.study.config.scenarios import Panel, Scenario, scenario_of
from signed_balance.study.networks.dropping import dropped_rows
from signed_balance.study.networks.selection import kept_states
from signed_balance.study.networks.sums import TIE_COLUMNS, Edge, Network, edges_of, write_ties
from signed_balance.study.networks.window import sum_over_window

log = logging.getLogger(__name__)


class Frame(NamedTuple):
    """The years that get a network, the state list or what stands for it, and the `records` of the user's tables."""

    years: list[int]
    state_list: list[Row]
    records: list[dict[str, Any]]


def _no_tables(parts: dict[int, Ties], scale: int, settings: Scenario | Panel, state_list: list[Row] | None) -> Frame:
    assert settings.years and state_list is not None and not settings.tables
    return Frame(list(range(settings.years[0], settings.years[1] + 1)), state_list, [])


def networks(
    tables: list[str],
    own: list[str],
    edges: str,
    states: str,
    recipe: Mapping[str, Any],
    ties: str = "",
    kinds: str = "",
    scenario: str = "",
    add_tables: Callable[[dict[int, Ties], int, Scenario | Panel, list[Row] | None], Frame] = _no_tables,
) -> None:
    """Build a scenario's yearly networks, and write edges.csv, ties.csv and the list of states.

    `own` has the user's files. The recipe names them too, but Snakemake watches only inputs for changes. A variant of
    the grid has no `ties`, `kinds` or `scenario`.
    """
    settings = scenario_of(recipe)
    checked = {Path(path).stem: json.loads(Path(path).read_bytes()) for path in tables}
    sources = {key: table["rows"] for key, table in checked.items()}
    if "alliances" in checked and checked["alliances"]["record"]["own_table"]:
        _note_repeated_alliances(checked["alliances"], recipe["timing"])
    coded = "states" in sources
    parts, scale = _from_sources(settings, sources) if isinstance(settings, Scenario) else ({}, 1)
    years, state_list, records = add_tables(parts, scale, settings, sources.get("states"))
    roster = States(state_list, coded)

    def where(key: str) -> str:
        return f"scenarios.{scenario}.{key}" if scenario else f"{key} in robustness.vary"

    kept = None
    if settings.states:
        tied = {code for own_ties in parts.values() for pair in own_ties for code in pair}
        kept = kept_states(settings.states, roster, tied, years, where("states"))
    yearly, continuous = [], {layer.name for layer in settings.tables if layer.codes not in (None, "cow", "cow_abb")}
    for year in years:
        summed, covered = sum_over_window(parts, year, settings.window, roster, continuous)
        if kept:
            among = set(kept[year])
            summed = {pair: causes for pair, causes in summed.items() if among.issuperset(pair)}
        yearly.append(Network(year, summed, scale * covered))
    if settings.drop:
        yearly = _without_dropped(yearly, settings, roster, f"config: {where('drop')}")
    panel = {layer.name for layer in settings.tables if layer.key == "edges"}
    sums = [edge for network in yearly for edge in edges_of(network, panel)]
    if kept and not sums:
        raise InputError(
            f"config: {where('states')} leaves no tie in any year; a tie is kept only if both its ends are listed"
        )

    write_csv(edges, Edge._fields, sums)
    if ties:
        layers = [*LAYERS, *(layer.name for layer in settings.tables)]
        write_ties(ties, kinds, yearly, order={layer: place for place, layer in enumerate(layers)})
    facts = {"coded": coded, "rows": state_list, "kept": kept, "thin": _thin(settings, sums)}
    write_file(states, json.dumps(facts | {"records": records}))


def _from_sources(settings: Scenario, sources: Mapping[str, list[Row]]) -> tuple[dict[int, Ties], int]:
    """Build the sources' yearly ties, and return them with their scale.

    The weights are whole multiples of 1 over the scale, so that they add up exactly.
    """
    weights = {name: Fraction(weight) for name, weight in settings.weights}
    scale = math.lcm(*(weight.denominator for weight in weights.values()))
    units = {name: int(weight * scale) for name, weight in weights.items()}
    years = range(settings.span[0], settings.span[1] + 1)
    ties = ties_of_sources(settings.data_sets, sources, timing=settings.timing, years=years, units=units)
    if settings.multilateral == "shared":
        for own in ties.values():
            _share_treaties(own)
    return ties, scale


def _without_dropped(yearly: list[Network], settings: Scenario | Panel, roster: States, where: str) -> list[Network]:
    parts = [(network.year, pair, cause) for network in yearly for pair, own in network.ties.items() for cause in own]
    rows = pd.DataFrame([(y, *pair, *cause) for y, pair, cause in parts], columns=TIE_COLUMNS[:-1])
    gone = set(compress(parts, dropped_rows(rows, settings.drop or (), roster, settings.treaties, where)))

    def remaining(network: Network) -> Ties:
        return {
            pair: {cause: part for cause, part in own.items() if (network.year, pair, cause) not in gone}
            for pair, own in network.ties.items()
        }

    return [network._replace(ties=remaining(network)) for network in yearly]


def _thin(settings: Scenario | Panel, edges: list[Edge]) -> tuple[float, str]:
    """Return the margin below which a state is only thinly held, and that in words."""
    if isinstance(settings, Scenario) and (defense := float(Fraction(settings.weights.defense))):
        return defense, f"one defense pact, {defense:.2f}"
    usual = median([abs(edge.weight) for edge in edges] or [0.0])
    return usual, f"the median tie, {usual:.3g}"


def _note_repeated_alliances(table: Mapping[str, Any], timing: str) -> None:
    """Warn of rows that repeat a treaty and pair.

    A table that lists each treaty in both directions would weigh double under the chapter's timing.
    """
    rows = Counter(
        (r["treaty"], frozenset((r["ccode1"], r["ccode2"])), r["start_year"], r["end_year"]) for r in table["rows"]
    )
    if repeated := rows.total() - len(rows):
        effect = (
            "adds them up, so those treaties count more than once" if timing == "paper" else "counts each treaty once"
        )
        said = "Note: %s: rows that repeat a treaty and pair, in either direction: %d. The timing %s %s."
        log.warning(said, table["record"]["file"], repeated, timing, effect)


def _share_treaties(ties: Ties) -> None:
    """Apply `multilateral: shared`: divide each of a treaty's ties by n − 1, where n states have such a tie."""
    members: dict[Cause, set[str]] = defaultdict(set)
    for pair, parts in ties.items():
        for cause in parts:
            members[cause].update(pair)
    for parts in ties.values():
        for cause, part in parts.items():
            if cause[0] == ALLIANCE:
                parts[cause] = part._replace(units=part.units / (len(members[cause]) - 1))
