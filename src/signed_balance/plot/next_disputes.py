"""The chart of how often the partners and the opponents in next year's disputes shared a bloc."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.ticker import PercentFormatter

from signed_balance.plot.sheet import sheet
from signed_balance.plot.style import BLUE, INK, MUTED, RED, add_key, new_figure, styled

_ROW = 0.2  # inches
_MARKS: dict[str, dict[str, Any]] = {
    "Pairs that took the same side": {"marker": "o", "color": BLUE},
    "Pairs that took opposite sides": {"marker": "D", "color": RED, "markerfacecolor": "white", "markersize": 4.5},
}


class NextDisputes(NamedTuple):
    """One partition's shares of same-side pairs (`fellows`) and of opposed pairs that were in one bloc.

    One partition of each scenario is marked as `first`, and is drawn in bold.
    """

    label: str
    fellows: float
    opponents: float
    first: bool


@styled()
def plot_next_disputes(groups: Mapping[str, Sequence[NextDisputes]], title: str, subtitle: str, note: str) -> Figure:
    """Plot how well each partition's blocs predict the sides in next year's disputes.

    Each group has a heading, and under it a row for each partition. The score is the length of a row's line.
    """
    lines = sum(len(rows) + 1.4 for rows in groups.values())
    figure = new_figure(_ROW * lines + 1, title, subtitle, note)
    if not groups:
        figure.text(0.5, 0.5, "No dispute of three or more states follows these years.", ha="center", wrap=True)
        return figure
    axes, y, ticks, size = figure.subplots(), 0.0, {}, sheet().type_size(7.5)
    beside = axes.get_yaxis_transform()
    for heading, rows in groups.items():
        ground = {"facecolor": "white", "edgecolor": "none", "pad": 1}
        axes.text(0, y, heading, transform=beside, va="center", weight="bold", size=size, bbox=ground, in_layout=False)
        for row in rows:
            y += 1
            ticks[y] = row.label
            axes.plot([row.opponents, row.fellows], [y, y], color=INK, linewidth=1.6 if row.first else 0.6)
            for share, mark in zip((row.fellows, row.opponents), _MARKS.values(), strict=True):
                axes.plot(share, y, linestyle="none", clip_on=False, **mark)
            score, weight = f"{row.fellows - row.opponents:.3f}", "bold" if row.first else "normal"
            axes.text(1.03, y, score.replace("-", "−"), transform=beside, va="center", size=size, weight=weight)
        y += 1.4
    axes.text(1.03, 0, "Score", transform=beside, va="center", size=size, color=MUTED)
    axes.set(xlim=(0, 1), ylim=(y - 0.8, -0.6), xlabel="Pairs that shared a bloc in the year before")
    axes.set_yticks(list(ticks), list(ticks.values()), size=size)
    axes.xaxis.set_major_formatter(PercentFormatter(1))
    axes.tick_params(axis="y", length=0, pad=6)
    axes.spines["left"].set_visible(False)
    axes.grid(axis="x")
    add_key(figure, {words: Line2D([], [], linestyle="none", **mark) for words, mark in _MARKS.items()}, ncols=2)
    return figure
