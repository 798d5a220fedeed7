"""From text to rows of cells and to numbers, for edge lists, matrices and the CoW tables alike."""

import csv
import math
import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field

from signed_balance.errors import InputError
from signed_balance.files.cells.kinds import MISSING, NUMBER, is_missing, is_number, keyword, plain_number, whole
from signed_balance.files.cells.recode import blanked, looked_up
from signed_balance.files.cells.signs import sign_of
from signed_balance.files.options import Options

_DELIMITERS = "\t;,| "  # on a tie, the first wins
_SPACES = " \t\v\f\x1c\x1d\x1e\x1f"  # all that `strip` takes from a line of ASCII
_GROUPED = re.compile(r"[-+]?[1-9]\d{0,2}[.,]\d{3}")
_SHEET_ERROR = re.compile(r"#(N/A|DIV/0!|NAME\?|NUM!|REF!|VALUE!)")
_END = "\x03"  # a line after the last, which an unclosed quote swallows


@dataclass
class Table:
    """The rows that hold anything, trimmed, with their line numbers. Comment lines are kept apart.

    `unit` is what those numbers count. `quoted` says that the last row starts with a quote, as R's row names do, and
    `overhang` how many more cells it had than the first before both were trimmed.
    """

    name: str
    delimiter: str
    rows: list[list[str]] = field(default_factory=list)
    lines: list[int] = field(default_factory=list)
    comments: list[tuple[int, str]] = field(default_factory=list)
    unit: str = "line"
    quoted: bool = False
    overhang: int = 0

    def error(self, row: int, cause: str) -> InputError:
        return InputError(f"{self.name}, {self.unit} {self.lines[row]}: {cause}")

    def usual_width(self) -> int:
        """The number of cells that most rows have."""
        return max(Counter(map(len, self.rows)).items(), key=lambda entry: entry[::-1])[0]

    def drop_first(self, count: int) -> None:
        del self.rows[:count], self.lines[:count]

    def drop_header(self, at: int) -> None:
        """Drop the header in row `at`, the titles above it and its repeats, and refuse rows that outgrow it."""
        header = self.rows[at]
        keep = [i for i in range(at + 1, len(self.rows)) if self.rows[i] != header]
        self.rows, self.lines = [self.rows[i] for i in keep], [self.lines[i] for i in keep]
        for i, row in enumerate(self.rows):
            if len(row) > len(header) and not row[len(header)].startswith("#"):
                raise self.error(
                    i,
                    f"{len(row)} cells under a header of {len(header)}; "
                    "put quotes around names and numbers that hold the separator",
                )

    def column(self, index: int) -> list[str]:
        return [row[index] if index < len(row) else "" for row in self.rows]

    def weights(self, cells: Sequence[str], options: Options, per_row: int = 1, title: str = "") -> list[float]:
        """Numbers, signs as words throughout, or the codes of `values`. A missing one is NaN if it may be skipped.

        `title` is that of their column. `center` and `scale` are left to the caller, who may have signs to add first.
        """
        what = "a weight" if per_row > 1 else "the weight"
        if keyword(title) not in ("", "weight", "sign"):
            what += f" ({title})"
        cells = blanked(cells, options)
        skipping = "; `skip_missing` leaves out those that are missing"
        if options.values is not None:
            weights = looked_up(cells, options, is_missing, lambda at, cause: self.error(at // per_row, cause), what)
            if not options.skip_missing and any(map(math.isnan, weights)):
                raise self.error(list(map(math.isnan, weights)).index(True) // per_row, f"{what} is missing{skipping}")
            return weights
        distinct = dict.fromkeys(cells)
        absent = [cell for cell in distinct if cell.casefold() in MISSING]
        known = dict.fromkeys(absent, math.nan) if options.skip_missing else {}
        if not any(is_number(cell) and sign_of(cell) is None for cell in distinct):
            known |= {cell: float(sign) for cell in distinct if (sign := sign_of(cell)) is not None}
        try:
            return self.numbers(cells, what, per_row, options.decimal, known)
        except InputError as error:
            advice = skipping if absent and not options.skip_missing else ""
            if any(not is_weight(cell) and cell not in absent for cell in distinct):
                advice += "; `values` gives a weight for each word or code"
            raise InputError(f"{error}{advice}") from None

    def numbers(
        self,
        cells: Sequence[str],
        what: str,
        per_row: int = 1,
        decimal: str | None = None,
        known: dict[str, float] | None = None,
    ) -> list[float]:
        """Read cells as finite numbers. `+` and `-` are ±1. Commas are decimal unless `decimal` is a point."""
        known = known or {}
        texts = {cell: plain_number(cell) for cell in dict.fromkeys(cells) if cell not in known}

        def refusal(cell: str, cause: str) -> InputError:
            return self.error(cells.index(cell) // per_row, f"{what} {cause}")

        if decimal:
            grouping = re.compile(rf"(?<=\d)[{'.' if decimal == ',' else ','} \u00a0\u202f'](?=\d{{3}}(?!\d))")
            texts = {cell: grouping.sub("", text) for cell, text in texts.items()}
        for cell, text in texts.items():
            if not NUMBER.fullmatch(text):
                raise refusal(cell, "is missing" if not cell else f"is {cell[:40]!r}, which is not a number")
        commas = [cell for cell, text in texts.items() if "," in text]
        points = [cell for cell, text in texts.items() if "." in text]
        unsure = [cell for cell in commas + points if _GROUPED.fullmatch(texts[cell])]
        doubt = bool(commas) and set(commas) <= set(unsure) and self.delimiter != ";"
        if not decimal and unsure and (doubt or (commas and points and set(points) <= set(unsure))):
            cell = commas[0] if doubt else points[0]
            raise refusal(
                cell, f"{cell!r} may hold a decimal mark or a thousands mark; give the decimal mark as `decimal`"
            )
        value = {c: float(t + "1" if t in "+-" else t.replace(",", ".")) for c, t in texts.items()}
        for cell, number in value.items():
            if not math.isfinite(number):
                raise refusal(cell, f"{cell[:40]!r} is too large")
        value |= known
        return [value[cell] for cell in cells]


def is_weight(cell: str) -> bool:
    return is_number(cell) or sign_of(cell) is not None


def weights_at(name: str, cells: Sequence[str], lines: list[int], options: Options) -> list[float]:
    """For a format that is no table: the weights in these cells, each of which is on its line."""
    return Table(name, " ", lines=lines).weights(cells, options)


def split_line(line: str, delimiter: str) -> list[str]:
    line = " ".join(line.split()) if delimiter == " " else line
    try:
        return [cell.strip() for cell in next(csv.reader([line], delimiter=delimiter, skipinitialspace=True), [])]
    except csv.Error:
        return [line]


def _is_comment(line: str) -> bool:
    return line.lstrip()[:1] in ("#", "%") and not _SHEET_ERROR.match(line)


def parse_table(text: str, name: str, titles: Sequence[str] = (), split: str | None = None) -> Table:
    """Split at whichever of tab, semicolon, comma, bar and spaces gives these `titles`, or else most full rows.

    On a tie, the mark that is to `split` the names in a cell comes after the others, but for spaces.
    """
    if re.match(r"\s*<(!doctype html|html|head|body)", text[:200], re.IGNORECASE):
        raise InputError(f"{name}: this is a web page, not a table")
    lines = text.split("\n")
    sample = [line for line in lines[:5000] if line.strip() and not _is_comment(line)][:200]

    wanted = {keyword(title) for title in titles if not whole(title)}

    def fitness(delimiter: str) -> tuple[bool, int, int, bool]:
        rows = [split_line(line, delimiter) for line in sample]
        headed = bool(wanted) and any(wanted <= set(map(keyword, row)) for row in rows)
        full = sum(len(row) >= 3 and any(map(is_weight, row)) for row in rows)
        return headed, full, sum(len(row) >= 2 for row in rows[-1:]), delimiter not in (split, " ")

    table = Table(name, max(_DELIMITERS, key=fitness))
    if '"' in text or max(map(len, lines)) > csv.field_size_limit():
        _split_with_quotes(table, lines)
        table.quoted = bool(table.lines) and lines[table.lines[-1] - 1].lstrip().startswith('"')
    else:
        _split(
            table,
            lines,
            padded=not text.isascii() or any(space in text for space in _SPACES.replace(table.delimiter, "")),
        )
    return _trimmed(table)


def table_of(rows: Iterable[tuple[int, list[str]]], name: str, unit: str) -> Table:
    """A table of numbered rows that are in cells already, as a workbook's are."""
    table = Table(name, "\t", unit=unit)
    for number, cells in rows:
        if any(cells):
            table.rows.append(cells)
            table.lines.append(number)
    return _trimmed(table)


def _split(table: Table, lines: list[str], padded: bool) -> None:
    """Without quotes a line is a row, which is several times quicker to read."""
    delimiter = None if table.delimiter == " " else table.delimiter
    for number, line in enumerate(lines, 1):
        row = [cell.strip() for cell in line.split(delimiter)] if padded else line.split(delimiter)
        if ("#" in line or "%" in line) and _is_comment(line):
            table.comments.append((number, line.strip()))
        elif any(row):
            table.rows.append(row)
            table.lines.append(number)


def _split_with_quotes(table: Table, lines: list[str]) -> None:
    first_line = 0  # of the row being read; 0 between rows

    def feed() -> Iterator[str]:
        nonlocal first_line
        for number, line in enumerate([*lines, _END], 1):
            if not first_line and _is_comment(line):
                table.comments.append((number, line.strip()))
                continue
            first_line = first_line or number
            yield (" ".join(line.split()) if table.delimiter == " " else line) + "\n"

    try:
        for raw in csv.reader(feed(), delimiter=table.delimiter, skipinitialspace=True):
            row = [cell.strip() for cell in raw]
            if any(row):
                table.rows.append(row)
                table.lines.append(first_line)
            first_line = 0
    except csv.Error:
        raise InputError(f"{table.name}, line {first_line}: a quote is not closed, or a cell is too long") from None
    if table.rows[-1] != [_END]:
        raise table.error(-1, "a quote is not closed")
    del table.rows[-1], table.lines[-1]


def _trimmed(table: Table) -> Table:
    """Drop the empty cells that spreadsheets leave to the left and right of a table."""
    if not (rows := table.rows):
        raise InputError(f"{table.name}: there are no rows in it")
    table.overhang = len(rows[-1]) - len(rows[0])
    while not any(row[0] for row in rows):
        for row in rows:
            del row[0]
    for row in rows:
        while not row[-1]:
            row.pop()
    return table
