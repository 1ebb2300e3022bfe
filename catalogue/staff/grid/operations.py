"""The steps that the grid's queue sends, each translated into an action. All are safe to repeat."""

from collections.abc import Callable
from dataclasses import asdict
from typing import Any

from django.utils.translation import gettext as _

from catalogue.models import Credit, Production
from catalogue.staff.deleted_parts import restore_part
from catalogue.staff.grid import forms
from catalogue.staff.grid.copying import copy_credits, undo_copy
from catalogue.staff.grid.row_actions import delete_credit, move_credit
from catalogue.staff.grid.saving import Saved, save_row, save_rows
from catalogue.staff.json_views import Json, cleaned, refusal_data
from records.errors import Refusal
from records.models import Record
from records.permissions import AnyUser
from vocab.roles import remember_wording


def _save(owner: Record, sent: Json, user: AnyUser) -> Json:
    return _saved(save_row(owner=owner, typed=forms.typed_row(sent), user=user))


def _save_all(owner: Record, sent: Json, user: AnyUser) -> Json:
    rows, refusals = [], {}
    for row in cleaned(forms.RowsForm(sent))["rows"]:
        try:
            rows.append(forms.typed_row(row))
        except Refusal as refusal:
            refusals[str(row.get("id"))] = refusal
    saved = save_rows(owner=owner, rows=rows, user=user)
    return _saved(saved._replace(refusals=saved.refusals | refusals))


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


def _move(owner: Record, sent: Json, user: AnyUser) -> None:
    data = cleaned(forms.CreditForm(sent))
    move_credit(owner=owner, credit_id=data["id"], before=data["before"], user=user)


def _delete(owner: Record, sent: Json, user: AnyUser) -> None:
    data = cleaned(forms.CreditForm(sent))
    delete_credit(owner=owner, credit_id=data["id"], stamp=data["stamp"], user=user)


def _restore(owner: Record, sent: Json, user: AnyUser) -> None:
    data = cleaned(forms.CreditForm(sent))
    restore_part(owner=owner, model=Credit, part_id=data["id"], user=user)


def _copy(owner: Record, sent: Json, user: AnyUser) -> Json:
    if not isinstance(owner, Production):
        raise Refusal(_("Credits can only be copied from one production to another."))
    data = cleaned(forms.CopyForm(sent))
    cited = {name: data[name] for name in ("source", "source_page")}
    return copy_credits(production=owner, original=data["original"], user=user, **cited)._asdict()


def _undo_copy(owner: Record, sent: Json, user: AnyUser) -> None:
    data = cleaned(forms.UndoForm(sent))
    undo_copy(owner=owner, change_set_id=data["change_set"], user=user)


def _remember(owner: Record, sent: Json, user: AnyUser) -> None:
    data = cleaned(forms.RememberForm(sent))
    remember_wording(phrase=data["wording"], role=data["role"], user=user)


OPERATIONS: dict[str, Callable[[Record, Json, Any], Json | None]] = {
    "save": _save,
    "save_all": _save_all,
    "move": _move,
    "delete": _delete,
    "restore": _restore,
    "copy": _copy,
    "undo_copy": _undo_copy,
    "remember": _remember,
    "refresh": lambda owner, sent, user: None,
}
