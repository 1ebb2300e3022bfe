"""Publish records together with the drafts that they depend on."""

from collections.abc import Iterable
from typing import Any

from django.db.models import QuerySet
from django.utils.translation import gettext as _

from catalogue.models import Document, Festival, Production, Subject
from records.models import ChangeSet, Origin, Record, Status
from records.permissions import AnyUser
from records.relations import (
    by_kind,
    is_owner_field,
    records_of,
    reference_fields,
    references,
    referring_fields,
    rows_in,
    tracked_models,
    with_parts,
)
from records.writing import write


def drafts_to_publish(records: Iterable[Record]) -> list[Record]:
    """The drafts among these records, among what they hold, and among all that those refer to.

    A festival holds its productions, a bill its pieces, a production its documents. What a
    programme's passages are about is not followed: a general programme speaks of everything.
    """
    found: dict[str, Record] = {}
    level = _with_what_they_hold(list(records))
    while level := [record for record in level if record.pk not in found]:
        found.update((record.pk, record) for record in level)
        rows = with_parts(level)
        wanted = references(row for row in rows.values() if not isinstance(row, Subject))
        level = []
        for model, ids in wanted.items():
            unseen = ids - rows.keys() - found.keys()
            targets = list(rows_in(model._default_manager.all(), "pk", unseen))
            owners = targets if issubclass(model, Record) else records_of(targets)
            level.extend(owner for owner in owners if isinstance(owner, Record))
    return [record for record in found.values() if not record.is_published]


def all_drafts() -> list[Record]:
    kinds = [model for model in tracked_models() if issubclass(model, Record)]
    return [record for model in kinds for record in model.objects.drafts()]


def publish(drafts: Iterable[Record], *, user: AnyUser) -> ChangeSet | None:
    """Publish just these records: `drafts_to_publish` finds what should go with them."""
    return _set_status(drafts, Status.PUBLISHED, user=user, reason=_("Published"))


def withdraw(records: Iterable[Record], *, user: AnyUser) -> ChangeSet | None:
    """Make records drafts again. Public output then leaves out the links to them."""
    return _set_status(records, Status.DRAFT, user=user, reason=_("Withdrawn from publication"))


def linked_drafts(record: Record) -> list[str]:
    """The names of the drafts that a record or its parts refer to, in one query."""
    model = type(record)
    holders = [(model, "pk")]
    holders += [(f.model, f.attname) for f in referring_fields(model) if is_owner_field(f)]
    queries: list[QuerySet[Any, Any]] = [
        holder._default_manager.filter(**{key: record.pk, f"{link.name}__status": Status.DRAFT})
        .order_by()
        .values_list(f"{link.name}__{link.related_model.label_field}", flat=True)
        for holder, key in holders
        for link in reference_fields(holder)
        if issubclass(link.related_model, Record) and not is_owner_field(link)
    ]
    return sorted(queries[0].union(*queries[1:]))


def _with_what_they_hold(records: list[Record]) -> list[Record]:
    kinds = by_kind(records)
    productions = {production.pk: production for production in kinds[Production]}
    for festival in kinds[Festival]:
        productions.update((held.pk, held) for held in Production.objects.presented_in(festival))
    pieces = list(rows_in(Production.objects.all(), "parent", productions))
    productions.update((piece.pk, piece) for piece in pieces)
    documents = [
        document
        for path in ("production", "show__production", "work__productions")
        for document in rows_in(Document.objects.all(), path, productions)
    ]
    return [*records, *productions.values(), *documents]


def _set_status(
    records: Iterable[Record], status: Status, *, user: AnyUser, reason: str
) -> ChangeSet | None:
    changed = {record.pk: record for record in records if record.status != status}
    for record in changed.values():
        record.status = status
    return write(save=changed.values(), user=user, origin=Origin.PUBLICATION, reason=reason)
