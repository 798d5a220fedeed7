"""Whether an optimum is unique, and which of several to report.

The rule: take the edges by falling absolute weight, and then by their nodes. Keep the optima that leave the edge
unfrustrated, if there are any. What remains depends on the graph alone.

A proof for each edge would be slow. So we first find the groups of nodes that no optimum splits, and the edges
that every optimum frustrates. Nearly all edges are then settled, and only those between groups need the rule.

Twins, such as the like clients of a hub, would still take a proof each. But two of them can trade places in any
optimum, so what is found for one holds for all, until the rule has kept an edge that tells them apart.
"""

from functools import cached_property

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import minimum_spanning_tree

from signed_balance.budget import Budget
from signed_balance.exact.similar_nodes import twins
from signed_balance.exact.solver import prove
from signed_balance.exact.units import MAX_UNITS, TOLERANCE, in_units
from signed_balance.graph import (
    Ints,
    Mask,
    SignedGraph,
    components,
    contracted,
    cost_between,
    frustrated,
    imbalance,
    reweighted,
    round_for_ranking,
)
from signed_balance.search.multilevel import Search

_SEARCH = 20  # rounds, which take a small part of the time of a hard proof
_ROUNDING = 1e-9  # as a share, by which a bound must exceed the optimum to rule a partition out
_NUDGE = 4 * TOLERANCE  # as a share of the imbalance: the least change that a proof is sure to notice


class Stopped(Exception):
    """A proof reached its limit."""


def break_ties(
    graph: SignedGraph, k: int | None, labels: Ints, seed: int, budget: Budget
) -> tuple[Ints, bool | None, bool]:
    """Choose the optimum to report, starting from any optimum.

    Returns its labels, whether it is unique (None if not known), and whether the rule was applied in full.
    """
    if imbalance(graph, labels) == 0:
        return labels, True, True
    optima, side = _search_among_optima(graph, k, labels, seed, budget)
    try:
        optima.explore()
        if optima.tied:
            optima.choose()
    except Stopped:
        return optima.labels ^ side, False if optima.tied else None, False
    return optima.labels ^ side, not optima.tied, True


def rule_order(graph: SignedGraph) -> Ints:
    """Sort the edges as the rule takes them."""
    return np.lexsort((graph.v, graph.u, -round_for_ranking(np.abs(graph.w))))


def inseparable_groups(graph: SignedGraph, k: int | None, labels: Ints, seed: int, budget: Budget) -> Ints:
    """Find the groups of nodes that positive edges connect, none of which any optimum frustrates."""
    graph = reweighted(graph, graph.w)
    if imbalance(graph, labels) == 0:
        return components(graph, graph.w > 0)
    optima, _ = _search_among_optima(graph, k, labels, seed, budget)
    optima.explore()
    return components(graph, optima.never & (graph.w > 0))


def another_optimum(graph: SignedGraph, k: int | None, labels: Ints, seed: int, budget: Budget) -> Ints | None:
    """Find an optimum that frustrates other edges than `labels`, if there is one. An edge of 0 counts as positive."""
    optima, side = _search_among_optima(graph, k, labels, seed, budget)
    other = optima.another(optima.witnesses())
    return None if other is None else other ^ side


def _search_among_optima(
    graph: SignedGraph, k: int | None, labels: Ints, seed: int, budget: Budget
) -> tuple["_Optima", Ints]:
    """Set up the search, and give the side by which each node is switched in it."""
    value = imbalance(graph, labels)
    scaled, _, whole = in_units(graph.w, value) if value else (np.sign(graph.w), 1, True)
    # Switching one of two sides frustrates the same edges, and makes friends of all who must stay as they are.
    side = np.unique(labels, return_inverse=True)[1] if k == 2 else np.zeros(graph.n, np.int64)
    switched = SignedGraph(graph.nodes, graph.u, graph.v, np.where(side[graph.u] == side[graph.v], scaled, -scaled))
    return _Optima(switched, k, np.zeros_like(side) if k == 2 else labels, whole, seed, budget), side


class _Optima:
    """A search among the optima of one graph.

    `never` and `always` mark the edges that none, and all, of the optima found so far frustrate.
    """

    def __init__(self, graph: SignedGraph, k: int | None, labels: Ints, whole: bool, seed: int, budget: Budget) -> None:
        self.graph, self.k, self.whole, self.seed, self.budget = graph, k, whole, seed, budget
        self._start_from(labels)

    def _start_from(self, labels: Ints) -> None:
        self.labels, self.value = labels, imbalance(self.graph, labels)
        self.always = frustrated(self.graph, labels)
        self.never = ~self.always

    @property
    def tied(self) -> bool:
        return not (self.never | self.always).all()

    @property
    def binding(self) -> Mask:
        """The edges that hold a group together. With two clusters, an enemy fixes a node's side as a friend does."""
        return self.never if self.k == 2 else self.never & (self.graph.w >= 0)

    @cached_property
    def twin(self) -> Ints:
        return twins(self.graph)

    @cached_property
    def orbit(self) -> Ints:
        """For each edge, a number that it shares with those that trades of twins turn it into."""
        a, b = np.sort([self.twin[self.graph.u], self.twin[self.graph.v]], axis=0)
        return np.unique(a * self.graph.n + b, return_inverse=True)[1]

    def explore(self) -> None:
        """Find optima until none splits a group, or mends an edge that all the others frustrate."""
        while (other := self.another(self.witnesses())) is not None:
            if cost_between(self.graph, other, self.labels) < 0:  # within the first proof's tolerance
                self._start_from(other)
            against = frustrated(self.graph, other)
            self.always = np.bincount(self.orbit, ~(self.always & against))[self.orbit] == 0
            self.never = np.bincount(self.orbit, ~self.never | against)[self.orbit] == 0

    def choose(self) -> None:
        """Apply the rule. The first edge between two groups decides for all the others between them."""
        graph, friendly = self.graph, self.graph.w > 0
        edges = self._first_between_groups(rule_order(graph))
        edges = edges[~self.always[edges]]
        kept, group = np.zeros(graph.m, bool), components(graph, self.never & friendly)
        kind = self.twin.copy()  # the nodes of one kind are twins that no kept edge touches
        lost = set[frozenset[int]]()  # the kinds between which no edge can be kept
        for edge, u, v in zip(edges.tolist(), graph.u[edges].tolist(), graph.v[edges].tolist(), strict=True):
            if group[u] == group[v] or (kinds := frozenset((kind[u], kind[v]))) in lost:
                continue
            kept[edge] = True
            if (self.labels[u] == self.labels[v]) != friendly[edge] and not (
                self._trade(u, v, kind) or self._trade(v, u, kind) or self._adopt_one_that_keeps(kept)
            ):
                kept[edge] = False
                lost.add(kinds)
                continue
            kind[u], kind[v] = ~u, ~v
            if friendly[edge]:
                group[group == group[v]] = group[u]

    def _trade(self, node: int, other: int, kind: Ints) -> bool:
        """Join the two if they are apart, or else part them, by letting `node` trade places with one of its kind."""
        beside = self.labels == self.labels[other]
        fit = (kind == kind[node]) & (beside != beside[node])
        fit[other] = False
        if fit.any():
            pair, self.labels = np.array([node, fit.argmax()]), self.labels.copy()
            self.labels[pair] = self.labels[pair[::-1]]
        return bool(fit.any())

    def _first_between_groups(self, edges: Ints) -> Ints:
        group = components(self.graph, self.binding)
        a, b = np.sort([group[self.graph.u[edges]], group[self.graph.v[edges]]], axis=0)
        first = np.sort(np.unique(a * self.graph.n + b, return_index=True)[1])
        return edges[first[a[first] != b[first]]]

    def witnesses(self) -> Ints:
        """A few edges, of which an optimum that `explore` still seeks must change at least one."""
        graph, binding = self.graph, np.flatnonzero(self.binding)
        numbers = csr_array((binding + 1.0, (graph.u[binding], graph.v[binding])), shape=(graph.n, graph.n))
        numbers.indices, numbers.indptr = numbers.indices.astype(np.int32), numbers.indptr.astype(np.int32)
        forest = minimum_spanning_tree(numbers).data.astype(np.int64) - 1
        return np.concatenate([np.sort(forest), self._first_between_groups(np.flatnonzero(self.always))])

    def another(self, witnesses: Ints) -> Ints | None:
        """Find an optimum that changes one of these edges, if there is one.

        Each is nudged against its present state, so that such an optimum becomes better than the one in hand. With
        whole weights, all nudges together stay below one unit, and no worse partition can profit. Otherwise one may,
        and the witnesses are then tried in halves.
        """
        graph, count = self.graph, len(witnesses)
        if not self.budget.ask(graph.m):
            raise Stopped
        exact = self.whole and (self.value + 1) * (count + 1) < MAX_UNITS
        weights, nudge = (graph.w * (count + 1), 1.0) if exact else (graph.w.copy(), _NUDGE * self.value)
        together = self.labels[graph.u[witnesses]] == self.labels[graph.v[witnesses]]
        weights[witnesses] += np.where(together, -nudge, nudge)
        nudged = reweighted(graph, weights)
        if self.tied:  # then there are likely more, and to find one takes no proof
            search = Search(nudged, self.k, self.seed, start=self.labels)
            search.run(_SEARCH, self.budget)
            if (
                cost_between(nudged, search.labels, self.labels) < -nudge / 2
                and cost_between(graph, search.labels, self.labels) <= 0
            ):
                return search.labels
        found, gap = prove(nudged, self.k, self.labels, self.seed, self.budget)
        better = imbalance(nudged, found) < imbalance(nudged, self.labels) - nudge / 2
        if better and cost_between(graph, found, self.labels) <= 0:
            return found
        if gap:
            raise Stopped
        if better and count > 1:
            return next(
                (other for half in np.array_split(witnesses, 2) if (other := self.another(half)) is not None), None
            )
        return None

    def _adopt_one_that_keeps(self, kept: Mask) -> bool:
        """Go over to an optimum that frustrates none of these edges, if there is one.

        Friends who must stay together are shrunk to one node, and the other kept edges are made too heavy to frustrate.
        """
        if not self.budget.ask(self.graph.m):
            raise Stopped
        friendly = self.graph.w > 0
        heavy = reweighted(self.graph, self.graph.w - (kept & ~friendly) * np.ceil(2 * self.value))
        group = components(self.graph, (kept | self.never) & friendly)
        shrunk, start = contracted(heavy, group), self.labels[np.unique(group, return_index=True)[1]]
        certain = imbalance(heavy, start[group]) - imbalance(shrunk, start)
        if (limit := self.value * (1 + _NUDGE) - certain) < 0:
            return False
        found, gap = prove(shrunk, self.k, start, self.seed, self.budget, beyond=limit)
        found = found[group]
        if not frustrated(self.graph, found)[kept].any() and cost_between(self.graph, found, self.labels) <= 0:
            self.labels = found
            return True
        if gap and imbalance(heavy, found) - gap <= self.value * (1 + _ROUNDING):
            raise Stopped
        return False
