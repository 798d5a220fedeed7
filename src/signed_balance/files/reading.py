"""`Table`, which holds an input's cells, and `Reading`, which says how to interpret them."""

from bisect import bisect_left
from collections import Counter
from collections.abc import Callable, Hashable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

from signed_balance.errors import InputError

GIVEN, BY_NAME, BY_PLACE, BY_CELLS = "as given", "by its name", "by its place", "by what it holds"
LEFT_OVER = "as no other was left"
EDGE_LIST, YEARS_ACROSS, MEMBERS, POSITIONS = "a list of ties", "years across the top", "members", "positions"
MATRIX, RECTANGLE = "an adjacency matrix", "a rectangle of rows by columns"


@dataclass(frozen=True)
class Table:
    """Cells, with a label for each row by which a message can name it.

    A file's table has `rows` of text, in which the header is yet to be found, and its `lines` are numbers. A
    DataFrame's has `titles`, and `columns` that hold any values; its `lines` are the index.
    """

    name: str
    lines: Sequence[Any]
    rows: Sequence[list[str]] = ()
    titles: Sequence[Hashable] | None = None
    columns: Callable[[int], list[Any]] | None = None
    where: Callable[[Any], str] = "line {}".format
    format: str = ""  # in words
    delimiter: str = "\t"
    comments: Sequence[tuple[int, str]] = ()
    quoted: bool = False  # whether the last row starts with a quote, as R's row names do
    overhang: int = 0  # how many more cells that row had than the first, before empty ones were trimmed

    def __len__(self) -> int:
        return len(self.lines)

    @property
    def is_text(self) -> bool:
        return self.titles is None

    def error(self, row: int, cause: str) -> InputError:
        return InputError(f"{self.name}, {self.where(self.lines[row])}: " + cause)

    def usual_width(self) -> int:
        """Count the cells that most rows have."""
        if self.titles is not None:
            return len(self.titles)
        return max(Counter(map(len, self.rows)).items(), key=lambda entry: entry[::-1])[0]

    def column(self, place: int) -> list[Any]:
        if self.columns:
            return self.columns(place)
        return [row[place] if place < len(row) else "" for row in self.rows]

    def from_row(self, first: int) -> "Table":
        return replace(self, rows=self.rows[first:], lines=self.lines[first:]) if first else self

    def under_header(self, at: int) -> "Table":
        """Get the rows below the header in row `at`, and refuse any that outgrows it."""
        body, width = self.from_row(at + 1).without(self.rows[at]), len(self.rows[at])
        for i, row in enumerate(body.rows if max(map(len, body.rows), default=0) > width else ()):
            if len(row) > width and not row[width].startswith("#"):
                advice = "put quotes around names and numbers that hold the separator"
                raise body.error(i, f"{len(row)} cells under a header of {width}; {advice}")
        return body

    def without(self, header: Sequence[str]) -> "Table":
        """Drop the rows that repeat the header, as in files that were concatenated."""
        if header not in self.rows:
            return self
        kept = [i for i, row in enumerate(self.rows) if row != header]
        return replace(self, rows=[self.rows[i] for i in kept], lines=[self.lines[i] for i in kept])

    def without_row_names(self) -> "Table":
        return replace(self, rows=[self.rows[0], *(row[1:] for row in self.rows[1:])], overhang=0)


class Role(NamedTuple):
    """A column's place, from 0, and why it was taken."""

    place: int
    why: str


@dataclass(frozen=True)
class Reading:
    """The interpretation of an input: its layout, its header and each column's role.

    An input that is not a table has only its `format`.

    The `roles` go by what a column is for: source, target, weight, sign, time, end, or the members and scores by their
    numbers. A matrix or a rectangle has none, but the names of its `sides`.
    """

    format: str
    first_rows: Sequence[list[str]] = ()  # of a file's table, from its likeliest header on
    layout: str = ""
    row_names: bool = False  # whether the first column holds R's row names, and is skipped
    first_line: int = 0  # of the data
    titles: Sequence[str] = ()  # one for each column, and empty ones if there is no header
    roles: Mapping[str, Role] = field(default_factory=dict)
    years: Mapping[int, int] = field(default_factory=dict)  # across the top, by their places
    sides: tuple[Sequence[Hashable], Sequence[Hashable]] = ((), ())  # the names of a block's rows and columns
    first_column: int = 0  # of a block's numbers
    sizes: Sequence[int] = ()  # the nodes that a first line declares, of each side if there are two
    declared: str | None = None  # KONECT's sym, asym or bip
    guessed: bool = False  # whether the columns were chosen by position alone
    nameable: bool = True  # whether the options could name these columns, and give the same reading
    notes: Sequence[str] = ()

    def title(self, place: int) -> str:
        return title_at(self.titles, place)

    def places(self, *purposes: str) -> list[int]:
        """Find the columns whose roles begin with these words."""
        return [role.place for purpose, role in self.roles.items() if purpose.startswith(purposes)]

    def body(self, table: Table) -> Table:
        """Get the rows of the table that hold the data."""
        if not table.is_text:
            return table
        table = table.without_row_names() if self.row_names else table
        return table.from_row(bisect_left(table.lines, self.first_line)).without(self.titles)


def title_at(titles: Sequence[str], place: int) -> str:
    """Name a column by its title, or else by its number from 1."""
    return (titles[place] if place < len(titles) else "") or str(place + 1)
