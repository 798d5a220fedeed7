import math
from collections import Counter
from itertools import combinations

import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

import signed_balance as sb

LABELS = st.dictionaries(st.integers(0, 9), st.sampled_from([0, 1, "x", ("y", 1)]), min_size=7)


def entropy(labels):
    return -sum(n / len(labels) * math.log(n / len(labels)) for n in Counter(labels).values())


@given(LABELS, LABELS)
def test_the_measures_follow_their_definitions_on_the_common_nodes(first, second):
    change, nodes = sb.compare(first, second), [node for node in first if node in second]
    a, b = ([own[x] == own[y] for x, y in combinations(nodes, 2)] for own in (first, second))
    expected, most = sum(a) * sum(b) / len(a), (sum(a) + sum(b)) / 2
    both = sum(x and y for x, y in zip(a, b, strict=True))
    assert change.ari == pytest.approx(1 if a == b else (both - expected) / (most - expected))
    one, two = ([own[node] for node in nodes] for own in (first, second))
    shared = entropy(one) + entropy(two) - entropy(list(zip(one, two, strict=True)))
    assert change.nmi == pytest.approx(1 if a == b else 2 * shared / (entropy(one) + entropy(two)), abs=1e-9)
    table = change.table
    cells = {(x, y): table.iloc[i, j] for i, x in enumerate(table.index) for j, y in enumerate(table.columns)}
    assert +Counter(cells) == Counter(zip(one, two, strict=True))
    stayed = [node for node in nodes if node not in change.moved]
    assert all((first[x] == first[y]) == (second[x] == second[y]) for x, y in combinations(stayed, 2))
    assert (a == b) == (not change.moved)


def test_known_labels_may_cover_some_nodes_only():
    best = sb.optimum([("a", "b", 1), ("b", "c", -1), ("c", "d", 1), ("d", "e", 1)])
    change = sb.compare(best, pd.Series({"a": "L", "b": "L", "c": "R", "d": None, "z": "R"}))
    assert (change.ari, change.moved, change.left_out) == (1, [], 3) and "3 in both" in repr(change)


@pytest.mark.parametrize(
    ("other", "said"),
    [
        ({"1": 0, "2": 0}, "They begin with 1 and '1'"),
        ([0, 1], "not a list"),
        ({0: [1, 2]}, "map each node to one label"),
        (pd.Series([0, 1], index=[1, 1]), "1 has two labels"),
    ],
)
def test_what_cannot_be_compared_is_refused(other, said):
    with pytest.raises(sb.InputError, match=said):
        sb.compare({1: 0, 2: 1}, other)
