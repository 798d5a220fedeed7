"""CPM by leidenalg, the successor of the Louvain code that the chapter used."""

import math

import igraph
import leidenalg
import numpy as np

from signed_balance.budget import Budget
from signed_balance.graph import Ints, SignedGraph, common_unit, components, split

_AGREEING = 6  # restarts that must find the best value; five times as many are the limit


def leiden(graph: SignedGraph, gamma: float, seed: int, effort: float, budget: Budget) -> Ints:
    """Maximise CPM quality by the best of several seeded runs of leidenalg.

    Each component of the edges heavier than γ is solved separately, since no cluster need span two.
    """
    rng = np.random.default_rng(seed)
    labels = components(graph, graph.w > gamma)
    for members, part in split(graph, labels.copy()):
        complete = 2 * part.m == part.n * (part.n - 1)
        if part.w.min() <= gamma or (gamma > 0 and not complete):  # otherwise every pair gains
            agreeing = max(math.ceil(_AGREEING * effort), 1)
            labels[members] = labels.max() + 1 + _best_of(part, gamma, agreeing, rng, budget)
    return labels


def _best_of(graph: SignedGraph, gamma: float, agreeing: int, rng: np.random.Generator, budget: Budget) -> Ints:
    # leidenalg can loop for ever on gains that are rounding errors, and whole numbers have none.
    values = np.append(graph.w, gamma)
    values = np.rint(values / (common_unit(values) or np.abs(values).max() / 2**30))
    network = igraph.Graph(graph.n, np.column_stack([graph.u, graph.v]).tolist())
    network.es["weight"] = values[:-1].tolist()
    optimiser = leidenalg.Optimiser()
    # ALL_COMMS, advised for negative weights, found the optimum no more often. Under CPM a cluster without
    # neighbours is never better than the empty one, which is considered anyway.
    optimiser.consider_comms = leidenalg.ALL_NEIGH_COMMS
    best, top, agreed = np.zeros(graph.n, np.int64), -math.inf, 0
    for restart in range(5 * agreeing):
        # From singletons alone, every run can make the same early merge. So others start from a few clusters.
        start = rng.integers(min(graph.n, restart % 3 + 2), size=graph.n).tolist() if restart % 8 else None
        partition = leidenalg.CPMVertexPartition(network, start, "weight", resolution_parameter=values[-1])
        optimiser.set_rng_seed(int(rng.integers(2**31)))
        for _ in range(10):
            if optimiser.optimise_partition(partition, n_iterations=1) < 0.5:
                break
        if (quality := partition.quality()) > top:
            best, top, agreed = np.array(partition.membership, np.int64), quality, 0
        agreed += quality == top
        budget.status = f"Leiden, restart {restart + 1}"
        if agreed == agreeing or budget.over():
            break
    return best
