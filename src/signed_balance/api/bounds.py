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
    """Bound the strong imbalance from above (`score`) and below (`lower_bound`).

    Above: switch single nodes while that lowers the negative weight, and restart with a random patch of nodes
    switched. Below: on the switched graph, close negative edges into unbalanced cycles by positive paths, in
    several random orders, and pack the cycles found within each edge's absolute weight.

    >>> enemies = [("a", "b", -1), ("b", "c", -2), ("a", "c", -3)]
    >>> result = irsa(enemies, seed=1)
    >>> result.lower_bound, result.score
    (1.0, 1.0)
    """
    graph, budget = load(graph), Budget(progress=progress)
    check_whole("seed", seed, 0)
    check_number("effort", effort)
    return irsa_bounds(graph, seed, effort, budget)


def laplacian(graph: GraphLike) -> csr_array:
    """L = D − A, where D holds each node's total absolute weight (Kunegis and others 2010).

    >>> laplacian([("a", "b", -2)]).toarray().tolist()
    [[2.0, 2.0], [2.0, 2.0]]
    """
    return laplacian_of(load(graph))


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
    return eigenvector_split(load(graph), matrix)
