"""Sets of camps through time: whether the optima bear them out, and at what cost."""

from collections.abc import Mapping, Sequence
from itertools import cycle
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.ticker import MaxNLocator

from signed_balance.plot.sheet import sheet
from signed_balance.plot.style import BLUE, INK, MUTED, PALETTE, RED, add_key, new_figure, styled, wrapped
from signed_balance.plot.years import year_step

_SHORT = 12  # years, up to which a set needs only half of the width
_PANEL, _NARROW_PANEL = 1.6, 1.3  # inches, with its heading
_SPREAD = 0.6  # of a year, over which the marks of its kinds of partition are set side by side
_SIDES_SIZE = 7
_FILLINGS = {
    "full": "The reported optimum bears them out",
    "bottom": "Another optimum does",
    "none": "No optimum does",
}


class CampPanel(NamedTuple):
    """`rows` has the columns year, kind, holds and cost. `sides` names the members."""

    title: str
    sides: str
    rows: pd.DataFrame


@styled()
def plot_camps(panels: Sequence[CampPanel], kinds: Mapping[str, str], title: str, subtitle: str, note: str) -> Figure:
    """`kinds` has the words for each kind of partition. A filled mark is a year whose optimum bears the camps out."""
    layout = _layout(panels)
    figure = new_figure((_NARROW_PANEL if sheet().narrow else _PANEL) * len(layout) + 0.4, title, subtitle, note)
    if not panels:
        figure.text(0.5, 0.5, "No set of camps has two sides with ties.", ha="center")
        return figure
    colours, markers = cycle([BLUE, RED, PALETTE[2], *PALETTE[4:]]), cycle("osD^vP")
    looks = {kind: {"color": next(colours), "marker": next(markers)} for kind in kinds}
    for i, axes in figure.subplot_mosaic(layout).items():
        _draw(axes, panels[int(i)], looks)
        _head(axes, panels[int(i)], figure.get_figwidth() * (1 if [i, i] in layout else 0.5))
    key = {kinds[kind]: _mark("none", **look) for kind, look in looks.items()}
    key |= {words: _mark(filling, color=INK, marker="o") for filling, words in _FILLINGS.items()}
    if any(panel.rows["cost"].isna().any() for panel in panels):
        key["No such partition, or no proof"] = _mark("full", color=INK, marker="x")
    add_key(figure, key, ncols=2)
    return figure


def _layout(panels: Sequence[CampPanel]) -> list[Any]:
    """Two columns. A set takes both, unless it is short and so is the one after it."""
    rows: list[list[str]] = []
    room = False
    for i, panel in enumerate(panels):
        short = panel.rows["year"].nunique() <= _SHORT and not sheet().narrow
        if short and room:
            rows[-1][1], room = str(i), False
        else:
            rows.append([str(i), str(i)])
            room = short
    return rows or [["."]]


def _draw(axes: Axes, panel: CampPanel, looks: Mapping[str, dict[str, Any]]) -> None:
    years, step = panel.rows["year"], year_step(panel.rows["year"])
    top = panel.rows["cost"].fillna(0).max() or 0.1
    size = 3.6 if years.nunique() <= (_SHORT if sheet().narrow else 4 * _SHORT) else 2.2
    for place, (kind, look) in enumerate(looks.items()):
        rows = panel.rows[panel.rows["kind"] == kind]
        x = rows["year"] + step * _SPREAD * ((place + 0.5) / len(looks) - 0.5)
        axes.vlines(x, 0, rows["cost"].fillna(0), color=look["color"], linewidth=0.5)
        fillings = np.select([rows["holds"], rows["cost"] == 0], ["full", "bottom"], "none")
        for filling in _FILLINGS:
            own = (fillings == filling) & rows["cost"].notna()
            axes.plot(x[own], rows["cost"][own], **_style(filling, size=size, **look))
        unknown = x[rows["cost"].isna()]
        axes.plot(unknown, [top] * len(unknown), **_style("full", size=size, color=look["color"], marker="x"))
    axes.set(xlim=(years.min() - 0.6 * step, years.max() + 0.6 * step), ylim=(-0.1 * top, 1.1 * top), ylabel="Cost")
    axes.xaxis.set_major_locator(
        MaxNLocator(5 if sheet().narrow else 7, integer=True, steps=[1, 2, 5, 10], min_n_ticks=1)
    )
    axes.yaxis.set_major_locator(MaxNLocator(3, steps=[1, 2, 5, 10]))
    axes.ticklabel_format(axis="x", useOffset=False)
    axes.grid(axis="y")


def _head(axes: Axes, panel: CampPanel, inches: float) -> None:
    sides = wrapped(panel.sides, _SIDES_SIZE, inches - 0.7)
    axes.annotate(sides, (0, 1), (0, 3), "axes fraction", "offset points", size=_SIDES_SIZE, color=MUTED, va="bottom")
    axes.set_title(panel.title, pad=7 + 1.2 * _SIDES_SIZE * len(sides.splitlines()))


def _style(filling: str, color: str, marker: str, size: float = 4.5) -> dict[str, Any]:
    style = {"linestyle": "none", "marker": marker, "color": color, "markersize": size, "markeredgewidth": 0.7}
    if filling == "none":
        return style | {"markerfacecolor": "white"}  # which hides the end of its stalk
    return style | {"fillstyle": filling, "markerfacecoloralt": "white"}


def _mark(filling: str, color: str, marker: str) -> Line2D:
    return Line2D([], [], **_style(filling, color, marker))
