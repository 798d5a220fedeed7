"""Improving and bounding a temporal partition by solving small parts of the problem exactly.

Separate searches go wrong in different years. So the nodes that several of them all keep together are shrunk to one,
and the exact solver chooses among what they disagree on.

A local search moves a node, or a group, for one spell at a time. What it misses is a change that pays only if
several blocs regroup over the same few years. So the clusters outside a window are each shrunk to one node, and
the exact solver, which may also join those, is given what remains.

Shorter searches miss optima. It gains nothing to use fewer cuts or rounds, to add columns only when needed, to solve
the wide windows first, or to choose HiGHS's other rules of pricing, scaling and perturbation. A cache would not help,
since no window comes back unchanged.
"""

import numpy as np

from signed_balance.budget import Budget
from signed_balance.exact.integer import ROUNDS_TO_START
from signed_balance.exact.packing import pack
from signed_balance.exact.similar_nodes import merge_similar_nodes
from signed_balance.exact.solver import prove
from signed_balance.exact.units import in_units
from signed_balance.graph import (
    Ints,
    Mask,
    SignedGraph,
    components,
    contracted,
    frustrated,
    imbalance,
    induced,
    reweighted,
    split,
)
from signed_balance.search.multilevel import Search, default_rounds

# Each search has this share of the effort. Three of them, or six of half the length, at times all miss the optimum.
_SEARCHES, _SEARCH_SHARE = 6, 0.2
_WIDTHS = (12, 24)  # slices: a war with its approach, and a generation. Each window overlaps half of the last.
# A pass of so many windows takes about half a minute. If it gains less than this share, no other follows.
_LONG_PASS, _WORTH_A_PASS = 50, 0.01
_ROUNDS = 12  # of the exact solver: enough to find most windows' optima, if not to prove them
_BRANCHING = _ROUNDS + ROUNDS_TO_START  # for a window that is small enough to branch in about a second
_BRANCH_UP_TO, _SOLVE_UP_TO = 4000, 20_000  # edges; past the second, one round takes seconds


def in_windows(
    graph: SignedGraph, layer: Ints, k: int | None, labels: Ints, seed: int, effort: float, budget: Budget
) -> tuple[Ints, float]:
    """Improve `labels` by exact solves of windows of slices. Return the result and a lower bound on the imbalance.

    `layer` is each node's slice.
    """
    if (value := imbalance(graph, labels)) == 0:
        return labels, 0.0
    scaled, unit, _ = in_units(graph.w, value)
    group, merged = merge_similar_nodes(reweighted(graph, scaled), budget)
    leader = np.unique(group, return_index=True)[1]
    found = _best_of_searches(merged, k, labels[leader], seed, effort, budget)
    found = _improve(merged, layer[leader], k, found, seed, budget)
    gap = imbalance(merged, found) - _bound(merged, layer[leader], k, found, seed, budget)
    reached = imbalance(graph, found[group])
    return found[group] if reached < value else labels, reached - gap * unit


def _best_of_searches(graph: SignedGraph, k: int | None, start: Ints, seed: int, effort: float, budget: Budget) -> Ints:
    budget.status = "searching all slices together"

    def searched(own_seed: int) -> Search:
        search = Search(graph, k, own_seed, start=start)
        search.run(max(default_rounds(graph, effort * _SEARCH_SHARE), 1), budget)
        return search

    searches = budget.map(searched, range(seed * _SEARCHES, (seed + 1) * _SEARCHES))
    best = min(searches, key=lambda search: search.cost).labels
    kept = np.all([search.labels[graph.u] == search.labels[graph.v] for search in searches], axis=0)
    return _solved_between(graph, components(graph, kept & (graph.w > 0)), k, best, seed, budget, may_branch=True)


def _solved_between(
    graph: SignedGraph, group: Ints, k: int | None, labels: Ints, seed: int, budget: Budget, may_branch: bool
) -> Ints:
    """The best partition found that splits no group. `labels` is one such, and is returned if too much is left open."""
    shrunk = contracted(graph, group)
    if shrunk.m > _SOLVE_UP_TO:
        return labels
    rounds = _BRANCHING if may_branch and shrunk.m <= _BRANCH_UP_TO else _ROUNDS
    start = labels[np.unique(group, return_index=True)[1]]
    return prove(shrunk, k, start, seed, budget.share(rounds, quiet=True))[0][group]


def _solved_within(
    graph: SignedGraph, inside: Mask, k: int | None, labels: Ints, seed: int, budget: Budget, may_branch: bool
) -> Ints:
    """The best partition found that splits no cluster outside the window."""
    held = ~inside[graph.u] & ~inside[graph.v] & (labels[graph.u] == labels[graph.v]) & (graph.w > 0)
    group = components(graph, held)
    if k is not None:
        return _solved_between(graph, group, k, labels, seed, budget, may_branch)
    # With free clusters, those that do not touch the window stay apart, whatever happens in it.
    touching = inside[graph.u] | inside[graph.v]
    near = np.zeros(group.max() + 1, bool)
    near[group[graph.u[touching]]] = near[group[graph.v[touching]]] = True
    if not near.any():
        return labels
    nodes, found = near[group], group.copy()
    part, own_group = induced(graph, nodes), (np.cumsum(near) - 1)[group[nodes]]
    found[nodes] = len(near) + _solved_between(part, own_group, k, labels[nodes], seed, budget, may_branch)
    return found


def _improve(graph: SignedGraph, layer: Ints, k: int | None, labels: Ints, seed: int, budget: Budget) -> Ints:
    """Solve the windows in passes, the narrow ones first.

    A window is solved again whenever another that overlaps it has improved.
    """
    slices = int(layer.max()) + 1
    windows = {(width, first) for width in _WIDTHS for first in range(0, max(slices - width // 2, 1), width // 2)}
    waiting, value = set(windows), imbalance(graph, labels)
    while waiting:
        width, before = min(waiting)[0], value
        firsts = sorted(first for wide, first in waiting if wide == width)
        for first in firsts:
            if value == 0 or budget.over():
                return labels
            budget.status = f"solving slices {first + 1} to {min(first + width, slices)} exactly"
            inside = (first <= layer) & (layer < first + width)
            found = _solved_within(graph, inside, k, labels, seed, budget, may_branch=width == _WIDTHS[0])
            if imbalance(graph, found) < value * (1 - 1e-12):
                labels, value = found, imbalance(graph, found)
                waiting |= {(wide, at) for wide, at in windows if at < first + width and first < at + wide}
            waiting.remove((width, first))
        if len(firsts) > _LONG_PASS and before - value < _WORTH_A_PASS * value:
            break
    return labels


def _bound(graph: SignedGraph, layer: Ints, k: int | None, labels: Ints, seed: int, budget: Budget) -> float:
    """Return a lower bound: the better of a greedy packing of the whole, and the sum over disjoint windows.

    The second forgets the coupling between windows, which costs little if that is weak.
    """
    total, budget.status = 0.0, "finding a bound"
    for members, window in split(graph, layer // _WIDTHS[0]):
        if window.m <= _SOLVE_UP_TO:
            found, gap = prove(window, k, labels[members], seed, budget.share(_ROUNDS, quiet=True))
            total += imbalance(window, found) - gap
    against, rng = frustrated(graph, labels), np.random.default_rng(seed)
    packed = pack(graph, against, rng, budget) if k == 2 else pack(graph, graph.w < 0, rng, budget, first=against)
    return max(total, packed[0])
