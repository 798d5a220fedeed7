import numpy as np
import pytest
from brute import least_imbalance, random_graph
from pytest import approx

import signed_balance as sb
from signed_balance.graph import reweighted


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
