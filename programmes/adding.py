"""Give a programme its pages, from the files that an archivist brings."""

from collections.abc import Iterable
from dataclasses import dataclass, field

from django.core.files import File
from django.db.models import Max, Q
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from programmes.grouping import natural_order
from programmes.layout_matching import LayoutMatches, LayoutPage, match_layout_pages
from programmes.models import Original, Page, Programme, recognition_of
from programmes.scans import limits, manifests
from programmes.transcribing import takes_text, with_recognition
from programmes.uploads import LAYOUT_TYPE, ReadUpload, read_upload, store_file
from records.models import Origin
from records.permissions import AnyUser
from records.writing import writing


@dataclass
class AddedPages:
    pages: list[Page] = field(default_factory=list)
    # The names of the files that the programme already had.
    repeats: list[str] = field(default_factory=list)
    # The pages, old or new, that layout files were matched to.
    matched: list[Page] = field(default_factory=list)
    # For the user: what to know of that matching, and the layout files that were left out.
    notes: list[str] = field(default_factory=list)
    faults: list[str] = field(default_factory=list)


def read_uploads(files: Iterable[File]) -> list[ReadUpload]:
    """Read files in natural order, "p2" before "p10". Raises UnreadableScan, naming the file."""
    uploads, pages = [], 0
    for file in sorted(files, key=lambda file: natural_order(file.name or "")):
        try:
            uploads.append(read_upload(file))
            limits.check_page_count(pages := pages + len(uploads[-1].pages))
        except limits.UnreadableScan as error:
            message = _("%(place)s: %(message)s") % {"place": file.name, "message": error}
            raise limits.UnreadableScan(message) from error
    return uploads


def programme_holding(uploads: list[ReadUpload]) -> Programme | None:
    """A programme that already has pages, or their texts, from every one of these files."""
    programmes = Programme.objects.order_by("pk")
    checksums = {upload.original.checksum for upload in uploads}
    held: dict[str, set[str]] = {}
    in_use = Q(pages__isnull=False) | Q(media_type=LAYOUT_TYPE)
    originals = Original.objects.filter(in_use, checksum__in=checksums)
    for owner, checksum in originals.values_list("programme", "checksum").distinct():
        held.setdefault(owner, set()).add(checksum)
    return programmes.filter(pk__in=[pk for pk in held if held[pk] == checksums]).first()


def add_pages(programme: Programme, *, uploads: list[ReadUpload], user: AnyUser) -> AddedPages:
    """Store the files untouched, and their pages after the last. The programme may be new.

    A layout file gives its text to the pages that it describes or, with no scans, makes pages.
    """
    for upload in uploads:
        store_file(upload)
    added = AddedPages()
    with writing(user=user, origin=Origin.DESK, reason=_("Pages added")) as writer:
        writer.save(*[programme] if programme._state.adding else [])
        programme = Programme.objects.select_for_update().get(pk=programme.pk)
        originals = {original.checksum: original for original in programme.originals.all()}
        for upload in uploads:
            upload.original.programme = programme
        _add_scans(programme, [u for u in uploads if not u.layout], originals, added)
        if layouts := [upload for upload in uploads if upload.layout]:
            _add_layouts(programme, layouts, originals, added)
        _place_last(programme, added.pages)
        pages = [*added.pages, *added.matched]
        recognitions = filter(None, map(recognition_of, pages))
        writer.save(programme, *originals.values(), *pages, *recognitions)
    return added


def add_blank_page(programme: Programme, *, user: AnyUser) -> Page:
    """A page with no scan, to type or paste into. The programme may be new."""
    page = Page(programme=programme)
    with writing(user=user, origin=Origin.DESK, reason=_("Blank page added")) as writer:
        writer.save(*[programme] if programme._state.adding else [])
        _place_last(Programme.objects.select_for_update().get(pk=programme.pk), [page])
        writer.save(page)
    return page


def _add_scans(
    programme: Programme,
    uploads: list[ReadUpload],
    originals: dict[str, Original],
    added: AddedPages,
) -> None:
    there = list(programme.pages.values_list("original", "canvas_url"))
    used, canvases = {pk for pk, _url in there}, {url for _pk, url in there if url}
    for upload in uploads:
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


def _add_layouts(
    programme: Programme,
    uploads: list[ReadUpload],
    originals: dict[str, Original],
    added: AddedPages,
) -> None:
    stored = list(programme.pages.select_related("original").select_for_update(of=["self"]))
    layouts = []
    for upload in uploads:
        if stored and upload.original.checksum in originals:
            added.repeats.append(upload.original.name)
        else:
            layouts += [LayoutPage(upload.original, page) for page in upload.layout]
    if scans := [page for page in (*stored, *added.pages) if page.original_id]:
        matches = match_layout_pages(layouts, pages=scans, new_pages=added.pages)
    else:
        matches = LayoutMatches({layout: Page(programme=programme) for layout in layouts})
        added.pages += matches.pages.values()
    kept = sum(not takes_text(page) for page in matches.pages.values())
    for layout, page in matches.pages.items():
        originals.setdefault(layout.file.checksum, layout.file)
        # The file describes the picture as it is stored, however the page is shown.
        rotation = page.rotation
        added.matched.append(with_recognition(page, layout.recognised))
        page.rotation = rotation
    added.faults += matches.faults.values()
    added.notes += _layout_notes(programme, is_by_order=matches.is_by_order, kept=kept)


def _layout_notes(programme: Programme, *, is_by_order: bool, kept: int) -> list[str]:
    by_order = _("In “%(programme)s”, texts were matched to pages by their order. Check them.")
    was_kept = ngettext(
        "%(count)s page keeps the text that someone typed, corrected or checked.",
        "%(count)s pages keep the texts that someone typed, corrected or checked.",
        kept,
    )
    notes = [by_order] * is_by_order + [was_kept] * bool(kept)
    return [note % {"programme": programme, "count": kept} for note in notes]


def _describe(programme: Programme, manifest: manifests.Manifest, *, is_first: bool) -> None:
    programme.manifest_url = programme.manifest_url or manifest.url
    programme.rights = programme.rights or manifest.rights
    programme.right_to_left |= is_first and manifest.right_to_left


def _place_last(programme: Programme, pages: list[Page]) -> None:
    limits.check_page_count(programme.pages.count() + len(pages))
    last = programme.pages.aggregate(last=Max("position"))["last"] or 0
    for position, page in enumerate(pages, start=last + 1):
        page.position = position
