"""Signs of paths and cycles, and the degree of balance."""

from collections.abc import Hashable, Iterable
from dataclasses import dataclass
from itertools import pairwise

from signed_balance.errors import InputError, check_whole
from signed_balance.files.load import GraphLike, load_undirected
from signed_balance.graph import arcs, indices_of


def path_sign(graph: GraphLike, nodes: Iterable[Hashable]) -> int:
    """Compute the sign of a path or cycle, which is the product of its edges' signs.

    Parameters
    ----------
    graph : SignedGraph or graph-like
        The network, in any form that `load` takes. A graph that was loaded as directed is refused.
    nodes : iterable of nodes
        The nodes along the path. For a cycle, end with the first node again.

    Returns
    -------
    int
        The sign, 1 or −1.

    Raises
    ------
    InputError
        If a node is unknown, or two successive nodes have no edge.

    Examples
    --------
    >>> path_sign([("a", "b", -1), ("b", "c", -1), ("a", "c", -1)], ["a", "b", "c", "a"])
    -1

    References
    ----------
    Cartwright and Harary (1956). Structural balance: a generalization of Heider's theory. Psychological Review.
    """
    graph, sign = load_undirected(graph, "path_sign"), 1
    start, neighbour, edge = arcs(graph)
    for i, j in pairwise(indices_of(graph, nodes)):
        own = slice(start[i], start[i + 1])
        weight = graph.w[edge[own][neighbour[own] == j]]
        if not len(weight):
            raise InputError(f"there is no edge between {graph.nodes[i]!r} and {graph.nodes[j]!r}")
        sign *= 1 if weight[0] > 0 else -1
    return sign


@dataclass(frozen=True)
class CycleCensus:
    """The counts of simple cycles and of balanced ones, as `degree_of_balance` returns them.

    Attributes
    ----------
    cycles : int
        The number of simple cycles up to the given length.
    strong : int
        The number with an even number of negative edges.
    weak : int
        The number that do not have exactly one negative edge.
    strong_share : float or None
        The ratio `strong / cycles`, or None without cycles.
    weak_share : float or None
        The ratio `weak / cycles`, or None without cycles.

    Examples
    --------
    >>> import signed_balance as sb
    >>> census = sb.degree_of_balance([("a", "b", -1), ("b", "c", -1), ("a", "c", -1)])
    >>> census.cycles, census.strong_share, census.weak_share
    (1, 0.0, 1.0)
    """

    cycles: int
    strong: int
    weak: int

    @property
    def strong_share(self) -> float | None:
        """The share of the cycles with an even number of negative edges."""
        return self.strong / self.cycles if self.cycles else None

    @property
    def weak_share(self) -> float | None:
        """The share of the cycles that do not have exactly one negative edge."""
        return self.weak / self.cycles if self.cycles else None


def degree_of_balance(graph: GraphLike, max_length: int = 4, *, max_steps: int = 10_000_000) -> CycleCensus:
    """Count the simple cycles up to a length, and the share of them that are balanced.

    It looks past triangles, and suits small graphs. Only the signs matter.

    Parameters
    ----------
    graph : SignedGraph or graph-like
        The network, in any form that `load` takes. A graph that was loaded as directed is refused.
    max_length : int, default 4
        The most edges in a cycle, at least 3.
    max_steps : int, default 10_000_000
        The most steps of the depth-first search that lists the cycles.

    Returns
    -------
    CycleCensus
        The counts, and the shares of the cycles that are strongly and weakly balanced.

    Raises
    ------
    InputError
        If the count needs more than `max_steps` steps.

    Notes
    -----
    The time grows exponentially with `max_length`.

    Examples
    --------
    >>> square = [("a", "b", -1), ("b", "c", 1), ("c", "d", -1), ("d", "a", 1), ("a", "c", 1)]
    >>> degree_of_balance(square, 4)
    CycleCensus(cycles=3, strong=1, weak=1)

    References
    ----------
    Cartwright and Harary (1956). Structural balance: a generalization of Heider's theory. Psychological Review.
    """
    graph = load_undirected(graph, "degree_of_balance")
    check_whole("max_length", max_length, 3)
    check_whole("max_steps", max_steps, 1)
    around: list[dict[int, bool]] = [{} for _ in range(graph.n)]
    for i, j, negative in zip(graph.u.tolist(), graph.v.tolist(), (graph.w < 0).tolist(), strict=True):
        around[i][j] = around[j][i] = negative
    cycles = odd = single = steps = 0
    # Each cycle is walked, once each way, from its busiest node, which then leaves the graph.
    for root in sorted(range(graph.n), key=lambda i: -len(around[i])):
        closing = around[root]
        for j in closing:
            del around[j][root]
        on_path, stack = set(), [(root, 0, iter(closing.items()))]
        while stack:
            node, negatives, onward = stack[-1]
            for j, negative in onward:
                steps += 1
                if j in on_path:
                    continue
                if len(stack) > 1 and j in closing:
                    total = negatives + negative + closing[j]
                    cycles, odd, single = cycles + 1, odd + total % 2, single + (total == 1)
                if len(stack) + 1 < max_length:
                    on_path.add(j)
                    stack.append((j, negatives + negative, iter(around[j].items())))
                    break
            else:
                on_path.discard(node)
                stack.pop()
            if steps > max_steps:
                raise InputError(
                    f"too many cycles of up to {max_length} edges to count in {max_steps:,} steps; "
                    "choose a shorter length, allow more steps, or use the triad census"
                )
    return CycleCensus(cycles // 2, (cycles - odd) // 2, (cycles - single) // 2)
