"""Fonts for names in scripts that matplotlib's own font lacks, such as Chinese, Korean, Hindi or Thai."""

from collections.abc import Iterable
from contextlib import suppress
from functools import cache

from matplotlib.artist import Artist
from matplotlib.font_manager import FontProperties, findfont, findSystemFonts, fontManager, ttfFontProperty
from matplotlib.ft2font import FT2Font
from matplotlib.text import Text

from signed_balance.result import printable

_USUAL = "DejaVu Sans"  # it comes with matplotlib, so most figures are the same on every machine
_NAMED = 5  # in the note
_TRUETYPE = (1, 0)  # the version of a font's `maxp` table, if its outlines are TrueType's and not PostScript's


def families_for(text: str) -> list[str]:
    """The usual family, and after it any installed ones that have letters which it lacks."""
    if text.isascii():
        return ["sans-serif"]
    others = (_family_with(letter) for letter in text if _is_unusual(letter))
    return ["sans-serif", *dict.fromkeys(filter(None, others))]


def set_fallback_fonts(drawing: Artist) -> None:
    """Set fallback fonts on each text of the drawing that has letters which the usual font lacks."""
    for text in drawing.findobj(Text):
        if len(families := families_for(text.get_text())) > 1:
            text.set_fontfamily(families)


def is_all_truetype(drawing: Artist) -> bool:
    """Whether its fonts can be embedded as TrueType. Some cannot, such as Noto's for Chinese, Japanese and Korean."""
    used = {family for text in drawing.findobj(Text) for family in families_for(text.get_text())[1:]}
    fonts = (FT2Font(findfont(FontProperties(family=[family]))) for family in used)
    return all((table := font.get_sfnt_table("maxp")) and table["version"] == _TRUETYPE for font in fonts)


def note_on_fonts(names: Iterable[object]) -> str:
    """Return a warning about the names that no installed font can draw, or "" if there are none."""
    texts = dict.fromkeys(map(printable, names))
    lacking = [text for text in texts if any(_is_unusual(letter) and not _family_with(letter) for letter in text)]
    if not lacking:
        return ""
    more = f" and {len(lacking) - _NAMED} more" if len(lacking) > _NAMED else ""
    return (
        f"no installed font has all the letters of {', '.join(lacking[:_NAMED])}{more}, so figures show boxes for "
        "them. Install one that does, such as Noto Sans for that script (fonts-noto on Debian), and draw them again"
    )


def _is_unusual(letter: str) -> bool:
    return not letter.isascii() and not _usual_font().get_char_index(ord(letter))


@cache
def _usual_font() -> FT2Font:
    return FT2Font(findfont(FontProperties(family=_USUAL)))


@cache
def _family_with(letter: str) -> str | None:
    for family, font in _installed():
        if font.get_char_index(ord(letter)):
            fontManager.addfont(str(font.fname))  # matplotlib's own list is as old as its first run
            return family
    return None


@cache
def _installed() -> list[tuple[str, FT2Font]]:
    """List the installed upright fonts by family, with regular sans-serif faces first.

    Fonts of pictures, as for emoji, cannot be drawn and are left out.
    """
    found = []
    for path in findSystemFonts():
        with suppress(RuntimeError, OSError, NotImplementedError):
            font = FT2Font(path)
            face = ttfFontProperty(font)
            if face.style == "normal" and "lastresort" not in face.name.casefold().replace(" ", ""):
                found.append(((face.weight != 400, "Sans" not in face.name, face.name, path), font))
    return [(order[2], font) for order, font in sorted(found, key=lambda entry: entry[0])]
