"""The usual titles of columns, and finding the ends and the weight by them. Titles are compared by `keyword`."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from signed_balance.errors import InputError, advice
from signed_balance.files.cells import keyword

# The likeliest come first.
ENDS = [
    ("source", "target"), ("from", "to"), ("src", "dst"), ("src", "tgt"), ("src", "dest"),
    ("source", "destination"), ("fromnodeid", "tonodeid"), ("fromnode", "tonode"), ("fromid", "toid"),
    ("sourceid", "targetid"), ("sourcenode", "targetnode"), ("node1", "node2"), ("nodea", "nodeb"),
    ("id1", "id2"), ("ccode1", "ccode2"), ("v1", "v2"), ("u", "v"), ("i", "j"), ("ego", "alter"),
    ("sender", "receiver"),
]  # fmt: skip
SURE_WEIGHTS = ["signedweight", "weight", "weights", "edgeweight"]
WEIGHTS = [*SURE_WEIGHTS, "value", "rating", "score", "strength", "w"]
SIGNS = ["sign", "signs", "polarity", "valence"]
DATES = ["date", "eventdate", "sqldate", "datum", "fecha", "datetime", "timestamp", "time"]
_ID_AND_TIME_TITLES = ["", "id", "index", "year", "yr", *DATES]  # never taken for a node or a weight

# A spell's columns, as in styear, dyad_st_year, date_start and yrexit.
_UNIT = "(?:year|yr|date|y)"
_FIRST, _LAST = "start|strt|begin|beg|onset|first|from|entry", "end|stop|last|until|to|exit|term|termination|finish"
SPELL_START = re.compile(
    rf"(?:\w*(?:start|begin|onset)|(?:dyad)?st|{_FIRST}){_UNIT}1?|{_UNIT}(?:of)?(?:{_FIRST}|st|ent)"
)
SPELL_END = re.compile(rf"(?:(?:dyad|\w{{4,}})end|{_LAST}){_UNIT}1?|{_UNIT}(?:of)?(?:{_LAST})")


class When(NamedTuple):
    """The places of the time's columns. Without an `end`, each row is of one year. `notes` name what was guessed.

    `may_be_yearly` says that the rows may be yearly despite an `end`, which then only describes the row.
    """

    start: int
    end: int | None = None
    notes: tuple[str, ...] = ()
    may_be_yearly: bool = False

    @property
    def places(self) -> list[int]:
        return [self.start] if self.end is None else [self.start, self.end]


def weight_columns(names: Sequence[str]) -> list[int]:
    """Find the column of the weight, of the sign, or both in that order."""
    found = (next((names.index(name) for name in kind if name in names), None) for kind in (WEIGHTS, SIGNS))
    return [index for index in found if index is not None]


def edge_columns(names: Sequence[str]) -> list[int]:
    """Find the columns of the source, the target and the weight by their names.

    If only some are known, just as many must be left over. Otherwise the list is empty.
    """
    ends, weights = endpoint_columns(names), weight_columns(names)
    spare = [i for i, name in enumerate(names) if not is_id_or_time(name) and i not in ends + weights]
    if weights and not ends:
        before = [i for i in spare if i < min(weights)]
        ends = before if len(before) == 2 else spare if len(spare) == 2 else []
    elif ends and not weights and len(spare) == 1:
        weights = spare
    return ends + weights if ends and weights else []


def guesses(titles: Sequence[str], found: Sequence[int], when: When | None) -> list[str]:
    """Make a note for the ends and for the weight, if their names left any doubt and `edge_columns` chose them."""
    names = without_time([keyword(title) for title in titles], when)
    doubt = any(not is_id_or_time(name) and i not in found for i, name in enumerate(names))
    notes = []
    if doubt and not endpoint_columns(names):
        notes.append(f"the two ends were taken from the columns {titles[found[0]]!r} and {titles[found[1]]!r}")
    weight = names[found[2]]
    if weight not in WEIGHTS + SIGNS or (doubt and weight not in SURE_WEIGHTS + SIGNS):
        notes.append(f"the weights were taken from the column {titles[found[2]]!r}")
    return notes


def place_of(titles: Sequence[str], wanted: str, name: str = "the table", exactly: bool = True) -> int | None:
    """Find the column with just that title, or else the one whose title differs only in case and punctuation."""
    found = [i for i, title in enumerate(titles) if exactly and title == wanted]
    found = found or [i for i, title in enumerate(titles) if keyword(title) == keyword(wanted)]
    if len(found) > 1:
        both = " and ".join(dict.fromkeys(repr(titles[i]) for i in found[:2]))
        remedy = advice("; give the {columns} by their exact titles, or by number")
        raise InputError(f"{name}: two columns are called {both}" + remedy)
    return found[0] if found else None


def without_time(names: Sequence[str], when: When | None) -> list[str]:
    """Blank the names of the time's columns, so that none is taken for anything else."""
    return ["" if when and i in when.places else name for i, name in enumerate(names)]


def is_id_or_time(name: str) -> bool:
    """Whether a column is an id, an index, a time or untitled, and so is not guessed to be a node or a weight."""
    return name in _ID_AND_TIME_TITLES or bool(SPELL_START.fullmatch(name) or SPELL_END.fullmatch(name))


def has_default_r_titles(names: Sequence[str]) -> bool:
    """Whether the header has V1 and V2 and no weight, and so may be that of a two-mode matrix.

    V1 and V2 are R's names for the ends of an edge, but also for the first two of any columns.
    """
    return {"v1", "v2"} <= set(names) and not weight_columns(names)


def endpoint_columns(names: Sequence[str]) -> list[int]:
    """Find the columns of the source and the target by their usual names, or return an empty list."""
    return next(([names.index(a), names.index(b)] for a, b in ENDS if a in names and b in names), [])
