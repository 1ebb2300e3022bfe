from typing import Any

from django.db.models import F, Q
from django.http import HttpResponse
from django.urls import reverse
from django.utils.translation import gettext as _

from catalogue.models import Production, Text, TextLink, Work
from catalogue.public import related_documents, schema_org
from catalogue.public.context import PageContext
from catalogue.public.credit_layout import billed_credits, makers_of
from catalogue.public.facts import FactValue, date_fact, fact
from catalogue.public.links import Link, dates_of
from catalogue.public.production_lists import list_productions
from catalogue.public.record_page import record_response
from catalogue.public.views.productions import basis_value
from catalogue.staged_texts import productions_of

WORKS_PER_PAGE = 20


def work_page(context: PageContext, work: Work) -> HttpResponse:
    visibility = context.visibility
    credits = billed_credits(visibility, work)
    bases = list(visibility.filter_and_join(work.bases.all()))
    authors = makers_of(visibility, "text", [basis.text_id for basis in bases])
    runs = visibility.all(Production).filter(work=work)
    return record_response(
        context,
        work,
        facts=[
            *fact(_("premiere"), FactValue(dates_of(work), work.printed_date)),
            *fact(_("draws on"), *(basis_value(basis, authors) for basis in bases)),
        ],
        credits=credits,
        production_list=list_productions(context, work, runs),
        later_works=_drawing_on(context, work),
        passages=related_documents.passages_about(context, work),
        documents=related_documents.documents(context, Q(work=work) | Q(production__in=runs)),
        schema={
            "creator": schema_org.things(credit.agent for credit in credits),
            "dateCreated": schema_org.plain_date(work.date),
            "isBasedOn": schema_org.things(basis.text or basis.other_work for basis in bases),
        },
    )


def text_page(context: PageContext, text: Text) -> HttpResponse:
    visibility = context.visibility
    credits = billed_credits(visibility, text)
    links = list(visibility.filter_and_join(text.links.all()))
    backlinks = list(visibility.filter_and_join(text.linked_from.all(), "text"))
    labels = {
        TextLink.Kind.INCORPORATES: (_("incorporates"), _("incorporated in")),
        TextLink.Kind.TRANSLATES: (_("translates"), _("translations")),
    }
    facts = date_fact(text) + fact(_("language"), text.language)
    for kind, (forward, back) in labels.items():
        facts += fact(forward, *(link.other for link in links if link.kind == kind))
        facts += fact(back, *(link.text for link in backlinks if link.kind == kind))
    return record_response(
        context,
        text,
        facts=facts,
        credits=credits,
        kind=text.kind or _("text"),
        characters=list(text.characters.all()),
        production_list=list_productions(context, text, productions_of(text, visibility)),
        later_works=_drawing_on(context, text),
        passages=related_documents.passages_about(context, text),
        downloads=[Link("TEI", reverse("tei_public:text", args=[text.pk]))],
        schema={
            "creator": schema_org.things(credit.agent for credit in credits),
            "dateCreated": schema_org.plain_date(text.date),
            "inLanguage": text.language and text.language.tag,
        },
    )


def _drawing_on(context: PageContext, origin: Work | Text) -> Any:
    bases = context.visibility.filter_and_join(origin.basis_of.all(), "work")
    ordered = bases.order_by(F("work__earliest").asc(nulls_last=True), "pk")
    return context.paginate(ordered, WORKS_PER_PAGE, key="works")
