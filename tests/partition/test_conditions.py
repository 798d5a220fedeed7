import json
from itertools import combinations

import numpy as np
import pytest
from brute import cpm_matrix, graphs, imbalances, partitions, random_graph, sums_inside
from hypothesis import given
from hypothesis import strategies as st

import signed_balance as sb
from signed_balance.cli import main

TIES = [("a", "b", 2), ("b", "c", 2), ("a", "c", -1), ("c", "d", -1), ("d", "e", 1)]


@st.composite
def problems(draw):
    graph = draw(graphs(least=2))
    groups = st.lists(st.lists(st.sampled_from(graph.nodes), min_size=1, max_size=3, unique=True), max_size=3)
    options = {"k": draw(st.sampled_from([None, 1, 2, 3, 4])), "gamma": draw(st.sampled_from([0, 0, 0.25, 1]))}
    return graph, options | {"together": draw(groups), "apart": draw(groups)}


def meeting(rows, together, apart, **_):
    met = np.ones(len(rows), bool)
    for groups, same in ((together, True), (apart, False)):
        for a, b in (pair for group in groups for pair in combinations(group, 2)):
            met &= (rows[:, a] == rows[:, b]) == same
    return met


def costs(graph, rows, gamma):
    return -sums_inside(cpm_matrix(graph, gamma), rows) / 2


@given(problems())
def test_conditions_against_brute_force(either_means, problem):
    graph, options = problem
    rows = partitions(graph.n, options["k"])
    met, cost = meeting(rows, **options), costs(graph, rows, options["gamma"])
    if not met.any():
        for method in (sb.solve, sb.optimum):
            with pytest.raises(sb.InputError, match=r"must be apart|more clusters"):
                method(graph, **options)
        return
    searched, exact = sb.solve(graph, **options), sb.solve(graph, exact=True, **options)
    best = sb.optimum(graph, **options)
    for found in (searched, exact, best):
        assert meeting(found.labels[None], **options).all() and len(found.clusters) <= (options["k"] or graph.n)
        assert costs(graph, found.labels[None], options["gamma"])[0] == pytest.approx(cost[met].min(), abs=1e-4)
        assert found.score == pytest.approx(sb.evaluate(graph, found.membership, gamma=options["gamma"]).score)
    assert exact.proved and best.proved
    assert best.extra == pytest.approx(cost[met].min() - cost.min(), abs=1e-4)
    assert sb.optimum(graph, seed=5, **options).membership == best.membership


@pytest.mark.parametrize("k", [None, 2, 3])
@pytest.mark.parametrize("seed", range(12))
def test_unique_speaks_of_the_partitions_that_meet_the_conditions(seed, k):
    graph, options = random_graph(seed, 7, weights=(-1, 1)), {"together": [[0, 1]], "apart": [[1, 2]]}
    rows = partitions(graph.n, k)
    rows = rows[meeting(rows, **options)]
    cost = imbalances(graph, rows)
    patterns = {(row[graph.u] == row[graph.v]).tobytes() for row in rows[cost == cost.min()]}
    assert sb.optimum(graph, k=k, **options).unique == (len(patterns) == 1)


@pytest.mark.filterwarnings("ignore:.*its entries were read as arcs")
@pytest.mark.parametrize("seed", range(6))
def test_the_extra_of_a_directed_network_counts_arcs(seed):
    arcs = np.random.default_rng(seed).choice([-1, 0, 1], (6, 6)) * (1 - np.eye(6))
    options, rows = {"together": [[0, 1]], "apart": [[0, 2]]}, partitions(6)
    cost = -sums_inside(arcs, rows)
    best = sb.optimum(arcs, directed=True, **options)
    assert best.extra == cost[meeting(rows, **options)].min() - cost.min()
    assert best.lower_bound == best.imbalance == sb.optimum(arcs, directed=True).imbalance + best.extra


def test_a_margin_is_the_extra_of_parting_a_node_from_its_anchor():
    graph = random_graph(3, 14, density=0.4)
    for row in sb.margins(graph, "strong", gamma=0.2).itertuples():
        assert sb.optimum(graph, "strong", gamma=0.2, apart=[[row.node, row.anchor]]).extra == pytest.approx(row.margin)


def test_a_limit_leaves_the_extra_unknown_and_the_conditions_met():
    graph, options = random_graph(1, 60), {"together": [[0, 1, 2]], "apart": [[0, 3, 4]]}
    for limit in ({"work_limit": 0}, {"time_limit": 0}):
        best = sb.optimum(graph, k=3, **options, **limit)
        assert not best.proved and best.extra is None and meeting(best.labels[None], **options).all()


def test_a_start_is_mended_and_no_conditions_have_no_extra():
    found = sb.solve(TIES, apart=[["a", "b"]], start=dict.fromkeys("abcde", 0))
    assert found.membership["a"] != found.membership["b"]
    assert sb.optimum(TIES).extra is None and sb.optimum(TIES, together=[]).extra == 0


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"together": [["a", "b"], ["b", "c"]], "apart": [["c", "a"]]}, "'c' and 'a' must be apart, but together"),
        ({"apart": [["a", "a"]]}, "names 'a' twice"),
        ({"apart": [["a", "b", "c"]], "k": 2}, "group of 3 nodes, which needs more clusters than the 2"),
        ({"apart": [["a", "b"], ["b", "c"], ["c", "a"]], "k": 2}, "need more clusters than the 2"),
        ({"together": [["a", "z"]]}, "together: the graph has no node 'z'"),
        ({"apart": ["a", "b"]}, "apart must be a list of groups"),
        ({"apart": [[["a"], ["b"]]]}, "not of further lists"),
        ({"apart": [["a", "b"]], "method": "leiden"}, "cannot take together or apart"),
    ],
)
def test_conditions_are_refused_with_the_cause(options, words):
    with pytest.raises(sb.InputError, match=words):
        sb.solve(TIES, **options)


def test_the_command(tmp_path, capsys):
    edges, numbered = tmp_path / "ties.csv", tmp_path / "ties.npy"
    edges.write_text("".join(f"{a},{b},{weight}\n" for a, b, weight in TIES))
    np.save(numbered, sb.load(TIES).adjacency().toarray())
    for file, (a, b, c, d, e) in ((edges, "abcde"), (numbered, "01234")):
        words = [str(file), "--together", a, b, "--together", c, d, e, "--apart", a, c]
        assert main(["optimum", *words, "--json"]) == 0
        answer = json.loads(capsys.readouterr().out)
        assert (answer["imbalance"], answer["extra"], answer["proved"]) == (3, 2, True)
        assert main(["solve", *words]) == 0 and f"{c}, {d}, {e}" in capsys.readouterr().out


TORN = [("a", "b", 5), ("b", "c", 2), ("a", "c", -4)]


@pytest.mark.parametrize("weight", [7e3, 7e9, 7e15, 7.123456789e9])
@pytest.mark.parametrize("link", [[], [("a", "x", 0.5)], [("a", "x", -0.5), ("c", "y", 0.25)]])
@pytest.mark.parametrize("balance", ["strong", "weak"])
def test_a_heavy_weight_elsewhere_hides_no_cost(weight, link, balance):
    """Past some size the triangle's weight changes no optimum, so a light one gives the true costs."""

    def costs(size):
        ties = [*TORN, *link, ("x", "y", size), ("y", "z", size), ("x", "z", -size)]
        margins = sb.margins(ties, balance).set_index("node").margin
        return [sb.optimum(ties, balance, together=[["b", "c"]]).extra, *margins[["a", "b", "c"]]]

    found, true = costs(weight), costs(100)
    assert all(cost is None or np.isnan(cost) or cost == right for cost, right in zip(found, true, strict=True))
    if not link:
        assert found == true and found[0] == 2
