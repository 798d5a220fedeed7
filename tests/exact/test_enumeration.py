import numpy as np
import pytest
from brute import graphs, least_imbalance, random_graph
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

import signed_balance as sb
from signed_balance.budget import Budget
from signed_balance.exact import enumeration, solver
from signed_balance.exact.enumeration import enumerated
from signed_balance.exact.proof import Proof
from signed_balance.graph import imbalance

PLENTY = 10**8


@given(graphs(9), st.sampled_from([None, 2, 3, 4]))
def test_it_equals_brute_force(graph, k):
    labels = enumerated(graph, k, PLENTY)
    assert imbalance(graph, labels) == approx(least_imbalance(graph, k)) and labels.max() < (k or graph.n)


@pytest.mark.parametrize("k", [None, 2, 3])
@pytest.mark.parametrize("seed", range(4))
@pytest.mark.slow
def test_it_agrees_with_the_relaxations_beyond_brute_force(k, seed, without_enumeration, monkeypatch):
    graph = random_graph(seed, 18, 0.4, (-3, -1, 1, 2) if seed % 2 else (-np.pi, -0.3, 1, 2**0.5))
    best = sb.solve(graph, k=k, exact=True)
    monkeypatch.undo()
    assert best.proved and imbalance(graph, enumerated(graph, k, PLENTY)) == approx(best.score)


def test_it_gives_no_answer_that_it_cannot_prove():
    assert enumerated(random_graph(0, 18), None, 1000) is None
    assert enumerated(random_graph(0, enumeration.MAX_NODES + 1, 0.001), None, PLENTY) is None
    lost_in_rounding = sb.load([(0, 1, 1e12 * np.pi), (1, 2, 1e-6), (0, 2, -2e-6)])
    assert solver._enumerated(lost_in_rounding, None, False, PLENTY, Budget()) is None


@pytest.mark.parametrize("k", [None, 2, 3])
def test_a_large_graph_of_small_parts_needs_nothing_more(k, monkeypatch):
    monkeypatch.setattr(Proof, "close", lambda _: pytest.fail("a part was not enumerated"))
    monkeypatch.setattr(solver, "_QUICK_TRIES", 0)
    parts = [random_graph(seed, 9, 0.9) for seed in range(15)]
    ties = [((i, u), (i, v), w) for i, part in enumerate(parts) for u, v, w in part.to_frame().to_numpy()]
    best = sb.solve(ties, k=k, exact=True)
    assert best.proved and best.score == sum(least_imbalance(part, k) for part in parts)
