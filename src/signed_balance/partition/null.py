"""How balanced a network is, against the same network with its weights shuffled."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import islice

import numpy as np

from signed_balance.budget import Budget, Progress
from signed_balance.errors import check_number, check_whole
from signed_balance.files.load import GraphLike, load
from signed_balance.graph import Floats, SignedGraph, frustrated, reweighted
from signed_balance.partition.optimise import cluster_limit
from signed_balance.partition.solve import Balance, solve
from signed_balance.search.multilevel import Search

_BATCH_EDGES = 30_000
_PATIENCE = 2  # rounds in which no shuffle of a batch improves


@dataclass(frozen=True)
class NullModel:
    """The `observed` imbalance against the shuffled `values`. `z` is None if they have no spread."""

    observed: float
    mean: float
    std: float
    z: float | None
    p: float
    values: Floats = field(repr=False, compare=False)


def null_model(
    graph: GraphLike,
    balance: Balance = "weak",
    *,
    shuffles: int = 200,
    observed: float | None = None,
    exact: bool = False,
    seed: int = 0,
    effort: float = 1,
    progress: Progress | None = None,
) -> NullModel:
    """Shuffle the signed weights over the edges, and compare the minimum imbalances.

    z = (observed − mean) / std, and p = (1 + the shuffles at most as imbalanced) / (1 + shuffles). `observed`
    is found by `solve` unless given. The shuffled values are heuristic upper bounds, which flatters the real
    network. `exact` proves each instead, at far greater cost; a seed gives the same first shuffles either way.
    If `progress` stops the work, the result rests on the shuffles done.

    >>> camps = [(i, j, 1 if i // 4 == j // 4 else -1) for i in range(8) for j in range(i)]
    >>> null_model(camps, "strong", shuffles=99, seed=1).p
    0.01
    """
    graph, k, budget = load(graph), cluster_limit(balance, None), Budget(progress=progress)
    check_whole("shuffles", shuffles, 2)
    check_whole("seed", seed, 0)
    check_number("effort", effort)
    if observed is None:
        observed = solve(graph, balance, exact=exact, seed=seed, effort=effort, progress=progress).imbalance
    check_number("observed", observed)
    draws, found = shuffled_weights(graph, seed), list[float]()
    batch = 1 if exact else max(_BATCH_EDGES // max(graph.m, 1), 1)
    while len(found) < shuffles and not (len(found) >= 2 and budget.over()):
        weights = list(islice(draws, min(batch, shuffles - len(found))))
        if (graph.w > 0).all():
            found += [0.0] * len(weights)
        elif exact:
            found.append(solve(reweighted(graph, weights[0]), balance, exact=True, seed=seed).imbalance)
        else:
            found += _side_by_side(graph, weights, k, seed + len(found), max(math.ceil(_PATIENCE * effort), 1))
        budget.status = f"shuffle {len(found)} of {shuffles}"
    values = np.array(found)
    tiny = 1e-9 * float(values.max())
    mean, std = float(values.mean()), float(values.std(ddof=1)) if np.ptp(values) > tiny else 0.0
    p = (1 + int((values <= observed + tiny).sum())) / (1 + len(values))
    return NullModel(observed, mean, std, (observed - mean) / std if std else None, p, values)


def shuffled_weights(graph: SignedGraph, seed: int) -> Iterator[Floats]:
    rng = np.random.default_rng(seed)
    while True:
        yield rng.permutation(graph.w)


def _side_by_side(graph: SignedGraph, weights: list[Floats], k: int | None, seed: int, patience: int) -> list[float]:
    """Search many shuffles as the components of one graph, which spreads the fixed cost of a round."""
    shift = np.arange(len(weights))[:, None] * graph.n
    u, v = (graph.u + shift).ravel(), (graph.v + shift).ravel()
    union = SignedGraph(range(graph.n * len(weights)), u, v, np.concatenate(weights))
    search = Search(union, k, seed, scatters=False)
    while search.cost > 0 and search.rounds < min(max(search.improved_at, 1) + patience, 8 * patience):
        search.run(1, Budget(), floor=-1)
    return (np.abs(union.w) * frustrated(union, search.labels)).reshape(len(weights), -1).sum(axis=1).tolist()
