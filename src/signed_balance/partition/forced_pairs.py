"""What it costs an optimum to meet conditions, such as that two nodes be parted, under balance or CPM."""

import math

import numpy as np

from signed_balance.budget import Budget
from signed_balance.exact.forcing import Forcing
from signed_balance.exact.units import proved_cost
from signed_balance.graph import Ints, SignedGraph, induced, ties_per_edge
from signed_balance.partition.conditions import Conditions
from signed_balance.partition.search_or_prove import as_imbalance, with_penalty
from signed_balance.result import Partition
from signed_balance.search.multilevel import cpm_penalty
from signed_balance.search.reduce import independent_parts


class ForcedPairs:
    """The costs of forcing pairs of nodes together or apart, relative to one optimum.

    Forcing a pair changes nothing outside the independent parts that hold it, so a proof sees only those.
    """

    def __init__(self, best: Partition, k: int | None, gamma: float, seed: int, budget: Budget) -> None:
        self.best, self.k, self.gamma, self.seed, self.budget = best, k, gamma, seed, budget
        self.part = independent_parts(as_imbalance(best.graph, k, gamma), k)
        self.forcings: dict[frozenset[int], tuple[Ints, Forcing]] = {}

    def extra(self, i: int, j: int, together: bool, beyond: float = math.inf) -> float:
        key = frozenset(self.part[[i, j]].tolist())
        if key not in self.forcings:
            members, graph = _parts_with(self.best.graph, self.part, np.array([i, j]), self.gamma)
            self.forcings[key] = members, Forcing(graph, self.k, self.best.labels[members], self.seed, self.budget)
        members, forcing = self.forcings[key]
        a, b = np.searchsorted(members, [i, j]).tolist()
        return forcing.extra(a, b, together, beyond)


def extra_cost(
    graph: SignedGraph, conditions: Conditions, labels: Ints, free: Ints, *, k: int | None, gamma: float
) -> float | None:
    """Return how much worse the optimum under conditions is than the `free` one, in the units of a margin.

    None if frustrated edges nearby are so heavy that the proofs cannot tell.
    """
    bound = np.union1d(conditions.pairs.u, conditions.pairs.v)
    members, part = _parts_with(graph, independent_parts(as_imbalance(graph, k, gamma), k), bound, gamma)
    cost = proved_cost(part, labels[members], free[members], np.searchsorted(members, bound))
    return None if math.isnan(cost) else cost * ties_per_edge(graph)


def _parts_with(graph: SignedGraph, part: Ints, nodes: Ints, gamma: float) -> tuple[Ints, SignedGraph]:
    """The members of the parts that hold these nodes, and the graph of A − γ among them."""
    inside = np.isin(part, part[nodes])
    own = induced(graph, inside)
    if penalty := cpm_penalty(np.zeros(own.n, np.int64), gamma):
        own = with_penalty(own, penalty, own.n)  # with a limit on the clusters, no pair is left out
    return np.flatnonzero(inside), own
