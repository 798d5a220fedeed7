"""Blocs through time, a row for each state."""

from collections import Counter, defaultdict
from collections.abc import Hashable, Mapping
from itertools import groupby
from typing import Any

from matplotlib.collections import PolyCollection
from matplotlib.figure import Figure
from matplotlib.patches import Patch
from matplotlib.ticker import MaxNLocator

from signed_balance.plot.style import INK, NO_TIES, add_key, fill, lasting_fills, new_figure, styled

_LEGEND = 9


@styled()
def plot_blocs(
    years: Mapping[int, Mapping[Hashable, int]],
    regions: Mapping[str, Mapping[Any, str]],
    bloc_names: Mapping[int, str],
    title: str,
    subtitle: str,
    note: str,
) -> Figure:
    """`years` maps year → state → bloc, and `regions` region → state → name."""
    fills = lasting_fills(years.values())
    sizes = {year: Counter(membership.values()) for year, membership in years.items()}
    rows = [row for name, states in regions.items() for row in [(None, name), *states.items()]]
    per_column = max((len(rows) + 1) // 2 if len(rows) > 70 else len(rows), 1)
    columns = [rows[at : at + per_column] for at in range(0, len(rows), per_column)] or [[]]
    figure = new_figure(1.9 + per_column * (0.078 if len(columns) > 1 else 0.11), title, subtitle, note)
    for axes, column in zip(figure.subplots(1, len(columns), squeeze=False)[0], columns, strict=True):
        boxes = defaultdict(list)
        for y, (state, _) in enumerate(column):
            cells = {t: fills[m[state]] if sizes[t][m[state]] > 1 else -1 for t, m in years.items() if state in m}
            for index, run in groupby(years, cells.get):
                span = list(run)
                left, right = span[0] - 0.5, span[-1] + 0.5
                if index is not None:
                    boxes[index].append([(left, y - 0.43), (right, y - 0.43), (right, y + 0.43), (left, y + 0.43)])
        for index, corners in sorted(boxes.items()):
            look = fill(index) if index >= 0 else {"facecolor": NO_TIES}
            axes.add_collection(PolyCollection(corners, linewidth=0, edgecolor=INK, **look))
        for y, (state, name) in enumerate(column):
            size, weight = 5 if len(columns) > 1 else 6.5, "bold" if state is None else "normal"
            axes.text(
                -0.01, y, name, size=size, weight=weight, ha="right", va="center", transform=axes.get_yaxis_transform()
            )
        axes.set(xlim=(min(years) - 0.5, max(years) + 0.5), ylim=(per_column, -1), yticks=[])
        axes.xaxis.set_major_locator(MaxNLocator(5, integer=True, steps=[1, 2, 5, 10]))
        axes.tick_params(labelsize=6.5, top=True, labeltop=True)
        axes.spines["left"].set_visible(False)
        axes.grid(axis="x")
    key = {bloc_names[bloc]: Patch(linewidth=0, **fill(fills[bloc])) for bloc in list(fills)[:_LEGEND]}
    key["In no bloc (blank: no ties)"] = Patch(facecolor=NO_TIES)
    add_key(figure, key, ncols=2, fontsize=6.5, labelspacing=0.3)
    return figure
