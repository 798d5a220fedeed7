"""Adding up parallel edges."""

from collections import Counter

import numpy as np
from hypothesis import given
from hypothesis import strategies as st

from signed_balance.graph import summed


@given(st.data(), st.sampled_from([1, 4, 100]))  # with few nodes the pairs are ticked off, and with many sorted
def test_parallel_edges_add_up_and_loops_and_what_cancels_go(data, n):
    node = st.integers(0, n - 1)
    edges = data.draw(st.lists(st.tuples(node, node, st.integers(-2, 2)), max_size=30))
    total = Counter()
    for u, v, w in edges:
        total[min(u, v), max(u, v)] += w
    u, v, w = np.array(edges, np.int64).reshape(-1, 3).T
    graph = summed(range(n), u, v, w.astype(float))
    expected = [(u, v, w) for (u, v), w in sorted(total.items()) if u != v and w]
    assert list(zip(graph.u, graph.v, graph.w, strict=True)) == expected
