"""Balance by closed walks (Estrada and Benzi 2014; Diaz-Diaz, Bartesaghi and Estrada 2024)."""

import math
from collections.abc import Hashable
from dataclasses import dataclass, field

import numpy as np

from signed_balance.errors import InputError
from signed_balance.graph import Floats, SignedGraph, components, split

MAX_NODES = 3000  # in one component; the work is dense, and grows with the cube
_SMALL = 1 / 16  # the matrix is halved until no row sums to more, so that a short series gives its exponential
_TERMS = 9  # the next is below 1e-18


@dataclass(frozen=True)
class WalkBalance:
    """The balance of a network and its nodes by closed walks, as `walk_balance` returns it.

    A value is 1 where every closed walk is positive, and near 0 where the negative ones weigh as much.

    Attributes
    ----------
    network : float
        The ratio tr exp(A) / tr exp(|A|).
    nodes : dict
        The ratio exp(A)_ii / exp(|A|)_ii for each node i.

    Examples
    --------
    >>> import signed_balance as sb
    >>> sb.walk_balance([("a", "b", -1)]).nodes
    {'a': 1.0, 'b': 1.0}
    """

    network: float
    nodes: dict[Hashable, float] = field(repr=False)


def balance_by_walks(graph: SignedGraph) -> WalkBalance:
    balance, log_walks = np.ones(graph.n), np.zeros(graph.n)
    for members, part in split(graph, components(graph)):
        if part.n > MAX_NODES:
            raise InputError(f"balance by walks takes components of at most {MAX_NODES:,} nodes, not {part.n:,}")
        balance[members], log_walks[members] = _diagonals(part.adjacency().toarray())
    share = np.exp(log_walks - log_walks.max(initial=0))
    network = float((share * balance).sum() / share.sum()) if graph.n else 1.0
    return WalkBalance(network, dict(zip(graph.nodes, balance.tolist(), strict=True)))


def _diagonals(matrix: Floats) -> tuple[Floats, Floats]:
    """Compute exp(A)_ii / exp(|A|)_ii and log exp(|A|)_ii by scaling and squaring.

    The entries overflow at heavy weights, and one shift for all would lose the nodes far from the heaviest. So
    both matrices are kept divided, in rows and columns, by `scale`: the root of the unsigned one's diagonal.
    """
    halvings = max(math.ceil(math.log2(np.abs(matrix).sum(axis=1).max() / _SMALL)), 0)
    signed, unsigned = (_series(part / 2.0**halvings) for part in (matrix, np.abs(matrix)))
    log_scale = np.zeros(len(matrix))
    for _ in range(halvings):
        with np.errstate(divide="ignore"):
            logs = np.log(unsigned) + log_scale
        largest = logs.max(axis=1)
        rows = np.exp(logs - largest[:, None])
        signed_rows = rows * np.divide(signed, unsigned, out=np.zeros_like(rows), where=unsigned > 0).clip(-1, 1)
        signed, unsigned = signed_rows @ signed_rows.T, rows @ rows.T
        root = np.sqrt(unsigned.diagonal())
        signed, unsigned = signed / np.outer(root, root), unsigned / np.outer(root, root)
        log_scale = log_scale + largest + np.log(root)
    return (signed.diagonal() / unsigned.diagonal()).clip(0, 1), 2 * log_scale + np.log(unsigned.diagonal())


def _series(matrix: Floats) -> Floats:
    total = identity = np.eye(len(matrix))
    for term in range(_TERMS, 0, -1):
        total = identity + matrix @ total / term
    return total
