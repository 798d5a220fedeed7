"""Long anneals, and then anneals of what they disagree on.

On a graph without much structure, one slow cooling of single nodes (Kirkpatrick, Gelatt and Vecchi 1983) beats any
number of short ones. Separate anneals then agree on most edges. So we shrink the groups that all of them keep
together, and anneal the smaller graph, in which a group moves as one (Houdayer and Martin 1999, "Renormalization
for discrete optimization").

Starting an anneal warm, from the best partition so far, gains nothing.
"""

from functools import partial

import numpy as np

from signed_balance.budget import Budget
from signed_balance.graph import Floats, Ints, SignedGraph, components, frustrated, induced, sum_at_nodes, summed
from signed_balance.search.anneal_kernels import sweep_clusters, sweep_sides
from signed_balance.search.kernels import merge_rows
from signed_balance.search.multilevel import STATE_BITS, Penalty, Search
from signed_balance.search.reduce import reduce

# Temperatures, as shares of the pull that a typical node feels among random labels. At the first about one
# move in six is made; below the second nothing changes any more. This held on lattices, sparse and complete graphs.
_COOLING = (0.33, 0.07)
_COOLING_OF_MANY = (0.25, 0.04)  # clusters, each of which holds less of that pull than one of two sides does
_LEVELS = ((0.6, 16), (0.25, 12), (0.1, 8), (0.05, 6))  # each one's share of the work, and its most anneals
_FEWEST_ANNEALS = 4  # fewer agree by chance on too much
_ROUNDS_FOR_ANNEAL = 5  # the least work worth giving to one, in rounds of the multilevel search
_SETTLING_ROUNDS = 2  # after each anneal, to make the moves of groups that it cannot
_JOINING_ROUNDS = 1  # what it costs to set those up, and to join their outcome with the best partition
_SPARE_CLUSTERS = 3  # beyond those of the best partition, when their number is free
_MOST_CLUSTERS = 32  # a sweep reads a column of the table for each
# With two sides, a node of up to three edges can be removed exactly, which also removes barriers from the anneal's
# way. That takes the time of several rounds, so enough of the nodes must be such.
_FEW_EDGES, _WORTH_REDUCING = 3, 0.05
_DRAWS = 1 << 16  # reused from random places: few enough to stay in the processor's cache
_STEPS_BETWEEN_LOOKS = 20_000_000  # at the budget

# Costs in steps of about a nanosecond, by which work is shared between the two searches without a clock.
_ROUND_STEPS, _NODE_STEPS, _EDGE_STEPS = 200_000, 700, 55  # a round's fixed cost, and that of each node and edge
_CELL_STEPS, _DENSE = 0.5, 1 / 3  # adding a cell of a full matrix, which pays if this share of the pairs have edges
_OFFER_STEPS = 3.5  # weighing one cluster for a node, among many; with two sides it takes one
_MOVING = 0.12  # the share of the nodes that a sweep moves, and whose arcs it reads


def round_steps(graph: SignedGraph) -> int:
    """What a round of the multilevel search costs."""
    return _ROUND_STEPS + _NODE_STEPS * graph.n + _EDGE_STEPS * graph.m


def can_anneal(search: Search) -> bool:
    return search.graph.m > 0 and _clusters(search) <= _MOST_CLUSTERS


def anneal(search: Search, rounds: float, budget: Budget) -> None:
    """Improve the search's best partition, with about the work of so many of its rounds."""
    graph, steps = search.graph, rounds * round_steps(search.graph)
    if not search.as_two_mode or (np.diff(search.rows[0]) <= _FEW_EDGES).mean() < _WORTH_REDUCING:
        _anneal_levels(search, steps, budget)
        return
    reduction, labels = reduce(graph, 2, budget), search.labels.copy()
    if reduction.graph.m:
        kept = _pulls(reduction.graph) > 0
        core = Search(induced(reduction.graph, kept), 2, int(search.rng.integers(1 << STATE_BITS)), start=labels[kept])
        _anneal_levels(core, steps, budget)
        labels[kept] = core.labels
    search.absorb(reduction.lift(labels))


def _anneal_levels(search: Search, all_steps: float, budget: Budget) -> None:
    if budget.over():
        return
    pulls = _pulls(search.graph)
    typical, clusters = float(np.median(pulls[pulls > 0])), _clusters(search)
    noise = search.rng.exponential(size=search.graph.n + _DRAWS)
    level, group, switched = search, np.arange(search.graph.n), np.zeros(search.graph.n, np.int64)
    for share, most in _LEVELS:
        steps = share * all_steps
        count = int(np.clip(steps / round_steps(level.graph) / _ROUNDS_FOR_ANNEAL, _FEWEST_ANNEALS, most))
        count += -count % min(budget.threads, count)  # an equal number for each thread
        # A node with strong ties would freeze long before the others, so it is kept warmer.
        heat = np.sqrt(typical * np.maximum(_pulls(level.graph), typical))
        cool = partial(_cool, level, min(clusters, level.graph.n), heat, noise, steps / count, budget)
        seeds = search.rng.integers(1 << STATE_BITS, size=count).tolist()
        found = [labels for labels in budget.map(cool, seeds) if labels is not None]
        for labels in found:
            level.absorb(labels)
        if level is not search:
            search.absorb(level.labels[group] ^ switched)
        if budget.over():
            return
        inner = _agreed_groups(level, found)
        if inner.max() < clusters:
            return
        if level.as_two_mode:
            switched ^= level.labels[group]
        level, group = _shrunk(level, inner), inner[group]


def _clusters(search: Search) -> int:
    """Return the number of clusters that an anneal uses.

    Lone nodes are not counted: they share the spare clusters, and settling parts them.
    """
    return search.k or int((np.bincount(search.labels) > 1).sum()) + _SPARE_CLUSTERS


def _pulls(graph: SignedGraph) -> Floats:
    """For each node, the spread of the pull that it feels among random labels."""
    return np.sqrt(sum_at_nodes(graph, graph.w**2))


def _cool(
    level: Search, clusters: int, heat: Floats, noise: Floats, steps: float, budget: Budget, seed: int
) -> Ints | None:
    """Run one anneal from random labels, and settle the result. Return None if the budget ends first."""
    graph, rng = level.graph, np.random.default_rng(seed)
    labels = rng.integers(clusters, size=graph.n)
    matrix = _matrix_if_dense(level)
    move_steps = _CELL_STEPS * matrix.size if matrix.size else 2 * graph.m * (1 if level.as_two_mode else 2)
    sweep_steps = (1 if level.as_two_mode else _OFFER_STEPS) * clusters * graph.n + _MOVING * move_steps
    afterwards = (_SETTLING_ROUNDS + _JOINING_ROUNDS) * round_steps(graph)
    sweeps = int(max(steps - afterwards, steps / 2) / sweep_steps) + 1
    at_a_time = int(_STEPS_BETWEEN_LOOKS / sweep_steps) + 1
    hot, cold = _COOLING if clusters <= 2 else _COOLING_OF_MANY
    for first in range(0, sweeps, at_a_time):
        if budget.over():
            return None
        temperatures = hot + (cold - hot) * np.arange(first + 1, min(first + at_a_time, sweeps) + 1) / sweeps
        places = rng.integers(_DRAWS, size=len(temperatures))
        if level.as_two_mode:
            sweep_sides(level.rows, labels, heat, temperatures, noise, places)
        else:
            sweep_clusters(level.rows, matrix, *level.penalty, labels, clusters, heat, temperatures, noise, places)
    settled = level.another(seed, labels)
    settled.run(_SETTLING_ROUNDS, budget, floor=-np.inf)
    return settled.labels


def _matrix_if_dense(level: Search) -> Floats:
    graph = level.graph
    if level.as_two_mode or 2 * graph.m < _DENSE * graph.n**2:
        return np.zeros((0, 0))
    matrix = np.zeros((graph.n, graph.n))
    matrix[graph.u, graph.v] = matrix[graph.v, graph.u] = graph.w
    return matrix


def _agreed_groups(level: Search, found: list[Ints]) -> Ints:
    """The groups that these partitions and the best all keep together or, with two sides, in the same relation."""
    graph, against = level.graph, frustrated(level.graph, level.labels)
    agreed = np.ones(graph.m, bool) if level.as_two_mode else (graph.w > 0) & ~against
    for labels in found:
        agreed &= frustrated(graph, labels) == against
    return components(graph, agreed)


def _shrunk(level: Search, group: Ints) -> Search:
    """A search on the graph of the groups, from the best partition. Two sides are first switched into one."""
    graph, groups = level.graph, int(group.max()) + 1
    weights, start, penalty = graph.w, np.zeros(groups, np.int64), None
    if level.as_two_mode:
        weights = np.where(level.labels[graph.u] == level.labels[graph.v], weights, -weights)
    else:
        start[group] = level.labels
        sizes, price = level.penalty
        penalty = Penalty(merge_rows(sizes, group, groups, len(price), False), price)
    smaller = summed(range(groups), group[graph.u], group[graph.v], weights)
    return Search(smaller, level.k, int(level.rng.integers(1 << STATE_BITS)), penalty, start)
