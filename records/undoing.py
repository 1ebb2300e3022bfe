"""Replay history backwards: undo a change set, or restore a record to an earlier state."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any

from django.utils.translation import gettext as _

from records.errors import Refusal
from records.models import Change, ChangeSet, Origin, Record, Tracked
from records.parsing.date_wording import word_date
from records.permissions import AnyUser
from records.relations import (
    Kind,
    missing_references,
    owner_fields,
    records_of,
    reference_fields,
    referrers,
    rows_in,
)
from records.snapshots import Snapshot, assign, defaults
from records.uris import final_id
from records.writing import Writer, writing


@dataclass
class NetChange:
    """What a run of changes did to one row, all told. None stands for "did not exist"."""

    model: Kind
    record_id: str
    before: Snapshot | None
    after: Snapshot | None

    @property
    def is_nil(self) -> bool:
        if self.before is None or self.after is None:
            return self.before is self.after
        return all(self.before.get(name) == value for name, value in self.after.items())


@dataclass
class Undone:
    change_set: ChangeSet | None = None
    # Records left alone because they were edited since, and those that something still uses.
    edited: list[Tracked] = field(default_factory=list)
    in_use: list[Tracked] = field(default_factory=list)


def net_changes(changes: Iterable[Change]) -> dict[str, NetChange]:
    """Sum changes, oldest first, by row. Rows that ended as they began are left out."""
    nets: dict[str, NetChange] = {}
    for change in changes:
        model, before, after = change.model_class, change.before, change.after
        if before is None:
            after = defaults(model) | after
        elif after is None:
            before = defaults(model) | before
        net = nets.setdefault(change.object_id, NetChange(model, change.record_id, before, after))
        if net.before is not None and before is not None:
            net.before = before | net.before
        net.after = after if after is None or net.after is None else net.after | after
    return {pk: net for pk, net in nets.items() if not net.is_nil}


def undo(change_set: ChangeSet, *, user: AnyUser, whole_records: bool = True) -> Undone:
    """Take back a change set, in a new one, sparing later work.

    A record edited since is left alone with all its parts; without `whole_records`, only the very
    rows that were edited are. What the set made stays while anything else uses it.
    """
    reason = _("Undo: %(reason)s") % {"reason": change_set}
    with writing(user=user, origin=Origin.UNDO, reason=reason, undoes=change_set) as writer:
        ChangeSet.objects.select_for_update().get(pk=change_set.pk)
        if change_set.undone_by.exists():
            raise Refusal(_("This has already been undone."))
        nets = net_changes(change_set.changes.order_by("pk").iterator())
        spared = _edited_since(change_set, nets, whole_records=whole_records)
        in_use = _revert({pk: net for pk, net in nets.items() if pk not in spared}, writer)
        edited = _records_still_there([nets[pk] for pk in spared])
    return Undone(
        change_set=writer.change_set if writer.change_set.pk else None,
        edited=edited,
        in_use=[record for record in records_of(in_use) if record not in edited],
    )


def restore(record_id: str, *, to: ChangeSet, user: AnyUser) -> Undone:
    """Put a record and its parts back as they were just after a change set. Its status stays."""
    changes = Change.objects.filter(record_id=record_id).order_by("pk")
    last = changes.filter(change_set=to).last()
    if last is None:
        raise Refusal(_("That change is not in this record's history."))
    reason = _("Restored to its state of %(date)s") % {"date": word_date(f"{to.at:%Y-%m-%d}")}
    with writing(user=user, origin=Origin.UNDO, reason=reason) as writer:
        nets = net_changes(changes.filter(pk__gt=last.pk))
        own = nets.get(record_id)
        if own and own.before is None:
            raise Refusal(_("It was in the bin at that time. Choose another state."))
        if own and own.before and own.after:
            own.before.pop("status", None)
        in_use = _revert(nets, writer)
    return Undone(writer.change_set if writer.change_set.pk else None, in_use=in_use)


def bring_back(object_id: str, *, user: AnyUser) -> Undone:
    """Bring a deleted row back, with the parts that were deleted along with it."""
    with writing(user=user, origin=Origin.UNDO, reason=_("Brought back")) as writer:
        nets = _deleted_with(object_id)
        if not nets or _stored(nets):
            raise Refusal(_("This is not in the bin. It may have been brought back already."))
        _revert(nets, writer)
    return Undone(writer.change_set)


def _edited_since(
    change_set: ChangeSet, nets: dict[str, NetChange], *, whole_records: bool
) -> set[str]:
    """The rows of a change set that later work has made its own."""
    last = change_set.changes.order_by("pk").last()
    later = Change.objects.filter(pk__gt=last.pk if last else 0).order_by("pk")
    since = net_changes(rows_in(later, "record_id", {net.record_id for net in nets.values()}))
    # A part that went to another record and came back shows here only by its return.
    since = {pk: net for pk, net in since.items() if not _ends_alike(net, nets.get(pk))}
    records = {net.record_id for net in since.values()} if whole_records else set()
    return {pk for pk, net in nets.items() if pk in since or net.record_id in records}


def _ends_alike(later: NetChange, earlier: NetChange | None) -> bool:
    return bool(
        earlier and earlier.after and later.after and later.after.items() <= earlier.after.items()
    )


def _records_still_there(nets: list[NetChange]) -> list[Tracked]:
    return records_of(_stored({net.record_id: net for net in nets}, as_records=True).values())


def _stored(nets: dict[str, NetChange], *, as_records: bool = False) -> dict[str, Any]:
    ids: dict[Kind, list[str]] = defaultdict(list)
    for pk, net in nets.items():
        for model in _owning_kinds(net.model) if as_records else [net.model]:
            ids[model].append(pk)
    rows = (row for model in ids for row in rows_in(model._default_manager.all(), "pk", ids[model]))
    return {row.pk: row for row in rows}


def _owning_kinds(model: Kind) -> list[Kind]:
    owners = [field.related_model for field in owner_fields(model)]
    return list({kind for owner in owners for kind in _owning_kinds(owner)}) or [model]


def _revert(nets: dict[str, NetChange], writer: Writer) -> list[Tracked]:
    """Put each row back as it was before. Return those that had to stay because they are used."""
    stored = _stored(nets)
    rows = [
        _as_before(pk, net, stored.get(pk))
        for pk, net in nets.items()
        # A row that was only changed may since have been deleted through another record.
        if net.before is not None and (pk in stored or net.after is None)
    ]
    made = {pk: stored[pk] for pk, net in nets.items() if net.before is None and pk in stored}
    writer.save(*_with_what_they_need(rows))
    used = _still_used(made, nets)
    writer.delete(*(row for pk, row in made.items() if pk not in used))
    return [made[pk] for pk in used]


def _as_before(pk: str, net: NetChange, stored: Tracked | None) -> Tracked:
    row = stored or net.model(id=pk)
    version = row.version
    assign(row, net.before or {})
    row.version = version if stored else row.version + 1
    return row


def _with_what_they_need(rows: list[Tracked]) -> list[Tracked]:
    """Follow merges, and bring back whatever the rows refer to that has been deleted since."""
    found = {row.pk: row for row in rows}
    while missing := missing_references(rows, known=found):
        merged = {pk: final for _model, pk in missing if (final := final_id(pk)) != pk}
        for row in rows:
            for link in reference_fields(type(row)):
                target = getattr(row, link.attname)
                setattr(row, link.attname, merged.get(target, target))
        needed = [merged.get(pk, pk) for _model, pk in missing]
        nets = {pk: net for id_ in needed for pk, net in _deleted_with(id_).items()}
        there = found | _stored(nets)
        rows = [_as_before(pk, net, None) for pk, net in nets.items() if pk not in there]
        found.update((row.pk, row) for row in rows)
    return list(found.values())


def _deleted_with(object_id: str) -> dict[str, NetChange]:
    """A row's last deletion, with those of the parts that went with it."""
    deletions = Change.objects.filter(after__isnull=True).order_by("pk")
    last = deletions.filter(object_id=object_id).last()
    if last is None:
        return {}
    nets = net_changes(deletions.filter(change_set=last.change_set_id, record_id=last.record_id))
    if issubclass(last.model_class, Record):
        return nets
    return {
        pk: net
        for pk, net in nets.items()
        if object_id in (pk, *((net.before or {})[f.attname] for f in owner_fields(net.model)))
    }


def _still_used(made: dict[str, Any], nets: dict[str, NetChange]) -> set[str]:
    """Those of `made` that something else needs, and all that they in turn need or own."""
    needs: dict[str, list[str]] = defaultdict(list)
    waiting: list[str] = []
    for link, row in referrers(made.values()):
        target = getattr(row, link.attname)
        (needs[row.pk] if row.pk in made else waiting).append(target)
    for pk in made:
        needs[nets[pk].record_id].append(pk)
    used: set[str] = set()
    while waiting:
        if (pk := waiting.pop()) not in used:
            used.add(pk)
            waiting.extend(needs[pk])
    return used
