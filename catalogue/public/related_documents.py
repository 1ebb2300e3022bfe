"""What was written about a record, and the documents and scans that it has left."""

from dataclasses import dataclass
from pathlib import PurePosixPath
from typing import Any

from django.core.paginator import Page as ListPage
from django.db.models import F, Q
from django.urls import reverse

from catalogue.models import Agent, Document, Show, Subject
from catalogue.public.context import PageContext
from catalogue.public.facts import Sources
from catalogue.visibility import Visibility
from programmes.models import Page, Passage, Programme
from programmes.scans import images
from records.models import Record

PASSAGES_PER_PAGE = 12
DOCUMENTS_PER_PAGE = 24
MOST_SCANS = 16
# The longest side of a picture, in pixels.
SCREEN, THUMBNAIL = 1600, 600
PICTURE_SUFFIXES = {*images.SUFFIXES, ".gif", ".webp"}
HAS_PICTURE = Q(original__isnull=False) | ~Q(image_url="")


@dataclass
class VisibleDocument:
    """A document, with only what the user may see of it."""

    document: Document
    picture: str
    maker: Agent | None
    holder: Agent | None
    show: Show | None


def passages_about(context: PageContext, *records: Record | None) -> ListPage:
    """With their translations, one language after another."""
    about = Q()
    for record in filter(None, records):
        about |= Q(**{str(record._meta.model_name): record.pk})
    ids = Subject.objects.filter(about).values("passage")
    passages = Passage.objects.filter(Q(pk__in=ids) | Q(translates__in=ids))
    by_language = F("language__tag").asc(nulls_last=True)
    return passage_page(context, passages.order_by(by_language, "programme_id", "position", "pk"))


def passage_page(context: PageContext, passages: Any) -> ListPage:
    linked = passages.select_related("programme", "kind", "language", "first_page")
    readable = context.visibility.filter_content(linked.defer("first_page__transcription"))
    return context.paginate(readable, PASSAGES_PER_PAGE, key="passages")


def documents(context: PageContext, wanted: Q) -> ListPage:
    found = context.visibility.all(Document).filter(wanted).defer("content")
    linked = found.select_related("maker", "holder", "carrier", "show__production")
    ordered = linked.order_by(F("earliest").asc(nulls_last=True), "pk")
    page = context.paginate(ordered, DOCUMENTS_PER_PAGE, key="documents")
    page.object_list = [visible_document(context.visibility, document) for document in page]
    return page


def visible_document(
    visibility: Visibility, document: Document, *, width: int = THUMBNAIL
) -> VisibleDocument:
    picture = _picture(document, width) if visibility.allows_content(document) else ""
    show = document.show if document.show and visibility.shown(document.show.production) else None
    return VisibleDocument(
        document, picture, visibility.shown(document.maker), visibility.shown(document.holder), show
    )


def scans(visibility: Visibility, sources: Sources) -> list[Page]:
    """The pages that are cited, and the rest of any programme that is for this production alone."""
    own_kinds = (Programme.Kind.SHOW, Programme.Kind.PLAYBILL)
    notes = sources.footnotes
    whole = {note.programme.pk for note in notes if note.programme.kind in own_kinds}
    cited = {note.page.pk for note in notes if note.page}
    pages = Page.objects.filter(Q(programme__in=whole) | Q(pk__in=cited), HAS_PICTURE)
    linked = visibility.filter_content(pages).select_related("programme").defer("transcription")
    return list(linked.order_by("programme_id", "position", "pk")[:MOST_SCANS])


def is_picture(document: Document) -> bool:
    """Whether the file's name promises a picture. Drawing it goes by its bytes."""
    return PurePosixPath(document.file.name or "").suffix.lower() in PICTURE_SUFFIXES


def _picture(document: Document, width: int) -> str:
    if is_picture(document):
        route = "documents:image" if width > THUMBNAIL else "documents:thumbnail"
        return reverse(route, args=[document.pk])
    service = document.iiif_image.removesuffix("/info.json").rstrip("/")
    return f"{service}/full/{width},/0/default.jpg" if service else ""
