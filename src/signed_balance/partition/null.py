"""How balanced a network is, against the same edges with random weights."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import islice
from typing import Any, Literal

import numpy as np

from signed_balance.budget import Budget
from signed_balance.graph import Floats, SignedGraph, connected_clusters
from signed_balance.partition.null_reduction import Draws, contract_dense_groups, embedded_edges, reduced
from signed_balance.result import SIGNIFICANT
from signed_balance.search.multilevel import Search

_BATCH_EDGES = 100_000  # of the draws searched together. Fewer would be quicker, but stop sooner, at worse values.
_MOST_ROUNDS = 8  # times the patience
_CAMP_ROUNDS = 2  # of the search for two sides: one to settle, and one to anneal
_PATIENCE = 2  # rounds in which no shuffle of a batch improves

Model = Literal["shuffle", "degrees"]

_FEW_MOVED = 0.25  # if a draw changes under this share of the rarer sign's edges, it is nearly the real network


@dataclass(frozen=True)
class NullModel:
    """A network's imbalance beside those of random networks, as `null_model` returns it.

    Attributes
    ----------
    observed : float
        The imbalance of the real network.
    mean : float
        The mean of the random networks' imbalances.
    std : float
        Their sample standard deviation.
    z : float or None
        The score (observed − mean) / std, or None if `std` is 0.
    p : float
        The one-sided p-value (1 + r) / (1 + draws), where r draws are at most as imbalanced as the real network.
    values : numpy.ndarray
        The imbalance of each random network.
    moved : float
        The mean share of the edges of the rarer sign that get the other sign in a draw.
    spread : {"none", "little", "enough"}
        It is "none" if all draws have the same imbalance. It is "little" if the test has little power: `moved` is under
        a quarter, or over 5% of the draws, and at least two, share the lowest value. A high p is then no evidence
        against balance, and a low one may come from the sizes of the weights alone.

    Examples
    --------
    >>> import signed_balance as sb
    >>> camps = [(i, j, 1 if i // 4 == j // 4 else -1) for i in range(8) for j in range(i)]
    >>> test = sb.null_model(camps, "strong", shuffles=99, seed=1)
    >>> test.observed, test.p, len(test.values)
    (0.0, 0.01, 99)
    """

    observed: float
    mean: float
    std: float
    z: float | None
    p: float
    values: Floats = field(repr=False, compare=False)
    moved: float = 1.0
    spread: Literal["none", "little", "enough"] = "enough"


def null_statistics(observed: float, values: Floats, graph: SignedGraph, chances: Floats) -> NullModel:
    tiny = 1e-9 * float(values.max())
    mean, std = float(values.mean()), float(values.std(ddof=1)) if np.ptp(values) > tiny else 0.0
    p = (1 + int((values <= observed + tiny).sum())) / (1 + len(values))
    moved, lowest = _moved(graph, chances), int((values <= values.min() + tiny).sum())
    weak = moved < _FEW_MOVED or lowest > max(SIGNIFICANT * len(values), 1)
    spread: Any = "none" if not std else "little" if weak else "enough"
    return NullModel(observed, mean, std, (observed - mean) / std if std else None, p, values, moved, spread)


def negative_probabilities(graph: SignedGraph, model: Model) -> Floats:
    """Each edge's probability of being negative."""
    if model == "shuffle":
        return np.full(graph.m, (graph.w < 0).sum() / max(graph.m, 1))
    from signed_balance.partition.null_degrees import negative_chances

    return negative_chances(graph)


def random_weights(graph: SignedGraph, model: Model, chances: Floats, seed: int) -> Iterator[Floats]:
    rng = np.random.default_rng(seed)
    while model == "shuffle":
        yield rng.permutation(graph.w)
    pools = graph.w[graph.w < 0], graph.w[graph.w > 0]
    while True:
        negative, weights = rng.random(graph.m) < chances, np.empty(graph.m)
        for chosen, pool in zip((negative, ~negative), pools, strict=True):
            weights[chosen] = pool[rng.integers(max(len(pool), 1), size=np.count_nonzero(chosen))]
        yield weights


def _moved(graph: SignedGraph, chances: Floats) -> float:
    """Compute the expected share of the rarer sign's edges that change sign in a draw.

    Both models keep the expected number of negative edges, so as many turn positive as turn negative.
    """
    negative = graph.w < 0
    rarer = min(negative.sum(), (~negative).sum())
    return round(float(chances[~negative].sum() / rarer), 6) if rarer else 0.0


def batches(draws: Iterator[Floats], shuffles: int, size: int, budget: Budget) -> Iterator[tuple[int, Floats]]:
    """Yield the number of draws so far and the next batch of weights, until the budget is over.

    At least two draws are made, since a standard deviation needs two.
    """
    done = 0
    while not (done >= 2 and budget.over()) and (weights := list(islice(draws, min(size, shuffles - done)))):
        yield done, np.array(weights)
        done += len(weights)
        budget.status = f"shuffle {done} of {shuffles}"


def search_draws(
    graph: SignedGraph,
    draws: Iterator[Floats],
    shuffles: int,
    limits: Sequence[int | None],
    seed: int,
    effort: float,
    budget: Budget,
) -> Floats:
    """The least imbalance found for each draw, in a row for each limit on the clusters."""
    embedded, patience, found = embedded_edges(graph), max(math.ceil(_PATIENCE * effort), 1), []
    for done, weights in batches(draws, shuffles, max(_BATCH_EDGES // max(graph.m, 1), 1), budget):
        batch = contract_dense_groups(graph, embedded, weights)
        found.append([_side_by_side(reduced(batch, k), k, seed + done, patience) for k in limits])
    return np.concatenate(found, axis=1)


def _side_by_side(draws: Draws, k: int | None, seed: int, patience: int) -> Floats:
    """Search many draws as the components of one graph, which spreads the fixed cost of a round."""
    union = draws.graph
    if not union.m:
        return draws.certain
    search = Search(union, k, seed, scatters=False)
    search.run(1, Budget())
    if k is None and search.cost > 0:
        # Free clusters grow by joining, and so often end as one bloc that holds two camps. A split in two parts them.
        camps = Search(union, 2, seed, scatters=False)
        camps.run(_CAMP_ROUNDS, Budget())
        search.offer(connected_clusters(union, camps.labels))
    while search.cost > 0 and search.rounds < min(max(search.improved_at, 1) + patience, _MOST_ROUNDS * patience):
        search.run(1, Budget(), floor=-math.inf)
    return draws.imbalances(search.labels)
