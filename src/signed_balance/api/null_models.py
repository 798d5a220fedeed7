"""The test of a network's balance against a null model."""

from collections.abc import Iterator
from typing import get_args

import numpy as np

from signed_balance.api.partitioning import solve
from signed_balance.budget import Budget, Progress
from signed_balance.errors import InputError, check_number, check_whole
from signed_balance.files.load import GraphLike, load_undirected
from signed_balance.graph import Floats, SignedGraph, reweighted
from signed_balance.partition.null import (
    Model,
    NullModel,
    batches,
    negative_probabilities,
    null_statistics,
    random_weights,
    search_draws,
)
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
    """Test whether a network is more balanced than random networks with the same edges.

    It compares the least imbalances: z = (observed − mean) / std, and p = (1 + r) / (1 + shuffles), where r random
    networks are at most as imbalanced as the real one. Without `exact`, the random values are heuristic upper bounds,
    which favours the real network.

    Parameters
    ----------
    graph : SignedGraph or graph-like
        The network, in any form that `load` takes. A graph that was loaded as directed is refused.
    balance : {"weak", "strong"}, default "weak"
        Strong balance allows two clusters, and weak balance any number.
    model : {"shuffle", "degrees"}, default "shuffle"
        "shuffle" permutes the signed weights over the edges, and so ignores that a few nodes are in most conflicts.
        "degrees" is stricter. It draws signs that keep each node's expected number of negative edges, and each size
        from the network's weights of that sign.
    shuffles : int, default 200
        The number of random networks, at least 2.
    observed : float, optional
        The network's own imbalance. By default `solve` finds it.
    exact : bool, default False
        Whether to prove each imbalance, at far greater cost. A seed gives the same random networks either way.
    seed : int, default 0
        The seed of the random numbers. The same seed gives the same answer.
    effort : float, default 1
        A factor on the heuristic's work.
    progress : callable, optional
        A function that is called with a status line. If it returns True, the result rests on the shuffles done.

    Returns
    -------
    NullModel
        The observed and the random imbalances, with `z`, `p`, and whether the test has power.

    Notes
    -----
    It takes a short search for each random network, or a proof with `exact`.

    Examples
    --------
    >>> camps = [(i, j, 1 if i // 4 == j // 4 else -1) for i in range(8) for j in range(i)]
    >>> null_model(camps, "strong", shuffles=99, seed=1).p
    0.01

    References
    ----------
    Hao and Kovács (2024). Proper network randomization is key to assessing social balance. Science Advances.
    Gallo, Garlaschelli, Lambiotte, Saracco and Squartini (2024). Testing structural balance theories in heterogeneous
    signed networks. Communications Physics.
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
    chances = negative_probabilities(graph, model)
    draws = random_weights(graph, model, chances, seed)
    if exact:
        values = _proved(graph, draws, shuffles, balance, seed, budget)
    else:
        (values,) = search_draws(graph, draws, shuffles, [k], seed, effort, budget)
    return null_statistics(observed, values, graph, chances)


def _proved(
    graph: SignedGraph, draws: Iterator[Floats], shuffles: int, balance: Balance, seed: int, budget: Budget
) -> Floats:
    networks = (reweighted(graph, weights) for _, (weights,) in batches(draws, shuffles, 1, budget))
    return np.array([solve(network, balance, exact=True, seed=seed).imbalance for network in networks])
