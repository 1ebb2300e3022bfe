"""Merge duplicate records. The routine reads the models' links, so it serves every kind."""

from collections import defaultdict
from typing import Any

from django.db.models import TextField
from django.utils.translation import gettext as _

from catalogue.models import Agent, Credit, Name
from records.errors import Conflict, Refusal
from records.models import ChangeSet, Origin, Record, Redirect, Status, Tracked
from records.permissions import AnyUser
from records.relations import by_kind, owner_field, reference_fields, referrers
from records.snapshots import Snapshot, assign, editable_fields, snapshot
from records.undoing import Undone, undo
from records.writing import writing

# Two parts are the same whatever their places in a list...
_PLACING = ("position", "layout")
# ...and though only one of them has its wording or its source.
_COMPLEMENTS = ("printed", "source", "note", "description", "xml_id")
_EMPTY = ("", None)


def merge(*, duplicate: Record, into: Record, user: AnyUser) -> ChangeSet:
    """Move all that refers to `duplicate` to `into`, delete it, and redirect its address.

    `into` keeps its own values, takes those that it lacks, gains the other's name as a further
    name, and is published if either was. Credits keep the name that they were entered under.
    """
    model = type(into)
    if type(duplicate) is not model or duplicate.pk == into.pk:
        raise Refusal(_("Choose two different records of the same kind."))
    reason = _("Merged “%(duplicate)s” into “%(kept)s”") % {"duplicate": duplicate, "kept": into}
    with writing(user=user, origin=Origin.MERGE, reason=reason) as writer:
        locked = model.objects.select_for_update().order_by("pk").in_bulk([duplicate.pk, into.pk])
        for record in (duplicate, into):
            if record.pk not in locked or locked[record.pk].version != record.version:
                raise Conflict(record, locked.get(record.pk))
        merger = _Merger(locked[duplicate.pk], locked[into.pk])
        writer.save(*merger.to_save(), Redirect(old_id=duplicate.pk, new_id=into.pk))
        writer.delete(*merger.absorbed.values())
    return writer.change_set


def undo_merge(change_set: ChangeSet, *, user: AnyUser) -> Undone:
    """Separate the two again. A link that was edited since stays with the record that was kept."""
    redirect = change_set.changes.get(model=Redirect._meta.label_lower, before__isnull=True)
    if Redirect.objects.filter(old_id=redirect.after["new_id"]).exists():
        raise Refusal(_("The record that was kept has been merged again. Undo that merge first."))
    return undo(change_set, user=user, whole_records=False)


class _Merger:
    def __init__(self, duplicate: Record, kept: Record) -> None:
        self.rows: dict[str, Any] = {kept.pk: kept}
        self.absorbed: dict[str, Tracked] = {}
        _complete(kept, duplicate)
        moved = self._absorb(duplicate, kept)
        if duplicate.label != kept.label:
            self._keep_name(duplicate, kept, moved)

    def to_save(self) -> list[Tracked]:
        return [row for pk, row in self.rows.items() if pk not in self.absorbed]

    def _own(self, row: Tracked) -> Any:
        """The one instance through which a row is changed."""
        return self.rows.setdefault(row.pk, row)

    def _absorb(self, duplicate: Tracked, kept: Tracked) -> list[Any]:
        """Point to `kept` what points to `duplicate`; collapse the parts that become the same."""
        self.absorbed[duplicate.pk] = duplicate
        moved = {}
        for link, stored in referrers([duplicate]):
            row = moved[stored.pk] = self._own(stored)
            above = getattr(duplicate, link.attname) if row.pk == kept.pk else kept.pk
            setattr(row, link.attname, above)
        parts = [row for row in moved.values() if owner_field(row) and row.pk not in self.absorbed]
        for row in filter(_links_to_its_owner, parts):
            self.absorbed[row.pk] = row
        for group in by_kind(parts).values():
            self._collapse(group, kept)
        return [row for row in parts if row.pk not in self.absorbed]

    def _collapse(self, moved: list[Tracked], kept: Tracked) -> None:
        model = type(moved[0])
        there = defaultdict(list)
        for link in reference_fields(model):
            if link.related_model is type(kept):
                for stored in model._default_manager.filter(**{link.attname: kept.pk}):
                    row = self.rows.get(stored.pk, stored)
                    there[_identifying_values(row)].append(row)
        for row in moved:
            twins = (
                twin for twin in there[_identifying_values(row)] if twin.pk not in self.absorbed
            )
            twin = next((twin for twin in twins if twin.pk != row.pk and _agree(row, twin)), None)
            if twin and row.pk not in self.absorbed:
                twin = self._own(twin)
                assign(twin, _lacking(twin, row))
                self._absorb(row, twin)

    def _keep_name(self, duplicate: Record, kept: Record, moved: list[Any]) -> None:
        owner = {str(kept._meta.model_name): kept}
        names = [*Name.objects.filter(**owner), *(row for row in moved if isinstance(row, Name))]
        if duplicate.label not in (name.name for name in names):
            self._own(Name(name=duplicate.label, **owner))
        if isinstance(kept, Agent):
            own = set(Credit.objects.filter(agent=duplicate.pk).values_list("pk", flat=True))
            for credit in (row for row in moved if row.pk in own):
                credit.printed_name = credit.printed_name or duplicate.label


def _complete(kept: Record, duplicate: Record) -> None:
    for name, field in editable_fields(type(kept)).items():
        mine, theirs = getattr(kept, name), getattr(duplicate, name)
        if isinstance(field, TextField) and mine and theirs not in mine:
            setattr(kept, name, f"{mine}\n\n{theirs}")
    lacking = _lacking(kept, duplicate)
    assign(kept, {name: value for name, value in lacking.items() if value != kept.pk})
    if duplicate.is_published:
        kept.status = Status.PUBLISHED


def _lacking(row: Tracked, other: Tracked) -> Snapshot:
    own = snapshot(row)
    return {name: value for name, value in snapshot(other).items() if own[name] in _EMPTY}


def _identifying_values(row: Tracked) -> str:
    values = snapshot(row).items()
    return repr([value for name, value in values if not name.startswith(_PLACING + _COMPLEMENTS)])


def _agree(row: Tracked, twin: Tracked) -> bool:
    """Whether merging the two rows would lose no wording and no source."""
    other = snapshot(twin)
    return all(
        value == other[name] or value in _EMPTY or other[name] in _EMPTY
        for name, value in snapshot(row).items()
        if name.startswith(_COMPLEMENTS)
    )


def _links_to_its_owner(row: Tracked) -> bool:
    """Whether a part now links to its own record, as a work based on its duplicate would."""
    owner = owner_field(row)
    others = (link for link in reference_fields(type(row)) if link is not owner)
    targets = [getattr(row, link.attname) for link in others if not link.name.startswith("source")]
    return getattr(row, owner.attname) in targets
