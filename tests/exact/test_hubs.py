"""The search for networks of hubs and clients, against brute force and against the relaxations."""

import numpy as np
import pytest
from brute import graphs, least_imbalance
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

import signed_balance as sb
from signed_balance.budget import Budget
from signed_balance.exact import hubs, solver
from signed_balance.exact.hubs import by_hubs
from signed_balance.exact.proof import Proof
from signed_balance.graph import imbalance
from signed_balance.partition.search_or_prove import as_imbalance

pytestmark = pytest.mark.filterwarnings("ignore::signed_balance.InputWarning")


def hubs_and_clients(seed, hub_count, client_count):
    """Each client has a patron, and a few have a second friend or an enemy."""
    rng, n = np.random.default_rng(seed), hub_count + client_count
    ties = {(a, b): rng.choice([-2, -1, 1, 2]) for b in range(hub_count) for a in range(b)}
    ties |= {(rng.integers(hub_count), client): rng.choice([1, 1, 1, 2]) for client in range(hub_count, n)}
    for _ in range(n // 3):
        ties[tuple(sorted(rng.choice(n, 2, replace=False)))] = rng.choice([-1, -0.25, 0.1, 0.5])
    return sb.load([(int(a), int(b), float(weight)) for (a, b), weight in ties.items()], format="edges")


@given(graphs(9))
def test_it_equals_brute_force_on_any_graph(graph):
    assert imbalance(graph, by_hubs(graph, 100, Budget())) == approx(least_imbalance(graph, None))


@given(st.integers(0, 10**6), st.integers(1, 3), st.sampled_from([0, 0.05, 0.125, 0.25, 1 / 3, 0.5]))
def test_it_equals_brute_force_on_hubs_and_clients(seed, hub_count, gamma):
    graph = as_imbalance(hubs_and_clients(seed, hub_count, 9 - hub_count), None, gamma)
    assert imbalance(graph, by_hubs(graph, 100, Budget())) == approx(least_imbalance(graph, None))


@pytest.mark.parametrize("seed", range(10))
def test_it_equals_brute_force_where_treaties_give_clients_ties_below_gamma(seed):
    rng, matrix = np.random.default_rng(seed), np.zeros((9, 9))
    matrix[rng.integers(2, size=7), np.arange(2, 9)] = matrix[0, 1] = 1
    for share in (np.pi / 20, 0.1):
        members = rng.random(9) < 0.6
        matrix += share * np.triu(np.outer(members, members), 1)
    for gamma in (0.2, 0.3, 0.45):
        graph = as_imbalance(sb.load(matrix + matrix.T), None, gamma)
        assert imbalance(graph, by_hubs(graph, 100, Budget())) == approx(least_imbalance(graph, None))


@pytest.mark.parametrize("gamma", [0.1, 0.25])
@pytest.mark.parametrize("seed", range(5))
@pytest.mark.slow
def test_the_relaxations_and_their_branching_give_the_same_optimum_and_margins(seed, gamma, monkeypatch):
    graph = hubs_and_clients(seed, 3, 13)
    monkeypatch.setattr("signed_balance.exact.enumeration.MAX_NODES", 0)

    def answers():
        best = sb.optimum(graph, gamma=gamma)
        return best.membership, best.unique, best.stopped, sb.margins(graph, gamma=gamma).margin.round(9).to_json()

    with monkeypatch.context() as only_hubs:
        only_hubs.setattr(Proof, "_relax", lambda _: pytest.fail("the search by hubs gave up"))
        only_hubs.setattr(solver, "_QUICK_TRIES", 0)
        found = answers()
    monkeypatch.setattr(hubs, "MAX_CORE", -1)
    assert found == answers()


def test_clients_that_only_just_pay_their_way_need_no_relaxation(monkeypatch):
    monkeypatch.setattr(Proof, "_relax", lambda _: pytest.fail("the search by hubs gave up"))
    best = sb.optimum([("hub", client, 1) for client in range(80)], gamma=0.03)
    assert best.proved and not best.stopped and best.unique is False and len(best.clusters[0]) == 34


def test_it_gives_no_answer_or_the_optimum_wherever_its_steps_run_out(monkeypatch):
    monkeypatch.setattr(hubs, "_STEPS_PER_ROUND", 1)
    graph = as_imbalance(hubs_and_clients(0, 4, 20), None, 0.05)
    least = imbalance(graph, by_hubs(graph, 10**6, Budget()))
    answers = [by_hubs(graph, steps, Budget()) for steps in range(600)]
    assert answers[0] is None and answers[-1] is not None
    assert all(found is None or imbalance(graph, found) == approx(least) for found in answers)


def test_it_spends_its_steps_and_leaves_half_of_the_work(monkeypatch):
    monkeypatch.setattr(hubs, "_STEPS_PER_ROUND", 1)
    budget = Budget(work_limit=10, by_size=True)
    assert by_hubs(as_imbalance(hubs_and_clients(0, 4, 30), None, 0.05), 100, budget) is None and budget.work == 5


@pytest.mark.parametrize("limit", [{"work_limit": 0}, {"time_limit": 0}])
def test_it_takes_no_more_than_the_budget_has_left(limit):
    assert by_hubs(as_imbalance(hubs_and_clients(0, 4, 30), None, 0.05), 100, Budget(**limit)) is None
