"""Finding the header and the columns of a table that has a row for each tie, list of members or position."""

import re
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from typing import NamedTuple

from signed_balance.errors import InputError, advice
from signed_balance.files.cells import MISSING, holds_signs, is_missing, is_number, is_weight, keyword, whole
from signed_balance.files.options import Options
from signed_balance.files.reading import (
    BY_CELLS,
    BY_NAME,
    BY_PLACE,
    EDGE_LIST,
    GIVEN,
    LEFT_OVER,
    MEMBERS,
    POSITIONS,
    Reading,
    Role,
    Table,
)
from signed_balance.files.tables.headers import HEADER_WITHIN, possible_headers, under, with_header, with_time
from signed_balance.files.tables.layout_checks import AS_BLOCK, refuse_other_layouts
from signed_balance.files.tables.time_columns import time_columns
from signed_balance.files.tables.titles import (
    ENDS,
    When,
    edge_columns,
    endpoint_columns,
    guesses,
    is_id_or_time,
    place_of,
    weight_columns,
    without_time,
)
from signed_balance.files.weights import blanked, has_negative, is_code

_OTHER_WEIGHTS = advice("{columns} names them, or the two ends alone, and {values} gives a weight for each word")
_NO_PAIRS = advice("If a row is no pair, {members} names the columns of its parties, and {positions} a node's scores")


class _Found(NamedTuple):
    """The places of the source, the target and any weight and sign, with the header and the rows under it."""

    places: list[int]
    titles: list[str]
    body: Table
    notes: Sequence[str] = ()
    nameable: bool = True


def as_edge_list(table: Table, reading: Reading, options: Options, when: When | None, guessed: bool) -> Reading:
    """Read a table as an edge list.

    If that layout is only `guessed`, and its titles do not confirm it, it must pass `refuse_other_layouts`.
    """
    if table.is_text and any(cell.startswith(("{'", "{}")) for cell in table.rows[-1][2:3]):
        raise table.error(
            0, "this is networkx's list with dictionaries, which is not read; use write_weighted_edgelist"
        )
    if table.titles is not None and when and len(table.titles) < len(when.places) + 3 - options.ends_only:
        when = None
    places, header, body, notes, nameable = _by_titles(table, options, when) or _by_places(table, options, when)
    names = [keyword(title) for title in header]
    time = when if when and not {*when.places} & {*places} else None
    usual, other = (
        endpoint_columns(names) + weight_columns(names),
        LEFT_OVER if edge_columns(without_time(names, time)) else BY_PLACE,
    )
    roles = {
        purpose: Role(place, GIVEN if options.columns else BY_NAME if place in usual else other)
        for purpose, place in zip(("source", "target", "weight", "sign"), places, strict=False)
    }
    titles = header or [""] * max(len(body.rows[0]), max(places) + 1)
    reading = replace(with_header(reading, body, titles, *notes), layout=EDGE_LIST, roles=roles, nameable=nameable)
    if guessed and (table.is_text or (not options.columns and other == BY_PLACE)):
        refuse_other_layouts(body, places, when, options)
        reading = replace(reading, guessed=not time and not options.two_mode)
    reading = with_signs(reading, body, options)
    reading = with_time(reading, time, body, options) if time else reading
    return replace(reading, notes=[*reading.notes, *_further_members(reading, body)])


def as_named_parties(table: Table, reading: Reading, options: Options) -> Reading:
    """Read a table by the columns that `members` or `positions` name."""
    wanted = options.titles_given
    if header := named_header(table, wanted):
        at, places = header
    elif all(map(whole, wanted)):
        at, places = 0 if table.is_text else -1, [int(column) - 1 for column in wanted]
    else:
        raise _no_such_columns(table, wanted)
    titles, body = dict(possible_headers(table))[at], under(table, at)
    if max(places) >= len(titles):
        raise _no_such_columns(table, wanted)
    purposes = [f"member {i}" for i in range(1, len(options.members or ()) + 1)] + ["weight"]
    if options.positions:
        purposes = ["node", *(f"score {i}" for i in range(1, len(places)))]
    roles = {purpose: Role(place, GIVEN) for purpose, place in zip(purposes, places, strict=False)}
    notes = [] if header or at < 0 else [f"taken for a header: {' '.join(titles)[:100]}"]
    reading = with_header(reading, body, titles, *notes)
    reading = replace(reading, layout=POSITIONS if options.positions else MEMBERS, roles=roles)
    when = time_columns(titles, body.column, options)
    if when and options.positions:  # a position is of one year
        when = When(when.start, notes=() if when.end else when.notes)
    return with_time(reading, when, body, options) if when and not {*when.places} & {*places} else reading


def named_header(table: Table, columns: Sequence[str] | None, when: When | None = None) -> tuple[int, list[int]] | None:
    """Find the header's row and the columns to read, if their titles are given or are the usual ones."""
    for at, row in possible_headers(table):
        names = [keyword(cell) for cell in row]
        if columns:
            found = [names.index(name) for name in map(keyword, columns) if name in names]
        else:
            found = edge_columns(without_time(names, when))
        # Only the user can name a weight's column by a number, as when it is one year's.
        words = found[:2] if columns else found
        if len(found) < len(columns or "1"):
            continue
        if not table.is_text or not (any(is_number(row[i]) for i in words) or row[found[-1]].casefold() in MISSING):
            if columns:
                return at, [place_of(row, title, table.name) or 0 for title in columns]
            return at, [place_of(row, names[place], table.name, exactly=False) or 0 for place in found]
    return None


def _by_titles(table: Table, options: Options, when: When | None) -> _Found | None:
    columns = options.titles_given
    numbered = all(
        isinstance(column, str) and 0 < (whole(column) or 0) <= table.usual_width() for column in options.columns or ()
    )
    if columns and numbered and table.titles == list(range(table.usual_width())):
        return None  # "1" is the first column, as for a file, although pandas calls that 0
    if not (header := named_header(table, columns, when)):
        return None
    at, found = header
    titles, notes = dict(possible_headers(table))[at], []
    if not columns and (at >= 0 or not table.is_text):
        notes += guesses(titles, found, when)
    for i, row in enumerate(table.rows[: max(at, 0)]):
        if len(row) > max(found) and all(row[c] for c in found) and is_number(row[found[-1]]):
            if table.delimiter != " ":
                raise table.error(i, "this looks like an edge, but a header follows it; put the header first")
            notes.append(f"line {table.lines[i]} was taken for a title")
    return _Found(found, titles, under(table, at), notes)


def _no_such_columns(table: Table, columns: Sequence[str]) -> InputError:
    rows = [row for _, row in possible_headers(table)]
    likeliest = ", ".join(max(rows, key=lambda row: not any(map(is_number, row)) and len(row)))
    return InputError(
        f"{table.name}: no header has the columns {', '.join(columns)}; the likeliest has {likeliest[:200]}"
    )


def _by_places(table: Table, options: Options, when: When | None) -> _Found:
    """Take the columns that are given by number, or else the source, target and weight in order, around any time."""
    columns = options.titles_given
    if columns and not all(map(whole, columns)):
        raise _no_such_columns(table, columns)
    found, chosen, notes = [int(column) - 1 for column in columns or "123"], bool(columns), []
    if table.titles is not None:
        return _of_frame_by_places(table, found, options, when)
    if columns and (widest := max(map(len, table.rows))) <= max(found[:2]):
        raise InputError(f"{table.name}: there is no column {max(found[:2]) + 1}, as the widest row has {widest}")
    if when and not columns and (options.panel or options.year_column or when.end is not None):
        others = [i for i in range(table.usual_width()) if i not in when.places]
        if len(others) == 3:
            found, chosen = others, True
            notes = [f"the source, target and weight were taken from columns {', '.join(str(i + 1) for i in found)}"]
        elif len(others) == 2:
            remedy = advice("with {columns} each row weighs 1. ", columns=[str(i + 1) for i in others]) + _NO_PAIRS
            raise InputError(f"{table.name}: it has no weight beside its time; " + remedy)
    if options.ends_only:
        return _under_header_of_ends(table, found, when)
    nameable = True
    if not chosen and table.rows[0] == ["0", "1", "2"]:
        if nameable := not _is_header_of_pandas(table):  # under `columns`, that header would be an edge
            notes.append("the first row, 0,1,2, was read as an edge; remove it if it is pandas' header")
        else:
            table, notes = under(table, 0), [*notes, "taken for a header: 0 1 2"]
    result = _under_unknown_header(table, found, chosen, options)
    return result._replace(notes=[*notes, *result.notes], nameable=nameable)


def _of_frame_by_places(table: Table, found: list[int], options: Options, when: When | None) -> _Found:
    (_, titles), notes = possible_headers(table)[0], []
    if options.columns:
        if max(found) >= len(titles) or not all(isinstance(column, str) for column in options.columns):
            raise _no_such_columns(table, options.titles_given)
        if set(options.titles_given) <= set(titles):
            notes = [f"columns as text count from 1, as for a file, so pandas' columns {found} were taken"]
        return _Found(found, titles, table, notes)
    found = [i for i in range(len(titles)) if not when or i not in when.places]
    if len(found) != 3 or is_id_or_time(keyword(titles[found[2]])):
        needs = (
            "the table needs the columns source, target and weight, or {columns} to name them, or the two ends alone"
        )
        raise InputError(
            advice(needs + "; {two_mode} reads a rectangular table, such as members by votes. ") + _NO_PAIRS
        )
    if table.titles != list(range(len(titles))):
        notes = [f"the source, target and weight were taken from {', '.join(repr(titles[i]) for i in found)}"]
    return _Found(found, titles, table, notes)


def with_signs(reading: Reading, body: Table, options: Options) -> Reading:
    """Take the signs from a column that holds only signs, if no weight is negative."""
    used, weights = reading.places(""), reading.places("weight")
    width = len(reading.titles) if any(reading.titles) else max(map(len, body.rows), default=0)
    others = [i for i in range(width) if i not in used]
    if options.columns or options.values is not None or "sign" in reading.roles or not others:
        return reading
    if any(has_negative(blanked(body.column(place), options)) for place in weights):
        return reading
    columns = [i for i in others if holds_signs(reading.title(i), body.column(i))]
    if len(columns) > 1:
        both = " and ".join(repr(reading.title(i)) for i in columns[:2])
        raise InputError(f"{body.name}: the columns {both} both hold signs; call the right one sign")
    if not columns:
        return reading
    note = f"the signs were taken from the column {reading.title(columns[0])!r}"
    return replace(reading, roles={**reading.roles, "sign": Role(columns[0], BY_CELLS)}, notes=[*reading.notes, note])


def _further_members(reading: Reading, body: Table) -> list[str]:
    """Warn of unread columns whose titles continue those of the two ends, as m3 does m1 and m2."""
    stems = [re.sub(r"\d+|(?<=[\W_])[a-zA-Z]$", "#", title) for title in reading.titles]
    ends = reading.places("source", "target")
    if max(ends) >= len(stems) or stems[ends[0]] != stems[ends[1]] or not re.search(r"[^\W_]", stems[ends[0]]):
        return []
    series = [i for i, stem in enumerate(stems) if stem == stems[ends[0]] and i not in reading.places("weight", "time")]
    if not (more := [i for i in series if i not in ends and not all(map(is_missing, body.column(i)))]):
        return []
    remedy = advice("if it lists further parties, give {members}", members=[reading.titles[i] for i in series])
    return [f"the column {reading.titles[more[0]]!r} was not read; " + remedy]


def _under_header_of_ends(table: Table, found: list[int], when: When | None) -> _Found:
    """Find the header of a table that has no weights.

    The first row is one if it has known names, or words above numbers.
    """
    first = table.rows[0]

    def over_numbers(place: int) -> bool:
        """Whether most of the column's distinct cells are numbers or, in a column of times, start with a digit."""
        cells = {cell for cell in set(table.column(place)[1:]) if cell.casefold() not in MISSING}
        return 2 * sum(cell[:1].isdecimal() and (is_number(cell) or place not in found) for cell in cells) > len(cells)

    places = [i for i in [*found, *(when.places if when else [])] if i < len(first)]
    above_numbers = any(first[i][:1].isalpha() and over_numbers(i) for i in places)
    if not above_numbers and tuple(keyword(first[i]) for i in found if i < len(first)) not in ENDS:
        note = f"the first row was read as a tie: {' '.join(first)[:100]}"
        return _Found(found, [], table, [note + advice("; if it is a header, name the {columns} by it")])
    return _Found(found, first, under(table, 0), [f"taken for a header: {' '.join(first)[:100]}"])


def _is_header_of_pandas(table: Table) -> bool:
    """Whether a first row of 0,1,2 is pandas' header for unnamed columns, and not an edge."""
    names = {name for row in table.rows[1:] for name in row[:2]}
    if not names & {"0", "1"} and not all(map(is_number, names)):
        return True
    if any(row[:2] in (["0", "1"], ["1", "0"]) and row[2:3] != ["2"] for row in table.rows):
        raise table.error(0, "0,1,2 may be an edge or pandas' header; put source,target,weight in its place or above")
    return False


def _under_unknown_header(table: Table, found: list[int], chosen: bool, options: Options) -> _Found:
    """Skip the rows above the first weight, unless one of them may be an edge with a bad weight."""
    rows, weight = table.rows, found[2]
    tests: list[Callable[[str], bool]] = [is_number, is_weight]
    if options.values is not None:
        tests.insert(0, partial(is_code, options=options))
    starts = (i for fits in tests for i, row in enumerate(rows) if len(row) > weight and fits(row[weight]))
    first = next(starts, None)
    if first is None:
        cause = f"no row has a number in column {weight + 1}"
        raise table.error(
            0, f"{cause}; each row needs a source, a target and a weight. " + _OTHER_WEIGHTS + ". " + _NO_PAIRS
        )
    if not is_number(rows[first][weight]) and len(rows) > first + 2:  # "rater, rated, trust" over rows of words
        first += {rows[first][at] for at in found if at < len(rows[first])}.isdisjoint(
            c for row in rows[first + 1 :] for c in row
        )
    names = {row[end] for row in rows[first:] for end in found[:2] if end < len(row)} if first else set()
    width = max(len(rows[first]), weight + 1)  # of a header, above which a shorter row is a title
    full = [len(row) >= width and row[weight].casefold() not in MISSING for row in rows[:first]]
    header = any(full[-1:])
    for i, row in enumerate(rows[:first]):
        cell = row[weight] if weight < len(row) else ""
        ends = {row[end] for end in found[:2] if end < len(row)}
        absent = cell.casefold() in MISSING and (cell or (table.delimiter != " " and not any(full[i:])))
        if len(row) > 1 and (absent or ends & names or (i >= HEADER_WITHIN)):
            return _Found(found, [], table.from_row(i))  # reading its weight gives the refusal
    if header and not chosen and (is_id_or_time(keyword(rows[first - 1][2])) or _has_more_numbers(rows[first:])):
        cause = f"cannot tell which of {', '.join(filter(None, rows[first - 1]))} are the source, target and weight"
        remedy = advice("; call them so, or give the {columns}, which may be the two ends alone; ") + AS_BLOCK
        raise table.error(first - 1, cause + remedy + ". " + _NO_PAIRS)
    above = " / ".join(" ".join(row) for row in rows[:first])
    body, notes = under(table, first - 1) if header else table.from_row(first), []
    if first:
        notes.append(f"taken for a title or header: {above[:100]}")
    if not chosen and any(len(row) > 3 for row in body.rows):
        notes.append("columns after the third were ignored")
        if not header:
            _refuse_shifted_cells(body)
    return _Found(found, rows[first - 1] if header else [], body, notes)


def _has_more_numbers(rows: Sequence[list[str]]) -> bool:
    """Whether every row has several numbers after its two ends, so that the weight's column is ambiguous."""
    return all(sum(map(is_number, row[2:])) > 1 for row in rows)


def _refuse_shifted_cells(table: Table) -> None:
    """Refuse a table without a header whose rows seem to be split into too many cells.

    Without a header to count against, a decimal comma or a name with a space would shift the cells unseen.
    """
    if table.delimiter == "," and all(len(r) == 4 and r[3].isdecimal() and len(r[3]) < 4 for r in table.rows):
        raise table.error(
            0, advice("the fourth cells may be decimals of the weights; add quotes, or give the {columns}")
        )
    if table.delimiter in ", " and any(len(row) == 3 for row in table.rows):
        for i, row in enumerate(table.rows):
            if len(row) > 3 and row[3][:1].isdigit():
                raise table.error(
                    i, f"{len(row)} cells where other rows have 3; " + advice("add quotes, or give the {columns}")
                )
