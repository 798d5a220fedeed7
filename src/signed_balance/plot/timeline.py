"""Imbalance through the years."""

from collections.abc import Callable, Mapping
from itertools import cycle
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import PercentFormatter

from signed_balance.plot.sheet import sheet
from signed_balance.plot.style import (
    BLUE,
    INK,
    MUTED,
    PALETTE,
    RED,
    SKY,
    add_key,
    key_of,
    new_figure,
    paler,
    styled,
    text_width,
)
from signed_balance.plot.years import BALANCES, draw_line, root_scale, with_gaps, year_axis

_PEAKS = 4
_PEAK_LEAST = 0.03  # of the highest; a lower one is not a main peak
_LABEL_SIZE = 7
_BESIDE_PANEL, _PANEL_HEIGHT = 53, 150  # points, about: what the labels of the y axis take, and a panel's height
_PEAK_APART = 12  # points from any higher year, or it is only a shoulder of that
_DASHED = (0, (3, 1.2))
_DASHES = ["-", _DASHED, (0, (1, 0.8)), "-.", (0, (7, 2)), (0, (4, 1, 1, 1, 1, 1))]  # so that lines differ in grey too


def irsa_gaps(frame: pd.DataFrame) -> pd.Series:
    """Mark the years in which IRSA's bounds do not meet."""
    return frame["irsa_upper"] - frame["irsa_lower"] > 1e-9 * frame["irsa_upper"]


def heuristic_misses(frame: pd.DataFrame, balance: str) -> pd.Series:
    return frame[f"cpm_{balance}"] > frame[f"exact_{balance}"] * (1 + 1e-9)


@styled()
def plot_timeline(
    frame: pd.DataFrame,
    name_peak: Callable[[int], str],
    title: str,
    subtitle: str,
    note: str,
    breaks: Mapping[int, str] | None = None,
) -> Figure:
    """Plot the imbalance and the frustrated share through the years.

    Heuristics and bounds are drawn only where they differ from the optimum.

    `frame` is timeline.csv, with the columns `proved_strong` and `proved_weak` added. `breaks` has the years from
    which the networks are made otherwise, each with its words for the key.
    """
    figure = new_figure(4.9, title, subtitle, note)
    above, below = figure.subplots(2, sharex=True, height_ratios=[5, 4])
    for (kind, (name, colour)), dashes in zip(BALANCES.items(), ("-", _DASHED), strict=True):
        draw_line(above, frame, f"exact_{kind}", color=colour, linestyle=dashes, label=name)
        draw_line(below, frame, f"frustrated_share_{kind}", color=colour, linestyle=dashes)
        if len(rows := frame[heuristic_misses(frame, kind)]):
            above.plot(
                rows["year"],
                rows[f"cpm_{kind}"],
                "+" if kind == "strong" else "x",
                color=colour,
                markersize=4,
                label=f"CPM heuristic, {kind}",
            )
        if len(rows := frame[~frame[f"proved_{kind}"]]):
            value = rows[f"exact_{kind}"]
            above.vlines(rows["year"], rows[f"exact_{kind}_lower"], value, color=colour, linewidth=0.7)
            look = {"color": colour, "markerfacecolor": "white", "markersize": 4, "markeredgewidth": 0.8}
            above.plot(
                rows["year"],
                value,
                "o" if kind == "strong" else "s",
                label=f"Not proved, {kind}: the stalk reaches its bound",
                **look,
            )
    if irsa_gaps(frame).any():
        rows = with_gaps(frame)
        band: dict[str, Any] = {"color": paler(SKY, 0.5), "linewidth": 0, "label": "Between IRSA's bounds, strong"}
        above.fill_between(rows["year"], rows["irsa_lower"], rows["irsa_upper"], **band)
    for year, words in (breaks or {}).items():
        for axes in (above, below):
            axes.axvline(year, color=MUTED, linestyle=(0, (1, 1.5)), linewidth=0.8, zorder=1, label=words)
    root_scale(above, 1.3 * float(frame[["irsa_upper", "cpm_strong", "cpm_weak"]].to_numpy().max()))
    share_scale(below, 1.25 * float(frame["frustrated_share_strong"].max()))
    year_axis(below, frame["year"])
    above.grid(axis="y")
    _name_peaks(above, frame.set_index("year")["exact_strong"], name_peak, "{:.3g}")
    _name_peaks(below, frame.set_index("year")["frustrated_share_strong"], name_peak, "{:.1%}")
    below.set_xlabel("Year")
    add_key(figure, key_of(above), ncols=2)
    return figure


def share_scale(axes: Axes, top: float) -> None:
    top = max(top, 0.01)
    axes.set(ylim=(-top / 50, top), ylabel="Frustrated share of the weight")
    axes.yaxis.set_major_formatter(PercentFormatter(1, decimals=0 if top > 0.06 else 1))
    axes.locator_params(axis="y", nbins=5, steps=[1, 2, 5, 10])


def _name_peaks(axes: Axes, values: pd.Series, name_peak: Callable[[int], str], number: str) -> None:
    """Label the main peaks, highest first, each only if its label has room above the line and beside the others."""
    place = (axes.transScale + axes.transLimits).transform(np.column_stack([values.index, values]))
    across = 72 * sheet().width - _BESIDE_PANEL
    x, y = place[:, 0] * across, place[:, 1] * _PANEL_HEIGHT
    taken: list[tuple[float, float, float]] = []
    for i in np.argsort(-values.to_numpy(), kind="stable"):
        if len(taken) == _PEAKS or values.iloc[i] <= _PEAK_LEAST * values.max():
            return
        if y[(np.abs(x - x[i]) < _PEAK_APART) | (np.abs(np.arange(len(y)) - i) == 1)].max() > y[i]:
            continue
        lines = [f"{values.index[i]}: {number.format(values.iloc[i])}", name_peak(values.index[i])]
        width = max(text_width(line, _LABEL_SIZE) for line in lines)
        for shift, side in ((-width / 2, "center"), (3 - width, "right"), (-3, "left")):
            left = float(np.clip(x[i] + shift, 2, across - width))
            beside = all(left > b + 6 or left + width < a - 6 or abs(y[i] - up) > 22 for a, b, up in taken)
            if beside and y[(x > left - 4) & (x < left + width + 4)].max(initial=0) <= y[i]:
                taken.append((left, left + width, y[i]))
                peak, offset = (values.index[i], values.iloc[i]), (left + width / 2 - x[i], 4)
                axes.plot(*peak, ".", color=INK, markersize=3)
                axes.annotate(
                    "\n".join(lines),
                    peak,
                    offset,
                    textcoords="offset points",
                    ha="center",
                    ma=side,
                    va="bottom",
                    size=_LABEL_SIZE,
                    bbox={"facecolor": "white", "linewidth": 0, "pad": 0.5},  # over the line of a break
                )
                break


@styled()
def plot_scenarios(frames: Mapping[str, pd.DataFrame], title: str, subtitle: str, note: str) -> Figure:
    """Plot the timelines of several scenarios together.

    `frames` holds each scenario's timeline.csv under its label.
    """
    figure = new_figure(6.6 if sheet().narrow else 7.3, title, subtitle, note)
    everything, panels = pd.concat(frames.values()), figure.subplots(4, sharex=True)
    columns = [(measure, kind) for measure in ("frustrated_share", "exact") for kind in BALANCES]
    for axes, (measure, kind) in zip(panels, columns, strict=True):
        colours = [BLUE, RED, PALETTE[2], *PALETTE[4:]] if sheet().colour else ["#9a9a9a", INK, INK, MUTED]
        looks = zip(cycle(colours), cycle(_DASHES))
        for (label, frame), (colour, dashes) in zip(frames.items(), looks, strict=False):
            draw_line(axes, frame, f"{measure}_{kind}", color=colour, linestyle=dashes, label=label)
        top = 1.05 * float(everything[f"{measure}_{kind}"].max())
        (root_scale if measure == "exact" else share_scale)(axes, top)
        axes.set(
            title=BALANCES[kind][0],
            ylabel="Imbalance\n(square-root scale)" if measure == "exact" else "Frustrated share\nof the weight",
        )
        year_axis(axes, everything["year"])
    axes.set_xlabel("Year")
    figure.align_ylabels()
    add_key(figure, key_of(axes), handlelength=3)
    return figure
