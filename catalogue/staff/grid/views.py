from django.http import Http404, HttpRequest, JsonResponse
from django.shortcuts import get_object_or_404
from django.utils.translation import gettext as _

from catalogue.casting import characters_of
from catalogue.models import Festival, Production, Text, Work
from catalogue.staff.deleted_parts import deleted_credits
from catalogue.staff.grid.forms import PasteForm
from catalogue.staff.grid.operations import OPERATIONS
from catalogue.staff.grid.roles import explain_wording
from catalogue.staff.grid.serializers import propose_rows, rows_of
from catalogue.staff.json_views import (
    Json,
    MalformedRequest,
    cleaned,
    json_body,
    json_view,
    refusal_response,
)
from programmes.models import Programme
from records.errors import NotAllowed, Refusal
from records.models import Record
from records.parsing.folding import fold
from records.permissions import Right, can

OWNERS: dict[str, type[Record]] = {
    str(model._meta.model_name): model for model in (Production, Work, Text, Festival, Programme)
}
MOST_CHARACTERS_OFFERED = 30


@json_view(Right.READ, "POST")
def rows(request: HttpRequest, kind: str, pk: str) -> Json | JsonResponse:
    """Run one operation. Even if it is refused, the reply holds the order of the rows and each
    row that the page does not have up to date, so that a lost reply costs nothing."""
    owner, body = _owner(kind, pk), json_body(request)
    known, operation = body.get("known", {}), str(body.get("do"))
    if operation not in OPERATIONS or not isinstance(known, dict):
        raise MalformedRequest
    try:
        if operation != "refresh" and not can(request.user, Right.EDIT):
            raise NotAllowed(_("Your account may read the catalogue, but not change it."))
        result = OPERATIONS[operation](owner, body, request.user) or {}
    except Refusal as refusal:
        return refusal_response(refusal, **_changed_rows(owner, known))
    return result | _changed_rows(owner, known)


@json_view(Right.READ, "GET")
def deleted(request: HttpRequest, kind: str, pk: str) -> Json:
    return {"rows": deleted_credits(_owner(kind, pk))}


@json_view(Right.READ, "GET")
def characters(request: HttpRequest, pk: str) -> Json:
    """A source for the picker. Nothing is "sure": what is typed stays as it is printed."""
    typed = fold(request.GET.get("q", ""))
    found = [
        {"id": part.pk, "label": part.name, "detail": part.description}
        for part in characters_of(get_object_or_404(Production, pk=pk))
        if typed in fold(part.name)
    ]
    more = len(found) > MOST_CHARACTERS_OFFERED
    return {"results": found[:MOST_CHARACTERS_OFFERED], "more": more}


@json_view(Right.READ, "GET")
def wording(request: HttpRequest) -> Json:
    return explain_wording(request.GET.get("q", ""))


@json_view(Right.EDIT, "POST")
def paste(request: HttpRequest) -> Json:
    return {"rows": propose_rows(cleaned(PasteForm(json_body(request)))["text"])}


def _owner(kind: str, pk: str) -> Record:
    if kind not in OWNERS:
        raise Http404
    return get_object_or_404(OWNERS[kind], pk=pk)


def _changed_rows(owner: Record, known: Json) -> Json:
    stored = rows_of(owner)
    return {
        "order": [row["id"] for row in stored],
        "rows": [row for row in stored if known.get(row["id"]) != row["stamp"]],
    }
