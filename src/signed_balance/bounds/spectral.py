"""Eigenvectors of the signed Laplacian and adjacency matrix: splits and lower bounds."""

import warnings
from typing import Literal

import numpy as np
from scipy.sparse import csr_array, diags_array
from scipy.sparse.linalg import lobpcg

from signed_balance.errors import InputError
from signed_balance.files.load import GraphLike, load
from signed_balance.graph import Floats, components, imbalance, numbered, split
from signed_balance.measures.balance import is_balanced
from signed_balance.result import Partition, by_imbalance, gap_above

_DENSE_UP_TO = 500


def laplacian(graph: GraphLike) -> csr_array:
    """L = D − A, where D holds each node's total absolute weight (Kunegis and others 2010).

    >>> laplacian([("a", "b", -2)]).toarray().tolist()
    [[2.0, 2.0], [2.0, 2.0]]
    """
    adjacency = load(graph).adjacency()
    return csr_array(diags_array(abs(adjacency).sum(axis=1)) - adjacency)


def spectral(graph: GraphLike, matrix: Literal["laplacian", "adjacency"] = "laplacian") -> Partition:
    """Split in two by the signs of an eigenvector, and bound the strong imbalance by its eigenvalue.

    Each component is taken alone. With n nodes and total absolute weight m, the bound is n·λ_min(L)/4 or
    m/2 − n·λ_max(A)/4. The split is optimal on a balanced graph; otherwise both are often far off. Large
    components use a sparse iteration, and one that does not converge adds nothing to the bound.

    >>> triangle = [("a", "b", -1), ("b", "c", -1), ("a", "c", -1)]
    >>> round(spectral(triangle).lower_bound, 6)
    0.75
    """
    if matrix not in ("laplacian", "adjacency"):
        raise InputError(f"matrix must be 'laplacian' or 'adjacency', not {matrix!r}")
    graph = load(graph)
    labels, bound = np.zeros(graph.n, np.int64), 0.0
    for members, part in split(graph, components(graph)):
        # A balanced part's eigenvector has these signs, even where its entries are too small to compute.
        if (balanced := is_balanced(part, "strong").partition) is not None:
            labels[members] = balanced.labels
            continue
        value, vector = _lowest(laplacian(part) if matrix == "laplacian" else -part.adjacency())
        base = 0 if matrix == "laplacian" else float(np.abs(part.w).sum()) / 2
        bound += max(base + part.n * value / 4, 0)
        labels[members] = vector * vector[np.abs(vector).argmax()] < 0
    return by_imbalance(graph, numbered(labels), gap_above(imbalance(graph, labels), bound))


def _lowest(matrix: csr_array) -> tuple[float, Floats]:
    """The lowest eigenvalue, less its error, and its vector."""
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
