import numpy as np
import pytest
from brute import random_graph

import signed_balance as sb
from signed_balance.cow.states import States
from signed_balance.plot.export import settle, text_fit_problem
from signed_balance.plot.sheet import Sheet, on_sheet
from signed_balance.publish.resolution import Candidate, choose_distinct
from signed_balance.publish.temporal_chart import life_in_words


@pytest.mark.parametrize("sheet", [Sheet(), Sheet(3.4, colour=False)])
def test_every_node_is_in_one_bar_and_one_band_and_no_names_overlap(sheet):
    graph = random_graph(1, 60, 0.1, (1, 1, 2, -1))
    stages = {gamma: sb.solve(graph, gamma=gamma, effort=0.1) for gamma in (0, 0.1, 0.9)}
    with on_sheet(sheet):
        figure = sb.plot_flow(stages)
    settle(figure)
    assert text_fit_problem(figure) is None
    bars, bands = {}, {}
    for patch in figure.axes[0].patches:
        if hasattr(patch, "get_height"):
            bars[patch.get_x()] = bars.get(patch.get_x(), 0) + patch.get_height()
        else:
            (x, top), (_, bottom) = patch.get_path().vertices[[0, 7]]
            bands[x] = bands.get(x, 0) + bottom - top
    assert (len(bars), len(bands)) == (3, 2) and np.ptp([*bars.values(), *bands.values()]) < 1e-9


def test_known_labels_name_their_blocs_and_missing_nodes_are_noted():
    figure = sb.plot_flow([sb.optimum([("a", "b", 1), ("b", "c", -1)]), {"a": "Whig", "c": "Tory"}])
    assert {"b, a", "1 in no bloc", "Whig (1)", "Tory (1)"} <= {text.get_text() for text in figure.axes[0].texts}
    assert "gets no band" in " ".join(figure.texts[2].get_text().split())
    with pytest.raises(sb.InputError, match="two or more"):
        sb.plot_flow({"one": {"a": 1, "b": 1}})


def test_a_lasting_bloc_is_named_by_those_in_it_longest_and_again_when_they_go():
    life = {year: dict.fromkeys("abcd" if year < 1970 else "xy", 0.1) for year in range(1950, 1980)}
    life[1951] |= {"guest": 1.9}
    states = States([], coded=False)
    assert life_in_words(life, states, "abcdxy") == "a, b, c and 2 more (1950–1969); x, y (1970–1979)"
    assert life_in_words(life, states, "x") == "x, y (1970–1979)"


def test_the_resolution_figure_prefers_the_runs_partitions_and_then_plateaus_that_differ():
    def candidate(rank, gamma, labels):
        return Candidate(rank, gamma, "", "", dict(enumerate(labels)))

    given = [(0, 0.1, "aaabbb"), (0, 0, "aaaaaa"), (0, 0.2, "bbbaaa"), (2, 0.5, "abcdee"), (1, 0.3, "aabccd")]
    chosen = [[one.gamma for one in choose_distinct([candidate(*one) for one in given], count)] for count in (3, 5)]
    assert chosen == [[0, 0.1, 0.3], [0, 0.1, 0.3, 0.5]]


@pytest.mark.parametrize("sheet", [Sheet(), Sheet(3.4, colour=False)])
def test_no_edge_runs_under_a_name_where_the_plane_would_hide_many(sheet):
    friends = [(f"Ally {i}", f"Ally {j}", 1) for i in range(36) for j in range(i)]
    best = sb.optimum([*friends, *((f"Ally {i}", "Foe", -1) for i in range(36))])
    with on_sheet(sheet):
        figure = sb.plot_network(best, layout="auto")
    settle(figure)
    axes = figure.axes[0]
    lines = [line for lines in axes.collections if hasattr(lines, "get_segments") for line in lines.get_segments()]
    points = axes.transData.transform(np.concatenate(lines))
    assert len(lines) == best.graph.m and text_fit_problem(figure) is None
    assert not any(text.get_window_extent().count_contains(points) for text in axes.texts)
