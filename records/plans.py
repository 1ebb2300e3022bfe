"""The one plan: what a file or a programme would create, match and change, before it does."""

import hashlib
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any, TypeVar

import orjson
from django.core.files import File
from django.utils.translation import gettext as _

from records.errors import Invalid, Refusal
from records.models import ChangeSet, Origin, Tracked
from records.permissions import AnyUser
from records.progress import Progress, silent
from records.snapshots import Snapshot, differences, editable_fields, snapshot
from records.transactions import advisory_lock
from records.validation import validate
from records.writing import writing

Row = TypeVar("Row", bound=Tracked)


class Stale(Refusal):
    """Another import was applied while this plan was being made. Make it again."""


@dataclass(frozen=True)
class Notice:
    place: str
    message: str

    def __str__(self) -> str:
        if not self.place:
            return self.message
        return _("%(place)s: %(message)s") % {"place": self.place, "message": self.message}


@dataclass(frozen=True)
class Question:
    """Something to settle once for a whole file. `options` are pairs of value and label."""

    key: str
    topic: str
    text: str
    options: Sequence[tuple[str, str]]
    answer: str | None


class Plan:
    """Gathers rows in memory, validating each. Nothing is written before `apply`."""

    def __init__(self, *, answers: Mapping[str, str] | None = None) -> None:
        self.answers = dict(answers or {})
        self.creates: dict[str, Tracked] = {}
        self.changes: dict[str, Tracked] = {}
        self.matches: dict[str, Tracked] = {}
        self.deletes: dict[str, Tracked] = {}
        self.originals: dict[str, Snapshot] = {}
        self.remarks: list[Notice] = []
        self.warnings: list[Notice] = []
        self.errors: list[Notice] = []
        self.questions: dict[str, Question] = {}
        # A file name and its bytes: the rows that could not be stored, to mend and send again.
        self.rejects: tuple[str, bytes] | None = None
        self._last_import = _last_import()
        self._rollbacks: list[Callable[[], Any]] | None = None

    def create(self, row: Row) -> Row:
        """Plan a new row, which others can refer to at once. Raises Invalid."""
        validate(row)
        self._put(self.creates, row)
        return row

    def match(self, row: Row) -> Row:
        """Note that the input means this stored row."""
        if row.id not in self.creates:
            self._put(self.matches, row)
        return row

    def change(self, row: Row, **values: Any) -> Row:
        """Set values on a stored or planned row; equal values only match it. Raises Invalid.

        Always pass the same instance for one row.
        """
        names = {name: getattr(row._meta.get_field(name), "attname", name) for name in values}
        old = {attname: getattr(row, attname) for attname in names.values()}
        if all(old[names[name]] == getattr(v, "pk", v) for name, v in values.items()):
            return self.match(row)
        if row.pk not in self.creates:
            self.originals.setdefault(row.pk, snapshot(row))
        try:
            self._assign(row, values)
        except Invalid:
            self._assign(row, old)
            raise
        self.on_rollback(lambda: self._assign(row, old))
        return self.match(row)

    def delete(self, row: Tracked) -> None:
        self._put(self.deletes, row)

    def remark(self, message: object, *, place: str = "") -> None:
        """Tell how the input was read."""
        self.remarks.append(Notice(place, str(message)))

    def warn(self, message: object, *, place: str = "") -> None:
        self.warnings.append(Notice(place, str(message)))

    def refuse(self, message: object, *, place: str = "") -> None:
        """Note input that cannot be stored. It stops the plan, unless that skips invalid input."""
        self.errors.append(Notice(place, str(message)))

    def ask(
        self,
        key: str,
        *,
        topic: object,
        text: object,
        options: Sequence[tuple[str, object]],
        default: str | None = None,
    ) -> str | None:
        """Return the user's answer, or else the default. Without either, the plan cannot apply.

        The key and the options' values must be the same each time that the input is planned.
        """
        if key not in self.questions:
            given = self.answers.get(key)
            answer = given if given in dict(options) else default
            labelled = [(value, str(label)) for value, label in options]
            self.questions[key] = Question(key, str(topic), str(text), labelled, answer)
        return self.questions[key].answer

    @contextmanager
    def attempt(self, place: str) -> Iterator[None]:
        """Plan one row or file whole. A Refusal takes back all that it planned, and is noted."""
        outer, self._rollbacks = self._rollbacks, []
        try:
            yield
        except Refusal as refusal:
            rollbacks, self._rollbacks = self._rollbacks, None
            for rollback in reversed(rollbacks):
                rollback()
            self.refuse(refusal, place=getattr(refusal, "place", "") or place)
        else:
            if outer is not None:
                outer.extend(self._rollbacks)
        finally:
            self._rollbacks = outer

    def on_rollback(self, action: Callable[[], Any]) -> None:
        """Have the current attempt, if it fails, also take something out of a caller's cache."""
        if self._rollbacks is not None:
            self._rollbacks.append(action)

    @property
    def unanswered(self) -> list[Question]:
        return [question for question in self.questions.values() if question.answer is None]

    @property
    def is_empty(self) -> bool:
        return not (self.creates or self.changes or self.deletes)

    def changed_values(self, row: Tracked) -> tuple[Snapshot, Snapshot]:
        return differences(self.originals[row.pk], snapshot(row))

    def counts(self) -> dict[str, dict[str, int]]:
        """For each kind of row, by its model's label: created, matched, changed, deleted."""
        touched = self.changes.keys() | self.deletes.keys()
        groups = {
            "created": self.creates.values(),
            "matched": [row for pk, row in self.matches.items() if pk not in touched],
            "changed": self.changes.values(),
            "deleted": self.deletes.values(),
        }
        counts: dict[str, dict[str, int]] = {}
        for verb, rows in groups.items():
            for label, number in Counter(row._meta.label_lower for row in rows).items():
                counts.setdefault(label, dict.fromkeys(groups, 0))[verb] = number
        return counts

    def fingerprint(self) -> str:
        """Equal for two plans only if they would store the same values in the same rows.

        New rows get fresh ids in each plan, so their positions stand for their ids. A planner must
        therefore create its rows in the same order each time.
        """
        positions = {pk: [position] for position, pk in enumerate(self.creates)}

        def comparable(values: Iterable[Any]) -> list[Any]:
            return [positions.get(v, v) if type(v) is str else v for v in values]

        created = [
            (row._meta.model_name, comparable(map(vars(row).get, editable_fields(type(row)))))
            for row in self.creates.values()
        ]
        changed = {
            pk: (row.version, comparable(snapshot(row).values()))
            for pk, row in self.changes.items()
        }
        deleted = {pk: row.version for pk, row in self.deletes.items()}
        facts = (created, changed, deleted, sorted(self.matches), len(self.errors))
        data = orjson.dumps(facts, default=_as_text, option=orjson.OPT_SORT_KEYS)
        return hashlib.sha256(data).hexdigest()

    def apply(
        self,
        *,
        user: AnyUser,
        reason: str,
        origin: Origin = Origin.IMPORT,
        skip_invalid: bool = False,
        progress: Progress = silent,
    ) -> ChangeSet | None:
        """Write the plan as one change set, or return None if it changes nothing."""
        if self.errors and not skip_invalid:
            raise Refusal(str(self.errors[0]))
        if self.unanswered:
            raise Refusal(self.unanswered[0].text)
        progress(0, 1, _("Saving"))
        with writing(user=user, origin=origin, reason=reason) as writer:
            if origin == Origin.IMPORT:
                self._check_alone()
            rows = (*self.creates.values(), *self.changes.values())
            writer.save(*rows, validated=True, progress=progress)
            writer.delete(*self.deletes.values())
        return writer.change_set if writer.change_set.pk else None

    def _check_alone(self) -> None:
        """Two imports planned side by side would each create the people that they share."""
        advisory_lock("import")
        if _last_import() != self._last_import:
            raise Stale(_("Another import finished while this one was being read. Try it again."))

    def _put(self, rows: dict[str, Tracked], row: Tracked) -> None:
        if row.id not in rows:
            rows[row.id] = row
            self.on_rollback(lambda: rows.pop(row.id, None))

    def _assign(self, row: Tracked, values: Mapping[str, Any]) -> None:
        for name, value in values.items():
            setattr(row, name, value)
        validate(row)
        if row.pk in self.originals:
            if self.changed_values(row)[1]:
                self.changes[row.pk] = row
            else:
                self.changes.pop(row.pk, None)


def _as_text(value: Any) -> str:
    """A planned file is known by its name, which holds its checksum."""
    return (value.name or "") if isinstance(value, File) else str(value)


def _last_import() -> int | None:
    imports = ChangeSet.objects.filter(origin=Origin.IMPORT).order_by("pk")
    return imports.values_list("pk", flat=True).last()
