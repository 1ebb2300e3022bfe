"""A document's page, its file, and its file as a picture."""

from django.http import Http404, HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import get_object_or_404
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe
from PIL import Image

from catalogue.models import Document
from catalogue.public import schema_org
from catalogue.public.context import PageContext
from catalogue.public.facts import date_fact, fact, outside_link
from catalogue.public.links import Link
from catalogue.public.record_page import record_response
from catalogue.public.related_documents import is_picture, visible_document
from catalogue.visibility import Visibility
from programmes.file_responses import add_sandbox_headers, jpeg_response, stored_file_response
from programmes.scans.images import image_picture
from programmes.scans.pictures import cached_jpeg, decoding

FULL_WIDTH = 1200


def document_page(context: PageContext, document: Document) -> HttpResponse:
    visibility = context.visibility
    visible = visible_document(visibility, document, width=FULL_WIDTH)
    production = visibility.shown((document.show or document).production)
    subjects = [visibility.shown(document.work), production, visible.show]
    is_readable = visibility.allows_content(document)
    file = reverse("documents:file", args=[document.pk]) if is_readable and document.file else ""
    return record_response(
        context,
        document,
        facts=[
            *fact(_("subject"), *subjects),
            *date_fact(document),
            *fact(_("type"), document.type),
            *fact(_("made or recorded by"), visible.maker),
            *fact(_("carrier"), document.carrier),
            *fact(_("language"), document.language),
            *fact(_("holder"), visible.holder),
            *fact(_("rights"), document.rights),
            *fact(_("link"), is_readable and document.link and outside_link(document.link)),
        ],
        kind=document.get_kind_display(),
        trail=subjects,
        restricted=document,
        is_readable=is_readable,
        picture=visible.picture,
        file=file,
        downloads=[Link(_("The file"), f"{file}?download")] if file else [],
        schema={
            "description": document.description,
            "dateCreated": schema_org.plain_date(document.date),
            "creator": schema_org.thing(visible.maker),
            "about": schema_org.things(subjects),
            "copyrightNotice": document.rights,
        },
    )


@require_safe
def file(request: HttpRequest, pk: str) -> HttpResponseBase:
    document = _shown(request, pk)
    return stored_file_response(request, document.file, download="download" in request.GET)


@require_safe
def picture(request: HttpRequest, pk: str, longest_side: int) -> HttpResponseBase:
    """The file, drawn at this size when it is first wanted."""
    document = _shown(request, pk)
    if not is_picture(document):
        raise Http404

    def draw() -> Image.Image:
        with decoding(document.file) as opened:
            return image_picture(opened, 0, longest_side=longest_side)

    # Another file makes another version of the document.
    key = f"{document.pk}-{document.version}-{longest_side}"
    return add_sandbox_headers(jpeg_response(request, key, lambda: cached_jpeg(key, draw)))


def _shown(request: HttpRequest, pk: str) -> Document:
    """A file is for staff, unless access is open. To others it does not exist."""
    document = get_object_or_404(Document, pk=pk)
    if not Visibility.of(request).allows_content(document):
        raise Http404
    return document
