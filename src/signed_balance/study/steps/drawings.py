"""The figures that show who is with whom: networks, maps, and blocs through time."""

import logging
import textwrap
from collections import Counter, defaultdict
from collections.abc import Mapping
from typing import Any

import pandas as pd

from signed_balance.cow.borders import TINY_KM2, in_year, shapes_of
from signed_balance.cow.states import Names, main_members, region
from signed_balance.files.load import labels_of
from signed_balance.graph import cpm_quality
from signed_balance.plot.blocs import plot_blocs
from signed_balance.plot.network import plot_network
from signed_balance.plot.style import save
from signed_balance.plot.world import Area, plot_world
from signed_balance.result import by_imbalance
from signed_balance.study.names import credit, label
from signed_balance.study.store import memberships, read_names, read_networks, read_rows, read_table, span

log = logging.getLogger(__name__)
About = Mapping[str, Any]


def _which(frame: pd.DataFrame, gamma: float) -> str:
    method = f"CPM at γ = {label(gamma)}" if gamma else "weak balance (γ = 0)"
    if "coupling" in frame:
        return f"Temporal partition{f' with coupling {label(frame.coupling.iloc[0])}' if len(frame) else ''}, {method}"
    return f"Yearly partition, {method}"


def network(
    edges: str, partitions: str, timeline: str, states: str, pdf: str, png: str, year: str, about: About
) -> None:
    frame, names, when = read_table(partitions), read_names(states), int(year)
    graph = read_networks(edges, [when])[when]
    partition = by_imbalance(graph, labels_of(graph, memberships(frame, [when])[when]))
    bound = read_table(timeline).set_index("year").loc[when, "exact_weak_lower"]
    proof = "proved optimal" if partition.score <= bound * (1 + 1e-12) else f"the year's lower bound is {bound:.3f}"
    subtitle = f"{_which(frame, 0)}: imbalance {partition.score:.3f}, {proof}"
    short: dict[Any, str] = {code: names.short(code) for code in names}
    title = f"Alliances and disputes, {year}"
    save(plot_network(partition, names=short, title=title, subtitle=subtitle, note=credit(about)), pdf, png)


def _bloc_name(members: list[int], size: Mapping[int, float], names: Names) -> str:
    main = main_members(members, size)
    return ", ".join(map(names.short, main)) + (f" and {len(members) - 3} more" if len(members) > 3 else "")


def world(
    edges: str,
    partitions: str,
    table: str,
    states: str,
    borders: str,
    pdf: str,
    png: str,
    year: str,
    gamma: str,
    about: About,
) -> None:
    frame, names, shapes, when = (read_table(partitions), read_names(states), shapes_of(read_rows(borders)), int(year))
    membership: dict[Any, int] = memberships(frame, [when])[when]
    sizes = Counter(membership.values())
    blocs = [cluster for cluster, size in sizes.most_common() if size > 1]
    current, ended = in_year(shapes, when)
    areas, area_of = [], {}
    for i in current + [i for i in ended if shapes[i].ccode in membership]:
        shape = shapes[i]
        kind: int | str = "dependent" if shape.dependent else "no ties"
        if (cluster := membership.get(shape.ccode)) is not None:
            kind = blocs.index(cluster) if cluster in blocs else "alone"
        area_of[shape.ccode] = shape.geometry.area
        dotted = i in ended or (shape.geometry.area < TINY_KM2 and kind != "dependent")
        areas.append(Area(kind, None if i in ended else shape.geometry, shape.capital if dotted else None))
    legend = [_bloc_name([s for s, c in membership.items() if c == bloc], area_of, names) for bloc in blocs]

    graph = read_networks(edges, [when])[when]
    quality = cpm_quality(graph, labels_of(graph, membership), float(gamma))
    gap = read_table(table).set_index("year").loc[when, "quality_bound"] - quality
    proof = "proved optimal" if gap <= 1e-9 * abs(quality) else f"at most {gap:.3f} below the year's best"
    source = "" if about["invented"] else " from CShapes 2.0"
    note = f"{credit(about)}\nBorders of 31 December{source}, Equal Earth projection. "
    note += "Dots: small states, and those that ended that year."
    if missing := [names[code] for code in membership if code not in area_of]:
        log.warning("Note: map_%s_gamma%s of %s has no shape for %s", year, gamma, about["name"], ", ".join(missing))
        note += "\n" + textwrap.fill(f"Not shown, for want of a shape: {', '.join(missing)}.", 140)
    subtitle = f"{_which(frame, float(gamma))}: Q = {quality:.3f}, {proof}"
    save(plot_world(areas, legend, f"Blocs in {year}", subtitle, note), pdf, png)


def blocs_through_time(partitions: str, states: str, pdf: str, png: str, gamma: str, about: About) -> None:
    frame, names = read_table(partitions), read_names(states)
    regions: dict[str, dict[int, str]] = defaultdict(dict)
    for code in sorted(set(frame["ccode"])):
        regions[region(code, about["invented"])][code] = names.short(code)
    bloc_names = {}
    for bloc, rows in frame.groupby("bloc"):
        longest = main_members(set(rows["ccode"]), Counter(rows["ccode"]))
        bloc_names[bloc] = f"{', '.join(map(names.short, longest))} ({rows['year'].min()}–{rows['year'].max()})"
    years = memberships(frame, span(*about["years"]))
    note = "The key names the largest blocs by their longest-serving members. "
    note += f"Blocs that never meet may share a colour.\n{credit(about)}"
    save(plot_blocs(years, regions, bloc_names, "Blocs through time", _which(frame, float(gamma)), note), pdf, png)
