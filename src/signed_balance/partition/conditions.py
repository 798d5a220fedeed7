"""Conditions on a partition: groups of nodes that must share a cluster, and groups whose members must not.

The solvers know nothing of conditions. Each pair that one binds gets an edge which outweighs the whole cost of a
partition that meets them all. A solver that starts from that partition never returns a worse one, and so never
frustrates such an edge. Among the partitions that meet the conditions, the new edges change no difference of cost.
"""

import math
from collections.abc import Hashable, Iterable, Mapping
from dataclasses import dataclass, replace
from itertools import combinations, pairwise

import numpy as np

from signed_balance.budget import Budget
from signed_balance.errors import InputError
from signed_balance.graph import Ints, SignedGraph, components, imbalance, indices_of, summed
from signed_balance.search.multilevel import Search, cpm_penalty

Groups = Iterable[Iterable[Hashable]]

_SETTLING_ROUNDS = 2  # of the search. They make the first partition good, so that the new edges need not be very heavy.


class TooFewClusters(InputError):
    """The conditions cannot be met within the limit on the clusters."""


@dataclass(frozen=True)
class Conditions:
    """Must-link and cannot-link conditions on a partition.

    `pairs` has a positive edge for each two nodes that must be together, and a negative one for those apart.

    `seats` is a partition that frustrates none of those edges, and has no more clusters than are allowed.
    """

    pairs: SignedGraph
    seats: Ints

    def met_by(self, labels: Ints) -> bool:
        return imbalance(self.pairs, labels) == 0

    def imposed(
        self, graph: SignedGraph, k: int | None, gamma: float, start: Ints | None, seed: int, budget: Budget
    ) -> tuple[SignedGraph, Ints]:
        """Return the graph with the conditions as heavy edges, and the partition that a solver must start from."""

        def settled(on: SignedGraph, labels: Ints | None) -> Ints:
            search = Search(on, k, seed, cpm_penalty(np.zeros(graph.n, np.int64), gamma), labels)
            search.run(_SETTLING_ROUNDS, budget, floor=-math.inf)
            return search.labels

        labels = settled(graph, None) if start is None else start.copy()
        if not self.met_by(labels):
            bound = np.union1d(self.pairs.u, self.pairs.v)
            labels[bound] = self.seats[bound]
            labels = settled(self._with_heavy_edges(graph, gamma, labels), labels)
        return self._with_heavy_edges(graph, gamma, labels), labels

    def _with_heavy_edges(self, graph: SignedGraph, gamma: float, labels: Ints) -> SignedGraph:
        """Return the graph with a heavy edge for each pair that a condition binds.

        Their weight is a multiple of another edge's, so that weights with a common unit keep it.
        """
        step = float(np.abs(graph.w).min()) if graph.m else gamma or 1.0
        heavy = step * np.ceil(2 * _cost(graph, labels, gamma) / step + 1)
        pairs = self.pairs
        free = ~np.isin(graph.u * graph.n + graph.v, pairs.u * graph.n + pairs.v)
        u, v = np.append(graph.u[free], pairs.u), np.append(graph.v[free], pairs.v)
        return replace(summed(graph.nodes, u, v, np.append(graph.w[free], heavy * pairs.w)), directed=graph.directed)


def conditions_on(
    graph: SignedGraph, together: Groups | None, apart: Groups | None, k: int | None, budget: Budget
) -> Conditions | None:
    """Build the conditions from `together` and `apart`, or return None if they bind no pair.

    Raises `InputError` if no partition into at most k clusters can meet them.
    """
    joined = [pair for group in _indices(graph, together, "together") for pair in pairwise(group)]
    parted_groups = _indices(graph, apart, "apart")
    parted = [pair for group in parted_groups for pair in combinations(group, 2)]
    if not joined and not parted:
        return None
    friends, enemies = _graph_of(graph, joined, 1), _graph_of(graph, parted, -1)
    party = components(friends)
    for i, j in parted:
        a, b = graph.nodes[i], graph.nodes[j]
        if i == j:
            raise InputError(f"apart names {a!r} twice in one group, and no node can be apart from itself")
        if party[i] == party[j]:
            raise InputError(f"{a!r} and {b!r} must be apart, but together puts them in one cluster")
    if k is not None and (most := max(map(len, parted_groups), default=0)) > k:
        raise TooFewClusters(f"apart has a group of {most} nodes, which needs more clusters than the {k} allowed")
    seats = colour_groups(enemies, party, k, budget)
    if seats is None:
        raise TooFewClusters(f"together and apart need more clusters than the {k} allowed")
    u, v = np.append(friends.u, enemies.u), np.append(friends.v, enemies.v)
    return Conditions(summed(graph.nodes, u, v, np.sign(np.append(friends.w, enemies.w))), seats)


def colour_groups(graph: SignedGraph, party: Ints, k: int | None, budget: Budget) -> Ints | None:
    """Colour the groups in `party` with at most k clusters, so that any two with an edge between them differ.

    Returns each node's cluster, or None if there is no such colouring.

    To colour a graph is to balance one whose edges are all negative. The answer does not depend on the caller's seed.
    """
    from signed_balance.exact.solver import prove

    parties = int(party.max(initial=0)) + 1
    if k is None or parties <= k:
        return party
    rivals = summed(range(parties), party[graph.u], party[graph.v], -np.ones(graph.m))
    colours, gap = prove(rivals, k, None, 0, budget.share(quiet=True), beyond=0.5)
    clashes = imbalance(rivals, colours)
    if clashes and clashes == gap:
        raise InputError(f"a limit was reached before it was known whether {k} clusters can meet the conditions")
    return None if clashes else colours[party]


def _cost(graph: SignedGraph, labels: Ints, gamma: float) -> float:
    """The imbalance, and γ for each pair in one cluster. It is never negative, and rises by half of what Q falls."""
    size = np.bincount(labels)
    return imbalance(graph, labels) + gamma * float(size @ (size - 1)) / 2


def as_lists(groups: Groups | None, name: str) -> list[list[Hashable]] | None:
    """Check that the argument of this name holds groups of nodes, and list them."""

    def listed(value: object) -> list:
        if isinstance(value, str | bytes | Mapping) or not isinstance(value, Iterable):
            raise InputError(f"{name} must be a list of groups of nodes, as in [['a', 'b']], not {groups!r}")
        return list(value)

    return None if groups is None else [listed(group) for group in listed(groups)]


def _indices(graph: SignedGraph, groups: Groups | None, name: str) -> list[list[int]]:
    members = as_lists(groups, name) or []
    try:
        return [indices_of(graph, group) for group in members]
    except InputError as error:
        raise InputError(f"{name}: {error}") from None
    except TypeError:
        raise InputError(f"{name} must be a list of groups of nodes, and not of further lists") from None


def _graph_of(graph: SignedGraph, pairs: list[tuple[int, int]], sign: int) -> SignedGraph:
    u, v = np.array(pairs, np.int64).reshape(-1, 2).T
    return summed(graph.nodes, u, v, np.full(len(pairs), float(sign)))
