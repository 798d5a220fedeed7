"""Listing the optima that frustrate different edges.

The nodes that no optimum parts are contracted first, which leaves a small graph. The optima are then divided into
classes, each with one known member. A single proof tells whether a class has another. If it has, an edge on which the
two differ divides the class in two, as that edge is made too heavy to change. So n optima take 2n − 1 proofs.
"""

import math
from collections import deque
from collections.abc import Iterator

import numpy as np

from signed_balance.budget import Budget
from signed_balance.exact.tiebreak import another_optimum, inseparable_groups
from signed_balance.exact.units import in_units
from signed_balance.graph import Ints, SignedGraph, contracted, imbalance, with_zero_edges


def other_optima(graph: SignedGraph, k: int | None, labels: Ints, seed: int, budget: Budget) -> Iterator[Ints]:
    """Yield every optimum but `labels`, and raise `Stopped` at a limit. An edge of weight 0 tells optima apart too."""
    value = imbalance(graph, labels)
    weights = in_units(graph.w, value)[0] if value else np.sign(graph.w)  # at balance, only the signs matter
    graph = SignedGraph(graph.nodes, graph.u, graph.v, weights)
    group = inseparable_groups(graph, k, labels, seed, budget)
    small = with_zero_edges(contracted(graph, group), group[graph.u], group[graph.v])
    first = labels[np.unique(group, return_index=True)[1]]
    heavy = math.ceil(2 * imbalance(small, first)) + 1

    def together(own: Ints) -> np.ndarray:
        return own[small.u] == own[small.v]

    classes = deque([(first, list[int]())])  # a member of each, and the edges that all its members have as that one has
    while classes:
        known, fixed = classes.popleft()
        forced = small.w.copy()
        forced[fixed] = np.where(together(known)[fixed], heavy, -heavy)
        other = another_optimum(SignedGraph(small.nodes, small.u, small.v, forced), k, known, seed, budget)
        if other is not None:
            yield other[group]
            edge = int(np.argmax(together(known) != together(other)))
            classes += [(known, [*fixed, edge]), (other, [*fixed, edge])]
