"""The major powers, after the Correlates of War project's State System Membership, v2016."""

_ALWAYS = 9999

# Each one's code, and the first and last years of its spells.
_SPELLS = {
    "2": [(1898, _ALWAYS)],
    "200": [(1816, _ALWAYS)],
    "220": [(1816, 1940), (1945, _ALWAYS)],
    "255": [(1816, 1918), (1925, 1945), (1991, _ALWAYS)],
    "300": [(1816, 1918)],
    "325": [(1860, 1943)],
    "365": [(1816, 1917), (1922, _ALWAYS)],
    "710": [(1950, _ALWAYS)],
    "740": [(1895, 1945), (1991, _ALWAYS)],
}


def major_powers(year: int) -> list[str]:
    return [code for code, spells in _SPELLS.items() if any(first <= year <= last for first, last in spells)]
