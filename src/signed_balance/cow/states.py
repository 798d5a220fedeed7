"""Which states there were, what they were called at the time, and where they lie."""

import difflib
import re
from bisect import bisect
from collections.abc import Collection, Hashable, Mapping, Sequence
from functools import cached_property

from signed_balance.cow.columns import Row
from signed_balance.cow.iso import states_coded
from signed_balance.cow.spellings import also_known, words_of

# CoW numbers states by region.
REGIONS = {  # by their names in a config: the lowest code, and the name on a figure
    "americas": (0, "Americas"),
    "europe": (200, "Europe"),
    "africa": (400, "Sub-Saharan Africa"),
    "middle_east": (600, "Middle East and North Africa"),
    "asia": (700, "Asia"),
    "oceania": (900, "Oceania"),
}
_HIGHEST_CODE = 999
_NOW = 9999
_NEAR, _CLOSE = 0.7, 0.9  # the shares of letters that a misspelt name keeps: at least, and with a single slip

# The state list has one name for each code. Each of these names held on 31 December up to the year given, as do
# the borders on a map; after the last, CoW's own holds. They are the short names usual in English histories.
_CALLED: dict[str, dict[int, str]] = {
    "Austria-Hungary": {1866: "Austrian Empire"},
    "Benin": {1974: "Dahomey"},
    "Burkina Faso": {1983: "Upper Volta"},
    "Cambodia": {1969: "Cambodia", 1974: "Khmer Republic", 1988: "Kampuchea"},
    "Central African Republic": {1975: "Central African Republic", 1978: "Central African Empire"},
    "Colombia": {1857: "New Granada", 1862: "Granadine Confederation"},
    "Democratic Republic of the Congo": {
        1965: "Congo-Léopoldville", 1970: "Congo-Kinshasa", 1996: "Zaire", _NOW: "DR Congo",
    },
    "Egypt": {1957: "Egypt", 1970: "United Arab Republic"},
    "Federated States of Micronesia": {_NOW: "Micronesia"},
    "German Democratic Republic": {_NOW: "East Germany"},
    "German Federal Republic": {_NOW: "West Germany"},
    "Germany": {1870: "Prussia"},
    "Hesse Electoral": {_NOW: "Hesse-Kassel"},
    "Hesse Grand Ducal": {_NOW: "Hesse-Darmstadt"},
    "Iran": {1934: "Persia"},
    "Ireland": {1936: "Irish Free State"},
    "Italy": {1860: "Sardinia"},
    "Jordan": {1948: "Transjordan"},
    "Macedonia": {2018: "Macedonia", _NOW: "North Macedonia"},
    "Malaysia": {1962: "Malaya"},
    "Mecklenburg Schwerin": {_NOW: "Mecklenburg-Schwerin"},
    "Myanmar": {1988: "Burma"},
    "Republic of Vietnam": {_NOW: "South Vietnam"},
    "Russia": {1916: "Russia", 1921: "Soviet Russia", 1990: "Soviet Union"},
    "Samoa": {1996: "Western Samoa"},
    "Saudi Arabia": {1931: "Hejaz and Nejd"},
    "Sri Lanka": {1971: "Ceylon"},
    "St. Vincent and the Grenadines": {_NOW: "St. Vincent"},
    "Swaziland": {2017: "Swaziland", _NOW: "Eswatini"},
    "Sweden": {1904: "Sweden-Norway"},
    "Tanzania": {1963: "Tanganyika"},
    "Thailand": {1938: "Siam", 1945: "Thailand", 1948: "Siam"},
    "Turkey": {1921: "Ottoman Empire"},
    "United States of America": {_NOW: "United States"},
    "Vietnam": {1975: "North Vietnam"},
    "Wuerttemburg": {_NOW: "Württemberg"},
    "Yemen Arab Republic": {1961: "Yemen", _NOW: "North Yemen"},
    "Yemen People's Republic": {_NOW: "South Yemen"},
    "Yugoslavia": {
        1917: "Serbia", 1928: "Serb-Croat-Slovene State", 2002: "Yugoslavia", 2005: "Serbia and Montenegro",
        _NOW: "Serbia",
    },
    "Zimbabwe": {1979: "Rhodesia"},
}  # fmt: skip


class States:
    """A list of states, keyed by their codes as text.

    If not `coded`, it holds a panel's own nodes, and their codes are their names.

    If a scenario has `states`, `kept` has their codes for each of its years.
    """

    def __init__(
        self, rows: Sequence[Row], coded: bool = True, kept: Mapping[int, Collection[str]] | None = None
    ) -> None:
        self.coded, self.kept = coded, kept
        self._spells = [(str(row["ccode"]), row["start_year"], row["end_year"], row["name"]) for row in rows]
        self.abbreviated = {row["abbreviation"].upper(): str(row["ccode"]) for row in rows if row.get("abbreviation")}
        self._names = {code: name for code, *_, name in self._spells}

    def __contains__(self, code: object) -> bool:
        return code in self._names

    def listed(self, code: object) -> str:
        """Return the state's name in the list, or a stand-in made from its code."""
        return self._names.get(str(code)) or (f"State {code}" if self.coded and str(code).isdecimal() else str(code))

    def renamed(self, code: object) -> bool:
        """Return whether the state was ever called by another name than the list has."""
        return self.coded and code in self and self._names[str(code)] in _CALLED

    def called(self, code: object, year: int) -> str:
        """Return the state's name in that year."""
        name = self.listed(code)
        if not self.renamed(code):
            return name
        return next((then for last, then in _CALLED[name].items() if year <= last), name)

    def find(self, name: str) -> list[str]:
        """Return the codes that match a code, or any name that a state has had, in any usual spelling.

        It may be several such names at once, as in "Myanmar (Burma)".
        """
        code = str(int(name)) if self.coded and name.isdecimal() else name
        if code in self:
            return [code]
        found = self._codes.get(self._spelling(name), [])
        if not found and self.coded and len(parts := [part for part in re.split("[(/)]", name) if part.strip()]) > 1:
            first, *others = (self._codes.get(words_of(part), []) for part in parts)
            return [code for code in first if all(code in codes for codes in others)]
        return found

    def meant(self, name: str, year: int = _NOW) -> list[str]:
        """Return the codes from `find`, and then those that `name` has stood for as an ISO code.

        Among the latter, the states that had it in `year` come first.
        """
        by_iso = [code for code in states_coded(name, year) if code in self] if self.coded else []
        return list(dict.fromkeys(self.find(name) + by_iso))

    def _spelling(self, name: str) -> Hashable:
        return words_of(name) if self.coded else name.casefold()

    def suggestion(self, name: str, others: Sequence[str] = ()) -> str:
        """Return the end of a "not found" message: "; did you mean …?" if a name is near, and else a full stop.

        The names in `others` are considered too.
        """
        return f"; did you mean {near!r}?" if (near := self.nearest(name, others)) else "."

    def nearest(self, name: str, others: Sequence[str] = ()) -> str | None:
        """Find the name that this one may be a slip for, a longer form of, or the initials of."""
        spelt = self._spelt | {other: other for other in others}
        within = sorted((known for known in spelt if words_of(known) < words_of(name)), key=len)  # "Kingdom of Spain"
        initials = [key for key, known in spelt.items() if " " in known and re.sub("[^A-Z]", "", known) == name]
        close = difflib.get_close_matches(name.casefold(), spelt, 1, _CLOSE if within else _NEAR)
        near = [] if name.isdecimal() else initials or close or within[-1:]
        return spelt[near[0]] if near else None

    @cached_property
    def _spelt(self) -> dict[str, str]:
        return {known.casefold(): known for code in self._names for known in self.ever_called(code)}

    def ever_called(self, code: str) -> list[str]:
        name = self._names[code]
        if not self.coded:
            return [name]
        return [name, *_CALLED.get(name, {}).values(), *also_known(name)]

    @cached_property
    def _codes(self) -> dict[Hashable, list[str]]:
        """The codes for each normalised name.

        Two states may have had one name, as North Yemen and the united Yemen have.
        """
        codes: dict[Hashable, list[str]] = {}
        for code in self._names:
            for name in set(map(self._spelling, self.ever_called(code))):
                codes.setdefault(name, []).append(code)
        return codes

    def members(self, year: int) -> set[str]:
        """Return the codes of the state system's members in that year, among those that the scenario keeps.

        After the list's last year, the membership stays as it was.
        """
        listed = min(year, max((last for _, _, last, _ in self._spells), default=year))
        return {code for code, first, last, _ in self._spells if first <= listed <= last and self.keeps(code, year)}

    def keeps(self, code: str, year: int) -> bool:
        return self.kept is None or code in self.kept[year]


def region(code: str, invented: bool = False) -> str:
    """Return the name that figures give to the region of a state code."""
    if not code.isdecimal():
        return "Not in the state list"
    index = _region_index(code)
    return f"Region {index + 1}" if invented else list(REGIONS.values())[index][1]


def region_of(code: str) -> str | None:
    """Return the name that a config gives to the region of a state code, or None if it has none."""
    return list(REGIONS)[_region_index(code)] if code.isdecimal() and int(code) <= _HIGHEST_CODE else None


def _region_index(code: str) -> int:
    return bisect([lowest for lowest, _ in REGIONS.values()], int(code)) - 1
