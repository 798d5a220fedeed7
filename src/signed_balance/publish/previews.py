"""The small pictures of the figures that the page holds."""

import io

from PIL import Image, WebPImagePlugin

_COLOURS = 40  # with so few and no loss, a drawing is smaller and sharper than as a photograph
WIDTH = 1000  # pixels, at which a figure's smallest text can still be read


def preview(image: Image.Image, width: int = WIDTH) -> bytes:
    """Encode a figure as WebP, shrunk to at most that width."""
    width = min(width, image.width)
    small = image.convert("RGB").resize((width, image.height * width // image.width), Image.Resampling.HAMMING)
    buffer = io.BytesIO()
    few = small.quantize(_COLOURS, Image.Quantize.FASTOCTREE, dither=Image.Dither.NONE)
    kind = WebPImagePlugin.WebPImageFile.format  # else Pillow imports every format
    few.save(buffer, kind, lossless=True, quality=20, method=2)
    return buffer.getvalue()
