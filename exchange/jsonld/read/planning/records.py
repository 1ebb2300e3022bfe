"""Which record each draft of one kind is: by our own id, by a kept link, by name, or a new one."""

from collections.abc import Sequence
from typing import Any

from django.utils.translation import gettext as _

from catalogue.intake.agents import as_catalogued
from catalogue.intake.evidence import agreeing_facts, describe
from catalogue.intake.matching import KNOWN_BY_NAME, NEW
from catalogue.intake.statements import NameStatement
from catalogue.models import Agent, Identifier, Production, Text
from catalogue.producing import with_work_and_set
from exchange.jsonld.read.directory import NAMED_EXACTLY, Directory
from exchange.jsonld.read.drafts import Draft, Values, minted
from exchange.jsonld.read.planning.credits import times_at_work
from exchange.jsonld.read.planning.rows import RowPlanner, is_link, linked_records, own_rows
from records.fields import NAME_LENGTH
from records.parsing.folding import fold


class RecordPlanner:
    def __init__(self, model: Any, directory: Directory, rows: RowPlanner) -> None:
        self.model, self.directory, self.rows = model, directory, rows
        self.matcher, self.plan = rows.matcher, rows.plan
        self.drafts: Sequence[Draft] = directory.drafts[model]
        self.own = own_rows(model, self.drafts)
        self.linked = linked_records(model, self.drafts)
        # The stored records that a definition has been matched with.
        self.claimed: set[str] = set()
        self.times = times_at_work(directory) if model is Agent else {}

    def plan_all(self) -> None:
        for draft in self.drafts:
            self._claim(draft, self._by_id(draft))
        self.matcher.preload(self.model, (d.name for d in self.drafts if d.name and not d.row))
        for draft in self.drafts:
            self._plan(draft)
        for draft in self.drafts:
            parent = draft.values.get("parent")
            if draft.row and parent and parent.row and draft not in self.rows.untouched:
                self.rows.update(draft, {"parent": parent.row})

    def _by_id(self, draft: Draft) -> Any:
        uris = (*draft.uris, *draft.equivalents)
        for uri in uris:
            if uri in self.own and (uri in draft.uris or self.own[uri].pk not in self.claimed):
                return self.own[uri]
        for uri in uris:
            for record in self._records_with_id(draft, uri):
                if not (draft.defined and record.pk in self.claimed):
                    return record
        return None

    def _records_with_id(self, draft: Draft, uri: str) -> list[Any]:
        """Only a Didascalia's ids surely stand for one thing: with others, names must agree."""
        if (nodes := self.linked.get(uri)) is None:
            return []
        if minted(uri) or (not draft.names and len(nodes.names) == 1):
            return list(nodes.names)
        names = [_shortened(name) for name in draft.names]
        is_exact = self.model in NAMED_EXACTLY and not draft.defined
        return nodes.called(names) if is_exact else nodes.agreeing(names)

    def _claim(self, draft: Draft, record: Any) -> None:
        if record:
            draft.row = self.plan.match(self.matcher.one_instance(record))
            if draft.defined:
                self.claimed.add(record.pk)

    def _plan(self, draft: Draft) -> None:
        by_id = draft.row is not None
        if not (draft.name or by_id or draft.defined):
            message = _("%(id)s has no name, and is neither in these files nor in the catalogue.")
            self.rows.warn(draft, message, id=draft.node.id)
            return
        if by_id and not draft.defined:
            self._leave_alone(draft)
            return
        values = self._values(draft)
        new = self._build(draft, values)
        if new is None:
            draft.row = None
            return
        if not by_id:
            self._claim(draft, self._by_name(draft, new, values))
        if draft.row is None:
            self._create(draft, new, values)
            self._keep_links(draft)
        else:
            self._update(draft, values, by_id=by_id)

    def _values(self, draft: Draft) -> Values:
        values = self.rows.values(draft, without=["parent"])
        name = _title(draft) or (draft.row.label if draft.row else "")
        if self.model is Agent and not draft.exact:
            name, values["kind"] = as_catalogued(name, values.get("kind", ""))
        return values | {self.model.label_field: name}

    def _update(self, draft: Draft, values: Values, *, by_id: bool) -> None:
        may_change = draft.defined and (by_id or not draft.row.is_published)
        if not (draft.row._state.adding or may_change):
            self._leave_alone(draft)
            return
        if not by_id and self.model in KNOWN_BY_NAME:
            # Another spelling of a name is no reason to rename the record.
            del values[self.model.label_field]
        self.rows.update(draft, values, replace=by_id and _was_only_named(draft))
        self._keep_links(draft)

    def _build(self, draft: Draft, values: Values) -> Any:
        if self.model is not Production or "work" in values:
            return self.rows.build(draft, values)
        values["work_id"] = draft.row.work_id if draft.row else NEW
        new = self.rows.build(draft, values)
        del values["work_id"]
        if new:
            new.work_id = None
        return new

    def _create(self, draft: Draft, new: Any, values: Values) -> None:
        if self.model is Production and "work" not in values:
            self.plan.create(with_work_and_set(new).rows[0])
        draft.row = self.plan.create(new)
        if draft.had_files:
            message = _("JSON-LD does not carry files. Add those of “%(name)s” after the import.")
            self.rows.warn(draft, message, name=new)

    def _by_name(self, draft: Draft, new: Any, values: Values) -> Any:
        has_link = any(map(is_link, draft.uris))
        is_cited_text = self.model is Text and has_link and not draft.defined
        if not draft.has_namesakes and (self.model in KNOWN_BY_NAME or is_cited_text):
            name = NameStatement(new.label, values, exact=draft.exact, **self.times.get(draft, {}))
            return self.matcher.record(self.model, name)
        free = [r for r in self.matcher.stored(self.model, new.label) if r.pk not in self.claimed]
        if not has_link:
            return next((r for r in free if agreeing_facts(r, values) is not None), None)
        return self._ask(draft, new, free) if draft.defined and not draft.has_namesakes else None

    def _ask(self, draft: Draft, new: Any, stored: list[Any]) -> Any:
        """A record with the same title and date may have been catalogued from another source."""
        alike = {r.pk: r for r in stored if new.earliest and r.earliest == new.earliest}
        if not alike:
            return None
        answer = self.plan.ask(
            f"same:{draft.uris[0]}:{fold(new.label)}",
            topic=_("Perhaps already catalogued"),
            text=_("The catalogue has a %(kind)s “%(name)s” of the same date. Is it this one?")
            % {"kind": self.model._meta.verbose_name, "name": new},
            options=[
                *((pk, describe(record)) for pk, record in alike.items()),
                (NEW, _("No: make a new record")),
            ],
            default=NEW,
        )
        return alike.get(answer or NEW)

    def _leave_alone(self, draft: Draft) -> None:
        """A name in common is no reason to change a published record, nor is a mere mention."""
        self.rows.untouched.add(draft)
        if draft.defined:
            message = _("“%(name)s” is matched by name and is published, so it is left as it is.")
            self.plan.remark(message % {"name": draft.row}, place=draft.node.place)

    def _keep_links(self, draft: Draft) -> None:
        ids = [uri for uri in draft.uris if is_link(uri) and self._identifies(draft, uri)]
        for uri in dict.fromkeys([*draft.equivalents, *ids]):
            if self.own.get(uri) != draft.row:
                owner = self.model._meta.model_name
                values = {owner: draft, "kind": Identifier.Kind.LINK.value, "value": uri}
                self.directory.add(Draft(Identifier, draft.node, values))

    def _identifies(self, draft: Draft, uri: str) -> bool:
        """A placeholder that many people share says nothing of any of them."""
        if draft.defined or draft.has_namesakes or self.model not in KNOWN_BY_NAME:
            return True
        return not (self.directory.is_shared(uri) or uri in self.linked)


def _title(draft: Draft) -> str:
    return draft.name if draft.exact else " ".join(draft.name.split())


def _shortened(name: str) -> str:
    return " ".join(name.split())[: NAME_LENGTH - 1] if len(name) > NAME_LENGTH else name


def _was_only_named(draft: Draft) -> bool:
    """Whether the stored record still bears the label by which an earlier file referred to it."""
    row = draft.row
    return row.version == 1 and row.label != _title(draft) and row.label in draft.names[1:]
