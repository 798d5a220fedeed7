"""What the variants of a scenario agree on, through time."""

from itertools import pairwise

import numpy as np
import pandas as pd
from matplotlib.colors import BoundaryNorm, LinearSegmentedColormap
from matplotlib.figure import Figure
from matplotlib.patches import Patch

from signed_balance.plot.sheet import TooNarrow, sheet
from signed_balance.plot.style import BLUE, INK, add_key, key_of, new_figure, paler, styled, text_width
from signed_balance.plot.timeline import share_scale
from signed_balance.plot.years import draw_line, with_gaps, year_axis, year_step, year_ticks

_FOR_NAMES = 0.45  # of a narrow figure's width
_ROW = 0.135  # inches for a pair
_STEPS = np.linspace(0, 1, 6)  # of the share. A few steps can be read off the key, and a smooth scale cannot.


@styled()
def plot_bands(frame: pd.DataFrame, title: str, subtitle: str, note: str) -> Figure:
    """Plot the range and the median of the variants' frustrated share through the years.

    Each γ has its own panel, since a higher one frustrates more ties whatever their weights are.

    `frame` has the columns gamma, year and frustrated_share, with a row for each variant and year.
    """
    gammas = frame.groupby("gamma")
    figure = new_figure(0.8 + 1.35 * len(gammas), title, subtitle, note)
    panels = figure.subplots(len(gammas), sharex=True, squeeze=False)[:, 0]
    for axes, (gamma, rows) in zip(panels, gammas, strict=True):
        years = rows.groupby("year")["frustrated_share"].agg(["min", "median", "max"]).reset_index()
        band = with_gaps(years)
        label = "From the lowest variant to the highest"
        axes.fill_between(band["year"], band["min"], band["max"], color=paler(BLUE, 0.6), linewidth=0.5, label=label)
        draw_line(axes, years, "median", color=INK, linewidth=0.8, label="The median variant")
        share_scale(axes, 1.05 * years["max"].max())
        axes.set(title=f"γ = {gamma:g}", ylabel="Frustrated share")
        year_axis(axes, frame["year"])
    axes.set_xlabel("Year")
    figure.align_ylabels()
    add_key(figure, key_of(axes), ncols=2)
    return figure


@styled()
def plot_shares(shares: pd.DataFrame, title: str, subtitle: str, note: str) -> Figure:
    """Plot a heat map of the share of the variants in which each pair is in one bloc.

    `shares` has a row for each pair, under its name, and a column for each year. An empty cell is left blank.
    """
    figure = new_figure(1.15 + _ROW * max(len(shares), 3), title, subtitle, note)
    if shares.empty:
        figure.text(0.5, 0.5, "No year has two of them with ties.", ha="center")
        return figure
    if sheet().narrow and max(text_width(name, 7) for name in shares.index) > _FOR_NAMES * 72 * sheet().width:
        raise TooNarrow("the names of its pairs would leave too little room for the years")
    axes, step = figure.subplots(), year_step(shares.columns)
    colours = LinearSegmentedColormap.from_list("share", [paler(BLUE, 0.85), BLUE, "#06263d"])
    norm = BoundaryNorm(_STEPS, colours.N, clip=True)
    for y, (_, row) in enumerate(shares.iterrows()):
        known = row.dropna()
        spans = [(year - step / 2, step) for year in known.index]
        axes.broken_barh(spans, (y - 0.42, 0.84), color=colours(norm(known.to_numpy())), linewidth=0.15)
    axes.set_yticks(range(len(shares)), shares.index, size=7)
    axes.set(xlim=(shares.columns.min() - step / 2, shares.columns.max() + step / 2), ylim=(len(shares) - 0.3, -0.7))
    year_ticks(axes, "auto")
    axes.tick_params(axis="x", top=True, labeltop=True)
    axes.tick_params(axis="y", length=0)
    axes.spines["left"].set_visible(False)
    axes.grid(axis="x")
    key = {f"{low:.1f} to {high:.1f}": Patch(color=colours(norm((low + high) / 2))) for low, high in pairwise(_STEPS)}
    add_key(figure, key, ncols=len(key), title="Share of the variants")
    return figure
