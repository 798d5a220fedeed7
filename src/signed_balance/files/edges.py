"""Edges as they come from a reader."""

from collections import Counter
from collections.abc import Callable, Hashable, Mapping, Sequence
from typing import NamedTuple

from signed_balance.errors import InputError
from signed_balance.files.reading import Reading

MAX_NODES = 10_000_000
MAX_ROWS = 5_000_000  # that spells, times or several names in a cell may be expanded to
_EXTRA_DECLARED_NODES = 200_000  # that a file may declare beyond one for each of its bytes

RowError = Callable[[int, str], InputError]  # refuses a row, by its place and the cause


class TimeColumn(NamedTuple):
    """A panel's column of times, not yet parsed: a cell for each edge, and a function that makes a row's error.

    With `periods`, a whole number is a time of its own, even if it looks like a date, as the month 199001 does.
    """

    name: str
    cells: Sequence[Hashable]
    error: RowError
    periods: bool = False

    def only(self, rows: Sequence[int]) -> "TimeColumn":
        return self._replace(cells=[self.cells[i] for i in rows], error=lambda row, cause: self.error(rows[row], cause))


Spells = Sequence[tuple[float, float]]  # first and last times; an open end is infinite


class Times(NamedTuple):
    """The spells in which each edge and each node exists.

    An edge with None exists whenever both its ends do.
    """

    edges: Sequence[Spells | None]
    nodes: Mapping[Hashable, Spells]


class Edges(NamedTuple):
    """Rows of a source, a target and a weight, which is NaN if missing. `nodes` adds any that have no edge.

    `mutual` marks the rows, or all, that stand for both directions, and `directed` says that the input declares arcs.
    A row with `years` is of that year or, with `ends`, a spell that starts in it.
    """

    source: Sequence[Hashable]
    target: Sequence[Hashable]
    weight: Sequence[float]
    nodes: Sequence[Hashable] = ()
    notes: Sequence[str] = ()
    years: TimeColumn | None = None
    ends: TimeColumn | None = None
    times: Times | None = None
    mutual: Sequence[bool] | bool = False
    directed: bool = False
    reading: Reading = Reading("")

    def noted(self, *notes: str) -> "Edges":
        """Return a copy with these notes added."""
        return self._replace(notes=[*self.notes, *notes])

    def select_rows(self, rows: Sequence[int]) -> "Edges":
        """Select these rows, and keep their columns of years."""
        years, ends = (column.only(rows) if column else None for column in (self.years, self.ends))
        source, target = ([end[i] for i in rows] for end in (self.source, self.target))
        weight = [self.weight[i] for i in rows]
        mutual = self.mutual if isinstance(self.mutual, bool) else [self.mutual[i] for i in rows]
        return self._replace(source=source, target=target, weight=weight, mutual=mutual, years=years, ends=ends)

    def only(self, rows: Sequence[int], nodes: Sequence[Hashable] = ()) -> "Edges":
        """Select these rows as a network of one time, without any times."""
        return self._replace(nodes=nodes, years=None, ends=None, times=None).select_rows(rows)


class Contents(NamedTuple):
    """An input's networks by name, each read only when it is asked for. `relations` are parts of the first."""

    networks: Mapping[str, Callable[[], Edges]]
    relations: Mapping[str, Callable[[], Edges]] = {}


def just(edges: Edges) -> Contents:
    """Wrap the edges as the contents of an input with a single network."""
    return Contents({"": lambda: edges})


def distinct(names: Sequence[str]) -> list[str]:
    """Make names unique: one that repeats gets its position after it, from 1, and an empty one becomes that."""
    count = Counter(names)
    return [
        name if name and count[name] == 1 else f"{name} ({i})" if name else str(i) for i, name in enumerate(names, 1)
    ]


def numbered_nodes(count: int, name: str, size: int, first: int = 1) -> list[str]:
    """Name `count` nodes by their numbers, and refuse more than an input of `size` bytes may declare."""
    if count > (limit := min(size + _EXTRA_DECLARED_NODES, MAX_NODES)):
        raise InputError(f"{name}: it declares {count:,} nodes, and the limit for a file of its size is {limit:,}")
    return [str(i) for i in range(first, first + count)]


def as_two_mode(edges: Edges, rows: Sequence[Hashable] = (), columns: Sequence[Hashable] = ()) -> Edges:
    """Make the edges two-mode: sources and targets are different nodes, even under one name.

    `rows` and `columns` add isolates.
    """
    if {*rows, *edges.source}.isdisjoint({*columns, *edges.target}):
        return edges._replace(nodes=[*rows, *columns], mutual=True, directed=False)
    source, rows = ([f"row {node}" for node in side] for side in (edges.source, rows))
    target, columns = ([f"column {node}" for node in side] for side in (edges.target, columns))
    edges = edges._replace(source=source, target=target, nodes=[*rows, *columns], mutual=True, directed=False)
    return edges.noted("two-mode data whose sides share names, so its nodes are called 'row …' and 'column …'")
