import threading

import numpy as np
import pytest
from brute import cpm_matrix, graphs, least_imbalance, partitions, random_graph, sums_inside
from hypothesis import assume, given
from hypothesis import strategies as st
from pytest import approx

import signed_balance as sb
from signed_balance.budget import Budget
from signed_balance.graph import cpm_quality, imbalance, weighted_arcs
from signed_balance.search import portfolio
from signed_balance.search.anneal import anneal
from signed_balance.search.anneal_kernels import sweep_clusters, sweep_sides
from signed_balance.search.multilevel import Search, cpm_penalty


def single_moves(labels, room):
    return [np.where(np.arange(len(labels)) == i, c, labels) for i in range(len(labels)) for c in range(room)]


@given(graphs(8), st.sampled_from([0, 0.3]), st.booleans())
def test_the_tables_stay_right_through_hot_sweeps(graph, gamma, dense):
    """A table that had drifted would leave a move that gains after the cold sweeps."""
    rng, room = np.random.default_rng(0), 3 if gamma else 2
    labels, temperatures = rng.integers(room, size=graph.n), np.repeat([5.0, 0.0], 40)
    draws = (np.ones(graph.n), temperatures, rng.exponential(size=graph.n + 99), rng.integers(99, size=80))
    if gamma:
        matrix = np.zeros((graph.n, graph.n))
        matrix[graph.u, graph.v] = matrix[graph.v, graph.u] = graph.w
        penalty = cpm_penalty(np.zeros(graph.n, np.int64), gamma)
        sweep_clusters(weighted_arcs(graph), matrix if dense else matrix[:0], *penalty, labels, room, *draws)
    else:
        sweep_sides(weighted_arcs(graph), labels, *draws)
    best = max(cpm_quality(graph, moved, gamma) for moved in single_moves(labels, room))
    assert cpm_quality(graph, labels, gamma) == approx(best)


@given(graphs(8, 4), st.sampled_from([None, 2, 3]))
def test_annealing_finds_small_optima_and_counts_them_right(graph, k):
    assume(graph.m)
    search = Search(graph, k, 0, start=np.zeros(graph.n, np.int64))
    anneal(search, 60, Budget())
    assert search.cost == approx(imbalance(graph, search.labels)) == approx(least_imbalance(graph, k))
    assert search.labels.max() < (k or graph.n)


@pytest.mark.parametrize("seed", range(4))
def test_annealing_under_a_penalty(seed):
    graph = random_graph(seed, 9, weights=(-np.pi, -0.3, 1, 2**0.5))
    search = Search(graph, None, seed, cpm_penalty(np.zeros(9, np.int64), 0.2))
    anneal(search, 60, Budget())
    assert cpm_quality(graph, search.labels, 0.2) == approx(sums_inside(cpm_matrix(graph, 0.2), partitions(9)).max())


@pytest.mark.slow
def test_the_anneal_pays_on_a_graph_without_structure(monkeypatch):
    graph = random_graph(0, 700, 0.03, (-1, 1))
    both = sb.solve(graph, k=2).score
    monkeypatch.setattr(portfolio, "can_anneal", lambda _: False)
    assert both < sb.solve(graph, k=2).score


@pytest.mark.parametrize(("limit", "anneals"), [(60, False), (130, True), (300, True)])
def test_a_time_limit_of_a_hundred_rounds_gives_the_anneal_a_turn(monkeypatch, limit, anneals):
    """On a clock that counts rounds, so that the machine's speed does not matter."""
    search, annealed = Search(random_graph(0, 60, 0.2, (-1, 1)), 2, 0), []
    monkeypatch.setattr("time.monotonic", lambda: search.rounds + sum(annealed))
    monkeypatch.setattr(portfolio, "anneal", lambda _, rounds, budget: annealed.append(rounds))
    portfolio.search_fully(search, np.inf, Budget(time_limit=limit), 0)
    assert bool(annealed) == anneals


@pytest.mark.slow
@pytest.mark.parametrize("k", [None, 2])
def test_threads_repeat_their_answer_and_report_from_the_callers_thread(k):
    graph, callers = random_graph(1, 200, 0.1), set()
    first, second = (
        sb.solve(graph, k=k, threads=3, effort=0.5, progress=lambda _: callers.add(threading.get_ident()))
        for _ in range(2)
    )
    assert first.membership == second.membership and callers == {threading.get_ident()}


@pytest.mark.slow
@pytest.mark.parametrize("threads", [1, 2])
def test_an_anneal_can_be_interrupted(threads):
    graph = random_graph(1, 200, 0.1)
    result = sb.solve(graph, k=2, threads=threads, effort=40, progress=lambda status: "annealing" in status)
    assert result.stopped == "interrupt" and result.score == imbalance(graph, result.labels)


@pytest.mark.parametrize("threads", [0, 1.5, "2", 10**6])
def test_a_bad_number_of_threads_is_refused(threads):
    with pytest.raises(sb.InputError, match="threads"):
        sb.solve([(0, 1, 1)], threads=threads)
