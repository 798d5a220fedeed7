"""Drawing a partition's edges. Width is in proportion to weight, for a frustrated edge as for any other."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.lines import Line2D

from signed_balance.graph import Floats, Mask
from signed_balance.plot.sheet import sheet
from signed_balance.plot.style import BLUE, INK, MUTED, RED, SHADE, paler
from signed_balance.result import Partition, frustrated_mask

_WIDEST, _HAIRLINE = 1.2, 0.15  # points; a printer may drop a thinner line
_CLEAR = 110  # edges that can all be drawn at full width and colour
_DENSE = 3  # edges for each member, from which a cluster's own are only hinted at
_AS_PICTURE = 5000  # edges, from which a PDF would be slow to open
_DASH = (7.0, 1.6)  # points; long, so that many dashed lines still read as lines
_OPAQUE_POWER = 0.7  # a line of a quarter's opacity is then drawn with three eighths of its colour
_SHADES = 20  # widths to a point


def draw_ties(axes: Axes, partition: Partition, curves: Floats) -> dict[str, Any]:
    """Draw the partition's edges, and return the entries for a legend. `curves` has each edge's points."""
    graph, wrong = partition.graph, frustrated_mask(partition)
    size, positive, hinted = np.abs(graph.w), graph.w > 0, _in_dense_cluster(partition) & ~wrong
    crowding = _CLEAR / max(int((~hinted).sum()), _CLEAR)
    per_weight = _WIDEST * max(crowding**0.3, 0.25) / _heavy(size)
    opacity = crowding**0.5
    hint, hostile = (0.22, 0.7) if sheet().colour else (0.1, 1)  # in grey, only their darkness tells them apart
    layers = [
        (hinted, BLUE, hint * (_CLEAR / max(int(hinted.sum()), _CLEAR)) ** 0.5),
        (~hinted & ~wrong & ~positive, RED, hostile * opacity),
        (~hinted & ~wrong & positive, BLUE, 0.8 * opacity),
        (wrong, INK, min(1.5 * opacity, 0.85)),
    ]
    # Matplotlib scales dashes by the width, so edges of one width and sign are drawn together.
    widths = np.maximum(np.round(per_weight * size * _SHADES) / _SHADES, _HAIRLINE)
    for layer, colour, alpha in layers:
        for width, plus in sorted(set(zip(widths[layer].tolist(), positive[layer].tolist(), strict=True))):
            lines = LineCollection(list(curves[layer & (widths == width) & (positive == plus)]))
            dashes = "solid" if plus else (0, (_DASH[0] / width, _DASH[1] / width))
            lines.set(
                linewidth=width,
                linestyle=dashes,
                zorder=2,
                **_faint(colour, alpha, SHADE if layer is hinted else "white"),
            )
            lines.set_rasterized(graph.m > _AS_PICTURE and not sheet().eps)
            axes.add_collection(lines, autolim=False)
    key: dict[str, Any] = {
        "positive": Line2D([], [], color=BLUE),
        "negative": Line2D([], [], color=RED, dashes=_DASH),
        "frustrated (either sign)": Line2D([], [], color=INK),
    }
    if hinted.any():
        key["inside a dense cluster"] = Line2D([], [], **_faint(BLUE, hint, "white"))
    for weight in _samples(size):
        key[f"weight {weight:g}"] = Line2D([], [], color=MUTED, linewidth=max(per_weight * weight, _HAIRLINE))
    return key


def _faint(colour: str, alpha: float, ground: str) -> dict[str, Any]:
    """Return the line properties for a colour at this opacity.

    Transparent lines grow darker where they cross. Opaque ones do not, and so each is drawn a little darker.
    """
    if sheet().opaque:
        return {"color": paler(colour, 1 - max(alpha, 0.02) ** _OPAQUE_POWER, ground)}
    return {"color": colour, "alpha": max(alpha, 0.02)}


def _heavy(size: Floats) -> float:
    """The weight that gets the usual widest line. A few heavier edges may get up to twice that."""
    return float(max(np.quantile(size, 0.9), size.max() / 2)) if len(size) else 1.0


def _in_dense_cluster(partition: Partition) -> Mask:
    graph, cluster = partition.graph, np.unique(partition.labels, return_inverse=True)[1]
    inside, members = (cluster[graph.u] == cluster[graph.v]) & (graph.w > 0), np.bincount(cluster)
    dense = np.bincount(cluster[graph.u[inside]], minlength=len(members)) > _DENSE * members
    return inside & dense[cluster[graph.u]]


def _samples(size: Floats) -> list[float]:
    """Round weights for the key: a light one and a heavy one, or the only one."""
    if not len(size):
        return []
    light = max(size.min(), size.max() / 10)
    return sorted({float(f"{weight:.2g}") for weight in (light, size.max())})
