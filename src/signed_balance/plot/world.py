"""A world map of blocs."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
import shapely
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import Patch, PathPatch
from matplotlib.path import Path

from signed_balance.plot.style import ALONE, INK, NO_TIES, add_key, fill, new_figure, styled

_OTHERS: dict[str, tuple[str, dict[str, Any]]] = {
    "alone": ("State with ties, in no bloc", {"facecolor": ALONE}),
    "no ties": ("State without ties", {"facecolor": NO_TIES}),
    "dependent": ("Dependent territory", {"facecolor": "white", "hatch": "////////"}),
}
_LINE = "#4d4d4d"


class Area(NamedTuple):
    """`kind` is a bloc's index, or "alone", "no ties" or "dependent". `dot` marks what is too small to see."""

    kind: int | str
    geometry: shapely.Geometry | None
    dot: tuple[float, float] | None


def _path(geometries: Sequence[shapely.Geometry]) -> Path:
    rings = shapely.get_rings(shapely.get_parts(shapely.orient_polygons(geometries)))
    return Path.make_compound_path(*(Path(shapely.get_coordinates(ring), closed=True) for ring in rings))


@styled()
def plot_world(areas: Sequence[Area], blocs: Sequence[str], title: str, subtitle: str, note: str) -> Figure:
    """`blocs` names each bloc for the legend. Numbers on the map match it, so colour is never the only cue."""
    looks: dict[int | str, tuple[str, dict[str, Any]]] = {
        i: (f"{i + 1}  {name}", fill(i)) for i, name in enumerate(blocs)
    }
    looks |= {kind: look for kind, look in _OTHERS.items() if any(area.kind == kind for area in areas)}
    rows = (len(looks) + 1) // 2
    figure = new_figure(3.6 + 0.155 * rows + 0.12 * len(note.splitlines()), title, subtitle, note)
    axes = figure.subplots()
    for kind, (_, look) in looks.items():
        shapes = [area.geometry for area in areas if area.kind == kind and area.geometry is not None]
        dots = [area.dot for area in areas if area.kind == kind and area.dot is not None]
        if shapes:
            path = _path(shapes)
            axes.add_artist(PathPatch(path, edgecolor=_LINE, linewidth=0.2, joinstyle="round", **look))
            axes.update_datalim(path.vertices)
        if dots:
            axes.scatter(
                [x for x, _ in dots], [y for _, y in dots], s=7, edgecolor=INK, linewidth=0.35, zorder=3, **look
            )
    axes.margins(0.01)
    axes.autoscale_view()
    axes.set_aspect("equal")
    axes.set_axis_off()
    _number_blocs(axes, areas, len(blocs))
    if looks:
        key = {label: Patch(edgecolor=_LINE, linewidth=0.3, **look) for label, look in looks.values()}
        add_key(figure, key, ncols=2, fontsize=7, labelspacing=0.45)
    return figure


def _number_blocs(axes: Axes, areas: Sequence[Area], count: int) -> None:
    """A number goes on a bloc's largest member if it fits there, and otherwise on the nearest open sea."""
    radius = axes.dataLim.width / 125
    land = shapely.STRtree([area.geometry for area in areas] + [shapely.Point(a.dot) for a in areas if a.dot])
    around = np.exp(2j * np.pi * np.arange(24) / 24) * radius * np.arange(1.5, 12, 0.25)[:, None]
    placed: list[np.ndarray] = []
    for bloc in range(count):
        shapes = [area.geometry for area in areas if area.kind == bloc and area.geometry is not None]
        if not shapes:
            continue
        largest = max(shapely.get_parts(shapes), key=lambda piece: piece.area)
        room = shapely.maximum_inscribed_circle(largest, radius / 20)
        centre = spot = shapely.get_coordinates(room)[0]
        if room.length < 0.9 * radius:
            spots = centre + np.column_stack([around.real.ravel(), around.imag.ravel()])
            free = np.ones(len(spots), bool)
            free[land.query(shapely.points(spots), "dwithin", 0.5 * radius)[0]] = False
            for other in placed:
                free &= np.linalg.norm(spots - other, axis=1) > 2.3 * radius
            spot = spots[free.argmax()]
            axes.plot(*np.transpose([centre, spot]), color=INK, linewidth=0.35, scalex=False, scaley=False)
        placed.append(spot)
        disc = {"boxstyle": "circle,pad=0.1", "facecolor": "white", "linewidth": 0.3}
        axes.text(spot[0], spot[1], str(bloc + 1), size=5, ha="center", va="center_baseline", bbox=disc)
