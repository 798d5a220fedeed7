"""A world map of blocs, with a crowded part of it enlarged."""

from collections.abc import Sequence
from itertools import compress
from typing import Any, NamedTuple

import numpy as np
import shapely
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.legend_handler import HandlerTuple
from matplotlib.lines import Line2D
from matplotlib.patches import Patch, PathPatch, Rectangle
from matplotlib.path import Path

from signed_balance.plot.fills import fill
from signed_balance.plot.sheet import sheet
from signed_balance.plot.style import (
    ALONE,
    INK,
    NO_TIES,
    axes_at,
    freeze_layout_above_note,
    new_figure,
    styled,
    wrapped,
)

Box = tuple[float, float, float, float]  # left, bottom, right, top

_OTHERS = {
    "alone": ("State with ties, in no bloc", ALONE),
    "no ties": ("State without ties", NO_TIES),
    "dependent": ("Dependent territory", "white"),
    "left out": ("Not among this scenario's states", "white"),
}
_LINE, _LINE_ON_DARK = "#4d4d4d", "#b4b4b4"  # in grey, the first bloc is as dark as the usual borders
_STRIPES: dict[str, Any] = {"facecolor": "none", "edgecolor": "white", "hatch": "//////", "linewidth": 0}
_CROSS: dict[str, Any] = {
    "marker": "X",
    "color": INK,
    "markeredgecolor": "white",
    "markeredgewidth": 0.35,
    "markersize": 4.5,
}
_INSET, _ROW, _MARGIN = 2.9, 0.14, 0.06  # inches: the inset's width, a row of the key, and the page's edge
_TALLEST_REGION = 5  # inches, which leave room on a page for the key and the caption
_NUMBER_SIZE, _BADGE = 5.5, 0.71  # a bloc's number in points, and the radius of its disc in that size
# In grey, stripes would be lost among the hatches, so a ring serves instead.
_RING: dict[str, Any] = {
    "marker": "o",
    "markerfacecolor": "white",
    "markeredgecolor": "black",
    "markeredgewidth": 0.5,
    "markersize": 3.2,
}
_CROWDED_RING = 2.2  # points; on a narrow sheet, larger rings would hide the fills of small states
_GREY_DOTS = "s^Dv<>ph*d"


class Area(NamedTuple):
    """A territory on the map.

    `kind` is a bloc's index, or a key of `_OTHERS`. `dot` marks what is too small to see.

    `hold` is "loose" for a state whose place is not firm, and "toss-up" if another place would cost nothing.
    """

    kind: int | str
    geometry: shapely.Geometry | None
    dot: tuple[float, float] | None
    hold: str = ""


class Bloc(NamedTuple):
    number: int
    name: str
    fill: int


@styled()
def plot_world(
    areas: Sequence[Area],
    blocs: Sequence[Bloc],
    inset: Box | None,
    loose: str,
    title: str,
    subtitle: str,
    note: str,
    window: Box | None = None,
) -> Figure:
    """Plot a map of the blocs.

    Numbers on the map match the key, so colour is never the only cue. `loose` says why a place is not firm.

    With a `window`, only that part is drawn, in a frame.
    """
    grey = not sheet().colour  # then fills go by the blocs' order, since a region has no grey of its own
    looks: dict[int | str, dict[str, Any]] = {i: fill(i if grey else bloc.fill) for i, bloc in enumerate(blocs)}
    looks |= {kind: {"facecolor": colour} for kind, (_, colour) in _OTHERS.items()}
    world = window or tuple(
        shapely.box(*shapely.total_bounds(_shapes(areas) or [shapely.Point(0, 0)])).buffer(150).bounds
    )

    # Under the world are the inset and the key: side by side or, on a narrow sheet, the one above the other.
    width, stacked = sheet().width, sheet().narrow
    across = width - 2 * _MARGIN
    tall = min(across * _height_to_width(world), _TALLEST_REGION if window else width / 2)
    inset_wide = min(_INSET, across)
    inset_tall = inset_wide * _height_to_width(inset) if inset else 0
    key_left = inset_wide + 0.22 if inset and not stacked else _MARGIN
    columns = 1 if inset or stacked else 2
    for_text = (width - key_left) / columns - 0.45
    key = {wrapped(label, 7, for_text): handle for label, handle in _key(areas, blocs, looks, loose).items()}
    lines = [len(label.splitlines()) for label in key]
    per_column = -(-len(key) // columns)
    key_tall = _ROW * max((sum(lines[at : at + per_column]) for at in range(0, len(key), per_column or 1)), default=0)
    key_down = inset_tall + 0.08 if inset and stacked else 0
    below = max(key_down + key_tall, inset_tall) + 0.12
    figure = new_figure(tall + below + 0.05, title, subtitle, note)
    top = freeze_layout_above_note(figure) + below - 0.06

    main = _draw(axes_at(figure, _MARGIN, top + 0.06, across, tall), areas, looks, world, 0.4 if window else 0.2)
    if window:
        edge = Rectangle(window[:2], window[2] - window[0], window[3] - window[1], fill=False, linewidth=0.5)
        main.add_patch(edge).set(edgecolor=INK, clip_on=False, zorder=4)
        across = tall / _height_to_width(window)
    numbers, badge = [bloc.number for bloc in blocs], _BADGE * sheet().type_size(_NUMBER_SIZE)
    numbered = set()
    if inset:
        left = (width - inset_wide) / 2 if stacked else _MARGIN
        close = _draw(axes_at(figure, left, top - inset_tall, inset_wide, inset_tall), areas, looks, inset)
        for axes in (main, close):
            frame = Rectangle(inset[:2], inset[2] - inset[0], inset[3] - inset[1], fill=False, linewidth=0.5)
            axes.add_patch(frame).set(edgecolor=INK, clip_on=False, zorder=4)
        numbered = _number_blocs(close, areas, numbers, shapely.box(*inset), badge * _per_point(inset, inset_wide))
    outside = shapely.box(*world).difference(shapely.box(*inset)) if inset else shapely.box(*world)
    _number_blocs(main, areas, numbers, outside, badge * _per_point(world, across), numbered)
    figure.legend(
        key.values(),
        key,
        loc="upper left",
        bbox_to_anchor=(key_left / width, (top - key_down) / figure.get_figheight()),
        ncols=columns,
        fontsize=7,
        handler_map={list: HandlerTuple(ndivide=None, pad=0)},  # a list of handles goes side by side
        labelspacing=0.3,
        borderpad=0,
        borderaxespad=0,
        handlelength=3 if grey else 2.2,
        handleheight=1,
    )
    return figure


def _shapes(areas: Sequence[Area]) -> list[shapely.Geometry]:
    return [area.geometry or shapely.Point(area.dot) for area in areas]


def _height_to_width(box: Sequence[float]) -> float:
    return (box[3] - box[1]) / (box[2] - box[0])


def _per_point(box: Sequence[float], inches: float) -> float:
    return (box[2] - box[0]) / inches / 72


def _key(
    areas: Sequence[Area], blocs: Sequence[Bloc], looks: dict[int | str, dict[str, Any]], loose: str
) -> dict[str, Any]:
    kinds, holds = {area.kind for area in areas}, {area.hold for area in areas}
    names: dict[int | str, str] = {i: f"{bloc.number}  {bloc.name}" for i, bloc in enumerate(blocs)}
    names |= {kind: name for kind, (name, _) in _OTHERS.items() if kind in kinds}
    key: dict[str, Any] = {name: Patch(edgecolor=_LINE, linewidth=0.3, **looks[kind]) for kind, name in names.items()}
    if not sheet().colour:
        for i in range(len(blocs)):
            dot = Line2D([], [], linestyle="none", marker=_dot_of(i), markersize=3, color=INK)
            key[names[i]] = (
                [key[names[i]], dot]
                if any(area.dot and area.kind == i for area in areas)
                else [key[names[i]], Patch(visible=False)]
            )
    if "loose" in holds:
        stripes = (Patch(facecolor=_LINE), Patch(**_STRIPES))
        key[loose] = stripes if sheet().colour else Line2D([], [], linestyle="none", **_RING)
    if "toss-up" in holds:
        key["Toss-up: it can be placed otherwise at no cost"] = Line2D([], [], linestyle="none", **_CROSS)
    return key


def _dot_of(kind: int | str) -> str:
    return "o" if sheet().colour or isinstance(kind, str) else _GREY_DOTS[kind % len(_GREY_DOTS)]


def _path(geometries: Sequence[shapely.Geometry]) -> Path:
    rings = shapely.get_rings(shapely.get_parts(shapely.orient_polygons(geometries)))
    corners, lengths = shapely.get_coordinates(rings), shapely.get_num_coordinates(rings)
    codes, ends = np.full(len(corners), Path.LINETO), lengths.cumsum()
    codes[ends - lengths], codes[ends - 1] = Path.MOVETO, Path.CLOSEPOLY
    return Path(corners, codes)


def _draw(
    axes: Axes, areas: Sequence[Area], looks: dict[int | str, dict[str, Any]], box: Sequence[float], line: float = 0.2
) -> Axes:
    """Draw the areas that lie in `box`. `line` is the width of the borders, in points."""
    seen = shapely.intersects(shapely.box(*box), shapely.envelope(_shapes(areas)))
    areas = list(compress(areas, seen))
    alike: dict[tuple[int | str, str], list[Area]] = {}
    for area in areas:
        alike.setdefault((area.kind, area.hold), []).append(area)
    for (kind, hold), members in alike.items():
        look = looks[kind]
        if shapes := [area.geometry for area in members if area.geometry]:
            border = _LINE_ON_DARK if kind == 0 and not sheet().colour else _LINE
            axes.add_artist(PathPatch(_path(shapes), edgecolor=border, linewidth=line, joinstyle="round", **look))
        if dots := [area.dot for area in members if area.dot]:
            x, y = np.transpose(dots)
            face = look["facecolor"] if sheet().colour or isinstance(kind, str) else INK
            dot: dict[str, Any] = {"marker": _dot_of(kind), "facecolor": face, "edgecolor": INK, "linewidth": 0.35}
            axes.scatter(x, y, s=10 if hold else 7, zorder=3, **dot)
            if hold:
                axes.scatter(x, y, s=2.5, color="white", linewidth=0, zorder=3)
    if not sheet().colour:
        if loose_centres := [
            _inscribed_circle(area.geometry)[0] for area in areas if area.hold == "loose" and not area.dot
        ]:
            (rings,) = axes.plot(*np.array(loose_centres).T, linestyle="none", zorder=4, **_RING)
            if sheet().narrow:
                rings.set_markersize(_CROWDED_RING)
    elif shapes := [area.geometry for area in areas if area.hold and area.geometry]:
        axes.add_artist(PathPatch(_path(shapes), **_STRIPES))
        axes.add_artist(PathPatch(_path(shapes), fill=False, edgecolor=_LINE, linewidth=line, joinstyle="round"))
    if spots := [area.dot or _inscribed_circle(area.geometry)[0] for area in areas if area.hold == "toss-up"]:
        axes.plot(*np.array(spots).T, linestyle="none", zorder=4, **_CROSS)
    axes.set(xlim=box[::2], ylim=box[1::2], aspect="equal")
    return axes


def _inscribed_circle(shapes: Any) -> tuple[np.ndarray, float]:
    """The centre and radius of the widest circle in the largest piece."""
    largest = max(shapely.get_parts(shapes), key=lambda piece: piece.area)
    circle = shapely.maximum_inscribed_circle(largest, max(np.sqrt(largest.area) / 50, 1e-3))
    return shapely.get_coordinates(circle)[0], circle.length


def _number_blocs(
    axes: Axes,
    areas: Sequence[Area],
    numbers: Sequence[int],
    window: shapely.Geometry,
    radius: float,
    elsewhere: set[int] | None = None,
) -> set[int]:
    """Write each bloc's number on its largest piece in the window if it fits, and else on the nearest open sea.

    A bloc that is numbered `elsewhere` gets one only if it fits. Returns the blocs that got one.
    """
    land = shapely.STRtree([area.geometry for area in areas] + [shapely.Point(a.dot) for a in areas if a.dot])
    around = np.exp(2j * np.pi * np.arange(24) / 24) * radius * np.arange(1.5, 16, 0.25)[:, None]
    placed: dict[int, np.ndarray] = {}
    marks = ["toss-up"] if sheet().colour else ["toss-up", "loose"]
    for bloc, number in enumerate(numbers):
        own = [shapely.Point(a.dot).buffer(1) if a.dot else a.geometry for a in areas if a.kind == bloc]
        pieces = shapely.buffer(shapely.get_parts(own), 0)
        cut = ~shapely.contains_properly(window, pieces)  # a test, which is much quicker than cutting
        pieces[cut] = shapely.intersection(pieces[cut], window)
        if not len(pieces := pieces[shapely.area(pieces) > 0]):
            continue
        centre, room = _inscribed_circle(pieces)
        spot = centre
        crossed = any(a.hold in marks and a.geometry and a.geometry.contains(shapely.Point(centre)) for a in areas)
        if room < 0.75 * radius or crossed:
            if bloc in (elsewhere or ()):
                continue
            spots = centre + np.column_stack([around.real.ravel(), around.imag.ravel()])
            free = shapely.contains_xy(window.buffer(-radius), spots)
            free[land.query(shapely.points(spots), "dwithin", 0.5 * radius)[0]] = False
            for other in placed.values():
                free &= np.linalg.norm(spots - other, axis=1) > 2.4 * radius
            spot = spots[free.argmax()]
            axes.plot(*np.transpose([centre, spot]), color=INK, linewidth=0.4, scalex=False, scaley=False)
        placed[bloc] = spot
        disc = {"boxstyle": "circle,pad=0.1", "facecolor": "white", "linewidth": 0.3}
        axes.text(
            spot[0],
            spot[1],
            str(number),
            size=sheet().type_size(_NUMBER_SIZE),
            ha="center",
            va="center_baseline",
            bbox=disc,
            zorder=5,
        )
    return set(placed)
