"""A record's history in words, and the records that are in the bin."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from django.db.models import Exists, F, OuterRef, Q, QuerySet
from django.utils.text import capfirst

from records.models import Change, ChangeSet, Record, Redirect
from records.relations import owner_fields, tracked_models
from records.snapshot_labels import ChangedValue, NameOf, lines, links_in, names_of


@dataclass
class HistoryChange:
    """One change. `name` is that of a part that was changed."""

    kind: str
    name: str
    added: bool
    deleted: bool
    lines: list[ChangedValue]


class HistoryStep(NamedTuple):
    change_set: ChangeSet
    entries: list[HistoryChange]
    # It deleted the record itself, and so left no state to restore.
    binned: bool


def change_sets_of(record_id: str) -> QuerySet[ChangeSet]:
    changes = Change.objects.filter(record_id=record_id).values("change_set")
    return ChangeSet.objects.filter(pk__in=changes).select_related("user").order_by("-pk")


def steps_of(record_id: str, sets: Sequence[ChangeSet]) -> list[HistoryStep]:
    found = Change.objects.filter(record_id=record_id, change_set__in=[each.pk for each in sets])
    changes = list(found.order_by("pk"))
    name_of = names_of(key for change in changes for key in _named_in(change))
    entries = defaultdict(list)
    for change in changes:
        entries[change.change_set_id].append(_entry(change, name_of))
    binned = {c.change_set_id for c in changes if c.object_id == record_id and c.after is None}
    return [HistoryStep(each, entries[each.pk], each.pk in binned) for each in sets]


def in_the_bin(name: str = "") -> QuerySet[Change]:
    """The last deletion of each record that has not come back and was not merged."""
    kinds = [model._meta.label_lower for model in tracked_models() if issubclass(model, Record)]
    later = Change.objects.filter(
        record_id=OuterRef("record_id"), object_id=OuterRef("record_id"), pk__gt=OuterRef("pk")
    )
    deletions = Change.objects.filter(after__isnull=True, object_id=F("record_id"), model__in=kinds)
    if name:
        deletions = deletions.filter(
            Q(before__title__icontains=name) | Q(before__name__icontains=name)
        )
    merged = Redirect.objects.filter(old_id=OuterRef("object_id"))
    return deletions.filter(~Exists(later), ~Exists(merged)).order_by("-pk")


def _named_in(change: Change) -> list[Any]:
    model = change.model_class
    links = [*links_in(model, change.before or {}), *links_in(model, change.after or {})]
    return [*links, (model, change.object_id)] if _is_edit_of_a_part(change) else links


def _is_edit_of_a_part(change: Change) -> bool:
    return None not in (change.before, change.after) and change.object_id != change.record_id


def _entry(change: Change, name_of: NameOf) -> HistoryChange:
    model = change.model_class
    before, after = dict(change.before or {}), dict(change.after or {})
    if None in (change.before, change.after):
        # That a part belongs to this record, and where it stands in its list, go without saying.
        owners = [field.attname for field in owner_fields(model)]
        for values in (before, after):
            values.pop("position", None)
            values.pop(next((n for n in owners if values.get(n) == change.record_id), ""), None)
    return HistoryChange(
        kind=str(capfirst(model._meta.verbose_name)),
        name=name_of(model, change.object_id) if _is_edit_of_a_part(change) else "",
        added=change.before is None,
        deleted=change.after is None,
        lines=lines(model, before, after, name_of),
    )
