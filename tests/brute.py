"""Small random graphs, and answers by enumeration that share no code with the library."""

from functools import cache
from itertools import combinations

import numpy as np
from hypothesis import strategies as st

import signed_balance as sb

WEIGHTS = {
    "signs": st.sampled_from([-1, 1]),
    "mostly negative": st.sampled_from([-1, -1, -2, 1]),
    "fractions": st.integers(-42, 42).map(lambda x: x / 42),
    "reals": st.floats(0.01, 10).flatmap(lambda x: st.sampled_from([x * np.pi, -x])),
}


@st.composite
def graphs(draw, most=7, least=1):
    n = draw(st.integers(least, most))
    weights = WEIGHTS[draw(st.sampled_from(list(WEIGHTS)))]
    weights = draw(st.sampled_from([weights, weights | st.just(0)]))
    matrix = np.zeros((n, n))
    for i, j in combinations(range(n), 2):
        matrix[i, j] = matrix[j, i] = draw(weights)
    return sb.load(matrix)


def random_graph(seed, n, density=0.6, weights=(-3, -2, -1, 1, 2)):
    rng = np.random.default_rng(seed)
    upper = np.triu(rng.choice(weights, (n, n)) * (rng.random((n, n)) < density), 1)
    return sb.load(upper + upper.T)


@cache
def partitions(n, k=None):
    """Every partition of n nodes into at most k clusters, a row of labels each."""
    rows = [[]]
    for _ in range(n):
        rows = [[*row, c] for row in rows for c in range(min(max(row, default=-1) + 2, k or n))]
    return np.array(rows, int).reshape(len(rows), n)


def imbalances(graph, rows, positive=1.0, negative=1.0):
    together = rows[:, graph.u] == rows[:, graph.v]
    return ~together @ (positive * graph.w.clip(min=0)) + together @ (negative * (-graph.w).clip(min=0))


def least_imbalance(graph, k=None):
    return imbalances(graph, partitions(graph.n, k)).min()


def sums_inside(matrix, rows):
    """For each row of labels, the sum of the matrix over ordered pairs in one cluster."""
    return ((rows[:, :, None] == rows[:, None, :]) * matrix).sum(axis=(1, 2))


def cpm_matrix(graph, gamma):
    return graph.adjacency().toarray() - gamma * (1 - np.eye(graph.n))
