"""The reported optimum, its uniqueness and the margins, against enumeration."""

from itertools import combinations

import numpy as np
import pytest
from brute import graphs, partitions, random_graph
from hypothesis import given
from hypothesis import strategies as st
from scipy.sparse.csgraph import connected_components

import signed_balance as sb
from signed_balance.exact import tiebreak

KINDS = st.sampled_from([("strong", 0), ("weak", 0), ("weak", 0.25), ("weak", 1), ("strong", 0.5)])


def enumerated(graph, balance, gamma):
    """The pairs of A − γ in the order of the rule, every partition, which pairs each frustrates, and its cost."""
    matrix = graph.adjacency().toarray() - gamma
    pairs = [pair for pair in combinations(range(graph.n), 2) if abs(matrix[pair]) > 1e-12]
    pairs.sort(key=lambda pair: (-round(abs(matrix[pair]), 9), pair))
    u, v = np.array(pairs, int).reshape(-1, 2).T
    rows = partitions(graph.n, 2 if balance == "strong" else None)
    against = (rows[:, u] == rows[:, v]) == (matrix[u, v] < 0)
    return (u, v, matrix[u, v]), rows, against, against @ np.abs(matrix[u, v])


def check_optimum(graph, balance, gamma, seed):
    (u, v, w), _, against, costs = enumerated(graph, balance, gamma)
    optima = {tuple(row) for row in against[costs <= costs.min() + 1e-9].tolist()}
    best = sb.optimum(graph, balance, gamma=gamma, seed=seed)
    assert tuple(((best.labels[u] == best.labels[v]) == (w < 0)).tolist()) == min(optima)
    assert (best.proved, best.unique, best.stopped) == (True, len(optima) == 1, None)
    return best


@pytest.mark.usefixtures("either_means")
@given(graphs(7), KINDS, st.integers(0, 9))
def test_the_rule_and_uniqueness(graph, kind, seed):
    check_optimum(graph, *kind, seed)


@pytest.mark.usefixtures("either_means")
@pytest.mark.parametrize("weights", [(-1, 1), (-np.pi, -1, 1, np.pi), (-1, -1 - 3e-6 * np.e, 1, 1 + 2e-5 * np.pi)])
@pytest.mark.parametrize("seed", range(8))
def test_many_ties_and_near_ties(weights, seed):
    graph = random_graph(seed, 8, 0.5, weights)
    for balance in ("strong", "weak"):
        assert len({tuple(check_optimum(graph, balance, 0, other).labels) for other in range(3)}) == 1


@pytest.mark.parametrize("kind", [("strong", 0), ("weak", 0), ("weak", 0.4), ("strong", 0.4)])
def test_the_rule_among_twins(kind):
    for seed in range(25):
        rng = np.random.default_rng(seed)
        role, between = rng.integers(4, size=8), np.triu(rng.integers(-1, 2, (4, 4)))
        check_optimum(sb.load((between + np.triu(between, 1).T)[role][:, role] * (1 - np.eye(8))), *kind, seed)


def test_the_like_clients_of_a_hub_need_little_work():
    ties = [(0, 1, 2), (1, 2, -1), *((client % 3, client, 1) for client in range(3, 120))]
    best = sb.optimum(ties, gamma=0.07, work_limit=20)
    assert (best.proved, best.unique, best.stopped) == (True, False, None)


def test_a_small_graph_is_settled_with_no_work():
    best = sb.optimum([(0, 1, 3), (1, 2, 2), (0, 2, -1)], work_limit=0)
    assert (best.proved, best.unique, best.stopped) == (True, True, None)


def test_the_work_limit_holds_for_questions_that_need_no_relaxation():
    torn = [(3 * t + a, 3 * t + b, w) for t in range(60) for a, b, w in ((0, 1, 1), (1, 2, 1), (0, 2, -1))]
    stopped, settled = (sb.optimum(torn, work_limit=limit) for limit in (1, 50))
    assert stopped.proved and (stopped.stopped, settled.stopped) == ("work limit", None)


@pytest.mark.parametrize("seed", range(10))
def test_nudges_that_are_too_large_are_tried_in_halves(seed, monkeypatch):
    monkeypatch.setattr(tiebreak, "MAX_UNITS", 0)
    monkeypatch.setattr(tiebreak, "_NUDGE", 0.03)  # of at most 30: one alone is under a unit, and two are not
    check_optimum(random_graph(seed, 8, 0.7), "weak", 0, seed)


@pytest.mark.slow
def test_neither_the_seed_nor_the_order_of_rows_matters():
    frame = random_graph(3, 30, 0.15, (-1, 1, 1)).to_frame()
    for kind in ({"balance": "strong"}, {}, {"gamma": 0.25}):
        found = [sb.optimum(frame.sample(frac=1, random_state=seed), seed=seed, **kind) for seed in range(4)]
        assert all(best.unique is False and best.membership == found[0].membership for best in found)


@pytest.mark.usefixtures("either_means")
@given(graphs(7), KINDS)
def test_margins(graph, kind):
    _, rows, _, costs = enumerated(graph, *kind)
    table, matrix = sb.margins(graph, kind[0], gamma=kind[1]), graph.adjacency().toarray()
    labels, component = sb.optimum(graph, kind[0], gamma=kind[1]).labels, connected_components(matrix != 0)[1]
    assert table.cluster.tolist() == labels.tolist() and table.proved.all()
    for i, row in enumerate(table.itertuples()):
        fellows = [j for j in range(graph.n) if j != i and (labels[j], component[j]) == (labels[i], component[i])]
        if fellows:
            anchor = max(fellows, key=lambda j: round(np.abs(matrix[j]).sum(), 9))
            extra = {anchor: costs[rows[:, i] != rows[:, anchor]].min()}
        else:
            extra = {j: costs[rows[:, i] == rows[:, j]].min() for j in np.flatnonzero(matrix[i] > 0)}
        anchor = min(extra, key=lambda j: round(extra[j], 9), default=None)
        assert row.anchor == anchor
        assert row.margin == pytest.approx(extra.get(anchor, np.nan) - costs.min(), abs=1e-7, nan_ok=True)


def test_a_limit_is_reported_and_no_margin_is_guessed():
    graph = random_graph(0, 40)
    best, table = sb.optimum(graph, work_limit=1), sb.margins(graph, work_limit=1)
    assert (best.proved, best.unique, best.stopped) == (False, None, "work limit")
    assert table.margin.isna().all() and not table.proved.any()


@pytest.mark.slow
def test_a_limit_after_the_value_is_proved_leaves_uniqueness_open():
    results = [sb.optimum(random_graph(seed, 12), work_limit=0) for seed in range(40)]
    halfway = [best for best in results if best.proved and best.stopped]
    assert halfway and not any(best.unique for best in halfway) and "(stopped: work limit)" in repr(halfway[0])
