"""How nodes pass between the blocs of several partitions: an alluvial diagram. Lengths are in inches."""

from collections import Counter, defaultdict
from collections.abc import Hashable, Mapping, Sequence
from statistics import fmean
from typing import Any, NamedTuple

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import PathPatch, Rectangle
from matplotlib.path import Path

from signed_balance.plot.fills import COLOURS
from signed_balance.plot.sheet import sheet
from signed_balance.plot.style import (
    INK,
    MUTED,
    axes_at,
    freeze_layout_above_note,
    new_figure,
    paler,
    styled,
    text_height,
    wrapped,
)

_EDGE, _GAP, _PAD = 0.06, 0.07, 0.03  # at the sheet's sides, between two blocs, and around a name
_FOR_BLOCS = 0.7  # of the width; the rest is for the bands between them
_WIDEST_BLOC, _NARROWEST_BLOC = 1.9, 0.75  # a figure with too many partitions for the latter grows wider
_ALL_NODES, _ONE_NODE = 2.8, 0.16  # the height of the largest partition's bars together, and the most for one node
_MOST_BLOCS, _MOST_BLOCS_NARROW = 24, 9  # whose names fit one above the other; smaller blocs share a bar
_ALONE, _SMALLER = -1, -2  # in place of a bloc's number


class Stage(NamedTuple):
    """One partition. A cluster that has no name is no bloc, and `fills` has the blocs' places among the colours."""

    heading: str
    membership: Mapping[Hashable, int]
    names: Mapping[int, str]
    fills: Mapping[int, int]
    remark: str = ""  # under the heading


class _Bar(NamedTuple):
    name: str
    colour: str
    top: float
    height: float
    holds_name: bool  # or else its name stands above it


class Flow:
    """The layout of some stages. A bar's height, and a band's, is in proportion to its number of nodes."""

    def __init__(self, stages: Sequence[Stage]) -> None:
        self.stages, self.size = stages, sheet().type_size(6.5 if len(stages) > 3 else 7.5)
        self.width = max(sheet().width, len(stages) * _NARROWEST_BLOC / _FOR_BLOCS)
        room = self.width - 2 * _EDGE
        self.wide = min(room * _FOR_BLOCS / (len(stages) - 1 + _FOR_BLOCS), _WIDEST_BLOC)
        self.lefts = [_EDGE + i * (room - self.wide) / max(len(stages) - 1, 1) for i in range(len(stages))]
        self.unit = min(_ALL_NODES / max(len(stage.membership) or 1 for stage in stages), _ONE_NODE)
        self.headings = [
            (wrapped(stage.heading, self.size, self.wide, bold=True), wrapped(stage.remark, self.size, self.wide))
            for stage in stages
        ]
        self.head = max(sum(text_height(part, self.size) for part in own) for own in self.headings) + _GAP
        self.places = [_pooled(stage) for stage in stages]
        self.bars: list[dict[int, _Bar]] = []
        for i, stage in enumerate(stages):
            self.bars.append(self._stacked(stage, self.places[i], self._order(i)))
        ends = [max((bar.top + bar.height for bar in own.values()), default=self.head) for own in self.bars]
        self.height = max(ends) + _GAP
        for own, end in zip(
            self.bars, ends, strict=True
        ):  # spread out a short column, so that its bands are less steep
            more = (max(ends) - end) / max(len(own), 1)
            own |= {bloc: bar._replace(top=bar.top + more * i) for i, (bloc, bar) in enumerate(own.items())}

    def _order(self, i: int) -> list[int]:
        """Sort a stage's blocs by where their members come from, so that few bands cross. The first goes by size."""
        origins, size = defaultdict(list), Counter(self.places[i].values())
        for node, bloc in self.places[i].items():
            if i and node in self.places[i - 1]:
                origins[bloc].append(self.bars[i - 1][self.places[i - 1][node]].top)
        middle = {bloc: round(fmean(own), 6) for bloc, own in origins.items()}
        return sorted(size, key=lambda bloc: (bloc == _ALONE, bloc < 0, middle.get(bloc, float("inf")), -size[bloc]))

    def _stacked(self, stage: Stage, place: Mapping[Hashable, int], order: Sequence[int]) -> dict[int, _Bar]:
        size, bars, y = Counter(place.values()), {}, self.head
        smaller = len({stage.membership[node] for node in place if place[node] == _SMALLER})
        names = {**stage.names, _ALONE: f"{size[_ALONE]:,} in no bloc", _SMALLER: f"{smaller:,} more blocs"}
        for bloc in order:
            name, height = wrapped(names[bloc], self.size, self.wide - 2 * _PAD), size[bloc] * self.unit
            holds_name = text_height(name, self.size) + _PAD <= height
            y += 0 if holds_name else text_height(name, self.size)
            colour = COLOURS[stage.fills.get(bloc, 0) % len(COLOURS)] if sheet().colour and bloc >= 0 else MUTED
            bars[bloc] = _Bar(name, paler(colour, 0.6) if bloc == _ALONE else colour, y, height, holds_name)
            y += height + _GAP
        return bars

    def draw(self, figure: Figure, bottom: float) -> Axes:
        """Draw it in new axes, whose units are inches from their top left corner."""
        axes = axes_at(figure, 0, bottom, self.width, self.height)
        axes.set(xlim=(0, self.width), ylim=(self.height, 0))
        text: dict[str, Any] = {"size": self.size, "linespacing": 1.15}
        for left, (heading, remark), bars in zip(self.lefts, self.headings, self.bars, strict=True):
            axes.text(left + self.wide / 2, 0, heading, weight="bold", ha="center", va="top", **text)
            axes.text(
                left + self.wide / 2,
                text_height(heading, self.size),
                remark,
                color=MUTED,
                ha="center",
                va="top",
                **text,
            )
            for bar in bars.values():
                look: dict[str, Any] = {
                    "facecolor": paler(bar.colour, 0.55 if sheet().colour else 0.7),
                    "edgecolor": INK,
                    "linewidth": 0.4,
                }
                axes.add_artist(Rectangle((left, bar.top), self.wide, bar.height, zorder=2, **look))
                y, side = (bar.top + bar.height / 2, "center") if bar.holds_name else (bar.top - 0.01, "bottom")
                axes.text(left + _PAD, y, bar.name, va=side, **text)
        for i in range(len(self.stages) - 1):
            self._draw_bands(axes, i)
        return axes

    def _draw_bands(self, axes: Axes, i: int) -> None:
        (before, after), (old, new) = self.places[i : i + 2], self.bars[i : i + 2]
        counts = Counter((before[node], after[node]) for node in before if node in after)
        leaves, arrives = ({bloc: bar.top for bloc, bar in own.items()} for own in (old, new))
        x0, x1 = self.lefts[i] + self.wide, self.lefts[i + 1]
        mid, curve = (x0 + x1) / 2, [Path.CURVE4] * 3
        for a, b in sorted(counts, key=lambda pair: (old[pair[0]].top, new[pair[1]].top)):
            y0, y1, thick = leaves[a], arrives[b], counts[a, b] * self.unit
            leaves[a], arrives[b] = y0 + thick, y1 + thick
            upper = [(x0, y0), (mid, y0), (mid, y1), (x1, y1)]
            outline = [*upper, *((x, y + thick) for x, y in reversed(upper)), upper[0]]
            path = Path(outline, [Path.MOVETO, *curve, Path.LINETO, *curve, Path.CLOSEPOLY])
            colour = (old[a] if a >= 0 else new[b]).colour
            # Thin bands lie over thick ones, and each has an outline by which it can be followed in grey.
            look: dict[str, Any] = {
                "facecolor": paler(colour, 0.75 if sheet().colour else 0.85),
                "edgecolor": colour,
                "linewidth": 0.3,
            }
            axes.add_artist(PathPatch(path, zorder=1 + 1 / (1 + counts[a, b]), **look))


@styled()
def plot_stages(stages: Sequence[Stage], title: str, subtitle: str, note: str) -> Figure:
    """Plot an alluvial diagram of the partitions."""
    flow = Flow(stages)
    figure = new_figure(flow.height + _GAP, title, subtitle, note, flow.width)
    flow.draw(figure, freeze_layout_above_note(figure))
    return figure


def _pooled(stage: Stage) -> dict[Hashable, int]:
    """Map each node to its bar, which is its bloc's unless that is too small to name."""
    size, most = Counter(stage.membership.values()), _MOST_BLOCS_NARROW if sheet().narrow else _MOST_BLOCS
    ranked = sorted(stage.names, key=lambda bloc: -size[bloc])
    bar = {bloc: bloc if len(ranked) <= most or i < most - 1 else _SMALLER for i, bloc in enumerate(ranked)}
    return {node: bar.get(cluster, _ALONE) for node, cluster in stage.membership.items()}
