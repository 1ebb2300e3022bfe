"""A page's picture, drawn from its original when it is first wanted."""

import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from io import BytesIO
from typing import IO

from django.conf import settings
from django.core.cache.backends.filebased import FileBasedCache
from django.db.models.fields.files import FieldFile
from django.utils.translation import gettext as _
from PIL import Image

from programmes.models import Page
from programmes.scans.images import image_picture
from programmes.scans.limits import UnreadableScan
from programmes.scans.pdfs import MEDIA_TYPE as PDF
from programmes.scans.pdfs import pdf_picture

SCREEN = 3200
THUMBNAIL = 320
ROTATIONS = (0, 90, 180, 270)
CACHED_PICTURES = 5000
# Raise it when pictures come to be drawn otherwise: the cache and browsers then drop their copies.
DRAWING_VERSION = 2

# A large scan takes most of a gigabyte to decode.
_decoding = threading.Semaphore(2)


def has_own_scan(page: Page) -> bool:
    """Whether the archive holds the picture, as it does not for a IIIF page or a blank one."""
    return bool(page.original_id and not page.image_url)


def picture_of(page: Page, *, longest_side: int, rotation: int) -> Image.Image:
    """Raises UnreadableScan."""
    assert page.original
    draw = pdf_picture if page.original.media_type == PDF else image_picture
    with decoding(page.original.file) as file:
        picture = draw(file, page.original_index, longest_side=longest_side)
    return picture.rotate(-rotation, expand=True)


@contextmanager
def decoding(stored: FieldFile) -> Iterator[IO[bytes]]:
    """Open a stored file once there is room to draw it. Raises UnreadableScan."""
    try:
        with _decoding, stored.storage.open(str(stored.name)) as file:
            yield file
    except FileNotFoundError as error:
        raise UnreadableScan(_("This file is missing from the archive's storage.")) from error


def picture_key(page: Page, *, longest_side: int, rotation: int) -> str:
    assert page.original
    return f"{page.original.checksum}-{page.original_index}-{longest_side}-{rotation}"


def jpeg_of(page: Page, *, longest_side: int, rotation: int) -> bytes:
    key = picture_key(page, longest_side=longest_side, rotation=rotation)
    return cached_jpeg(key, lambda: picture_of(page, longest_side=longest_side, rotation=rotation))


def cached_jpeg(key: str, draw: Callable[[], Image.Image]) -> bytes:
    """The picture, without the original's metadata. Kept in a folder that is safe to empty."""
    folder = settings.DIDASCALIA_HOME / "pictures"
    options = {"TIMEOUT": None, "OPTIONS": {"MAX_ENTRIES": CACHED_PICTURES}}
    kept = FileBasedCache(str(folder), options | {"VERSION": DRAWING_VERSION})
    if not (marker := folder / f"version-{DRAWING_VERSION}").exists():
        kept.clear()
        marker.touch()
    if (jpeg := kept.get(key)) is None:
        picture = draw()
        picture.info.clear()
        picture.save(buffer := BytesIO(), "JPEG", quality=85)
        kept.set(key, jpeg := buffer.getvalue())
    return jpeg
