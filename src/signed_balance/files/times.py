"""From a time as people write it to its year: a whole number, a date in any order, or a Unix time."""

import math
import re
from collections.abc import Hashable, Sequence

import numpy as np

from signed_balance.errors import InputError
from signed_balance.files.edges import TimeColumn
from signed_balance.files.table import is_missing
from signed_balance.graph import Floats

OPEN = math.inf  # the end of a spell that goes on

_CALENDAR = (1000, 2199)  # the whole numbers that look like years. Any other may number a period, such as a congress.
_UNIX = 1e8  # seconds since 1970, from 1973 on. No year or date in digits is that large, but for one with its hour.
_LAST_UNIX = 7e9  # seconds, in 2191. Larger times are in thousandths of a second, or finer still.
_SERIAL_DAYS = (10_000, 80_000)  # spreadsheets count them from 1900, and Stata and R from 1960 and 1970
_NUMBER = re.compile(r"[-+]?\d+(?:\.\d*|,0{1,2})?(?:e[-+]?\d{1,2})?", re.IGNORECASE)
_DATE_IN_DIGITS = re.compile(r"(1[5-9]\d\d|2[01]\d\d)(?:0\d|1[0-2])(?:(?:[0-2]\d|3[01])(?:\d{4}|\d{6})?)?")  # 19900305
_TIME_OF_DAY = re.compile(
    r"[T ,]*\d{1,2}:\d\d(?::\d\d(?:[.,]\d+)?)? ?(?:[ap]m)? ?(?:Z|[A-Z]{3,4})? ?(?:[-+]\d\d:?\d\d)?", re.IGNORECASE
)
_MONTH = re.compile(r"jan|f[eé][bv]|m[aä]r|a[pbv]r|ma[yi]|ju[nli]|a[uo][gû]|ago|sep|o[ck]t|nov|d[eéi][cz]|ene")
_FILLERS = re.compile(r"(?:mon|tue|wed|thu|fri|sat|sun)\w*|st|nd|rd|th|of|de|q|m")  # q and m as in 1990q1 and 1990m3
_GOING_ON = re.compile(
    r"on-?going|present|current|open|active|now|today|continuing|in force|\*|-+|inf|([789])\1{2,}(\.0)?"
)


def read_years(column: TimeColumn, starts: Floats | None = None) -> Floats:
    """Each row's year, and NaN where it is missing. If the spells' `starts` are given, these are their ends."""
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
        elif re.fullmatch(
            r"\d\d?([-/. ]\d\d?[-/. ]|[-/. ]?[^\W\d]{3,}[-/., ]*)\d\d?|[^\W\d]{3,}\W+(\d\d?\W+)?\d\d",
            _TIME_OF_DAY.sub("", text),
        ):
            raise _refusal(
                column, cell, "a date with a year of two digits, which could be in any century; write all four"
            )
        else:
            raise _refusal(column, cell, "not a whole number or a date")
    known |= _years_of_numbers(column, numbers, are_ends=starts is not None)
    years = np.array([known[cell] for cell in column.cells], np.float64)
    return years if starts is None else _checked_ends(column, starts, years)


def looks_like_spells(starts: Sequence[Hashable], ends: Sequence[Hashable]) -> bool:
    """Whether most of these rows run forwards between two dates or calendar years, or have no end."""
    fitting = 0
    for start, end in zip(starts, ends, strict=True):
        try:
            first = read_years(_alone(start))
            fitting += bool(_CALENDAR[0] <= first[0] <= _CALENDAR[1] and read_years(_alone(end), first)[0])
        except InputError:
            continue
    return 2 * fitting > len(starts)


def _alone(cell: Hashable) -> TimeColumn:
    return TimeColumn("", [cell], lambda _, cause: InputError(cause))


def _year_of_date(text: str) -> int | None:
    """Which of its parts is the day and which the month does not matter, so long as one order makes a date."""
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


def _years_of_numbers(column: TimeColumn, numbers: dict[Hashable, float], are_ends: bool) -> dict[Hashable, float]:
    """One number could be a period, a date or a Unix time, so they are judged together."""
    long = {cell: _DATE_IN_DIGITS.fullmatch(f"{x:.0f}") for cell, x in numbers.items() if abs(x) >= 100_000}
    if all(long.values()):
        numbers = numbers | {cell: float(found[1]) for cell, found in long.items() if found}
    elif max(map(abs, numbers.values())) >= _UNIX:
        return _years_of_unix_times(column, numbers, are_ends)
    calendar = [x for x in numbers.values() if _CALENDAR[0] <= x <= _CALENDAR[1]]
    two_digits = calendar and min(calendar) >= 1500 and not any(100 <= x < 1500 for x in numbers.values())
    for cell, x in numbers.items():
        if not x.is_integer() or (x < 0 and not are_ends):
            raise _refusal(column, cell, "not a whole number or a date")
        if two_digits and x < 100 and not are_ends:
            raise _refusal(column, cell, "a year of two digits among years of four; write all four")
        if "date" in column.name.casefold() and _SERIAL_DAYS[0] <= x <= _SERIAL_DAYS[1]:
            raise _refusal(column, cell, "which may count days from 1900, 1960 or 1970; save the column as dates")
    return numbers


def _years_of_unix_times(column: TimeColumn, numbers: dict[Hashable, float], are_ends: bool) -> dict[Hashable, float]:
    for cell, x in numbers.items():
        if _CALENDAR[0] <= x <= _CALENDAR[1]:
            raise _refusal(column, cell, "a year among Unix times; write them all in one way")
    seconds = np.array(list(numbers.values()))
    coded = are_ends & (seconds > -10) & (seconds <= 0)
    while np.abs(seconds).max() > _LAST_UNIX:
        seconds /= 1000
    years = np.floor(seconds).astype("datetime64[s]").astype("datetime64[Y]").astype(np.int64) + 1970
    return dict(zip(numbers, np.where(coded, OPEN, years).tolist(), strict=True))


def _checked_ends(column: TimeColumn, starts: Floats, ends: Floats) -> Floats:
    """An end such as 0, −9, 99 or 9999 is a code for a spell that goes on. Any other must not precede its start."""
    early = ends < starts
    coded = (early & ((ends <= 0) | np.isin(ends, (88, 99)))) | ((starts <= _CALENDAR[1]) & (ends > _CALENDAR[1]))
    if len(wrong := np.flatnonzero(early & ~coded)):
        row = int(wrong[0])
        cause = (
            f"the end ({column.name}) is {str(column.cells[row])[:40]!r}, which is before the start, {starts[row]:.0f}"
        )
        raise column.error(row, f"{cause}; if that column is no end, give the start's as `end_column` too")
    return np.where(coded, OPEN, ends)


def _refusal(column: TimeColumn, cell: Hashable, cause: str) -> InputError:
    return column.error(list(column.cells).index(cell), f"the year ({column.name}) is {str(cell)[:40]!r}, {cause}")
