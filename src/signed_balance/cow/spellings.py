"""Names of states that users type, and that no result shows: those of ISO, the UN and the World Bank among them."""

import re
import unicodedata
from functools import cache

# By the name in CoW's state list. They are model-labelled. One stands for all that have the same `words_of`.
ALSO_KNOWN = {
    "Belarus": ["Byelorussia"],
    "Bolivia": ["Plurinational State of Bolivia"],
    "Bosnia and Herzegovina": ["Bosnia"],
    "Brunei": ["Brunei Darussalam"],
    "Cape Verde": ["Cabo Verde"],
    "China": ["People's Republic of China"],
    "Congo": ["Republic of the Congo", "Congo-Brazzaville"],
    "Czech Republic": ["Czechia"],
    "East Timor": ["Timor-Leste"],
    "Czechoslovakia": ["Czechoslovak Socialist Republic"],
    "Egypt": ["Arab Republic of Egypt"],
    "Federated States of Micronesia": ["Micronesia, Fed. Sts."],
    "Gambia": ["Republic of the Gambia"],
    "German Federal Republic": ["Federal Republic of Germany"],
    "Germany": ["Federal Republic of Germany"],
    "Iran": ["Islamic Republic of Iran"],
    "Ivory Coast": ["Côte d'Ivoire"],
    "Kyrgyzstan": ["Kyrgyz Republic"],
    "Laos": ["Lao People's Democratic Republic", "Lao PDR"],
    "Libya": ["Libyan Arab Jamahiriya"],
    "Macedonia": ["The former Yugoslav Republic of Macedonia", "Macedonia, FYR", "Republic of North Macedonia"],
    "Madagascar": ["Malagasy"],
    "Moldova": ["Republic of Moldova"],
    "Nauru": ["Naoero"],
    "Netherlands": ["Kingdom of the Netherlands"],
    "North Korea": ["Democratic People's Republic of Korea", "People's Republic of Korea", "Korea, Dem. Rep.", "DPRK"],
    "Romania": ["Rumania"],
    "Russia": ["USSR", "Russian Federation", "Union of Soviet Socialist Republics"],
    "Slovakia": ["Slovak Republic"],
    "Somalia": ["Federal Republic of Somalia", "Somalia, Fed. Rep."],
    "South Korea": ["Republic of Korea"],
    "Suriname": ["Surinam"],
    "Swaziland": ["Kingdom of Eswatini"],
    "Syria": ["Syrian Arab Republic"],
    "Taiwan": ["Taiwan, Province of China", "Taiwan, China", "Republic of China"],
    "Tanzania": ["United Republic of Tanzania"],
    "Turkey": ["Türkiye"],
    "United Kingdom": ["UK", "Britain", "Great Britain", "United Kingdom of Great Britain and Northern Ireland"],
    "United States of America": ["US", "USA"],
    "Venezuela": ["Bolivarian Republic of Venezuela", "Venezuela, RB"],
    "Vietnam": ["Democratic Republic of Vietnam", "Socialist Republic of Viet Nam"],
    "Yemen": ["Republic of Yemen"],
    "Yemen People's Republic": ["Democratic Yemen", "People's Democratic Republic of Yemen", "Yemen, PDR"],
    "Zimbabwe": ["Southern Rhodesia"],
}
_SHORTENED = {"rep": "republic", "dem": "democratic", "saint": "st"}
_FILLERS = {"the", "of", "and"}


@cache
def words_of(name: str) -> frozenset[str]:
    """What "Korea, Rep." has in common with "the Republic of Korea", whatever the accents and the case."""
    plain = "".join(c for c in unicodedata.normalize("NFKD", name.casefold()) if not unicodedata.combining(c))
    plain = re.sub(r"viet[- ]nam", "vietnam", re.sub(r"(?<=\b\w)\.", "", plain))  # and "U.S." is "US"
    return frozenset(_SHORTENED.get(word, word) for word in re.findall(r"\w+", plain)) - _FILLERS
