"""Parsing of times into years: whole numbers, dates in any order, and Unix times."""

import math
import re
from collections.abc import Hashable, Sequence
from datetime import datetime, timedelta
from statistics import median_low

import numpy as np

from signed_balance.errors import InputError, advice
from signed_balance.files.cells import is_missing, keyword
from signed_balance.files.edges import TimeColumn
from signed_balance.graph import Floats

PERIODS = ["period", "wave", "congress"]  # titles of columns
YEARS = ["year", "years", "yr", "jahr", "année", "annee", "año", "anno", *PERIODS]
MONTH_OR_WEEK = re.compile(r"\d{6}(\.0+)?")  # as 199001
OPEN = math.inf  # the end of a spell that goes on

_CALENDAR = (1000, 2199)  # the whole numbers that look like years. Any other may number a period, such as a congress.
_UNIX = 1e8  # seconds since 1970, from 1973 on. No year or date in digits is that large, but for one with its hour.
_LAST_UNIX = 7e9  # seconds, in 2191. Larger times are in thousandths of a second, or finer still.
_LONGEST_PERIOD = 1e9  # a longer number is a Unix time, whatever its column is called
_EPOCH = datetime(1970, 1, 1)
_SECONDS_A_YEAR = 31_556_952
_DAYS = (2200, 80_000)  # beyond the years. Spreadsheets count them from 1900, and Stata and R from 1960 and 1970.
_FIVE_DIGITS = 10_000
_LONGEST_SPELL = 1000  # years. So the 101st Congress does not last from the year 101 to 1991.
_SHORT_CODES = (88, 99)  # for an end that is not known
_NUMBER = re.compile(r"[-+]?\d+(?:\.\d*|,0{1,2})?(?:e[-+]?\d{1,2})?", re.IGNORECASE)
_YEAR, _TWO_DIGITS = r"(1[5-9]\d\d|2[01]\d\d)", r"(?:[0-3]\d|88|99)"  # 88 and 99 stand for an unknown day or month
_YEAR_OR_RANGE = re.compile(rf"{_YEAR}(?:\s*[-–—]\s*{_YEAR})?")
_MARKS = ";,|/ "  # that may stand between the years in a cell
_YEAR_FIRST = re.compile(rf"{_YEAR}(?:0\d|1[0-2]|88|99)(?:{_TWO_DIGITS}(?:\d{{4}}|\d{{6}})?)?")  # 199003, 19900305
_YEAR_LAST = re.compile(rf"[0-3]?\d{_TWO_DIGITS}{_YEAR}")  # 25121990
_CODE = re.compile(r"([789])\1{3}\d{0,4}|99991231\d*")  # 9999, 88888888 or 99991231, where a year or a date should be
_CODED = 9999  # what every such code is read as
_SHORT_DATE = re.compile(r"\d\d?([-/. ]\d\d?[-/. ]|[-/. ]?[^\W\d]{3,}[-/., ]*)\d\d?|[^\W\d]{3,}\W+(\d\d?\W+)?\d\d")
_NO_TIME = "not a whole number or a date"
_NO_YEAR = "which is neither a year nor a date with all four digits of its year"
_TIME_OF_DAY = re.compile(
    r"[T ,]*\d{1,2}:\d\d(?::\d\d(?:[.,]\d+)?)? ?(?:[ap]m)? ?(?:Z|[A-Z]{3,4})? ?(?:[-+]\d\d:?\d\d)?", re.IGNORECASE
)
_MONTH = re.compile(r"jan|f[eé][bv]|m[aä]r|a[pbv]r|ma[yi]|ju[nli]|a[uo][gû]|ago|sep|o[ck]t|nov|d[eéi][cz]|ene")
_FILLERS = re.compile(r"(?:mon|tue|wed|thu|fri|sat|sun)\w*|st|nd|rd|th|of|de|q|m")  # q and m as in 1990q1 and 1990m3
_GOING_ON = re.compile(
    r"on-?going|present|current|open|active|now|today|continuing|in force|\*|-+|inf|([789])\1{2,}(\.0)?"
)


def read_years(column: TimeColumn, starts: Floats | None = None, of_spells: bool = False) -> Floats:
    """Parse each row's year, with NaN where it is missing.

    If the spells' `starts` are given, the column holds their ends, and a missing one is `OPEN`.
    """
    texts = {cell: str(cell).strip() for cell in dict.fromkeys(column.cells)}
    known: dict[Hashable, float] = {}
    numbers: dict[Hashable, float] = {}
    for cell, text in texts.items():
        if starts is not None and (is_missing(cell) or _GOING_ON.fullmatch(text.casefold())):
            known[cell] = OPEN
        elif is_missing(cell):
            known[cell] = math.nan
        elif _NUMBER.fullmatch(text):
            numbers[cell] = float(text.replace(",", "."))
        elif (year := _year_of_date(text)) is not None:
            known[cell] = year
        elif _SHORT_DATE.fullmatch(_TIME_OF_DAY.sub("", text)):
            cause = "a date with a year of two digits, which could be in any century; write all four"
            raise _refusal(column, cell, cause)
        elif text.startswith(("<[", "<(", "[")):
            raise _refusal(column, cell, "one of Gephi's sets of times; export the graph from Gephi as GEXF")
        elif marks := [mark for mark in _MARKS if years_listed(cell, mark) != [cell]]:
            raise _refusal(column, cell, advice("several years; with {split} the row counts in each", split=marks[0]))
        else:
            raise _refusal(column, cell, _NO_TIME)
    known |= _years_of_numbers(
        column, numbers, dated=starts is None and (of_spells or "date" in column.name.casefold())
    )
    if starts is None:
        known = _checked_years(column, known)
    years = np.fromiter(map(known.__getitem__, column.cells), np.float64, len(column.cells))
    return years if starts is None else _checked_ends(column, starts, years)


def years_listed(cell: Hashable, mark: str) -> Sequence[Hashable]:
    """Give the years of a cell such as "1971-1973; 1975", or else the cell as it is, which may be a date."""
    spans = [_YEAR_OR_RANGE.fullmatch(part.strip()) for part in str(cell).split(mark) if part.strip()]
    ranges = [range(int(span[1]), int(span[2] or span[1]) + 1) for span in spans if span]
    if not isinstance(cell, str) or len(ranges) < len(spans) or not all(ranges):
        return [cell]
    return [str(year) for year in sorted(set().union(*ranges))] or [cell]


def note_on_long_numbers(column: TimeColumn, years: Floats) -> str:
    """Say how numbers that might be dates or periods were read. Return "" if there is no doubt."""
    if column.periods:
        return ""
    if (years >= _DAYS[0]).any():
        taken = f"the numbers in {column.name!r} were taken for periods, each a time of its own"
        return f"{taken}; if they are days, save them as dates with four digits for the year"
    if any(re.fullmatch(r"\d{6,8}(\.0+)?", str(cell)) for cell in set(column.cells)):
        grouped = f"the dates in {column.name!r} were grouped by year"
        return grouped + advice("; if each is a time of its own, give {keep_periods}")
    return ""


def is_calendar_year(year: float) -> bool:
    return _CALENDAR[0] <= year <= _CALENDAR[1]


def rough_years(cells: Sequence[Hashable]) -> Floats:
    """Parse years leniently, for guessing what a column holds.

    It refuses nothing: a cell that is no time gives NaN, and a missing one or a code for that gives `OPEN`.
    """
    years = {cell: _rough_year(str(cell).strip()) for cell in set(cells)}
    return np.fromiter(map(years.__getitem__, cells), np.float64, len(cells))


def _rough_year(text: str) -> float:
    if not _NUMBER.fullmatch(text):
        year = OPEN if is_missing(text) or _GOING_ON.fullmatch(text.casefold()) else _year_of_date(text) or math.nan
    elif (year := _year_in_digits(number := float(text.replace(",", "."))) or number) >= _UNIX:
        while year > _LAST_UNIX:
            year /= 1000
        year = _EPOCH.year + year // _SECONDS_A_YEAR
    return OPEN if year <= 0 or year in (7777, 8888, _CODED) else year


def looks_like_spells(starts: Sequence[Hashable], ends: Sequence[Hashable], days: bool = False) -> bool:
    """Whether most of the rows with a start run forwards from a date or a calendar year, or have no end.

    With `days`, counts of days pass too, so that `read_years` can refuse them with the right message.
    """
    first, last = _spells(starts, ends)
    dated = (first >= _CALENDAR[0]) & (first <= (_DAYS[1] if days else _CALENDAR[1]))
    return 2 * int((dated & (first <= last)).sum()) > len(first)


def ends_later(starts: Sequence[Hashable], ends: Sequence[Hashable], surely: bool) -> bool:
    """Whether most of the rows with an end run forwards. Unless it is `surely` an end's column, some must end later."""
    first, last = _spells(starts, ends)
    first, last = first[last != OPEN], last[last != OPEN]
    in_years = (last <= _CALENDAR[1]) & (last - first < _LONGEST_SPELL)
    forwards = int(((first <= last) & (in_years | (first > _CALENDAR[1]))).sum())
    return (2 * forwards > len(last) or not len(last)) and (surely or bool((first < last).any()))


def _spells(starts: Sequence[Hashable], ends: Sequence[Hashable]) -> tuple[Floats, Floats]:
    """Return the first and the last years of the rows that have a start."""
    first, last = rough_years(starts), rough_years(ends)
    last[(last < first) & np.isin(last, _SHORT_CODES)] = OPEN
    return first[first != OPEN], last[first != OPEN]


def _year_of_date(text: str) -> int | None:
    """Return the year of a date, or None if the text is no date.

    Which of its parts is the day and which the month does not matter, so long as one order makes a date.
    """
    bare = _TIME_OF_DAY.sub(" ", text).casefold()
    digits, words = re.findall(r"\d+", bare), re.findall(r"[^\W\d]+", bare)
    years, small = [part for part in digits if len(part) == 4], [int(part) for part in digits if len(part) <= 2]
    months = [word for word in words if _MONTH.match(word)]
    strange = [word for word in words if word not in months and not _FILLERS.fullmatch(word)]
    if len(years) != 1 or len(years) + len(small) != len(digits) or strange or max(small, default=0) > 31:
        return None
    if months:
        return int(years[0]) if len(months) == 1 and len(small) <= 1 else None
    return int(years[0]) if 1 <= len(small) <= 2 and min(small) <= 12 else None


def _years_of_numbers(column: TimeColumn, numbers: dict[Hashable, float], dated: bool) -> dict[Hashable, float]:
    """Convert the numbers in a column of times to years or periods.

    They are Unix times if most long ones can be nothing else. Otherwise each is a date, a year or a period.

    Where they should be `dated`, a count of days is refused.
    """
    longest = _LONGEST_PERIOD if keyword(column.name) in PERIODS else math.inf
    if column.periods and all(x.is_integer() and x < longest for x in numbers.values()):
        coded = {cell for cell, x in numbers.items() if x <= 0 or _CODE.fullmatch(f"{x:.0f}")}
        long = all(x >= _FIVE_DIGITS for cell, x in numbers.items() if cell not in coded)  # else they may be counted
        return numbers | dict.fromkeys(coded if long and len(coded) < len(numbers) else (), math.nan)
    dates = {cell: year for cell, x in numbers.items() if (year := _year_in_digits(x)) is not None}
    stamps = [x for cell, x in numbers.items() if abs(x) >= _UNIX and cell not in dates]
    if len(stamps) > sum(year != _CODED for year in dates.values()):
        return _years_of_unix_times(column, numbers, typical=median_low(map(abs, stamps)))
    for cell, x in numbers.items():
        if dated and _DAYS[0] <= abs(x) <= _DAYS[1] and cell not in dates and not _CODE.fullmatch(f"{abs(x):.0f}"):
            raise _refusal(column, cell, "which may count days from 1900, 1960 or 1970; save the column as dates")
        if not x.is_integer() or (abs(x) >= _UNIX and cell not in dates):
            raise _refusal(column, cell, _NO_TIME)
    return numbers | dates


def _year_in_digits(number: float) -> int | None:
    """Return the year of a date such as 19900305, `_CODED` for a long code, and None for any other number."""
    digits = f"{number:.0f}"
    if len(digits) <= 4:
        return None
    if found := _YEAR_FIRST.fullmatch(digits) or _YEAR_LAST.fullmatch(digits):
        return int(found[1])
    return _CODED if _CODE.fullmatch(digits) else None


def _years_of_unix_times(column: TimeColumn, numbers: dict[Hashable, float], typical: float) -> dict[Hashable, float]:
    """Convert Unix times to years, in the unit that the `typical` one shows.

    One far beyond the others is a code, and so is a small negative number.
    """
    per_second = 1
    while typical / per_second > _LAST_UNIX:
        per_second *= 1000
    years: dict[Hashable, float] = {}
    for cell, x in numbers.items():
        if is_calendar_year(x):
            raise _refusal(column, cell, "a year among Unix times; write them all in one way")
        if -100 < x <= 0 or abs(x) / per_second > _LAST_UNIX:
            years[cell] = _CODED
        else:
            years[cell] = (_EPOCH + timedelta(seconds=x / per_second)).year
    return years


def _checked_years(column: TimeColumn, years: dict[Hashable, float]) -> dict[Hashable, float]:
    """Turn codes such as −9 or 9999 among calendar years into NaN, and refuse numbers that cannot be years."""
    given = {cell: year for cell, year in years.items() if not math.isnan(year)}
    calendar = [year for year in given.values() if is_calendar_year(year)]
    # Periods that are simply counted may pass through the calendar's numbers, but then have lower ones too.
    dated = bool(calendar) and min(calendar) >= 1500 and not any(100 <= year < 1500 for year in given.values())
    wraps = {0, 99} <= set(given.values()) and 50 not in given.values()  # as 98, 99, 00, 01 do
    codes = {}
    for cell, year in given.items():
        if dated and (year <= 0 or _CODE.fullmatch(f"{year:.0f}")):
            codes[cell] = math.nan
        elif year < 0:
            raise _refusal(column, cell, _NO_TIME)
        elif dated and year >= _FIVE_DIGITS:
            like_weeks = all(MONTH_OR_WEEK.fullmatch(str(other)) for other in given)
            remedy = advice("; if each number is a time of its own, give {keep_periods}") if like_weeks else ""
            raise _refusal(column, cell, _NO_YEAR + remedy)
        elif year < 100 and (dated or wraps):
            raise _refusal(column, cell, "a year of two digits; write all four")
    return years | codes


def _checked_ends(column: TimeColumn, starts: Floats, ends: Floats) -> Floats:
    """Turn ends such as 0, −9, 99 or 9999 into `OPEN`, and refuse any other end that precedes its start."""
    early = ends < starts
    coded = (early & ((ends <= 0) | np.isin(ends, _SHORT_CODES))) | ((starts <= _CALENDAR[1]) & (ends > _CALENDAR[1]))
    if len(odd := np.flatnonzero(coded & (ends >= _FIVE_DIGITS) & (ends < OPEN))):
        raise _refusal(column, column.cells[int(odd[0])], _NO_YEAR)
    if len(wrong := np.flatnonzero(early & ~coded)):
        row = int(wrong[0])
        cause = (
            f"the end ({column.name}) is {str(column.cells[row])[:40]!r}, which is before the start, {starts[row]:.0f}"
        )
        raise column.error(row, cause + advice("; if that column is no end, give the start's as {end_column} too"))
    return np.where(coded | np.isnan(ends), OPEN, ends)


def _refusal(column: TimeColumn, cell: Hashable, cause: str) -> InputError:
    return column.error(list(column.cells).index(cell), f"the year ({column.name}) is {str(cell)[:40]!r}, " + cause)
