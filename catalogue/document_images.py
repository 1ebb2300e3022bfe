"""A document's file as a picture, drawn at the size of a screen when it is first wanted."""

from pathlib import PurePosixPath

from PIL import Image

from catalogue.models import Document
from programmes.scans.images import image_picture
from programmes.scans.pictures import cached_jpeg, decoding

SCREEN = 1600
THUMBNAIL = 600

_PICTURES = {".jpg", ".jpeg", ".png", ".gif", ".webp", ".tif", ".tiff"}


def is_picture(document: Document) -> bool:
    """Whether the file's name promises a picture. Drawing it goes by its bytes."""
    return PurePosixPath(document.file.name or "").suffix.lower() in _PICTURES


def picture_key(document: Document, *, longest_side: int) -> str:
    """Another file makes another version of the document."""
    return f"{document.pk}-{document.version}-{longest_side}"


def jpeg_of(document: Document, *, longest_side: int) -> bytes:
    """Raises UnreadableScan."""

    def draw() -> Image.Image:
        with decoding(document.file) as file:
            return image_picture(file, 0, longest_side=longest_side)

    return cached_jpeg(picture_key(document, longest_side=longest_side), draw)
