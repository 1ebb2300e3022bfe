"""A character's page: who has played it, and the printed variants that mean it."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.utils.translation import gettext as _
from django.utils.translation import ngettext
from django.views.decorators.http import require_POST

from catalogue.casting import link_credits
from catalogue.models import Character
from catalogue.public.context import PageContext
from catalogue.public.facts import fact
from catalogue.public.links import dates_of
from catalogue.public.record_page import record_response
from catalogue.show_labels import describe_show
from catalogue.staged_texts import appearances, loose_variants
from records.errors import Refusal
from records.parsing.folding import fold
from records.permissions import Right, can, requires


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
def link(request: HttpRequest, pk: str) -> HttpResponse:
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
