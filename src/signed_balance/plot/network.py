"""A network with its clusters, drawn on a ring."""

from collections.abc import Hashable, Mapping
from typing import Any

import numpy as np
import shapely
from matplotlib.collections import LineCollection
from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties
from matplotlib.lines import Line2D
from matplotlib.patches import Patch, Polygon
from matplotlib.textpath import text_to_path

from signed_balance.errors import InputError
from signed_balance.graph import Floats, Ints, split
from signed_balance.plot.style import BLUE, INK, MUTED, RED, WIDTH, YELLOW, new_figure, styled
from signed_balance.result import Partition, frustrated_mask, printable

MAX_NAMED = 200
MAX_EDGES = 200_000
_GAP = 0.7  # between clusters, in node places
_SHADE = "#ececec"


def node_order(partition: Partition) -> Ints:
    """Nodes cluster by cluster, and within one, those with like ties side by side."""
    from scipy.cluster.hierarchy import leaves_list, linkage

    if not isinstance(partition, Partition):
        raise InputError("a plot needs a partition, such as the result of solve or evaluate")
    rank = np.zeros(partition.graph.n)
    for members, part in split(partition.graph, partition.labels):
        if 2 < part.n <= 600:
            ties = np.sign(part.adjacency().toarray()) + np.eye(part.n)
            rank[members[leaves_list(linkage(ties, "average", optimal_ordering=True))]] = np.arange(part.n)
    return np.lexsort((rank, partition.labels))


def node_names(partition: Partition, names: Mapping[Hashable, str] | None) -> list[str]:
    texts = [printable((names or {}).get(node, node)) for node in partition.graph.nodes]
    return [text if len(text) <= 30 else text[:29] + "…" for text in texts]


def summary(partition: Partition) -> str:
    proof = ", proved optimal" if partition.proved else ""
    count = len(partition.clusters)
    return f"{count} cluster{'s' * (count != 1)}; {partition.objective} {round(partition.score, 3):.10g}{proof}"


@styled()
def plot_network(
    partition: Partition,
    *,
    names: Mapping[Hashable, str] | None = None,
    title: str = "",
    subtitle: str | None = None,
    note: str = "",
) -> Figure:
    """Draw the nodes on a ring with each cluster encircled, and return the matplotlib figure.

    On a ring no name covers another, and no edge runs through a node. Positive edges are solid, negative ones
    dashed, and frustrated ones highlighted. `names` replaces the nodes' own; past 200 nodes none are shown.
    """
    order, graph = node_order(partition), partition.graph
    if graph.m > MAX_EDGES:
        raise InputError(f"a drawing takes at most {MAX_EDGES:,} edges; plot the matrix instead")
    cluster = np.unique(partition.labels[order], return_inverse=True)[1]
    place = np.arange(graph.n) + _GAP * cluster
    places = max(graph.n + _GAP * len(np.unique(cluster)), 2)
    angle = np.empty(graph.n)
    angle[order] = np.pi / 2 - 2 * np.pi * (place + 0.5) / places

    # From here on, lengths are in points.
    texts = node_names(partition, names) if graph.n <= MAX_NAMED else []
    size = 8 if places <= 100 else 6.5
    font = FontProperties(size=size)
    reach = np.full(graph.n, 18.0)
    reach[: len(texts)] += [text_to_path.get_text_width_height_descent(t, font, False)[0] for t in texts]
    outward = np.maximum(np.abs(np.cos(angle)), np.abs(np.sin(angle)))  # a corner has room for a longer name
    radius = float((WIDTH * 36 / outward - reach).min(initial=WIDTH * 36 - 16))
    radius = max(radius, 1.12 * size * places / (2 * np.pi) * bool(texts))
    half, pitch = float((outward * (radius + reach)).max(initial=WIDTH * 36)), 2 * np.pi * radius / places
    point = radius * np.column_stack([np.cos(angle), np.sin(angle)])

    side = 2 * half / 72
    figure = new_figure(side + 0.85, title, summary(partition) if subtitle is None else subtitle, note, side)
    axes = figure.add_axes((0, 0.42 / (side + 0.85), 1, side / (side + 0.85)), aspect="equal")
    figure.set_layout_engine("none")
    axes.set(xlim=(-half, half), ylim=(-half, half))
    axes.set_axis_off()
    for c in np.unique(cluster):
        ends = angle[order[cluster == c]][[0, -1]]
        arc = np.linspace(ends[0], ends[1], 2 + int(40 * (ends[0] - ends[1])))
        outline = shapely.LineString(radius * np.column_stack([np.cos(arc), np.sin(arc)]))
        ring = outline.buffer(float(np.clip(0.72 * pitch, 2, 8))).exterior.coords
        axes.add_patch(Polygon(np.array(ring), facecolor=_SHADE, edgecolor=MUTED, linewidth=0.6, zorder=1))

    curves, wrong = _curves(point[graph.u], point[graph.v], radius), frustrated_mask(partition)
    strength = np.sqrt(np.abs(graph.w) / np.abs(graph.w).max(initial=1e-300))
    thin = float(np.clip(np.sqrt(120 / (graph.m + 1)), 0.12, 1))
    width = thin * (0.3 + 0.8 * strength)
    bold = np.maximum(width, min(2 * thin, 1))
    layers = [
        (~wrong & (graph.w > 0), BLUE, "solid", width, 0.75),
        (~wrong & (graph.w < 0), RED, (0, (5, 3)), width, 0.9),
        (wrong, YELLOW, "solid", 4 * bold, 0.9),
        (wrong & (graph.w > 0), INK, "solid", bold, 1),
        (wrong & (graph.w < 0), INK, (0, (4, 2.5)), bold, 1),
    ]
    for mask, colour, dashes, widths, alpha in layers:
        if mask.any():
            lines = LineCollection(list(curves[mask]), colors=colour, linewidths=widths[mask], alpha=alpha)
            lines.set(linestyle=dashes, zorder=2, rasterized=graph.m > 5000)
            axes.add_collection(lines)
    axes.scatter(point[:, 0], point[:, 1], s=min(0.6 * pitch, 5) ** 2, color=INK, linewidths=0, zorder=3)
    for text, theta, at in zip(texts, angle, point * (1 + 11 / radius), strict=False):
        right = np.cos(theta) >= 0
        turn = np.degrees(theta) + 180 * (not right)
        axes.text(
            at[0],
            at[1],
            text,
            size=size,
            rotation=turn,
            rotation_mode="anchor",
            va="center",
            ha="left" if right else "right",
        )
    key: dict[str, Any] = {
        "positive": Line2D([], [], color=BLUE),
        "negative": Line2D([], [], color=RED, dashes=(5, 3)),
        "frustrated": (Line2D([], [], color=YELLOW, linewidth=4), Line2D([], [], color=INK)),
        "cluster": Patch(facecolor=_SHADE, edgecolor=MUTED, linewidth=0.6),
    }
    figure.legend(key.values(), key, loc="lower center", ncols=4, bbox_to_anchor=(0.5, 0.18 / (side + 0.85)))
    return figure


def _curves(a: Floats, b: Floats, radius: float) -> Floats:
    """Arcs that bend towards the centre, the more the further apart their ends are. This fans a clique out."""
    apart = np.linalg.norm(a - b, axis=1, keepdims=True) / (2 * radius)
    control = (a + b) / 2 * (1 - 0.75 * apart**0.6)
    t = np.linspace(0, 1, 24 if len(a) < 5000 else 8)[None, :, None]
    return (1 - t) ** 2 * a[:, None] + 2 * t * (1 - t) * control[:, None] + t**2 * b[:, None]
