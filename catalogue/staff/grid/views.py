from dataclasses import asdict

from django.http import Http404, HttpRequest, JsonResponse
from django.shortcuts import get_object_or_404
from django.utils.translation import gettext as _

from catalogue.casting import characters_of
from catalogue.models import Credit, Festival, Production, Text, Work
from catalogue.staff.deleted_parts import deleted_credits, restore_part
from catalogue.staff.grid.forms import OPERATIONS, PasteForm, RowForm
from catalogue.staff.grid.matching import explain_wording
from catalogue.staff.grid.row_actions import copy_credits, delete_credit, move_credit, undo_copy
from catalogue.staff.grid.saving import Saved, save_row, save_rows
from catalogue.staff.grid.serializers import propose_rows, rows_of
from catalogue.staff.json_views import (
    Json,
    MalformedRequest,
    cleaned,
    json_body,
    json_view,
    refusal_data,
    refusal_response,
)
from programmes.models import Programme
from records.errors import NotAllowed, Refusal
from records.models import Record
from records.parsing.folding import fold
from records.permissions import AnyUser, Right, can
from vocab.roles import remember_wording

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
        result = _run(operation, cleaned(OPERATIONS[operation](body)), owner, request.user)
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


def _run(operation: str, data: Json, owner: Record, user: AnyUser) -> Json:
    """Hand the values of an operation's form to its action. "refresh" has none."""
    match operation:
        case "save":
            return _saved(save_row(owner=owner, typed=data, user=user))
        case "save_all":
            return _saved(_save_all(data["rows"], owner, user))
        case "move":
            move_credit(owner=owner, credit_id=data["id"], before=data["before"], user=user)
        case "delete":
            delete_credit(owner=owner, credit_id=data["id"], stamp=data["stamp"], user=user)
        case "restore":
            restore_part(owner=owner, model=Credit, part_id=data["id"], user=user)
        case "copy":
            if not isinstance(owner, Production):
                raise Refusal(_("Credits can only be copied from one production to another."))
            cited = {name: data[name] for name in ("source", "source_page")}
            return copy_credits(production=owner, original=data["original"], user=user, **cited)
        case "undo_copy":
            undo_copy(owner=owner, change_set_id=data["change_set"], user=user)
        case "remember":
            remember_wording(phrase=data["wording"], role=data["role"], user=user)
    return {}


def _save_all(sent: list[Json], owner: Record, user: AnyUser) -> Saved:
    typed, refusals = [], {}
    for row in sent:
        try:
            typed.append(cleaned(RowForm(row)))
        except Refusal as refusal:
            refusals[str(row.get("id"))] = refusal
    saved = save_rows(owner=owner, rows=typed, user=user)
    return saved._replace(refusals=saved.refusals | refusals)


def _saved(saved: Saved) -> Json:
    """The agents that were made and, by the id of its row, what the typist must be told."""
    outcomes = {pk: one for pk, one in saved.outcomes.items() if pk not in saved.refusals}
    return {
        "made": {agent.pk: agent.kind for agent in saved.made},
        "problems": {pk: refusal_data(refusal) for pk, refusal in saved.refusals.items()},
        "questions": {
            pk: asdict(one.question) | {"further": [credit.pk for credit in one.further]}
            for pk, one in outcomes.items()
            if one.question
        },
        "repeated": {pk: str(one.repeated) for pk, one in outcomes.items() if one.repeated},
    }


def _changed_rows(owner: Record, known: Json) -> Json:
    stored = rows_of(owner)
    return {
        "order": [row["id"] for row in stored],
        "rows": [row for row in stored if known.get(row["id"]) != row["stamp"]],
    }
