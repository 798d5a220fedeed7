"""What the reader sees and decides as it goes, so that it can be shown, even after a refusal."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from signed_balance.files.edges import Edges

GIVEN, BY_NAME, BY_PLACE, BY_CELLS = "as given", "by its name", "by its place", "by what it holds"
LEFT_OVER = "as no other was left"


def title_at(titles: Sequence[str], place: int) -> str:
    """A column without a title goes by its number, from 1."""
    return (titles[place] if place < len(titles) else "") or str(place + 1)


class Role(NamedTuple):
    """A column's place, from 0, and why it was taken."""

    place: int
    why: str


@dataclass
class Seen:
    """`titles` has one for each column, which is empty if there is no header. `roles` go by what a column is for.

    `settled` says that the reading options can name those columns, as they cannot for years across the top.
    """

    format: str = ""
    first_rows: list[list[str]] = field(default_factory=list)
    titles: list[str] = field(default_factory=list)
    roles: dict[str, Role] = field(default_factory=dict)
    settled: bool = True
    edges: Edges | None = None  # the rows of the chosen network

    def columns(self, titles: Sequence[str], roles: dict[str, Role], settled: bool = True) -> None:
        """The first to tell has seen the table as the user has it."""
        if not self.roles:
            self.titles, self.roles, self.settled = list(titles), roles, settled
