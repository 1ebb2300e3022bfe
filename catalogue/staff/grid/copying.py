"""Start a tour date from the credits of another production."""

from typing import NamedTuple

from django.utils.translation import gettext as _

from catalogue.casting import credits_of, next_position
from catalogue.intake.credits import repeated_credits
from catalogue.models import Production
from catalogue.staff.grid.saving import duplicate
from catalogue.staff.panels import lock
from programmes.models import Page, Programme
from records.errors import Refusal
from records.models import ChangeSet, Origin, Record
from records.permissions import AnyUser, account_of
from records.undoing import undo
from records.writing import writing


class Copied(NamedTuple):
    made: int
    already_there: int
    change_set_id: int | None


def copy_credits(
    *,
    production: Production,
    original: Production,
    user: AnyUser,
    source: Programme | None = None,
    source_page: Page | None = None,
) -> Copied:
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
    return Copied(len(lacking), len(billed) - len(lacking), writer.change_set.pk)


def undo_copy(*, owner: Record, change_set_id: int, user: AnyUser) -> None:
    """Take back one's own copy, sparing the rows edited since."""
    own = ChangeSet.objects.filter(pk=change_set_id, user=account_of(user), origin=Origin.GRID)
    if copy := own.filter(changes__record_id=owner.pk, undone_by__isnull=True).first():
        undo(copy, user=user, whole_records=False)
