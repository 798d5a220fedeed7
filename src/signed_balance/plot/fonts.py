"""Embedding fonts in a PDF quickly."""

from collections.abc import Iterator
from contextlib import contextmanager

# They choose and place glyphs, which is done by the time a PDF is written. No viewer reads them.
_LAYOUT_TABLES = ["GDEF", "GPOS", "GSUB", "MATH", "kern"]


@contextmanager
def without_layout_tables() -> Iterator[None]:
    """Leave those tables out of embedded fonts, as cutting them down takes half the time of a simple PDF.

    matplotlib has no option for it, so this changes a default of fontTools for the while. If that default should
    go, the fonts keep their tables.
    """
    from fontTools.subset import Options

    usual = getattr(Options, "_drop_tables_default", [])
    Options._drop_tables_default = [*usual, *_LAYOUT_TABLES]
    try:
        yield
    finally:
        Options._drop_tables_default = usual
