"""Saving figures: conversion to grey, checks that the texts fit, and files with the same bytes each time."""

import io
import re
from pathlib import Path
from typing import Any

import numpy as np
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.collections import Collection
from matplotlib.colors import to_rgba_array
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Patch
from matplotlib.text import Text
from PIL import Image

from signed_balance.errors import InputError
from signed_balance.files.write import FilePath, write_file
from signed_balance.plot.fonts import set_fallback_fonts
from signed_balance.plot.style import COMPRESSION, DPI, keep_layout, styled

_LUMINANCE = np.array([0.299, 0.587, 0.114])  # how light red, green and blue look
_UNDATED: dict[str, Any] = {"pdf": {"CreationDate": None}, "svg": {"Date": None}, "eps": None}
_PIXELS: dict[str, dict[str, Any]] = {"png": {"compress_level": COMPRESSION}, "tiff": {"compression": "tiff_lzw"}}
_TOUCHING = 0.7  # points by which two texts' boxes may overlap; a box has some room around its letters


def settle(figure: Figure, dpi: float = DPI) -> None:
    """Compute the layout once and freeze it, for all the files."""
    if isinstance(figure.canvas, FigureCanvasAgg) and figure.dpi == dpi and not figure.get_layout_engine():
        return
    figure.set_dpi(dpi)  # at a screen's resolution, small text is measured too short
    FigureCanvasAgg(figure)  # it keeps the sizes of the texts, from the layout to the drawing
    with styled():
        set_fallback_fonts(figure)
        if engine := figure.get_layout_engine():
            engine.execute(figure)
    keep_layout(figure)


def save(figure: Figure, *paths: FilePath, dpi: float = DPI) -> Image.Image | None:
    """Save the figure to each path, in the format of its suffix. Return its pixels, if a file needed them."""
    settle(figure, dpi)
    image = None
    for path in paths:
        kind, buffer = Path(path).suffix.lower().lstrip("."), io.BytesIO()
        if kind in _PIXELS:
            image = image or pixels_of(figure)
            image.save(buffer, kind, dpi=(dpi, dpi), **_PIXELS[kind])
        elif kind in _UNDATED:
            figure.savefig(buffer, format=kind, dpi=dpi, metadata=_UNDATED[kind])
        else:
            raise InputError(f"{path}: a figure's name must end in .pdf, .png, .svg, .eps or .tiff")
        content = buffer.getvalue()
        write_file(path, re.sub(rb"%%CreationDate: .*\n", b"", content, count=1) if kind == "eps" else content)
    return image


def pixels_of(figure: Figure) -> Image.Image:
    """Render a figure to an RGB image. `settle` must have been called on it."""
    canvas: Any = figure.canvas
    with styled():
        canvas.draw()
    return Image.fromarray(np.asarray(canvas.buffer_rgba())).convert("RGB")


def make_grey(figure: Figure) -> None:
    """Convert each colour to the grey of the same luminance.

    The drawing must tell its parts apart by other means.
    """
    for artist in figure.findobj():
        if isinstance(artist, Text | Line2D):
            artist.set_color(tuple(_grey(artist.get_color())[0]))
        if isinstance(artist, Line2D):
            for part in ("markerfacecolor", "markeredgecolor"):
                if not isinstance(colour := getattr(artist, f"get_{part}")(), str) or colour != "none":
                    artist.set(**{part: tuple(_grey(colour)[0])})
        elif isinstance(artist, Patch):
            artist.set(
                facecolor=tuple(_grey(artist.get_facecolor())[0]), edgecolor=tuple(_grey(artist.get_edgecolor())[0])
            )
        elif isinstance(artist, Collection):
            artist.set(facecolor=_grey(artist.get_facecolor()), edgecolor=_grey(artist.get_edgecolor()))


def _grey(colours: Any) -> np.ndarray:
    rgba = np.array(to_rgba_array(colours))
    rgba[:, :3] = (rgba[:, :3] @ _LUMINANCE).round(4).clip(0, 1)[:, None]
    return rgba


def text_fit_problem(figure: Figure) -> str | None:
    """Describe the first text of a settled figure that is cut off or overlaps another, or return None."""
    with styled():
        figure.draw_without_rendering()
    texts, slack = drawn_texts(figure), _TOUCHING * figure.dpi / 72
    boxes = [Text.get_window_extent(text).padded(-slack) for text in texts]
    for i, (text, box) in enumerate(zip(texts, boxes, strict=True)):
        if not (figure.bbox.contains(*box.min) and figure.bbox.contains(*box.max)):
            return f"{text.get_text()!r} would be cut off"
        if other := next((texts[j] for j in range(i) if box.overlaps(boxes[j])), None):
            return f"{text.get_text()!r} would lie over {other.get_text()!r}"
    return None


def drawn_texts(figure: Figure) -> list[Text]:
    """List the texts that the figure actually shows.

    matplotlib keeps labels for ticks beyond an axis's ends, and for axes that it does not draw.
    """
    texts = [*figure.texts, *(text for key in figure.legends for text in [*key.get_texts(), key.get_title()])]
    for axes in figure.axes:
        texts += [child for child in axes.get_children() if isinstance(child, Text)]
        for axis in (axes.xaxis, axes.yaxis) if axes.axison else ():
            low, high = sorted(axis.get_view_interval())
            shown = [
                tick for tick in axis.get_major_ticks(len(axis.get_majorticklocs())) if low <= tick.get_loc() <= high
            ]
            texts += [axis.label, *(label for tick in shown for label in (tick.label1, tick.label2))]
    return [text for text in texts if text.get_visible() and text.get_text()]
