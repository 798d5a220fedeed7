"""The small pictures of the figures that the page holds."""

import io

from PIL import Image, WebPImagePlugin

WIDTH = 1100  # pixels, at which a figure's smallest text can still be read


def preview(image: Image.Image, width: int = WIDTH) -> bytes:
    """The figure at that width or its own, as WebP."""
    width = min(width, image.width)
    small = image.resize((width, image.height * width // image.width), Image.Resampling.HAMMING)
    buffer = io.BytesIO()
    small.save(buffer, WebPImagePlugin.WebPImageFile.format, quality=80, method=2)  # else Pillow imports every format
    return buffer.getvalue()
