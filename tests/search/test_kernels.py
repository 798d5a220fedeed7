import numpy as np
import pytest
from brute import cpm_matrix, graphs, sums_inside
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from signed_balance.budget import Budget
from signed_balance.search.kernels import graft, move_nodes
from signed_balance.search.multilevel import Search, cpm_penalty


@given(graphs(9, least=3), st.sampled_from([0, 0.4]), st.booleans(), st.integers(0, 99))
def test_predicted_gains_equal_the_change_in_score(graph, gamma, capped, seed):
    search = Search(graph, None, seed, cpm_penalty(np.zeros(graph.n, np.int64), gamma))
    labels, other = search.rng.integers(3, size=(2, graph.n))

    def score():
        return sums_inside(cpm_matrix(graph, gamma), labels[None])[0] / 2

    before = score()
    gain = graft(search.rows, *search.penalty, labels, other, 3, search.tiny)
    assert gain == approx(score() - before, abs=1e-9) and gain > -1e-6
    before, order = score(), np.arange(graph.n)
    gain = move_nodes(search.rows, *search.penalty, labels, 3, capped, order, 1.0, 3, search.tiny, seed)
    assert gain == approx(score() - before, abs=1e-9)


@pytest.mark.parametrize("k", [None, 2, 3])
@given(graph=graphs(9, least=4))
def test_the_running_cost_does_not_drift(graph, k):
    search = Search(graph, k, 0)
    search.run(50, Budget(), floor=-1)
    assert search.current_cost == approx(search._cost(search.current), abs=1e-9)
