"""Delete a row of the grid."""

from django.utils.translation import gettext as _

from catalogue.casting import credits_of
from catalogue.staff.grid.serializers import stamp_of
from records.errors import Conflict, Refusal
from records.models import Origin, Record
from records.permissions import AnyUser
from records.writing import write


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
