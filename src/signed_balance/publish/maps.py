"""The maps: one year's optimum, and the consensus of the variants."""

import logging
from collections import Counter
from collections.abc import Hashable, Mapping
from functools import partial
from typing import Any

import pandas as pd
import shapely

from signed_balance.cow.borders import EUROPE, TINY_KM2, Shape, in_year, shapes_of
from signed_balance.cow.extents import Box, extent_of, seen_from_above
from signed_balance.cow.states import States, region_of
from signed_balance.graph import cpm_quality, labels_of
from signed_balance.plot.world import AGREEMENT, Area, Bloc, plot_world
from signed_balance.publish.blocs import fills_by_year
from signed_balance.publish.partitions import optimal, read_shown
from signed_balance.publish.saving import Look, Words, publish
from signed_balance.study.blocs import NUMBERING, bloc_name, bloc_number, naming, powers_in, weights_of
from signed_balance.study.kinds import kind_of
from signed_balance.study.names import SHARE_CAVEAT, About, credit, grid_in_words
from signed_balance.study.store import (
    memberships,
    read_margins,
    read_networks,
    read_rows,
    read_shares,
    read_states,
    read_table,
    read_thin,
)

log = logging.getLogger(__name__)


def world(
    edges: str,
    partitions: list[str],
    scores: list[str],
    margins: list[str],
    states: str,
    borders: str,
    files: list[str],
    year: str,
    gamma: str,
    region: str | None,
    about: About,
    look: Look,
) -> None:
    when, kind = int(year), kind_of(float(gamma))
    frame, which = read_shown(partitions, kind)
    graph, found = read_networks(edges, [when])[when], memberships(frame, about["years"])
    membership, fills = found[when], fills_by_year(found, coded=True, lasting="coupling" in frame)[when]
    thin, thin_words = read_thin(states)
    held = read_margins(*margins).get((kind, when), {})
    holds = {code: "thin" if own.margin else "toss-up" for code, own in held.items() if own.margin < thin}
    drawn = _Map(
        when, membership, fills, holds, weights_of(graph), states=states, borders=borders, region=region, about=about
    )

    quality = cpm_quality(graph, labels_of(graph, membership), float(gamma))
    facts = read_table(*scores).set_index("year").loc[when]
    gap = facts["quality_bound"] - quality
    if pd.isna(gap):
        proof = "not proved"
    elif gap <= 1e-9 * abs(quality):
        proof = optimal(facts["unique"])
    else:
        proof = f"at most {gap:.3f} below the year's best"
    reading, marks = f"{naming(about)} {NUMBERING}", "Margins are not shown."
    if held:
        cost = "half the least loss of Q from" if float(gamma) else "the least extra imbalance of"
        reading, marks = f"{reading} A state's margin is {cost} placing it otherwise.", "Hollow dots: thin margins."
        if _any_unknown(margins, when):
            marks += " Some margins are not known, as a proof reached its limit."
    note = drawn.note(f"map_{year}_gamma{gamma}", marks)
    words = Words(f"Blocs in {year}", f"{which}: Q = {quality:.3f}, {proof}", reading, note)
    publish(partial(drawn.plot, thin=thin_words), words, look, files)


def _any_unknown(margins: list[str], year: int) -> bool:
    rows = read_table(*margins)
    return bool(((rows["year"] == year) & rows["anchor"].notna() & rows["margin"].isna()).any())


def consensus(
    edges: str,
    table: str,
    shares: list[str],
    states: str,
    borders: str,
    files: list[str],
    year: str,
    region: str | None,
    about: About,
    look: Look,
) -> None:
    when, frame = int(year), read_table(table)
    rows, found = frame[frame["year"] == when], memberships(frame, about["years"])
    fills = fills_by_year(found, coded=True, lasting=False)[when]
    holds = {
        code: next((hold for hold, (below, _) in AGREEMENT.items() if agreement < below), "")
        for code, agreement in zip(rows["ccode"], rows["agreement"], strict=True)
    }
    weights = dict.fromkeys(holds, 0.0) | weights_of(read_networks(edges, [when])[when])
    drawn = _Map(when, found[when], fills, holds, weights, states=states, borders=borders, region=region, about=about)
    facts = read_shares(shares)[when]
    proof = optimal(facts["unique"]) if facts["proved"] else "not proved"
    reading = (
        "A pair's share is that of the variants in which the two are in one bloc. The consensus is the weak optimum "
        "of the network in which each pair weighs its share less a half. A state's agreement is the mean overlap of "
        f"its bloc in a variant with its bloc here, from 0 to 1. {naming(about)} {NUMBERING}"
    )
    marks = "Hollow dots stand for stripes." if look["colour"] else ""
    note = f"{grid_in_words(about)} {SHARE_CAVEAT}\n{drawn.note(f'consensus_{year}', marks)}"
    words = Words(f"Consensus blocs in {year}", f"What most variants agree on: {proof}", reading, note)
    publish(partial(drawn.plot, thin=""), words, look, files)


class _Map:
    """Blocs on the borders of their year. `holds` marks the states that are weakly held, as `Area.hold` does."""

    def __init__(
        self,
        year: int,
        membership: Mapping[Hashable, int],
        fills: Mapping[int, int],
        holds: Mapping[Hashable, str],
        weights: Mapping[Hashable, float],
        *,
        states: str,
        borders: str,
        region: str | None,
        about: About,
    ) -> None:
        roster = read_states(states)
        self.about, called = about, partial(roster.called, year=year)
        shapes = _shapes_in(year, borders, membership)
        regions = [region] if region else [region_of(code) for code in roster.kept[year]] if roster.kept else []
        extent = extent_of(regions, [shape for shape, _ in shapes] if about["invented"] else ())
        self.window: Box | None = None
        drawn = {str(shape.ccode) for shape, _ in shapes}
        self.missing = ", ".join(called(code) for code in membership if code not in drawn)
        if extent:
            moved, self.window = seen_from_above([shape for shape, _ in shapes], extent)
            frame = shapely.box(*self.window)
            shapes = [
                (shape, ended)
                for shape, (_, ended) in zip(moved, shapes, strict=True)
                if shape.geometry.intersects(frame)
            ]
        size = Counter(membership.values())
        in_sight = {membership.get(str(shape.ccode)) for shape, _ in shapes} if extent else size
        fills = {bloc: fill for bloc, fill in sorted(fills.items()) if size[bloc] > 1 and bloc in in_sight}
        members = {bloc: [code for code in membership if membership[code] == bloc] for bloc in fills}
        powers = powers_in(year, about)
        self.blocs = [
            Bloc(bloc_number(bloc), bloc_name(members[bloc], weights, called, powers), fill)
            for bloc, fill in fills.items()
        ]
        self.areas = _areas(shapes, year, membership, list(fills), holds, roster)

    def note(self, name: str, marks: str) -> str:
        source = "" if self.about["invented"] else " from CShapes 2.0"
        projection = "azimuthal equal-area" if self.window else "Equal Earth"
        note = f"{credit(self.about)}\nBorders of 31 December{source}, {projection} projection. "
        note += f"Dots: small states, and those that ended that year. {marks}"
        if self.window:
            note += " The key names each bloc by all its members, those beyond the map too."
        if self.missing:
            log.warning("Note: %s of %s has no shape for %s", name, self.about["name"], self.missing)
            note += f"\nNot shown, for want of a shape: {self.missing}."
        return note

    def plot(self, **words: str) -> Any:
        inset = None if self.about["invented"] or self.window else EUROPE
        return plot_world(self.areas, self.blocs, inset, window=self.window, **words)


def _shapes_in(year: int, borders: str, membership: Mapping[Hashable, int]) -> list[tuple[Shape, bool]]:
    """Each territory, and whether it ended earlier that year. Those that did are there only if they have ties."""
    shapes = shapes_of(read_rows(borders))
    current, ended = in_year(shapes, year)
    return [(shapes[i], i in ended) for i in current + [i for i in ended if str(shapes[i].ccode) in membership]]


def _areas(
    shapes: list[tuple[Shape, bool]],
    year: int,
    membership: Mapping[Hashable, int],
    blocs: list[int],
    holds: Mapping[Hashable, str],
    roster: States,
) -> list[Area]:
    areas = []
    for shape, ended in shapes:
        code = str(shape.ccode)
        kind: int | str = "dependent" if shape.dependent else "no ties"
        if code in membership:
            kind = blocs.index(membership[code]) if membership[code] in blocs else "alone"
        elif roster.kept and (shape.dependent or not roster.keeps(code, year)):
            kind = "left out"
        dotted = ended or (shape.geometry.area < TINY_KM2 and kind not in ("dependent", "left out"))
        outline, dot = None if ended else shape.geometry, shape.capital if dotted else None
        areas.append(Area(kind, outline, dot, holds.get(code, "")))
    return areas
