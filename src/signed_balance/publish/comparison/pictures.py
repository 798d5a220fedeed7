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


def look_alike(name: str, first: bytes, second: bytes) -> bool:
    if name.endswith(VECTOR):
        return _strokes(first) == _strokes(second) != b""
    try:
        return bool(np.abs(_thumbnail(first) - _thumbnail(second)).max() <= _UNSEEN)
    except (OSError, ValueError, SyntaxError, Image.DecompressionBombError):
        return False


def _thumbnail(content: bytes) -> np.ndarray:
    with Image.open(io.BytesIO(content)) as image:
        return np.asarray(image.convert("RGB").resize(_THUMBNAIL, Image.Resampling.BOX), int)


def _strokes(content: bytes) -> bytes:
    """The commands that draw it, without their numbers, and without what the file says of its maker."""
    if content.startswith(b"%PDF"):
        pages = []
        for stream in re.findall(rb"stream\n(.*?)\nendstream", content, re.DOTALL):
            with suppress(zlib.error):
                pages.append(zlib.decompress(stream))
        content = b"".join(page for page in pages if b"/DeviceRGB CS" in page)  # the others are fonts and marks
    return re.sub(rb"(?s)<metadata>.*?</metadata>|\n%[^\n]*|[-+\d.\s]+", b"", content)
