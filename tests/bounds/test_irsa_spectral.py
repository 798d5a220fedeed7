import numpy as np
import pytest
from brute import graphs, least_imbalance, random_graph
from hypothesis import given
from pytest import approx

import signed_balance as sb


@given(graphs(9))
def test_bounds_bracket_the_strong_optimum(graph):
    optimum = least_imbalance(graph, 2)
    for result in (sb.irsa(graph), sb.spectral(graph), sb.spectral(graph, "adjacency")):
        assert result.lower_bound - 1e-9 <= optimum <= result.imbalance + 1e-9
        assert len(result.clusters) <= 2
        assert result.proved or optimum > 0


@given(graphs(8))
def test_quadratic_forms_with_the_misprints_mended(graph):
    split = sb.spectral(graph)
    x = 1 - 2 * split.labels
    assert x @ sb.laplacian(graph) @ x == approx(4 * split.imbalance, abs=1e-9)
    assert x @ graph.adjacency() @ x == approx(2 * (np.abs(graph.w).sum() - 2 * split.imbalance), abs=1e-9)


@pytest.mark.parametrize("n", [30, 600])
def test_dense_and_sparse_bounds_follow_the_formulas(n):
    graph = random_graph(0, n, 15 / n)
    lowest = np.linalg.eigvalsh(sb.laplacian(graph).toarray())[0]
    highest = np.linalg.eigvalsh(graph.adjacency().toarray())[-1]
    assert sb.spectral(graph).lower_bound == approx(n * lowest / 4, rel=1e-4)
    expected = np.abs(graph.w).sum() / 2 - n * highest / 4
    assert sb.spectral(graph, "adjacency").lower_bound == approx(expected, rel=1e-4)
