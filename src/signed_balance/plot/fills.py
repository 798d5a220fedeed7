"""Which colour and hatch each bloc gets."""

from collections import Counter, defaultdict
from collections.abc import Callable, Collection, Hashable, Iterable, Iterator, Mapping
from functools import reduce
from operator import or_
from typing import Any

from signed_balance.plot.sheet import sheet
from signed_balance.plot.style import HATCHES, PALETTE, SPARE, paler

Vote = Callable[[Hashable], tuple[int, float]]  # a member's own colour in the palette, and how much its vote counts

COLOURS = PALETTE + SPARE
DECISIVE = 200  # votes, which are more than all the other states have
_GREY_HATCHES = ("//////", "......", "------", "xxxxx", "||||||", "\\" * 6, "+++++", "ooo")
_GROUNDS = ("#ffffff", "#b4b4b4", "#dcdcdc", "#8c8c8c")  # under those hatches
_SECOND_CHOICE = 0.25  # of the votes for a bloc's first; with fewer, a colour would mislead


def fill(index: int) -> dict[str, Any]:
    """The face colour and hatch of the bloc with this index. Under a hatch the colour is paler, so both show."""
    if not sheet().colour:
        return _grey_fill(index)
    lap, colour = divmod(index, len(COLOURS))
    if not lap:
        return {"facecolor": COLOURS[colour], "hatch": ""}
    return {"facecolor": paler(COLOURS[colour], 0.5), "hatch": HATCHES[(lap - 1) % 3 + 1]}


def _grey_fill(index: int) -> dict[str, Any]:
    """Return a bloc's fill for print in grey.

    The first is plain and dark. Plain lighter greys are for the states in no bloc, so all others are hatched.
    """
    if index == 0:
        return {"facecolor": "#404040", "hatch": ""}
    lap, hatch = divmod(index - 1, len(_GREY_HATCHES))
    return {"facecolor": _GROUNDS[lap % len(_GROUNDS)], "hatch": _GREY_HATCHES[hatch]}


def lasting_fills(
    years: Iterable[Mapping[Hashable, int]],
    vote: Vote | None = None,
    keyed: Collection[int] = (),
    kept: Mapping[int, int] | None = None,
) -> dict[int, int]:
    """Assign a fill index to each bloc that ever has two members, so that blocs of the same year differ.

    The result has the largest bloc first.

    With a `vote`, a bloc takes the colour that its members bring. That depends on no other partition, so much the
    same bloc has the same colour wherever it turns up. Otherwise the least used colour is taken. The `keyed`
    blocs share their fills with no other, so that a key can name them. Those in `kept` have theirs.
    """
    size: Counter[int] = Counter()
    votes: dict[int, dict[int, float]] = defaultdict(lambda: defaultdict(float))
    years_of: dict[int, list[int]] = defaultdict(list)
    for year, membership in enumerate(years):
        blocs = {bloc: members for bloc, members in Counter(membership.values()).items() if members > 1}
        size.update(blocs)
        for bloc in blocs:
            years_of[bloc].append(year)
        for member, bloc in membership.items():
            if vote and bloc in blocs:
                colour, weight = vote(member)
                votes[bloc][colour] += weight
    index = dict(kept or {})
    use: Counter[int] = Counter()
    # A set of fills is kept as the bits of a number, as thousands of blocs may meet.
    in_key, in_year = 0, defaultdict[int, int](int)
    for bloc in sorted(
        size,
        key=lambda bloc: (bloc not in index, bloc not in keyed, -max(votes[bloc].values(), default=0), -size[bloc]),
    ):
        taken = reduce(or_, (in_year[year] for year in years_of[bloc]), in_key)
        choices = _by_votes(votes[bloc]) + sorted(range(len(PALETTE)), key=use.__getitem__)
        lowest_free = (~taken & (taken + 1)).bit_length() - 1
        index.setdefault(bloc, next((i for i in choices if not taken >> i & 1), lowest_free))
        use[index[bloc]] += size[bloc]
        for year in years_of[bloc]:
            in_year[year] |= 1 << index[bloc]
        if bloc in keyed:
            in_key |= 1 << index[bloc]
    return {bloc: index[bloc] for bloc, _ in size.most_common()}


def yearly_fills(years: Iterable[Mapping[Hashable, int]], vote: Vote | None = None) -> Iterator[dict[int, int]]:
    """Yield each year's fill indices, for partitions whose cluster numbers mean nothing across years.

    A bloc keeps the fill of one of last year's blocs if it has most of that one's votes, and those are most of its own.
    """
    before: Mapping[Hashable, int] = {}
    fills: dict[int, int] = {}
    for membership in years:
        old, new, both = (defaultdict[Any, float](float) for _ in range(3))
        for member in (member for member in membership if member in before):
            weight = vote(member)[1] if vote else 1
            old[before[member]] += weight
            new[membership[member]] += weight
            both[before[member], membership[member]] += weight
        kept = {b: fills[a] for (a, b), votes in both.items() if a in fills and 2 * votes > max(old[a], new[b])}
        # Whatever a bloc had, a member that outvotes all others brings its own colour, and takes it from any other.
        voters = sorted((vote(member)[::-1], bloc) for member, bloc in membership.items()) if vote else []
        claimed = {bloc: colour for (weight, colour), bloc in voters if weight >= DECISIVE}
        size = Counter(membership.values())
        claimed = {bloc: colour for bloc, colour in claimed.items() if size[bloc] > 1}
        kept = {bloc: colour for bloc, colour in kept.items() if colour not in claimed.values()} | claimed
        yield (fills := lasting_fills([membership], vote, kept=kept))
        before = membership


def _by_votes(votes: Mapping[int, float]) -> list[int]:
    """The colours that have enough votes, and then the spare ones, from a place that depends on the first."""
    ranked = sorted(votes, key=lambda colour: (-votes[colour], colour))
    plain = [colour for colour in ranked if votes[colour] >= _SECOND_CHOICE * votes[ranked[0]]]
    return plain + [len(PALETTE) + (first + i) % len(SPARE) for first in ranked[:1] for i in range(len(SPARE))]
