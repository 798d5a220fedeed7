"""The figures that show who is with whom: networks, maps, and blocs through time."""

import logging
from collections import Counter, defaultdict
from collections.abc import Hashable
from functools import partial
from typing import Any

import pandas as pd

from signed_balance.cow.borders import EUROPE, TINY_KM2, in_year, shapes_of
from signed_balance.cow.states import States, region
from signed_balance.files.edges import node_key
from signed_balance.files.load import labels_of
from signed_balance.graph import cpm_quality
from signed_balance.plot.blocs import LONGEST_NAME, plot_blocs
from signed_balance.plot.network import plot_network
from signed_balance.plot.world import Area, Bloc, plot_world
from signed_balance.publish.blocs import bloc_fills, bloc_name, weights_of
from signed_balance.publish.saving import Words, publish
from signed_balance.result import by_imbalance, gap_above
from signed_balance.study.names import About, credit, kind_of, label
from signed_balance.study.store import (
    memberships,
    read_margins,
    read_networks,
    read_rows,
    read_states,
    read_table,
    read_thin,
    year_named,
)

log = logging.getLogger(__name__)


def _shown(partitions: list[str], balance: str, gamma: float) -> tuple[pd.DataFrame, str]:
    """The rows of the partition to draw, and what it is."""
    frame = read_table(*partitions)
    method = (
        f"CPM at γ = {label(gamma)}" if gamma else "weak balance (γ = 0)" if balance == "weak" else "strong balance"
    )
    if "coupling" in frame:
        coupling = f" with coupling {label(frame.coupling.iloc[0])}" if len(frame) else ""
        return frame, f"Temporal partition{coupling}, {method}"
    return frame[frame["method"] == ("cpm" if gamma else f"exact_{balance}")], f"Yearly partition, {method}"


def _optimal(unique: object) -> str:
    return "proved optimal" + ("" if pd.isna(unique) else " and unique" if unique else ", but not the only optimum")


def network(
    edges: str,
    partitions: list[str],
    timeline: list[str],
    states: str,
    files: list[str],
    year: str,
    strong: str,
    about: About,
    titles: bool,
    seed: int,
) -> None:
    balance, names, results = "strong" if strong else "weak", read_states(states), read_table(*timeline)
    (frame, which), when = _shown(partitions, balance, 0), year_named(year, results)
    graph, facts = read_networks(edges, [when])[when], results.set_index("year").loc[when]
    partition = by_imbalance(graph, labels_of(graph, memberships(frame, [when])[when]))
    bound = facts[f"exact_{balance}_lower"]
    proof = (
        f"the year's lower bound is {bound:.3f}"
        if gap_above(partition.score, bound)
        else _optimal(facts[f"unique_{balance}"])
    )
    words = Words(
        f"{'Positive and negative ties' if about['panel'] else 'Alliances and disputes'}, {when}",
        f"{which}: imbalance {partition.score:.3f} ({partition.frustrated_share:.1%} of the weight), {proof}",
        "Clusters of two or more are encircled. Positive ties are solid and negative ties dashed, width shows weight, "
        "and the ties that go against the partition are black. The ties within a dense cluster are drawn faintly.",
        credit(about),
    )
    called = {code: names.called(code, when) for code in graph.nodes}
    publish(partial(plot_network, partition, names=called, seed=seed), words, titles, files)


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
    about: About,
    titles: bool,
) -> None:
    when, resolution, (thin, thin_words) = int(year), float(gamma), read_thin(states)
    (frame, which), called = _shown(partitions, "weak", resolution), partial(read_states(states).called, year=when)
    graph, membership = read_networks(edges, [when])[when], memberships(frame, [when])[when]
    fills = bloc_fills({when: membership}, coded=True)
    held = read_margins(*margins).get((kind_of(resolution) if resolution else "weak", when), {})
    holds = {code: "toss-up" if own.margin == 0 else "thin" if own.margin < thin else "" for code, own in held.items()}
    areas = _areas(borders, when, membership, list(fills), holds)
    members = {bloc: [code for code in membership if membership[code] == bloc] for bloc in fills}
    weights, drawn = weights_of(graph), {code for code, _ in areas}
    blocs = [Bloc(bloc_name(members[bloc], weights, called), fill) for bloc, fill in fills.items()]

    quality = cpm_quality(graph, labels_of(graph, membership), resolution)
    facts = read_table(*scores).set_index("year").loc[when]
    gap = facts["quality_bound"] - quality
    proof = (
        _optimal(facts["unique"])
        if gap <= 1e-9 * abs(quality)
        else "not proved"
        if pd.isna(gap)
        else f"at most {gap:.3f} below the year's best"
    )
    source = "" if about["invented"] else " from CShapes 2.0"
    note = f"{credit(about)}\nBorders of 31 December{source}, Equal Earth projection. "
    note += "Dots: small states, and those that ended that year." + (
        " Hollow dots: thin margins." if held else " Margins are not shown."
    )
    if missing := [called(code) for code in membership if code not in drawn]:
        log.warning("Note: map_%s_gamma%s of %s has no shape for %s", year, gamma, about["name"], ", ".join(missing))
        note += f"\nNot shown, for want of a shape: {', '.join(missing)}."
    reading = "A bloc is named by its members with the most weight of ties."
    reading += " A state's margin is the least extra imbalance of placing it otherwise." * bool(held)
    words = Words(f"Blocs in {year}", f"{which}: Q = {quality:.3f}, {proof}", reading, note)
    draw = partial(plot_world, [area for _, area in areas], blocs, None if about["invented"] else EUROPE, thin_words)
    publish(draw, words, titles, files)


def _areas(
    borders: str, year: int, membership: dict[Hashable, int], blocs: list[int], holds: dict[Hashable, str]
) -> list[tuple[str, Area]]:
    """Each territory's code, and how to draw it."""
    shapes, areas = shapes_of(read_rows(borders)), []
    current, ended = in_year(shapes, year)
    for i in current + [i for i in ended if str(shapes[i].ccode) in membership]:
        shape, code = shapes[i], str(shapes[i].ccode)
        kind: Any = "dependent" if shape.dependent else "no ties"
        if code in membership:
            kind = blocs.index(membership[code]) if membership[code] in blocs else "alone"
        dotted = i in ended or (shape.geometry.area < TINY_KM2 and kind != "dependent")
        area = Area(
            kind, None if i in ended else shape.geometry, shape.capital if dotted else None, holds.get(code, "")
        )
        areas.append((code, area))
    return areas


def blocs_through_time(
    edges: str, partitions: str, states: str, files: list[str], gamma: str, about: About, titles: bool
) -> None:
    (frame, which), names = _shown([partitions], "weak", float(gamma)), read_states(states)
    years = memberships(frame, about["years"])
    weight: dict[int, dict[Hashable, float]] = defaultdict(lambda: defaultdict(float))
    served: dict[int, dict[Hashable, list[int]]] = defaultdict(lambda: defaultdict(list))
    for year, graph in read_networks(edges, years).items():
        for code, own in weights_of(graph).items():
            weight[years[year][code]][code] += own
            served[years[year][code]][code].append(year)

    def name_of(bloc: int) -> str:
        spells = served[bloc]
        name = bloc_name(spells, weight[bloc], lambda code: _names_held(names, code, spells[code])[0])
        return f"{name} ({min(own[0] for own in spells.values())}–{max(own[-1] for own in spells.values())})"

    note = "The key names the largest blocs by the members with the most weight of ties over the bloc's life. "
    note += f"Blocs that never meet may share a colour.\n{credit(about)}"
    reading = "Each row is one member through time, in the colour of its bloc. A change of bloc costs the coupling."
    bloc_names, fills = {bloc: name_of(bloc) for bloc in served}, bloc_fills(years, about["coded"])
    draw = partial(plot_blocs, years, _rows(frame, names, about), bloc_names, fills)
    publish(draw, Words("Blocs through time", which, reading, note), titles, files)


def _names_held(states: States, code: Hashable, years: list[int]) -> list[str]:
    """What a state was called in these years, the longest-held name first."""
    if not states.renamed(code):
        return [states.listed(code)]
    return [name for name, _ in Counter(states.called(code, year) for year in years).most_common()]


def _rows(frame: pd.DataFrame, states: States, about: About) -> dict[str, dict[str, str]]:
    """States by region, under their two longest-held names. A panel's own nodes go by their usual bloc instead."""
    regions: dict[str, dict[str, str]] = defaultdict(dict)
    rows = dict(iter(frame.groupby("ccode")))
    codes = sorted(rows, key=node_key)
    if not states.coded:
        codes.sort(key=lambda code: (rows[code]["bloc"].mode()[0], rows[code]["year"].min()))
    for code in codes:
        names = _names_held(states, code, rows[code]["year"].tolist())[:2]
        both = " / ".join(names)
        regions[region(code, about["invented"]) if states.coded else ""][code] = (
            both if len(both) <= LONGEST_NAME else names[0]
        )
    return regions
