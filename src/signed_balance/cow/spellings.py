"""Names of states that users type, and that no result shows: those of ISO, the UN and the World Bank among them."""

import re
import unicodedata
from functools import cache

from signed_balance.cow.iso import listed_by

_NAME_LISTS = (
    "country.name.en",
    "iso.name.en",
    "un.name.en",
    "vdem.name",
    "cldr.name.en",
    "cldr.short.en",
    "cldr.variant.en",
)
# Those that the package countrycode lacks, by the name in CoW's state list. They are model-labelled.
_ALSO_KNOWN = {
    "Belarus": ["Byelorussia"],
    "China": ["People's Republic of China"],
    "Czechoslovakia": ["Czechoslovak Socialist Republic"],
    "Egypt": ["Arab Republic of Egypt"],
    "Federated States of Micronesia": ["Micronesia, Fed. Sts."],
    "Gambia": ["Republic of the Gambia"],
    "German Federal Republic": ["Federal Republic of Germany"],
    "Germany": ["Federal Republic of Germany"],
    "Kyrgyzstan": ["Kyrgyz Republic"],
    "Laos": ["Lao PDR"],
    "Libya": ["Libyan Arab Jamahiriya"],
    "Macedonia": ["The former Yugoslav Republic of Macedonia", "Macedonia, FYR", "Republic of North Macedonia"],
    "Madagascar": ["Malagasy"],
    "Nauru": ["Naoero"],
    "Netherlands": ["Kingdom of the Netherlands"],
    "North Korea": ["People's Republic of Korea", "Korea, Dem. Rep.", "DPRK"],
    "Romania": ["Rumania"],
    "Russia": ["USSR", "Union of Soviet Socialist Republics"],
    "Slovakia": ["Slovak Republic"],
    "Somalia": ["Federal Republic of Somalia", "Somalia, Fed. Rep."],
    "South Korea": ["Korea"],
    "Suriname": ["Surinam"],
    "Swaziland": ["Kingdom of Eswatini"],
    "Taiwan": ["Taiwan, China", "Republic of China"],
    "United Kingdom": ["Britain", "Great Britain"],
    "United States of America": ["USA"],
    "Venezuela": ["Venezuela, RB"],
    "Vietnam": ["Democratic Republic of Vietnam", "Socialist Republic of Viet Nam"],
    "Yemen": ["Republic of Yemen"],
    "Yemen People's Republic": ["Democratic Yemen", "People's Democratic Republic of Yemen", "Yemen, PDR"],
    "Zimbabwe": ["Southern Rhodesia"],
}
_SHORTENED = {"rep": "republic", "dem": "democratic", "saint": "st"}
_FILLERS = {"the", "of", "and"}


def also_known(name: str) -> list[str]:
    """List the other names of the state that has this name in CoW's list.

    Each stands for all spellings that have the same `words_of`.
    """
    return [*(names[name] for names in _name_lists() if name in names), *_ALSO_KNOWN.get(name, [])]


@cache
def _name_lists() -> list[dict[str, str]]:
    return [listed_by("cow.name", column) for column in _NAME_LISTS]


@cache
def words_of(name: str) -> frozenset[str]:
    """Reduce a name to a set of normalised words, ignoring case, accents and filler words.

    So "Korea, Rep." and "the Republic of Korea" give the same set.
    """
    plain = "".join(c for c in unicodedata.normalize("NFKD", name.casefold()) if not unicodedata.combining(c))
    plain = re.sub(r"viet[- ]nam", "vietnam", re.sub(r"(?<=\b\w)\.", "", plain))  # and "U.S." is "US"
    return frozenset(_SHORTENED.get(word, word) for word in re.findall(r"\w+", plain)) - _FILLERS
