"""Writing a figure with its caption."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from matplotlib.figure import Figure

from signed_balance.files.write import write_file
from signed_balance.plot.style import pixels_of, save
from signed_balance.publish.previews import preview


class Words(NamedTuple):
    """`reading` says how to read the figure. It is too long for the figure itself, and stands only in the caption."""

    title: str
    subtitle: str
    reading: str
    note: str


def publish(draw: Callable[..., Figure], words: Words, titles: bool, files: Sequence[str]) -> None:
    """`files` are the PDF, the PNG, the caption, and the page's picture, which is made here so that it is made once."""
    pdf, png, caption, small = files
    shown = {"title": words.title, "subtitle": words.subtitle, "note": words.note}
    figure = draw(**{part: text if titles else "" for part, text in shown.items()})
    save(figure, pdf, png)
    write_file(small, preview(pixels_of(figure)))
    write_file(caption, " ".join(" ".join(part.split()).removesuffix(".") + "." for part in words if part) + "\n")
