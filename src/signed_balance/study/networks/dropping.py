"""The key `drop`, and the same in a what-if: which rows of ties.csv its entries match."""

import difflib
from collections.abc import Mapping, Sequence

import pandas as pd

from signed_balance.cow.code_labels import treaty_names
from signed_balance.cow.layers import ALLIANCE, PATRON
from signed_balance.cow.states import States
from signed_balance.errors import InputError
from signed_balance.study.config.drop import Drop
from signed_balance.study.formatting import listing, year_ranges


def dropped_rows(
    ties: pd.DataFrame, entries: Sequence[Drop], states: States, alliances: str | None, where: str
) -> pd.Series:
    """Mark the rows that any entry matches. One that matches none is refused, in a message that begins with `where`."""
    dropped = pd.Series(False, ties.index)
    for entry in entries:
        try:
            dropped[_matching(ties, entry, states, treaty_names(alliances)).index] = True
        except _NoMatch as cause:
            raise InputError(f"{where} matches nothing with {entry.in_words(alliances)}: {cause}") from None
    return dropped


class _NoMatch(Exception):
    """An entry that matches no row. The message names the key that left none, and the nearest value."""


def _matching(ties: pd.DataFrame, entry: Drop, states: States, treaties: Mapping[int, str]) -> pd.DataFrame:
    rows = ties
    if entry.layer and (rows := ties[ties["layer"] == entry.layer]).empty:
        layers = list(ties["layer"].unique())
        raise _NoMatch(f"its layers are {listing(layers) or 'empty'}{_nearest(entry.layer, layers)}")
    if entry.id:
        rows = _with_id(rows, entry, states, treaties, ties)
    if entry.state:
        codes = [entry.state, *states.meant(entry.state)]
        if (rows := rows[rows["ccode1"].isin(codes) | rows["ccode2"].isin(codes)]).empty:
            known = states.meant(entry.state)
            raise _NoMatch("it has no such tie." if known else f"it is no state{states.suggestion(entry.state)}")
    if entry.years:
        years = sorted(rows["year"].unique())
        if (rows := rows[rows["year"].between(*entry.years)]).empty:
            raise _NoMatch(f"there are such ties only in {year_ranges(years)}.")
    return rows


def _with_id(
    rows: pd.DataFrame, entry: Drop, states: States, treaties: Mapping[int, str], ties: pd.DataFrame
) -> pd.DataFrame:
    given = entry.id or ""
    if given.isdecimal():
        if (found := rows[rows["id"] == int(given)]).empty:
            if layers := list(ties["layer"][ties["id"] == int(given)].unique()):
                raise _NoMatch(f"that number is only in the layer {listing(layers)}.")
            numbers = [str(int(number)) for number in rows["id"].dropna().unique()]
            by_distance = sorted(numbers, key=lambda number: abs(int(number) - int(given)))
            hint = f"; the nearest is {by_distance[0]}." if numbers else "."
            raise _NoMatch(f"no tie has that number{hint}")
        return found
    if entry.layer == PATRON:
        if (found := rows[rows["id"].isin(list(map(int, states.meant(given))))]).empty:
            patrons = [states.listed(int(code)) for code in rows["id"].unique()]
            raise _NoMatch(f"the patrons are {listing(patrons)}{_nearest(given, patrons)}")
        return found
    if entry.layer not in (None, ALLIANCE):
        raise _NoMatch("in that layer an id is a number, as in ties.csv; only treaties and patrons have names.")
    rows = rows[rows["layer"] == ALLIANCE]
    present = {name: number for number, name in treaties.items() if (rows["id"] == number).any()}
    if numbers_named := [number for name, number in present.items() if _plain(name) == _plain(given)]:
        return rows[rows["id"].isin(numbers_named)]
    known = f", and only {listing(list(present))} have names here" if present else ", and none has a name here"
    raise _NoMatch(f"treaties and disputes go by their numbers in ties.csv{known}{_nearest(given, list(present))}")


def _plain(name: str) -> str:
    return name.casefold().removeprefix("the ").replace("’", "'")


def _nearest(name: str, known: Sequence[str]) -> str:
    """End a sentence about an unknown name, with a suggestion if a known one is close."""
    spelt = {_plain(own): own for own in known}
    near = [own for own in spelt if _plain(name) in own] or difflib.get_close_matches(_plain(name), spelt, 1)
    return f"; did you mean {spelt[near[0]]!r}?" if near else "."
