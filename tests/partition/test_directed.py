"""With `directed`, everything is counted on the arcs."""

import json

import networkx as nx
import numpy as np
import pytest
from brute import WEIGHTS, partitions, sums_inside
from hypothesis import given
from hypothesis import strategies as st

import signed_balance as sb
from signed_balance.cli import main

pytestmark = pytest.mark.filterwarnings("ignore::signed_balance.InputWarning")


@st.composite
def matrices(draw):
    n, weights = draw(st.integers(2, 6)), WEIGHTS[draw(st.sampled_from(list(WEIGHTS)))] | st.just(0)
    return np.reshape(draw(st.lists(weights, min_size=n * n, max_size=n * n)), (n, n)) * (1 - np.eye(n))


def errors(matrix, rows, alpha=0.5):
    """Doreian and Mrvar's criterion for each partition."""
    positive, negative = matrix.clip(min=0), (-matrix).clip(min=0)
    return alpha * (positive.sum() - sums_inside(positive, rows)) + (1 - alpha) * sums_inside(negative, rows)


@given(matrices(), st.sampled_from([2, 3, None]), st.booleans())
def test_the_optimum_its_bound_and_its_arcs(matrix, k, exact):
    least, best = (
        2 * errors(matrix, partitions(len(matrix), k)).min(),
        sb.solve(matrix, k=k, exact=exact, directed=True),
    )
    assert best.score == best.imbalance == pytest.approx(least) == 2 * errors(matrix, best.labels[None])[0]
    assert not exact or (best.proved and best.lower_bound == best.score)
    assert all(matrix[i, j] == w and (best.labels[i] == best.labels[j]) == (w < 0) for i, j, w in best.frustrated_edges)
    assert sum(abs(w) for *_, w in best.frustrated_edges) == pytest.approx(least)
    assert sb.evaluate(matrix, best.membership, directed=True).score == best.score


@given(matrices())
def test_the_other_methods_that_take_arcs(matrix):
    graph, rows = sb.load(matrix, directed=True), partitions(len(matrix))
    strong = 2 * errors(matrix, partitions(len(matrix), 2)).min()
    for bounded in (sb.irsa(graph), sb.spectral(graph), sb.solve(graph, "strong", exact=True, work_limit=0)):
        assert bounded.lower_bound - 1e-9 <= strong <= bounded.score + 1e-9
    assert sb.blockmodel(graph, alpha=0.8, exact=True).score == pytest.approx(errors(matrix, rows, 0.8).min())
    quality = sums_inside(matrix - 0.3 * (1 - np.eye(len(matrix))), rows).max()
    assert sb.optimum(graph, gamma=0.3).score == pytest.approx(quality)
    costs = 2 * errors(matrix, rows)
    (u, v), optima = np.nonzero(matrix), rows[costs <= costs.min() + 1e-9]
    assert sb.optimum(graph).unique == (len({tuple(row[u] == row[v]) for row in optima}) == 1)
    assert sb.margins(graph).margin.notna()[(matrix > 0).any(axis=0) | (matrix > 0).any(axis=1)].all()
    for row in sb.margins(graph).dropna().itertuples():
        now = sb.optimum(graph).labels
        otherwise = (rows[:, row.node] == rows[:, row.anchor]) != (now[row.node] == now[row.anchor])
        assert row.margin == pytest.approx(costs[otherwise].min() - costs.min(), abs=1e-7)


def test_a_directed_input_gets_a_note_and_an_undirected_edge_is_two_arcs():
    arcs = [("a", "b", 2), ("b", "a", 2), ("a", "c", -3)]
    for data in (arcs, nx.DiGraph([("a", "c", {"weight": -3})]), np.array([[0, -1], [0, 0]])):
        assert any("`directed`" in note for note in sb.load(data).notes)
        assert not any("--directed" in note for note in sb.load(data, directed=True).notes)
    assert not any("--directed" in note for data in (arcs[:2], arcs[1:]) for note in sb.load(data).notes)
    both = sb.load(nx.Graph([("a", "c", {"weight": -3})]), directed=True)
    assert both.to_frame().values.tolist() == [["a", "c", -3], ["c", "a", -3]]


def test_what_cannot_count_on_arcs_says_so():
    graph = sb.load([("a", "b", 1), ("b", "a", -1)], directed=True)
    for method in (sb.is_balanced, sb.null_model, sb.modularity, sb.triad_census, lambda g: sb.temporal([g])):
        with pytest.raises(sb.InputError, match="does not count on arcs"):
            method(graph)
    with pytest.raises(sb.InputError, match="lost its directions"):
        sb.solve(sb.load([("a", "b", -1)]), directed=True)
    assert sb.plot_network(sb.solve(graph)).texts[1].get_text() == "2 clusters; imbalance 1, proved optimal"


@pytest.mark.parametrize(("wave", "least"), [(2, 35), (3, 22), (4, 21)])
def test_sampsons_monks(shared, capsys, wave, least):
    assert main(["solve", str(shared / f"inputs/real/SAM_AFF{wave}.NET"), "--directed", "--exact", "--json"]) == 0
    facts = json.loads(capsys.readouterr().out)
    assert (facts["imbalance"], facts["lower_bound"], len(set(facts["membership"].values()))) == (least, least, 3)
