"""The steps that the grid's queue sends, each translated into an action. All are safe to repeat."""

from collections.abc import Callable
from dataclasses import asdict
from typing import Any, TypeVar

from django.forms import Form
from django.utils.translation import gettext as _

from catalogue.models import Credit, Production
from catalogue.staff.deleted_parts import restore_part
from catalogue.staff.grid import forms
from catalogue.staff.grid.copying import copy_credits, undo_copy
from catalogue.staff.grid.ordering import move_credit
from catalogue.staff.grid.removing import delete_credit
from catalogue.staff.grid.saving import Saved, save_row, save_rows
from catalogue.staff.json_views import Json, refusal_data
from records.errors import Refusal
from records.models import Record
from records.permissions import AnyUser
from vocab.roles import remember_wording

Checked = TypeVar("Checked", bound=Form)


class Faulty(Refusal):
    """The first fault in what was sent, and the field that has it."""

    def __init__(self, form: Form) -> None:
        self.field, messages = next(iter(form.errors.items()))
        place = {"place": form[self.field].label, "message": messages[0]}
        super().__init__(_("%(place)s: %(message)s") % place)


def checked(form: Checked) -> Checked:
    if not form.is_valid():
        raise Faulty(form)
    return form


def _save(owner: Record, sent: Json, user: AnyUser) -> Json:
    return _saved(save_row(owner=owner, typed=checked(forms.RowForm(sent)).typed_row(), user=user))


def _save_all(owner: Record, sent: Json, user: AnyUser) -> Json:
    rows, refusals = [], {}
    for row in checked(forms.RowsForm(sent)).cleaned_data["rows"]:
        try:
            rows.append(checked(forms.RowForm(row)).typed_row())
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
    data = checked(forms.CreditForm(sent)).cleaned_data
    move_credit(owner=owner, credit_id=data["id"], before=data["before"], user=user)


def _delete(owner: Record, sent: Json, user: AnyUser) -> None:
    data = checked(forms.CreditForm(sent)).cleaned_data
    delete_credit(owner=owner, credit_id=data["id"], stamp=data["stamp"], user=user)


def _restore(owner: Record, sent: Json, user: AnyUser) -> None:
    data = checked(forms.CreditForm(sent)).cleaned_data
    restore_part(owner=owner, model=Credit, part_id=data["id"], user=user)


def _copy(owner: Record, sent: Json, user: AnyUser) -> Json:
    if not isinstance(owner, Production):
        raise Refusal(_("Credits can only be copied from one production to another."))
    data = checked(forms.CopyForm(sent)).cleaned_data
    cited = {name: data[name] for name in ("source", "source_page")}
    return copy_credits(production=owner, original=data["original"], user=user, **cited)._asdict()


def _undo_copy(owner: Record, sent: Json, user: AnyUser) -> None:
    data = checked(forms.UndoForm(sent)).cleaned_data
    undo_copy(owner=owner, change_set_id=data["change_set"], user=user)


def _remember(owner: Record, sent: Json, user: AnyUser) -> None:
    data = checked(forms.RememberForm(sent)).cleaned_data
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
