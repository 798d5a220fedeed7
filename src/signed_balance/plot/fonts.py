"""Embedding fonts in a PDF quickly."""

import io
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

# They choose and place glyphs, which is done by the time a PDF is written. No viewer reads them.
_LAYOUT_TABLES = {"GDEF", "GPOS", "GSUB", "MATH", "kern"}
_LONG_TABLES = ("cmap", "glyf", "hmtx")  # they have an entry for each of a font's thousands of glyphs

_spares: dict[tuple[str, int], list[Any]] = {}  # by file and face; embedding cuts a font down, so each serves once


@contextmanager
def without_layout_tables(read_ahead: bool = False) -> Iterator[None]:
    """Leave those tables out of embedded fonts, as reading and cutting them down takes half the time of a simple PDF.

    matplotlib has no option for it, so for the while this wraps the function of fontTools by which it loads a font. If
    it should come to load them otherwise, the fonts keep their tables. `read_ahead` is for a process that forks: each
    font is read once more and kept, so that every fork finds it read.
    """
    from fontTools import subset

    usual = subset.load_font

    def load_font(file: Any, options: Any, *args: Any, **kwargs: Any) -> Any:
        spares = _spares.setdefault((str(file), options.font_number), [])
        font = spares.pop() if spares and not read_ahead else usual(file, options, *args, **kwargs)
        for table in _LAYOUT_TABLES.intersection(font.keys()):
            del font[table]
        if read_ahead:
            spares.append(usual(io.BytesIO(Path(file).read_bytes()), options))  # forks must share no open file
            _read_long_tables(spares[-1])
        return font

    subset.load_font = load_font
    try:
        yield
    finally:
        subset.load_font = usual


def _read_long_tables(font: Any) -> None:
    for table in _LONG_TABLES:
        font.get(table)
    font["cmap"].ensureDecompiled()
