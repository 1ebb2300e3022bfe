from typing import Any

from django.db.models import F, Q
from django.http import HttpResponse
from django.urls import reverse
from django.utils.translation import gettext as _

from catalogue.models import Production, Text, TextLink, Work
from catalogue.public import related_documents, schema_org
from catalogue.public.context import Visit
from catalogue.public.credit_layout import billed_credits, makers_of
from catalogue.public.facts import Description, Value, date_fact, fact
from catalogue.public.links import Link, dates_of
from catalogue.public.production_lists import chronicle
from catalogue.public.record_page import record_response
from catalogue.public.views.productions import basis_value
from catalogue.staged_texts import productions_of

WORKS_A_PAGE = 20


def work_page(visit: Visit, work: Work) -> HttpResponse:
    sight = visit.sight
    description, credits = Description(sight, work), billed_credits(sight, work)
    bases = list(sight.linked(work.bases.all()))
    authors = makers_of(sight, "text", [basis.text_id for basis in bases])
    runs = sight.all(Production).filter(work=work)
    return record_response(
        visit,
        work,
        "work",
        facts=[
            *fact(_("premiere"), Value(dates_of(work), work.printed_date)),
            *fact(_("draws on"), *(basis_value(basis, authors) for basis in bases)),
            *description.facts(),
        ],
        description=description,
        credits=credits,
        subtitle=[dates_of(work)],
        chronicle=chronicle(visit, work, runs),
        later_works=_drawing_on(visit, work),
        passages=related_documents.passages_about(visit, work),
        documents=related_documents.documents(visit, Q(work=work) | Q(production__in=runs)),
        schema={
            "creator": schema_org.things(credit.agent for credit in credits),
            "dateCreated": schema_org.plain_date(work.date),
            "isBasedOn": schema_org.things(basis.text or basis.other_work for basis in bases),
        },
    )


def text_page(visit: Visit, text: Text) -> HttpResponse:
    sight = visit.sight
    description, credits = Description(sight, text), billed_credits(sight, text)
    links = list(sight.linked(text.links.all()))
    backlinks = list(sight.linked(text.linked_from.all(), "text"))
    labels = {
        TextLink.Kind.INCORPORATES: (_("incorporates"), _("incorporated in")),
        TextLink.Kind.TRANSLATES: (_("translates"), _("translations")),
    }
    facts = date_fact(text) + fact(_("language"), text.language)
    for kind, (forward, back) in labels.items():
        facts += fact(forward, *(link.other for link in links if link.kind == kind))
        facts += fact(back, *(link.text for link in backlinks if link.kind == kind))
    return record_response(
        visit,
        text,
        "text",
        facts=facts + description.facts(),
        description=description,
        credits=credits,
        kind=text.kind or _("text"),
        subtitle=[dates_of(text)],
        characters=list(text.characters.all()),
        chronicle=chronicle(visit, text, productions_of(text, sight)),
        later_works=_drawing_on(visit, text),
        passages=related_documents.passages_about(visit, text),
        downloads=[Link("TEI", reverse("tei_public:text", args=[text.pk]))],
        schema={
            "creator": schema_org.things(credit.agent for credit in credits),
            "dateCreated": schema_org.plain_date(text.date),
            "inLanguage": text.language and text.language.tag,
        },
    )


def _drawing_on(visit: Visit, origin: Work | Text) -> Any:
    bases = visit.sight.linked(origin.basis_of.all(), "work")
    ordered = bases.order_by(F("work__earliest").asc(nulls_last=True), "pk")
    return visit.page(ordered, WORKS_A_PAGE, key="works")
