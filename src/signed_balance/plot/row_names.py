"""Hundreds of names beside the rows of one axes."""

from collections.abc import Mapping
from functools import cache
from heapq import nlargest
from typing import Any

from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.font_manager import FontProperties
from matplotlib.transforms import Bbox, ScaledTranslation

from signed_balance.plot.style import INK, text_width

_GAP = 2.0  # points between the axes and the names
_MIDDLE = 0.3  # of the font size: how far above its baseline a name's middle seems to lie
_MEASURED = 4  # names. They are ranked by their letters alone, which leaves out the spacing, so the first may mislead.


@cache
def _letter_width(letter: str) -> float:
    return text_width(letter, 10)


class RowNames(Artist):
    """An artist that draws many row labels quickly.

    `names` maps a row's y to its name, which starts to the right of the axes.

    matplotlib measures each text of its own for each kind of file, which takes as long as drawing it. These names are
    aligned on the left, so only the widest need be measured, to make room for them.
    """

    def __init__(self, axes: Axes, names: Mapping[int, str], size: float, bold: bool) -> None:
        super().__init__()
        self.names, self.font = names, FontProperties(size=size, weight="bold" if bold else "normal")
        shift = ScaledTranslation(_GAP / 72, -_MIDDLE * size / 72, axes.figure.dpi_scale_trans)
        self.places = axes.get_yaxis_transform() + shift
        self.set_clip_on(False)

    def get_window_extent(self, renderer: Any = None) -> Bbox:
        if not self.names or renderer is None:
            return Bbox.null()
        widest = nlargest(_MEASURED, self.names.values(), key=lambda name: sum(map(_letter_width, name)))
        width = max(renderer.get_text_width_height_descent(name, self.font, False)[0] for name in widest)
        x, y = self.places.transform([(1, row) for row in self.names]).T
        return Bbox.from_extents(x[0], y.min(), x[0] + width, y.max())

    def draw(self, renderer: Any) -> None:
        pen, height = renderer.new_gc(), renderer.get_canvas_width_height()[1]
        pen.set_foreground(INK)
        for row, name in self.names.items():
            x, y = self.places.transform((1, row))
            renderer.draw_text(pen, x, height - y if renderer.flipy() else y, name, self.font, 0)
        pen.restore()
