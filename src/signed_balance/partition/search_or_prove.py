"""What the partitioning methods share: a heuristic search, or a proof, of imbalance plus a penalty."""

import math
from functools import partial

import numpy as np

from signed_balance.budget import Budget
from signed_balance.errors import InputError, check_balance, check_whole
from signed_balance.graph import Ints, SignedGraph, components, connected_clusters, larger_sides_first, numbered, summed
from signed_balance.search.multilevel import Penalty, Search, cpm_penalty, default_rounds
from signed_balance.search.portfolio import search_fully

MAX_PAIRS = 2_000_000  # a proof under a penalty treats every pair that may share a cluster as an edge


class TooManyPairs(InputError):
    """The graph is too large for a proof under a penalty."""


def cluster_limit(balance: str, k: int | None) -> int | None:
    """The most clusters that `balance` and `k` allow; None for any number."""
    check_balance(balance)
    if k is not None:
        check_whole("k", k, 1)
    if balance == "strong" and k not in (None, 2):
        raise InputError(f"strong balance means at most two clusters, so it cannot go with k = {k}")
    return 2 if balance == "strong" else k


def search(
    graph: SignedGraph,
    k: int | None,
    penalty: Penalty | None,
    start: Ints | None,
    seed: int,
    effort: float,
    budget: Budget,
) -> Ints:
    """Search for all of a time limit, or else for a number of rounds set by the graph's size and `effort`."""
    if graph.n == 0 or k == 1:
        return np.zeros(graph.n, np.int64)
    rounds = math.inf if budget.timed else max(default_rounds(graph, effort), 1)
    return search_fully(Search(graph, k, seed, penalty, start), rounds, budget, 0.0 if penalty is None else -math.inf)


def optimise(
    graph: SignedGraph,
    k: int | None,
    penalty: Penalty | None,
    start: Ints | None,
    exact: bool,
    seed: int,
    effort: float,
    budget: Budget,
) -> tuple[Ints, float | None]:
    """Minimise imbalance plus penalty, by search or, if `exact`, with a proof.

    Returns labels under the stable numbering and, if `exact`, how far their cost may lie above the minimum.
    """
    gap = None
    if not exact:
        labels = search(graph, k, penalty, start, seed, effort, budget)
    else:
        from signed_balance.exact.solver import prove

        problem = graph if penalty is None else with_penalty(graph, penalty, k)
        in_full = partial(search, graph, k, penalty, start, seed, effort, budget.share())
        labels, gap = prove(problem, k, start, seed, budget, full_search=in_full)
        if k is None:
            labels = connected_clusters(problem, labels)
    return tidy(graph, labels, k, penalty), gap


def tidy(graph: SignedGraph, labels: Ints, k: int | None, penalty: Penalty | None) -> Ints:
    """Settle the choices that the score leaves open, so that they do not depend on the search."""
    if k is None and (penalty is None or (penalty.price > 0).all()):
        labels = connected_clusters(graph, labels)
    elif k == 2 and penalty is None:
        labels = larger_sides_first(graph, labels)
    return numbered(labels)


def as_imbalance(graph: SignedGraph, k: int | None, gamma: float) -> SignedGraph:
    """The graph whose imbalance is half the loss of Q, up to a constant: the pairs of A − γ that can matter."""
    penalty = cpm_penalty(np.zeros(graph.n, np.int64), gamma)
    return graph if penalty is None else with_penalty(graph, penalty, k)


def with_penalty(graph: SignedGraph, penalty: Penalty, k: int | None) -> SignedGraph:
    """The graph whose plain imbalance equals the penalised cost, up to a constant."""
    (start, layer, size), price = penalty
    node, group = np.repeat(np.arange(graph.n), np.diff(start)), np.zeros(graph.n, np.int64)
    if k is None and (price > 0).all() and (np.diff(start) == 1).all():
        # Some optimum keeps the components of the still positive edges apart, so only pairs in one count.
        charge = size[graph.u] * size[graph.v] * price[layer[graph.u]] * (layer[graph.u] == layer[graph.v])
        group = components(graph, graph.w > charge)
    first, second = _pairs_within(group[node] * len(price) + layer)
    inside = group[graph.u] == group[graph.v]
    u, v = np.concatenate([graph.u[inside], node[first]]), np.concatenate([graph.v[inside], node[second]])
    w = np.concatenate([graph.w[inside], -size[first] * price[layer[first]] * size[second]])
    return summed(graph.nodes, u, v, w)


def _pairs_within(cell: Ints) -> tuple[Ints, Ints]:
    """The places of every two equal entries."""
    order, place = np.argsort(cell, kind="stable"), np.arange(len(cell))
    later = np.searchsorted(cell[order], cell[order], side="right") - place - 1
    if (pairs := int(later.sum())) > MAX_PAIRS:
        raise TooManyPairs(
            f"an exact answer would need {pairs:,} pairs of nodes, and the limit is {MAX_PAIRS:,}; "
            "`solve` and the other searches can take this network if no proof is asked for"
        )
    before = np.cumsum(later) - later
    return np.repeat(order, later), order[np.arange(pairs) + np.repeat(place + 1 - before, later)]
