"""What states are called, where they lie, and which of them stand for a bloc."""

from bisect import bisect
from collections.abc import Iterable, Mapping

from signed_balance.cow.tables import Row

# CoW numbers states by region.
_REGIONS = {
    0: "Americas",
    200: "Europe",
    400: "Sub-Saharan Africa",
    600: "Middle East and North Africa",
    700: "Asia",
    900: "Oceania",
}
_SHORT = {
    "United States of America": "United States",
    "German Federal Republic": "West Germany",
    "German Democratic Republic": "East Germany",
    "Democratic Republic of the Congo": "DR Congo",
    "Central African Republic": "Central African Rep.",
    "St. Vincent and the Grenadines": "St. Vincent",
    "Federated States of Micronesia": "Micronesia",
    "Yemen People's Republic": "South Yemen",
    "Yemen Arab Republic": "North Yemen",
}


class Names(dict[int, str]):
    """ccode → name. Abbreviations differ between the files (USR, RUS), so only the state list is asked."""

    def __init__(self, states: Iterable[Row]) -> None:
        super().__init__((row["ccode"], row["name"]) for row in states)

    def __missing__(self, ccode: int) -> str:
        return f"State {ccode}"

    def short(self, ccode: int) -> str:
        return _SHORT.get(self[ccode], self[ccode])


def region(ccode: int, invented: bool = False) -> str:
    index = bisect(list(_REGIONS), ccode) - 1
    return f"Region {index + 1}" if invented else list(_REGIONS.values())[index]


def main_members(members: Iterable[int], size: Mapping[int, float], count: int = 3) -> list[int]:
    """The members that name a bloc: the largest by `size`."""
    return sorted(members, key=lambda ccode: (-size.get(ccode, 0), ccode))[:count]
