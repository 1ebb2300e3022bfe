"""Save a form and all its parts as one change set, or say on the form why not."""

from django.db import transaction

from records.editing.conflicts import Comparison, compare_removal, reconcile
from records.editing.forms import TrackedForm
from records.errors import Invalid, Refusal
from records.permissions import AnyUser
from records.writing import write


class UnreviewedConflict(Exception):
    """Rows were changed after the form was opened, and the user has yet to compare them."""

    def __init__(self, comparisons: list[Comparison]) -> None:
        self.comparisons = comparisons


def save_form(form: TrackedForm, *, user: AnyUser, seen: list[str]) -> bool:
    """Return whether the form was saved. If it was not, its errors say why.

    `seen` holds the tokens of the comparisons that the user has been shown. Raises
    UnreviewedConflict if there are others.
    """
    if not form.is_valid():
        return False
    kept = list(form.walk())
    formsets = [formset for each in kept for formset in each.formsets.values()]
    if [gone for formset in formsets for gone in formset.forget_deleted_rows()]:
        return False
    removed = [each for formset in formsets for each in formset.removed_forms]
    try:
        _write(kept, removed, user=user, seen=seen)
    except Invalid as invalid:
        next((each for each in kept if each.instance is invalid.instance), form).report(invalid)
    except Refusal as refusal:
        form.add_error(None, str(refusal))
    else:
        return True
    return False


@transaction.atomic
def _write(
    kept: list[TrackedForm], removed: list[TrackedForm], *, user: AnyUser, seen: list[str]
) -> None:
    found = [reconcile(f.instance, opened_at=f.opened_version) for f in kept if f.is_stale]
    found += [
        compare_removal(f.instance, opened_at=f.opened_version) for f in removed if f.is_stale
    ]
    if unseen := [each for each in found if each and each.token not in seen]:
        raise UnreviewedConflict(unseen)
    write(
        save=[row for each in kept for row in (each.instance, *each.also)],
        delete=[each.instance for each in removed],
        user=user,
    )
