"""Read the files that an archivist brings, and keep them untouched."""

import hashlib
import re
import unicodedata
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import PurePath

from django.core.files import File
from django.utils.translation import gettext as _

from programmes.grouping import FileKind, IncomingFile, bare_name, title_from
from programmes.layout.formats import is_layout_file, read_layout_file
from programmes.layout.words import RecognisedPage
from programmes.models import Original, Page
from programmes.scans import images, limits, manifests, pdfs
from programmes.transcribing import plain_text
from records.errors import check_size
from records.fields import NAME_LENGTH

SUFFIXES = (".pdf", *images.SUFFIXES, ".json", ".jsonld", ".xml", ".hocr", ".html", ".xhtml")
LAYOUT_TYPE = "application/xml"
HEAD_BYTES = 8192


@dataclass
class ReadUpload:
    """A file that has been read, and is not yet stored."""

    file: File
    original: Original
    pages: list[Page] = field(default_factory=list)
    manifest: manifests.Manifest | None = None
    # What an ALTO, hOCR or PAGE XML file holds. It has no pages of its own.
    layout: list[RecognisedPage] = field(default_factory=list)

    @property
    def title(self) -> str:
        return (self.manifest and self.manifest.title) or title_from(bare_name(self.original.name))


def read_upload(file: File, checksum: str = "") -> ReadUpload:
    """Raises UnreadableScan."""
    name = unicodedata.normalize("NFC", plain_text(PurePath(file.name or "").name))
    original = Original(name=name[-NAME_LENGTH:], size=file.size)
    original.checksum = checksum or checksum_of(file)
    upload, head = ReadUpload(file, original), _head(file)
    if media_type := images.image_type(head):
        original.media_type, upload.pages = media_type, images.image_pages(file)
    elif manifests.is_json(head):
        upload.manifest = manifests.read_manifest(_bytes(file, limits.MAX_MANIFEST_BYTES))
        original.media_type, upload.pages = manifests.MEDIA_TYPE, upload.manifest.pages
    elif pdfs.is_pdf(head):
        original.media_type, upload.pages = pdfs.MEDIA_TYPE, pdfs.pdf_pages(file)
    elif is_layout_file(head):
        original.media_type = LAYOUT_TYPE
        upload.layout = read_layout_file(_bytes(file, limits.MAX_LAYOUT_BYTES))
    else:
        raise limits.UnreadableScan(
            _(
                "This is not a PDF, JPEG, PNG, TIFF, HEIC, JPEG 2000, IIIF manifest, ALTO, hOCR "
                "or PAGE XML file. Save it as one of those."
            )
        )
    return upload


def checksum_of(file: File) -> str:
    """Raises UnreadableScan for a file that is too large."""
    check_size(file.size, limits.MAX_FILE_BYTES, limits.UnreadableScan)
    digest = hashlib.sha256()
    for chunk in file.chunks():
        digest.update(chunk)
    return digest.hexdigest()


def identify(file: File, *, name: str, location: str) -> IncomingFile:
    """Tell enough of a file to group it. Damage shows only when it is read."""
    head, kind, image_name = _head(file), FileKind.UNKNOWN, ""
    if images.image_type(head):
        kind = FileKind.IMAGE
    elif manifests.is_json(head) or pdfs.is_pdf(head):
        kind = FileKind.DOCUMENT
    elif is_layout_file(head):
        kind = FileKind.LAYOUT
        with suppress(limits.UnreadableScan):
            image_name = read_layout_file(_bytes(file, limits.MAX_LAYOUT_BYTES))[0].image_name
    return IncomingFile(name, location, kind, plain_text(image_name)[-NAME_LENGTH:], file.size)


def stored_name(original: Original) -> str:
    extension = re.split("[/+]", original.media_type)[-1]
    return f"originals/{original.checksum[:2]}/{original.checksum}.{extension}"


def store_file(upload: ReadUpload) -> None:
    """Do it before the transaction, so that a long copy holds up no other writer."""
    original = upload.original
    if not original.file:
        storage, name = original.file.storage, stored_name(original)
        is_there = storage.exists(name) and storage.size(name) == original.size
        original.file = name if is_there else storage.save(name, upload.file)


def _head(file: File) -> bytes:
    file.seek(0)
    return file.read(HEAD_BYTES)


def _bytes(file: File, limit: int) -> bytes:
    check_size(file.size, limit, limits.UnreadableScan)
    return b"".join(file.chunks())
