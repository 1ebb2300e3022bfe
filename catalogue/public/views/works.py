"""The pages of a work, a text and a character, and the linking of credits to a character."""

from typing import Any

from django.contrib import messages
from django.db.models import F, Q
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.urls import reverse
from django.utils.translation import gettext as _
from django.utils.translation import ngettext
from django.views.decorators.http import require_POST

from catalogue.casting import link_credits
from catalogue.models import Character, Production, Text, TextLink, Work
from catalogue.public import related_documents, schema_org
from catalogue.public.context import PageContext
from catalogue.public.credit_layout import billed_credits, makers_of
from catalogue.public.facts import FactValue, date_fact, fact
from catalogue.public.links import Link, dates_of
from catalogue.public.production_lists import list_productions
from catalogue.public.record_page import record_response
from catalogue.public.views.productions import basis_value
from catalogue.show_labels import describe_show
from catalogue.staged_texts import appearances, loose_variants, productions_of
from records.errors import Refusal
from records.parsing.folding import fold
from records.permissions import Right, can, requires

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


def character_page(context: PageContext, character: Character) -> HttpResponse:
    """The caller has checked that this user may see the character, as `look_up` does."""
    parts = [
        {
            "credit": credit,
            "when": describe_show(credit.show) if credit.show else dates_of(credit.production),
            "is_variant": fold(credit.character) not in ("", fold(character.name)),
        }
        for credit in appearances(character, context.visibility)
    ]
    may_edit = can(context.request.user, Right.EDIT)
    printed = character.printed if character.printed != character.name else ""
    return record_response(
        context,
        character,
        facts=[
            *fact(_("text"), character.text),
            *fact(_("description"), character.description),
            *fact(_("group"), character.group),
            *fact(_("as printed"), printed),
        ],
        trail=[character.text],
        parts=parts,
        may_edit=may_edit,
        variants=list(loose_variants(character.text).items()) if may_edit else [],
    )


@requires(Right.EDIT)
@require_POST
def link_character(request: HttpRequest, pk: str) -> HttpResponse:
    """Link the wordings that were ticked, or unlink one credit."""
    character = get_object_or_404(Character, pk=pk)
    try:
        if "unlink" in request.POST:
            _unlink(request, character)
        else:
            _link(request, character)
    except Refusal as refusal:
        messages.error(request, str(refusal))
    return redirect("texts:character", pk)


def _link(request: HttpRequest, character: Character) -> None:
    ticked = set(request.POST.getlist("variant"))
    variants = loose_variants(character.text).values()
    credits = [one for group in variants if ticked & {one.pk for one in group} for one in group]
    if not credits:
        raise Refusal(_("Tick the wordings that mean this character."))
    link_credits(credits, character=character, user=request.user)
    message = ngettext(
        "%(count)d credit was linked.", "%(count)d credits were linked.", len(credits)
    )
    messages.success(request, message % {"count": len(credits)})


def _unlink(request: HttpRequest, character: Character) -> None:
    credits = [one for one in character.credits.all() if one.pk == request.POST["unlink"]]
    if link_credits(credits, character=None, user=request.user):
        messages.success(request, _("The credit is no longer linked to this character."))
