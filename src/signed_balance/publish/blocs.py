"""What a bloc is called and what colour it gets. Figures and the page all ask here."""

from bisect import bisect
from collections.abc import Callable, Hashable, Iterable, Mapping
from functools import cache

from signed_balance.files.edges import node_key
from signed_balance.graph import SignedGraph, strengths
from signed_balance.plot.fills import lasting_fills
from signed_balance.study.store import Memberships

NAMED_MEMBERS = 3  # those with the most weight of ties

# From each of CoW's codes on, the place in the palette of the colour that states bring to their bloc.
_BLUE, _ORANGE, _GREEN, _RED, _SKY, _PINK, _YELLOW, _INDIGO, _WINE = range(9)
_HOME_COLOURS = {
    0: _BLUE, 200: _SKY, 255: _INDIGO, 260: _SKY, 359: _RED, 360: _SKY, 365: _RED, 375: _SKY, 400: _GREEN,
    471: _YELLOW, 475: _GREEN, 481: _YELLOW, 600: _ORANGE, 701: _RED, 710: _WINE, 750: _PINK,
}  # fmt: skip
# Readers know a bloc by its great power, so the USA, Russia, Germany and Britain can outvote many small states.
_VOTES = {2: 100, 365: 15, 255: 6, 200: 8}


def weights_of(graph: SignedGraph) -> dict[Hashable, float]:
    return dict(zip(graph.nodes, strengths(graph).tolist(), strict=True))


def by_weight(members: Iterable[Hashable], weight: Mapping[Hashable, float]) -> list[Hashable]:
    """The heaviest first, and the lowest code among equals."""
    return sorted(members, key=lambda code: (-weight[code], node_key(code)))


def bloc_name(members: Iterable[Hashable], weight: Mapping[Hashable, float], name: Callable[[Hashable], str]) -> str:
    ranked = by_weight(members, weight)
    others = len(ranked) - NAMED_MEMBERS
    return ", ".join(map(name, ranked[:NAMED_MEMBERS])) + (f" and {others} more" if others > 0 else "")


def bloc_fills(years: Memberships, coded: bool) -> dict[int, int]:
    """States bring their region's colour, so a bloc keeps its own across γ and scenarios while its core stays."""
    return lasting_fills(years.values(), _vote if coded else None)


@cache
def _vote(code: Hashable) -> tuple[int, float]:
    number = int(str(code)) if str(code).isdecimal() else max(_HOME_COLOURS)
    return list(_HOME_COLOURS.values())[bisect(list(_HOME_COLOURS), number) - 1], _VOTES.get(number, 1)
