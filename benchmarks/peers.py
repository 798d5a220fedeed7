"""The other solvers. Each takes a graph and a seed, and most return labels."""

import random
import time
from itertools import combinations

import highspy
import igraph
import leidenalg
import numpy as np
import pyscipopt
from chszlablib import Decomposition, Graph
from dimod import BinaryQuadraticModel
from dwave.samplers import SimulatedAnnealingSampler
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


def with_dwave(graph: sb.SignedGraph, seed: int, seconds: float) -> np.ndarray:
    """Two clusters by one anneal, with as many sweeps as a short trial says will fill the time."""
    model = BinaryQuadraticModel.from_numpy_vectors(np.zeros(graph.n), (graph.u, graph.v, -graph.w), 0, "SPIN")
    sampler, trial = SimulatedAnnealingSampler(), 2000
    sampling = sampler.sample(model, num_sweeps=trial, seed=seed).info["timing"]["sampling_ns"] / 1e9
    best = sampler.sample(model, num_sweeps=int(trial * seconds / sampling), seed=seed).first.sample
    return np.array([best[i] for i in range(graph.n)])


def with_scip(graph: sb.SignedGraph, k: int | None, seconds: float) -> tuple[float, float, bool]:
    """The textbook model: its time without building it, its lower bound, and whether that is a proof."""
    model = pyscipopt.Model()
    model.hideOutput()
    edges = list(zip(graph.u.tolist(), graph.v.tolist(), graph.w.tolist(), strict=True))
    against = _pair_model(model, graph, edges) if k is None else _node_model(model, graph, edges, k)
    model.setObjective(pyscipopt.quicksum(abs(w) * y for (_, _, w), y in zip(edges, against, strict=True)))
    model.setParam("limits/time", seconds)
    began = time.perf_counter()
    model.optimize()
    return time.perf_counter() - began, max(model.getDualbound(), 0), model.getStatus() == "optimal"


def _node_model(model: pyscipopt.Model, graph: sb.SignedGraph, edges: list, k: int) -> list:
    """A 0/1 variable for each edge, and for each node and cluster, with the busiest node fixed."""
    against = [model.addVar(vtype="B") for _ in edges]
    member = [[model.addVar(vtype="B") for _ in range(k - 1)] for _ in range(graph.n)]
    for own in member:
        own.append(1 - pyscipopt.quicksum(own))
        model.addCons(own[-1] >= 0)
    model.addCons(member[np.bincount(np.concatenate([graph.u, graph.v])).argmax()][0] == 1)
    for (i, j, weight), y in zip(edges, against, strict=True):
        for a, b in zip(member[i], member[j], strict=True):
            model.addCons(y >= (a - b if weight > 0 else a + b - 1))
    return against


def _pair_model(model: pyscipopt.Model, graph: sb.SignedGraph, edges: list) -> list:
    """A 0/1 variable for each pair, and the triangles; but only those that a positive edge can make binding."""
    together, weight = {}, graph.adjacency().toarray()
    for i, j in combinations(range(graph.n), 2):
        together[i, j] = together[j, i] = model.addVar(vtype="B")
    for hub in range(graph.n):
        for i, j in combinations(range(graph.n), 2):
            if hub not in (i, j) and max(weight[hub, i], weight[hub, j]) > 0:
                model.addCons(together[hub, i] + together[hub, j] - together[i, j] <= 1)
    return [1 - together[i, j] if w > 0 else together[i, j] for i, j, w in edges]
