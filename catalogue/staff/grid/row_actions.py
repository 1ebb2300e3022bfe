"""Place, move and delete the grid's credits. Few positions change, as each goes into history."""

from collections.abc import Sequence

from django.utils.translation import gettext as _

from catalogue.casting import credits_of
from catalogue.models import Credit
from catalogue.staff.grid.serializers import stamp_of
from catalogue.staff.panels import lock
from records.errors import Conflict, Refusal
from records.models import Origin, Record
from records.permissions import AnyUser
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
