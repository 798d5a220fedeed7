"""`multilateral: shared`: a member gets about one pact's weight from a treaty, however many members it has."""

from collections import defaultdict

from signed_balance.cow.layers import ALLIANCE, Cause, Ties


def share_treaties(ties: Ties) -> None:
    """Divide each of a year's ties by a treaty by n − 1, where n counts the states that have such a tie."""
    members: dict[Cause, set[str]] = defaultdict(set)
    for pair, parts in ties.items():
        for cause in parts:
            members[cause].update(pair)
    for parts in ties.values():
        for cause, part in parts.items():
            if cause[0] == ALLIANCE:
                parts[cause] = part._replace(units=part.units / (len(members[cause]) - 1))
