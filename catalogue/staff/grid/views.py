from typing import Any

import orjson
from django.core.exceptions import BadRequest
from django.db import OperationalError
from django.http import Http404, HttpRequest, JsonResponse
from django.shortcuts import get_object_or_404
from django.utils.translation import gettext as _
from django.views.decorators.http import require_GET, require_POST

from catalogue.casting import characters_of
from catalogue.models import Festival, Production, Text, Work
from catalogue.staff.grid.forms import PasteForm
from catalogue.staff.grid.operations import OPERATIONS, Json, checked, problem
from catalogue.staff.grid.pasting import propose_rows
from catalogue.staff.grid.removing import deleted_credits
from catalogue.staff.grid.roles import explain_wording
from catalogue.staff.grid.serializers import rows_of
from programmes.models import Programme
from records.errors import Conflict, NotAllowed, Refusal
from records.models import Record
from records.parsing.folding import fold
from records.permissions import Right, can, requires

OWNERS: dict[str, type[Record]] = {
    str(model._meta.model_name): model for model in (Production, Work, Text, Festival, Programme)
}
MOST_CHARACTERS_OFFERED = 30


@requires(Right.READ)
@require_POST
def rows(request: HttpRequest, kind: str, pk: str) -> JsonResponse:
    """Take one step. Whatever comes of it, answer with the order of the rows and those that are
    not as the grid says it knows them, so that a lost reply costs nothing."""
    owner, sent = _owner(kind, pk), _sent(request)
    known, step = sent.get("known", {}), str(sent.get("do"))
    if step not in OPERATIONS or not isinstance(known, dict):
        raise BadRequest
    try:
        if step != "refresh" and not can(request.user, Right.EDIT):
            raise NotAllowed(_("Your account may read the catalogue, but not change it."))
        reply, status = OPERATIONS[step](owner, sent, request.user) or {}, 200
    except Refusal as refusal:
        reply, status = refused(refusal)
    except OperationalError:
        return busy()
    stored = rows_of(owner)
    reply["order"] = [row["id"] for row in stored]
    reply["rows"] = [row for row in stored if known.get(row["id"]) != row["stamp"]]
    return JsonResponse(reply, status=status)


@requires(Right.READ)
@require_GET
def deleted(request: HttpRequest, kind: str, pk: str) -> JsonResponse:
    return JsonResponse({"rows": deleted_credits(_owner(kind, pk))})


@requires(Right.READ)
@require_GET
def characters(request: HttpRequest, pk: str) -> JsonResponse:
    """A source for the picker. Nothing is "sure": what is typed stays as it is printed."""
    typed = fold(request.GET.get("q", ""))
    found = [
        {"id": part.pk, "label": part.name, "detail": part.description}
        for part in characters_of(get_object_or_404(Production, pk=pk))
        if typed in fold(part.name)
    ]
    more = len(found) > MOST_CHARACTERS_OFFERED
    return JsonResponse({"results": found[:MOST_CHARACTERS_OFFERED], "more": more})


@requires(Right.READ)
@require_GET
def wording(request: HttpRequest) -> JsonResponse:
    return JsonResponse(explain_wording(request.GET.get("q", "")))


@requires(Right.EDIT)
@require_POST
def paste(request: HttpRequest) -> JsonResponse:
    try:
        text = checked(PasteForm(_sent(request))).cleaned_data["text"]
        return JsonResponse({"rows": propose_rows(text)})
    except Refusal as refusal:
        reply, status = refused(refusal)
        return JsonResponse(reply, status=status)


def refused(refusal: Refusal) -> tuple[dict[str, Any], int]:
    if isinstance(refusal, Conflict):
        return problem(refusal), 409
    return problem(refusal), 403 if isinstance(refusal, NotAllowed) else 422


def busy() -> JsonResponse:
    """Another writer holds the database, as in a long import. The page tries again."""
    return JsonResponse({"error": _("The catalogue is busy.")}, status=503)


def _owner(kind: str, pk: str) -> Record:
    if kind not in OWNERS:
        raise Http404
    return get_object_or_404(OWNERS[kind], pk=pk)


def _sent(request: HttpRequest) -> Json:
    try:
        sent = orjson.loads(request.body)
    except orjson.JSONDecodeError as error:
        raise BadRequest from error
    if not isinstance(sent, dict):
        raise BadRequest
    return sent
