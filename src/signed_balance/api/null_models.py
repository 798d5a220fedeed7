"""A network against random ones."""

from collections.abc import Iterator
from typing import get_args

import numpy as np

from signed_balance.api.partitioning import solve
from signed_balance.budget import Budget, Progress
from signed_balance.errors import InputError, check_number, check_whole
from signed_balance.files.load import GraphLike, load_undirected
from signed_balance.graph import Floats, SignedGraph, reweighted
from signed_balance.partition.null import Model, NullModel, batches, chances_under, compared, random_weights, searched
from signed_balance.partition.scoring import Balance
from signed_balance.partition.search_or_prove import cluster_limit


def null_model(
    graph: GraphLike,
    balance: Balance = "weak",
    *,
    model: Model = "shuffle",
    shuffles: int = 200,
    observed: float | None = None,
    exact: bool = False,
    seed: int = 0,
    effort: float = 1,
    progress: Progress | None = None,
) -> NullModel:
    """Shuffle the signed weights over the edges, and compare the minimum imbalances.

    A shuffle forgets that a few nodes are in most conflicts. `model="degrees"` is stricter: it draws signs that
    keep each node's expected number of negative edges, and each size from the network's weights of that sign.

    z = (observed − mean) / std, and p = (1 + the shuffles at most as imbalanced) / (1 + shuffles). `observed`
    is found by `solve` unless given. The shuffled values are heuristic upper bounds, which flatters the real
    network. `exact` proves each instead, at far greater cost; a seed gives the same first shuffles either way.
    If `progress` stops the work, the result rests on the shuffles done.

    >>> camps = [(i, j, 1 if i // 4 == j // 4 else -1) for i in range(8) for j in range(i)]
    >>> null_model(camps, "strong", shuffles=99, seed=1).p
    0.01
    """
    graph, k, budget = load_undirected(graph, "null_model"), cluster_limit(balance, None), Budget(progress=progress)
    if model not in get_args(Model):
        raise InputError(f"model must be 'shuffle' or 'degrees', not {model!r}")
    check_whole("shuffles", shuffles, 2)
    check_whole("seed", seed, 0)
    check_number("effort", effort)
    if observed is None:
        observed = solve(graph, balance, exact=exact, seed=seed, effort=effort, progress=progress).imbalance
    check_number("observed", observed)
    chances = chances_under(graph, model)
    draws = random_weights(graph, model, chances, seed)
    if exact:
        values = _proved(graph, draws, shuffles, balance, seed, budget)
    else:
        (values,) = searched(graph, draws, shuffles, [k], seed, effort, budget)
    return compared(observed, values, graph, chances)


def _proved(
    graph: SignedGraph, draws: Iterator[Floats], shuffles: int, balance: Balance, seed: int, budget: Budget
) -> Floats:
    networks = (reweighted(graph, weights) for _, (weights,) in batches(draws, shuffles, 1, budget))
    return np.array([solve(network, balance, exact=True, seed=seed).imbalance for network in networks])
