"""Edges from a table that lists them."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial

from signed_balance.errors import InputError
from signed_balance.files.cells.kinds import MISSING, is_number, keyword, whole
from signed_balance.files.cells.names import with_names_read
from signed_balance.files.cells.recode import is_code, shifted, signed_weights
from signed_balance.files.cells.signs import holds_signs
from signed_balance.files.columns.headers import HEADER_WITHIN, possible_headers
from signed_balance.files.columns.timed import with_time
from signed_balance.files.columns.usual import ENDS, When, edge_columns, guesses, is_bystander, roles, without_time
from signed_balance.files.edges import Edges
from signed_balance.files.formats.tables.row_names import refuse_numbered_rows
from signed_balance.files.formats.tables.sense import AS_BLOCK, AS_EDGES, refuse_if_values
from signed_balance.files.formats.tables.table import Table, is_weight, split_line
from signed_balance.files.options import Options
from signed_balance.files.seen import BY_CELLS, Role, title_at

_OTHER_WEIGHTS = "`columns` names them, or the two ends alone, and `values` gives a weight for each word"
_PANDAS_HEADER = "taken for a header: 0 1 2"
_WIDE = 5  # columns of numbers, which are more than an edge, its weight and its time


def named_header(table: Table, columns: Sequence[str] | None, when: When | None = None) -> tuple[int, list[int]] | None:
    """The header's row (-1 if it is a comment) and the columns to read, if their names are known."""
    for at, row in possible_headers(table):
        names = [keyword(cell) for cell in row]
        if columns:
            wanted = [keyword(column) for column in columns]
            found = [names.index(name) for name in wanted] if set(wanted) <= set(names) else []
        else:
            found = edge_columns(without_time(names, when))
        # Only the user can name a weight's column by a number, as when it is one year's.
        words = found[:2] if columns else found
        if found and not any(is_number(row[i]) for i in words) and row[found[-1]].casefold() not in MISSING:
            for i in found:
                if names.count(names[i]) > 1:
                    raise InputError(f"{table.name}: two columns are called {row[i]!r}; give the `columns` by number")
            return at, found
    return None


def edges_from_list(table: Table, options: Options, when: When | None, guessed: bool) -> Edges:
    """If it is only `guessed` that the table lists edges, it must make sense as such."""
    if any(cell.startswith(("{'", "{}")) for cell in table.rows[-1][2:3]):
        cause = "this is networkx's list with dictionaries, which is not read; use write_weighted_edgelist"
        raise table.error(0, cause)
    notes: list[str] = []
    found, header = _find_columns(table, options, when, notes)
    if not table.rows:
        raise InputError(f"{table.name}: there are no edges under its header")
    time = when if when and not {*when.places} & {*found} else None
    settled = _PANDAS_HEADER not in notes  # which, under `columns`, would be an edge
    options.seen.columns(header or [""] * len(table.rows[0]), roles(header, found, time, options), settled)
    source, target = table.column(found[0]), table.column(found[1])
    if guessed:
        _refuse_other_layouts(table, source, target, when)
    weight = _weights(table, found, header, options, notes)
    for end in (source, target):
        if broken := next((name for name in dict.fromkeys(end) if "\n" in name), None):
            raise table.error(end.index(broken), "a name has a line break, or a quote is not closed")
    _check_comments(table, found, set(target), notes)
    edges = Edges(source, target, weight, notes=notes, guessed=guessed)
    if time:
        edges = with_time(edges, time, header, table.column, table.error, options)._replace(guessed=False)
    return with_names_read(edges, [title_at(header, i) for i in found[:2]], table.error, options)


def _find_columns(table: Table, options: Options, when: When | None, notes: list[str]) -> tuple[list[int], list[str]]:
    """The columns to read, and the header if there is one. All above the first edge is dropped.

    They are found by name, or else taken to be source, target and weight in order, around a panel's time.
    """
    columns = options.column_names
    if header := named_header(table, columns, when):
        at, found = header
        titles = dict(possible_headers(table))[at]
        if at >= 0:
            notes += [] if columns else guesses(titles, found, when)
            for i, row in enumerate(table.rows[:at]):
                if len(row) > max(found) and all(row[c] for c in found) and is_number(row[found[-1]]):
                    _note_or_refuse_title(table, i, notes)
            table.drop_header(at)
        return found, titles
    if columns and not all(map(whole, columns)):
        first = max(table.rows[:HEADER_WITHIN], key=lambda row: not any(map(is_number, row)) and len(row))
        raise InputError(
            f"{table.name}: no header has the columns {', '.join(columns)}; the likeliest has {', '.join(first)[:200]}"
        )
    found, chosen = [int(column) - 1 for column in columns or "123"], bool(columns)
    if when and not columns and (options.panel or options.year_column or when.end is not None):
        others = [i for i in range(table.usual_width()) if i not in when.places]
        if len(others) == 3:
            found, chosen = others, True
            notes.append(
                f"the source, target and weight were taken from columns {', '.join(str(i + 1) for i in found)}"
            )
        elif len(others) == 2:
            ends = [str(i + 1) for i in others]
            raise InputError(f"{table.name}: it has no weight beside its time; with `columns={ends}` each row weighs 1")
    if options.ends_only:
        return found, _drop_header_of_ends(table, found, when, notes)
    if not chosen and table.rows[0] == ["0", "1", "2"]:
        _drop_numbered_header(table, notes)
    return found, _drop_unknown_header(table, found, chosen, options, notes)


def _weights(table: Table, found: list[int], header: list[str], options: Options, notes: list[str]) -> Sequence[float]:
    if options.ends_only:
        return shifted([1.0] * len(table.rows), options)

    def read(place: int, options: Options) -> list[float]:
        return table.weights(table.column(place), options, title=header[place] if place < len(header) else "")

    try:
        columns = [read(found[2], options), *(read(place, replace(options, values=None)) for place in found[3:])]
    except InputError as error:
        others = not options.columns and max(len(header), len(table.rows[0])) > len(found)
        raise InputError(f"{error}; `columns` names another column" if others else str(error)) from None
    may_be_unsigned = not options.columns and options.values is None and len(columns) == 1
    if may_be_unsigned and (signs := _sign_column(table, found, header, columns[0])) is not None:
        columns.append(read(signs, options))
        options.seen.roles["sign"] = Role(signs, BY_CELLS)
        notes.append(f"the signs were taken from the column {header[signs] if signs < len(header) else signs + 1!r}")
    return shifted(signed_weights(columns, table.name, notes), options)


def _drop_header_of_ends(table: Table, found: list[int], when: When | None, notes: list[str]) -> list[str]:
    """With no weight to tell by, the first row is a header if it has known names, or words above numbers."""
    first = table.rows[0]

    def over_numbers(place: int) -> bool:
        """A time has digits, also as a date."""
        cells = {cell for cell in set(table.column(place)[1:]) if cell.casefold() not in MISSING}
        return 2 * sum(cell[:1].isdecimal() and (is_number(cell) or place not in found) for cell in cells) > len(cells)

    places = [i for i in [*found, *(when.places if when else [])] if i < len(first)]
    above_numbers = any(first[i][:1].isalpha() and over_numbers(i) for i in places)
    if not above_numbers and tuple(keyword(first[i]) for i in found if i < len(first)) not in ENDS:
        notes.append(
            f"the first row was read as a tie: {' '.join(first)[:100]}; if it is a header, name the `columns` by it"
        )
        return []
    notes.append(f"taken for a header: {' '.join(first)[:100]}")
    table.drop_header(0)
    return first


def _sign_column(table: Table, found: list[int], titles: list[str], weights: list[float]) -> int | None:
    """Beside weights that have no signs, the column that holds nothing but signs."""
    others = [i for i in range(len(titles) or max(map(len, table.rows))) if i not in found]
    if not others or any(weight < 0 for weight in weights):
        return None
    names = [keyword(title) for title in titles] + [""] * max(others) + [""]
    columns = [
        i
        for i in others
        if holds_signs(names[i], {cell for cell in set(table.column(i)) if cell.casefold() not in MISSING})
    ]
    if len(columns) > 1:
        raise table.error(0, f"columns {columns[0] + 1} and {columns[1] + 1} both hold signs; call the right one sign")
    return columns[0] if columns else None


def _refuse_other_layouts(table: Table, source: list[str], target: list[str], when: When | None) -> None:
    refuse_numbered_rows(table)
    if when and when.start < 3:
        raise table.error(
            0,
            f"column {when.start + 1} looks like years; `year_column='{when.start + 1}'` takes it so, "
            f"or give the `columns`; {AS_EDGES}",
        )
    refuse_if_values(table.name, source, target)
    rows = table.rows
    if len(rows) > 2 and min(map(len, rows)) >= _WIDE:
        values = {cell for row in rows for cell in row[2:]}
        if {row[1] for row in rows} <= values and all(map(is_number, values)):
            size = f"{len(rows):,} by {table.usual_width():,}"
            raise table.error(0, f"this looks like a block of numbers, {size}. {AS_BLOCK}; {AS_EDGES}")


def _note_or_refuse_title(table: Table, row: int, notes: list[str]) -> None:
    if table.delimiter != " ":
        raise table.error(row, "this looks like an edge, but a header follows it; put the header first")
    notes.append(f"line {table.lines[row]} was taken for a title")


def _drop_numbered_header(table: Table, notes: list[str]) -> None:
    """pandas heads unnamed columns 0,1,2, which is also an edge."""
    names = {name for row in table.rows[1:] for name in row[:2]}
    if not names & {"0", "1"} and not all(map(is_number, names)):
        notes.append(_PANDAS_HEADER)
        table.drop_first(1)
    elif any(row[:2] in (["0", "1"], ["1", "0"]) and row[2:3] != ["2"] for row in table.rows):
        raise table.error(0, "0,1,2 may be an edge or pandas' header; put source,target,weight in its place or above")
    else:
        notes.append("the first row, 0,1,2, was read as an edge; remove it if it is pandas' header")


def _drop_unknown_header(table: Table, found: list[int], chosen: bool, options: Options, notes: list[str]) -> list[str]:
    """Drop the rows above the first number, unless one of them may be an edge with a bad weight. Returns any header."""
    rows, weight = table.rows, found[2]
    tests: list[Callable[[str], bool]] = [is_number, is_weight]
    if options.values is not None:
        tests.insert(0, partial(is_code, options=options))
    starts = (i for fits in tests for i, row in enumerate(rows) if len(row) > weight and fits(row[weight]))
    first = next(starts, None)
    if first is None:
        cause = f"no row has a number in column {weight + 1}"
        raise table.error(0, f"{cause}; each row needs a source, a target and a weight. {_OTHER_WEIGHTS}")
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
            table.drop_first(i)  # reading its weight gives the refusal
            return []
    if header and not chosen and (is_bystander(keyword(rows[first - 1][2])) or _has_more_numbers(rows[first:])):
        cause = f"cannot tell which of {', '.join(filter(None, rows[first - 1]))} are the source, target and weight"
        raise table.error(
            first - 1, f"{cause}; call them so, or give the `columns`, which may be the two ends alone; {AS_BLOCK}"
        )
    if first:
        notes.append(f"taken for a title or header: {' / '.join(' '.join(row) for row in rows[:first])[:100]}")
    if header:
        table.drop_header(first - 1)
    else:
        table.drop_first(first)
    if not chosen and any(len(row) > 3 for row in table.rows):
        notes.append("columns after the third were ignored")
        if not header:
            _refuse_shifted_cells(table)
    return rows[first - 1] if header else []


def _has_more_numbers(rows: list[list[str]]) -> bool:
    """Whether every row has several after its two ends. A table with one that has not has always been read."""
    return all(sum(map(is_number, row[2:])) > 1 for row in rows)


def _refuse_shifted_cells(table: Table) -> None:
    """Without a header to count against, a decimal comma or a name with a space would shift the cells unseen."""
    if table.delimiter == "," and all(len(r) == 4 and r[3].isdecimal() and len(r[3]) < 4 for r in table.rows):
        raise table.error(0, "the fourth cells may be decimals of the weights; add quotes, or give the `columns`")
    if table.delimiter in ", " and any(len(row) == 3 for row in table.rows):
        for i, row in enumerate(table.rows):
            if len(row) > 3 and row[3][:1].isdigit():
                raise table.error(i, f"{len(row)} cells where other rows have 3; add quotes, or give the `columns`")


def _check_comments(table: Table, found: list[int], targets: set[str], notes: list[str]) -> None:
    """A node may be called #topic, and its rows must not vanish as comments."""
    like_edges = 0
    for line, text in table.comments:
        row = split_line(text, table.delimiter)
        if len(row) == len(table.rows[0]) > max(found) and row[0].strip("#%") and is_number(row[found[-1]]):
            like_edges += 1
            if row[0] in targets:
                cause = f"{row[0]!r} is a node, but here it starts a comment; put the name in quotes"
                raise InputError(f"{table.name}, line {line}: {cause}")
    if like_edges:
        notes.append(f"comments that look like edges, skipped: {like_edges}")
