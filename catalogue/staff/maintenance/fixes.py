"""The fixes that are made once for the whole catalogue. Each returns how many rows it changed."""

from typing import Any

from django.db import transaction
from django.utils.translation import gettext as _

from catalogue.staff.maintenance.checks import uncoded_credits, uses_of_terms
from records.models import Record, Tracked
from records.parsing.folding import fold
from records.permissions import AnyUser, Right, can
from records.relations import by_kind, record_keys, records_of, rows_in
from records.writing import write
from vocab.models import Term
from vocab.roles import remember_wording


@transaction.atomic
def give_role(*, phrase: str, role: Term, remember: bool, user: AnyUser) -> int:
    """Give a role to the credits that have none and this wording, in any case or accents."""
    phrases = uncoded_credits().order_by().values_list("printed_role", flat=True).distinct()
    spellings = [printed for printed in phrases if fold(printed) == fold(phrase)]
    credits = _editable(list(rows_in(uncoded_credits(), "printed_role", spellings)), user)
    for credit in credits:
        credit.role = role
    reason = _("“%(phrase)s” means “%(role)s”") % {"phrase": phrase, "role": role}
    write(save=credits, user=user, reason=reason)
    if remember:
        remember_wording(phrase=phrase, role=role, user=user)
    return len(credits)


def replace_term(*, old: Term, new: Term, user: AnyUser) -> int:
    rows: dict[str, Tracked] = {}
    for field in uses_of_terms():
        for row in field.model._default_manager.filter(**{field.name: old}):
            setattr(rows.setdefault(row.pk, row), field.name, new)
    editable = _editable(list(rows.values()), user)
    reason = _("“%(old)s” replaced by “%(new)s”") % {"old": old, "new": new}
    write(save=editable, user=user, reason=reason)
    return len(editable)


def _editable(rows: list[Any], user: AnyUser) -> list[Any]:
    """A cataloguer's fix reaches the drafts only."""
    if user is None or can(user, Right.PUBLISH):
        return rows
    owners = records_of(rows)
    drafts = {owner.pk for owner in owners if isinstance(owner, Record) and not owner.is_published}
    return [
        row
        for group in by_kind(rows).values()
        for row, (_kind, owner) in zip(group, record_keys(group), strict=True)
        if owner in drafts
    ]
