"""A world map of blocs."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
import shapely
from matplotlib.figure import Figure
from matplotlib.patches import Patch, PathPatch
from matplotlib.path import Path

from signed_balance.plot.style import ALONE, INK, NO_TIES, fill, new_figure, styled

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
    return Path.make_compound_path(*(Path(np.array(ring.coords), closed=True) for ring in rings))


@styled()
def plot_world(areas: Sequence[Area], blocs: Sequence[str], title: str, subtitle: str, note: str) -> Figure:
    """`blocs` names each bloc for the legend. Numbers on the map match it, so colour is never the only cue."""
    looks: dict[int | str, tuple[str, dict[str, Any]]] = {
        i: (f"{i + 1}  {name}", fill(i)) for i, name in enumerate(blocs)
    }
    looks |= {kind: look for kind, look in _OTHERS.items() if any(area.kind == kind for area in areas)}
    rows = (len(looks) + 1) // 2
    figure = new_figure(3.95 + 0.155 * rows + 0.12 * len(note.splitlines()), title, subtitle, note)
    axes = figure.subplots()
    for kind, (_, look) in looks.items():
        shapes = [area.geometry for area in areas if area.kind == kind and area.geometry is not None]
        dots = [area.dot for area in areas if area.kind == kind and area.dot is not None]
        if shapes:
            path = _path(shapes)
            axes.add_artist(PathPatch(path, edgecolor=_LINE, linewidth=0.2, joinstyle="round", **look))
            axes.update_datalim(path.vertices)
        if dots:
            axes.scatter(*np.transpose(dots), s=7, edgecolor=INK, linewidth=0.35, zorder=3, **look)
        if shapes and isinstance(kind, int):
            pieces = sorted(shapely.get_parts(shapes), key=lambda piece: -piece.area)
            for piece in [pieces[0], *(piece for piece in pieces[1:3] if piece.area > 4e5)]:
                centre = shapely.get_coordinates(shapely.maximum_inscribed_circle(piece, 20))[0]
                offset = (0, 0) if piece.area > 4e5 else (7, -7)  # beside what the number would hide
                axes.annotate(
                    str(kind + 1),
                    tuple(centre),
                    offset,
                    textcoords="offset points",
                    size=5.5,
                    ha="center",
                    va="center",
                    bbox={"boxstyle": "circle,pad=0.15", "facecolor": "white", "linewidth": 0.3},
                    arrowprops={"arrowstyle": "-", "linewidth": 0.4, "shrinkA": 0, "shrinkB": 0}
                    if any(offset)
                    else None,
                )
    axes.margins(0.01)
    axes.autoscale_view()
    axes.set_aspect("equal")
    axes.set_axis_off()
    key = [Patch(label=label, edgecolor=_LINE, linewidth=0.3, **look) for label, look in looks.values()]
    if key:
        figure.legend(handles=key, loc="outside lower center", ncols=2, fontsize=7, labelspacing=0.45)
    return figure
