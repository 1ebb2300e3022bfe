"""The pages of a JPEG, PNG, TIFF, HEIC or JPEG 2000 file."""

import re
import struct
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from typing import IO

from django.utils.translation import gettext as _
from PIL import ExifTags, Image, ImageOps, ImageSequence
from pillow_heif import register_heif_opener

from programmes.models import Page
from programmes.scans import colours, limits

_MARKS = {
    rb"\xff\xd8\xff": "image/jpeg",
    rb"\x89PNG": "image/png",
    rb"II[*+]\0|MM\0[*+]": "image/tiff",
    rb"....ftyp(hei[cxms]|hev[cxms]|mif1|msf1)": "image/heic",
    rb"\0\0\0\x0cjP  \r\n\x87\n": "image/jp2",
    rb"\xff\x4f\xff\x51": "image/j2c",
}
SUFFIXES = (
    *(".jpg", ".jpeg", ".png", ".tif", ".tiff"),
    *(".heic", ".heif", ".hif", ".jp2", ".jpx", ".jpf", ".j2k", ".j2c"),
)
_FORMATS = ["JPEG", "PNG", "TIFF", "HEIF", "JPEG2000", "GIF", "WEBP"]
_JP2_HEADER_BYTES = 2_000_000
_DAMAGE = (OSError, ValueError, SyntaxError, EOFError, TypeError, LookupError, struct.error)

register_heif_opener(thumbnails=False, depth_images=False, aux_images=False)
colours.open_white_is_zero_tiffs()
Image.MAX_IMAGE_PIXELS = limits.MAX_PIXELS
# Pillow warns of odd metadata and of size. Whatever matters is refused here, with a message.
warnings.filterwarnings("ignore", module=r"PIL\.")


def image_type(head: bytes) -> str:
    return next((kind for mark, kind in _MARKS.items() if re.match(mark, head, re.DOTALL)), "")


def image_pages(file: IO[bytes]) -> list[Page]:
    """Unsaved pages. Each is decoded, so that damage shows now. Raises UnreadableScan."""
    pages = []
    with _opened(file) as image:
        # The further frames of other formats are previews or animation.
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
        if index:
            image.seek(index)
        image.draft(None, (longest_side, longest_side))
        picture = colours.eight_bit(_upright(image), getattr(image, "tag_v2", {}))
        profile = _profile(image, file)
    picture.thumbnail((longest_side, longest_side))
    return colours.in_srgb(picture, profile)


@contextmanager
def _opened(file: IO[bytes]) -> Iterator[Image.Image]:
    file.seek(0)
    try:
        with Image.open(file, formats=_FORMATS) as image:
            yield image
    except (Image.DecompressionBombError, Image.DecompressionBombWarning) as error:
        raise limits.too_many_pixels() from error
    except (*_DAMAGE, RuntimeError, UserWarning) as error:
        message = _("This image is damaged or cut short. Save or scan it again.")
        raise limits.UnreadableScan(message) from error


def _upright(frame: Image.Image) -> Image.Image:
    if frame.width * frame.height > limits.MAX_PIXELS:
        raise limits.too_many_pixels()
    return ImageOps.exif_transpose(frame)


def _profile(image: Image.Image, file: IO[bytes]) -> bytes | None:
    """The embedded ICC profile. Pillow passes over that of a JPEG 2000 file."""
    if tags := getattr(image, "tag_v2", None):
        # `info` keeps the profile of an earlier frame.
        return tags.get(ExifTags.Base.InterColorProfile)
    if image.format != "JPEG2000":
        return image.info.get("icc_profile")
    file.seek(0)
    header = file.read(_JP2_HEADER_BYTES).partition(b"jp2c")[0]
    box = re.search(rb"(....)colr[\x02\x03]..", header, re.DOTALL)
    return header[box.end() : box.start() + int.from_bytes(box[1])] if box else None
