"""Scoring labels as a `Partition`, by imbalance or CPM quality, and the default search that returns one."""

from collections.abc import Hashable, Mapping
from typing import Literal

import numpy as np

from signed_balance.budget import Budget
from signed_balance.errors import InputError
from signed_balance.graph import Ints, SignedGraph, cpm_quality, labels_of
from signed_balance.partition.search_or_prove import optimise
from signed_balance.result import Partition, by_imbalance
from signed_balance.search.multilevel import cpm_penalty

Balance = Literal["strong", "weak"]


def by_search(graph: SignedGraph, k: int | None = None, *, gamma: float = 0, seed: int, effort: float = 1) -> Partition:
    """Find a partition by the heuristic search, as the public `solve` does by default, for a loaded graph."""
    penalty = cpm_penalty(np.zeros(graph.n, np.int64), gamma)
    labels, _ = optimise(graph, k, penalty, start=None, exact=False, seed=seed, effort=effort, budget=Budget())
    return scored(graph, labels, gamma)


def start_labels(graph: SignedGraph, start: Mapping[Hashable, Hashable] | None, k: int | None) -> Ints | None:
    labels = None if start is None else labels_of(graph, start)
    if labels is not None and k is not None and labels.max(initial=0) >= k:
        raise InputError(f"start has {labels.max() + 1} clusters, but at most {k} are allowed")
    return labels


def scored(
    graph: SignedGraph, labels: Ints, gamma: float, gap: float | None = None, stopped: str | None = None
) -> Partition:
    """Return the labels as a `Partition`, scored by imbalance if γ is 0, and otherwise by CPM quality."""
    if gamma == 0:
        return by_imbalance(graph, labels, gap, stopped)
    return by_quality(graph, labels, "CPM quality", cpm_quality(graph, labels, gamma), gap, stopped)


def by_quality(
    graph: SignedGraph, labels: Ints, objective: str, score: float, gap: float | None, stopped: str | None
) -> Partition:
    """Return a `Partition` for an objective that is maximised.

    The objective is a sum over ordered pairs, so its bound counts the `gap` of the cost twice.
    """
    bound = None if gap is None else score + 2 * gap
    return Partition(graph, labels, objective, score, None, bound, gap == 0, None if gap == 0 else stopped)
