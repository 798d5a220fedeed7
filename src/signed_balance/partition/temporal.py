"""Partitions of a sequence of graphs, coupled through time."""

from collections import Counter
from collections.abc import Hashable, Mapping, Sequence
from dataclasses import replace
from itertools import pairwise

import numpy as np

from signed_balance.budget import Budget
from signed_balance.errors import InputError
from signed_balance.graph import Ints, SignedGraph, connected_clusters, cpm_quality, imbalance, numbered, summed
from signed_balance.partition.scoring import by_quality, scored
from signed_balance.partition.search_or_prove import TooManyPairs, optimise, tidy, with_penalty
from signed_balance.result import Partition, by_imbalance, gap_above
from signed_balance.search.multilevel import Penalty, cpm_penalty

MAX_CELLS = 500_000_000  # for γ > 0 the search keeps each cluster's size in each slice
_START_SHARE = 1 / 8  # of the effort, for slices that only give the start


def coupled(
    slices: Mapping[Hashable, SignedGraph],
    apart: Sequence[Mapping[Hashable, int]] | None,
    k: int | None,
    coupling: float,
    gamma: float,
    exact: bool,
    windows: bool,
    seed: int,
    effort: float,
    budget: Budget,
) -> Partition:
    """Partition all slices together, as the public `temporal` does.

    For a coupling above 0, `apart` may give each slice's own partition to start from.
    """
    stacked, layer = _stack(slices, coupling)
    if gamma > 0 and stacked.n * len(slices) > MAX_CELLS:
        raise InputError(f"with gamma > 0, the slices times all their nodes may not exceed {MAX_CELLS:,}")

    # Each slice alone gives the answer at coupling 0, and otherwise the start.
    gaps: Sequence[float] = []
    alone = budget if exact and coupling == 0 else budget.share()
    if apart is None or coupling == 0:
        share = effort if coupling == 0 else effort * _START_SHARE
        apart, gaps = zip(
            *(_alone(g, k, gamma, alone is budget, seed, share, alone) for g in slices.values()), strict=True
        )
    labels = numbered(np.array([c for part in persistent(apart, k) for c in part.values()], np.int64))
    gap = sum(gaps) if exact else None
    if coupling > 0:
        penalty = cpm_penalty(layer, gamma)
        if windows:
            labels, gap = _refined(stacked, layer, k, penalty, labels, exact, seed, effort, budget)
        else:
            labels, gap = optimise(stacked, k, penalty, labels, exact, seed, effort, budget)

    own_labels = np.split(labels, np.cumsum([graph.n for graph in slices.values()])[:-1])
    parts = {key: scored(slices[key], own, gamma) for key, own in zip(slices, own_labels, strict=True)}
    if gamma == 0:
        return replace(by_imbalance(stacked, labels, gap, budget.stopped), slices=parts)
    size = np.unique(labels * len(slices) + layer, return_counts=True)[1]
    score = cpm_quality(stacked, labels, 0) - gamma * float(size @ (size - 1))
    return replace(by_quality(stacked, labels, "CPM quality", score, gap, budget.stopped), slices=parts)


def _alone(
    graph: SignedGraph, k: int | None, gamma: float, exact: bool, seed: int, effort: float, budget: Budget
) -> tuple[dict[Hashable, int], float]:
    labels, gap = optimise(graph, k, cpm_penalty(np.zeros(graph.n, np.int64), gamma), None, exact, seed, effort, budget)
    return dict(zip(graph.nodes, labels.tolist(), strict=True)), gap or 0.0


def _refined(
    stacked: SignedGraph,
    layer: Ints,
    k: int | None,
    penalty: Penalty | None,
    labels: Ints,
    exact: bool,
    seed: int,
    effort: float,
    budget: Budget,
) -> tuple[Ints, float | None]:
    """Improve the partition in windows and, if `exact`, prove the whole. Return it and the gap to the better bound."""
    from signed_balance.exact.solver import prove
    from signed_balance.partition.windows import in_windows

    try:
        problem = stacked if penalty is None else with_penalty(stacked, penalty, k)
    except TooManyPairs:
        if exact:
            raise
        return optimise(stacked, k, penalty, labels, False, seed, effort, budget.share())
    labels, bound = in_windows(problem, layer, k, labels, seed, effort, budget)
    if exact and gap_above(imbalance(problem, labels), bound):
        labels, gap = prove(problem, k, labels, seed, budget)
        bound = max(bound, imbalance(problem, labels) - gap)
    labels = labels if k else connected_clusters(problem, labels)
    return tidy(stacked, labels, k, penalty), gap_above(imbalance(problem, labels), bound)


def persistent(memberships: Sequence[Mapping[Hashable, int]], k: int | None = None) -> list[dict[Hashable, int]]:
    """Renumber each slice's clusters after those that most of their nodes were last seen in.

    A cluster with no forerunner gets a number never used before or, given k, a free one below k.
    """
    last: dict[Hashable, int] = {}
    result, unused = [], 0
    for membership in memberships:
        overlap = Counter((cluster, last[node]) for node, cluster in membership.items() if node in last)
        name: dict[int, int] = {}
        taken: set[int] = set()
        for (cluster, earlier), _ in overlap.most_common():
            if cluster not in name and earlier not in taken:
                name[cluster] = earlier
                taken.add(earlier)
        for cluster in sorted(set(membership.values()) - set(name)):
            name[cluster] = unused if k is None else min(set(range(len(taken) + 1)) - taken)
            taken.add(name[cluster])
            unused += 1
        result.append({node: name[cluster] for node, cluster in membership.items()})
        last.update(result[-1])
    return result


def _stack(slices: Mapping[Hashable, SignedGraph], coupling: float) -> tuple[SignedGraph, Ints]:
    """One graph of all slices and their couplings, and each node's slice."""
    graphs = list(slices.values())
    first = np.cumsum([0] + [graph.n for graph in graphs])
    index = [{node: at + i for i, node in enumerate(g.nodes)} for at, g in zip(first, graphs, strict=False)]
    links = [(now[node], then[node]) for now, then in pairwise(index) for node in now if node in then]
    ends = np.array(links, np.int64).reshape(-1, 2)
    u = np.concatenate([ends[:, 0], *(at + g.u for at, g in zip(first, graphs, strict=False))])
    v = np.concatenate([ends[:, 1], *(at + g.v for at, g in zip(first, graphs, strict=False))])
    w = np.concatenate([np.full(len(ends), float(coupling)), *(g.w for g in graphs)])
    nodes = tuple((key, node) for key, graph in slices.items() for node in graph.nodes)
    return summed(nodes, u, v, w), np.repeat(np.arange(len(graphs)), np.diff(first))
