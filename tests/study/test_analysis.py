from itertools import pairwise

import numpy as np
import pytest
from brute import cpm_matrix, graphs, imbalances, partitions, random_graph, sums_inside
from hypothesis import given

import signed_balance as sb
from signed_balance.errors import SignedBalanceError
from signed_balance.graph import connected_clusters
from signed_balance.pipeline.plan.scenario import CLAIM_YEARS
from signed_balance.study.claims.chapter import CLAIMS
from signed_balance.study.claims.evidence import FAILS, HOLDS, ClaimedGrouping, Finding, any_optimum
from signed_balance.study.settings import Limits
from signed_balance.study.steps.resolution import envelope
from signed_balance.study.steps.yearly import analyse_year, check


@pytest.mark.parametrize("column", ["irsa_lower", "spectral_lower", "exact_strong", "exact_weak", "exact_weak_lower"])
def test_the_run_fails_on_bounds_out_of_order(column):
    record = {"year": 1900, **analyse_year(random_graph(0, 9), 0, Limits(None, None))[0]}
    check(record)
    with pytest.raises(SignedBalanceError, match=f"1900: .*{column}"):
        check(record | {column: record["irsa_upper"] + 1})


@pytest.mark.slow
def test_a_limit_is_reported_and_still_passes_the_checks():
    record = {"year": 1900, **analyse_year(random_graph(0, 40), 0, Limits(1, None))[0]}
    check(record)
    assert not record["proved"] and record["exact_weak_lower"] < record["exact_weak"]


@given(graphs(6))
def test_the_resolution_profile_holds_the_best_partition_of_every_gamma(graph):
    lines, proved = envelope(graph, 0)
    assert proved and all(a.pairs > b.pairs for a, b in pairwise(lines))
    for gamma in np.linspace(0, 1.1 * graph.w.max(initial=0), 12):
        best = sums_inside(cpm_matrix(graph, gamma), partitions(graph.n)).max()
        assert max(line.inside - gamma * line.pairs for line in lines) == pytest.approx(best, abs=1e-6)


@pytest.mark.parametrize("limit", ["study.steps.resolution._WORK", "partition.search_or_prove.MAX_PAIRS"])
def test_a_resolution_profile_past_a_limit_is_searched_and_says_so(limit, monkeypatch):
    graph = random_graph(0, 14)
    best, proved = envelope(graph, 0)
    monkeypatch.setattr(f"signed_balance.{limit}", 0)
    found, still_proved = envelope(graph, 0)
    assert proved and not still_proved
    assert [line.inside for line in found] == pytest.approx([line.inside for line in best])


@pytest.mark.parametrize("seed", range(25))
def test_whether_any_optimum_seats_them_so(seed):
    graph, rows = random_graph(seed, 7, 0.8, (-1, 1, 1)), partitions(7)
    values = imbalances(graph, rows)
    optima = [connected_clusters(graph, row) for row in rows[values == values.min()]]
    possible = any(row[0] == row[1] != row[2] for row in optima)
    assert any_optimum(graph, 0, ClaimedGrouping([[0, 1]], (2,)), 0, Limits(None, None))[0] == (
        "yes" if possible else "no"
    )


def test_a_claim_that_some_coupling_bears_out_has_its_own_verdict():
    verdicts = [
        Finding("", verdict, couplings=couplings).verdict_with_coupling
        for verdict in (FAILS, HOLDS)
        for couplings in ([1], [])
    ]
    assert verdicts == ["holds with coupling", "does not hold", "holds", "holds"]


def test_a_resolution_profiles_proofs_share_one_limit(without_enumeration):
    graph = random_graph(0, 14)
    assert envelope(graph, 0)[1] and not envelope(graph, 0, work=3)[1]


def test_the_plan_knows_the_years_of_the_claims():
    assert set(CLAIM_YEARS) == {claim.year for claim in CLAIMS} - {None}


def test_strangers_do_not_sit_together_for_free():
    assert any_optimum(sb.load([(1, 2, 1), (3, 4, 1)]), 0, ClaimedGrouping([[1, 3]]), 0, Limits(None, None))[0] == "no"
