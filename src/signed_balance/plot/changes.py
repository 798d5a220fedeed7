"""How balance changes: the three parts of each year's change, and what became of the ties."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

import pandas as pd
from matplotlib.figure import Figure
from matplotlib.patches import Patch
from matplotlib.ticker import MaxNLocator, PercentFormatter

from signed_balance.plot.sheet import sheet
from signed_balance.plot.style import INK, MUTED, ORANGE, PALETTE, RED, SKY, add_key, new_figure, styled
from signed_balance.plot.years import year_axis, year_step

# Each part's words, its colour, and its grey.
_PARTS = {
    "added": ("Added by changes of ties", RED, "#8c8c8c"),
    "removed": ("Removed by changes of ties", SKY, "#cfcfcf"),
    "realigned": ("Relieved by realigning the blocs", PALETTE[7], INK),
}
_FATES = {"Flipped its sign": "#7a2e00", "Ended": ORANGE, "Kept its sign": "#e3e3e3"}  # in this order also in grey
_ROW = 0.2  # inches


class Fate(NamedTuple):
    """The numbers of ties of one kind that flipped, ended or were kept."""

    label: str
    flipped: int
    ended: int
    kept: int


@styled()
def plot_changes(frame: pd.DataFrame, title: str, subtitle: str, note: str) -> Figure:
    """Plot the three parts of each year's change in imbalance, as stacked bars.

    `frame` is changes.csv. What raises the imbalance stands above the line, and what lowers it hangs below.
    """
    figure = new_figure(3.2 if len(frame) else 0.6, title, subtitle, note)
    if frame.empty:
        figure.text(0.5, 0.5, "There is only one year, and so no change.", ha="center")
        return figure
    axes, years, key = figure.subplots(), frame["year"], dict[str, Any]()
    spans = {"added": (0, frame["added"]), "removed": (0, -frame["removed"])}
    spans["realigned"] = -frame["removed"], -frame["realigned"]
    for part, (words, *inks) in _PARTS.items():
        (base, height), ink = spans[part], inks[not sheet().colour]
        shown = height != 0
        axes.bar(
            years[shown], height[shown], 0.85 * year_step(years), (0 * height + base)[shown], color=ink, linewidth=0
        )
        key[f"{words}: {frame[part].sum():,.4g} in all"] = Patch(color=ink)
    if len(unproved := years[~frame["proved"].astype(bool)]):
        (key["Not proved"],) = axes.plot(unproved, 0 * unproved, "x", color=INK, markersize=4, markeredgewidth=0.7)
    axes.axhline(0, color=INK, linewidth=0.5)
    axes.yaxis.set_major_locator(MaxNLocator(8, steps=[1, 2, 5, 10]))
    axes.use_sticky_edges = False
    axes.set(xlabel="Year", ylabel="Change of the imbalance")
    year_axis(axes, years)
    add_key(figure, key, ncols=2)
    return figure


@styled()
def plot_fates(groups: Mapping[str, Sequence[Fate]], title: str, subtitle: str, note: str) -> Figure:
    """Plot the shares of ties that flipped, ended or kept their sign.

    Each group has a heading, and under it the bars that can fairly be compared.
    """
    figure = new_figure(_ROW * sum(len(rows) + 1.4 for rows in groups.values()) + 1, title, subtitle, note)
    if not groups:
        figure.text(0.5, 0.5, "No tie has a next year.", ha="center")
        return figure
    axes, y, ticks = figure.subplots(), 0.0, {}
    text: dict[str, Any] = {"transform": axes.get_yaxis_transform(), "va": "center", "size": sheet().type_size(7.5)}
    for heading, rows in groups.items():
        axes.text(0, y, heading, weight="bold", in_layout=False, **text)
        for label, *counts in rows:
            y, left, ties = y + 1, 0.0, sum(counts)
            ticks[y] = f"{label} ({ties:,})"
            for count, colour in zip(counts, _FATES.values(), strict=True):
                axes.barh(y, count / ties, 0.75, left, color=colour, linewidth=0)
                left += count / ties
            axes.text(1.03, y, f"{1 - counts[-1] / ties:.1%}", **text)
        y += 1.4
    axes.text(1.03, 0, "Not kept", color=MUTED, **text)
    axes.set(xlim=(0, 1), ylim=(y - 0.8, -0.6), xlabel="Share of the ties, in the next year")
    axes.set_yticks(list(ticks), list(ticks.values()), size=text["size"])
    axes.set_xticks([0, 0.5, 1] if sheet().narrow else [0, 0.25, 0.5, 0.75, 1])
    axes.xaxis.set_major_formatter(PercentFormatter(1))
    axes.tick_params(axis="y", length=0)
    axes.spines["left"].set_visible(False)
    add_key(figure, {words: Patch(color=colour) for words, colour in _FATES.items()}, ncols=3)
    return figure
