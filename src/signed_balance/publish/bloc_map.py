"""A partition of states, laid out on the borders of its year."""

from collections import Counter
from collections.abc import Hashable, Mapping
from functools import partial
from typing import NamedTuple

import shapely
from matplotlib.figure import Figure

from signed_balance.cow.borders import EUROPE, TINY_KM2, Shape, in_year, shapes_of
from signed_balance.cow.columns import Row
from signed_balance.cow.extents import Box, extent_of, project_azimuthal
from signed_balance.cow.sources import BORDER_YEARS
from signed_balance.cow.states import States, region_of
from signed_balance.plot.world import Area, Bloc, plot_world
from signed_balance.study.blocs import bloc_name, bloc_number, by_rank, powers_in
from signed_balance.study.settings import About


class World(NamedTuple):
    """The background of a map. With no `region`, it shows the regions of the scenario's `states`, or all."""

    year: int
    borders: list[Row]
    states: States
    about: About
    region: str | None


class BlocMap:
    """Blocs on the borders of their year. `holds` marks the states that are weakly held, as `Area.hold` does."""

    def __init__(
        self,
        world: World,
        membership: Mapping[Hashable, int],
        *,
        fills: Mapping[int, int],
        holds: Mapping[Hashable, str],
        weights: Mapping[Hashable, float],
    ) -> None:
        year, borders, roster, about, region = world
        self.about, self.year, called = about, year, partial(roster.called, year=year)
        shapes = _shapes_in(year, borders, membership)
        regions = [region] if region else [region_of(code) for code in roster.kept[year]] if roster.kept else []
        extent = extent_of(regions, [shape for shape, _ in shapes] if about.invented else ())
        self.window: Box | None = None
        drawn = {str(shape.ccode) for shape, _ in shapes}
        self.missing = ", ".join(called(code) for code in membership if code not in drawn)
        if extent:
            moved, self.window = project_azimuthal([shape for shape, _ in shapes], extent)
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
            Bloc(bloc_number(bloc), bloc_name(by_rank(members[bloc], weights, powers), called, powers), fill)
            for bloc, fill in fills.items()
        ]
        self.areas = _areas(shapes, year, membership, list(fills), holds, roster)

    def note(self, marks: str) -> str:
        source = "" if self.about.invented else " from CShapes 2.0"
        projection = "azimuthal equal-area" if self.window else "Equal Earth"
        late = f" {BORDER_YEARS[1]} (the last that are known)" if self.year > BORDER_YEARS[1] else ""
        note = f"{self.about.credit}\nBorders of 31 December{late}{source}, {projection} projection. "
        note += f"Dots: small states, and those that ended that year. {marks}"
        if self.window:
            note += " The key names each bloc by all its members, those beyond the map too."
        if self.missing:
            note += f"\nNot shown, for want of a shape: {self.missing}."
        return note

    def plot(self, **words: str) -> Figure:
        inset = None if self.about.invented or self.window else EUROPE
        return plot_world(self.areas, self.blocs, inset, window=self.window, **words)


def _shapes_in(year: int, borders: list[Row], membership: Mapping[Hashable, int]) -> list[tuple[Shape, bool]]:
    """List a year's territories, each with whether it ended within that year.

    Those that ended are listed only if they have ties.
    """
    shapes = shapes_of(borders)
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
