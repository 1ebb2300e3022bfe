"""What to do with a form that was opened before its row was last saved."""

from dataclasses import dataclass
from typing import Any, NamedTuple

from django.utils.text import capfirst

from records.models import Change, Tracked
from records.relations import record_key
from records.snapshots import Snapshot, assign, differences, editable_fields, in_words, snapshot


class Difference(NamedTuple):
    label: str
    theirs: str
    mine: str
    # Whether saving again stores `mine`. It does only where the form changed the field.
    mine_wins: bool


@dataclass
class Comparison:
    """Two versions of one row, and who stored the newer."""

    theirs: Tracked
    change: Change | None
    differences: list[Difference]
    removing: bool = False

    @property
    def kind(self) -> str:
        return capfirst(str(self.theirs._meta.verbose_name))

    @property
    def token(self) -> str:
        """Sent back with the form, to say that this version has been seen."""
        return f"{self.theirs.pk}:{self.theirs.version}"


def reconcile(mine: Tracked, *, opened_at: int) -> Comparison | None:
    """Give `mine` the newer values of the fields that the form left alone.

    Return the comparison to be seen before it is saved, unless the two saves do not meet.
    """
    theirs = type(mine)._default_manager.get(pk=mine.pk)
    stored, typed = snapshot(theirs), snapshot(mine)
    changes = _changes_since(theirs, opened_at)
    history_is_whole = len(changes) == theirs.version - opened_at
    opened = _before(stored, changes) if history_is_whole else stored
    changed = differences(opened, typed)[1]
    found = [
        Difference(capfirst(f.verbose_name), _shown(theirs, f), _shown(mine, f), name in changed)
        for name, f in editable_fields(type(mine)).items()
        if stored[name] != typed[name]
    ]
    assign(mine, {name: value for name, value in stored.items() if name not in changed})
    # A field that the form does not show, such as the status, cannot have been typed over.
    clashes = any(opened[name] != stored[name] != typed[name] for name in stored)
    if snapshot(mine) == stored or (history_is_whole and not clashes):
        return None
    return Comparison(theirs, next(iter(changes), None), found)


def compare_removal(theirs: Tracked, *, opened_at: int) -> Comparison:
    """What was changed in a row that the form removes."""
    changes = _changes_since(theirs, opened_at)
    names = {name for change in changes for name in change.before}
    found = [
        Difference(capfirst(column.verbose_name), _shown(theirs, column), "", True)
        for name, column in editable_fields(type(theirs)).items()
        if name in names
    ]
    return Comparison(theirs, next(iter(changes), None), found, removing=True)


def _changes_since(row: Tracked, version: int) -> list[Change]:
    """Newest first. Each change raises the version by one."""
    changes = Change.objects.filter(
        record_id=record_key(row)[1], object_id=row.pk, before__isnull=False, after__isnull=False
    )
    newest_first = changes.select_related("change_set__user").order_by("-pk")
    return list(newest_first[: min(max(row.version - version, 0), row.version)])


def _before(values: Snapshot, changes: list[Change]) -> Snapshot:
    for change in changes:
        values = values | change.before
    return values


def _shown(row: Tracked, column: Any) -> str:
    """A link is named from the row in memory, since the form may have made what it leads to."""
    value = snapshot(row)[column.attname]
    return in_words(column, value, lambda _kind, _pk: str(getattr(row, column.name)))
