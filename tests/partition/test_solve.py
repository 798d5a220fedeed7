import numpy as np
import pytest
from brute import cpm_matrix, graphs, imbalances, least_imbalance, partitions, random_graph, sums_inside
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

import signed_balance as sb
from signed_balance.graph import connected_clusters

LIMITS = st.sampled_from([None, 1, 2, 3, 4])


@pytest.mark.usefixtures("either_means")
@given(graphs(8), LIMITS, st.booleans())
def test_minimum_imbalance_equals_brute_force(graph, k, exact):
    result = sb.solve(graph, k=k, exact=exact)
    assert result.score == result.imbalance == approx(least_imbalance(graph, k))
    assert result.imbalance == approx(imbalances(graph, result.labels[None])[0])
    assert sum(abs(w) for *_, w in result.frustrated_edges) == approx(result.imbalance)
    assert len(result.clusters) <= (k or graph.n)
    assert result.proved == (exact or result.score == 0)
    assert result.lower_bound == (result.score if result.proved else None)


@pytest.mark.usefixtures("either_means")
@given(graphs(), LIMITS, st.sampled_from([0.05, 0.5, 1, 2.5]), st.booleans())
def test_cpm_equals_brute_force(graph, k, gamma, exact):
    result = sb.solve(graph, k=k, gamma=gamma, exact=exact)
    matrix = cpm_matrix(graph, gamma)
    assert result.score == approx(sums_inside(matrix, partitions(graph.n, k)).max(), abs=1e-9)
    assert result.score == approx(sums_inside(matrix, result.labels[None])[0], abs=1e-9)
    assert result.upper_bound == (result.score if exact else None)


@given(graphs(), st.sampled_from([0, 0.1, 0.7]))
def test_leiden_equals_brute_force(graph, gamma):
    labels, matrix = sb.solve(graph, gamma=gamma, method="leiden").labels, cpm_matrix(graph, gamma)
    assert sums_inside(matrix, labels[None])[0] == approx(sums_inside(matrix, partitions(graph.n)).max())


@given(graphs(9), st.randoms())
def test_switching_and_renaming_keep_the_strong_optimum(graph, random):
    names = random.sample(range(100), graph.n)
    switched = sb.switch(graph, [node for node in graph.nodes if random.random() < 0.5])
    renamed = [(f"n{names[a]}", f"n{names[b]}", w) for a, b, w in switched.to_frame().itertuples(index=False)]
    assert sb.solve(renamed, "strong", exact=True).score == approx(sb.solve(graph, "strong", exact=True).score)


@given(graphs(9), st.booleans())
def test_weak_clusters_are_connected_and_numbered_by_size(graph, exact):
    result = sb.solve(graph, exact=exact)
    assert len(set(connected_clusters(graph, result.labels))) == len(result.clusters)
    keys = [(-len(nodes), nodes[0]) for nodes in result.clusters.values()]
    assert keys == sorted(keys)


@pytest.mark.parametrize("options", [{}, {"exact": True}, {"gamma": 0.1}, {"k": 2}, {"method": "leiden"}])
def test_empty_graph_one_edge_and_components(options):
    assert sb.solve([], **options).membership == {}
    assert sb.solve([("a", "b", -1)], **options).membership == {"a": 0, "b": 1}
    assert sb.solve([("a", "b", 1), ("c", "d", -1), ("e", "f", 1)], **options).imbalance == 0


def test_same_seed_same_answer_whatever_the_row_order():
    graph = random_graph(1, 60, 0.2)
    assert sb.solve(graph, seed=3).membership == sb.solve(graph.to_frame()[::-1], seed=3).membership


def test_an_optimal_start_is_kept():
    ties = [("a", "b", 1), ("b", "c", 1), ("a", "c", -1)]
    for start in ({"a": 0, "b": 0, "c": 1}, {"a": 1, "b": 0, "c": 0}, {"a": 0, "b": 0, "c": 0}):
        assert sb.solve(ties, exact=True, start=start).membership == start


@pytest.mark.parametrize("exact", [False, True])
def test_progress_can_stop_the_work(exact):
    lines = []
    result = sb.solve(random_graph(2, 80), exact=exact, progress=lambda line: lines.append(line) or len(lines) > 5)
    assert result.stopped == "interrupt" and not result.proved and len(result.membership) == 80


@pytest.mark.parametrize(
    ("options", "word"),
    [
        ({"balance": "medium"}, "balance"),
        ({"balance": "strong", "k": 3}, "two clusters"),
        ({"k": 0}, "k must"),
        ({"gamma": -1}, "gamma"),
        ({"gamma": np.nan}, "gamma"),
        ({"seed": -1}, "seed"),
        ({"progress": True}, "progress"),
        ({"start": [0, 1]}, "maps each node"),
        ({"time_limit": -1}, "time_limit"),
        ({"start": {"a": 0}}, "'b'"),
    ],
)
def test_bad_arguments_are_named(options, word):
    with pytest.raises(sb.InputError, match=word):
        sb.solve([("a", "b", 1)], **options)


def test_result_shows_names_as_text():
    result = sb.solve([("<b>", "x\x1b[2J", 1)])
    assert "&lt;b&gt;" in result._repr_html_() and "\x1b" not in repr(result)
    assert result.to_frame().columns.tolist() == ["node", "cluster"]
