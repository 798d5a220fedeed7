"""Eigenvectors of the signed Laplacian and adjacency matrix: splits and lower bounds."""

import warnings
from typing import Literal

import numpy as np
from scipy.sparse import csr_array, diags_array
from scipy.sparse.linalg import lobpcg

from signed_balance.graph import Floats, SignedGraph, components, imbalance, numbered, split
from signed_balance.measures.balance import balance_of
from signed_balance.result import Partition, by_imbalance, gap_above

_DENSE_UP_TO = 500


def laplacian_of(graph: SignedGraph) -> csr_array:
    """Return the signed Laplacian D − A, where D holds the nodes' total absolute weights."""
    adjacency = graph.adjacency()
    return csr_array(diags_array(abs(adjacency).sum(axis=1)) - adjacency)


def eigenvector_split(graph: SignedGraph, matrix: Literal["laplacian", "adjacency"]) -> Partition:
    """Split each component by the signs of an extreme eigenvector, whose eigenvalue gives a lower bound."""
    labels, bound = np.zeros(graph.n, np.int64), 0.0
    for members, part in split(graph, components(graph)):
        # A balanced part's eigenvector has these signs, even where its entries are too small to compute.
        if (balanced := balance_of(part, "strong").partition) is not None:
            labels[members] = balanced.labels
            continue
        value, vector = _lowest_eigenpair(laplacian_of(part) if matrix == "laplacian" else -part.adjacency())
        base = 0 if matrix == "laplacian" else float(np.abs(part.w).sum()) / 2
        bound += max(base + part.n * value / 4, 0)
        labels[members] = vector * vector[np.abs(vector).argmax()] < 0
    return by_imbalance(graph, numbered(labels), gap_above(imbalance(graph, labels), bound))


def _lowest_eigenpair(matrix: csr_array) -> tuple[float, Floats]:
    """Return the lowest eigenvalue, less its error, and its eigenvector."""
    if matrix.shape[0] <= _DENSE_UP_TO:
        values, vectors = np.linalg.eigh(matrix.toarray())
        return float(values[0]), vectors[:, 0]
    scale = float(np.abs(matrix.data).mean())
    matrix = matrix / scale
    guess = np.random.default_rng(0).standard_normal((matrix.shape[0], 3))
    jacobi = diags_array(1 / matrix.diagonal()) if matrix.diagonal().all() else None
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # convergence is judged below
        values, vectors = lobpcg(matrix, guess, M=jacobi, largest=False, tol=1e-6, maxiter=500)
    value, vector = values.min(), vectors[:, values.argmin()]
    error = float(np.linalg.norm(matrix @ vector - value * vector))
    return (float(value - error) * scale if error < 1e-3 else -np.inf), vector
