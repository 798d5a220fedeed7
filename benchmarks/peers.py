"""The other solvers. Each takes a graph and a seed, and returns labels."""

import random

import highspy
import igraph
import leidenalg
import numpy as np
from chszlablib import Decomposition, Graph
from scipy.sparse import coo_array

import signed_balance as sb


def _igraph(graph: sb.SignedGraph) -> igraph.Graph:
    return igraph.Graph(graph.n, np.column_stack([graph.u, graph.v]), edge_attrs={"weight": graph.w.tolist()})


def with_leidenalg(graph: sb.SignedGraph, seed: int) -> list[int]:
    """CPM at γ = 0, until an iteration brings nothing."""
    options = {"weights": "weight", "resolution_parameter": 0, "n_iterations": -1, "seed": seed}
    return leidenalg.find_partition(_igraph(graph), leidenalg.CPMVertexPartition, **options).membership


def with_igraph(graph: sb.SignedGraph, seed: int) -> list[int]:
    """Its default of two iterations."""
    random.seed(seed)
    return _igraph(graph).community_leiden("CPM", weights="weight", resolution=0).membership


def with_kahip(graph: sb.SignedGraph, seed: int, seconds: float = 0) -> np.ndarray:
    matrix = graph.adjacency()
    matrix.sort_indices()
    network = Graph.from_csr(matrix.indptr, matrix.indices, edge_weights=matrix.data.astype(np.int64))
    return Decomposition.correlation_clustering(network, seed=seed, time_limit=seconds).assignment


def textbook(graph: sb.SignedGraph, seed: int) -> np.ndarray:
    """The strong optimum by a 0/1 variable for each node and each edge, with the busiest node fixed."""
    n, m, sign = graph.n, graph.m, np.sign(graph.w)
    highs = highspy.Highs()
    for option, value in {"output_flag": False, "threads": 1, "mip_rel_gap": 0.0, "random_seed": seed}.items():
        highs.setOptionValue(option, value)
    upper = np.ones(n + m)
    upper[np.bincount(np.concatenate([graph.u, graph.v])).argmax()] = 0
    highs.addVars(n + m, np.zeros(n + m), upper)
    highs.changeColsCost(m, n + np.arange(m), np.abs(graph.w))
    highs.changeColsIntegrality(n + m, np.arange(n + m), np.ones(n + m, np.uint8))
    for side in (1, -1):
        cells = (np.tile(np.arange(m), 3), np.concatenate([n + np.arange(m), graph.u, graph.v]))
        rows = coo_array((np.concatenate([np.ones(m), np.full(m, side), -side * sign]), cells)).tocsr()
        highs.addRows(m, side * (sign < 0), np.full(m, np.inf), rows.nnz, rows.indptr, rows.indices, rows.data)
    highs.run()
    assert highs.getModelStatus() == highspy.HighsModelStatus.kOptimal
    return np.rint(highs.getSolution().col_value[:n])
