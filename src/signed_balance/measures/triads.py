"""The census of signed triangles."""

from dataclasses import dataclass
from itertools import product

import numpy as np
from scipy.sparse import csr_array

from signed_balance.graph import SignedGraph


@dataclass(frozen=True)
class TriadCensus:
    """The counts of triangles by their signs, as `triad_census` returns them.

    Attributes
    ----------
    ppp : int
        The number with three positive edges.
    ppn : int
        The number with two positive edges and one negative.
    pnn : int
        The number with one positive edge and two negative.
    nnn : int
        The number with three negative edges.
    total : int
        The number of all triangles.
    strong_share : float or None
        The strongly balanced share, (ppp + pnn) / total, or None without triangles.
    weak_share : float or None
        The weakly balanced share, 1 − ppn / total, or None without triangles.

    Examples
    --------
    >>> import signed_balance as sb
    >>> census = sb.triad_census([("a", "b", -1), ("b", "c", -1), ("a", "c", -1)])
    >>> census.nnn, census.strong_share, census.weak_share
    (1, 0.0, 1.0)
    """

    ppp: int
    ppn: int
    pnn: int
    nnn: int

    @property
    def total(self) -> int:
        """The number of all triangles."""
        return self.ppp + self.ppn + self.pnn + self.nnn

    @property
    def strong_share(self) -> float | None:
        """The share with an even number of negative edges."""
        return (self.ppp + self.pnn) / self.total if self.total else None

    @property
    def weak_share(self) -> float | None:
        """The share that does not have exactly one negative edge."""
        return 1 - self.ppn / self.total if self.total else None


def census_of(graph: SignedGraph) -> TriadCensus:
    # Edges point to the end of higher degree, which keeps the products sparse around hubs.
    rank = np.argsort(np.argsort(np.bincount(np.concatenate([graph.u, graph.v]), minlength=graph.n)))
    low, high = np.minimum(rank[graph.u], rank[graph.v]), np.maximum(rank[graph.u], rank[graph.v])
    by_sign = [
        csr_array((np.ones(mask.sum(), np.int64), (low[mask], high[mask])), shape=(graph.n, graph.n))
        for mask in (graph.w > 0, graph.w < 0)
    ]
    counts = [0, 0, 0, 0]
    for a, b in product((0, 1), repeat=2):
        paths = by_sign[a] @ by_sign[b]
        for c in (0, 1):
            counts[a + b + c] += int(paths.multiply(by_sign[c]).sum())
    return TriadCensus(*counts)
