"""An upload made fit for a report: drawn again from its pixels, so that nothing else comes along."""

import io
from typing import NamedTuple

from PIL import Image, ImageOps

MOST_MEGABYTES = 10
MOST_MEGAPIXELS = 50  # a phone's photograph; opening one takes 200 MB
LONGEST_SIDE = 2400  # pixels: 360 to the inch across the page
_LARGEST_PNG = 1_500_000  # bytes; a larger one is a photograph, which JPEG holds in a fifth of that


class PictureError(Exception):
    pass


class TooManyPixelsError(PictureError):
    pass


class Encoded(NamedTuple):
    data: bytes
    format: str
    width: int
    height: int


def encoded(data: bytes) -> Encoded:
    """Upright, on white, and without the place, date and owner that a camera records."""
    try:
        with Image.open(io.BytesIO(data), formats=["JPEG", "PNG", "WEBP"]) as source:
            if source.width * source.height > MOST_MEGAPIXELS * 1e6:
                raise TooManyPixelsError
            is_drawing = source.format == "PNG"
            source.draft(None, (LONGEST_SIDE, LONGEST_SIDE))
            picture = _on_white(ImageOps.exif_transpose(source))
    except Image.DecompressionBombError:
        raise TooManyPixelsError from None
    except (OSError, SyntaxError, ValueError, TypeError):
        raise PictureError from None
    output = io.BytesIO()
    if is_drawing:
        picture.save(output, "PNG")
        if output.tell() <= _LARGEST_PNG:
            return Encoded(output.getvalue(), "png", *picture.size)
    output = io.BytesIO()
    picture.save(output, "JPEG", quality=88)
    return Encoded(output.getvalue(), "jpg", *picture.size)


def _on_white(source: Image.Image) -> Image.Image:
    if source.mode.startswith("I"):  # 16 bits of grey, as from a microscope, which `convert` would clip
        source = source.point(lambda grey: grey / 257)
    source = source.convert("RGBA")
    source.thumbnail((LONGEST_SIDE, LONGEST_SIDE))
    picture = Image.new("RGB", source.size, "white")
    picture.paste(source, mask=source)
    return picture
