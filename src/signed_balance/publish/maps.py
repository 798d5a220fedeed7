"""The maps: one year's optimum, and the consensus of the variants."""

import logging
from functools import partial
from pathlib import Path

import pandas as pd

from signed_balance.graph import cpm_quality, labels_of
from signed_balance.publish.bloc_colours import fills_by_year
from signed_balance.publish.bloc_map import BlocMap, World
from signed_balance.publish.partition_captions import optimal, shown
from signed_balance.publish.saving import Words, publish
from signed_balance.study.blocs import NUMBERING, naming, weights_of
from signed_balance.study.consensus import LOW_AGREEMENT
from signed_balance.study.formatting import SHARE_CAVEAT
from signed_balance.study.kinds import Kind
from signed_balance.study.results import Results, of_kind
from signed_balance.study.settings import About, AboutGrid, Look
from signed_balance.study.table_io import memberships

log = logging.getLogger(__name__)

_HOLLOW = "Hollow dots are loosely held."


def world(
    results: Results, files: list[str], year: int, gamma: float, region: str | None, about: About, look: Look
) -> None:
    """Draw the map of one year's blocs at one γ."""
    kind, graph = Kind(gamma), results.network(year)
    found, which = shown(results, kind, about.years)
    fills = fills_by_year(found, coded=True, lasting=results.has("temporal"))[year]
    (thin, thin_words), held = results.thin, results.margins(kind).get(year, {})
    holds = {code: "loose" if own.cost else "toss-up" for code, own in held.items() if own.cost < thin}
    world = World(year, results.source("borders"), results.states, about, region)
    drawn = BlocMap(world, found[year], fills=fills, holds=holds, weights=weights_of(graph))

    quality = cpm_quality(graph, labels_of(graph, found[year]), gamma)
    facts = results.rows("gamma", year).iloc[0]
    gap = facts["quality_bound"] - quality
    if pd.isna(gap):
        proof = "not proved"
    elif gap <= 1e-9 * abs(quality):
        proof = optimal(facts["unique"])
    else:
        proof = f"at most {gap:.3f} below the year's best"
    reading, marks = f"{naming(about)} {NUMBERING}", "Margins are not shown."
    if held:
        cost = "half the least loss of Q from" if gamma else "the least extra imbalance of"
        reading, marks = f"{reading} A state's margin is {cost} placing it otherwise.", _HOLLOW
        margins = of_kind(results.rows("margins", year), kind)
        if (margins["anchor"].notna() & margins["margin"].isna()).any():
            marks += " Some margins are not known, as a proof reached its limit."
    words = Words(f"Blocs in {year}", f"{which}: Q = {quality:.3f}, {proof}", reading, drawn.note(marks))
    _publish(drawn, f"Loosely held: a margin under {thin_words}", words, look, files)


def consensus(results: Results, files: list[str], year: int, region: str | None, grid: AboutGrid, look: Look) -> None:
    """Draw the map of one year's consensus blocs."""
    about, rows = grid.about, results.rows("consensus", year)
    found = memberships(results.table("consensus"), about.years)
    fills = fills_by_year(found, coded=True, lasting=False)[year]
    holds = dict.fromkeys(rows["ccode"][rows["agreement"] < LOW_AGREEMENT], "loose")
    weights = dict.fromkeys(rows["ccode"], 0.0) | weights_of(results.network(year))
    world = World(year, results.source("borders"), results.states, about, region)
    drawn = BlocMap(world, found[year], fills=fills, holds=holds, weights=weights)
    facts = results.shares[year]
    proof = optimal(facts["unique"]) if facts["proved"] else "not proved"
    reading = (
        "A pair's share is that of the variants in which the two are in one bloc. The consensus is the weak optimum "
        "of the network in which each pair weighs its share less a half. A state's agreement is the mean overlap of "
        f"its bloc in a variant with its bloc here, from 0 to 1. {naming(about)} {NUMBERING}"
    )
    note = f"{grid.in_words} {SHARE_CAVEAT}\n{drawn.note(_HOLLOW)}"
    words = Words(f"Consensus blocs in {year}", f"What most variants agree on: {proof}", reading, note)
    _publish(drawn, f"Loosely held: an agreement under {LOW_AGREEMENT:g}", words, look, files)


def _publish(drawn: BlocMap, loose: str, words: Words, look: Look, files: list[str]) -> None:
    if drawn.missing:
        log.warning("Note: %s of %s has no shape for %s", Path(files[0]).stem, drawn.about.name, drawn.missing)
    publish(partial(drawn.plot, loose=loose), words, look, files)
