"""How alike two partitions are, and which nodes make the difference."""

from __future__ import annotations

from collections.abc import Hashable, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any, TypeAlias

import igraph
import pandas as pd

from signed_balance.errors import InputError
from signed_balance.graph import node_key
from signed_balance.measures.moves import grouped, moves
from signed_balance.result import Partition, Summarised, some_names

Labels: TypeAlias = Partition | Mapping[Any, Any] | pd.Series
_SHOWN_GROUPS = 10  # of nodes that moved as one, in the printed form


@dataclass(frozen=True, eq=False, repr=False)
class Comparison(Summarised):
    """The agreement of two partitions, as `compare` returns it.

    Attributes
    ----------
    ari : float
        The adjusted Rand index. It is 1 for equal partitions, and 0 on average for unrelated ones.
    nmi : float
        The normalised mutual information, from 0 to 1.
    table : pandas.DataFrame
        The contingency table of counts, with a row for each label of `first` and a column for each of `second`.
    moved : list of nodes
        The nodes that left the largest part of their first cluster, or went with it into a larger cluster.
    first : mapping
        The label in the first partition of each node that both have.
    second : mapping
        The label of each of those nodes in the second.
    left_out : int
        The number of nodes that only one of the two has.
    names : mapping
        What the nodes are called, if they are codes with known names.

    Examples
    --------
    >>> import signed_balance as sb
    >>> change = sb.compare({"a": 0, "b": 0, "c": 1}, {"a": "x", "b": "x", "c": "y", "d": "y"})
    >>> change.ari, change.moved, change.left_out
    (1.0, [], 1)
    """

    first: Mapping[Hashable, Any]
    second: Mapping[Hashable, Any]
    left_out: int
    names: Mapping[Hashable, str]

    @cached_property
    def ari(self) -> float:
        """The adjusted Rand index. It is 1 for equal partitions, and 0 on average for unrelated ones."""
        return agreement(self.first, self.second, "adjusted_rand")

    @cached_property
    def nmi(self) -> float:
        """The mutual information over the mean of the two entropies, from 0 to 1."""
        return agreement(self.first, self.second, "nmi")

    @property
    def table(self) -> pd.DataFrame:
        """The contingency table, with a row for each label of `first` and a column for each of `second`."""
        rows, columns = (pd.Series(_places(own)) for own in (self.first, self.second))
        counts = pd.crosstab(rows, columns)
        for axis, (name, own) in enumerate({"first": self.first, "second": self.second}.items()):
            counts = counts.set_axis(pd.Index(_in_order(own), name=name, tupleize_cols=False), axis=axis)
        return counts

    @cached_property
    def moved(self) -> list[Hashable]:
        """The nodes that left the largest part of their cluster, or went with it into a larger one."""
        return list(moves(_places(self.first), _places(self.second)))

    def _facts(self) -> list[tuple[str, str]]:
        left_out = f"; {self.left_out} more are in only one, and are left out" if self.left_out else ""
        facts = [
            ("nodes", f"{len(self.first)} in both{left_out}"),
            ("clusters", " and ".join(str(len(set(own.values()))) for own in (self.first, self.second))),
            ("ARI", f"{self.ari:z.3f}"),
            ("NMI", f"{self.nmi:.3f}"),
            ("nodes that moved", str(len(self.moved))),
        ]
        groups = grouped(self.moved, self.first, self.second)
        for labels, nodes in sorted(groups.items(), key=lambda group: -len(group[1]))[:_SHOWN_GROUPS]:
            old, new = (some_names([label]) for label in labels)
            facts.append((f"{old} to {new} ({len(nodes)})", some_names(nodes, self.names)))
        if len(groups) > _SHOWN_GROUPS:
            facts.append(("…", f"{len(groups) - _SHOWN_GROUPS} more groups"))
        return facts


def compare(first: Labels, second: Labels) -> Comparison:
    """Compare two partitions, or a partition and known labels, on the nodes that both have.

    It gives the adjusted Rand index (ARI) and the normalised mutual information (NMI), both as igraph computes them.
    NMI divides the mutual information by the mean of the two entropies. Both are 1 for equal partitions.

    Parameters
    ----------
    first : Partition, mapping or pandas.Series
        A result of any method, or labels for any of the nodes. A node whose label is None or NaN counts as absent.
    second : Partition, mapping or pandas.Series
        The partition or labels to compare it with.

    Returns
    -------
    Comparison
        The `ari`, the `nmi`, a `table` of counts, and the nodes that `moved`.

    Raises
    ------
    InputError
        If fewer than two nodes have a label in both.

    Examples
    --------
    >>> import signed_balance as sb
    >>> best = sb.optimum([("a", "b", 1), ("b", "c", 1), ("c", "d", -1), ("d", "e", 1)])
    >>> change = compare(best, {"a": "left", "b": "left", "c": "right", "d": "right", "e": "right"})
    >>> round(change.ari, 3), change.moved, int(change.table.loc[0, "right"])
    (0.167, ['c'], 1)

    References
    ----------
    Hubert and Arabie (1985). Comparing partitions. Journal of Classification.
    Danon, Díaz-Guilera, Duch and Arenas (2005). Comparing community structure identification. Journal of Statistical
    Mechanics.
    """
    a, b = labelled(first), labelled(second)
    common = [node for node in a if node in b]
    if len(common) < 2:
        examples = " and ".join(repr(next(iter(own))) for own in (a, b) if own)
        spelling = f". Are their nodes written alike? They begin with {examples}" if a and b and not common else ""
        raise InputError(
            f"a comparison needs two nodes that have a label in both, and these have {len(common)}{spelling}"
        )
    return Comparison(
        first={node: a[node] for node in common},
        second={node: b[node] for node in common},
        left_out=len(a) + len(b) - 2 * len(common),
        names=names_in(first) | names_in(second),
    )


def labelled(given: Labels) -> dict[Hashable, Hashable]:
    """Convert a partition, mapping or Series to a dict of labels by node, without the missing ones."""
    if isinstance(given, Partition):
        return dict(given.membership)
    if not isinstance(given, Mapping | pd.Series):
        raise InputError(f"give a partition, or a mapping from each node to its label; not a {type(given).__name__}")
    labels: dict[Hashable, Hashable] = {}
    for node, label in given.items():
        if not isinstance(label, Hashable):
            raise InputError(f"{node!r} has a {type(label).__name__} for its label; map each node to one label")
        if pd.isna(label) is not True and labels.setdefault(node, label) != label:
            raise InputError(f"{node!r} has two labels, {labels[node]!r} and {label!r}")
    return labels


def names_in(given: Labels) -> dict[Hashable, str]:
    """Get the display names of a partition's nodes, or an empty dict if it has none."""
    return dict(given.graph.names or {}) if isinstance(given, Partition) else {}


def agreement(first: Mapping[Hashable, Hashable], second: Mapping[Hashable, Hashable], method: str) -> float:
    """Compute one of igraph's measures for two labellings of the same nodes."""
    a, b = (pd.factorize(pd.Series([own[node] for node in first], dtype=object))[0].tolist() for own in (first, second))
    # Equal partitions agree fully. igraph divides 0 by 0 if they have one cluster, or only single nodes.
    return 1.0 if a == b else float(igraph.compare_communities(a, b, method))


def _in_order(labels: Mapping[Hashable, Hashable]) -> list[Hashable]:
    return sorted(set(labels.values()), key=node_key)


def _places(labels: Mapping[Hashable, Hashable]) -> dict[Hashable, int]:
    """Replace each node's label by its rank among the sorted labels, which breaks ties in `moves`."""
    place = {label: i for i, label in enumerate(_in_order(labels))}
    return {node: place[label] for node, label in labels.items()}
