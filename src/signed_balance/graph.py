"""The signed graph that every method works on, and arithmetic on its partitions."""

from __future__ import annotations

import math
from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property
from numbers import Real
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import NDArray

from signed_balance.errors import InputError

if TYPE_CHECKING:
    import pandas as pd
    from scipy.sparse import csr_array

Ints = NDArray[np.int64]
Indices = NDArray[np.uint32]
Floats = NDArray[np.float64]
Mask = NDArray[np.bool_]

_COUNTING_RANGE = 8  # times as many as there are numbers, up to which ticking them off is quicker than sorting
_SAME_WEIGHT = 1e-9  # as a share: weights that were typed to ten digits and differ by less are meant to be equal
_LAST_DIGITS = 1e-14  # of a sum, which rounding may have changed


@dataclass(frozen=True, eq=False, repr=False)
class SignedGraph:
    """An undirected graph with signed weights. Make one with `load`.

    Edge e joins `nodes[u[e]]` and `nodes[v[e]]` with weight `w[e]`. There are no loops, repeated pairs or zero weights.

    Attributes
    ----------
    nodes : sequence
        The nodes, which `load` sorts.
    n : int
        The number of nodes.
    m : int
        The number of edges.
    u : numpy.ndarray
        The index in `nodes` of each edge's first end.
    v : numpy.ndarray
        The index of each edge's second end.
    w : numpy.ndarray
        The signed weight of each edge.
    notes : tuple of str
        What was merged, dropped or guessed when the graph was read.
    directed : SignedGraph or None
        The arcs, each from `u` to `v`, if the graph was loaded as directed. The edges are then those of (A + Aᵀ) / 2.
        The arcs' imbalance is twice the edges' plus a constant, so the solvers work on the edges.
    names : mapping or None
        What the nodes are called, if they are codes. The graph's partitions and their drawings show these names.

    Examples
    --------
    >>> import signed_balance as sb
    >>> graph = sb.load([("a", "b", 2), ("b", "c", -1)])
    >>> graph.nodes, graph.m, graph.w.tolist()
    (('a', 'b', 'c'), 2, [2.0, -1.0])
    """

    nodes: Sequence[Hashable]
    u: Ints
    v: Ints
    w: Floats
    notes: tuple[str, ...] = ()
    directed: SignedGraph | None = None
    names: Mapping[Hashable, str] | None = None

    @property
    def n(self) -> int:
        """The number of nodes."""
        return len(self.nodes)

    @property
    def m(self) -> int:
        """The number of edges."""
        return len(self.w)

    def __repr__(self) -> str:
        ties, kind = arcs_or_edges(self), "arcs" if self.directed else "edges"
        negative = int((ties.w < 0).sum())
        return f"<SignedGraph: {self.n} nodes, {ties.m - negative} positive and {negative} negative {kind}>"

    def adjacency(self) -> csr_array:
        """Build the signed adjacency matrix.

        Returns
        -------
        scipy.sparse.csr_array
            The symmetric matrix, in the order of `nodes`. For a directed graph it is (A + Aᵀ) / 2.

        Examples
        --------
        >>> import signed_balance as sb
        >>> sb.load([("a", "b", -2)]).adjacency().toarray().tolist()
        [[0.0, -2.0], [-2.0, 0.0]]
        """
        from scipy.sparse import csr_array

        start, neighbour, edge = self._arcs
        return csr_array((self.w[edge], neighbour.copy(), start.copy()), shape=(self.n, self.n))

    def to_frame(self) -> pd.DataFrame:
        """List the edges, or a directed graph's arcs, as a DataFrame.

        Returns
        -------
        pandas.DataFrame
            The columns `source`, `target` and `weight`.

        Examples
        --------
        >>> import signed_balance as sb
        >>> sb.load([("a", "b", -2)]).to_frame()
          source target  weight
        0      a      b    -2.0
        """
        import pandas as pd

        ties = arcs_or_edges(self)
        source, target = ([self.nodes[i] for i in end] for end in (ties.u, ties.v))
        return pd.DataFrame({"source": source, "target": target, "weight": ties.w})

    @cached_property
    def _arcs(self) -> tuple[Ints, Ints, Ints]:
        tail, head = np.concatenate([self.v, self.u]), np.concatenate([self.u, self.v])
        order = np.argsort(tail.astype(np.min_scalar_type(self.n)), kind="stable")  # short numbers sort much faster
        start = np.zeros(self.n + 1, np.int64)
        np.cumsum(np.bincount(tail, minlength=self.n), out=start[1:])
        return start, head[order], order % max(self.m, 1)


def directed_graph(ties: SignedGraph) -> SignedGraph:
    """Build the symmetrised graph (A + Aᵀ) / 2 of these arcs, and keep them as its `directed`."""
    return replace(summed(ties.nodes, ties.u, ties.v, ties.w / 2), directed=ties)


def arcs_or_edges(graph: SignedGraph) -> SignedGraph:
    """The ties on which results are counted: the arcs if there are any, and else the edges."""
    return graph.directed or graph


def ties_per_edge(graph: SignedGraph) -> int:
    """Get the factor from a difference in the edges' imbalance to that in the counted ties: 2 for arcs, else 1."""
    return 2 if graph.directed else 1


def arcs(graph: SignedGraph) -> tuple[Ints, Ints, Ints]:
    """Get the adjacency lists in CSR form, as (start, neighbour, edge).

    Node i's neighbours and their edges lie at start[i]:start[i + 1].
    """
    return graph._arcs


def weighted_arcs(graph: SignedGraph) -> tuple[Ints, Ints, Floats]:
    """Get the adjacency lists as (start, neighbour, weight), the form that the search kernels take."""
    start, neighbour, edge = arcs(graph)
    return start, neighbour, graph.w[edge]


def indices(numbers: Ints) -> Indices:
    """Convert indices to unsigned integers for the numba kernels.

    numba checks every signed index for being negative, so unsigned ones make its loops quicker.
    """
    return numbers.astype(np.uint32)


def _distinct(numbers: Ints) -> tuple[Ints, Ints]:
    """Find the sorted distinct numbers, and each number's index among them.

    No number may be negative.
    """
    if not len(numbers) or numbers.max() > _COUNTING_RANGE * len(numbers):
        # To give first places too, numpy sorts by merging, which is quick on the long ordered runs that edges come in.
        return np.unique(numbers, return_index=True, return_inverse=True)[::2]
    met = np.zeros(numbers.max() + 1, bool)
    met[numbers] = True
    found, place = np.flatnonzero(met), np.empty(len(met), np.int64)
    place[found] = np.arange(len(found))
    return found, place[numbers]


def summed(nodes: Sequence[Hashable], u: Ints, v: Ints, w: Floats) -> SignedGraph:
    """Build a graph from edges, adding up parallel ones and dropping loops and pairs that cancel."""
    n = max(len(nodes), 1)
    pairs, which = _distinct(np.minimum(u, v) * n + np.maximum(u, v))
    total = np.bincount(which, w, len(pairs)).astype(np.float64)
    keep = (np.abs(total) > 1e-12 * np.bincount(which, np.abs(w), len(pairs))) & (pairs // n != pairs % n)
    return SignedGraph(nodes, pairs[keep] // n, pairs[keep] % n, total[keep])


def contracted(graph: SignedGraph, group: Ints) -> SignedGraph:
    """Contract each group to one node. The groups are numbered from 0."""
    u, v = group[graph.u], group[graph.v]
    between = u != v
    return summed(range(group.max(initial=-1) + 1), u[between], v[between], graph.w[between])


def with_zero_edges(graph: SignedGraph, u: Ints, v: Ints) -> SignedGraph:
    """Add an edge of weight 0 between each of these pairs that has none. No solver takes such a graph as it is."""
    asked, own = ((np.minimum(a, b) * graph.n + np.maximum(a, b))[a != b] for a, b in ((u, v), (graph.u, graph.v)))
    first, second = np.divmod(np.setdiff1d(asked, own), max(graph.n, 1))
    ends = np.append(graph.u, first), np.append(graph.v, second)
    return SignedGraph(graph.nodes, *ends, np.append(graph.w, np.zeros(len(first))))


def reweighted(graph: SignedGraph, w: Floats) -> SignedGraph:
    """Copy the graph with other weights, dropping the edges whose new weight is 0."""
    keep = w != 0
    return SignedGraph(graph.nodes, graph.u[keep], graph.v[keep], w[keep])


def components(graph: SignedGraph, edges: Mask | None = None) -> Ints:
    """Each node's connected component, numbered by first node, using only the marked edges if given.

    scipy's version spends longer on checking a year's network than a proof spends on solving it.
    """
    u, v = (graph.u, graph.v) if edges is None else (graph.u[edges], graph.v[edges])
    root = np.arange(graph.n)
    while len(u):
        np.minimum.at(root, np.maximum(u, v), np.minimum(u, v))
        while ((above := root[root]) != root).any():
            root = above
        u, v = root[u], root[v]
        u, v = u[u != v], v[u != v]
    return (np.cumsum(root == np.arange(graph.n)) - 1)[root]


def induced(graph: SignedGraph, nodes: Mask) -> SignedGraph:
    """Build the subgraph induced by the marked nodes, which are renumbered in their order."""
    place, inside = np.cumsum(nodes) - 1, nodes[graph.u] & nodes[graph.v]
    return SignedGraph(range(int(nodes.sum())), place[graph.u[inside]], place[graph.v[inside]], graph.w[inside])


def split(graph: SignedGraph, group: Ints) -> list[tuple[Ints, SignedGraph]]:
    """Split the graph into (members, induced subgraph) for each group that has an edge inside it."""
    order = np.argsort(group, kind="stable")
    first = np.concatenate([[0], np.cumsum(np.bincount(group))])
    place = np.empty(graph.n, np.int64)
    place[order] = np.arange(graph.n) - first[group[order]]
    inside = np.flatnonzero(group[graph.u] == group[graph.v])
    inside = inside[np.argsort(group[graph.u[inside]], kind="stable")]
    groups, starts = np.unique(group[graph.u[inside]], return_index=True)
    parts = []
    for g, e in zip(groups, np.split(inside, starts[1:]), strict=False):
        members = order[first[g] : first[g + 1]]
        part = SignedGraph(range(len(members)), place[graph.u[e]], place[graph.v[e]], graph.w[e])
        parts.append((members, part))
    return parts


def sum_at_nodes(graph: SignedGraph, values: Floats) -> Floats:
    """For each node, the sum of its edges' values."""
    return np.bincount(graph.u, values, graph.n) + np.bincount(graph.v, values, graph.n) + 0.0


def round_for_ranking(values: Floats) -> Floats:
    """Round to about 11 digits of the largest value, so that sums which differ by rounding alone compare as equal."""
    step = 2.0 ** (math.frexp(float(np.abs(values).max(initial=0)))[1] - 36)
    return np.rint(values / step) * step


def strengths(graph: SignedGraph) -> Floats:
    """Compute each node's total absolute weight, rounded so that equal totals rank as equal."""
    return round_for_ranking(sum_at_nodes(graph, np.abs(graph.w)))


def frustrated(graph: SignedGraph, labels: Ints) -> Mask:
    """The negative edges inside clusters and the positive edges between them."""
    return (labels[graph.u] == labels[graph.v]) == (graph.w < 0)


def imbalance(graph: SignedGraph, labels: Ints) -> float:
    return math.fsum(np.abs(graph.w[frustrated(graph, labels)]).data)


def cost_between(graph: SignedGraph, labels: Ints, base: Ints) -> float:
    """How much more imbalance `labels` has than `base`, with rounding errors taken as 0.

    Only the edges on which the two differ are added up, so that a heavy edge elsewhere hides nothing.
    """
    ours, theirs = frustrated(graph, labels), frustrated(graph, base)
    sizes = np.abs(graph.w[ours != theirs])
    cost = math.fsum(np.where(ours[ours != theirs], sizes, -sizes).tolist())
    return cost if cost and abs(cost) > max(_SAME_WEIGHT * sizes.min(), _LAST_DIGITS * sizes.sum()) else 0.0


def cpm_quality(graph: SignedGraph, labels: Ints, gamma: float) -> float:
    """The sum of A_ij − γ over ordered pairs i ≠ j in one cluster."""
    size = np.bincount(labels)
    inside = math.fsum(graph.w[labels[graph.u] == labels[graph.v]].tolist())
    return 2 * inside - gamma * float(size @ (size - 1))


def connected_clusters(graph: SignedGraph, labels: Ints) -> Ints:
    """Split clusters until positive edges connect each. The imbalance cannot rise."""
    return components(graph, (graph.w > 0) & (labels[graph.u] == labels[graph.v]))


def larger_sides_first(graph: SignedGraph, labels: Ints) -> Ints:
    """Relabel a split in two so that each component's larger side is 0, or on a tie its first node's side."""
    part = components(graph)
    labels = labels ^ labels[np.unique(part, return_index=True)[1]][part]
    return labels ^ (2 * np.bincount(part, labels) > np.bincount(part))[part]


def numbered(labels: Ints) -> Ints:
    """Number clusters from 0 by falling size, and equal sizes by their first node."""
    size = np.bincount(labels)
    first = np.full(len(size), len(labels))
    np.minimum.at(first, labels, np.arange(len(labels)))
    return np.argsort(np.lexsort((first, -size)))[labels]


def common_unit(values: Floats) -> float:
    """The largest number of which every value is a whole multiple, or 0 if there is no simple one."""
    distinct = np.unique(np.abs(values[values != 0]))
    if not len(distinct):
        return 1.0
    if distinct[-1] < 2**53 and (distinct == np.rint(distinct)).all():
        return float(np.gcd.reduce(distinct.astype(np.int64)))
    ratios, scale = distinct / distinct[0], 1
    while scale * ratios[-1] < 1e9:
        scaled = ratios * scale
        off = np.abs(scaled - np.rint(scaled)) > 1e-13 * scaled
        if not off.any():
            return float(distinct[0] / scale)
        factor = Fraction(scaled[off][0]).limit_denominator(10_000).denominator
        if factor == 1:
            break
        scale *= factor
    return 0.0


def node_key(node: Hashable) -> tuple[int, float, str]:
    """Give a node's sort key. Numbers, and names that are numbers, come first and by value."""
    text = str(node)
    if isinstance(node, Real):
        return 0, float(node), text
    return (0, float(text), text) if text.isdecimal() else (1, 0.0, text)


def indices_of(graph: SignedGraph, nodes: Iterable[Hashable]) -> list[int]:
    index = {node: i for i, node in enumerate(graph.nodes)}
    try:
        return [index[node] for node in nodes]
    except KeyError as error:
        raise InputError(f"the graph has no node {error.args[0]!r}") from None


def labels_of(graph: SignedGraph, membership: Mapping[Hashable, Hashable]) -> Ints:
    """Convert a mapping from nodes to clusters into an array of labels, numbered by falling size."""
    if not hasattr(membership, "keys"):
        raise InputError(
            f"a membership maps each node to its cluster, like `result.membership`; not a {type(membership).__name__}"
        )
    codes: dict[Hashable, int] = {}
    for node in graph.nodes:
        if node not in membership:
            raise InputError(f"the membership has no cluster for the node {node!r}")
    return numbered(np.array([codes.setdefault(membership[node], len(codes)) for node in graph.nodes], np.int64))
