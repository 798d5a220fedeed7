from itertools import islice

import numpy as np
import pytest
from brute import graphs, least_imbalance, partitions, random_graph
from hypothesis import given
from pytest import approx
from scipy.optimize import linprog

import signed_balance as sb
from signed_balance.graph import imbalance, induced, reweighted
from signed_balance.partition.null import random_weights
from signed_balance.partition.null_degrees import negative_chances
from signed_balance.partition.null_reduction import contract_dense_groups, embedded_edges, reduced


@pytest.mark.parametrize(("balance", "k"), [("strong", 2), ("weak", None)])
def test_values_are_those_of_the_shuffles(balance, k):
    graph, rng = random_graph(0, 8), np.random.default_rng(5)
    truth = np.array([least_imbalance(reweighted(graph, rng.permutation(graph.w)), k) for _ in range(30)])
    exact = sb.null_model(graph, balance, shuffles=30, seed=5, exact=True)
    assert exact.values == approx(truth)
    assert exact.observed == least_imbalance(graph, k)
    assert exact.z == approx((exact.observed - truth.mean()) / truth.std(ddof=1))
    assert exact.p == (1 + (truth <= exact.observed).sum()) / 31
    quick = sb.null_model(graph, balance, shuffles=30, seed=5).values
    assert (quick >= truth).all() and quick.mean() < 1.1 * truth.mean()


@pytest.mark.parametrize("ties", [[], [("a", "b", 1)], [("a", "b", 0.1), ("b", "c", 0.1), ("a", "c", -0.1)]])
def test_no_spread_no_z(ties):
    result = sb.null_model(ties)
    assert (result.std, result.z, result.p) == (0, None, 1)
    assert result.spread == "none" and sb.null_model(ties, model="degrees").p == 1


def incidence(graph):
    return (np.arange(graph.n)[:, None] == graph.u) * 1.0 + (np.arange(graph.n)[:, None] == graph.v)


@given(graphs(7, least=3).filter(lambda graph: graph.m))
def test_the_fit_gives_the_degrees_and_has_the_models_form(graph):
    chance, ends = negative_chances(graph), incidence(graph)
    degrees = ends @ (graph.w < 0)
    assert ends @ chance == approx(degrees, abs=1e-7)
    # An edge is certain just if no probabilities with these degrees let it change.
    costs = np.diag(-np.sign(graph.w))
    change = [
        (w < 0) - linprog(c, A_eq=ends, b_eq=degrees, bounds=(0, 1)).fun for c, w in zip(costs, graph.w, strict=True)
    ]
    free = (chance > 0) & (chance < 1)
    assert free.tolist() == [amount > 1e-7 for amount in change]
    log_odds = np.log(chance[free] / (1 - chance[free]))
    assert ends.T[free] @ np.linalg.lstsq(ends.T[free], log_odds)[0] == approx(log_odds, abs=1e-6)


def test_the_boundary_where_every_node_has_both_signs():
    """The enemies c, d, e and the friends x, y, z among themselves use up all that their degrees allow."""
    inside = [
        (a, b, w) for group, w in (("cde", -1), ("xyz", 1)) for a, b in zip(group, group[1:] + group[0], strict=True)
    ]
    graph = sb.load(inside + [(a, b, -1 if a + b in ("cx", "dy", "ez") else 1) for a in "cde" for b in "xyz"])
    chances = dict(zip(map("".join, graph.to_frame().values[:, :2]), negative_chances(graph), strict=True))
    assert (chances["cd"], chances["xy"], chances["cx"], chances["cy"]) == (1, 0, approx(1 / 3), approx(1 / 3))


def test_draws_keep_the_degrees_on_average_and_take_sizes_by_sign():
    graph = random_graph(1, 12, weights=(-3, -2, 1, 5))
    draws = np.array(list(islice(random_weights(graph, "degrees", negative_chances(graph), 0), 3000)))
    assert incidence(graph) @ (draws < 0).mean(axis=0) == approx(incidence(graph) @ (graph.w < 0), abs=0.1)
    assert set(draws.ravel()) == {-3, -2, 1, 5}
    exact = sb.null_model(graph, model="degrees", shuffles=5, exact=True)
    assert exact.values.tolist() == [sb.solve(reweighted(graph, w), exact=True).imbalance for w in draws[:5]]


def test_one_outcast_beats_the_shuffle_and_not_the_null_that_keeps_degrees():
    outcast = [(i, j, 1 + i / 100 if j else -1) for i in range(12) for j in range(i)] + [(1, 12, -1), (2, 12, 1.5)]
    shuffled, kept = (sb.null_model(outcast, model=model) for model in ("shuffle", "degrees"))
    assert (shuffled.p < 0.01, shuffled.spread) == (True, "enough")
    assert kept.p > 0.05 and kept.spread != "enough" and kept.moved < 0.1 < shuffled.moved
    with pytest.raises(sb.InputError, match="model must"):
        sb.null_model(outcast, model="other")


def test_weights_of_very_different_sizes_do_not_stall_the_search():
    assert len(sb.null_model([(0, 1, 1e17), (1, 2, 1e-17), (0, 2, -1), (2, 3, 1)], shuffles=5).values) == 5


def test_merging_calm_nodes_changes_no_partitions_imbalance():
    """Three groups of friends, with a few of all the ties turned."""
    rng, block = np.random.default_rng(0), np.arange(45) // 15
    matrix = np.triu(np.where(block == block[:, None], 2, rng.choice([-1, 1, *[0] * 18], (45, 45))), 1)
    graph = sb.load(matrix + matrix.T)
    weights = graph.w * np.where(rng.random((2, graph.m)) < 0.01, -0.1, 1)
    draws = contract_dense_groups(graph, embedded_edges(graph), weights)
    assert draws.draw.tolist() == [0, 0, 0, 1, 1, 1]
    for labels in partitions(3):
        truth = [imbalance(reweighted(graph, w), labels[block]) for w in weights]
        assert draws.imbalances(np.tile(labels, 2)) == approx(truth)


@pytest.mark.parametrize("k", [2, None])
@given(graph=graphs(7))
def test_reducing_keeps_each_draws_minimum(graph, k):
    weights = np.array([graph.w, graph.w[::-1], -graph.w])
    draws = reduced(contract_dense_groups(graph, embedded_edges(graph), weights), k)
    left = [least_imbalance(induced(draws.graph, draws.draw == d), k) for d in range(3)]
    assert draws.certain + left == approx([least_imbalance(reweighted(graph, w), k) for w in weights])


@pytest.mark.parametrize("k", [2, None])
def test_a_long_ring_is_reduced_to_nothing(k):
    graph = sb.load([(i, (i + 1) % 5000, 2 if i else -1) for i in range(5000)])
    draws = reduced(contract_dense_groups(graph, embedded_edges(graph), np.array([graph.w])), k)
    assert (draws.graph.n, draws.certain.tolist()) == (0, [1])
