import numpy as np
from brute import graphs, partitions, random_graph, sums_inside
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

import signed_balance as sb


@given(
    st.lists(graphs(3), min_size=2, max_size=3),
    st.sampled_from([0, 0.1, 1, 5]),
    st.sampled_from([0, 0.3]),
    st.sampled_from([None, 2]),
    st.booleans(),
)
def test_equals_brute_force(slices, coupling, gamma, k, exact):
    cells = [(t, node) for t, graph in enumerate(slices) for node in graph.nodes]
    adjacency = [graph.adjacency().toarray() for graph in slices]
    matrix = np.zeros((len(cells), len(cells)))
    for a, (s, i) in enumerate(cells):
        for b, (t, j) in enumerate(cells):
            if s == t and i != j:
                matrix[a, b] = adjacency[s][i, j] - gamma
            elif abs(s - t) == 1 and i == j:
                matrix[a, b] = coupling
    result = sb.temporal(slices, coupling=coupling, gamma=gamma, k=k, exact=exact)
    labels = np.array([[result.slices[t].membership[node] for t, node in cells]])
    best = sums_inside(matrix, partitions(len(cells), k)).max()
    assert sums_inside(matrix, labels)[0] == approx(best, abs=1e-9)
    assert result.score == approx(best if gamma else (matrix.clip(min=0).sum() - best) / 2, abs=1e-9)
    assert result.proved or not exact


def test_no_coupling_gives_each_slices_optimum():
    slices = {year: random_graph(year, 14) for year in range(2000, 2004)}
    for balance in ("strong", "weak"):
        parts = sb.temporal(slices, balance, coupling=0).slices
        assert [p.score for p in parts.values()] == [sb.solve(g, balance, exact=True).score for g in slices.values()]


def test_labels_persist_as_nodes_come_and_go():
    first = [("a", "b", 1), ("b", "c", 1), ("x", "y", 1), ("a", "x", -1)]
    second = [("a", "b", 1), ("x", "y", 1), ("y", "z", 1), ("z", "w", 1), ("a", "x", -1)]
    for coupling in (0, 0.5):
        frame = sb.temporal([first, second, [], first], coupling=coupling).to_frame()
        assert frame[frame["slice"] < 2].groupby("node").cluster.nunique().max() == 1
        assert frame.columns.tolist() == ["slice", "node", "cluster"]
