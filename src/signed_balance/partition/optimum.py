"""The one optimum to report."""

import math
from collections.abc import Hashable, Mapping
from dataclasses import replace

import numpy as np

from signed_balance.bounds.tiebreak import break_ties
from signed_balance.budget import Budget, Progress
from signed_balance.errors import check_number, check_whole
from signed_balance.files.load import GraphLike, load
from signed_balance.graph import SignedGraph, counted_on
from signed_balance.partition.forced import ForcedPairs
from signed_balance.partition.optimise import as_imbalance, cluster_limit, optimise, tidy
from signed_balance.partition.solve import Balance, scored, start_labels
from signed_balance.result import Partition
from signed_balance.search.multilevel import cpm_penalty


def optimum(
    graph: GraphLike,
    balance: Balance = "weak",
    *,
    gamma: float = 0,
    directed: bool = False,
    start: Mapping[Hashable, Hashable] | None = None,
    seed: int = 0,
    time_limit: float | None = None,
    work_limit: int | None = None,
    progress: Progress | None = None,
    threads: int = 1,
) -> Partition:
    """Prove the optimum, say whether it is `unique`, and return the one that depends on the network alone.

    An optimum is unique if every optimum frustrates the same edges. Among several, take the edges by falling
    absolute weight, then by their nodes, and keep the optima that leave the edge unfrustrated, if there are any.
    For `gamma` > 0 the edges are the pairs of A − γ. So `seed` and `start` change only the time that it takes.

    `time_limit` holds for all of it. `work_limit` holds once for the value and once more for the ties, and work on
    a large graph counts for more than in `solve`. If a limit is reached, `stopped` names it, and the result is the
    best so far: it may be `proved` and yet not the rule's choice.

    >>> torn = [("a", "b", 1), ("b", "c", 1), ("a", "c", -2)]
    >>> best = optimum(torn, seed=1)
    >>> best.clusters, best.imbalance, best.unique
    ({0: ['a', 'b'], 1: ['c']}, 1.0, False)
    """
    budget = Budget(time_limit, work_limit, progress, by_size=True, threads=threads)
    return optimum_within(load(graph, directed=directed), cluster_limit(balance, None), gamma, start, seed, budget)


def optimum_within(
    graph: SignedGraph,
    k: int | None,
    gamma: float,
    start: Mapping[Hashable, Hashable] | None,
    seed: int,
    budget: Budget,
) -> Partition:
    check_number("gamma", gamma)
    check_whole("seed", seed, 0)
    penalty = cpm_penalty(np.zeros(graph.n, np.int64), gamma)
    labels, gap = optimise(graph, k, penalty, start_labels(graph, start, k), True, seed, 1, budget)
    best = scored(graph, labels, gamma, gap, budget.stopped)
    if not best.proved:
        return best
    problem = as_imbalance(graph, k, gamma)
    budget.status = "looking for other optima"
    labels, unique, settled = break_ties(problem, k, best.labels, seed, budget.renewed())
    result = scored(graph, tidy(problem, labels, k, None), gamma, gap=0)
    if unique and graph.directed and not gamma:
        unique = _cancelled_arcs_stay(ForcedPairs(result, k, gamma, seed, budget))
        settled = unique is not None
    return replace(result, unique=unique, stopped=None if settled else budget.stopped or "solver limit")


def _cancelled_arcs_stay(pairs: ForcedPairs) -> bool | None:
    """Arcs of +1 and −1 between two nodes leave no edge, yet which of them is frustrated depends on the partition."""
    graph, labels = pairs.best.graph, pairs.best.labels
    edges, ties = set(zip(graph.u.tolist(), graph.v.tolist(), strict=True)), counted_on(graph)
    for i, j in zip(ties.u.tolist(), ties.v.tolist(), strict=True):
        if i < j and (i, j) not in edges and not (extra := pairs.extra(i, j, labels[i] != labels[j], beyond=0)) > 0:
            return None if math.isnan(extra) else False
    return True
