"""The parts of a change, the fates of ties and the moves, against their definitions on small random panels."""

from collections import Counter
from itertools import combinations

import numpy as np
import pytest
from brute import graphs, imbalances, partitions
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

import signed_balance as sb
from signed_balance.budget import Budget
from signed_balance.graph import induced
from signed_balance.measures.moves import moves, pairs_moved
from signed_balance.partition.canonical_optimum import optimum_of
from signed_balance.partition.changes import change_between
from signed_balance.study.steps.changes import count_fates

pytestmark = pytest.mark.filterwarnings("ignore::signed_balance.InputWarning")


@st.composite
def years(draw):
    """An optimum of some of the nodes, so that from one year to another some come and some go."""
    graph = draw(graphs(most=7, least=3))
    kept = draw(st.lists(st.booleans(), min_size=graph.n, max_size=graph.n).filter(any))
    return sb.optimum(induced(graph, np.array(kept) | (np.arange(graph.n) % 3 == 0)))


def ties(graph):
    return {(a, b): weight for a, b, weight in graph.to_frame().itertuples(index=False)}


def tension(graph, membership):
    return {pair: abs(w) for pair, w in ties(graph).items() if (membership[pair[0]] == membership[pair[1]]) == (w < 0)}


@given(years(), years())
def test_the_three_parts_are_as_defined_and_add_up(before, after):
    graph, old = after.graph, before.membership
    rows = partitions(graph.n)
    for (i, a), (j, b) in combinations(enumerate(graph.nodes), 2):
        if a in old and b in old:
            rows = rows[(rows[:, i] == rows[:, j]) == (old[a] == old[b])]
    costs = imbalances(graph, rows)
    then, now = tension(before.graph, old), tension(graph, dict(zip(graph.nodes, rows[costs.argmin()], strict=True)))
    rises = np.array([now.get(pair, 0) - then.get(pair, 0) for pair in {*then, *now}])
    change = change_between(before, after, 0, Budget())
    assert change.proved and change.realigned >= 0
    assert change[:3] == approx((rises[rises > 0].sum(), -rises[rises < 0].sum(), costs.min() - after.imbalance))
    assert before.imbalance + change.added - change.removed - change.realigned == approx(after.imbalance, abs=1e-9)


def test_a_change_is_proved_only_if_both_years_are():
    torn = [("a", "b", 1), ("b", "c", 1), ("a", "c", -1)]
    assert not change_between(sb.solve(torn), sb.optimum(torn), 0, Budget()).proved


@given(years(), years())
def test_every_tie_has_one_fate(before, after):
    old, new, torn = ties(before.graph), ties(after.graph), tension(before.graph, before.membership)
    allied, right = np.arange(before.graph.m) % 2 == 0, Counter()
    for (pair, weight), ally in zip(old.items(), allied, strict=True):
        fate = "ended" if pair not in new else "kept" if new[pair] * weight > 0 else "flipped"
        right[np.sign(weight), pair in torn, ally, fate] += 1
    rows = list(count_fates(before, allied, after))
    fates = ("kept", "ended", "flipped")
    assert +Counter({(*row[:3], fate): n for row in rows for fate, n in zip(fates, row[4:], strict=True)}) == right
    assert sum(row[3] for row in rows) == before.graph.m


memberships = st.dictionaries(st.integers(0, 8), st.integers(0, 3))


@given(memberships, memberships)
def test_moves_and_pairs_moved_are_as_defined(before, after):
    both = [state for state in before if state in after]
    old = {cluster: [state for state in both if before[state] == cluster] for cluster in map(before.get, both)}
    successor = {c: max(range(4), key=lambda new: (sum(after[s] == new for s in old[c]), -new)) for c in old}
    right = {}
    for state in both:
        own = before[state]
        if after[state] != successor[own]:
            right[state] = "left"
        elif any(successor[c] == successor[own] and (len(old[c]), -c) > (len(old[own]), -own) for c in old):
            right[state] = "joined"
    assert moves(before, after) == right
    changed = [(before[a] == before[b]) != (after[a] == after[b]) for a, b in combinations(both, 2)]
    assert pairs_moved(before, after) == (approx(np.mean(changed)) if changed else None)
    assert moves(before, {state: 7 - before[state] for state in both} | {"new": 7}) == {}


def test_a_year_may_have_no_ties():
    torn = sb.optimum([("a", "b", 1), ("b", "c", 1), ("a", "c", -1)])
    empty = optimum_of(induced(torn.graph, np.zeros(3, bool)), budget=Budget())
    assert change_between(torn, empty, 0, Budget()) == (0, 1, 0, True)
    assert change_between(empty, torn, 0, Budget()) == (1, 0, 0, True)
    assert change_between(empty, empty, 0, Budget()) == (0, 0, 0, True)
