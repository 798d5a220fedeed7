from itertools import combinations, pairwise

import networkx as nx
import pytest
from brute import graphs, least_imbalance, random_graph
from hypothesis import given
from hypothesis import strategies as st
from scipy.sparse.csgraph import connected_components

import signed_balance as sb
from signed_balance.graph import components


def negatives(matrix, cycle):
    weights = [matrix[a, b] for a, b in pairwise([*cycle, cycle[0]])]
    assert all(weights)
    return sum(w < 0 for w in weights)


@given(graphs(7), st.sampled_from(["strong", "weak"]))
def test_balance_comes_with_its_evidence(graph, balance):
    test = sb.is_balanced(graph, balance)
    assert bool(test) == (least_imbalance(graph, 2 if balance == "strong" else None) == 0)
    if test:
        assert test.partition.imbalance == 0 and (balance == "weak" or len(test.partition.clusters) <= 2)
    else:
        count = negatives(graph.adjacency().toarray(), test.cycle)
        assert len(set(test.cycle)) == len(test.cycle) >= 3
        assert count % 2 if balance == "strong" else count == 1
        assert sb.path_sign(graph, [*test.cycle, test.cycle[0]]) == -1


@given(graphs(8))
def test_triads_equal_brute_force(graph):
    matrix = graph.adjacency().toarray()
    triples = [t for t in combinations(range(graph.n), 3) if all(matrix[p] for p in combinations(t, 2))]
    counts = [negatives(matrix, triple) for triple in triples]
    census = sb.triad_census(graph)
    assert [census.ppp, census.ppn, census.pnn, census.nnn] == [counts.count(i) for i in range(4)]
    cycles = sb.degree_of_balance(graph, 3)
    assert (census.strong_share, census.weak_share) == pytest.approx((cycles.strong_share, cycles.weak_share))


@given(graphs(7), st.integers(3, 8))
def test_cycles_equal_networkx(graph, length):
    matrix = graph.adjacency().toarray()
    counts = [negatives(matrix, cycle) for cycle in nx.simple_cycles(nx.Graph(matrix), length)]
    census = sb.degree_of_balance(graph, length)
    assert census.cycles == len(counts)
    assert (census.strong, census.weak) == (sum(c % 2 == 0 for c in counts), sum(c != 1 for c in counts))
    assert sb.degree_of_balance(sb.switch(graph, [0]), length).strong == census.strong


def test_refusals():
    with pytest.raises(sb.InputError, match="too many cycles"):
        sb.degree_of_balance(random_graph(0, 30), 10, max_steps=10_000)
    with pytest.raises(sb.InputError, match="no edge between 'a' and 'c'"):
        sb.path_sign([("a", "b", 1), ("b", "c", 1)], "ac")
    with pytest.raises(sb.InputError, match="no node 'z'"):
        sb.switch([("a", "b", 1)], "z")


@given(st.integers(0, 999), st.sampled_from([0.01, 0.03, 0.1]))
def test_components_equal_scipys(seed, density):
    graph = random_graph(seed, 80, density)
    assert components(graph).tolist() == connected_components(graph.adjacency())[1].tolist()
