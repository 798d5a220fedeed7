"""The number of clusters against γ."""

from collections.abc import Sequence

import numpy as np
import pandas as pd
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Patch
from matplotlib.ticker import FuncFormatter, LogLocator, MaxNLocator, NullLocator

from signed_balance.plot.sheet import sheet
from signed_balance.plot.style import BLUE, INK, ORANGE, RED, add_key, new_figure, paler, styled

_PLATEAU = paler(ORANGE, 0.75)
_FINELY_MARKED = 20_000  # the largest ratio between the ends of the axis at which three labels fit in each power of ten


@styled()
def plot_resolution(frame: pd.DataFrame, gammas: Sequence[float], title: str, subtitle: str, note: str) -> Figure:
    """`frame` is one year of resolution.csv. The configured `gammas` are marked."""
    figure = new_figure(2.6 if sheet().narrow else 3.25, title, subtitle, note)
    axes, gammas = figure.subplots(), [gamma for gamma in gammas if gamma > 0]
    last = max([frame["gamma_from"].max() * 1.5, *(1.2 * gamma for gamma in gammas)]) or 1.0
    first = min([last / 1000, *(gamma / 1.2 for gamma in gammas)])
    frame = frame[~(frame["gamma_to"] <= first)]
    edges = np.append(frame["gamma_from"].clip(lower=first), last)
    axes.stairs(frame["clusters"], edges, baseline=None, color=BLUE, linewidth=1.3)
    axes.stairs(frame["blocs"], edges, baseline=None, color=RED, linestyle=(0, (3, 1.2)), linewidth=1.1)
    for row, low, high in zip(frame.itertuples(), edges, edges[1:], strict=False):
        if row.plateau:
            axes.axvspan(low, high, facecolor=_PLATEAU, edgecolor="white", linewidth=1.5, zorder=0)
            place = (np.sqrt(low * high), row.clusters)
            axes.annotate(
                str(row.clusters),
                place,
                (0, 4),
                textcoords="offset points",
                ha="center",
                color=BLUE,
                bbox={"facecolor": "white", "linewidth": 0, "pad": 0.8},
            )
    for gamma in gammas:
        axes.axvline(gamma, color=INK, linestyle=":", linewidth=0.8)
    axes.set(
        xscale="log", xlim=(first, last), ylim=(0, None), xlabel="Resolution γ (logarithmic scale)", ylabel="Clusters"
    )
    axes.xaxis.set_major_formatter(FuncFormatter(lambda x, _: f"{x:g}"))
    axes.xaxis.set_major_locator(
        LogLocator(subs=(1, 2, 5) if last / first <= _FINELY_MARKED and not sheet().narrow else (1,))
    )
    axes.xaxis.set_minor_locator(NullLocator())
    axes.yaxis.set_major_locator(MaxNLocator(integer=True, steps=[1, 2, 5, 10]))
    axes.grid(axis="y")
    key = {
        "All clusters": Line2D([], [], color=BLUE),
        "Blocs of two or more": Line2D([], [], color=RED, dashes=(3, 1.2)),
        "Plateau: one partition stays best": Patch(facecolor=_PLATEAU),
        "γ in the config": Line2D([], [], color=INK, linestyle=":"),
    }
    add_key(figure, key, ncols=4)
    return figure
