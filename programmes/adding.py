"""Give a programme its pages, from the files that an archivist brings."""

import hashlib
import re
from collections.abc import Iterable
from dataclasses import dataclass, field
from pathlib import PurePath
from typing import Any

from django.core.files import File
from django.db.models import Max
from django.utils.translation import gettext as _

from programmes.models import Original, Page, Programme, recognition_of
from programmes.scans import limits, manifests, pdfs
from programmes.scans.images import image_pages, image_type
from programmes.transcribing import plain_text
from records.errors import check_size
from records.fields import NAME_LENGTH
from records.models import Origin
from records.parsing.folding import fold
from records.permissions import AnyUser
from records.writing import writing


@dataclass
class ReadUpload:
    """A file that has been read, and is not yet stored."""

    file: File
    original: Original
    pages: list[Page]
    manifest: manifests.Manifest | None = None

    @property
    def title(self) -> str:
        stem = PurePath(self.original.name).stem.replace("_", " ").strip()
        return (self.manifest and self.manifest.title) or stem or self.original.name


@dataclass
class AddedPages:
    pages: list[Page] = field(default_factory=list)
    # The names of the files whose pages the programme already had.
    repeats: list[str] = field(default_factory=list)


def read_uploads(files: Iterable[File]) -> list[ReadUpload]:
    """Read files in natural order, "p2" before "p10". Raises UnreadableScan, naming the file."""
    uploads = []
    for file in sorted(files, key=_natural_order):
        try:
            uploads.append(_read(file))
            limits.check_page_count(sum(len(upload.pages) for upload in uploads))
        except limits.UnreadableScan as error:
            message = _("%(place)s: %(message)s") % {"place": file.name, "message": error}
            raise limits.UnreadableScan(message) from error
    return uploads


def programme_holding(uploads: list[ReadUpload]) -> Programme | None:
    """A programme that already has pages from every one of these files."""
    programmes = Programme.objects.order_by("pk")
    checksums = {upload.original.checksum for upload in uploads}
    held: dict[str, set[str]] = {}
    originals = Original.objects.filter(checksum__in=checksums, pages__isnull=False)
    for owner, checksum in originals.values_list("programme", "checksum").distinct():
        held.setdefault(owner, set()).add(checksum)
    return programmes.filter(pk__in=[pk for pk in held if held[pk] == checksums]).first()


def add_pages(programme: Programme, *, uploads: list[ReadUpload], user: AnyUser) -> AddedPages:
    """Store the files untouched, and their pages after the last. The programme may be new."""
    for upload in uploads:
        _store_file(upload)
    added = AddedPages()
    with writing(user=user, origin=Origin.DESK, reason=_("Pages added")) as writer:
        writer.save(*[programme] if programme._state.adding else [])
        programme = Programme.objects.select_for_update().get(pk=programme.pk)
        originals = {original.checksum: original for original in programme.originals.all()}
        there = list(programme.pages.values_list("original", "canvas_url"))
        used, canvases = {pk for pk, _url in there}, {url for _pk, url in there if url}
        for upload in uploads:
            upload.original.programme = programme
            original = originals.get(upload.original.checksum, upload.original)
            pages = [page for page in upload.pages if page.canvas_url not in canvases]
            if original.pk in used or not pages:
                added.repeats.append(upload.original.name)
                continue
            originals[original.checksum] = original
            used.add(original.pk)
            for page in pages:
                page.programme, page.original = programme, original
            added.pages += pages
            if upload.manifest:
                _describe(programme, upload.manifest, is_first=not there)
        _place_last(programme, added.pages)
        writer.save(
            programme,
            *originals.values(),
            *added.pages,
            *filter(None, map(recognition_of, added.pages)),
        )
    return added


def add_blank_page(programme: Programme, *, user: AnyUser) -> Page:
    """A page with no scan, to type or paste into. The programme may be new."""
    page = Page(programme=programme)
    with writing(user=user, origin=Origin.DESK, reason=_("Blank page added")) as writer:
        writer.save(*[programme] if programme._state.adding else [])
        _place_last(Programme.objects.select_for_update().get(pk=programme.pk), [page])
        writer.save(page)
    return page


def _natural_order(file: File) -> list[Any]:
    parts = re.split(r"([0-9]+)", fold(PurePath(file.name or "").stem))
    return [int(part) if index % 2 else part for index, part in enumerate(parts)]


def _read(file: File) -> ReadUpload:
    check_size(file.size, limits.MAX_FILE_BYTES, limits.UnreadableScan)
    file.seek(0)
    head, manifest = file.read(1024), None
    if media_type := image_type(head):
        pages = image_pages(file)
    elif manifests.is_json(head):
        check_size(file.size, limits.MAX_MANIFEST_BYTES, limits.UnreadableScan)
        manifest = manifests.read_manifest(b"".join(file.chunks()))
        media_type, pages = manifests.MEDIA_TYPE, manifest.pages
    elif pdfs.is_pdf(head):
        media_type, pages = pdfs.MEDIA_TYPE, pdfs.pdf_pages(file)
    else:
        raise limits.UnreadableScan(
            _("This is not a PDF, JPEG, PNG, TIFF or IIIF manifest. Save it as one of those.")
        )
    digest = hashlib.sha256()
    for chunk in file.chunks():
        digest.update(chunk)
    original = Original(
        name=plain_text(PurePath(file.name or "").name)[-NAME_LENGTH:],
        media_type=media_type,
        size=file.size,
        checksum=digest.hexdigest(),
    )
    return ReadUpload(file, original, pages, manifest)


def _store_file(upload: ReadUpload) -> None:
    """Done before the transaction, so that a long copy holds up no other writer."""
    original = upload.original
    storage = original.file.storage
    extension = re.split("[/+]", original.media_type)[-1]
    name = f"originals/{original.checksum[:2]}/{original.checksum}.{extension}"
    is_there = storage.exists(name) and storage.size(name) == original.size
    original.file = name if is_there else storage.save(name, upload.file)


def _describe(programme: Programme, manifest: manifests.Manifest, *, is_first: bool) -> None:
    programme.manifest_url = programme.manifest_url or manifest.url
    programme.rights = programme.rights or manifest.rights
    programme.right_to_left |= is_first and manifest.right_to_left


def _place_last(programme: Programme, pages: list[Page]) -> None:
    limits.check_page_count(programme.pages.count() + len(pages))
    last = programme.pages.aggregate(last=Max("position"))["last"] or 0
    for position, page in enumerate(pages, start=last + 1):
        page.position = position
