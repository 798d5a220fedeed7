"""Embedding fonts in a PDF quickly."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

# They choose and place glyphs, which is done by the time a PDF is written. No viewer reads them.
_LAYOUT_TABLES = {"GDEF", "GPOS", "GSUB", "MATH", "kern"}


@contextmanager
def without_layout_tables() -> Iterator[None]:
    """Leave those tables out of embedded fonts, as reading and cutting them down takes half the time of a simple PDF.

    matplotlib has no option for it, so for the while this wraps the function of fontTools by which it loads a font. If
    it should come to load them otherwise, the fonts keep their tables.
    """
    from fontTools import subset

    usual = subset.load_font

    def load_font(*args: Any, **kwargs: Any) -> Any:
        font = usual(*args, **kwargs)
        for table in _LAYOUT_TABLES.intersection(font.keys()):
            del font[table]
        return font

    subset.load_font = load_font
    try:
        yield
    finally:
        subset.load_font = usual
