"""The one write path: it validates, checks versions and rights, and leaves history."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import Any

from django.db import IntegrityError, transaction
from django.db.models import SET_NULL, FileField
from django.utils import timezone
from django.utils.translation import gettext as _

from records import bulk, registry
from records.errors import Conflict, InUse, NotAllowed, Refusal
from records.file_names import storable_name
from records.identity import new_id
from records.models import Change, ChangeSet, Origin, Record, Status, Tracked
from records.permissions import AnyUser, Right, account_of, can
from records.progress import Progress, silent
from records.relations import (
    BATCH,
    Kind,
    batches,
    by_kind,
    links_into,
    missing_references,
    record_keys,
    records_of,
    rows_in,
    with_parts,
)
from records.snapshots import Snapshot, brief_snapshot, differences, last_snapshot, snapshot
from records.validation import validate

_CHANGE_COLUMNS = ("change_set", "model", "object_id", "record_id", "before", "after")
_INSERT_BATCH = 5000

Batches = list[tuple[Kind, list[Any]]]


@dataclass
class Written:
    """What one change set did, for `registry.after_write`. Rows are by kind, then by id."""

    saved: dict[Kind, dict[str, Any]] = field(default_factory=lambda: defaultdict(dict))
    deleted: dict[Kind, dict[str, Any]] = field(default_factory=lambda: defaultdict(dict))
    # The ids of the new rows, and for the other saved rows the old values of what changed.
    created: set[str] = field(default_factory=set)
    previous: dict[str, Snapshot] = field(default_factory=dict)
    # The records that were touched, themselves or through a part.
    records: dict[Kind, set[str]] = field(default_factory=lambda: defaultdict(set))


class Writer:
    """Saves and deletes within one change set. Get one from `writing`."""

    def __init__(self, change_set: ChangeSet) -> None:
        self.change_set = change_set
        self.written = Written()
        self._was_published = False
        self._states: list[tuple[Tracked, bool, int]] = []

    def save(self, *rows: Tracked, validated: bool = False, progress: Progress = silent) -> None:
        """Store new rows and changed ones, in any order. An unchanged row is passed over.

        Raises Conflict where the stored row is not at the version that this one was read at.
        """
        rows = tuple({id(row): row for row in rows}.values())
        for row in rows:
            # An admin form with inlines clears a new row's id.
            row.pk = row.pk or new_id()
        if not validated:
            for row in rows:
                validate(row)
        self._states.extend((row, row._state.adding, row.version) for row in rows)
        old = _batches_by_kind((row for row in rows if not row._state.adding), BATCH)
        new = _batches_by_kind((row for row in rows if row._state.adding), _INSERT_BATCH)
        self._store(new, old, progress, total=2 * len(rows))

    def delete(self, *rows: Tracked) -> None:
        """Delete rows with all their parts. Raises InUse while anything else refers to one."""
        stored = []
        for model, group in by_kind(rows).items():
            for mine, theirs in self._read_again(model, group):
                if mine.version != theirs.version:
                    raise Conflict(mine, theirs)
                stored.append(theirs)
        to_delete = with_parts(stored)
        self._clear_links_to(to_delete)
        groups = by_kind(to_delete.values())
        for model, group in groups.items():
            self._log(model, group, [(last_snapshot(row), None) for row in group])
        for model, group in groups.items():
            bulk.delete_without_history(model, group)
            for row in group:
                self.written.saved[model].pop(row.pk, None)
                self.written.deleted[model][row.pk] = row

    def _store(self, new: Batches, old: Batches, progress: Progress, *, total: int) -> None:
        done = 0
        for model, batch in new:
            self._insert(model, batch)
            progress(done := done + len(batch), total)
        # Only now can each part find the record that owns it.
        for model, batch in new:
            self._log(model, batch, [(None, brief_snapshot(row)) for row in batch])
            progress(done := done + len(batch), total)
        for model, batch in old:
            self._update(model, batch)
            progress(done := done + 2 * len(batch), total)

    def _insert(self, model: Kind, rows: list[Any]) -> None:
        if issubclass(model, Record):
            for row in rows:
                row.modified_at, row.modified_by_id = self.change_set.at, self.change_set.user_id
                if not row.created_at:
                    row.created_at, row.created_by_id = row.modified_at, row.modified_by_id
        _store_files(model, rows)
        bulk.insert_without_history(model, rows)
        for row in rows:
            row._state.adding, row._state.db = False, "default"
            self.written.saved[model][row.id] = row
            self.written.created.add(row.id)

    def _update(self, model: Kind, rows: list[Any]) -> None:
        _store_files(model, rows)
        changed, values, moved = [], [], []
        for mine, theirs in self._read_again(model, rows):
            before, after = differences(snapshot(theirs), snapshot(mine))
            if after and mine.version != theirs.version:
                raise Conflict(mine, theirs)
            mine.version = theirs.version + bool(after)
            if after:
                changed.append(mine)
                values.append((before, after))
                moved.append(theirs)
                self.written.saved[model][mine.pk] = mine
                self.written.previous[mine.pk] = before | self.written.previous.get(mine.pk, {})
        if changed:
            self._touch(record_keys(moved))
            set_elsewhere = ("id", "created_at", "created_by", "modified_at", "modified_by")
            names = [f.attname for f in model._meta.concrete_fields if f.name not in set_elsewhere]
            bulk.update_without_history(model, names, changed)
            self._log(model, changed, values)

    def _read_again(self, model: Kind, rows: list[Any]) -> Iterator[tuple[Any, Any]]:
        locked = model._default_manager.select_for_update().order_by("pk")
        stored = {row.pk: row for row in rows_in(locked, "pk", [row.pk for row in rows])}
        for row in rows:
            if row.pk not in stored:
                raise Conflict(row, None)
            yield row, stored[row.pk]

    def _clear_links_to(self, to_delete: dict[str, Any]) -> None:
        """Clear the optional links to rows that are about to go, and refuse over any other."""
        cleared: dict[str, Tracked] = {}
        users = []
        for link, row in links_into(to_delete):
            if link.remote_field.on_delete is SET_NULL:
                setattr(cleared.setdefault(row.pk, row), link.attname, None)
            else:
                users.append(row)
        if users:
            raise InUse(records_of(users))
        self.save(*cleared.values())

    def _log(self, model: Kind, rows: list[Any], values: list[Any]) -> None:
        if not self.change_set.pk:
            self.change_set.save()
        keys = record_keys(rows)
        self._touch(keys)
        if issubclass(model, Record):
            states = ((before or {}).get("status") for before, _after in values)
            self._was_published |= Status.PUBLISHED in states
        head = (self.change_set.pk, model._meta.label_lower)
        changes = zip(rows, keys, values, strict=True)
        bulk.insert(
            Change, _CHANGE_COLUMNS, ((*head, row.id, key[1], *pair) for row, key, pair in changes)
        )

    def _touch(self, keys: Iterable[tuple[Kind, str]]) -> None:
        for model, record_id in keys:
            self.written.records[model].add(record_id)

    def _finish(self) -> None:
        if not self.change_set.pk:
            return
        self._check_references()
        self._check_permissions()
        for model, ids in self.written.records.items():
            if issubclass(model, Record):
                for batch in batches(ids - self.written.created):
                    model.objects.filter(pk__in=batch).without_history().update(
                        modified_at=self.change_set.at, modified_by=self.change_set.user_id
                    )
        for listener in registry.after_write:
            listener(self.written)

    def _check_references(self) -> None:
        saved = {pk: row for rows in self.written.saved.values() for pk, row in rows.items()}
        for model, _id in missing_references(saved.values(), known=saved):
            raise Refusal(
                _("A linked %(kind)s has been deleted or merged meanwhile. Choose it again.")
                % {"kind": model._meta.verbose_name}
            )

    def _check_permissions(self) -> None:
        user = self.change_set.user
        if user is None or can(user, Right.PUBLISH):
            return
        for model, ids in self.written.records.items():
            if issubclass(model, Record):
                for record in rows_in(model.objects.published(), "pk", ids):
                    message = _("“%(record)s” is published. Ask an editor to make this change.")
                    raise NotAllowed(message % {"record": record})
        if self._was_published:
            raise NotAllowed(_("Only an editor can withdraw or delete a published record."))

    def _reset_rows(self) -> None:
        """Put the rows in memory back as they were, so that they can be saved again."""
        for row, adding, version in reversed(self._states):
            row._state.adding, row.version = adding, version


def _batches_by_kind(rows: Iterable[Tracked], size: int) -> Batches:
    groups = by_kind(rows).items()
    return [(model, batch) for model, group in groups for batch in batches(group, size)]


def _store_files(model: Kind, rows: list[Any]) -> None:
    for column in model._meta.concrete_fields:
        if isinstance(column, FileField):
            for row in rows:
                if (file := getattr(row, column.attname)) and not file._committed:
                    file.name = storable_name(file.name)
                column.pre_save(row, row._state.adding)


@contextmanager
def writing(
    *,
    user: AnyUser,
    origin: Origin = Origin.FORM,
    reason: str = "",
    undoes: ChangeSet | None = None,
) -> Iterator[Writer]:
    """Open one change set, which is stored whole or not at all.

    `user` is None for the operator's commands, which may do anything. Anyone else needs the right
    to publish in order to touch a published record.
    """
    author = account_of(user)
    writer = Writer(
        ChangeSet(user=author, origin=origin, reason=str(reason), undoes=undoes, at=timezone.now())
    )
    try:
        with transaction.atomic():
            yield writer
            writer._finish()
    except IntegrityError as error:
        writer._reset_rows()
        raise Refusal(
            _("This clashes with something that is already stored. Reload the page and check.")
        ) from error
    except BaseException:
        writer._reset_rows()
        raise


def write(
    *,
    save: Iterable[Tracked] = (),
    delete: Iterable[Tracked] = (),
    user: AnyUser,
    origin: Origin = Origin.FORM,
    reason: str = "",
) -> ChangeSet | None:
    """Save, then delete, as one change set. Return it, or None if nothing changed."""
    with writing(user=user, origin=origin, reason=reason) as writer:
        writer.save(*save)
        writer.delete(*delete)
    return writer.change_set if writer.change_set.pk else None
