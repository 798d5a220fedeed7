"""Blocs through time, a row for each state."""

from collections import defaultdict
from collections.abc import Hashable, Mapping, Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import Patch, PathPatch
from matplotlib.path import Path

from signed_balance.plot.fills import fill
from signed_balance.plot.row_names import RowNames
from signed_balance.plot.sheet import TooNarrow, sheet
from signed_balance.plot.style import INK, NO_TIES, add_key, new_figure, shortened, styled
from signed_balance.plot.years import NO_BLOC, spells_of, year_step, year_ticks

LONGEST_NAME = 33  # letters, beside a row
KEYED = 9  # blocs in the key
_ONE_COLUMN, _MAX_NAMED = 70, 230  # rows; two columns of more would not fit on a page


@styled()
def plot_blocs(
    years: Mapping[int, Mapping[Hashable, int]],
    regions: Mapping[str, Mapping[Any, str]],
    bloc_names: Mapping[int, str],
    fills: Mapping[int, int],
    title: str,
    subtitle: str,
    note: str,
) -> Figure:
    """Plot each state's bloc through the years, with a row for each state.

    `years` maps year → state → bloc, and `regions` region → state → name. `bloc_names` are for the key.
    """
    rows = [row for name, states in regions.items() for row in [(None, name), *states.items()] if row != (None, "")]
    named, step = len(rows) <= _MAX_NAMED, year_step(years)
    if sheet().narrow and named and len(rows) > _ONE_COLUMN:
        raise TooNarrow(f"it has {len(rows)} rows to name")
    per_column = max((len(rows) + 1) // 2 if named and len(rows) > _ONE_COLUMN else len(rows), 1)
    columns = [rows[at : at + per_column] for at in range(0, len(rows), per_column)] or [[]]
    height = per_column * (0.074 if len(columns) > 1 else 0.115) if named else 5.5
    figure, half = new_figure(0.9 + height, title, subtitle, note), 0.43 if named else 0.5
    spells = spells_of(years)
    for axes, column in zip(figure.subplots(1, len(columns), squeeze=False)[0], columns, strict=True):
        boxes = defaultdict(list)
        for y, (state, _) in enumerate(column):
            for first, last, bloc in spells.get(state, ()):
                left, right, top, bottom = first - step / 2, last + step / 2, y - half, y + half
                boxes[fills.get(bloc, NO_BLOC)].append([(left, top), (right, top), (right, bottom), (left, bottom)])
        for index, corners in sorted(boxes.items()):
            look = {"facecolor": NO_TIES} if index == NO_BLOC else fill(index)
            path = Path.make_compound_path_from_polys(np.array(corners))
            axes.add_artist(PathPatch(path, linewidth=0, edgecolor=INK, snap=True, **look))
        if named:
            _name_rows(axes, column, 5 if len(columns) > 1 else sheet().type_size(6.5))
        else:
            axes.set_ylabel(f"{len(rows):,} rows, too many to name")
        axes.set(xlim=(min(years) - step / 2, max(years) + step / 2), ylim=(per_column, -1), yticks=[])
        year_ticks(axes, 4 if sheet().narrow else 5)
        axes.tick_params(labelsize=sheet().type_size(6.5), top=True, labeltop=True)
        axes.spines["left"].set_visible(False)
        axes.grid(axis="x")
    key = {name: Patch(linewidth=0, edgecolor=INK, **fill(fills[bloc])) for bloc, name in bloc_names.items()}
    key["In no bloc (blank: no ties, or no data)"] = Patch(facecolor=NO_TIES)
    add_key(figure, key, ncols=2, fontsize=6.5, handleheight=1.1, labelspacing=0.3)
    return figure


def _name_rows(axes: Axes, rows: Sequence[tuple[Hashable, str]], size: float) -> None:
    """Write the rows' names to the right of the axes, with regions in bold.

    They go on the right since more states have lasted to the end than were there at the start.
    """
    for bold in (False, True):
        names = {y: shortened(name, LONGEST_NAME) for y, (state, name) in enumerate(rows) if (state is None) == bold}
        axes.add_artist(RowNames(axes, names, size, bold))
