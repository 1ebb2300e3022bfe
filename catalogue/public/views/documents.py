from django.http import HttpResponse
from django.urls import reverse
from django.utils.translation import gettext as _

from catalogue.models import Document
from catalogue.public import schema_org
from catalogue.public.context import Visit
from catalogue.public.facts import Description, date_fact, fact, outside_link
from catalogue.public.links import Link, dates_of
from catalogue.public.record_page import record_response
from catalogue.public.related_documents import trace_of

FULL_WIDTH = 1200


def document_page(visit: Visit, document: Document) -> HttpResponse:
    sight = visit.sight
    description, trace = Description(sight, document), trace_of(sight, document, width=FULL_WIDTH)
    production = sight.shown(document.show.production if document.show else document.production)
    subjects = [sight.shown(document.work), production, trace.show]
    is_readable = sight.reads(document)
    file = reverse("documents:file", args=[document.pk]) if is_readable and document.file else ""
    return record_response(
        visit,
        document,
        "document",
        facts=[
            *fact(_("subject"), *subjects),
            *date_fact(document),
            *fact(_("type"), document.type),
            *fact(_("made or recorded by"), trace.maker),
            *fact(_("carrier"), document.carrier),
            *fact(_("language"), document.language),
            *fact(_("holder"), trace.holder),
            *fact(_("rights"), document.rights),
            *fact(_("link"), is_readable and document.link and outside_link(document.link)),
            *description.facts(),
        ],
        description=description,
        kind=document.get_kind_display(),
        subtitle=[dates_of(document)],
        trail=subjects,
        restricted=document,
        is_readable=is_readable,
        picture=trace.picture,
        file=file,
        downloads=[Link(_("The file"), f"{file}?download")] if file else [],
        schema={
            "description": document.description,
            "dateCreated": schema_org.plain_date(document.date),
            "creator": schema_org.thing(trace.maker),
            "about": schema_org.things(subjects),
            "copyrightNotice": document.rights,
        },
    )
