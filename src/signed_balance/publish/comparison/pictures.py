"""Whether two files show the same picture."""

import io
import re
import zlib
from contextlib import suppress

import numpy as np
from PIL import Image

RASTER, VECTOR = (".png", ".tiff"), (".pdf", ".svg", ".eps")
_THUMBNAIL = (200, 200)  # pixels. Smoothing and hinting vanish at this size, and a small state still shows.
_UNSEEN = 24  # of 255 levels: how far a thumbnail's pixel may differ
_SHIFT = 0.02  # how far a number in a drawing may differ: in points, or for a colour as a share of its range
_NUMBER = re.compile(rb"[-+]?(?:\d+\.?\d*|\.\d+)")
_UNREADABLE = (OSError, ValueError, SyntaxError, Image.DecompressionBombError)


def look_alike(name: str, first: bytes, second: bytes) -> bool:
    if not (is_picture(name, first) and is_picture(name, second)):
        return False
    if name.endswith(RASTER):
        return bool(np.abs(_thumbnail(first) - _thumbnail(second)).max() <= _UNSEEN)
    one, other = _strokes(first), _strokes(second)
    if _NUMBER.sub(b"0", one).split() != _NUMBER.sub(b"0", other).split():
        return False
    pairs = zip(_NUMBER.findall(one), _NUMBER.findall(other), strict=True)
    return all(a == b or abs(float(a) - float(b)) <= _SHIFT for a, b in pairs)


def is_picture(name: str, content: bytes) -> bool:
    if name.endswith(VECTOR):
        return content.startswith((b"%PDF", b"%!PS", b"<?xml")) and bool(_strokes(content))
    try:
        _thumbnail(content)
    except _UNREADABLE:
        return False
    return True


def _thumbnail(content: bytes) -> np.ndarray:
    with Image.open(io.BytesIO(content)) as image:
        return np.asarray(image.convert("RGB").resize(_THUMBNAIL, Image.Resampling.BOX), int)


def _strokes(content: bytes) -> bytes:
    """The commands that draw it, without what the file says of its maker."""
    if content.startswith(b"%PDF"):
        pages = []
        for stream in re.findall(rb"stream\n(.*?)\nendstream", content, re.DOTALL):
            with suppress(zlib.error):
                pages.append(zlib.decompress(stream))
        content = b"".join(page for page in pages if b"/DeviceRGB CS" in page)  # the others are fonts and marks
    return re.sub(rb"(?s)<metadata>.*?</metadata>|\n%[^\n]*", b"", content)
