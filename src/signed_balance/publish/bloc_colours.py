"""The colours of blocs, shared by the figures and the page."""

from bisect import bisect
from collections.abc import Collection, Hashable
from functools import cache

from signed_balance.plot.blocs import KEYED
from signed_balance.plot.fills import DECISIVE, lasting_fills, yearly_fills
from signed_balance.study.table_io import Memberships

# From each of CoW's codes on, the place in the palette of the colour that states bring to their bloc.
_BLUE, _ORANGE, _GREEN, _RED, _SKY, _PINK, _YELLOW, _INDIGO, _WINE = range(9)
_HOME_COLOURS = {
    0: _BLUE, 200: _SKY, 255: _INDIGO, 260: _SKY, 359: _RED, 360: _SKY, 365: _RED, 375: _SKY, 400: _GREEN,
    471: _YELLOW, 475: _GREEN, 481: _YELLOW, 600: _ORANGE, 701: _RED, 710: _WINE, 750: _PINK,
}  # fmt: skip
# Readers know a bloc by its great power, so the USA and Russia outvote all others, and Germany and Britain a few.
_VOTES = {2: 5 * DECISIVE, 365: DECISIVE, 255: 6, 200: 8}


def bloc_fills(years: Memberships, coded: bool, keyed: Collection[int] = ()) -> dict[int, int]:
    """Assign a fill to each bloc of a temporal partition.

    States vote for their region's colour, so a bloc keeps its own across γ and scenarios while its core stays.
    """
    return lasting_fills(years.values(), _vote if coded else None, keyed)


def fills_by_year(years: Memberships, coded: bool, lasting: bool) -> dict[int, dict[int, int]]:
    """Assign fills to each year's blocs, for maps.

    If the blocs' numbers are `lasting`, the fills are those of the figure of blocs through time.
    """
    if lasting:
        largest = list(lasting_fills(years.values()))[:KEYED]
        return dict.fromkeys(years, bloc_fills(years, coded, largest))
    return dict(zip(years, yearly_fills(years.values(), _vote if coded else None), strict=True))


@cache
def _vote(code: Hashable) -> tuple[int, float]:
    number = int(str(code)) if str(code).isdecimal() else max(_HOME_COLOURS)
    return list(_HOME_COLOURS.values())[bisect(list(_HOME_COLOURS), number) - 1], _VOTES.get(number, 1)
