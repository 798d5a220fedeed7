"""The one style: colours that survive colour-blindness, and files that are the same each time."""

import io
import logging
import math
import warnings
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from typing import Any

import matplotlib.style
from matplotlib.axes import Axes
from matplotlib.colors import to_hex, to_rgb
from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties
from matplotlib.layout_engine import ConstrainedLayoutEngine
from matplotlib.legend import Legend
from matplotlib.textpath import text_to_path
from matplotlib.transforms import offset_copy

from signed_balance.plot.fonts import families_for, is_all_truetype, set_fallback_fonts
from signed_balance.plot.sheet import sheet
from signed_balance.result import printable

# Okabe and Ito's seven, then two of Paul Tol's. Further blocs get the spare colours, and then hatches.
PALETTE = ("#0072B2", "#E69F00", "#009E73", "#D55E00", "#56B4E9", "#CC79A7", "#F0E442", "#332288", "#882255")
# A region's second bloc gets the spare at the place of the region's colour. They are neighbours, so the two contrast.
SPARE = ("#999933", "#AA4499", "#BBAADD", "#DDCC77", "#8C510A", "#117733", "#FFAABB", "#44AA99")
HATCHES = ("", "......", "\\\\\\\\", "xxxx")
BLUE, ORANGE, _, RED, SKY, _, YELLOW = PALETTE[:7]
INK, MUTED, ALONE, NO_TIES = "#222222", "#5f5f5f", "#8c8c8c", "#dedede"
SHADE = "#f0f0f0"  # of a cluster in a network
DPI = 220
_EDGE = 0.06  # inches between a text and the figure's edge
_LINE = 1.25  # the height of a line of text, in font sizes
_KEY_ROOM = 0.4  # inches that a figure's height allows for its key
COMPRESSION = 3  # of zlib's 9 levels; the usual 6 takes half as long again, for files of about the same size

_RC: Any = {
    "font.size": 8,
    "axes.titlesize": 8.5,
    "axes.titlelocation": "left",
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.linewidth": 0.6,
    "axes.axisbelow": True,
    "grid.color": "#e8e8e8",
    "grid.linewidth": 0.5,
    "hatch.linewidth": 0.55,
    "legend.frameon": False,
    "legend.fontsize": 7.5,
    "lines.linewidth": 1,
    "pdf.compression": COMPRESSION,
    "pdf.fonttype": 42,  # TrueType, embedded: text stays text, and publishers refuse the default Type 3
    "ps.fonttype": 42,
    "savefig.dpi": DPI,
    "svg.fonttype": "none",  # text stays text
    "svg.hashsalt": "signed-balance",
    "text.color": INK,
    "text.hinting": "no_hinting",  # at this resolution it only slows the text, and sets it otherwise than in the PDF
    "text.parse_math": False,  # a name with two $ in it is still a name
}


@contextmanager
def styled() -> Iterator[None]:
    """Apply our settings over matplotlib's defaults, whatever the user's matplotlibrc says.

    Two of matplotlib's warnings are silenced. One is for each letter that no font has: `fonts.py` has one note for all.
    The other is for each title in a font that has no bold face, where the plain one serves as well.
    """

    def is_worth_logging(record: logging.LogRecord) -> bool:
        return "Failed to find font weight" not in record.getMessage()

    log = logging.getLogger("matplotlib.font_manager")
    log.addFilter(is_worth_logging)
    try:
        with matplotlib.style.context(["default", _RC]), warnings.catch_warnings():
            warnings.filterwarnings("ignore", "Glyph .* missing from|Matplotlib currently does not support")
            yield
    finally:
        log.removeFilter(is_worth_logging)


class StyledFigure(Figure):
    """A figure that keeps the style when it is saved, and shows in a notebook without pyplot."""

    def savefig(self, *args: Any, **kwargs: Any) -> None:
        with styled():
            set_fallback_fonts(self)
            if not is_all_truetype(self):  # matplotlib would embed it as TrueType anyway, and the file would be broken
                matplotlib.rcParams.update({"pdf.fonttype": 3, "ps.fonttype": 3})
            super().savefig(*args, **kwargs)

    def _repr_png_(self) -> bytes:
        buffer = io.BytesIO()
        self.savefig(buffer, format="png", dpi=110)
        return buffer.getvalue()


class _SteadyLayout(ConstrainedLayoutEngine):
    """A constrained layout that snaps axes to a fine grid, so that files are reproducible.

    The solver's last digits depend on memory addresses, and a PDF prints them.
    """

    _STEP = 1e-4 / math.pi  # of the figure; irrational, so that no round position lies halfway between two steps

    def execute(self, fig: Figure) -> None:
        super().execute(fig)
        for axes in fig.axes:
            left, bottom, width, height = (round(x / self._STEP) * self._STEP for x in axes.get_position(True).bounds)
            axes.set_position((left, bottom, width, height))
            axes.set_in_layout(True)  # which set_position turns off


def new_figure(height: float, title: str, subtitle: str = "", note: str = "", width: float | None = None) -> Figure:
    """A figure with `height` inches for its axes, a title above them and a note below. Empty texts take no room."""
    width, note_size = width or sheet().width, sheet().type_size(6.5)
    room = width - 2 * _EDGE
    title, subtitle = wrapped(title, 10, room, bold=True), wrapped(subtitle, 8, room)
    note = wrapped(note, note_size, room)
    heading = text_height(title, 10) + 0.07 if title else 0.02
    top, bottom = heading + text_height(subtitle, 8), text_height(note, note_size) + 0.06
    whole = top + height + bottom
    figure = StyledFigure(figsize=(width, whole))
    figure.set_layout_engine(_SteadyLayout(rect=(0, bottom / whole, 1, height / whole)))

    def place(corner: float, inches: float) -> dict[str, Any]:
        return {"x": 0, "y": corner, "transform": offset_copy(figure.transFigure, figure, _EDGE, inches)}

    figure.text(s=title, va="top", size=10, weight="bold", **place(1, -0.05))
    figure.text(s=subtitle, va="top", color=MUTED, **place(1, -heading))
    figure.text(s=note, va="bottom", size=note_size, color=MUTED, **place(0, 0.04))
    return figure


def text_height(text: str, size: float) -> float:
    """Return a text's height in inches."""
    return len(text.splitlines()) * _LINE * size / 72


def wrapped(text: str, size: float, width: float, bold: bool = False) -> str:
    """Wrap a text into lines of at most `width` inches. A single word that is longer has a line to itself."""
    lines = []
    for paragraph in text.splitlines():
        line = ""
        for word in paragraph.split(" "):
            if line and text_width(f"{line} {word}", size, bold) > 72 * width:
                lines.append(line)
                line = word
            else:
                line = f"{line} {word}" if line else word
        lines.append(line)
    return "\n".join(lines)


def freeze_layout_above_note(figure: Figure) -> float:
    """Turn the automatic layout off, for axes that are placed by hand. Returns the inches taken by the note."""
    engine: Any = figure.get_layout_engine()
    keep_layout(figure)
    return float(engine.get()["rect"][1] * figure.get_figheight())


@styled()
def keep_layout(figure: Figure) -> None:
    """Turn the automatic layout off, so that the axes stay where they are."""
    figure.set_layout_engine(None)  # with "none", matplotlib would still draw each file twice


def axes_at(figure: Figure, left: float, bottom: float, width: float, height: float) -> Axes:
    """Axes without ticks or frame, at a place in inches."""
    across, up = figure.get_size_inches()
    axes = figure.add_axes((left / across, bottom / up, width / across, height / up))
    axes.set_axis_off()
    return axes


def text_width(text: str, size: float, bold: bool = False) -> float:
    """Return a text's width in points."""
    font = FontProperties(family=families_for(text), size=size, weight="bold" if bold else "normal")
    return float(text_to_path.get_text_width_height_descent(text, font, False)[0])


def add_fitted_legend(
    figure: Figure, key: Mapping[str, Any], ncols: int, fontsize: float = 7.5, **options: Any
) -> Legend:
    """Add a legend of label → handle, in as many columns as fit the figure, up to `ncols`."""
    size = sheet().type_size(fontsize)
    labels = [wrapped(label, size, figure.get_figwidth() - 0.6) for label in key]
    for columns in range(ncols, 0, -1):
        legend = figure.legend(list(key.values()), labels, loc="lower center", ncols=columns, fontsize=size, **options)
        set_fallback_fonts(legend)
        if columns == 1 or legend.get_window_extent().width <= figure.bbox.width - 2 * _EDGE * figure.dpi:
            break
        legend.remove()
    return legend


def add_key(figure: Figure, key: Mapping[str, Any], ncols: int = 1, **options: Any) -> None:
    """Add a legend between the axes and the note. If it is taller than usual, the figure grows by that much."""
    engine: Any = figure.get_layout_engine()
    legend, before = add_fitted_legend(figure, key, ncols, **options), figure.get_figheight()
    note, body = (before * engine.get()["rect"][i] for i in (1, 3))
    taken = legend.get_window_extent().height / figure.dpi + 0.08
    more = max(taken - _KEY_ROOM, 0)
    figure.set_figheight(before + more)
    legend.set_bbox_to_anchor((0.5, note / (before + more)))
    engine.set(rect=(0, (note + taken) / (before + more), 1, (body + more - taken) / (before + more)))


def paler(colour: str, whiteness: float, ground: str = "white") -> str:
    """Blend a colour with the ground that it lies on. That stands in for transparency, which EPS does not have."""
    red, green, blue = (a + whiteness * (b - a) for a, b in zip(to_rgb(colour), to_rgb(ground), strict=True))
    return to_hex((red, green, blue))


def shortened(name: object, most: int = 30) -> str:
    text = printable(name)
    return text if len(text) <= most else text[: most - 1] + "…"


def key_of(axes: Axes) -> dict[str, Any]:
    """Return the axes' legend entries, as label → handle."""
    handles, labels = axes.get_legend_handles_labels()
    return dict(zip(labels, handles, strict=True))
