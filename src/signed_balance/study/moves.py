"""Who changes bloc between two partitions. Only the states that are in both count, and numbers mean nothing."""

import math
from collections import Counter, defaultdict
from collections.abc import Hashable, Iterable, Mapping

Membership = Mapping[Hashable, int]
LEFT, JOINED = "left", "joined"


def moves(before: Membership, after: Membership) -> dict[Hashable, str]:
    """Each state that has `left` its cluster or, with it, `joined` a larger one.

    A cluster's successor is the later cluster that has most of its members, and the lowest number on a tie. A state has
    left if it is not in that. It has joined if it is, but a larger cluster, or one as large with a lower number, has
    the same successor.
    """
    common = [state for state in before if state in after]
    shared = Counter((before[state], after[state]) for state in common)
    size = Counter(before[state] for state in common)
    successor: dict[int, int] = {}
    for old, new in sorted(shared, key=lambda pair: (-shared[pair], pair[1])):
        successor.setdefault(old, new)
    forerunner: dict[int, int] = {}
    for old in sorted(size, key=lambda cluster: (-size[cluster], cluster)):
        forerunner.setdefault(successor[old], old)
    found = {}
    for state in common:
        if after[state] != successor[before[state]]:
            found[state] = LEFT
        elif forerunner[after[state]] != before[state]:
            found[state] = JOINED
    return found


def movers(before: Membership, after: Membership) -> list[list[Hashable]]:
    """The same states, in groups that move as one."""
    groups = defaultdict(list)
    for state in moves(before, after):
        groups[before[state], after[state]].append(state)
    return list(groups.values())


def pairs_moved(before: Membership, after: Membership) -> float | None:
    """The share of the pairs that are together in just one of the two. None if they have no pair in common."""
    both = [(before[state], after[state]) for state in before if state in after]
    if len(both) < 2:
        return None

    def pairs(clusters: Iterable[Hashable]) -> int:
        return sum(math.comb(size, 2) for size in Counter(clusters).values())

    moved = pairs(old for old, _ in both) + pairs(new for _, new in both) - 2 * pairs(both)
    return moved / math.comb(len(both), 2)
