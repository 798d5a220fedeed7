"""Bounds on the strong imbalance."""

from typing import Literal

from scipy.sparse import csr_array

from signed_balance.bounds.irsa import irsa_bounds
from signed_balance.bounds.spectral import eigenvector_split, laplacian_of
from signed_balance.budget import Budget, Progress
from signed_balance.errors import InputError, check_number, check_whole
from signed_balance.files.load import GraphLike, load
from signed_balance.result import Partition


def irsa(graph: GraphLike, *, seed: int = 0, effort: float = 1, progress: Progress | None = None) -> Partition:
    """Bound the strong imbalance from above by switching nodes, and from below by packing cycles.

    For the upper bound, it switches single nodes while that lowers the negative weight, and restarts with a random
    patch of nodes switched. For the lower bound, it closes the switched graph's negative edges into unbalanced cycles
    by positive paths, in several random orders, and packs those cycles within each edge's absolute weight. Use it to
    compare with published bounds.

    Parameters
    ----------
    graph : SignedGraph or graph-like
        The network, in any form that `load` takes. If it was loaded as directed, its arcs are counted.
    seed : int, default 0
        The seed of the random numbers. The same seed gives the same answer.
    effort : float, default 1
        A factor on the heuristic's work.
    progress : callable, optional
        A function that is called with a status line. If it returns True, the work stops with the best so far.

    Returns
    -------
    Partition
        A split into at most two clusters. Its `score` is the upper bound, and `lower_bound` the lower one.

    Notes
    -----
    It takes about O(n·m) time for n nodes and m edges.

    Examples
    --------
    >>> enemies = [("a", "b", -1), ("b", "c", -2), ("a", "c", -3)]
    >>> result = irsa(enemies, seed=1)
    >>> result.lower_bound, result.score
    (1.0, 1.0)

    References
    ----------
    Iacono, Ramezani, Soranzo and Altafini (2010). Determining the distance to monotonicity of a biological network: a
    graph-theoretical approach. IET Systems Biology.
    """
    graph, budget = load(graph), Budget(progress=progress)
    check_whole("seed", seed, 0)
    check_number("effort", effort)
    return irsa_bounds(graph, seed, effort, budget)


def laplacian(graph: GraphLike) -> csr_array:
    """Compute the signed Laplacian matrix.

    It is L = D − A, where the diagonal matrix D holds each node's total absolute weight.

    Parameters
    ----------
    graph : SignedGraph or graph-like
        The network, in any form that `load` takes.

    Returns
    -------
    scipy.sparse.csr_array
        The symmetric matrix L, in the order of the loaded graph's `nodes`.

    Examples
    --------
    >>> laplacian([("a", "b", -2)]).toarray().tolist()
    [[2.0, 2.0], [2.0, 2.0]]

    References
    ----------
    Kunegis and others (2010). Spectral analysis of signed graphs for clustering, prediction and visualization.
    SIAM International Conference on Data Mining.
    """
    return laplacian_of(load(graph))


def spectral(graph: GraphLike, matrix: Literal["laplacian", "adjacency"] = "laplacian") -> Partition:
    """Split a network in two by the signs of an eigenvector, and bound the strong imbalance by its eigenvalue.

    Each component is taken alone. With n nodes and total absolute weight W, the bound is n·λ_min(L)/4 for the
    Laplacian, and W/2 − n·λ_max(A)/4 for the adjacency matrix. The split is optimal on a balanced graph. Otherwise both
    are quick, but often far off.

    Parameters
    ----------
    graph : SignedGraph or graph-like
        The network, in any form that `load` takes. If it was loaded as directed, its arcs are counted.
    matrix : {"laplacian", "adjacency"}, default "laplacian"
        The matrix whose eigenvector and eigenvalue are used.

    Returns
    -------
    Partition
        The split, with its imbalance as `score` and the bound as `lower_bound`.

    Notes
    -----
    A component of over 500 nodes uses a sparse iteration. One that does not converge adds nothing to the bound.

    Examples
    --------
    >>> triangle = [("a", "b", -1), ("b", "c", -1), ("a", "c", -1)]
    >>> round(spectral(triangle).lower_bound, 6)
    0.75

    References
    ----------
    Kunegis and others (2010). Spectral analysis of signed graphs for clustering, prediction and visualization.
    SIAM International Conference on Data Mining.
    """
    if matrix not in ("laplacian", "adjacency"):
        raise InputError(f"matrix must be 'laplacian' or 'adjacency', not {matrix!r}")
    return eigenvector_split(load(graph), matrix)
