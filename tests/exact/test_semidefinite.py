from itertools import product

import numpy as np
import pytest
from brute import graphs, imbalances, least_imbalance, partitions, random_graph
from hypothesis import assume, given
from hypothesis import strategies as st
from pytest import approx
from scipy.sparse import csr_array

import signed_balance as sb
from signed_balance.budget import Budget
from signed_balance.exact import proof
from signed_balance.exact.semidefinite import branching, relaxation
from signed_balance.exact.semidefinite.branching import Tree
from signed_balance.exact.semidefinite.inequalities import apart_value, empty_pool, least_square, violated
from signed_balance.exact.semidefinite.relaxation import root_branch
from signed_balance.graph import imbalance
from signed_balance.search.multilevel import Search

pytestmark = pytest.mark.usefixtures("without_enumeration")

LIMITS = [None, 2, 3, 4]
REALS = (-np.pi, -0.3, 1, 2**0.5)


def matrices(rows, k):
    return np.where(rows[:, :, None] == rows[:, None, :], 1, apart_value(k))


def held_by(branch, rows):
    """Which of these partitions obey the branch's decisions."""
    rows, first = rows ^ branch.flipped, np.unique(branch.group, return_index=True)[1]
    a, b = branch.pool.parted()
    return (rows == rows[:, first[branch.group]]).all(axis=1) & (rows[:, first[a]] != rows[:, first[b]]).all(axis=1)


@pytest.mark.parametrize("k", LIMITS)
def test_every_partition_obeys_every_inequality_and_meets_those_of_ones(k):
    signs, y = np.array(list(product(range(-2, 3), repeat=5))), matrices(partitions(5, k), k)
    slack = np.einsum("ci,pij,cj->cp", signs, y, signs).min(axis=1) - least_square(signs.sum(axis=1), k)
    assert slack.min() > -1e-9
    assert slack[np.abs(signs).max(axis=1) == 1] == approx(0)


@pytest.mark.parametrize("k", LIMITS)
def test_what_is_found_is_violated_and_includes_long_inequalities(k):
    rng, branch = np.random.default_rng(0), root_branch(random_graph(0, 30, 1), k, np.random.default_rng(0))
    for _ in range(4):
        branch = branch.tightened(np.inf)
    y = branch.vectors @ branch.vectors.T
    signs = violated(y, k, branch.pool, rng)
    assert (np.einsum("ci,ij,cj->c", signs, y, signs) < least_square(signs.sum(axis=1), k)).all()
    assert np.count_nonzero(signs, axis=1).max() >= 5


def test_repeated_and_opposite_inequalities_become_one():
    pool = empty_pool(4).adding(np.array([[1, 1, -1, 0], [-1, -1, 1, 0], [1, 1, 0, -1]], np.int8))
    pool.price[:] = 1
    joined = pool.joining(csr_array(np.eye(3, dtype=int)[[0, 1, 2, 2]]))
    assert len(pool.signs) == 2 and joined.price.tolist() == [2] and abs(joined.signs).tolist() == [[1, 1, 1]]


@given(graphs(7, 3), st.sampled_from(LIMITS), st.lists(st.booleans(), max_size=4), st.sampled_from([1, 10]))
def test_a_branch_is_bounded_below_its_best_partition_at_any_accuracy(graph, k, decisions, steps):
    assume(graph.m)
    branch, rows = root_branch(graph, k, np.random.default_rng(0)), partitions(graph.n, k)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(relaxation, "_STEPS", 10 * steps)
        for apart in [*decisions, None]:
            for _ in range(3):
                branch = branch.tightened(np.inf)
                assert branch.bound <= imbalances(graph, rows).min(initial=np.inf)
            if apart is None or not (pair := branch.most_doubtful()):
                break
            children = branch.split(*pair)
            kept = [rows[held_by(child, rows)] for child in children]
            least = imbalances(graph, rows).min(initial=np.inf)
            assert imbalances(graph, np.concatenate(kept)).min(initial=np.inf) == approx(least)
            branch, rows = children[apart], kept[apart]


@pytest.mark.parametrize(("clients", "parted"), [(10, 45), (200, 199)])
def test_a_split_parts_all_twins_or_if_they_are_very_many_those_of_one(clients, parted):
    star = sb.load([(0, client, 1) for client in range(1, clients + 1)])
    _, apart = root_branch(star, 5, np.random.default_rng(0)).split(1, 2)
    pairs = set(zip(*apart.pool.parted(), strict=True))
    assert len(pairs) == parted and (1, 2) in pairs


@pytest.mark.parametrize("k", LIMITS)
def test_fixing_pairs_loses_no_partition_below_the_goal(k):
    rows, joined = partitions(8, k), 0
    for seed, above in product(range(5), (1e-6, 0.5, 2)):
        graph = random_graph(seed, 8, 0.8, REALS)
        costs, branch = imbalances(graph, rows), root_branch(graph, k, np.random.default_rng(seed))
        for _ in range(5):
            branch = branch.tightened(costs.min() + above)
            assert held_by(branch, rows[costs < costs.min() + above]).all()
        joined += graph.n - branch.n
    assert joined > 5


@pytest.mark.parametrize("k", LIMITS)
@pytest.mark.parametrize("seed", range(4))
def test_a_tree_that_enumerates_its_small_branches_finds_the_optimum(k, seed, monkeypatch):
    monkeypatch.setattr("signed_balance.exact.enumeration.MAX_NODES", 6)
    monkeypatch.setattr(relaxation, "violated", lambda y, *_: np.zeros((0, len(y)), np.int8))
    monkeypatch.setattr(relaxation.Branch, "rounded", lambda self: np.zeros(len(self.group), np.int64))
    monkeypatch.setattr(Search, "_improve", lambda *_: None)
    kind = np.random.default_rng(seed).integers(6, size=8)  # so that there are twins
    between = random_graph(seed, 6, 1, REALS).adjacency().toarray() - np.eye(6)
    graph = sb.load(between[kind][:, kind] * (1 - np.eye(8)))
    search = Search(graph, k, seed, start=np.zeros(graph.n, np.int64))
    list(Tree(search, lambda: search.cost * (1 - 1e-6), Budget()).rounds())
    assert imbalance(graph, search.labels) == approx(least_imbalance(graph, k))


@pytest.mark.slow
@pytest.mark.parametrize("k", LIMITS)
@pytest.mark.parametrize("seed", range(4))
def test_branching_alone_reaches_every_partition(k, seed, monkeypatch):
    """With no inequalities, no local search and no rounding, the optimum can only come from a leaf."""
    monkeypatch.setattr(relaxation, "violated", lambda y, *_: np.zeros((0, len(y)), np.int8))
    monkeypatch.setattr(relaxation.Branch, "rounded", lambda self: np.zeros(len(self.group), np.int64))
    monkeypatch.setattr(Search, "_improve", lambda *_: None)
    monkeypatch.setattr(branching, "_MEMORY", 2000 * seed)
    graph = random_graph(seed, 6, 1, (-1, -1, 1) if seed % 2 else REALS)
    search = Search(graph, k, seed, start=np.zeros(graph.n, np.int64))
    tree, least = Tree(search, lambda: search.cost * (1 - 1e-6), Budget()), least_imbalance(graph, k)
    for _ in tree.rounds():
        assert min(tree.bound, search.cost) <= least + 1e-9
    assert tree.splits and imbalance(graph, search.labels) == approx(least)


@pytest.mark.parametrize("k", [None, 2, 3])
@pytest.mark.parametrize("seed", range(6))
def test_proofs_by_this_bound_alone_agree_with_brute_force(k, seed, monkeypatch):
    monkeypatch.setattr(Search, "run", lambda *_: None)
    monkeypatch.setattr("signed_balance.search.portfolio.can_anneal", lambda _: False)
    monkeypatch.setattr(proof, "_SMALL_FOR_HIGHS", 0)
    monkeypatch.setattr(proof, "_FAR_OFF", 0)
    for other_means in ("pack", "_relax", "_branch_linear"):
        monkeypatch.setattr(proof.Proof, other_means, lambda *_, **__: None)
    graph = random_graph(seed, 14 if k == 2 else 9, 1, (-1, 1) if seed % 2 else REALS)
    result = sb.solve(graph, k=k, exact=True, threads=1 + seed % 3)
    assert result.proved and result.score == approx(least_imbalance(graph, k))


@pytest.mark.slow
def test_threads_repeat_their_bound_under_a_work_limit():
    graph = random_graph(0, 70, 1)
    first, second = (sb.solve(graph, k=3, exact=True, work_limit=50, effort=0.1, threads=3) for _ in range(2))
    assert first.stopped == "work limit" and 0.9 * first.score < first.lower_bound < first.score
    assert (first.lower_bound, first.membership) == (second.lower_bound, second.membership)
