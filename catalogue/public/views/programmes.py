from typing import Any

from django.db.models import Q
from django.http import HttpResponse
from django.urls import reverse
from django.utils.translation import gettext as _

from catalogue.models import Citation, Credit, Festival, Production, Show
from catalogue.public import related_documents, schema_org
from catalogue.public.context import PageContext
from catalogue.public.credit_layout import billed_credits
from catalogue.public.facts import FactValue, date_fact, fact
from catalogue.public.links import Link
from catalogue.public.page_highlights import highlights_on
from catalogue.public.production_lists import ProductionList, list_productions
from catalogue.public.record_page import record_response
from programmes.models import Original, Page, Passage, Programme

PAGES_PER_PAGE = 48
MOST_FILES = 5


def programme_page(context: PageContext, programme: Programme) -> HttpResponse:
    visibility = context.visibility
    credits = billed_credits(visibility, programme)
    holders = [one.holder for one in visibility.filter_and_join(programme.holdings.all())]
    is_readable = visibility.allows_content(programme)
    return record_response(
        context,
        programme,
        facts=[
            *date_fact(programme),
            *fact(_("type"), programme.type),
            *fact(_("festival or season"), *visibility.all(Festival).filter(programme=programme)),
            *fact(_("holder"), *holders),
            *fact(_("shelfmark"), programme.shelfmark),
            *fact(_("rights"), programme.rights),
        ],
        credits=credits,
        kind=programme.get_kind_display(),
        restricted=programme,
        is_readable=is_readable,
        pages=context.paginate(programme.pages.defer("transcription"), PAGES_PER_PAGE, key="pages"),
        passages=related_documents.passage_page(context, programme.passages.all()),
        production_list=_drawn_from(context, programme, source=programme),
        downloads=_files(programme) if is_readable else [],
        schema={
            "dateCreated": schema_org.plain_date(programme.date),
            "contributor": schema_org.things(credit.agent for credit in credits),
            "identifier": programme.shelfmark,
            "copyrightNotice": programme.rights,
        },
    )


def page_page(context: PageContext, page: Page) -> HttpResponse:
    programme, pages = page.programme, page.programme.pages.defer("transcription")
    is_readable = context.visibility.allows_content(programme)
    earlier = Q(position__lt=page.position) | Q(position=page.position, pk__lt=page.pk)
    return record_response(
        context,
        page,
        facts=[
            *fact(_("programme"), programme),
            *date_fact(programme),
            *fact(_("shelfmark"), programme.shelfmark),
            *fact(_("rights"), programme.rights),
        ],
        title=f"{programme}, {page}",
        trail=[programme],
        restricted=programme,
        is_readable=is_readable,
        highlights=highlights_on(context, page) if is_readable else None,
        downloads=[_file(page.original)] if is_readable and page.original else [],
        previous=pages.filter(earlier).last(),
        next=pages.exclude(earlier).exclude(pk=page.pk).first(),
        passages=related_documents.passage_page(
            context, programme.passages.filter(first_page=page)
        ),
        production_list=_drawn_from(context, page, source_page=page),
        schema={"isPartOf": schema_org.thing(programme), "position": page.position},
    )


def passage_page(context: PageContext, passage: Passage) -> HttpResponse:
    visibility, programme = context.visibility, passage.programme
    subjects = [one.target for one in visibility.filter_and_join(passage.subjects.all())]
    original = visibility.filter_content(Passage.objects.filter(pk=passage.translates_id))
    translations = visibility.filter_content(passage.translations.all())
    return record_response(
        context,
        passage,
        facts=[
            *fact(_("subject"), *subjects),
            *fact(_("language"), passage.language),
            *fact(_("translation of"), *_with_languages(original)),
            *fact(_("translations"), *_with_languages(translations)),
            *fact(_("programme"), programme),
            *fact(_("pages"), *dict.fromkeys((passage.first_page, passage.last_page))),
            *fact(_("rights"), programme.rights),
        ],
        kind=passage.kind or _("passage"),
        trail=[programme],
        schema={
            "isPartOf": schema_org.thing(programme),
            "about": schema_org.things(subjects),
            "inLanguage": passage.language and passage.language.tag,
        },
    )


def _with_languages(passages: Any) -> list[FactValue]:
    """A translation often has the title of its original."""
    return [FactValue(one, note=one.language) for one in passages.select_related("language")]


def _drawn_from(context: PageContext, owner: Programme | Page, **source: Any) -> ProductionList:
    citations, shows = (model.objects.filter(**source) for model in (Citation, Show))
    credits = context.visibility.filter(Credit.objects.filter(**source))
    first, *others = (rows.order_by().values("production") for rows in (citations, credits, shows))
    citing = context.visibility.all(Production).filter(pk__in=first.union(*others))
    return list_productions(context, owner, citing)


def _files(programme: Programme) -> list[Link]:
    """Where each page was scanned to a file of its own, the pages offer those files."""
    originals = list(programme.originals.all()[: MOST_FILES + 1])
    files = list(map(_file, originals)) if len(originals) <= MOST_FILES else []
    if programme.pages.filter(related_documents.HAS_PICTURE).exists():
        files.append(Link(_("IIIF manifest"), reverse("jsonld:manifest", args=[programme.pk])))
    return files


def _file(original: Original) -> Link:
    return Link(original.name, reverse("programmes:original", args=[original.pk]))
