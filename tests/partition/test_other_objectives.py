from itertools import combinations, product

import networkx as nx
import numpy as np
import pytest
from brute import graphs, imbalances, partitions, sums_inside
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

import signed_balance as sb

ALPHAS = st.sampled_from([0, 0.2, 0.5, 0.9, 1])


@given(graphs(), st.sampled_from([None, 2, 3]), ALPHAS, st.booleans())
def test_blockmodel_equals_brute_force(graph, k, alpha, exact):
    result = sb.blockmodel(graph, k=k, alpha=alpha, exact=exact)
    assert result.score == approx(imbalances(graph, partitions(graph.n, k), alpha, 1 - alpha).min())
    assert result.score == approx(imbalances(graph, result.labels[None], alpha, 1 - alpha)[0])


def block_errors(graph, rows, signs, alpha):
    wrong = np.array(signs)[rows[:, graph.u], rows[:, graph.v]] != np.sign(graph.w)
    return wrong @ (np.abs(graph.w) * np.where(graph.w > 0, alpha, 1 - alpha))


def sign_tables(k, values):
    for entries in product(values, repeat=k * (k + 1) // 2):
        table = np.zeros((k, k), int)
        table[np.triu_indices(k)] = entries
        yield table + np.triu(table, 1).T


@given(graphs(6), st.integers(1, 3), ALPHAS)
def test_relaxed_blockmodel_finds_the_best_signs(graph, k, alpha):
    result = sb.relaxed_blockmodel(graph, k, alpha=alpha)
    best = min(block_errors(graph, partitions(graph.n, k), t, alpha).min() for t in sign_tables(k, (1, -1)))
    assert result.score == approx(best)
    assert block_errors(graph, result.labels[None], result.block_signs, alpha)[0] == approx(best)


@given(graphs(6), st.sampled_from(list(sign_tables(3, (1, -1, 0)))), ALPHAS)
def test_relaxed_blockmodel_with_given_signs(graph, signs, alpha):
    result = sb.relaxed_blockmodel(graph, signs=signs, alpha=alpha)
    rows = np.array(list(product(range(3), repeat=graph.n)))
    assert result.score == approx(block_errors(graph, rows, signs, alpha).min())
    assert (result.block_signs == signs).all()


@pytest.mark.parametrize("signs", [[[1, -1], [1, 1]], [[2]], [1, -1], [[1, 1], [1]]])
def test_bad_signs_are_refused(signs):
    with pytest.raises(sb.InputError, match="symmetric square"):
        sb.relaxed_blockmodel([("a", "b", 1)], signs=signs)


@given(graphs(), st.sampled_from([None, 2]), st.booleans())
def test_modularity_equals_brute_force(graph, k, exact):
    matrix = adjacency = graph.adjacency().toarray()
    for sign in (1, -1):
        degree = (sign * adjacency).clip(min=0).sum(axis=1)
        matrix = matrix - sign * np.outer(degree, degree) / (degree.sum() or 1)
    result = sb.modularity(graph, k=k, exact=exact)
    assert result.score == approx(sums_inside(matrix, partitions(graph.n, k)).max(), abs=1e-6)
    assert result.score == approx(sums_inside(matrix, result.labels[None])[0], abs=1e-9)
    assert result.proved or not exact


def test_modularity_separates_the_chapters_five_and_two():
    ties = [(i, j, 1 if (i < 5) == (j < 5) else -1) for i, j in combinations(range(7), 2)]
    assert sb.modularity(ties).clusters == {0: [0, 1, 2, 3, 4], 1: [5, 6]}


@given(graphs(8))
def test_fewest_factions_equals_brute_force(graph):
    rows = partitions(graph.n)
    values = imbalances(graph, rows)
    result = sb.fewest_factions(graph)
    assert result.imbalance == approx(values.min())
    assert result.score == len(result.clusters) == rows[values <= values.min() + 1e-9].max(axis=1).min() + 1
    assert result.proved


@pytest.mark.parametrize(
    ("graph", "colours"),
    [(nx.petersen_graph(), 3), (nx.mycielski_graph(4), 4), (nx.complete_graph(9), 9), (nx.cycle_graph(8), 2)],
)
def test_fewest_factions_is_the_chromatic_number(graph, colours):
    result = sb.fewest_factions([(a, b, -1) for a, b in graph.edges])
    assert (result.score, result.imbalance, result.proved) == (colours, 0, True)
