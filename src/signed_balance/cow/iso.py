"""ISO 3166's codes for CoW's states. docs/data.md says how divided and former states are treated.

Today's states come from the package countrycode, and the exceptions here are model-labelled. A state that CoW counts as
one keeps its present code through a change of name.
"""

from functools import cache

# The states to which countrycode gives no code of ISO's, or none of CoW's.
_OTHERS = {
    "260": "DEU",
    "265": "DDR",
    "315": "CSK",
    "345": "SRB",
    "347": "XKX",
    "678": "YEM",
    "680": "YMD",
    "817": "VNM",
}
_PAPAL_STATES = "327"  # they ended in 1860, and countrycode gives them the code of today's Vatican
# CoW's code, the first and last years, and the code of the former state that it stood for then.
_FORMER = [("345", 1918, 2002, "YUG"), ("345", 2003, 2005, "SCG"), ("816", 1954, 1975, "VDR")]
# Codes that are read, and never written: those that ISO has withdrawn, and two that data sets use in place of others.
_ALSO_READ = {
    "BUR": "775", "DHY": "434", "HVO": "439", "RHO": "552", "ROM": "360", "SUN": "365", "TMP": "860", "ZAR": "490",
    "KSV": "347", "XKO": "347",
}  # fmt: skip
# The three letters for the withdrawn and informal codes in two letters or in digits. CS has had two bearers.
_OLD_SPELLINGS = {
    "BU": "BUR", "CS": "CSK SCG", "DD": "DDR", "DY": "DHY", "HV": "HVO", "RH": "RHO", "SU": "SUN", "TP": "TMP",
    "UK": "GBR", "VD": "VDR", "XK": "XKX", "YD": "YMD", "YU": "YUG", "ZR": "ZAR",
    "200": "CSK", "230": "ETH", "278": "DDR", "280": "DEU", "720": "YMD", "736": "SDN", "810": "SUN", "886": "YEM",
    "890": "YUG", "891": "SCG",
}  # fmt: skip


def listed_by(key: str, value: str) -> dict[str, str]:
    """Map one of countrycode's columns to another, where it has both."""
    from countrycode import codelist  # it loads pandas, which starting Snakemake need not wait for

    return {str(a): str(b) for a, b in zip(codelist[key], codelist[value], strict=True) if a and b}


@cache
def _present_codes() -> dict[str, str]:
    return {code: iso for code, iso in listed_by("cown", "iso3c").items() if code != _PAPAL_STATES} | _OTHERS


@cache
def _in_three_letters() -> dict[str, str]:
    return _OLD_SPELLINGS | listed_by("iso2c", "iso3c") | listed_by("iso3n", "iso3c")


def iso3(code: str, year: int) -> str | None:
    """Give a state's three letters in a year, or None where ISO never had any, as for Austria-Hungary."""
    former = (iso for state, first, last, iso in _FORMER if state == code and first <= year <= last)
    return next(former, _present_codes().get(code))


def states_coded(iso: str, year: int) -> list[str]:
    """List CoW's codes of the states that these three letters have ever stood for.

    Those that have them in that year come first, and of two such the united state does.
    """
    iso = iso.upper()
    codes = [code for code, own in _present_codes().items() if own == iso]
    codes += [code for code, *_, former in _FORMER if former == iso] + ([_ALSO_READ[iso]] if iso in _ALSO_READ else [])
    return sorted(codes, key=lambda code: iso3(code, year) != iso)


def states_by_iso2_or_number(iso: str, year: int) -> list[str]:
    """List CoW's codes as `states_coded` does, for ISO's two letters or its number without leading zeros."""
    return [
        code for letters in _in_three_letters().get(iso.upper(), "").split() for code in states_coded(letters, year)
    ]
