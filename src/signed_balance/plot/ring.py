"""Nodes on a ring, where no name covers another and no edge runs through a node. Lengths are in points."""

import numpy as np
import shapely
from matplotlib.axes import Axes

from signed_balance.graph import Floats
from signed_balance.plot.nodes import node_order
from signed_balance.plot.sheet import sheet
from signed_balance.plot.style import INK, text_width
from signed_balance.result import Partition

_GAP = 0.7  # between clusters, in node places
MOST_ON_LENS = 110  # nodes, whose rows fit on a page


class Ring:
    """A circular layout, with the nodes of each cluster side by side."""

    def __init__(self, partition: Partition, texts: list[str]) -> None:
        self.graph, self.texts, self.order = partition.graph, texts, node_order(partition)
        n = self.graph.n
        self.cluster = np.unique(partition.labels[self.order], return_inverse=True)[1]
        places = max(n + _GAP * len(np.unique(self.cluster)), 2)
        self.angle = np.empty(n)
        self.angle[self.order] = np.pi / 2 - 2 * np.pi * (np.arange(n) + _GAP * self.cluster + 0.5) / places
        self.size = 8 if places <= 100 else sheet().type_size(6.5)
        half = 36 * sheet().width
        reach = np.full(n, 18.0)
        reach[: len(texts)] += [text_width(text, self.size) for text in texts]
        outward = np.maximum(np.abs(np.cos(self.angle)), np.abs(np.sin(self.angle)))  # a corner has room for more
        radius = float((half / outward - reach).min(initial=half - 16))
        self.radius = max(radius, 1.12 * self.size * places / (2 * np.pi) * bool(texts))
        self.width = self.height = 2 * float((outward * (self.radius + reach)).max(initial=half))
        self.pitch = 2 * np.pi * self.radius / places

    def _at(self, angle: Floats, radius: float) -> Floats:
        return self.width / 2 + radius * np.column_stack([np.cos(angle), np.sin(angle)])

    def outlines(self) -> list[shapely.Polygon]:
        shapes = []
        for c in np.unique(self.cluster):
            first, last = self.angle[self.order[self.cluster == c]][[0, -1]]
            arc = self._at(np.linspace(first, last, 2 + int(40 * (first - last))), self.radius)
            shapes.append(shapely.LineString(arc).buffer(float(np.clip(0.72 * self.pitch, 2, 8))))
        return shapes

    def controls(self) -> Floats:
        """Each edge's ends and control point. It bends towards the centre, the more the further apart its ends are."""
        a, b = (self._at(self.angle[end], self.radius) for end in (self.graph.u, self.graph.v))
        apart = np.linalg.norm(a - b, axis=1, keepdims=True) / (2 * self.radius)
        return np.stack([a, self.width / 2 + (a + b - self.width) / 2 * (1 - 0.75 * apart**0.6), b], axis=1)

    def draw_nodes(self, axes: Axes) -> None:
        x, y = self._at(self.angle, self.radius).T
        axes.scatter(x, y, s=min(0.6 * self.pitch, 5) ** 2, color=INK, linewidths=0, zorder=3)
        for text, theta, (x, y) in zip(self.texts, self.angle, self._at(self.angle, self.radius + 11), strict=False):
            right = np.cos(theta) >= 0
            turn, side = np.degrees(theta) + 180 * (not right), "left" if right else "right"
            axes.text(x, y, text, size=self.size, rotation=turn, rotation_mode="anchor", va="center", ha=side)


class Lens:
    """A ring that is cut open at its top and bottom, so that each node has a row of its own and a level name."""

    _PITCH, _ROOMY = 1.3, 330  # the least height of a row, in font sizes, and the height that few rows spread over
    _BULGE = 0.4  # how much nearer to the middle the first and last rows are, as a share of the widest row

    def __init__(self, partition: Partition, texts: list[str]) -> None:
        self.graph, self.texts, self.order = partition.graph, texts, node_order(partition)
        self.cluster = np.unique(partition.labels[self.order], return_inverse=True)[1]
        self.size = 7 if sheet().narrow or self.graph.n > 70 else 8
        along = np.arange(self.graph.n) + _GAP * self.cluster  # down the right side, and up the left
        right = along <= along[-1] / 2
        rows = np.where(right, along, along[-1] - along)
        self.pitch = max(self._PITCH * self.size, min(self._ROOMY / (rows.max() + 1), 3 * self.size))
        self.width, self.height = 72 * sheet().width, self.pitch * (rows.max() + 2)
        out = 1 - self._BULGE * (2 * rows / max(rows.max(), 1) - 1) ** 2
        names = np.array([text_width(texts[node], self.size) for node in self.order]) + 15
        # The sides need not be equally far from the middle, as their names differ in length.
        share = np.linspace(0.25, 0.75, 21)[:, None]
        reach = ((np.where(right, 1 - share, share) * self.width - names) / out).min(axis=1)
        self.middle, half = float(share[reach.argmax(), 0] * self.width), float(reach.max())
        self.side, self.points = np.empty(self.graph.n), np.empty((self.graph.n, 2))
        self.side[self.order] = np.where(right, 1, -1)
        across = self.middle + self.side[self.order] * out * max(half, 2 * self.size)
        self.points[self.order] = np.column_stack([across, self.height - self.pitch * (rows + 1)])

    def outlines(self) -> list[shapely.Polygon]:
        """A cluster that has rows on both sides is joined round the bottom."""
        members = (self.points[self.order[self.cluster == c]] for c in np.unique(self.cluster))
        return [shapely.LineString(own).buffer(min(0.45 * self.pitch, 5)) for own in members if len(own) > 1]

    def controls(self) -> Floats:
        """Each edge's ends and two control points. It leaves its ends level, and so runs through no other node."""
        (a, side_a), (b, side_b) = ((self.points[end], self.side[end]) for end in (self.graph.u, self.graph.v))
        depth = np.minimum(0.3 * np.linalg.norm(a - b, axis=1) + self.pitch, self.width / 4)
        inward = [end - np.column_stack([side * depth, 0 * depth]) for end, side in ((a, side_a), (b, side_b))]
        return np.stack([a, *inward, b], axis=1)

    def draw_nodes(self, axes: Axes) -> None:
        axes.scatter(self.points[:, 0], self.points[:, 1], s=3.5**2, color=INK, linewidths=0, zorder=3)
        for text, side, (x, y) in zip(self.texts, self.side, self.points, strict=True):
            axes.text(x + 10 * side, y, text, size=self.size, va="center_baseline", ha="left" if side > 0 else "right")
