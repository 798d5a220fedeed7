"""Python objects get the care and the notes that files do."""

import io

import networkx as nx
import numpy as np
import pandas as pd
import pytest

import signed_balance as sb

pytestmark = pytest.mark.filterwarnings("ignore::signed_balance.InputWarning")

MATRIX = np.array([[0, 1, 5], [1, 0, -1], [5, -1, 0.0]])


def test_a_mask_is_no_edge_and_a_nan_diagonal_or_triangle_is_no_fault():
    masked = sb.load(np.ma.masked_equal(MATRIX, 5))
    assert (masked.w.tolist(), masked.notes) == ([1, -1], ("masked entries left out: 2",))
    for blank in (np.eye(3), np.tri(3)):
        graph = sb.load(np.where(blank, np.nan, MATRIX))
        assert (graph.w.tolist(), graph.notes) == ([1, 5, -1], ())
    holed = np.where(MATRIX == 5, np.nan, MATRIX)
    with pytest.raises(sb.InputError, match="skip_missing"):
        sb.load(holed)
    assert sb.load(holed, skip_missing=True).w.tolist() == [1, -1]


@pytest.mark.parametrize("kind", [np.float32, np.float64])
def test_a_correlation_matrix_is_symmetric(kind):
    matrix = np.corrcoef(np.random.default_rng(0).normal(size=(20, 30)), dtype=kind)
    graph = sb.load(matrix, repeats="sum")
    assert (matrix != matrix.T).any() and graph.notes == ("loops dropped: 20",)
    assert graph.w == pytest.approx(matrix[np.triu_indices(20, 1)], abs=1e-6)


def test_no_negative_edge_gets_a_note_and_a_label_gives_the_signs():
    network = nx.Graph([(1, 2, {"weight": 2}), (2, 3, {"weight": 3})])
    for data in (network, [(1, 2, 1)], np.abs(MATRIX), nx.to_pandas_edgelist(network)):
        with pytest.warns(sb.InputWarning, match="no edge is negative"):
            sb.load(data)
    nx.set_edge_attributes(network, {(1, 2): "positive", (2, 3): "negative"}, "label")
    for data in (network, nx.to_pandas_edgelist(network)):
        assert (sb.load(data).w.tolist(), sb.load(data).notes) == (
            [2, -3],
            ("the signs were taken from the column 'label'",),
        )


def test_numbered_columns_are_those_of_the_file(tmp_path):
    (tmp_path / "ties.csv").write_text("1,2,-1,7\n2,3,1,8\n")
    frame = pd.read_csv(tmp_path / "ties.csv", header=None)
    assert sb.load(tmp_path / "ties.csv", columns=["1", "2", "3"]).w.tolist() == [-1, 1]
    assert sb.load(frame, columns=["1", "2", "3"]).w.tolist() == [-1, 1]
    assert "count from 1" in sb.load(frame, columns=["1", "2", "3"]).notes[0]
    assert sb.load(frame, columns=[0, 1, 3]).w.tolist() == sb.load(frame, columns=["0", "1", "3"]).w.tolist() == [7, 8]


@pytest.mark.parametrize("votes", [[[1, -1, 1], [-1, 1, 1]], [[1, 0, 1], [0, 1, 2]], [[1, -1, 1, 1], [-1, 1, 1, 0]]])
def test_a_rectangle_of_votes_is_refused_or_read_as_two_modes(votes):
    frame = pd.DataFrame(votes, ["Ann", "Bob"]).add_prefix("bill ")
    with pytest.raises(sb.InputError, match="two_mode"):
        sb.load(frame)
    for data in (frame, np.array(votes)):
        graph = sb.load(data, two_mode=True)
        assert (graph.n, graph.m, graph.w.sum()) == (2 + len(votes[0]), np.count_nonzero(votes), np.sum(votes))


def test_a_matrix_that_is_named_by_numbers():
    graph = sb.load(pd.read_csv(io.StringIO(",20,2,7\n2,1,0,-1\n7,0,-1,0\n20,0,1,0\n"), index_col=0))
    assert graph.to_frame().values.tolist() == [[2, 7, -1], [2, 20, 1]]


def test_names_that_differ_by_a_slip_stay_apart_and_are_shown():
    graph = sb.load([("U.S.", "u.s", -1), ("New York", "NewYork", 1), ("7", "007", 1)])
    assert graph.n == 6 and graph.notes[0].endswith("kept apart: 'New York' / 'NewYork', 'U.S.' / 'u.s'")


def test_two_mode_frames_with_numbers_for_names():
    votes = pd.DataFrame({"b1": [1, -1], "b2": [-1, 1], "b3": [1, 1]}, [101, 102])
    for frame in (votes, votes.reset_index(), votes.rename(columns=lambda name: name.replace("b", "V"))):
        graph = sb.load(frame, two_mode=True)
        assert (graph.nodes[:2], graph.n, graph.w.sum()) == ((101, 102), 5, 2)
    rows = pd.DataFrame({"member": [1, 1, 2], "bill": [7, 8, 7], "vote": [1, -1, -1], "year": 1990})
    assert sb.load(rows, two_mode=True).to_frame().values.tolist() == [[1, 7, 1], [1, 8, -1], [2, 7, -1]]
