"""The systems in which users' tables name states, and which of CoW's states each code means in a year.

The mappings are model-labelled. docs/data.md says what they were checked against.
"""

import re
from collections.abc import Callable
from typing import NamedTuple

from signed_balance.cow.iso import states_by_iso2_or_number, states_coded
from signed_balance.cow.states import States

# Gleditsch and Ward's codes that CoW gives to no state, or to another: Serbia, Kiribati, Nauru, Tonga and Tuvalu.
_GW_OTHERWISE = {"340": "345", "970": "946", "971": "970", "972": "955", "973": "947"}
# They keep the codes of West Germany and North Yemen for the united states, which CoW numbers anew.
_UNITED, _UNIONS = {"260": "255", "678": "679"}, 1990
_NOT_IN_GW = {"255": 1946, "679": 0, "946": 0, "947": 0, "955": 0}  # CoW's own codes, from these years on
# Abbreviations in CoW's tables of disputes that its state list lacks.
_ALSO_ABBREVIATED = {"USR": "365", "RUM": "360", "ZAI": "490", "VTM": "816", "UGD": "500"}


def plain_code(node: str) -> str:
    """Strip leading zeros and a trailing ".0" from a numeric code.

    CoW writes the United States as 2 or 002, and pandas may write it as 2.0.
    """
    number = re.fullmatch(r"0*(\d+)(\.0+)?", node)
    return number[1] if number else node


def _by_cow(node: str, year: int, states: States) -> list[str]:
    return [plain_code(node)]


def _by_gw(node: str, year: int, states: States) -> list[str]:
    code = plain_code(node)
    if code in _NOT_IN_GW and year >= _NOT_IN_GW[code]:
        return []
    return [successor(_GW_OTHERWISE.get(code, code), year)]


def _by_iso(node: str, year: int, states: States) -> list[str]:
    return states_coded(node, year)


def _by_iso_letters(node: str, year: int, states: States) -> list[str]:
    return states_by_iso2_or_number(node, year) if node.isalpha() else []


def _by_iso_number(node: str, year: int, states: States) -> list[str]:
    return states_by_iso2_or_number(plain_code(node), year) if plain_code(node).isdecimal() else []


def _by_abbreviation(node: str, year: int, states: States) -> list[str]:
    code = states.abbreviated.get(node.upper()) or _ALSO_ABBREVIATED.get(node.upper())
    return [code] if code else []


def _by_name(node: str, year: int, states: States) -> list[str]:
    """Return the codes that a state's name may mean, including those before and after a union.

    Tables often use one name for a state before and after its union, as they do with DEU.
    """
    codes = [] if node.isdecimal() else sorted(states.find(node), key=lambda code: code not in _UNITED.values())
    return codes + [other for pair in _UNITED.items() if {*pair} & {*codes} for other in pair if other not in codes]


def with_forerunners(codes: list[str]) -> list[str]:
    """Add West Germany to Germany, and North Yemen to Yemen."""
    return codes + [before for before, after in _UNITED.items() if after in codes and before not in codes]


def successor(code: str, year: int) -> str:
    """Return the united state's code from the year of the union on, and otherwise the code unchanged."""
    return _UNITED.get(code, code) if year >= _UNIONS else code


class System(NamedTuple):
    """A system of state codes, and its mapping to CoW's.

    `meant` gives CoW's codes that a node may stand for, the likeliest first. `title` is a pattern for the column titles
    that suggest the system.

    If it is `merging`, two nodes of one year may rightly be one state.
    """

    words: str
    meant: Callable[[str, int, States], list[str]]
    title: str
    merging: bool = False


SYSTEMS = {
    "cow": System("the numbers of the Correlates of War", _by_cow, r"ccode|cow_?(n|code|id)"),
    "gw": System("Gleditsch and Ward's numbers", _by_gw, r"(?<![a-z])gw|gleditsch", merging=True),
    "iso3": System("ISO's three letters", _by_iso, r"(?<![a-z])iso"),
    "iso2": System("ISO's two letters", _by_iso_letters, r"(?<![a-z])iso"),
    "iso_numeric": System("ISO's numbers", _by_iso_number, r"(?<![a-z])iso|m49"),
    "cow_abb": System("the abbreviations of the Correlates of War", _by_abbreviation, r"st(ate)?_?abb|cowc(?!ode)"),
    "name": System("names of states", _by_name, r"statenme|country_?name", merging=True),
}
