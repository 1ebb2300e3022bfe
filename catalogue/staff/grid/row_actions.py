"""Place, move, delete and copy credits. Few positions change, as each goes into history."""

from collections.abc import Sequence
from copy import copy
from typing import Any

from django.utils.translation import gettext as _

from catalogue.casting import credits_of, next_position
from catalogue.intake.credits import repeated_credits
from catalogue.models import Credit, Production
from catalogue.staff.grid.serializers import stamp_of
from catalogue.staff.panels import lock
from programmes.models import Page, Programme
from records.errors import Conflict, Refusal
from records.identity import new_id
from records.models import ChangeSet, Origin, Record
from records.permissions import AnyUser, account_of
from records.undoing import undo
from records.writing import write, writing

# The room left when later rows must make way, so that the next insertions move nothing.
ROOM = 100


def insert(new: Sequence[Credit], *, among: list[Credit], index: int) -> list[Credit]:
    """Position new credits before `among[index]`. Return the others that had to make way."""
    first = among[index - 1].position + 1 if index else 0
    for position, credit in enumerate(new, first):
        credit.position = position
    later = among[index:]
    lacking = first + len(new) - later[0].position if later else 0
    if lacking <= 0:
        return []
    for credit in later:
        credit.position += lacking + ROOM
    return later


def index_before(following: Sequence[str], *, among: list[Credit]) -> int:
    """The place of the first of these ids that is still there, or else the end."""
    places = {credit.pk: index for index, credit in enumerate(among)}
    return next((places[pk] for pk in following if pk in places), len(among))


def move_credit(*, owner: Record, credit_id: str, before: Sequence[str], user: AnyUser) -> None:
    """Put a credit before the first of `before` that is still there, or last."""
    with writing(user=user, origin=Origin.GRID, reason=_("Credits reordered")) as writer:
        lock(owner)
        billed = list(credits_of(owner))
        order = [credit for credit in billed if credit.pk != credit_id]
        index = index_before(before, among=order)
        order[index:index] = [credit for credit in billed if credit.pk == credit_id]
        moved, last = [], -1
        for credit, position in zip(order, [credit.position for credit in billed], strict=True):
            last = max(position, last + 1)
            if credit.position != last:
                credit.position = last
                moved.append(credit)
        writer.save(*moved)


def delete_credit(*, owner: Record, credit_id: str, stamp: str, user: AnyUser) -> None:
    """Delete a credit that still says what the typist saw. One that has gone is passed over."""
    credit = credits_of(owner).filter(pk=credit_id).first()
    if credit is None:
        return
    if stamp_of(credit) != stamp:
        raise Conflict(credit, credit)
    if shows := [str(change.show) for change in credit.replacements.select_related("show")]:
        message = _("A cast change refers to this credit (%(shows)s). Remove that change first.")
        raise Refusal(message % {"shows": ", ".join(shows)})
    reason = _("Credit deleted: %(name)s") % {"name": credit.agent}
    write(delete=[credit], user=user, origin=Origin.GRID, reason=reason)


def duplicate(credit: Credit, **values: Any) -> Credit:
    """A new, unsaved credit that says what this one does, but for `values`."""
    twin = copy(credit)
    twin.pk, twin.version, twin._state.adding = new_id(), 1, True
    for name, value in values.items():
        setattr(twin, name, value)
    return twin


def copy_credits(
    *,
    production: Production,
    original: Production,
    user: AnyUser,
    source: Programme | None = None,
    source_page: Page | None = None,
) -> dict[str, int | None]:
    """Add the original's billed credits that the production lacks, after its own.

    The original's programme says nothing of this run, so the copies cite `source` or nothing.
    """
    if original.pk == production.pk:
        raise Refusal(_("That is this very production. Choose another one."))
    reason = _("Credits copied from “%(title)s”") % {"title": original}
    with writing(user=user, origin=Origin.GRID, reason=reason) as writer:
        lock(production)
        held, billed = list(credits_of(production)), list(credits_of(original))
        repeated = repeated_credits(billed, held)
        lacking = [credit for index, credit in enumerate(billed) if index not in repeated]
        cited = {"production": production, "source": source, "source_page": source_page}
        placed = enumerate(lacking, next_position(production))
        writer.save(*(duplicate(credit, position=place, **cited) for place, credit in placed))
    counts = {"made": len(lacking), "already_there": len(repeated)}
    return {**counts, "change_set_id": writer.change_set.pk}


def undo_copy(*, owner: Record, change_set_id: int, user: AnyUser) -> None:
    """Take back one's own copy, sparing the rows edited since."""
    own = ChangeSet.objects.filter(pk=change_set_id, user=account_of(user), origin=Origin.GRID)
    if found := own.filter(changes__record_id=owner.pk, undone_by__isnull=True).first():
        undo(found, user=user, whole_records=False)
