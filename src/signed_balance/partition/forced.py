"""What it costs an optimum to have two nodes parted or joined, under balance or CPM."""

import math

import numpy as np

from signed_balance.bounds.forcing import Forcing
from signed_balance.budget import Budget
from signed_balance.graph import Ints, induced
from signed_balance.partition.optimise import as_imbalance, with_penalty
from signed_balance.result import Partition
from signed_balance.search.multilevel import cpm_penalty
from signed_balance.search.reduce import independent_parts


class ForcedPairs:
    """Forcing a pair changes nothing outside the independent parts that hold it, so a proof sees only those."""

    def __init__(self, best: Partition, k: int | None, gamma: float, seed: int, budget: Budget) -> None:
        self.best, self.k, self.gamma, self.seed, self.budget = best, k, gamma, seed, budget
        self.part = independent_parts(as_imbalance(best.graph, k, gamma), k)
        self.forcings: dict[frozenset[int], tuple[Ints, Forcing]] = {}

    def extra(self, i: int, j: int, together: bool, beyond: float = math.inf) -> float:
        key = frozenset(self.part[[i, j]].tolist())
        if key not in self.forcings:
            inside = np.isin(self.part, list(key))
            members, graph = np.flatnonzero(inside), induced(self.best.graph, inside)
            if penalty := cpm_penalty(np.zeros(graph.n, np.int64), self.gamma):
                graph = with_penalty(graph, penalty, graph.n)  # with a limit on the clusters, no pair is left out
            self.forcings[key] = members, Forcing(graph, self.k, self.best.labels[members], self.seed, self.budget)
        members, forcing = self.forcings[key]
        a, b = np.searchsorted(members, [i, j]).tolist()
        return forcing.extra(a, b, together, beyond)
