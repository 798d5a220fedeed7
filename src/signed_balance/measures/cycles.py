"""Signs of paths and cycles, and the degree of balance."""

from collections.abc import Hashable, Iterable
from dataclasses import dataclass
from itertools import pairwise

from signed_balance.errors import InputError, check_whole
from signed_balance.files.load import GraphLike, load_undirected
from signed_balance.graph import arcs, indices_of


def path_sign(graph: GraphLike, nodes: Iterable[Hashable]) -> int:
    """The product of the signs along the nodes. For a cycle, end with the first node again.

    >>> path_sign([("a", "b", -1), ("b", "c", -1), ("a", "c", -1)], ["a", "b", "c", "a"])
    -1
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
    """How many simple `cycles` there are, and how many are balanced. The shares are None without cycles."""

    cycles: int
    strong: int
    weak: int

    @property
    def strong_share(self) -> float | None:
        return self.strong / self.cycles if self.cycles else None

    @property
    def weak_share(self) -> float | None:
        return self.weak / self.cycles if self.cycles else None


def degree_of_balance(graph: GraphLike, max_length: int = 4, *, max_steps: int = 10_000_000) -> CycleCensus:
    """The share of balanced cycles among the simple ones up to a length (Cartwright and Harary 1956).

    Their number grows exponentially with the length, so the count is refused after `max_steps` steps.

    >>> square = [("a", "b", -1), ("b", "c", 1), ("c", "d", -1), ("d", "a", 1), ("a", "c", 1)]
    >>> degree_of_balance(square, 4)
    CycleCensus(cycles=3, strong=1, weak=1)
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
