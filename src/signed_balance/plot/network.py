"""A network with its clusters."""

import math
from collections.abc import Hashable, Mapping
from dataclasses import replace
from typing import Any, Literal

import numpy as np
import shapely
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import Patch, Polygon

from signed_balance.errors import InputError, check_whole
from signed_balance.graph import Floats
from signed_balance.plot.nodes import check_partition, node_names, summary
from signed_balance.plot.plane_layout import lay_out
from signed_balance.plot.ring import MOST_ON_LENS, Lens, Ring
from signed_balance.plot.sheet import TooNarrow, sheet
from signed_balance.plot.style import (
    INK,
    MUTED,
    SHADE,
    add_fitted_legend,
    axes_at,
    freeze_layout_above_note,
    new_figure,
    styled,
    text_width,
)
from signed_balance.plot.ties import draw_ties
from signed_balance.result import Partition

MAX_NAMED = 200
MAX_EDGES = 200_000
_PLANE_NODES, _PLANE_CLUSTERS = 2000, 300  # the layout is dense in both; past these the ring serves
_GATHERED = 0.65  # of the way to its band; in a tighter one a tie could not be followed to its ends
_MOST_HIDDEN = 0.25  # of the edges between clusters. A few can be followed under names, but not a skein.
_KEY, _NARROW_KEY = 0.36, 0.62  # inches


@styled()
def plot_network(
    partition: Partition,
    *,
    names: Mapping[Hashable, str] | None = None,
    title: str = "",
    subtitle: str | None = None,
    note: str = "",
    layout: Literal["plane", "ring", "auto"] = "plane",
    seed: int = 0,
) -> Figure:
    """Draw the network with each cluster encircled.

    Positive edges are solid, negative ones dashed and frustrated ones black, and width shows weight. Up to 200 nodes
    are named. A pair of arcs is drawn as one edge.

    Parameters
    ----------
    partition : Partition
        The clusters to draw, with their graph.
    names : mapping, optional
        The text to show for each node, in place of its own name.
    title : str, default ""
        The title of the figure.
    subtitle : str, optional
        The line under the title. By default it gives the number of clusters, the score, and whether that is proved.
    note : str, default ""
        A note at the foot of the figure.
    layout : {"plane", "ring", "auto"}, default "plane"
        In the plane, hostile clusters lie apart, and lone nodes with the same enemies side by side. On the ring, no
        edge runs through a node. "auto" leaves the plane where many edges would run under names. Past 2,000 nodes or
        300 clusters the ring is always used.
    seed : int, default 0
        The seed of the layout in the plane. Another may give another arrangement.

    Returns
    -------
    matplotlib.figure.Figure
        The figure. Save it with its `savefig`.

    Raises
    ------
    InputError
        If the graph has more than 200,000 edges. Use `plot_matrix` then.

    Examples
    --------
    >>> import signed_balance as sb
    >>> figure = plot_network(sb.optimum([("a", "b", 2), ("b", "c", -1)]), title="Two blocs")
    >>> [text.get_text() for text in figure.texts[:2]]
    ['Two blocs', '2 clusters; imbalance 0, proved optimal']
    """
    check_partition(partition)
    check_whole("seed", seed, 0)
    if layout not in ("plane", "ring", "auto"):
        raise InputError(f"layout must be 'plane', 'ring' or 'auto', not {layout!r}")
    subtitle = summary(partition) if subtitle is None else subtitle
    graph = replace(partition.graph, directed=None)  # a pair of arcs is drawn as one edge
    partition = replace(partition, graph=graph)
    if graph.m > MAX_EDGES:
        raise InputError(f"a drawing takes at most {MAX_EDGES:,} edges; plot the matrix instead")
    texts = node_names(partition, names) if graph.n <= MAX_NAMED else []
    ring = layout == "ring" or graph.n > _PLANE_NODES or len(partition.clusters) > _PLANE_CLUSTERS
    drawing: Any = None if ring else _InPlane(partition, texts, seed)
    if drawing is None or (layout == "auto" and texts and drawing.hidden_share() > _MOST_HIDDEN):
        drawing = (
            Lens(partition, texts) if layout == "auto" and 0 < len(texts) <= MOST_ON_LENS else Ring(partition, texts)
        )

    width, height = drawing.width / 72, drawing.height / 72
    if width < sheet().width + 0.001:
        width = sheet().width
    elif sheet().narrow:
        raise TooNarrow(f"its {graph.n} names do not fit")
    for_key = _NARROW_KEY if sheet().narrow else _KEY
    figure = new_figure(height + for_key + 0.08, title, subtitle, note, width)
    above_note = freeze_layout_above_note(figure)
    axes = axes_at(figure, 0, above_note + for_key, width, height)
    axes.set(xlim=(0, drawing.width), ylim=(0, drawing.height))
    look: dict[str, Any] = {"facecolor": SHADE, "edgecolor": MUTED, "linewidth": 0.7}
    for outline in drawing.outlines():
        axes.add_patch(Polygon(np.array(outline.exterior.coords), zorder=1, clip_on=False, **look))
    key = draw_ties(axes, partition, _curves(drawing.controls()))
    drawing.draw_nodes(axes)
    key["cluster"] = Patch(**look)
    place = (0.5, above_note / figure.get_figheight())
    add_fitted_legend(figure, key, ncols=4, columnspacing=1.2, bbox_to_anchor=place, borderpad=0, labelspacing=0.3)
    return figure


def _curves(controls: Floats) -> Floats:
    """Sample points along each edge's Bézier curve."""
    degree, t = controls.shape[1] - 1, np.linspace(0, 1, 20 if len(controls) < 5000 else 8)
    basis = np.array([math.comb(degree, i) * t**i * (1 - t) ** (degree - i) for i in range(degree + 1)])
    return basis.T @ controls


class _InPlane:
    """The layout in the plane, which draws each node as its framed name, or as a dot if there are no names."""

    _BOW = 0.07  # of an edge's length, so that edges along one row of names stay apart
    _BUNDLED = (60, 1000)  # hostile ties; fewer are clear as they are, and more are a shade
    _REACH = 42.0  # points between the ends of ties that share a band

    def __init__(self, partition: Partition, texts: list[str], seed: int) -> None:
        self.partition, self.texts, n = partition, texts, partition.graph.n
        self.size = 7 if sheet().narrow else 8 if n <= 30 else 7 if n <= 100 else 6
        self.frames = np.full((n, 2), np.clip(80 / np.sqrt(n + 1), 1.8, 4))
        if texts:
            self.frames = np.array([(text_width(text, self.size) + 0.7 * self.size, 1.5 * self.size) for text in texts])
        # With few nodes there is room to show the edges between neighbouring names.
        self.gap = float(np.clip(100 / np.sqrt(n + 1) - 4, 3, 24))
        if sheet().narrow:
            self.gap /= 2
        boxes = self.frames + np.array([self.gap, 0.8 * self.gap if texts else self.gap])
        self.points, width, height = lay_out(partition.graph, partition.labels, boxes, 8, sheet().width * 72 - 8, seed)
        self.points, self.width, self.height = self.points + 4, width + 8, height + 8
        self.boxes = shapely.box(*(self.points - self.frames / 2).T, *(self.points + self.frames / 2).T)

    def hidden_share(self) -> float:
        """Compute the share of the edges between clusters that run under the names of two or more others in blocs."""
        graph, labels = self.partition.graph, self.partition.labels
        between = np.flatnonzero(labels[graph.u] != labels[graph.v])
        if not len(between):
            return 0.0
        line, node = shapely.STRtree(self.boxes).query(
            shapely.linestrings(_curves(self.controls()[between])), "intersects"
        )
        hides = (
            (node != graph.u[between[line]])
            & (node != graph.v[between[line]])
            & (np.bincount(labels)[labels[node]] > 1)
        )
        return float((np.bincount(line, hides, len(between)) >= 2).mean())

    def outlines(self) -> list[shapely.Polygon]:
        blocs = [
            self.boxes[self.partition.labels == c] for c, members in self.partition.clusters.items() if len(members) > 1
        ]
        return [shapely.multipolygons(own).convex_hull.buffer(4 + self.gap / 4) for own in blocs]

    def controls(self) -> Floats:
        """Compute the Bézier control points of each edge.

        Negative edges that run between the same two places are bundled. All others bow a little.
        """
        graph, labels = self.partition.graph, self.partition.labels
        ends = np.stack([self.points[graph.u], self.points[graph.v]], axis=1)
        line, bow = ends.copy(), np.full(graph.m, self._BOW)
        hostile = (graph.w < 0) & (labels[graph.u] != labels[graph.v])
        if self._BUNDLED[0] <= hostile.sum() <= self._BUNDLED[1]:
            line[hostile], bow[hostile] = _gathered(ends[hostile], self._REACH), 0
        along, t = line[:, 1:] - line[:, :1], np.linspace(0.15, 0.85, 6)[:, None]
        inner = line[:, :1] + t * along + bow[:, None, None] * 4 * t * (1 - t) * along[..., ::-1] * [1, -1]
        return np.concatenate([ends[:, :1], inner, ends[:, 1:]], axis=1)

    def draw_nodes(self, axes: Axes) -> None:
        if not self.texts:
            axes.scatter(
                self.points[:, 0], self.points[:, 1], s=self.frames[:, 0] ** 2, color=INK, linewidths=0, zorder=3
            )
        frame = {
            "boxstyle": "round,pad=0.2,rounding_size=0.45",
            "facecolor": "white",
            "edgecolor": "#9a9a9a",
            "linewidth": 0.4,
        }
        for text, (x, y) in zip(self.texts, self.points, strict=False):
            axes.text(x, y, text, size=self.size, ha="center", va="center", bbox=frame, zorder=3)


def _gathered(ends: Floats, reach: float) -> Floats:
    """Bundle edges by moving each towards the mean of those near it, whichever way they point."""
    lines = ends.reshape(-1, 4)
    for _ in range(6):
        both_ways = np.vstack([lines, lines[:, [2, 3, 0, 1]]])
        nearness = np.exp(-(((lines[:, None] - both_ways) / reach) ** 2).sum(axis=2) / 2)
        lines = nearness @ both_ways / nearness.sum(axis=1, keepdims=True)
    # A short line is not drawn far out of its way.
    length = np.linalg.norm(ends[:, 1] - ends[:, 0], axis=1)[:, None, None]
    return (ends + (lines.reshape(-1, 2, 2) - ends) * _GATHERED * np.clip(length / (2 * reach) - 1, 0, 1)).round(6)
