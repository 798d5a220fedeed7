"""Iterated multilevel search for any number of clusters and any penalty on their sizes."""

import math
from typing import NamedTuple

import numpy as np

from signed_balance.budget import Budget
from signed_balance.graph import Floats, Ints, SignedGraph, frustrated, weighted_arcs
from signed_balance.search.kernels import Rows, align, compact, graft, group_nodes, merge_rows, move_nodes

# The default effort, in rounds
_DEFAULT_WORK = 25_000_000  # rounds times nodes and edges: about four seconds
_FEWEST_ROUNDS, _MOST_ROUNDS = 12, 400  # the first rounds gain most on any graph, and later ones rarely gain at all
_TINY_ROUNDS, _ROUNDS_PER_ITEM = 40, 4  # a graph of a few nodes and edges needs no more than this

# What a round does. Wide ranges serve all kinds of graph, as a round that does no good is undone.
_PATIENCE = 30  # rounds without gain before a restart, on top of as many as the last gain took to find
_SCATTER_SHARE = 0.3  # of the rounds
_PIECES = (2, 3, 8, 64)  # into which clusters are scattered: from two camps to nearly single nodes
_COARSE_SHARE, _COARSEST = 0.5, 3  # half the anneals move groups, up to this level; above it few groups are left
_LEAST_HEAT = 0.15  # of the mean weight: a typical edge is then given up once in 800 tries
_HEAT_RANGE, _RANGE_PER_LEVEL = 2.5, 0.7  # logarithms: up to 12 times that, and double for each level, as groups do
_MOST_SWEEPS = 40  # of a round's anneal. The first rounds' are shorter, to give a good answer early.
_SPARE_LABELS = 64  # new clusters that a round may open, beyond one for each there is
_MOST_LEVELS = 30  # each level shrinks the graph, so only a long chain gets this far
STATE_BITS = 47  # of the seed that a kernel's generator takes


class Penalty(NamedTuple):
    """A penalty on the sizes of clusters.

    Two nodes in one cluster pay price[l] × their sizes in each layer l. `sizes` has a row per node.
    """

    sizes: Rows
    price: Floats


class _Anneal(NamedTuple):
    level: int
    heat: float
    sweeps: int


def no_penalty(n: int) -> Penalty:
    return Penalty(compact(np.zeros(n + 1, np.int64), np.zeros(0, np.int64), np.zeros(0)), np.zeros(0))


def cpm_penalty(layer: Ints, gamma: float) -> Penalty | None:
    """Return the CPM penalty of γ for each pair of nodes in one layer, or None if there is nothing to pay."""
    n = len(layer)
    if gamma == 0 or n == 0:
        return None
    return Penalty(compact(np.arange(n + 1), layer, np.ones(n)), np.full(layer.max() + 1, float(gamma)))


def smallest_gain(graph: SignedGraph) -> float:
    """Return the threshold below which a gain is a rounding error."""
    magnitude = np.abs(graph.w) if graph.m else np.ones(1)
    return max(1e-9 * float(magnitude.min()), 1e-14 * float(magnitude.max()))


def default_rounds(graph: SignedGraph, effort: float = 1) -> int:
    """Rounds of a search with no time limit: fewer on large graphs, where each costs more."""
    size = graph.n + graph.m
    affordable = max(_DEFAULT_WORK // (size + 1), _FEWEST_ROUNDS)
    return math.ceil(effort * min(affordable, _MOST_ROUNDS, _TINY_ROUNDS + _ROUNDS_PER_ITEM * size))


class Search:
    """A multilevel search, which holds the best partition so far and improves it round by round.

    A round coarsens the graph within the current clusters, anneals one level, settles the others, and keeps
    those patches of the outcome that do no harm. Some rounds scatter a cluster instead of annealing, and a
    search that stalls starts afresh. `cost` is the imbalance plus the penalty.
    """

    def __init__(
        self,
        graph: SignedGraph,
        k: int | None,
        seed: int,
        penalty: Penalty | None = None,
        start: Ints | None = None,
        scatters: bool = True,
    ) -> None:
        self.graph = graph
        self.k = k if k is not None and k < graph.n else None
        self.scatters = scatters
        self.rng = np.random.default_rng(seed)
        self.penalty = penalty or no_penalty(graph.n)
        self.rows = compact(*weighted_arcs(graph))
        self.as_two_mode = self.k == 2 and penalty is None
        self.magnitude = np.abs(graph.w)
        self.scale = float(self.magnitude.mean()) if graph.m else 1.0
        self.tiny = smallest_gain(graph)
        self.rounds = self.improved_at = self.restarted_at = 0
        self.current = self._fresh() if start is None else np.unique(start, return_inverse=True)[1]
        self.current_cost = self._cost(self.current)
        self.labels, self.cost = self.current.copy(), self.current_cost

    def another(self, seed: int, start: Ints | None) -> "Search":
        """A separate search of the same problem."""
        return Search(self.graph, self.k, seed, None if self.as_two_mode else self.penalty, start, self.scatters)

    def run(self, rounds: float, budget: Budget, floor: float = 0.0) -> None:
        """Search for so many rounds, or until the cost is down to `floor`. The first round always runs."""
        end = self.rounds + rounds
        while self.rounds < end and self.cost > floor + self.tiny and not (self.rounds and budget.over()):
            self._round()

    def offer(self, labels: Ints) -> None:
        """Go on from a partition found elsewhere, once it is settled and joined with the best one."""
        self.current = np.unique(labels, return_inverse=True)[1]
        self.current_cost = self._cost(self.current)
        self._improve(None)
        self._recombine()

    def absorb(self, labels: Ints) -> None:
        """Join a settled partition with the best one. A search that has started afresh is not disturbed."""
        current, cost, led = self.current, self.current_cost, self.current_cost <= self.cost + self.tiny
        self.current = np.unique(labels, return_inverse=True)[1]
        self.current_cost = self._cost(self.current)
        self._recombine()
        self.current, self.current_cost = (self.labels.copy(), self.cost) if led else (current, cost)

    def _fresh(self) -> Ints:
        n = self.graph.n
        return np.arange(n) if self.k is None else self.rng.integers(self.k, size=n)

    def _cost(self, labels: Ints) -> float:
        graph, ((first, layer, size), price) = self.graph, self.penalty
        # Not the exact sum of `imbalance`: on a dense graph that takes a quarter of a round.
        cost = float((self.magnitude * frustrated(graph, labels)).sum())
        if len(price):
            cell = np.repeat(labels, np.diff(first)) * len(price) + layer
            cells, which = np.unique(cell, return_inverse=True)
            pairs = np.bincount(which, size) ** 2 - np.bincount(which, size**2)
            cost += float((price[cells % len(price)] * pairs).sum()) / 2
        return cost

    def _round(self) -> None:
        rng, age = self.rng, self.rounds - self.restarted_at
        if self.rounds - self.improved_at > _PATIENCE + (self.improved_at - self.restarted_at):
            self._recombine()
            self.current = self._fresh()
            self.current_cost = self._cost(self.current)
            self.restarted_at = self.improved_at = self.rounds
            age = 0
        self.rounds += 1
        before = self.current_cost
        if age == 0:
            self._improve(None)
        elif self.scatters and rng.random() < _SCATTER_SHARE:
            self._improve(None, scatter=True)
        else:
            level = int(rng.integers(1, _COARSEST + 1)) if rng.random() < _COARSE_SHARE else 0
            heat = self.scale * _LEAST_HEAT * math.exp(rng.random() * (_HEAT_RANGE + _RANGE_PER_LEVEL * level))
            self._improve(_Anneal(level, heat, sweeps=int(rng.integers(2, min(4 + 2 * age, _MOST_SWEEPS)))))
        if self.current_cost < before - self.tiny:
            self.improved_at = self.rounds
        self._keep()

    def _keep(self) -> None:
        if self.current_cost < self.cost - self.tiny:
            self.current_cost = self._cost(self.current)
            if self.current_cost < self.cost - self.tiny:
                self.labels, self.cost = self.current.copy(), self.current_cost

    def _recombine(self) -> None:
        """Graft the best partition's good patches onto the current one."""
        other = self.labels.copy()
        room = self.k or int(max(other.max(initial=0), self.current.max(initial=0))) + 1
        align(self.current, other, room)
        self.current_cost -= graft(self.rows, *self.penalty, self.current, other, room, self.tiny)
        self._keep()

    def _improve(self, anneal: _Anneal | None, scatter: bool = False) -> None:
        rows, base = self.rows, self.current
        if self.k is None:
            used = np.cumsum(np.bincount(base, minlength=1) > 0)
            base = used[base] - 1
        room = self.k or min(self.graph.n, 2 * int(used[-1]) + _SPARE_LABELS)
        if self.as_two_mode:
            # Switched by the current split, groups may span both sides and change side as one.
            sign = 1.0 - 2 * base
            rows = (rows[0], rows[1], rows[2] * np.repeat(sign, np.diff(rows[0])) * sign[rows[1]])
            base = np.zeros_like(base)
        other = base.copy()
        if scatter:
            self._scatter(other, room)
        whole = self._cycle(rows, other, room, *(anneal or (-1, 0.0, 0)))
        align(base, other, room)
        gain = graft(rows, *self.penalty, base, other, room, self.tiny)
        if not scatter and whole > gain + self.tiny:  # under a penalty, patches may pay only together
            base, gain = other, whole
        self.current = self.current ^ base if self.as_two_mode else base
        self.current_cost -= gain

    def _scatter(self, labels: Ints, room: int) -> None:
        """Break up the clusters at a frustrated edge. Heat alone rarely splits a bloc that holds two camps."""
        graph, rng = self.graph, self.rng
        edges = np.flatnonzero(frustrated(graph, self.current))
        if len(edges):
            e = rng.choice(edges)
            chosen = (labels == labels[graph.u[e]]) | (labels == labels[graph.v[e]])
            pieces = min(room, int(rng.choice(_PIECES)))
            labels[chosen] = room - 1 - rng.integers(pieces, size=int(chosen.sum()))

    def _cycle(self, rows: Rows, labels: Ints, room: int, level: int, heat: float, sweeps: int) -> float:
        """Go up the levels and down again, changing `labels` in place. Returns the gain."""
        sizes, price = self.penalty
        capped, gain = self.k is not None, 0.0
        below: list[tuple[Rows, Rows, Ints, Ints, Ints]] = []
        while True:
            order, state = self.rng.permutation(len(labels)), int(self.rng.integers(1 << STATE_BITS))
            if len(below) >= level:
                hot = (heat, sweeps) if len(below) == level else (0.0, 2)
                gain += move_nodes(rows, sizes, price, labels, room, capped, order, *hot, self.tiny, state)
            group, groups = group_nodes(rows, labels, order, state)
            if groups == len(labels) or len(below) > _MOST_LEVELS:
                if len(below) >= level:
                    break
                level = len(below)
                continue
            below.append((rows, sizes, labels, group, order))
            rows = merge_rows(rows, group, groups, groups, True)
            sizes = merge_rows(sizes, group, groups, len(price), False)
            coarse = np.empty(groups, np.int64)
            coarse[group] = labels
            labels = coarse
        for depth, (rows, sizes, finer, group, order) in reversed(list(enumerate(below))):
            changed = labels[group]
            if depth == 0 or (changed != finer).any():
                finer[:] = changed
                state += 1
                gain += move_nodes(rows, sizes, price, finer, room, capped, order, 0.0, 2, self.tiny, state)
            labels = finer
        return gain
