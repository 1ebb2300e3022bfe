from django.http import HttpResponse
from django.urls import reverse
from django.utils.translation import gettext as _

from catalogue.models import Document
from catalogue.public import schema_org
from catalogue.public.context import PageContext
from catalogue.public.facts import date_fact, fact, outside_link
from catalogue.public.links import Link
from catalogue.public.record_page import record_response
from catalogue.public.related_documents import visible_document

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
