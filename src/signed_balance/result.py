"""The one kind of result that every solver returns."""

from __future__ import annotations

import html
import math
from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, cast

import numpy as np

from signed_balance.graph import (
    Floats,
    Ints,
    Mask,
    SignedGraph,
    arcs_or_edges,
    frustrated,
    imbalance,
    sum_at_nodes,
    ties_per_edge,
)

if TYPE_CHECKING:
    import pandas as pd

SIGNIFICANT = 0.05  # the p up to which a network is said to beat a null model
_NAMED = 8  # nodes in a line of a printed result


class Summarised:
    """A base class for results that print as a short table, in a terminal and in a notebook."""

    def _facts(self) -> list[tuple[str, str]]:
        raise NotImplementedError

    def __repr__(self) -> str:
        return "\n".join(f"{name:<18} {value}" for name, value in self._facts())

    def _repr_html_(self) -> str:
        cell = '<{0} style="text-align:left">{1}</{0}>'.format
        rows = (f"<tr>{cell('th', html.escape(k))}{cell('td', html.escape(v))}</tr>" for k, v in self._facts())
        return f"<table>{''.join(rows)}</table>"


@dataclass(frozen=True, eq=False, repr=False)
class Partition(Summarised):
    """The clusters of a signed graph, with their score and what is proved about it.

    Every solver returns one. An edge is frustrated if it is negative inside a cluster or positive between two. With
    `block_signs`, it is frustrated if its sign is not that of its block. A directed graph's arcs are counted in place
    of its edges.

    Attributes
    ----------
    graph : SignedGraph
        The graph that is partitioned.
    membership : dict
        The cluster of each node.
    clusters : dict
        The list of nodes in each cluster.
    labels : numpy.ndarray
        The cluster of each node, in the order of `graph.nodes`.
    objective : str
        What was optimised, such as "imbalance", "CPM quality" or "modularity".
    score : float
        The value of the objective.
    imbalance : float
        The total absolute weight of the frustrated edges.
    frustrated_edges : list of tuple
        The frustrated edges, as (source, target, weight).
    frustrated_share : float
        The imbalance divided by the total absolute weight, which compares across networks.
    normalised_index : float
        The index 1 − 2 × `frustrated_share` of Aref and Wilson (2018), with weights in place of counts of edges.
    lower_bound : float or None
        A bound on the best score of a minimised objective, if one is known.
    upper_bound : float or None
        A bound on the best score of a maximised objective, if one is known.
    proved : bool
        Whether the bound met the score, so that the partition is optimal.
    stopped : str or None
        The limit that ended the work early, if any.
    unique : bool or None
        Whether every optimum frustrates the same edges. `optimum` finds this out, and None means not known.
    extra : float or None
        What the conditions given to `optimum` cost, in the units of a margin. It is None without conditions, or if a
        proof reached its limit.
    block_signs : numpy.ndarray or None
        The sign of each block, from `relaxed_blockmodel`.
    slices : mapping or None
        Each slice's own partition, from `temporal`.

    Examples
    --------
    >>> import signed_balance as sb
    >>> best = sb.optimum([("a", "b", 2), ("b", "c", -1)])
    >>> best.membership, best.score, best.proved
    ({'a': 0, 'b': 0, 'c': 1}, 0.0, True)

    References
    ----------
    Aref and Wilson (2018). Measuring partial balance in signed networks. Journal of Complex Networks.
    """

    graph: SignedGraph
    labels: Ints
    objective: str
    score: float
    lower_bound: float | None = None
    upper_bound: float | None = None
    proved: bool = False
    stopped: str | None = None
    block_signs: Ints | None = None
    slices: Mapping[Hashable, Partition] | None = None
    unique: bool | None = None
    extra: float | None = None

    @cached_property
    def membership(self) -> dict[Hashable, int]:
        """The cluster of each node."""
        return dict(zip(self.graph.nodes, self.labels.tolist(), strict=True))

    @property
    def clusters(self) -> dict[int, list[Hashable]]:
        """The list of nodes in each cluster."""
        clusters: dict[int, list[Hashable]] = {label: [] for label in np.unique(self.labels).tolist()}
        for node, label in self.membership.items():
            clusters[label].append(node)
        return clusters

    @property
    def imbalance(self) -> float:
        """The total absolute weight of the frustrated edges."""
        return math.fsum(np.abs(arcs_or_edges(self.graph).w[frustrated_mask(self)]).tolist())

    @property
    def frustrated_share(self) -> float:
        """The imbalance as a share of all absolute weight, which compares across networks. 0 without edges."""
        return self.imbalance / (float(np.abs(arcs_or_edges(self.graph).w).sum()) or 1.0)

    @property
    def normalised_index(self) -> float:
        """The index 1 − 2 × `frustrated_share`. For an optimum it runs from 1, at balance, towards 0."""
        return 1 - 2 * self.frustrated_share

    def node_shares(self) -> pd.DataFrame:
        """Compute the frustrated share and the normalised index of each node's own edges.

        Returns
        -------
        pandas.DataFrame
            The columns of `to_frame` without `cluster`, and then `frustrated_share` and `normalised_index`.

        Examples
        --------
        >>> import signed_balance as sb
        >>> best = sb.optimum([("a", "b", 3), ("b", "c", 3), ("a", "c", -1)])
        >>> best.node_shares().frustrated_share.tolist()
        [0.25, 0.0, 0.25]
        """
        shares = shares_at_nodes(arcs_or_edges(self.graph), frustrated_mask(self))
        return self.to_frame().drop(columns="cluster").assign(**shares)

    @property
    def frustrated_edges(self) -> list[tuple[Hashable, Hashable, float]]:
        """The frustrated edges, as (source, target, weight)."""
        graph, mask = arcs_or_edges(self.graph), frustrated_mask(self)
        edges = zip(graph.u[mask].tolist(), graph.v[mask].tolist(), graph.w[mask].tolist(), strict=True)
        return [(graph.nodes[i], graph.nodes[j], weight) for i, j, weight in edges]

    def to_frame(self) -> pd.DataFrame:
        """List each node's cluster as a DataFrame.

        Returns
        -------
        pandas.DataFrame
            The columns `node` and `cluster`. A temporal partition has `slice` before them. Any other has `name` after
            them if its graph has `names`.

        Examples
        --------
        >>> import signed_balance as sb
        >>> sb.optimum([("a", "b", -1)]).to_frame()
          node  cluster
        0    a        0
        1    b        1
        """
        import pandas as pd

        if self.slices is None:
            frame = pd.DataFrame({"node": list(self.graph.nodes), "cluster": self.labels})
            return frame.assign(name=frame["node"].map(self.graph.names)) if self.graph.names else frame
        rows = [(key, *row) for key, part in self.slices.items() for row in part.membership.items()]
        return pd.DataFrame(rows, columns=["slice", "node", "cluster"])

    def _facts(self) -> list[tuple[str, str]]:
        facts = [(self.objective, f"{self.score:.10g}")]
        if self.objective != "imbalance":
            facts.append(("imbalance", f"{self.imbalance:.10g}"))
        for name, bound in (("lower bound", self.lower_bound), ("upper bound", self.upper_bound)):
            if bound is not None:
                facts.append((name, f"{bound:.10g}"))
        why = f" (stopped: {self.stopped})" if self.stopped else ""
        clusters = self.clusters
        facts.append(("proved optimal", "yes" if self.proved else "no" + why))
        if self.unique is not None or (self.proved and self.stopped):
            facts.append(("unique", {True: "yes", False: "no", None: "not known"}[self.unique] + why))
        if self.extra is not None:
            facts.append(("extra cost", f"{self.extra:.10g}"))
        facts += [*self._frustration(), ("clusters", str(len(clusters)))]
        for label, nodes in list(clusters.items())[:10]:
            if self.slices is not None:
                nodes = list(dict.fromkeys(cast(tuple, node)[1] for node in nodes))
            facts.append((f"cluster {label} ({len(nodes)})", some_names(nodes, self.graph.names)))
        if len(clusters) > 10:
            facts.append(("…", f"{len(clusters) - 10} more clusters"))
        if self.block_signs is not None:
            facts.append(("block signs", " / ".join("".join("0+-"[s] for s in row) for row in self.block_signs)))
        return facts

    def _frustration(self) -> list[tuple[str, str]]:
        parts = [self] if self.slices is None else self.slices.values()
        against = sum(int(frustrated_mask(part).sum()) for part in parts)
        facts = [("frustrated edges", f"{against} of {sum(arcs_or_edges(part.graph).m for part in parts)}")]
        if self.slices is not None and (changes := int(frustrated_mask(self).sum()) - against):
            facts.append(("changes of cluster", str(changes)))
        return facts


def printable(name: object) -> str:
    """Escape the control characters in a name, which a terminal would obey."""
    return "".join(c if c.isprintable() else repr(c)[1:-1] for c in str(name))


def some_names(nodes: Sequence[Hashable], names: Mapping[Hashable, str] | None = None) -> str:
    """List the first few nodes, by their `names` where they have one."""
    shown = [printable((names or {}).get(node, node)) for node in nodes[:_NAMED]]
    return ", ".join(shown) + (", …" if len(nodes) > _NAMED else "")


def shares_at_nodes(ties: SignedGraph, against: Mask) -> dict[str, Floats]:
    """Compute each node's frustrated share and normalised index, given the mask of frustrated ties."""
    total = sum_at_nodes(ties, np.abs(ties.w))
    share = np.divide(sum_at_nodes(ties, np.abs(ties.w) * against), total, out=np.zeros(ties.n), where=total > 0)
    return {"frustrated_share": share, "normalised_index": 1 - 2 * share}


def frustrated_mask(partition: Partition) -> Mask:
    graph, labels = arcs_or_edges(partition.graph), partition.labels
    if partition.block_signs is None:
        return frustrated(graph, labels)
    return partition.block_signs[labels[graph.u], labels[graph.v]] != np.sign(graph.w)


def gap_above(value: float, bound: float) -> float:
    """How far a value lies above its lower bound, with rounding errors taken as 0."""
    return value - bound if value - bound > 1e-9 * value else 0.0


def by_imbalance(graph: SignedGraph, labels: Ints, gap: float | None = None, stopped: str | None = None) -> Partition:
    """Build a `Partition` that is scored by its imbalance.

    `gap` is how far the imbalance of its edges lies above a lower bound, if one is known.
    """
    score = imbalance(arcs_or_edges(graph), labels)
    gap = 0.0 if imbalance(graph, labels) == 0 else gap
    bound = None if gap is None else max(score - gap * ties_per_edge(graph), 0.0)
    return Partition(graph, labels, "imbalance", score, bound, None, gap == 0, None if gap == 0 else stopped)
