"""Balance without a partition, and switching."""

from collections.abc import Hashable, Iterable
from typing import Literal

import numpy as np

from signed_balance.errors import check_balance
from signed_balance.files.load import GraphLike, load_undirected
from signed_balance.graph import SignedGraph, indices_of, reweighted
from signed_balance.measures.balance import BalanceTest, balance_of
from signed_balance.measures.triads import TriadCensus, census_of
from signed_balance.measures.walks import WalkBalance, balance_by_walks


def is_balanced(graph: GraphLike, balance: Literal["strong", "weak"] = "weak") -> BalanceTest:
    """Test for balance by one breadth-first search.

    Strong balance forbids cycles with an odd number of negative edges (Harary 1953), weak balance those with
    exactly one (Davis 1967). Only the signs matter.

    >>> enemies = [("a", "b", -1), ("b", "c", -1), ("a", "c", -1)]
    >>> is_balanced(enemies, "weak").balanced, is_balanced(enemies, "strong").cycle
    (True, ['b', 'a', 'c'])
    """
    check_balance(balance)
    return balance_of(load_undirected(graph, "is_balanced"), balance)


def triad_census(graph: GraphLike) -> TriadCensus:
    """Count the triangles by their signs (Cartwright and Harary 1956). Longer cycles go unseen.

    >>> triad_census([("a", "b", 1), ("b", "c", 1), ("a", "c", -1)])
    TriadCensus(ppp=0, ppn=1, pnn=0, nnn=0)
    """
    return census_of(load_undirected(graph, "triad_census"))


def walk_balance(graph: GraphLike) -> WalkBalance:
    """A node's balance is exp(A)_ii / exp(|A|)_ii, and the network's is the ratio of the two traces.

    It needs no partition, and is about strong balance. It depends on the scale of the weights: the heavier they
    are, the more the long walks count, and the nearer to 0 any unbalanced network comes. It is always finite.

    >>> enemies = [("a", "b", -1), ("b", "c", -1), ("a", "c", -1)]
    >>> round(walk_balance(enemies).network, 4)
    0.6858
    """
    return balance_by_walks(load_undirected(graph, "walk_balance"))


def switch(graph: GraphLike, nodes: Iterable[Hashable]) -> SignedGraph:
    """Reverse the sign of each edge between `nodes` and the rest (Abelson and Rosenberg 1958).

    Every cycle keeps its sign, so the strong imbalance stays. The weak imbalance may change.

    >>> switch([("a", "b", -1), ("b", "c", 2)], ["a"]).w.tolist()
    [1.0, 2.0]
    """
    graph = load_undirected(graph, "switch")
    sign = np.ones(graph.n)
    sign[indices_of(graph, nodes)] = -1
    return reweighted(graph, graph.w * sign[graph.u] * sign[graph.v])
