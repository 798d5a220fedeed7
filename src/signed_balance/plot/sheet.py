"""What a figure is drawn for: how wide it is, and whether it is printed in colour."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import NamedTuple

PAGE, COLUMN = 7.2, 3.4  # inches: a journal's two columns, and one
_NARROW = 6.5  # inches, under which things go one above the other that would else be side by side
_SMALLEST_TYPE = 7  # points, on a narrow sheet


class Sheet(NamedTuple):
    """The medium that a figure is drawn for: its width in inches, and whether it has colour.

    If `opaque`, nothing is transparent. If `eps`, nothing is a picture inside the drawing either.
    """

    width: float = PAGE
    colour: bool = True
    opaque: bool = False
    eps: bool = False

    @property
    def narrow(self) -> bool:
        return self.width < _NARROW

    def type_size(self, points: float) -> float:
        return max(points, _SMALLEST_TYPE) if self.narrow else points


class TooNarrow(Exception):
    """The error for a figure that does not fit the sheet. The message says why, as in "it has 200 rows"."""


_current = ContextVar("sheet", default=Sheet())  # noqa: B039, as a Sheet cannot be changed


def sheet() -> Sheet:
    """Return the sheet that figures are now drawn for, which `on_sheet` sets."""
    return _current.get()


@contextmanager
def on_sheet(chosen: Sheet) -> Iterator[None]:
    before = _current.set(chosen)
    try:
        yield
    finally:
        _current.reset(before)
