"""The adjacency matrix, with rows and columns in blocks."""

from collections.abc import Hashable, Mapping

import numpy as np
from matplotlib.colors import LinearSegmentedColormap
from matplotlib.figure import Figure

from signed_balance.plot.nodes import node_names, node_order, summary
from signed_balance.plot.style import BLUE, INK, RED, new_figure, styled
from signed_balance.result import Partition

_MAX_CELLS = 600
_MAX_NAMED = 70


@styled()
def plot_matrix(
    partition: Partition, *, names: Mapping[Hashable, str] | None = None, title: str = "", note: str = ""
) -> Figure:
    """Draw the adjacency matrix, with its rows and columns grouped by cluster.

    Positive weights are blue and negative ones red. Up to 70 nodes are named. Past 600, nodes share cells, and a cell
    shows the sum of its weights.

    Parameters
    ----------
    partition : Partition
        The clusters to draw, with their graph.
    names : mapping, optional
        The text to show for each node, in place of its own name.
    title : str, default ""
        The title of the figure.
    note : str, default ""
        A note at the foot of the figure.

    Returns
    -------
    matplotlib.figure.Figure
        The figure. Save it with its `savefig`.

    Examples
    --------
    >>> import signed_balance as sb
    >>> figure = plot_matrix(sb.optimum([("a", "b", 2), ("b", "c", -1)]), title="Two blocs")
    >>> [text.get_text() for text in figure.texts[:2]]
    ['Two blocs', '2 clusters; imbalance 0, proved optimal']
    """
    order, graph = node_order(partition), partition.graph
    n = max(graph.n, 1)
    cells = min(n, _MAX_CELLS)
    cell = np.argsort(order) * cells // n
    image = np.zeros((cells, cells))
    np.add.at(image, (cell[graph.u], cell[graph.v]), graph.w)
    image += image.T
    top = float(np.quantile(np.abs(image[image != 0]), 1 if cells == n else 0.9)) if image.any() else 1.0
    figure = new_figure(6.2, title, summary(partition), note)
    axes = figure.subplots()
    colours = LinearSegmentedColormap.from_list("signs", [RED, "white", BLUE], 255)
    shown = axes.imshow(image, colours, vmin=-top, vmax=top, extent=(0, n, n, 0), interpolation="nearest")
    figure.colorbar(shown, shrink=0.4, label="weight" if cells == n else "summed weight")
    sizes = np.unique(partition.labels, return_counts=True)[1]
    for edge in np.cumsum(sizes)[sizes >= n / 150]:
        axes.axhline(edge, color=INK, linewidth=0.6)
        axes.axvline(edge, color=INK, linewidth=0.6)
    axes.spines[:].set_visible(True)
    if graph.n <= _MAX_NAMED:
        texts, size = node_names(partition, names), min(8, 330 / n)
        axes.set_xticks(np.arange(graph.n) + 0.5, [texts[i] for i in order], rotation=90, size=size)
        axes.set_yticks(np.arange(graph.n) + 0.5, [texts[i] for i in order], size=size)
        axes.tick_params(length=0)
        down, across = np.nonzero(image < 0)  # so that the sign shows in black and white too
        axes.hlines(down + 0.5, across + 0.3, across + 0.7, color=INK, linewidth=0.6)
    else:
        axes.set(xlabel="Nodes, by cluster", ylabel="Nodes, by cluster")
    return figure
