import numpy as np
import pytest
from brute import graphs, imbalances, least_imbalance, partitions, random_graph
from hypothesis import assume, given
from hypothesis import strategies as st
from pytest import approx

import signed_balance as sb
from signed_balance.budget import Budget
from signed_balance.exact import proof
from signed_balance.exact.ascent import Ascent
from signed_balance.exact.integer import solve_integer
from signed_balance.exact.packing import NO_CUTS, joined, pack
from signed_balance.exact.separation import Separator
from signed_balance.exact.stars import violated_stars
from signed_balance.graph import common_unit, frustrated, imbalance, reweighted
from signed_balance.search.multilevel import Search
from signed_balance.search.reduce import reduce

pytestmark = pytest.mark.usefixtures("without_enumeration")


@given(graphs(8), st.sampled_from([None, 2, 3]))
def test_reductions_keep_the_optimum(graph, k):
    reduction, rows = reduce(graph, k, Budget()), partitions(graph.n, k)
    values = imbalances(reduction.graph, rows)
    assert values.min() + reduction.offset == approx(least_imbalance(graph, k))
    lifted = reduction.lift(rows[values.argmin()])
    assert imbalance(graph, lifted) == approx(least_imbalance(graph, k))
    assert k is None or lifted.max() < k


@given(graphs(8), st.sampled_from([None, 2, 3]))
def test_reductions_go_on_until_no_rule_applies(graph, k):
    for row in reduce(graph, k, Budget()).graph.adjacency().toarray():
        if len(own := row[row != 0]):
            assert 2 * (abs(own) if k == 2 else own).max() < abs(own).sum() + 1e-9
            assert len(own) > 3 if k == 2 else own.max() > 0 or (k and len(own) >= k)


@given(graphs(8))
def test_a_packing_is_a_lower_bound_of_real_cycles(graph):
    bound, cycles = pack(graph, graph.w < 0, np.random.default_rng(0), Budget())
    assert bound <= least_imbalance(graph) + 1e-9
    for edges in np.split(cycles.edge, cycles.start[1:])[:-1]:
        assert (graph.w[edges] < 0).sum() == 1
        assert set(np.bincount(np.concatenate([graph.u[edges], graph.v[edges]]))) <= {0, 2}


@pytest.mark.parametrize("k", [2, 3])
@pytest.mark.parametrize("seed", range(4))
def test_the_integer_model_alone_finds_the_optimum(k, seed):
    graph = random_graph(seed, 8)
    bound, _, labels = solve_integer(graph, k, NO_CUTS, np.zeros(8, np.int64), np.inf, Budget())
    assert bound == approx(least_imbalance(graph, k)) == imbalance(graph, labels)


@pytest.mark.parametrize("k", [None, 2, 3])
@pytest.mark.parametrize("seed", range(12))
def test_proofs_do_not_lean_on_the_heuristic(k, seed, monkeypatch):
    monkeypatch.setattr(Search, "run", lambda *_: None)
    monkeypatch.setattr("signed_balance.search.portfolio.can_anneal", lambda _: False)
    graph = random_graph(seed, 14 if k == 2 else 9, 0.9, (-1, 1) if seed % 2 else (-np.pi, -0.3, 1, 2**0.5))
    result = sb.solve(graph, k=k, exact=True)
    assert result.proved and result.score == approx(least_imbalance(graph, k))


@pytest.mark.slow
@pytest.mark.parametrize("limit", [{"work_limit": 0}, {"work_limit": 2}, {"time_limit": 0}])
@pytest.mark.parametrize("k", [None, 2, 3])
def test_a_limit_gives_a_partition_and_a_valid_bound(limit, k):
    graph = random_graph(3, 45)
    result = sb.solve(graph, k=k, exact=True, **limit)
    assert not result.proved and result.stopped == next(iter(limit)).replace("_", " ")
    assert 0 <= result.lower_bound < sb.solve(graph, k=k).score <= result.score


@pytest.mark.parametrize("scale", [1e-12, 1e12])
def test_the_size_of_the_weights_does_not_matter(scale):
    graph = random_graph(1, 9, weights=(-np.pi, -1, 1e-3, 2, 1e7))
    result = sb.solve(reweighted(graph, graph.w * scale), exact=True)
    assert result.proved and result.score / scale == approx(least_imbalance(graph))


@pytest.mark.parametrize(
    ("values", "unit"), [([10 / 14, -3 / 21, 0.5], 1 / 14), ([4, 6], 2), ([0.1, 0.25], 0.05), ([1, np.pi], 0)]
)
def test_common_unit(values, unit):
    assert common_unit(np.array(values, float)) == approx(unit)


@pytest.mark.parametrize("seed", range(5))
def test_stars_hold_for_every_partition(seed):
    graph, rng = random_graph(seed, 8, 0.9, (-1, -1, 1)), np.random.default_rng(seed)
    point = np.where(graph.w > 0, rng.uniform(0.2, 0.5, graph.m), 0)
    stars, rows = joined([violated_stars(graph, point, rng) for _ in range(5)]), partitions(8)
    assert stars.need.max() > 1 and (stars.shortfall(point) > 0).all()
    assert all((stars.shortfall(frustrated(graph, row).astype(float)) <= 0).all() for row in rows)


@given(graphs(8), st.sampled_from([None, 2]))
def test_the_ascent_never_passes_the_optimum(graph, k):
    assume(graph.m)
    ascent, least = Ascent(np.abs(graph.w), NO_CUTS, np.zeros(0), np.zeros(graph.m)), least_imbalance(graph, k)
    separator = Separator(graph, k, graph.w < 0, np.random.default_rng(0))
    for _ in range(10):
        ascent.add(separator.short(ascent.y.clip(max=1), ascent.room, separator.sources()))
        ascent.round()
        assert ascent.bound <= least + 1e-9


@pytest.mark.parametrize("seed", range(3))
def test_the_ascent_comes_near_the_simplex_method(seed, monkeypatch):
    graph, bounds = random_graph(seed, 30, weights=(-np.pi, -0.3, 1, 2**0.5)), []
    monkeypatch.setattr(proof.Proof, "_branch_semidefinite", lambda _: None)
    monkeypatch.setattr(proof.Proof, "_branch_linear", lambda _: None)
    bounds.append(sb.solve(graph, k=2, exact=True, effort=0).lower_bound)
    monkeypatch.setattr(proof.Proof, "_simplex", lambda *_: False)
    assert sb.solve(graph, k=2, exact=True, effort=0).lower_bound == approx(bounds[0], rel=0.02)


@pytest.mark.slow
@pytest.mark.parametrize("options", [{"k": 2}, {"k": 3}, {}, {"gamma": 0.05}])
def test_an_unfinished_proof_is_no_worse_than_the_default_search(options):
    graph = random_graph(5, 130, 0.3)
    stopped = sb.solve(graph, exact=True, work_limit=0, **options)
    sign = -1 if "gamma" in options else 1
    assert not stopped.proved and sign * stopped.score <= sign * sb.solve(graph, **options).score + 1e-9


def test_an_easy_proof_skips_the_default_search(monkeypatch):
    monkeypatch.setattr(
        "signed_balance.partition.search_or_prove.search", lambda *_: pytest.fail("it searched in full")
    )
    assert sb.solve(random_graph(0, 60, 0.06), k=2, exact=True).proved
