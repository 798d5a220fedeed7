"""What the charts over time share. A year that is missing is left blank, never drawn as a value."""

from collections import Counter, defaultdict
from collections.abc import Hashable, Iterable, Mapping
from itertools import pairwise
from typing import Any, Literal

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.ticker import MaxNLocator

from signed_balance.plot.sheet import sheet
from signed_balance.plot.style import BLUE, RED

BALANCES = {"strong": ("Strong balance (two clusters)", BLUE), "weak": ("Weak balance (any number)", RED)}
NO_BLOC = -1  # for a state that is alone in its cluster


def year_step(years: Iterable[int]) -> int:
    """The shortest time between two years: 2 for a legislature that sits for two."""
    return min((b - a for a, b in pairwise(sorted(set(years)))), default=1)


def spells_of(years: Mapping[int, Mapping[Hashable, int]]) -> dict[Hashable, list[list[int]]]:
    """Return each state's spells, [first year, last year, bloc], in one bloc and with no year missing."""
    spells: dict[Hashable, list[list[int]]] = defaultdict(list)
    step = year_step(years)
    for year, membership in years.items():
        size = Counter(membership.values())
        for state, cluster in membership.items():
            bloc, own = cluster if size[cluster] > 1 else NO_BLOC, spells[state]
            if own and own[-1][2] == bloc and own[-1][1] == year - step:
                own[-1][1] = year
            else:
                own.append([year, year, bloc])
    return spells


def with_gaps(frame: pd.DataFrame) -> pd.DataFrame:
    """Insert an empty row into each gap in the years, so that a line breaks there."""
    year = frame["year"]
    before_gap = year[year.diff().shift(-1) > year_step(year)]
    if before_gap.empty:
        return frame
    return frame.set_index("year").reindex(sorted([*year, *(before_gap + 0.5)])).reset_index()


def draw_line(axes: Axes, frame: pd.DataFrame, column: str, **look: Any) -> None:
    """Draw a line that breaks at gaps, with a dot for a year that has no neighbour."""
    rows = with_gaps(frame)
    values = rows[column]
    axes.plot(rows["year"], values, **look)
    alone = values.notna() & values.shift().isna() & values.shift(-1).isna()
    axes.plot(rows["year"][alone], values[alone], ".", color=look["color"], markersize=4)


def year_axis(axes: Axes, years: pd.Series) -> None:
    axes.set_xlim(years.min() - year_step(years), years.max() + year_step(years))
    year_ticks(axes, 5 if sheet().narrow else 10, fewest=2)
    axes.grid(axis="y")


def year_ticks(axes: Axes, intervals: int | Literal["auto"], fewest: int = 1) -> None:
    """Mark the x axis with at least the `fewest` round years, and with at most this many `intervals` between them."""
    axes.xaxis.set_major_locator(MaxNLocator(intervals, integer=True, steps=[1, 2, 5, 10], min_n_ticks=fewest))
    axes.ticklabel_format(axis="x", useOffset=False)


def root_scale(axes: Axes, top: float) -> None:
    """Give the y axis a square-root scale, which keeps 0 and leaves room for ordinary years under a war's peak."""
    top = 1.15 * top or 0.1
    axes.set_yscale("function", functions=(lambda y: np.sign(y) * np.sqrt(np.abs(y)), lambda y: y * np.abs(y)))
    ticks, highest = [0.0], int(np.log10(top))
    for tick in (step * 10.0**power for power in range(highest - 3, highest + 1) for step in (1, 2, 5)):
        if tick <= top and np.sqrt(tick) - np.sqrt(ticks[-1]) > 0.1 * np.sqrt(top):
            ticks.append(tick)
    axes.set_yticks(ticks, [f"{tick:g}" for tick in ticks])
    axes.set_ylim(-top / 2000, top)
    axes.set_ylabel("Imbalance (square-root scale)")
