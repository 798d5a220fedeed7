"""The comparison of two pictures."""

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


def look_alike(name: str, first: bytes, second: bytes) -> bool:
    """Say whether two files show the same picture, by their drawing commands or their thumbnails."""
    if name.endswith(VECTOR):
        return _same_strokes(_strokes(first), _strokes(second))
    one, other = _thumbnail(first), _thumbnail(second)
    return one is not None and other is not None and bool(np.abs(one - other).max() <= _UNSEEN)


def is_picture(name: str, content: bytes) -> bool:
    return bool(_strokes(content)) if name.endswith(VECTOR) else _thumbnail(content) is not None


def _same_strokes(one: bytes, other: bytes) -> bool:
    if not one or not other or _NUMBER.sub(b"0", one).split() != _NUMBER.sub(b"0", other).split():
        return False
    pairs = zip(_NUMBER.findall(one), _NUMBER.findall(other), strict=True)
    return all(a == b or abs(float(a) - float(b)) <= _SHIFT for a, b in pairs)


def _thumbnail(content: bytes) -> np.ndarray | None:
    try:
        with Image.open(io.BytesIO(content)) as image:
            return np.asarray(image.convert("RGB").resize(_THUMBNAIL, Image.Resampling.BOX), int)
    except (OSError, ValueError, SyntaxError, Image.DecompressionBombError):
        return None


def _strokes(content: bytes) -> bytes:
    """Extract a vector file's drawing commands, without its metadata. Returns nothing if it is no drawing."""
    if not content.startswith((b"%PDF", b"%!PS", b"<?xml")):
        return b""
    if content.startswith(b"%PDF"):
        pages = []
        for stream in re.findall(rb"stream\n(.*?)\nendstream", content, re.DOTALL):
            with suppress(zlib.error):
                pages.append(zlib.decompress(stream))
        content = b"".join(page for page in pages if b"/DeviceRGB CS" in page)  # the others are fonts and marks
    return re.sub(rb"(?s)<metadata>.*?</metadata>|\n%[^\n]*", b"", content)
