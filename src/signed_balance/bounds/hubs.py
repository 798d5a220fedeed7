"""An exact search for networks of hubs and clients, with any number of clusters.

Under CPM every two nodes without a tie repel each other. A hub whose clients only just pay their way then leaves the
linear relaxation far off, since it lets every client join by half, and the clients can be exchanged in countless ways.
But few nodes have two friends, so this search works on those, the *core*, and maximises the weight inside clusters.

A *client* has one positive edge, to its hub. Some optimum has only clusters that positive edges connect, so a client is
with its hub or alone. The best clients for a set of core nodes therefore depend on that set only.

The optimum of a connected set U of the core is found by growing the cluster S of its strongest node, and taking the
optimum of the rest, which is kept once known. To add any nodes T to S gains at most the weight between S and T over
that: split the larger cluster into S and T, each with its own clients, and all else that is lost is negative. So only
a node that S pulls is worth adding, and none is once all those pulls together cannot beat the best found.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from signed_balance.budget import Budget
from signed_balance.graph import Floats, Ints, Mask, SignedGraph

# The steps grow exponentially in the core and the positive edges. Beyond these, the relaxations are the better bet.
MAX_CORE, _EDGES_PER_NODE, _MAX_NODES = 48, 4, 1000
_NEARLY_ALL = 0.9  # of the pairs. Where more lack an edge, clients do not crowd each other out.
_STEPS_PER_ROUND = 2000  # which take about as long as a round of the relaxation


class _GaveUp(Exception):
    pass


class _Choice(NamedTuple):
    """Some nodes as the bits of a number, and the weight that is gained with them."""

    gain: float
    nodes: int = 0


def suits_hubs(graph: SignedGraph) -> bool:
    """Whether nearly every pair has an edge, as under CPM, and few of those are positive."""
    full = graph.m >= _NEARLY_ALL * graph.n * (graph.n - 1) / 2
    few = (~_is_client(graph)).sum() <= MAX_CORE and (graph.w > 0).sum() <= _EDGES_PER_NODE * graph.n
    return bool(full and few and graph.n <= _MAX_NODES)


def by_hubs(graph: SignedGraph, rounds: float, budget: Budget) -> Ints | None:
    """An optimum, or None if it takes more than so many rounds."""
    try:
        return _Search(graph, int(_STEPS_PER_ROUND * rounds), budget).labels()
    except (_GaveUp, RecursionError):
        return None


def _is_client(graph: SignedGraph) -> Mask:
    friendly = graph.w > 0
    return np.bincount(np.append(graph.u[friendly], graph.v[friendly]), minlength=graph.n) == 1


def _bits(nodes: int) -> list[int]:
    return [i for i in range(nodes.bit_length()) if nodes >> i & 1]


class _Search:
    """Sets of core nodes, and of clients, are the bits of a number. The core is in order of strength."""

    def __init__(self, graph: SignedGraph, steps: int, budget: Budget) -> None:
        weight = np.zeros((graph.n, graph.n))
        weight[graph.u, graph.v] = weight[graph.v, graph.u] = graph.w
        # Most clients repel each other alike, by γ. One of any two that do so by less must go to the core.
        clients = np.flatnonzero(_is_client(graph))
        between = -weight[np.ix_(clients, clients)]
        pairs = between[np.triu_indices(len(clients), 1)]
        self.usual = max(float(np.quantile(pairs, 0.25, method="lower")), 0.0) if len(pairs) else 0.0
        self.clients = clients[~np.tril(between < self.usual, -1).any(axis=1)]
        core = np.setdiff1d(np.arange(graph.n), self.clients)
        self.core = core[np.argsort(-np.abs(weight[core]).sum(axis=1), kind="stable")]

        self.among_core, self.to_clients = (weight[np.ix_(self.core, side)] for side in (self.core, self.clients))
        self.repulsion = -weight[np.ix_(self.clients, self.clients)]
        self.excess = self.repulsion - self.usual * (1 - np.eye(len(self.clients)))
        self.friends = [sum(1 << j for j in np.flatnonzero(row > 0).tolist()) for row in self.among_core]
        self.optima: dict[int, _Choice] = {}  # of connected sets, each with the cluster of its first node
        self.clients_of: dict[int, _Choice] = {}
        self.budget, self.steps = budget, steps

    def labels(self) -> Ints:
        labels = np.arange(len(self.core) + len(self.clients))
        waiting = list(self._connected((1 << len(self.core)) - 1))
        while waiting:
            cluster = self._optimum(nodes := waiting.pop()).nodes
            members = np.append(self.core[_bits(cluster)], self.clients[_bits(self.clients_of[cluster].nodes)])
            labels[members] = members[0]
            waiting += self._connected(nodes & ~cluster)
        return labels

    def _connected(self, nodes: int) -> Iterator[int]:
        """The parts of a set that positive edges hold together."""
        while nodes:
            part = unread = nodes & -nodes
            while unread:
                node = unread.bit_length() - 1
                new = self.friends[node] & nodes & ~part
                part, unread = part | new, (unread ^ 1 << node) | new
            yield part
            nodes &= ~part

    def _optimum(self, nodes: int) -> _Choice:
        if nodes not in self.optima:
            first, *others = _bits(nodes)
            best = _Choice(-np.inf)

            def grow(cluster: int, inside: float, pull: Floats, on_clients: Floats, free: list[int]) -> None:
                nonlocal best
                self._step()
                if cluster not in self.clients_of:
                    self.clients_of[cluster] = self._best_clients(on_clients, to_beat=0.0) or _Choice(0.0)
                rest = sum(self._optimum(part).gain for part in self._connected(nodes & ~cluster))
                gain = inside + self.clients_of[cluster].gain + rest
                if gain > best.gain:
                    best = _Choice(gain, cluster)
                pulls = pull.tolist()
                pulled = sorted((j for j in free if pulls[j] > 0), key=pulls.__getitem__)
                while pulled and gain + sum(pulls[j] for j in pulled) > best.gain:
                    j = pulled.pop()
                    free = [other for other in free if other != j]  # in all later branches it stays out
                    grow(
                        cluster | 1 << j,
                        inside + pulls[j],
                        pull + self.among_core[j],
                        on_clients + self.to_clients[j],
                        free,
                    )

            grow(1 << first, 0.0, self.among_core[first], self.to_clients[first], others)
            self.optima[nodes] = best
        return self.optima[nodes]

    def _best_clients(self, pull: Floats, to_beat: float) -> _Choice | None:
        """The clients that add most to a cluster with this `pull` on each, if that is more than `to_beat`.

        If all repelled each other by the usual weight, the strongest would be best, for as long as each paid its way.
        That is a bound. Where some of those repel each other by more, the worst is tried both out and in.
        """
        self._step()
        order = np.argsort(-pull, kind="stable")
        gains = pull[order] - self.usual * np.arange(len(order))
        taken = order[gains > 0]
        if (bound := float(gains[: len(taken)].sum())) <= to_beat:
            return None
        excess = self.excess[taken][:, taken].sum(axis=1)
        if not excess.any():
            return _Choice(bound, sum(1 << j for j in taken.tolist()))
        worst, others = int(taken[excess.argmax()]), pull.copy()
        others[worst] = 0
        without = self._best_clients(others, to_beat)
        to_beat = without.gain if without else to_beat
        beside = self._best_clients(others - self.repulsion[worst], to_beat - pull[worst]) if bound > to_beat else None
        return _Choice(beside.gain + pull[worst], beside.nodes | 1 << worst) if beside else without

    def _step(self) -> None:
        self.steps -= 1
        if self.steps < 0 or (self.steps % _STEPS_PER_ROUND == 0 and self.budget.over()):
            raise _GaveUp
