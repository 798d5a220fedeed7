"""The cause of a move: the treaty, dispute or other layer whose change weighs most for it.

Take each pair with one end among the movers that has come together (+1) or has parted (−1). For each layer and id, add
up that sign times the change of its weight in the pair. The cause is the one with the largest sum above 0, and the
first by layer and id among equals. This does not show that the move would have failed without it.
"""

import math
from collections import Counter, defaultdict
from collections.abc import Collection, Hashable, Mapping
from typing import NamedTuple

import pandas as pd

from signed_balance.cow.code_labels import treaty_names
from signed_balance.cow.layers import ALLIANCE, COALITION, DISPUTE, PATRON
from signed_balance.measures.moves import Membership
from signed_balance.study.settings import About

_DIGITS = 9  # in which two sums must differ, or they are equal but for rounding
_TIES = {
    ALLIANCE: "ties under treaty {}",
    DISPUTE: "hostile ties in dispute {}",
    COALITION: "coalition ties in dispute {}",
    PATRON: "ties of arms between a patron and its clients",  # its id is a state, and the words name no partner
}

Source = tuple[str, int | None]  # a layer and an id, as in ties.csv
Weights = Mapping[tuple[str, str, str, int | None], float]  # a year's, by the two codes, the layer and the id


class Cause(NamedTuple):
    """The cause of a move: a layer, an id and a description.

    `words` name no partner and no weight, so that they may go into an archive.
    """

    layer: str | None = None
    id: int | None = None
    words: str | None = None


def weights_in(ties: pd.DataFrame) -> Weights:
    """Index one year's rows of ties.csv."""
    weights: dict[tuple[str, str, str, int | None], float] = defaultdict(float)
    for a, b, layer, number, weight in zip(
        *(ties[name].tolist() for name in ("ccode1", "ccode2", "layer", "id", "weight")), strict=True
    ):
        weights[a, b, layer, None if math.isnan(number) else int(number)] += weight
    return weights


class TieChanges:
    """The parts of the ties that differ between two years."""

    def __init__(self, before: Weights, after: Weights, about: About) -> None:
        self.about = about
        self.at: dict[Hashable, list[tuple[str, Source, float, float]]] = defaultdict(list)
        for key in {**before, **after}:
            if (old := before.get(key, 0.0)) != (new := after.get(key, 0.0)):
                a, b, source = key[0], key[1], key[2:]
                self.at[a].append((b, source, old, new))
                self.at[b].append((a, source, old, new))

    def cause(self, group: Collection[Hashable], before: Membership, after: Membership) -> Cause:
        """Find the cause for states that moved as one. It is empty if their own ties do not explain the move."""
        terms: dict[Source, list[tuple[float, str]]] = defaultdict(list)
        for state in group:
            for other, source, old, new in self.at[state]:
                if sign := (after.get(other) == after[state]) - (before.get(other) == before[state]):
                    terms[source].append((sign * (new - old), _how(old, new)))
        scale = max((abs(term) for own in terms.values() for term, _ in own), default=1)
        sums = {source: round(math.fsum(term for term, _ in own) / scale, _DIGITS) for source, own in terms.items()}
        best = min(sums, key=lambda source: (-sums[source], source[0], source[1] or 0), default=None)
        if best is None or sums[best] <= 0:
            return Cause()
        ways = Counter(how for term, how in terms[best] if term > 0)
        return Cause(*best, f"{next(iter(ways)) if len(ways) == 1 else 'changed'} {self._ties_in_words(*best)}")

    def _ties_in_words(self, layer: str, number: int | None) -> str:
        if number is None:
            return f"ties in the layer {layer}"
        name = treaty_names(self.about.treaties).get(number) if layer == ALLIANCE else None
        return _TIES[layer].format(number) + (f" ({name})" if name else "")


def _how(old: float, new: float) -> str:
    if not old or not new:
        return "lost" if old else "new"
    return "reversed" if old * new < 0 else "stronger" if abs(new) > abs(old) else "weaker"
