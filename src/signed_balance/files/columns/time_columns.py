"""Which of a table's columns hold its time: a year or a date, a spell's start and end, or a column for each year."""

import re
from collections.abc import Callable, Hashable, Sequence

from signed_balance.errors import InputError
from signed_balance.files.cells.kinds import is_number, keyword, whole
from signed_balance.files.columns.usual import (
    DATES,
    SPELL_END,
    SPELL_START,
    YEARS,
    When,
    end_columns,
    is_bystander,
    weight_columns,
)
from signed_balance.files.options import Options
from signed_balance.files.years.times import ends_later, looks_like_spells

SAMPLE = 30  # rows by which to judge whether a column holds times
Sample = Callable[[int], Sequence[Hashable]]  # some of the cells in the column at a place

# A title with one of these words may be a spell's. It may as well name a tie's ends or a flag, so its cells decide.
_STARTING = {"start", "started", "starting", "begin", "beginning", "began", "onset", "since", "signed", "first", "from"}
_ENDING = {"end", "ended", "ending", "stop", "until", "finish", "termination", "terminated", "last", "to"}
_ENDING |= {"expired", "expires", "expiry", "expiration"}
_UNITS = {"year", "yr", "date", "time", "day", "dt"}
_YEAR_ON_TOP = re.compile(r"([^\W\d]+[._ ]?)?((?:1[5-9]|2[01])\d\d)(?:\.0)?(?: \[YR\d{4}\])?")  # 1990, X1990, w_1990
_LIKE_A_YEAR = 1000  # among weights as large as this, a year on top may be one more weight


def time_columns(titles: Sequence[str], sample: Sample, options: Options) -> When | None:
    """Those that the options name, or else those with usual names. None if this header lacks them."""
    start, end = (_place(titles, wanted) for wanted in (options.year_name, options.end_name))
    if (options.year_name and start is None) or (options.end_name and end is None):
        return None
    header = _Header(titles, sample, options)
    candidates = header.usual_times(has_end=end is not None) if start is None else [start]
    if not candidates:
        return None
    start, notes = candidates[0], []
    if end is None:
        end = header.end_for(start)
    if end is None and not options.year_name and (len(candidates) > 1 or header.names[start] in DATES):
        notes.append(f"the years were taken from the column {titles[start]!r}; `year_column` names another")
    if end is None and options.panel and (unread := header.unnamed_end_for(start)) is not None:
        notes.append(
            f"each row counts in one year; if it lasts until its {titles[unread]!r}, give that as `end_column`"
        )
    return When(start, None if end == start else end, tuple(notes))


class _Header:
    """What its titles, and the first cells under them, say of the time. Columns go by their places."""

    def __init__(self, titles: Sequence[str], sample: Sample, options: Options) -> None:
        self.titles, self.sample, self.options = titles, sample, options
        chosen = {keyword(column) for column in options.column_names or []}
        self.names = ["" if keyword(title) in chosen else keyword(title) for title in titles]
        self.sure_starts, self.sure_ends = self._matching(SPELL_START), self._matching(SPELL_END)
        self.starts = self.sure_starts + [i for i in self._with_word(_STARTING) if i not in self.sure_starts]
        self.ends = self.sure_ends + [i for i in self._with_word(_ENDING) if i not in self.sure_ends]
        if not self._has_a_tie_beside(self.starts + self.ends):
            self.starts, self.ends = self.sure_starts, self.sure_ends
        self.spell = next(((a, b) for a in self.starts for b in self.ends if self._is_spell(a, b)), None)
        self.spell_start = self.spell[0] if self.spell else next(iter(self.sure_starts), None)

    def usual_times(self, has_end: bool) -> list[int]:
        """The columns that may hold each row's year or its spell's start, the likeliest first."""
        years = [self.names.index(name) for name in YEARS if name in self.names]
        starts = [] if self.spell_start is None else [self.spell_start]
        if starts and (has_end or (self.spell and not years)):
            return starts
        if not years and (self.options.panel or has_end):
            years = [self.names.index(name) for name in DATES if name in self.names]
        return years + starts if years else []

    def end_for(self, start: int) -> int | None:
        """A table with a row for each year may have a spell's start and end too, which then only describe the row."""
        if self._describes_a_spell(start):
            return None
        is_date = "date" in self.names[start]
        alike_first = sorted(self.ends, key=lambda end: ("date" in self.names[end]) != is_date)
        for end in alike_first:
            named_as_spell = end in self.sure_ends or (start in self.starts and self._is_spell(start, end))
            if end != start and (named_as_spell or ends_later(self.sample(start), self.sample(end))):
                return end
        return None

    def unnamed_end_for(self, start: int) -> int | None:
        """A column with no usual name whose dates are later than the start's. Only the user knows what it is."""
        tie = end_columns(self.names) + weight_columns(self.names)
        if self._describes_a_spell(start) or not (self.options.columns or tie):
            return None
        others = [i for i, name in enumerate(self.names) if name and i != start and i not in tie]
        later = (i for i in others if ends_later(self.sample(start), self.sample(i), dated=True))
        return next((i for i in later if self._has_a_tie_beside([start, i])), None)

    def _describes_a_spell(self, time: int) -> bool:
        return self.spell_start is not None and time not in self.starts

    def _matching(self, pattern: re.Pattern[str]) -> list[int]:
        found = [i for i, name in enumerate(self.names) if pattern.fullmatch(name)]
        return sorted(found, key=lambda i: "date" in self.names[i])  # a year is simpler to read than a date

    def _with_word(self, wanted: set[str]) -> list[int]:
        """The titles that are such a word alone, or have one beside a unit of time, as in mid_end_year."""
        found = []
        for i, title in enumerate(self.titles):
            words = {word.casefold() for word in re.findall("[A-Z]?[a-z]+|[A-Z]+", title)}
            if self.names[i] and words & wanted and (len(words) == 1 or words & _UNITS):
                found.append(i)
        return found

    def _has_a_tie_beside(self, places: list[int]) -> bool:
        """If not, columns such as `from` and `to`, or `start` and `end`, are the tie's own two ends."""
        others = [name for i, name in enumerate(self.names) if i not in places]
        if self.options.columns or end_columns(others):
            return True
        spare = [name for name in others if name not in YEARS and not weight_columns([name])]
        return len(spare) >= 2 and not end_columns(self.names)

    def _is_spell(self, start: int, end: int) -> bool:
        if start in self.sure_starts and end in self.sure_ends:
            return True
        return start != end and looks_like_spells(self.sample(start), self.sample(end))


def _place(titles: Sequence[str], wanted: str | None) -> int | None:
    if wanted is None:
        return None
    if number := whole(wanted):
        return number - 1 if number <= len(titles) else None
    return next((i for i, title in enumerate(titles) if keyword(title) == keyword(wanted)), None)


def years_across(
    titles: Sequence[str], sample: Sample, options: Options, name: str
) -> tuple[list[int], dict[int, int]]:
    """For a table with a column for each year: the places of the two ends, and each year by its place. Else nothing."""
    found = {i: match for i, title in enumerate(titles) if (match := _YEAR_ON_TOP.fullmatch(title))}
    years = {i: int(match[2]) for i, match in found.items()}
    names = ["" if i in years else keyword(title) for i, title in enumerate(titles)]
    options_differ = options.year_name or options.end_name or (options.columns and not options.ends_only)
    if not years or options.format == "matrix" or options_differ or weight_columns(names) or {*names} & {*YEARS}:
        return [], {}
    # A title such as gdp2000 describes the row, unless it is one of a series and the rows have no time of their own.
    if any(match[1] for match in found.values()) or len(years) == 1:
        header = _Header(titles, sample, options)
        if header.spell or {*names} & {*DATES} or (options.ends_only and len(years) == 1):
            return [], {}
    given = [place for column in options.column_names or [] if (place := _place(titles, column)) is not None]
    named = given if len(given) == 2 else end_columns(names)
    spare = [i for i, name in enumerate(names) if not is_bystander(name)]
    if not named and not _is_a_header(titles, sample, spare, years):
        return [], {}
    if len(set(years.values())) < len(years):
        raise InputError(f"{name}: two columns are of the same year; keep one, or name a single one in `columns`")
    if not named and len(spare) > 2:
        raise InputError(
            f"{name}: it has years across the top, but no known names for the two ends; `columns` names them"
        )
    return named or spare, years


def _is_a_header(titles: Sequence[str], sample: Sample, spare: list[int], years: dict[int, int]) -> bool:
    """Without known names the row must prove that it is not an edge, a spell or the top of a matrix."""
    below = {str(cell) for i in range(len(titles)) for cell in sample(i)}
    if len(spare) < 2 or below & set(titles) or any(keyword(titles[i]).isdecimal() for i in spare):
        return False
    if len(years) == 1:
        weights = [str(cell) for place in years for cell in sample(place)]
        large = [cell for cell in weights if is_number(cell) and (whole(cell.lstrip("-")) or 0) >= _LIKE_A_YEAR]
        return len(titles) == 3 and len(weights) >= 2 and not large
    return len(years) > 2 or not looks_like_spells(*map(sample, years))


def note_of_years_across(titles: Sequence[str], ends: Sequence[int], years: dict[int, int]) -> str:
    first, *later = (titles[place] for place in sorted(years, key=years.__getitem__))
    which = f"the columns from {first!r} to {later[-1]!r} were" if later else f"the column {first!r} was"
    return f"{which} taken for each year's weight between {titles[ends[0]]!r} and {titles[ends[1]]!r}"
