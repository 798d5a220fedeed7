"""The least extra imbalance at which two nodes can be parted or joined.

Each answer is a proof in which the pair has an edge too heavy to frustrate. Every partition found is a start
for later pairs, and nodes with the very same ties share their answers.
"""

import math

import numpy as np

from signed_balance.budget import Budget
from signed_balance.exact.similar_nodes import twins
from signed_balance.exact.solver import prove
from signed_balance.exact.units import TOLERANCE, proved_cost
from signed_balance.graph import Ints, SignedGraph, common_unit, imbalance, reweighted


class Forcing:
    """The costs of forcing pairs together or apart, for one graph and its optimum `labels`."""

    def __init__(self, graph: SignedGraph, k: int | None, labels: Ints, seed: int, budget: Budget) -> None:
        unit = common_unit(graph.w)
        self.graph = reweighted(graph, np.rint(graph.w / unit)) if unit else graph
        self.unit, self.k, self.seed, self.budget = unit or 1.0, k, seed, budget
        self.labels, self.least = labels, imbalance(self.graph, labels)
        self.found = [(self.least, labels)]
        self.twin = twins(self.graph).tolist()
        self.answers: dict[tuple[int, int, bool], float] = {}

    def extra(self, i: int, j: int, together: bool, beyond: float = math.inf) -> float:
        """Return the least extra imbalance of putting i and j together, or apart.

        It is NaN if no proof settles it, and may be infinite if it exceeds `beyond`.
        """
        key = (min(self.twin[i], self.twin[j]), max(self.twin[i], self.twin[j]), together)
        if key in self.answers:
            return self.answers[key]
        answer = self._cheapest(i, j, together, beyond / self.unit) * self.unit
        if answer != math.inf:
            self.answers[key] = answer
        return answer

    def _cheapest(self, i: int, j: int, together: bool, beyond: float) -> float:
        graph, moved, pair = self.graph, self.labels.copy(), np.array([i, j])
        moved[i] = moved[j] if together else moved.max() + 1 if self.k is None else 1 - moved[j]
        fitting = [(value, labels) for value, labels in self.found if (labels[i] == labels[j]) == together]
        value, start = min([*fitting, (imbalance(graph, moved), moved)], key=lambda known: known[0])
        if value <= self.least:
            return proved_cost(graph, start, self.labels, pair)
        other = (graph.u != min(i, j)) | (graph.v != max(i, j))
        heavy = math.ceil(2 * value) * (1.0 if together else -1.0)
        ends = (np.append(graph.u[other], min(i, j)), np.append(graph.v[other], max(i, j)))
        forced = SignedGraph(graph.nodes, *ends, np.append(graph.w[other], heavy))
        certain = value - imbalance(forced, start)  # the pair's own edge, if forcing goes against it
        enough = (self.least + beyond) * (1 + 2 * TOLERANCE) - certain
        labels, gap = prove(forced, self.k, start, self.seed, self.budget, beyond=enough)
        best = imbalance(graph, labels)
        if best < value:
            self.found.append((best, labels))
        if gap:
            return math.inf if best - gap > self.least + beyond else math.nan
        return proved_cost(graph, labels, self.labels, pair)
