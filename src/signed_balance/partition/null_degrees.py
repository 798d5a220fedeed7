"""Random signs that keep each node's expected number of negative edges (Hao and Kovács 2024; Gallo and others 2024).

The distribution of greatest entropy under those constraints makes each edge negative on its own, with probability
a_i·a_j / (1 + a_i·a_j). Often the numbers leave some edges no choice, as at a node with no enemy, and the a would
have to be 0 or infinite. Those edges are found first and keep their signs, so that the fit of the rest is finite.
"""

import numpy as np
from scipy.sparse import coo_array, diags_array
from scipy.sparse.csgraph import connected_components
from scipy.sparse.linalg import cg
from scipy.special import expit

from signed_balance.errors import SignedBalanceError
from signed_balance.graph import Floats, Mask, SignedGraph, reweighted, sum_at_nodes

_CLOSE_ENOUGH = 1e-9  # expected negative edges by which a node may be off
_MOST_STEPS = 200  # Newton's method takes about ten
_LONGEST_STEP = 1.0  # in the log of an edge's odds, over which the curvature changes by at most a factor of e


def negative_chances(graph: SignedGraph) -> Floats:
    """Each edge's probability of being negative."""
    chance, free = (graph.w < 0).astype(np.float64), _free_edges(graph)
    if free.any():
        chance[free] = _fit(reweighted(graph, graph.w * free))
    return chance


def _free_edges(graph: SignedGraph) -> Mask:
    """Mark the edges whose sign can change while every node keeps its number of negative edges.

    Those lie on a closed walk of alternating signs.

    Give each node two copies. Let positive edges lead from first copies to second ones, and negative edges back.
    Those walks are then the directed cycles.
    """
    first, second = np.concatenate([graph.u, graph.v]), np.concatenate([graph.v, graph.u]) + graph.n
    positive = np.tile(graph.w > 0, 2)
    ends = (np.where(positive, first, second).astype(np.int32), np.where(positive, second, first).astype(np.int32))
    walks = coo_array((np.ones(2 * graph.m), ends), shape=(2 * graph.n, 2 * graph.n))
    piece = connected_components(walks, connection="strong")[1]
    return piece[graph.u] == piece[graph.v + graph.n]


def _fit(graph: SignedGraph) -> Floats:
    """Fit the edges' probabilities by Newton's method on log a.

    The likelihood is concave, and flat in some directions where a part is bipartite.
    """
    wanted, log_a = sum_at_nodes(graph, (graph.w < 0).astype(np.float64)), np.zeros(graph.n)
    for _ in range(_MOST_STEPS):
        chance = expit(log_a[graph.u] + log_a[graph.v])
        missing = wanted - sum_at_nodes(graph, chance)
        if np.abs(missing).max() < _CLOSE_ENOUGH:
            return chance
        variance = chance * (1 - chance)
        upper = coo_array((variance, (graph.u, graph.v)), shape=(graph.n, graph.n))
        diagonal = sum_at_nodes(graph, variance) * (1 + 1e-9) + 1e-30
        step = cg(upper + upper.T + diags_array(diagonal), missing, rtol=1e-4, M=diags_array(1 / diagonal))[0]
        log_a += step / max(np.abs(step[graph.u] + step[graph.v]).max() / _LONGEST_STEP, 1)
    raise SignedBalanceError(
        "the null model that keeps degrees could not be fitted. This is a fault in signed-balance."
    )
