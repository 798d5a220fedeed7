"""Which of a table's columns are the ends, the weight and the time, by their names. All go by `keyword`."""

import re
from collections.abc import Callable, Hashable, Sequence
from typing import NamedTuple

from signed_balance.errors import InputError
from signed_balance.files.options import Options
from signed_balance.files.table import keyword, whole
from signed_balance.files.times import looks_like_spells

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
YEARS = ["year", "years", "yr", "jahr", "année", "annee", "año", "anno", "period", "wave", "congress"]
_DATES = ["date", "eventdate", "sqldate", "datum", "fecha", "datetime", "timestamp", "time"]
_BYSTANDERS = ["", "id", "index", "year", "yr", *_DATES]  # never taken for a node or a weight

# A spell's columns, as in styear, dyad_st_year, date_start and yrexit. A bare word may as well name a tie's ends.
_UNIT = "(?:year|yr|date|y)"
_FIRST, _LAST = "start|strt|begin|beg|onset|first|from|entry", "end|stop|last|until|to|exit|term|termination|finish"
_START = re.compile(rf"(?:\w*(?:start|begin|onset)|(?:dyad)?st|{_FIRST}){_UNIT}1?|{_UNIT}(?:of)?(?:{_FIRST}|st|ent)")
_END = re.compile(rf"(?:(?:dyad|\w{{4,}})end|{_LAST}){_UNIT}1?|{_UNIT}(?:of)?(?:{_LAST})")
_BARE_START = ["start", "begin", "onset", "since", "started", "first", "from"]
_BARE_END = ["end", "stop", "until", "ended", "finish", "termination", "last", "to"]
_YEAR_ON_TOP = re.compile(r"(?:[^\W\d]+[._ ]?)?((?:1[5-9]|2[01])\d\d)(?:\.0)?(?: \[YR\d{4}\])?")  # 1990, X1990, w_1990

SAMPLE = 30  # rows by which to judge whether a column holds times
Sample = Callable[[int], Sequence[Hashable]]  # some of the cells in the column at a place


class When(NamedTuple):
    """The places of the time's columns. Without an `end`, each row is of one year. `notes` name what was guessed."""

    start: int
    end: int | None = None
    notes: tuple[str, ...] = ()

    @property
    def places(self) -> list[int]:
        return [self.start] if self.end is None else [self.start, self.end]


def time_columns(titles: Sequence[str], sample: Sample, options: Options) -> When | None:
    """Those that the options name, or else those with usual names. None if this header lacks them."""
    chosen = {keyword(column) for column in options.column_names or []}
    names = ["" if keyword(title) in chosen else keyword(title) for title in titles]
    start, end = (_place(titles, wanted) for wanted in (options.year_name, options.end_name))
    if (options.year_name and start is None) or (options.end_name and end is None):
        return None
    first, last = _spell_columns(names, sample, ends_given=bool(options.columns))
    if start is None:
        candidates = [names.index(name) for name in YEARS if name in names]
        if first is not None and (end is not None or (last is not None and not candidates)):
            start = first
        elif not candidates and (options.panel or end is not None):
            candidates = [names.index(name) for name in _DATES if name in names]
        start = next(iter(candidates), None) if start is None else start
        if start is None:
            return None
        rivals = {*candidates, first} - {start, None}
    else:
        rivals = set()
    # A table with a row for each year may have a spell's start and end too, which then only describe the row.
    if end is None and first in (start, None) and last != start:
        end = last
    guessed = end is None and (rivals or (not options.year_name and names[start] in _DATES))
    notes = (f"the years were taken from the column {titles[start]!r}; `year_column` names another",) if guessed else ()
    return When(start, None if end == start else end, notes)


def _place(titles: Sequence[str], wanted: str | None) -> int | None:
    if wanted is None:
        return None
    if number := whole(wanted):
        return number - 1 if number <= len(titles) else None
    return next((i for i, title in enumerate(titles) if keyword(title) == keyword(wanted)), None)


def _spell_columns(names: Sequence[str], sample: Sample, ends_given: bool) -> tuple[int | None, int | None]:
    def plain(pattern: re.Pattern[str]) -> int | None:
        found = [i for i, name in enumerate(names) if pattern.fullmatch(name)]
        return min(found, key=lambda i: "date" in names[i], default=None)  # a year is the simpler of the two

    def bare(words: list[str]) -> int | None:
        return next((names.index(word) for word in words if word in names), None)

    first, last = plain(_START), plain(_END)
    if first is not None and last is not None:
        return first, last
    start, end = bare(_BARE_START) if first is None else first, bare(_BARE_END) if last is None else last
    if start is None or end is None:
        return first, last
    others = [name for i, name in enumerate(names) if i not in (start, end)]
    has_ends = ends_given or _end_columns(others) or (names[start] != "from" and len(others) >= 2)
    return (start, end) if has_ends and looks_like_spells(sample(start), sample(end)) else (first, last)


def years_across(
    titles: Sequence[str], sample: Sample, options: Options, name: str
) -> tuple[list[int], dict[int, int]]:
    """For a table with a column for each year: the places of the two ends, and each year by its place. Else nothing."""
    years = {i: int(found[1]) for i, title in enumerate(titles) if (found := _YEAR_ON_TOP.fullmatch(title))}
    names = ["" if i in years else keyword(title) for i, title in enumerate(titles)]
    other_layout = options.format == "matrix" or options.year_name or (options.columns and not options.ends_only)
    if not years or other_layout or weight_columns(names) or any(name in YEARS for name in names):
        return [], {}
    given = [place for column in options.column_names or [] if (place := _place(titles, column)) is not None]
    named = given if len(given) == 2 else _end_columns(names)
    spare = [i for i, name in enumerate(names) if not is_bystander(name)]
    if not named:
        # Without known names the row must prove that it is a header, and not an edge or the top of a matrix.
        below = [cell for i in range(len(titles)) for cell in sample(i)]
        like_data = {str(cell) for cell in below} & set(titles) or any(names[i].isdecimal() for i in spare)
        like_spells = len(years) == 2 and looks_like_spells(*map(sample, years))
        if len(years) < 2 or len(spare) < 2 or like_data or like_spells:
            return [], {}
    if len(set(years.values())) < len(years):
        raise InputError(f"{name}: two columns are of the same year; keep one, or name a single one in `columns`")
    if not named and len(spare) > 2:
        raise InputError(
            f"{name}: it has years across the top, but no known names for the two ends; `columns` names them"
        )
    return named or spare, years


def note_of_years_across(titles: Sequence[str], ends: Sequence[int], years: dict[int, int]) -> str:
    between = f"between {titles[ends[0]]!r} and {titles[ends[1]]!r}"
    return (
        f"the columns from {min(years.values())} to {max(years.values())} were taken for each year's weight {between}"
    )


def weight_columns(names: Sequence[str]) -> list[int]:
    """Where the weight is, the sign, or both in that order."""
    found = (next((names.index(name) for name in kind if name in names), None) for kind in (WEIGHTS, SIGNS))
    return [index for index in found if index is not None]


def edge_columns(names: Sequence[str]) -> list[int]:
    """Where the source, the target and the weight are. If only some are known, just as many must be left over."""
    ends, weights = _end_columns(names), weight_columns(names)
    spare = [i for i, name in enumerate(names) if not is_bystander(name) and i not in ends + weights]
    if weights and not ends:
        before = [i for i in spare if i < min(weights)]
        ends = before if len(before) == 2 else spare if len(spare) == 2 else []
    elif ends and not weights and len(spare) == 1:
        weights = spare
    return ends + weights if ends and weights else []


def guesses(titles: Sequence[str], found: Sequence[int], when: When | None) -> list[str]:
    """A note for the ends and for the weight, if their names left any doubt and `edge_columns` chose them."""
    names = without_time([keyword(title) for title in titles], when)
    doubt = any(not is_bystander(name) and i not in found for i, name in enumerate(names))
    notes = []
    if doubt and not _end_columns(names):
        notes.append(f"the two ends were taken from the columns {titles[found[0]]!r} and {titles[found[1]]!r}")
    weight = names[found[2]]
    if weight not in WEIGHTS + SIGNS or (doubt and weight not in SURE_WEIGHTS + SIGNS):
        notes.append(f"the weights were taken from the column {titles[found[2]]!r}")
    return notes


def without_time(names: Sequence[str], when: When | None) -> list[str]:
    """So that no column of the time is taken for anything else."""
    return ["" if when and i in when.places else name for i, name in enumerate(names)]


def is_bystander(name: str) -> bool:
    return name in _BYSTANDERS or bool(_START.fullmatch(name) or _END.fullmatch(name))


def may_be_votes(names: Sequence[str]) -> bool:
    """V1 and V2 are R's names for the ends of an edge, but also for the first two of any columns."""
    return {"v1", "v2"} <= set(names) and not weight_columns(names)


def _end_columns(names: Sequence[str]) -> list[int]:
    return next(([names.index(a), names.index(b)] for a, b in ENDS if a in names and b in names), [])
