"""The one style: colours that survive colour-blindness, and files that are the same each time."""

import io
import math
import textwrap
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import matplotlib.style
import numpy as np
from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.colors import to_hex, to_rgb
from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties
from matplotlib.layout_engine import ConstrainedLayoutEngine
from matplotlib.textpath import text_to_path
from PIL import Image

from signed_balance.errors import InputError
from signed_balance.files.write import FilePath, write_file
from signed_balance.result import printable

# Okabe and Ito's seven, then two of Paul Tol's. Further blocs get the spare colours, and then hatches.
PALETTE = ("#0072B2", "#E69F00", "#009E73", "#D55E00", "#56B4E9", "#CC79A7", "#F0E442", "#332288", "#882255")
# A region's second bloc gets the spare at the place of the region's colour. They are neighbours, so the two contrast.
SPARE = ("#999933", "#AA4499", "#BBAADD", "#DDCC77", "#8C510A", "#117733", "#FFAABB", "#44AA99")
HATCHES = ("", "......", "\\\\\\\\", "xxxx")
BLUE, ORANGE, _, RED, SKY, _, YELLOW = PALETTE[:7]
INK, MUTED, ALONE, NO_TIES = "#222222", "#5f5f5f", "#8c8c8c", "#dedede"
WIDTH = 7.2  # inches: a journal's two columns
_LETTER = 0.545  # the width of a letter of running text, in font sizes, with some to spare
_COMPRESSION = 3  # of zlib's 9 levels; the usual 6 takes half as long again, for files of about the same size
_UNDATED = {"pdf": {"CreationDate": None}, "svg": {"Date": None}}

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
    "pdf.compression": _COMPRESSION,
    "pdf.fonttype": 42,  # TrueType, embedded: text stays text, and publishers refuse the default Type 3
    "savefig.dpi": 220,
    "svg.hashsalt": "signed-balance",
    "text.color": INK,
    "text.hinting": "no_hinting",  # at this resolution it only slows the text, and sets it otherwise than in the PDF
    "text.parse_math": False,  # a name with two $ in it is still a name
}


@contextmanager
def styled() -> Iterator[None]:
    """Our settings over matplotlib's defaults, whatever the user's matplotlibrc says."""
    with matplotlib.style.context(["default", _RC]):
        yield


class StyledFigure(Figure):
    """A figure that keeps the style when it is saved, and shows in a notebook without pyplot."""

    def savefig(self, *args: Any, **kwargs: Any) -> None:
        with styled():
            super().savefig(*args, **kwargs)

    def _repr_png_(self) -> bytes:
        buffer = io.BytesIO()
        self.savefig(buffer, format="png", dpi=110)
        return buffer.getvalue()


class _SteadyLayout(ConstrainedLayoutEngine):
    """The solver's last digits follow memory addresses, and a PDF prints them. So axes snap to a fine grid."""

    _STEP = 1e-4 / math.pi  # of the figure; irrational, so that no round position lies halfway between two steps

    def execute(self, fig: Figure) -> None:
        super().execute(fig)
        for axes in fig.axes:
            left, bottom, width, height = (round(x / self._STEP) * self._STEP for x in axes.get_position(True).bounds)
            axes.set_position((left, bottom, width, height))
            axes.set_in_layout(True)  # which set_position turns off


def new_figure(height: float, title: str, subtitle: str = "", note: str = "", width: float = WIDTH) -> Figure:
    """A figure with `height` inches for its axes, a title above them and a note below. Empty texts take no room."""
    subtitle, note = wrapped(subtitle, 8, width), wrapped(note, 6.5, width)
    top = 0.24 * bool(title) + 0.15 * len(subtitle.splitlines())
    bottom = 0.115 * len(note.splitlines()) + 0.04
    whole = top + height + bottom
    figure = StyledFigure(figsize=(width, whole))
    figure.set_layout_engine(_SteadyLayout(rect=(0, bottom / whole, 1, height / whole)))
    left = 0.06 / width
    figure.text(left, 1 - 0.05 / whole, title, va="top", size=10, weight="bold")
    figure.text(left, 1 - (0.25 if title else 0.02) / whole, subtitle, va="top", color=MUTED)
    figure.text(left, 0.04 / whole, note, va="bottom", size=6.5, color=MUTED)
    return figure


def wrapped(text: str, size: float, width: float) -> str:
    letters = int(width * 72 / (_LETTER * size))
    return "\n".join(textwrap.fill(line, letters) for line in text.splitlines())


def body_of(figure: Figure) -> float:
    """Turn the automatic layout off, for axes that are placed by hand. Returns the inches taken by the note."""
    engine: Any = figure.get_layout_engine()
    _keep_layout(figure)
    return float(engine.get()["rect"][1] * figure.get_figheight())


@styled()
def _keep_layout(figure: Figure) -> None:
    figure.set_layout_engine(None)  # with "none", matplotlib would still draw each file twice


def axes_at(figure: Figure, left: float, bottom: float, width: float, height: float) -> Axes:
    """Axes without ticks or frame, at a place in inches."""
    across, up = figure.get_size_inches()
    axes = figure.add_axes((left / across, bottom / up, width / across, height / up))
    axes.set_axis_off()
    return axes


def text_width(text: str, size: float) -> float:
    """In points."""
    return float(text_to_path.get_text_width_height_descent(text, FontProperties(size=size), False)[0])


def add_key(figure: Figure, key: Mapping[str, Any], **options: Any) -> None:
    """A legend of label → handle, between the axes and the note."""
    engine: Any = figure.get_layout_engine()
    _, bottom, _, height = engine.get()["rect"]
    legend = figure.legend(list(key.values()), list(key), loc="lower center", bbox_to_anchor=(0.5, bottom), **options)
    taken = legend.get_window_extent().y1 / figure.bbox.height - bottom
    engine.set(rect=(0, bottom + taken, 1, height - taken))


def paler(colour: str, whiteness: float) -> str:
    """Mixed with white. It stands in for transparency, which EPS does not have."""
    red, green, blue = (part + whiteness * (1 - part) for part in to_rgb(colour))
    return to_hex((red, green, blue))


def shortened(name: object, most: int = 30) -> str:
    text = printable(name)
    return text if len(text) <= most else text[: most - 1] + "…"


def key_of(axes: Axes) -> dict[str, Any]:
    handles, labels = axes.get_legend_handles_labels()
    return dict(zip(labels, handles, strict=True))


def save(figure: Figure, *paths: FilePath) -> None:
    """The layout is settled once, for all the files."""
    figure.set_dpi(_RC["savefig.dpi"])  # at a screen's resolution, small text is measured too short
    canvas = FigureCanvasAgg(figure)  # it keeps the sizes of the texts, from the layout to the drawing
    with styled():
        if engine := figure.get_layout_engine():
            engine.execute(figure)
    _keep_layout(figure)
    for path in paths:
        kind, buffer = Path(path).suffix.lower().lstrip("."), io.BytesIO()
        if kind == "png":
            with styled():
                canvas.draw()
            pixels_of(figure).save(buffer, "PNG", dpi=(figure.dpi, figure.dpi), compress_level=_COMPRESSION)
        elif kind in _UNDATED:
            figure.savefig(buffer, format=kind, metadata=_UNDATED[kind])
        else:
            raise InputError(f"{path}: a figure's name must end in .pdf, .png or .svg")
        write_file(path, buffer.getvalue())


def pixels_of(figure: Figure) -> Image.Image:
    """Those of a figure that `save` has just written as a PNG."""
    canvas: Any = figure.canvas
    return Image.fromarray(np.asarray(canvas.buffer_rgba())).convert("RGB")
