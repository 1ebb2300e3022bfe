"""Tell which stored record a name in a file means, or plan a new one."""

from collections.abc import Collection, Iterable
from typing import Any

from django.utils.translation import gettext as _

from catalogue.models import Agent, Credit, Name, Place
from catalogue.similar_names import SimilarNames
from records.fields import NAME_LENGTH
from records.models import Record
from records.parsing.folding import fold
from records.plans import Plan
from records.relations import rows_in

NEW = "new"
MOST_SUGGESTIONS = 300

Kind = type[Record]


class Matcher:
    """Gives one record for each folded name, throughout a plan.

    For the kinds in `near`, a new name that resembles another raises a question, whose default
    keeps the two apart.
    """

    def __init__(self, plan: Plan, *, near: Collection[Kind] = ()) -> None:
        self.plan = plan
        self._near = near
        self._stored: dict[tuple[Kind, str], dict[str, Any]] = {}
        self._chosen: dict[tuple[Kind, str], Any] = {}
        self._resemblances: dict[Kind, SimilarNames] = {}
        self._suggestions = 0

    def preload(self, model: Kind, names: Iterable[str]) -> None:
        """Look many names up at once, among records' own names and their other names."""
        keys = {key for key in map(_key, names) if (model, key) not in self._stored}
        self._stored.update(((model, key), {}) for key in keys)
        for record in rows_in(model.objects.order_by("pk"), "folded", keys):
            self._stored[model, record.folded][record.pk] = record
        owner = str(model._meta.model_name)
        others = Name.objects.filter(**{f"{owner}__isnull": False}).select_related(owner)
        for name in rows_in(others, "folded", keys):
            record = getattr(name, owner)
            self._stored[model, name.folded].setdefault(record.pk, record)

    def stored(self, model: Kind, name: str) -> list[Any]:
        """The stored records that have this name, as their own or as another."""
        key = (model, _key(name))
        if key not in self._stored:
            self.preload(model, [name])
        return list(self._stored[key].values())

    def record(self, model: Kind, name: str, **values: Any) -> Any:
        """The record of that name, else a planned draft with `values`. Asks about namesakes."""
        key = (model, _key(name))
        if key not in self._chosen:
            record = self._choose(model, name)
            if record is None:
                record = self.plan.create(model(**{model.label_field: name, **values}))
            self._chosen[key] = self.plan.match(record)
            self.plan.on_rollback(lambda: self._chosen.pop(key))
        return self._chosen[key]

    def agent(self, name: str, *, kind: str = Agent.Kind.PERSON) -> Agent:
        return self.record(Agent, name, kind=kind)

    def _choose(self, model: Kind, name: str) -> Record | None:
        candidates = self.stored(model, name)
        if len(candidates) > 1:
            text = _("Several records are called “%(name)s”. Which is meant?") % {"name": name}
            key = f"namesake:{model._meta.model_name}:{_key(name)}"
            by_id = {record.pk: record for record in candidates}
            return self._ask(key, by_id, topic=_("Namesakes"), text=text, default=None)
        if candidates or model not in self._near:
            return next(iter(candidates), None)
        return self._resembling(model, name)

    def _resembling(self, model: Kind, name: str) -> Record | None:
        if self._suggestions >= MOST_SUGGESTIONS:
            return None
        folded, index = _key(name), self._index(model)
        candidates: dict[str, Record] = {}
        for other in index.near(folded):
            candidates |= {record.pk: record for record in self.stored(model, other)}
            planned = self._chosen.get((model, other))
            if planned and planned._state.adding:
                candidates[f"as:{other}"] = planned
        index.add(folded)
        if not candidates:
            return None
        self._count_suggestion()
        text = _("“%(name)s” is close to another name. Is it the same?") % {"name": name}
        key = f"near:{model._meta.model_name}:{folded}"
        record = self._ask(key, candidates, topic=_("Similar names"), text=text, default=NEW)
        if record and not record.is_published:
            self.plan.create(Name(name=name, **{str(model._meta.model_name): record}))
        return record

    def _count_suggestion(self) -> None:
        self._suggestions += 1
        if self._suggestions == MOST_SUGGESTIONS:
            message = _(
                "Only the first %(count)d similar names are listed. "
                "Look for duplicates after the import."
            )
            self.plan.warn(message % {"count": MOST_SUGGESTIONS})

    def _index(self, model: Kind) -> SimilarNames:
        if model not in self._resemblances:
            index = self._resemblances[model] = SimilarNames()
            for folded in model.objects.order_by("pk").values_list("folded", flat=True).iterator():
                index.add(folded)
        return self._resemblances[model]

    def _ask(
        self, key: str, candidates: dict[str, Record], *, topic: str, text: str, default: str | None
    ) -> Record | None:
        options = [(value, describe(record)) for value, record in candidates.items()]
        options.append((NEW, _("Someone or something else: make a new record")))
        answer = self.plan.ask(key, topic=topic, text=text, options=options, default=default)
        return candidates.get(answer or NEW)


def _key(name: str) -> str:
    return fold(name)[:NAME_LENGTH]


def describe(record: Record) -> str:
    """A record's name, with what tells it from its namesakes."""
    if record._state.adding:
        return _("%(name)s (also in this file)") % {"name": record}
    details = "; ".join(filter(None, _details(record)))
    return f"{record} ({details})" if details else str(record)


def _details(record: Record) -> list[str]:
    if isinstance(record, Agent):
        credits = Credit.objects.filter(agent=record, production__isnull=False).order_by("pk")
        title = credits.values_list("production__title", flat=True).first()
        life = f"{record.birth}–{record.death}" if record.birth or record.death else ""
        return [life or record.printed_dates, title or ""]
    if isinstance(record, Place):
        return [str(record.parent or "")]
    return [getattr(record, name, "") for name in ("start", "date", "shelfmark")]
