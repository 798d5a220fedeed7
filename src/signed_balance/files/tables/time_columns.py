"""Finding a table's columns of time: a year or a date, a spell's start and end, or a column for each year."""

import re
from collections.abc import Callable, Hashable, Sequence
from functools import cache

import numpy as np

from signed_balance.errors import InputError, advice
from signed_balance.files.cells import is_number, keyword, whole
from signed_balance.files.options import Options
from signed_balance.files.tables.times import YEARS, ends_later, looks_like_spells, rough_years
from signed_balance.files.tables.titles import (
    DATES,
    SPELL_END,
    SPELL_START,
    When,
    endpoint_columns,
    is_id_or_time,
    place_of,
    weight_columns,
)
from signed_balance.files.weights import blanked

Cells = Callable[[int], Sequence[Hashable]]  # all those in the column at a place

# A title with one of these words may be a spell's. It may as well name a tie's ends or a flag, so its cells decide.
_STARTING = {"start", "started", "starting", "begin", "beginning", "began", "onset", "since", "signed", "first", "from"}
_STARTING |= {"st", "strt", "beg"}
_ENDING = {"end", "ended", "ending", "stop", "until", "finish", "termination", "terminated", "last", "to"}
_ENDING |= {"expired", "expires", "expiry", "expiration"}
_UNITS = {"year", "yr", "date", "time", "day", "dt"}
_YEAR_ON_TOP = re.compile(r"([^\W\d]+[._ ]?)?((?:1[5-9]|2[01])\d\d)(?:\.0)?(?: \[YR\d{4}\])?")  # 1990, X1990, w_1990
_LIKE_A_YEAR = 1000  # among weights as large as this, a year on top may be one more weight


def time_columns(titles: Sequence[str], cells: Cells, options: Options) -> When | None:
    """Find the time's columns by the options, or else by their usual names. Return None if this header lacks them."""
    start, end = (_place(titles, wanted) for wanted in (options.year_name, options.end_name))
    if (options.year_name and start is None) or (options.end_name and end is None):
        return None
    header = _Header(titles, cells, options)
    candidates = header.usual_times(has_end=end is not None) if start is None else [start]
    if not candidates:
        return None
    start, notes = candidates[0], list[str]()
    if end is None:
        end = header.end_for(start)
    if end is None and not options.year_name and (len(candidates) > 1 or header.names[start] in DATES):
        notes.append(
            f"the years were taken from the column {titles[start]!r}" + advice("; {year_column} names another")
        )
    if end is not None and end != start and (later := header.later_spell(start, end)):
        notes.append(f"the second spell in {later} was not read; give each spell a row of its own")
    if end is None and options.panel and options.year_name and header.names[start] not in YEARS and len(titles) > 4:
        notes.append(advice("each row counts in one year; if it lasts longer, {end_column} names its end"))
    may_be_yearly = not options.end_name and start not in header.starts
    return When(start, None if end == start else end, tuple(notes), may_be_yearly)


class _Header:
    """A header's candidates for the time's columns, judged by their titles and cells. Columns are given by index."""

    def __init__(self, titles: Sequence[str], cells: Cells, options: Options) -> None:
        self.titles, self.options = titles, options
        self.cells = cache(lambda place: blanked(cells(place), options))
        chosen = {keyword(column) for column in options.titles_given}
        self.names = ["" if keyword(title) in chosen else keyword(title) for title in titles]
        self.sure_starts, self.sure_ends = self._matching(SPELL_START), self._matching(SPELL_END)
        self.starts = self.sure_starts + [i for i in self._with_word(_STARTING) if i not in self.sure_starts]
        self.ends = self.sure_ends + [i for i in self._with_word(_ENDING) if i not in self.sure_ends]
        tie = endpoint_columns(self.names)  # which may be `from` and `to`, beside a start and an end
        if {*self.starts} - {*tie} and {*self.ends} - {*tie}:
            self.starts, self.ends = ([i for i in places if i not in tie] for places in (self.starts, self.ends))
        if not self._has_a_tie_beside(self.starts + self.ends):
            self.starts, self.ends = self.sure_starts, self.sure_ends
        self.spell = next(((a, b) for a in self.starts for b in self.ends if self._is_spell(a, b)), None)
        self.spell_start = self.spell[0] if self.spell else next(iter(self.sure_starts), None)

    def usual_times(self, has_end: bool) -> list[int]:
        """List the columns that may hold each row's year or its spell's start, the likeliest first."""
        years = [self.names.index(name) for name in YEARS if name in self.names]
        starts = [] if self.spell_start is None else [self.spell_start]
        if starts and (has_end or (self.spell and not years)):
            return starts
        if not years and (self.options.panel or has_end):
            years = [self.names.index(name) for name in DATES if name in self.names]
        return years + starts if years else []

    def end_for(self, start: int) -> int | None:
        """Find the column of the end that goes with `start`, if there is one.

        A table with a row for each year may have a spell's start and end too, which then only describe the row.
        """
        if self._describes_a_spell(start):
            return None
        is_date = "date" in self.names[start]
        alike_first = sorted(self.ends, key=lambda end: ("date" in self.names[end]) != is_date)
        for end in alike_first:
            if end == start:
                continue
            named_as_spell = start in self.starts and (end in self.sure_ends or self._is_spell(start, end))
            if named_as_spell or ends_later(self.cells(start), self.cells(end), surely=end in self.sure_ends):
                return end
        return None

    def later_spell(self, start: int, end: int) -> str:
        """Name the filled columns whose titles differ from these two only by a number, as StartYr2 from StartYr1."""
        stems = [re.sub(r"\d", "", name) for name in self.names]
        others = [i for i, stem in enumerate(stems) if stem and stem in (stems[start], stems[end])]
        others = [i for i in others if i not in (start, end) and np.isfinite(rough_years(self.cells(i))).any()]
        return ", ".join(repr(self.titles[i]) for i in others)

    def _describes_a_spell(self, time: int) -> bool:
        return self.spell_start is not None and time not in self.starts

    def _matching(self, pattern: re.Pattern[str]) -> list[int]:
        found = [i for i, name in enumerate(self.names) if pattern.fullmatch(name)]
        return sorted(found, key=lambda i: "date" in self.names[i])  # a year is simpler to read than a date

    def _with_word(self, wanted: set[str]) -> list[int]:
        return [i for i, title in enumerate(self.titles) if self.names[i] and _has_word(title, wanted)]

    def _has_a_tie_beside(self, places: list[int]) -> bool:
        """Whether the other columns can hold the source and the target.

        If not, columns such as `from` and `to`, or `start` and `end`, are the tie's own two ends.
        """
        others = [name for i, name in enumerate(self.names) if i not in places]
        if self.options.titles_given or endpoint_columns(others):
            return True
        spare = [name for name in others if name not in YEARS and not weight_columns([name])]
        return len(spare) >= 2 and not endpoint_columns(self.names)

    def _is_spell(self, start: int, end: int) -> bool:
        if start in self.sure_starts and end in self.sure_ends:
            return True
        return start != end and looks_like_spells(self.cells(start), self.cells(end), days=True)


def may_be_an_end(title: str) -> bool:
    """Whether a title may be that of a spell's end."""
    return bool(SPELL_END.fullmatch(keyword(title))) or _has_word(title, _ENDING)


def _has_word(title: str, wanted: set[str]) -> bool:
    """Whether the title is one of the `wanted` words, or has one beside a unit of time, as in mid_end_year."""
    words = {word.casefold() for word in re.findall("[A-Z]?[a-z]+|[A-Z]+", title)}
    return bool(words & wanted and (len(words) == 1 or words & _UNITS))


def _place(titles: Sequence[str], wanted: str | None) -> int | None:
    if wanted is None:
        return None
    if wanted not in titles and (number := whole(wanted)):
        return number - 1 if number <= len(titles) else None
    return place_of(titles, wanted)


def years_across(titles: Sequence[str], cells: Cells, options: Options, name: str) -> tuple[list[int], dict[int, int]]:
    """Find the two ends' columns, and the year of each other column, in a table with a column for each year.

    Both are empty for any other table.
    """
    found = {i: match for i, title in enumerate(titles) if (match := _YEAR_ON_TOP.fullmatch(title))}
    years = {i: int(match[2]) for i, match in found.items()}
    names = ["" if i in years else keyword(title) for i, title in enumerate(titles)]
    options_differ = options.year_name or options.end_name or (options.columns and not options.ends_only)
    if not years or options.format == "matrix" or options_differ or weight_columns(names) or {*names} & {*YEARS}:
        return [], {}
    # A title such as gdp2000 describes the row, unless it is one of a series and the rows have no time of their own.
    if any(match[1] for match in found.values()) or len(years) == 1:
        header = _Header(titles, cells, options)
        if header.spell or {*names} & {*DATES} or (options.ends_only and len(years) == 1):
            return [], {}
    given = [place for column in options.titles_given if (place := _place(titles, column)) is not None]
    named = given if len(given) == 2 else endpoint_columns(names)
    spare = [i for i, name in enumerate(names) if not is_id_or_time(name)]
    if not named and not _is_a_header(titles, cells, spare, years):
        return [], {}
    if len(set(years.values())) < len(years):
        raise InputError(f"{name}: " + advice("two columns are of the same year; keep one, or name one in {columns}"))
    if not named and len(spare) > 2:
        raise InputError(
            f"{name}: "
            + advice("it has years across the top, but no known names for the two ends; {columns} names them")
        )
    return named or spare, years


def _is_a_header(titles: Sequence[str], cells: Cells, spare: list[int], years: dict[int, int]) -> bool:
    """Whether a row without known names is a header of years, and not an edge, a spell or the top of a matrix."""
    if len(spare) < 2 or any(keyword(titles[i]).isdecimal() for i in spare):
        return False
    if any(str(cell) in titles for i in range(len(titles)) for cell in set(cells(i))):
        return False
    if len(years) == 1:
        weights = [str(cell) for place in years for cell in cells(place)]
        large = [cell for cell in set(weights) if is_number(cell) and (whole(cell.lstrip("-")) or 0) >= _LIKE_A_YEAR]
        return len(titles) == 3 and len(weights) >= 2 and not large
    first, second, *more = years
    return bool(more) or not looks_like_spells(cells(first), cells(second))
