import numpy as np
import pytest
from brute import random_graph
from hypothesis import given
from hypothesis import strategies as st

from signed_balance.exact.kernels import short_cycles
from signed_balance.exact.packing import signed_arcs


def shortest_closing(graph, length, odd):
    """For each edge, the shortest walk between its ends that has no negative edge, or an even number if `odd`."""
    n = graph.n
    distance = np.full((2 * n, 2 * n), np.inf)
    for i, j, negative, step in zip(graph.u, graph.v, graph.w < 0, length, strict=True):
        for copy in (0, 1) if odd or not negative else ():
            a, b = i + n * copy, j + n * (copy ^ int(negative))
            distance[a, b] = distance[b, a] = step
    for via in range(2 * n):
        distance = np.minimum(distance, distance[:, [via]] + distance[via])
    return distance[graph.u, graph.v]


@pytest.mark.parametrize("odd", [False, True])
@given(seed=st.integers(0, 10_000), density=st.sampled_from([0.2, 0.35, 0.6]))
def test_each_negative_edge_gets_a_cycle_shorter_than_1_if_it_has_one(odd, seed, density):
    graph, rng = random_graph(seed, 14, density, weights=(-1, 1, 1)), np.random.default_rng(seed)
    negative, length = graph.w < 0, rng.choice([0, 0, 0.25, 0.5, 0.75, 1], graph.m)
    tolls, sources = np.full(graph.m, 1e-9), rng.permutation(graph.n)
    start, edge = short_cycles(signed_arcs(graph, negative), graph.u, graph.v, negative, length, tolls, sources, odd)
    closable = negative & (length + shortest_closing(graph, length, odd) < 1)
    assert sorted(edge[start[:-1]]) == np.flatnonzero(closable).tolist()
    for cycle in np.split(edge, start[1:])[:-1]:
        assert length[cycle].sum() < 1
        if not odd:
            assert negative[cycle].sum() == 1 and set(np.bincount([*graph.u[cycle], *graph.v[cycle]])) <= {0, 2}
