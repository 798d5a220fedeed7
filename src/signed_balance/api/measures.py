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
    """Test whether a network is exactly balanced, which means that some partition frustrates no edge.

    Strong balance forbids cycles with an odd number of negative edges (Harary 1953), and weak balance those with
    exactly one (Davis 1967). Only the signs matter.

    Parameters
    ----------
    graph : SignedGraph or graph-like
        The network, in any form that `load` takes. A graph that was loaded as directed is refused.
    balance : {"weak", "strong"}, default "weak"
        Strong balance allows two clusters, and weak balance any number.

    Returns
    -------
    BalanceTest
        The answer, with a balanced `partition` or an offending `cycle`. It is true in an `if` when balanced.

    Notes
    -----
    It takes one breadth-first search, in O(n + m) time for n nodes and m edges.

    Examples
    --------
    >>> enemies = [("a", "b", -1), ("b", "c", -1), ("a", "c", -1)]
    >>> is_balanced(enemies, "weak").balanced, is_balanced(enemies, "strong").cycle
    (True, ['b', 'a', 'c'])

    References
    ----------
    Harary (1953). On the notion of balance of a signed graph. Michigan Mathematical Journal.
    Davis (1967). Clustering and structural balance in graphs. Human Relations.
    """
    check_balance(balance)
    return balance_of(load_undirected(graph, "is_balanced"), balance)


def triad_census(graph: GraphLike) -> TriadCensus:
    """Count the triangles by their signs.

    This describes local balance only, since longer cycles are not counted. `degree_of_balance` counts those too.

    Parameters
    ----------
    graph : SignedGraph or graph-like
        The network, in any form that `load` takes. A graph that was loaded as directed is refused.

    Returns
    -------
    TriadCensus
        The four counts, and the shares of the triangles that are strongly and weakly balanced.

    Notes
    -----
    It takes O(m^1.5) time for m edges.

    Examples
    --------
    >>> triad_census([("a", "b", 1), ("b", "c", 1), ("a", "c", -1)])
    TriadCensus(ppp=0, ppn=1, pnn=0, nnn=0)

    References
    ----------
    Cartwright and Harary (1956). Structural balance: a generalization of Heider's theory. Psychological Review.
    """
    return census_of(load_undirected(graph, "triad_census"))


def walk_balance(graph: GraphLike) -> WalkBalance:
    """Measure the balance of the network and of each node by closed walks.

    A node's balance is exp(A)_ii / exp(|A|)_ii, and the network's is the ratio of the two traces. The measure needs no
    partition, and is about strong balance. It depends on the scale of the weights: the heavier they are, the more the
    long walks count, and the nearer to 0 any unbalanced network comes. It is always finite.

    Parameters
    ----------
    graph : SignedGraph or graph-like
        The network, in any form that `load` takes. A graph that was loaded as directed is refused.

    Returns
    -------
    WalkBalance
        The balance of the `network` and of its `nodes`, from 0 to 1.

    Raises
    ------
    InputError
        If a component has more than 3,000 nodes.

    Notes
    -----
    It takes O(n³) time for each component of n nodes.

    Examples
    --------
    >>> enemies = [("a", "b", -1), ("b", "c", -1), ("a", "c", -1)]
    >>> round(walk_balance(enemies).network, 4)
    0.6858

    References
    ----------
    Estrada and Benzi (2014). Walk-based measure of balance in signed networks: detecting lack of balance in social
    networks. Physical Review E.
    Diaz-Diaz, Bartesaghi and Estrada (2024).
    """
    return balance_by_walks(load_undirected(graph, "walk_balance"))


def switch(graph: GraphLike, nodes: Iterable[Hashable]) -> SignedGraph:
    """Reverse the sign of each edge between some nodes and the rest.

    The new adjacency matrix is SAS, where the diagonal matrix S has −1 for these nodes and 1 for the others. Every
    cycle keeps its sign, so the least strong imbalance stays the same. The weak imbalance may change.

    Parameters
    ----------
    graph : SignedGraph or graph-like
        The network, in any form that `load` takes. A graph that was loaded as directed is refused.
    nodes : iterable of nodes
        The nodes to switch.

    Returns
    -------
    SignedGraph
        A new graph with the same nodes and edges, and the switched signs.

    Notes
    -----
    It takes time linear in the size of the graph.

    Examples
    --------
    >>> switch([("a", "b", -1), ("b", "c", 2)], ["a"]).w.tolist()
    [1.0, 2.0]

    References
    ----------
    Abelson and Rosenberg (1958). Symbolic psycho-logic: a model of attitudinal cognition. Behavioral Science.
    """
    graph = load_undirected(graph, "switch")
    sign = np.ones(graph.n)
    sign[indices_of(graph, nodes)] = -1
    return reweighted(graph, graph.w * sign[graph.u] * sign[graph.v])
