import numpy as np
import pytest
from brute import graphs, imbalances, least_imbalance, partitions
from hypothesis import given
from hypothesis import strategies as st

import signed_balance as sb
from signed_balance.budget import Budget
from signed_balance.exact import similar_nodes, solver
from signed_balance.exact.similar_nodes import merge_similar_nodes, twins

pytestmark = pytest.mark.usefixtures("without_enumeration")


def alliances(seed, fractional):
    """Eight nodes of three or four kinds, whose ties are those of their kinds but for some noise."""
    rng = np.random.default_rng(seed)
    kind, between = rng.integers(4, size=8), rng.integers(-3, 4, (4, 4)) + np.diag(rng.integers(1, 4, 4))
    noise = rng.normal(size=(8, 8)) if fractional else rng.integers(-3, 4, (8, 8))
    upper = np.triu((between + between.T)[kind][:, kind] + noise * (rng.random((8, 8)) < 0.4), 1)
    return sb.load(upper + upper.T)


@pytest.mark.parametrize("fractional", [False, True])
def test_no_optimum_splits_a_group(fractional):
    merged_away = 0
    for seed in range(150):
        graph = alliances(seed, fractional)
        group, merged = merge_similar_nodes(graph, Budget())
        merged_away += graph.n - merged.n
        leader = np.unique(group, return_index=True)[1][group]
        for k in (2, 3, None):
            costs = imbalances(graph, partitions(8, k))
            optima = partitions(8, k)[costs <= costs.min() + 1e-9]
            assert (optima == optima[:, leader]).all()
    assert merged_away > 300


@given(graphs(7) | st.builds(alliances, st.integers(0, 999), st.booleans()), st.sampled_from([2, 3, None]))
def test_proofs_on_merged_graphs(graph, k):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(solver, "_MERGE_FROM", 0)
        best, stopped = sb.solve(graph, k=k, exact=True), sb.solve(graph, k=k, exact=True, work_limit=0)
    assert best.proved and best.imbalance == pytest.approx(least_imbalance(graph, k))
    assert stopped.lower_bound <= best.imbalance + 1e-9


@pytest.mark.parametrize("tags", [1, 3, similar_nodes._TAGS])
def test_twins_can_trade_places_even_if_the_random_sums_collide(tags, monkeypatch):
    collide = tags < similar_nodes._TAGS
    monkeypatch.setattr(similar_nodes, "_TAGS", tags)
    for seed in range(40):
        rng = np.random.default_rng(seed)
        kind, between = rng.integers(4, size=7), rng.integers(-1, 2, (4, 4))
        matrix = (between + between.T)[kind][:, kind] * (1 - np.eye(7))
        for i, twin in enumerate(twins(sb.load(matrix))):
            trades = [[{i: j, j: i}.get(node, node) for node in range(7)] for j in range(7)]
            true = [j for j, order in enumerate(trades) if (matrix[order][:, order] == matrix).all()]
            assert twin in true if collide else twin == true[0]


def test_a_graph_without_nodes():
    assert merge_similar_nodes(sb.load(np.zeros((0, 0))), Budget())[1].n == 0
