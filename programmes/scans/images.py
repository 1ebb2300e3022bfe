"""The pages of a JPEG, PNG or TIFF file."""

import struct
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from typing import IO

from django.utils.translation import gettext as _
from PIL import ExifTags, Image, ImageOps, ImageSequence

from programmes.models import Page
from programmes.scans import limits

_MARKS = {
    b"\xff\xd8\xff": "image/jpeg",
    b"\x89PNG": "image/png",
    b"II*\0": "image/tiff",
    b"MM\0*": "image/tiff",
    b"II+\0": "image/tiff",
    b"MM\0+": "image/tiff",
}
_DAMAGE = (OSError, ValueError, SyntaxError, EOFError, TypeError, LookupError, struct.error)

Image.MAX_IMAGE_PIXELS = limits.MAX_PIXELS
# Pillow warns of odd metadata and of size. Whatever matters is refused here, with a message.
warnings.filterwarnings("ignore", module=r"PIL\.")


def image_type(head: bytes) -> str:
    return next((kind for mark, kind in _MARKS.items() if head.startswith(mark)), "")


def image_pages(file: IO[bytes]) -> list[Page]:
    """Unsaved pages. Each is decoded, so that damage shows now. Raises UnreadableScan."""
    pages = []
    with _opened(file) as image:
        # The further frames of a JPEG or a PNG are previews or animation.
        frames = ImageSequence.Iterator(image) if image.format == "TIFF" else [image]
        for index, frame in enumerate(frames):
            limits.check_page_count(index + 1)
            if index and frame.getexif().get(ExifTags.Base.NewSubfileType, 0) & 1:
                continue  # A scanner's reduced copy of another frame.
            width, height = _upright(frame).size
            pages.append(Page(original_index=index, width=width, height=height))
    return pages


def image_picture(file: IO[bytes], index: int, *, longest_side: int) -> Image.Image:
    with _opened(file) as image:
        image.seek(index)
        image.draft(None, (longest_side, longest_side))
        picture = _plain_colours(_upright(image))
    picture.thumbnail((longest_side, longest_side))
    return picture


@contextmanager
def _opened(file: IO[bytes]) -> Iterator[Image.Image]:
    file.seek(0)
    try:
        with Image.open(file, formats=["JPEG", "PNG", "TIFF", "GIF", "WEBP"]) as image:
            yield image
    except (Image.DecompressionBombError, Image.DecompressionBombWarning) as error:
        raise limits.too_many_pixels() from error
    except (*_DAMAGE, UserWarning) as error:
        message = _("This image is damaged or cut short. Save or scan it again.")
        raise limits.UnreadableScan(message) from error


def _upright(frame: Image.Image) -> Image.Image:
    if frame.width * frame.height > limits.MAX_PIXELS:
        raise limits.too_many_pixels()
    return ImageOps.exif_transpose(frame)


def _plain_colours(picture: Image.Image) -> Image.Image:
    """Grey or RGB at eight bits, on white: what every browser shows."""
    if picture.mode.startswith("I"):
        return picture.convert("I").point(lambda level: level / 256).convert("L")
    if picture.has_transparency_data:
        paper = Image.new("RGBA", picture.size, "white")
        return Image.alpha_composite(paper, picture.convert("RGBA")).convert("RGB")
    if picture.mode == "LAB":
        return picture.getchannel("L")
    return picture.convert("L" if picture.mode in ("1", "L", "F") else "RGB")
