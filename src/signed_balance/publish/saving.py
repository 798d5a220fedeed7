"""Writing a figure with its caption, as the config's `figures` ask."""

import logging
import warnings
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

from matplotlib.figure import Figure

from signed_balance.errors import InputWarning
from signed_balance.files.write import write_file
from signed_balance.plot.export import make_grey, pixels_of, save, settle, text_fit_problem
from signed_balance.plot.sheet import PAGE, Sheet, TooNarrow, on_sheet
from signed_balance.publish.previews import preview
from signed_balance.study.config.figures import FORMATS
from signed_balance.study.settings import Look

log = logging.getLogger(__name__)

_TALLEST = 10  # inches: no page has room for more


class Words(NamedTuple):
    """A figure's texts.

    `reading` says how to read the figure. It is too long for the figure itself, and stands only in the caption.
    """

    title: str
    subtitle: str
    reading: str
    note: str


def publish(draw: Callable[..., Figure], words: Words, look: Look, files: Sequence[str]) -> None:
    """Draw a figure, and save it with its caption and its preview.

    `files` are the figure in each format, its caption, and the page's picture, which reuses its pixels.
    """
    *pictures, caption, small = files
    texts = {part: getattr(words, part) if look.titles else "" for part in ("title", "subtitle", "note")}
    wanted = Sheet(look.width, look.colour, opaque=True, eps=any(path.endswith(".eps") for path in pictures))
    name = Path(caption).with_suffix("")
    try:
        figure = _drawn(draw, texts, wanted, look.dpi)
    except TooNarrow as cause:
        figure = _drawn(draw, texts, wanted._replace(width=PAGE), look.dpi)
        log.warning("Note: %s keeps the page's width, as %s", name, cause)
    if figure.get_figwidth() > max(wanted.width, PAGE) + 0.01:
        log.warning("Note: %s is %.1f inches wide, to have room for its names", name, figure.get_figwidth())
    image = save(figure, *pictures, dpi=look.dpi)
    write_file(small, preview(image or pixels_of(figure)))
    write_file(caption, " ".join(map(_as_sentence, filter(None, words))) + "\n")
    # The new caption would not fit this figure in a format that only an earlier run asked for.
    for older in {f"{name}.{suffix}" for suffix in FORMATS}.difference(map(str, map(Path, pictures))):
        Path(older).unlink(missing_ok=True)


def _as_sentence(text: str) -> str:
    line = " ".join(text.split())
    return line if line.endswith((".", "?")) else f"{line}."


def _drawn(draw: Callable[..., Figure], texts: Mapping[str, str], chosen: Sheet, dpi: float) -> Figure:
    with on_sheet(chosen), warnings.catch_warnings(action="ignore", category=InputWarning):  # warned of earlier
        figure = draw(**texts)
    if not chosen.colour:
        make_grey(figure)
    if chosen.narrow and figure.get_figheight() > _TALLEST:
        raise TooNarrow(f"it would be {figure.get_figheight():.0f} inches tall")
    settle(figure, dpi)
    if chosen.narrow and (fault := text_fit_problem(figure)):
        raise TooNarrow(fault)
    return figure
