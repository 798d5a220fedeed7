"""Exact balance, by one breadth-first search."""

from collections.abc import Hashable
from dataclasses import dataclass
from typing import Literal

import numpy as np

from signed_balance.graph import SignedGraph, arcs, frustrated, numbered
from signed_balance.result import Partition, by_imbalance


@dataclass(frozen=True)
class BalanceTest:
    """The result of an exact test for balance, as `is_balanced` returns it.

    Attributes
    ----------
    balanced : bool
        Whether the network is balanced. This is also the truth value of the result itself.
    partition : Partition or None
        A partition that frustrates no edge, if the network is balanced.
    cycle : list of nodes or None
        The nodes of an unbalanced cycle, in order, if there is one. The first is not repeated at the end.

    Examples
    --------
    >>> import signed_balance as sb
    >>> test = sb.is_balanced([("a", "b", 1), ("b", "c", -1)])
    >>> bool(test), test.partition.clusters
    (True, {0: ['a', 'b'], 1: ['c']})
    """

    balanced: bool
    partition: Partition | None = None
    cycle: list[Hashable] | None = None

    def __bool__(self) -> bool:
        return self.balanced


def balance_of(graph: SignedGraph, balance: Literal["strong", "weak"]) -> BalanceTest:
    start, neighbour, edge = arcs(graph)
    first, other, negative = start.tolist(), neighbour.tolist(), (graph.w[edge] < 0).tolist()
    label, parent = [-1] * graph.n, [-1] * graph.n
    for root in range(graph.n):
        if label[root] < 0:
            label[root] = root if balance == "weak" else 0
            queue = [root]
            for i in queue:
                for a in range(first[i], first[i + 1]):
                    if label[j := other[a]] < 0 and not (negative[a] and balance == "weak"):
                        label[j], parent[j] = label[i] ^ negative[a], i
                        queue.append(j)
    labels = np.array(label, np.int64)
    offending = np.flatnonzero(frustrated(graph, labels))
    if not len(offending):
        return BalanceTest(True, partition=by_imbalance(graph, numbered(labels)))
    up, down = [int(graph.u[offending[0]])], [int(graph.v[offending[0]])]
    for path in (up, down):
        while parent[path[-1]] >= 0:
            path.append(parent[path[-1]])
    while up and down and up[-1] == down[-1]:
        fork, _ = up.pop(), down.pop()
    return BalanceTest(False, cycle=[graph.nodes[i] for i in [*up, fork, *reversed(down)]])
