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


class Ring:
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
