"""The indexes that several models have, and the checks that several make in `clean`."""

from typing import Any

from django.core.exceptions import ObjectDoesNotExist, ValidationError
from django.db.models import Index, Q
from django.utils.translation import gettext as _

from records.models import Status, Tracked


def list_indexes(public_order: str) -> list[Index]:
    """For the public list, and for the filters of the admin list, which shows the newest first.

    They are partial, or SQLite would reach any published row through its status.
    """
    published, drafts = Q(status=Status.PUBLISHED), Q(status=Status.DRAFT)
    indexes = [
        Index(fields=[public_order, "id"], condition=published, name="%(class)s_published"),
        Index(fields=["id"], condition=drafts, name="%(class)s_drafts"),
    ]
    for who in ("created_by", "modified_by"):
        known = Q(**{f"{who}__isnull": False})
        indexes.append(Index(fields=[who, "id"], condition=known, name=f"%(class)s_{who}"))
    return indexes


def check_not_within_itself(row: Tracked, field: str) -> None:
    seen = {row.pk}
    try:
        above = getattr(row, field)
        while above:
            if above.pk in seen:
                raise ValidationError({field: _("This would be part of itself. Choose another.")})
            seen.add(above.pk)
            above = getattr(above, field)
    except ObjectDoesNotExist:
        pass  # It is to be stored in the same change set, whose references are checked as a whole.


def check_one_of(row: Tracked, *fields: str, message: Any) -> None:
    if sum(getattr(row, f"{field}_id") is not None for field in fields) != 1:
        raise ValidationError(message)
