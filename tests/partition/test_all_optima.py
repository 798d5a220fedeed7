"""The list of optima, against enumeration."""

from itertools import combinations, product

import numpy as np
import pytest
from brute import graphs, partitions, random_graph
from hypothesis import given
from hypothesis import strategies as st

import signed_balance as sb


def patterns(matrix, telling, k, allowed=lambda rows: rows):
    """The pairs that tell optima apart, and for each optimum which of those it has together."""
    u, v = np.nonzero(np.triu(telling, 1))
    rows = allowed(partitions(len(matrix), k))
    together = rows[:, u] == rows[:, v]
    gains = together @ matrix[u, v]
    return (u, v), {tuple(row) for row in together[gains >= gains.max() - 1e-9].tolist()}


def check(every, pairs, wanted, k):
    found = [tuple((one.labels[pairs[0]] == one.labels[pairs[1]]).tolist()) for one in every.partitions]
    assert every.complete and sorted(found) == sorted(wanted)
    for one in every.partitions:
        assert one.proved and one.unique == (len(wanted) == 1) and len(one.clusters) <= (k or one.graph.n)
        assert one.score == pytest.approx(every.partitions[0].score)
    nodes = every.partitions[0].graph.nodes
    always = {
        (a, b) for a, b in combinations(nodes, 2) if all(p.membership[a] == p.membership[b] for p in every.partitions)
    }
    assert {pair for core in every.cores for pair in combinations(core, 2)} == always


def check_graph(graph, k, gamma, seed=0):
    matrix = graph.adjacency().toarray() - gamma
    every = sb.optima(graph, k=k, gamma=gamma, seed=seed, limit=5000)
    check(every, *patterns(matrix, np.abs(matrix) > 1e-12, k), k)
    assert every.partitions[0].membership == sb.optimum(graph, k=k, gamma=gamma).membership
    return [one.labels.tolist() for one in every.partitions]


@pytest.mark.usefixtures("either_means")
@given(graphs(6), st.sampled_from([None, 1, 2, 3, 4]), st.sampled_from([0, 0, 0.25, 0.5, 1]))
def test_every_optimum_is_listed_once(graph, k, gamma):
    check_graph(graph, k, gamma)


@pytest.mark.parametrize("weights", [(-1, 1), (-1, -1, 1), (-np.pi, -1, 1, np.pi), (-0.1, 0.1, 0.2, 0.3)])
@pytest.mark.parametrize(("k", "gamma"), [(None, 0), (2, 0), (3, 0), (None, 0.5), (2, 0.1), (3, 0.5)])
def test_a_whole_list_depends_on_no_seed(weights, k, gamma):
    for graph in (random_graph(seed, 8, 0.5, weights) for seed in range(4)):
        assert check_graph(graph, k, gamma, seed=0) == check_graph(graph, k, gamma, seed=1)


@pytest.mark.parametrize(("seed", "k"), list(product(range(12), [None, 2, 3])))
def test_arcs_that_cancel_tell_optima_apart(seed, k):
    arcs = np.random.default_rng(seed).choice([-1, 0, 0, 1], (6, 6)) * (1 - np.eye(6))
    every = sb.optima(arcs, k=k, directed=True, limit=5000)
    check(every, *patterns(arcs + arcs.T, (arcs != 0) | (arcs.T != 0), k), k)


@pytest.mark.parametrize(("seed", "gamma"), list(product(range(8), [0, 0.5])))
def test_the_optima_under_conditions(seed, gamma):
    graph = random_graph(seed, 7, 0.6, (-1, 1))
    every = sb.optima(graph, gamma=gamma, together=iter([[0, 1]]), apart=[[2, 3]], limit=5000)
    matrix = graph.adjacency().toarray() - gamma
    met = patterns(
        matrix, matrix != 0, None, lambda rows: rows[(rows[:, 0] == rows[:, 1]) & (rows[:, 2] != rows[:, 3])]
    )
    check(every, *met, None)
    assert len({one.extra for one in every.partitions}) == 1 and every.partitions[0].extra >= 0


def torn_triangles(count):
    """Each triangle has three optima of its own."""
    return [
        (f"{a}{i}", f"{b}{i}", w) for i in range(count) for a, b, w in (("a", "b", 1), ("b", "c", 1), ("a", "c", -1))
    ]


@pytest.mark.parametrize(
    ("limit", "listed", "stopped"), [(1, 1, "limit"), (8, 8, "limit"), (9, 9, None), (10, 9, None)]
)
def test_a_list_that_is_cut_short_says_so(limit, listed, stopped):
    every = sb.optima(torn_triangles(2), limit=limit)
    assert (len(every.partitions), every.stopped, every.complete) == (listed, stopped, stopped is None)
    assert ("not certain" in repr(every)) == (not every.complete)


def test_the_limits_hold_for_the_whole_list():
    ties = torn_triangles(8)
    counts = [len(sb.optima(ties, limit=10**6, work_limit=work).partitions) for work in (5, 10, 20)]
    assert 1 < counts[0] < counts[1] < counts[2] < 3**8
    assert sb.optima(ties, limit=10**6, work_limit=5).stopped == "work limit"
    assert sb.optima(torn_triangles(30), limit=10**6, time_limit=0.5).stopped == "time limit"


def test_without_a_proof_there_are_no_cores_to_print():
    every = sb.optima(random_graph(1, 60), work_limit=0)
    assert not every.complete and not every.partitions[0].proved and "core" not in repr(every)
