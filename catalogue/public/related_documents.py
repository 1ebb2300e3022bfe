"""What was written about a record, and the documents and scans that it has left."""

from dataclasses import dataclass
from typing import Any

from django.core.paginator import Page as ListPage
from django.db.models import F, Q
from django.urls import reverse

from catalogue.document_images import THUMBNAIL, is_picture
from catalogue.models import Agent, Document, Show, Subject
from catalogue.public.context import Visit
from catalogue.public.footnotes import Sources
from catalogue.visibility import Visibility
from programmes.models import Page, Passage, Programme
from records.models import Record

PASSAGES_A_PAGE = 12
DOCUMENTS_A_PAGE = 24
MOST_SCANS = 16
HAS_PICTURE = Q(original__isnull=False) | ~Q(image_url="")


@dataclass
class Trace:
    """A document, with only what the reader may see of it."""

    document: Document
    picture: str
    maker: Agent | None
    holder: Agent | None
    show: Show | None


def passages_about(visit: Visit, *records: Record | None) -> ListPage:
    """With their translations, one language after another."""
    about = Q()
    for record in filter(None, records):
        about |= Q(**{str(record._meta.model_name): record.pk})
    ids = Subject.objects.filter(about).values("passage")
    passages = Passage.objects.filter(Q(pk__in=ids) | Q(translates__in=ids))
    by_language = F("language__tag").asc(nulls_last=True)
    return passage_page(visit, passages.order_by(by_language, "programme_id", "position", "pk"))


def passage_page(visit: Visit, passages: Any) -> ListPage:
    linked = passages.select_related("programme", "kind", "language", "first_page")
    readable = visit.sight.readable(linked.defer("first_page__transcription"))
    return visit.page(readable, PASSAGES_A_PAGE, key="passages")


def documents(visit: Visit, wanted: Q) -> ListPage:
    found = visit.sight.all(Document).filter(wanted).defer("content")
    linked = found.select_related("maker", "holder", "carrier", "show__production")
    ordered = linked.order_by(F("earliest").asc(nulls_last=True), "pk")
    page = visit.page(ordered, DOCUMENTS_A_PAGE, key="documents")
    page.object_list = [trace_of(visit.sight, document) for document in page]
    return page


def trace_of(sight: Visibility, document: Document, *, width: int = THUMBNAIL) -> Trace:
    picture = _picture(document, width) if sight.reads(document) else ""
    show = document.show if document.show and sight.shown(document.show.production) else None
    return Trace(document, picture, sight.shown(document.maker), sight.shown(document.holder), show)


def scans(sight: Visibility, sources: Sources) -> list[Page]:
    """The pages that are cited, and the rest of any programme that is for this production alone."""
    own_kinds = (Programme.Kind.SHOW, Programme.Kind.PLAYBILL)
    notes = sources.footnotes
    whole = {note.programme.pk for note in notes if note.programme.kind in own_kinds}
    cited = {note.page.pk for note in notes if note.page}
    pages = Page.objects.filter(Q(programme__in=whole) | Q(pk__in=cited), HAS_PICTURE)
    linked = sight.readable(pages).select_related("programme").defer("transcription")
    return list(linked.order_by("programme_id", "position", "pk")[:MOST_SCANS])


def _picture(document: Document, width: int) -> str:
    if is_picture(document):
        route = "documents:image" if width > THUMBNAIL else "documents:thumbnail"
        return reverse(route, args=[document.pk])
    service = document.iiif_image.removesuffix("/info.json").rstrip("/")
    return f"{service}/full/{width},/0/default.jpg" if service else ""
