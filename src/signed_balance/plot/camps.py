"""Sets of camps through time: whether the optima bear them out, and at what cost. Lengths are in inches."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

import pandas as pd
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Patch

from signed_balance.plot.sheet import sheet
from signed_balance.plot.style import (
    BLUE,
    INK,
    MUTED,
    RED,
    add_fitted_legend,
    axes_at,
    freeze_layout_above_note,
    new_figure,
    paler,
    styled,
    text_height,
    text_width,
    wrapped,
)
from signed_balance.plot.years import year_step, year_ticks

_SIZE = 7  # points
_ROW, _YEAR, _AXIS, _EDGE = 0.17, 0.3, 0.36, 0.06  # a row's height, a year's most width, and the room under and beside
_KEY, _NARROW_KEY = 0.35, 0.65
_LOWEST_BAR = 0.12  # of the highest, so that a small cost can be seen
_HOLDS: dict[str, Any] = {"marker": "o", "color": BLUE, "markeredgewidth": 0}
_TIED: dict[str, Any] = {"marker": "o", "color": BLUE, "markerfacecolor": "white", "markeredgewidth": 0.7}
_UNKNOWN: dict[str, Any] = {"marker": "x", "color": INK, "markeredgewidth": 0.7}


class CampPanel(NamedTuple):
    """The results for one set of camps.

    `rows` has the columns year, kind, holds and cost. `sides` names the members.
    """

    title: str
    sides: str
    rows: pd.DataFrame


@styled()
def plot_camps(panels: Sequence[CampPanel], kinds: Mapping[str, str], title: str, subtitle: str, note: str) -> Figure:
    """Plot each set of camps, with a row for each kind of partition and a mark for each year.

    `kinds` has the labels of those rows.

    A set that always holds needs no rows, and gets a sentence.
    """
    width, for_key = sheet().width - 2 * _EDGE, _NARROW_KEY if sheet().narrow else _KEY
    heads = [
        (wrapped(one.title, 8, width, bold=True), wrapped(_sides_and_verdict(one), _SIZE, width)) for one in panels
    ]
    strips = [0 if one.rows["holds"].all() else _ROW * len(kinds) for one in panels]
    heights = [
        text_height(name, 8) + text_height(sides, _SIZE) + (strip + _AXIS if strip else _AXIS / 3)
        for (name, sides), strip in zip(heads, strips, strict=True)
    ]
    figure = new_figure(sum(heights) + for_key + 0.1, title, subtitle, note)
    if not panels:
        figure.text(0.5, 0.5, "No set of camps has two sides with ties.", ha="center")
        return figure
    bottom = freeze_layout_above_note(figure)
    top = bottom + for_key + sum(heights)
    place: dict[str, Any] = {"x": _EDGE, "va": "top", "transform": figure.dpi_scale_trans}
    for panel, (name, sides), strip, height in zip(panels, heads, strips, heights, strict=True):
        figure.text(y=top, s=name, weight="bold", **place)
        figure.text(y=top - text_height(name, 8), s=sides, size=_SIZE, color=MUTED, **place)
        top -= height
        if strip:
            _draw(figure, panel.rows, kinds, top + _AXIS - 0.03)
    rows = pd.concat(panel.rows for panel in panels)
    key: dict[str, Any] = {"The reported optimum bears them out": Line2D([], [], linestyle="none", **_HOLDS)}
    if (~rows["holds"] & (rows["cost"] == 0)).any():
        key["Only another optimum does"] = Line2D([], [], linestyle="none", **_TIED)
    key["None does; the height shows the cost"] = Patch(color=RED)
    if rows["cost"].isna().any():
        key["No such partition, or no proof"] = Line2D([], [], linestyle="none", **_UNKNOWN)
    if any(strips):
        add_fitted_legend(figure, key, ncols=3, fontsize=_SIZE, bbox_to_anchor=(0.5, bottom / figure.get_figheight()))
    return figure


def _sides_and_verdict(panel: CampPanel) -> str:
    if panel.rows["holds"].all():
        return f"{panel.sides}.\nEach of the partitions bears them out."
    dearest = panel.rows["cost"].max()  # a narrow sheet has no room for the costs beside the rows
    return f"{panel.sides}." + (f" The highest cost is {dearest:.3g}." if sheet().narrow and dearest > 0 else "")


def _draw(figure: Figure, rows: pd.DataFrame, kinds: Mapping[str, str], bottom: float) -> None:
    first, last, step, dearest = rows["year"].min(), rows["year"].max(), year_step(rows["year"]), rows["cost"].max()
    by_kind = [rows[rows["kind"] == kind] for kind in kinds]
    scores = [f"{own['holds'].sum()} of {len(own)}" for own in by_kind]
    if not sheet().narrow:
        costs = (own["cost"].max() for own in by_kind)
        scores = [
            f"{held}; cost up to {cost:.3g}" if cost > 0 else held for held, cost in zip(scores, costs, strict=True)
        ]
    left, right = (max(text_width(text, _SIZE) for text in own) / 72 + 2 * _EDGE for own in (kinds.values(), scores))
    places = (last - first) / step + 1
    across = min(sheet().width - left - right, places * _YEAR)
    axes = axes_at(figure, left, bottom, across, _ROW * len(kinds))
    size = min(72 * 0.85 * across / places, 5.5)
    for y, (own, score) in enumerate(zip(by_kind, scores, strict=True)):
        dear, tied = own[own["cost"] > 0], ~own["holds"] & (own["cost"] == 0)
        tall = 0.8 * (dear["cost"] / dearest).clip(lower=_LOWEST_BAR)
        axes.bar(dear["year"], -tall, 0.7 * step, y + 0.4, color=RED, linewidth=0)
        for chosen, look in ((own["holds"], _HOLDS), (tied, _TIED), (own["cost"].isna() & ~own["holds"], _UNKNOWN)):
            axes.plot(own["year"][chosen], [y] * chosen.sum(), linestyle="none", markersize=size, **look)
        axes.axhline(y + 0.4, color=paler(MUTED, 0.7), linewidth=0.4, zorder=0)
        axes.annotate(score, (1, y), (4, 0), axes.get_yaxis_transform(), "offset points", size=_SIZE, va="center")
    axes.set_axis_on()
    axes.set(xlim=(first - step / 2, last + step / 2), ylim=(len(kinds) - 0.6, -0.5))
    axes.set_yticks(range(len(kinds)), list(kinds.values()))
    year_ticks(axes, max(int(across / 0.45), 1))
    axes.tick_params(labelsize=_SIZE)
    axes.tick_params(axis="y", length=0)
    axes.spines["left"].set_visible(False)
