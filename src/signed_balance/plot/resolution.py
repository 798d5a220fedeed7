"""The flow of nodes between blocs as γ rises, under an axis of γ that has the plateaus."""

import math
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import ConnectionPatch, Patch
from matplotlib.ticker import FuncFormatter, MaxNLocator, NullLocator

from signed_balance.plot.flow import Flow, Stage
from signed_balance.plot.sheet import sheet
from signed_balance.plot.style import (
    INK,
    MUTED,
    ORANGE,
    add_fitted_legend,
    axes_at,
    freeze_layout_above_note,
    new_figure,
    paler,
    styled,
)

_PLATEAU = paler(ORANGE, 0.6)
_DECADES = 4  # of γ, below which the axis runs straight to 0
_KEY, _LEADS, _PANEL, _TICKS, _LABEL = 0.25, 0.3, 0.6, 0.42, 0.45  # inches, from the bottom up, and at the left
_RUN: dict[str, Any] = {"color": INK, "linestyle": (0, (1, 1.2)), "linewidth": 1.1}


@styled()
def plot_resolution(
    profile: pd.DataFrame, stages: Mapping[float, Stage], gammas: Sequence[float], title: str, subtitle: str, note: str
) -> Figure:
    """Plot the number of blocs against γ, over an alluvial diagram of the partitions.

    `profile` is one year of resolution.csv, `stages` has the partitions to draw by γ, and `gammas` are the run's.
    """
    flow = Flow(list(stages.values()))
    figure = new_figure(_KEY + flow.height + _LEADS + _PANEL + _TICKS, title, subtitle, note, flow.width)
    bottom = freeze_layout_above_note(figure)
    below = flow.draw(figure, bottom + _KEY)
    above = axes_at(figure, _LABEL, bottom + _KEY + flow.height + _LEADS, flow.width - _LABEL - 0.12, _PANEL)
    _draw_profile(above, profile, [*gammas, *stages])
    for gamma in gammas:
        above.axvline(gamma, clip_on=False, zorder=3, **_RUN)
    for gamma, left in zip(stages, flow.lefts, strict=True):
        ends = (gamma, 0), (left + flow.wide / 2, -0.03), above.get_xaxis_transform(), below.transData
        figure.add_artist(ConnectionPatch(*ends, color=MUTED, linewidth=0.5))
    key = {"Plateau": Patch(facecolor=_PLATEAU), "A γ that is studied": Line2D([], [], **_RUN)}
    add_fitted_legend(figure, key, ncols=2, bbox_to_anchor=(0.5, bottom / figure.get_figheight()), borderpad=0)
    return figure


def in_decimals(gamma: float, digits: int = 6) -> str:
    """Format γ to so many significant digits, with no exponent."""
    return np.format_float_positional(gamma, digits, fractional=False, trim="-")


def _draw_profile(axes: Axes, profile: pd.DataFrame, marked: Sequence[float]) -> None:
    last = 1.3 * max(profile["gamma_from"].max(), *marked) or 1.0
    least = min([last / 10**_DECADES, *(gamma for gamma in marked if gamma > 0)])
    edges = np.append(profile["gamma_from"], last)
    axes.set_axis_on()
    axes.set_xscale("symlog", linthresh=10 ** math.floor(math.log10(least)), linscale=0.5)
    axes.stairs(profile["blocs"], edges, baseline=None, color=INK, linewidth=1)
    for low, high in zip(edges[:-1][profile["plateau"]], edges[1:][profile["plateau"]], strict=True):
        axes.axvspan(low, high, facecolor=_PLATEAU, edgecolor="white", linewidth=1, zorder=0)
    axes.set(xlim=(0, last), ylim=(0, 1.15 * profile["blocs"].max() or 1), ylabel="Blocs")
    ticks = [tick for tick in axes.get_xticks() if 0 < tick <= last]
    axes.set_xticks([0, *ticks[::-1][:: 2 if sheet().narrow or len(ticks) > 9 else 1][:-1]])
    axes.xaxis.set(label_position="top", ticks_position="top", minor_locator=NullLocator())
    axes.set_xlabel("Resolution γ (logarithmic scale)")
    axes.xaxis.set_major_formatter(FuncFormatter(lambda x, _: in_decimals(x)))
    axes.yaxis.set_major_locator(MaxNLocator(3, integer=True, steps=[1, 2, 5, 10]))
    axes.spines["top"].set_visible(True)
