"""Who changes cluster between two partitions. Only the nodes that are in both count."""

import math
from collections import Counter, defaultdict
from collections.abc import Hashable, Iterable, Mapping

Membership = Mapping[Hashable, int]
LEFT, JOINED = "left", "joined"


def moves(before: Membership, after: Membership) -> dict[Hashable, str]:
    """Find each node that has `left` its cluster or, with it, `joined` a larger one.

    A cluster's successor is the later cluster that has most of its members, and the lowest number on a tie. A node has
    left if it is not in that. It has joined if it is, but a larger cluster, or one as large with a lower number, has
    the same successor.
    """
    common = [node for node in before if node in after]
    shared = Counter((before[node], after[node]) for node in common)
    size = Counter(before[node] for node in common)
    successor: dict[int, int] = {}
    for old, new in sorted(shared, key=lambda pair: (-shared[pair], pair[1])):
        successor.setdefault(old, new)
    forerunner: dict[int, int] = {}
    for old in sorted(size, key=lambda cluster: (-size[cluster], cluster)):
        forerunner.setdefault(successor[old], old)
    found = {}
    for node in common:
        if after[node] != successor[before[node]]:
            found[node] = LEFT
        elif forerunner[after[node]] != before[node]:
            found[node] = JOINED
    return found


def changes_of_number(before: Membership, after: Membership) -> dict[Hashable, str]:
    """Find the moves of a temporal partition, in which a bloc keeps its number for as long as it lasts.

    A node has `joined` if its old bloc has ended and its new one was there before. Any other has `left`.
    """
    earlier, later = set(before.values()), set(after.values())
    return {
        node: JOINED if old not in later and after[node] in earlier else LEFT
        for node, old in before.items()
        if after.get(node, old) != old
    }


def grouped(movers: Iterable[Hashable], before: Membership, after: Membership) -> dict[tuple[int, int], list[Hashable]]:
    """Group the nodes that moved by their old and their new cluster."""
    groups = defaultdict(list)
    for node in movers:
        groups[before[node], after[node]].append(node)
    return groups


def pairs_moved(before: Membership, after: Membership) -> float | None:
    """Compute the share of the pairs that are together in just one of two partitions.

    It is None if they have no pair in common.
    """
    both = [(before[node], after[node]) for node in before if node in after]
    if len(both) < 2:
        return None

    def pairs(clusters: Iterable[Hashable]) -> int:
        return sum(math.comb(size, 2) for size in Counter(clusters).values())

    moved = pairs(old for old, _ in both) + pairs(new for _, new in both) - 2 * pairs(both)
    return moved / math.comb(len(both), 2)
