"""Tell which stored record a name means, or plan a new one. Where that would be luck, ask."""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import replace
from typing import Any

from django.utils.translation import gettext as _

from catalogue.intake.evidence import (
    Kind,
    agreeing_facts,
    describe,
    is_lasting,
    name_key,
    stored_at,
)
from catalogue.intake.statements import NameStatement
from catalogue.models import Agent, Festival, Identifier, Name, Place
from catalogue.similar_names import SimilarNames
from records.bulk import build
from records.errors import Refusal
from records.fields import NAME_LENGTH
from records.identity import is_id, new_id
from records.models import Record
from records.parsing.folding import accents_conflict, spelling
from records.plans import Plan, Question
from records.relations import rows_in
from records.uris import final_id

NEW = "new"
# Of one topic, among those that have a default.
MOST_QUESTIONS = 300
# A title does not tell one work or programme from another.
KNOWN_BY_NAME = (Agent, Place, Festival)
_PLANNED = "as:"


def choice_key(model: Kind, name: str) -> str:
    return f"{model._meta.model_name}:{spelling(name)[:NAME_LENGTH]}"


def new_choice(pk: str = "") -> str:
    """The choice of a new record. It holds the record's id, so acting on it twice makes one."""
    return f"{NEW}:{pk or new_id()}"


class Undecided(Refusal):
    """A question with no default, which stops a screen from storing the `field` that raised it."""

    def __init__(self, question: Question, *, field: str = "") -> None:
        super().__init__(question.text)
        self.question, self.field = question, field


class Matcher:
    """Gives one record for each name, throughout a plan.

    An import is planned whole, and answers the plan's questions. A screen stores a little at a
    time, so it gives `choices` instead: by `choice_key`, a record's id or a `new_choice`. A choice
    still holds when what was stored meanwhile has made its question needless.
    """

    def __init__(self, plan: Plan, *, choices: Mapping[str, str] | None = None) -> None:
        self.plan, self.choices = plan, choices or {}
        self._instances: dict[str, Any] = {}
        # By folded name: each record that bears it, with the spellings that it has been given.
        self._bearers: dict[tuple[Kind, str], dict[Any, set[str]]] = {}
        self._by_link: dict[tuple[Kind, str], Any] = {}
        self._links: dict[Record, tuple[str, ...]] = {}
        self._foreign_ids: dict[Record, str] = {}
        # Records made because the stored bearers of their name were turned down.
        self._namesakes: dict[str, Any] = {}
        self._similar: dict[Kind, SimilarNames] = defaultdict(SimilarNames)
        self._not_compared: dict[Kind, set[str]] = defaultdict(set)
        self._asked: dict[str, Question] = {}
        self._new_choices: dict[str, str] = defaultdict(new_choice)
        self._topics: Counter[str] = Counter()

    def one_instance(self, record: Any) -> Any:
        """A plan must change a stored row through one instance, however the row was found."""
        return self._instances.setdefault(record.pk, record)

    def preload(self, model: Kind, names: Iterable[str], links: Iterable[str] = ()) -> None:
        """Look many names up at once, among records' own names and their other names."""
        owner = str(model._meta.model_name)
        keys = {key for key in map(name_key, names) if key and (model, key) not in self._bearers}
        self._bearers.update(((model, key), {}) for key in keys)
        for record in rows_in(model.objects.order_by("pk"), "folded", keys):
            self._add_stored(record, record.label)
        others = Name.objects.filter(**{f"{owner}__isnull": False}).select_related(owner)
        for other in rows_in(others, "folded", keys):
            self._add_stored(getattr(other, owner), other.name)
        self._not_compared[model].update(key for key in keys if not self._bearers[model, key])
        links = {link for link in links if (model, link) not in self._by_link}
        self._by_link.update(((model, link), stored_at(link, model)) for link in links)
        held = Identifier.objects.filter(**{f"{owner}__isnull": False}).select_related(owner)
        for link in rows_in(held.order_by(owner), "value", links):
            if not self._by_link[model, link.value]:
                self._by_link[model, link.value] = getattr(link, owner)

    def preload_choices(self, model: Kind, choices: Iterable[str]) -> None:
        ids = (choice.removeprefix(f"{NEW}:") for choice in (*choices, *self.choices.values()))
        for record in rows_in(model.objects.all(), "pk", set(filter(is_id, ids))):
            self.one_instance(record)

    def called(self, model: Kind, name: str) -> list[Any]:
        """The stored and planned bearers of a name, less those whose accents contradict it."""
        key = (model, name_key(name))
        if key not in self._bearers:
            self.preload(model, [name])
        return [
            record
            for record, spellings in self._bearers.get(key, {}).items()
            if name in spellings or not any(accents_conflict(name, one) for one in spellings)
        ]

    def stored(self, model: Kind, name: str) -> list[Any]:
        """The stored records that have this name, as their own or as another."""
        return [record for record in self.called(model, name) if not record._state.adding]

    def linked(self, model: Kind, links: Sequence[str]) -> Any:
        """The record that has one of these addresses, or None."""
        if any((model, link) not in self._by_link for link in links):
            self.preload(model, (), links)
        found = (record for link in links if (record := self._by_link[model, link]))
        return next(map(self.one_instance, found), None)

    def record(
        self, model: Kind, statement: NameStatement | str, *, present: Collection[str | None] = ()
    ) -> Any:
        """The record that was chosen, or has the address, or the name; else a planned draft.

        Among namesakes, one whose id is `present` where the name stands is the one meant.
        """
        if isinstance(statement, str):
            statement = NameStatement(statement)
        record = (
            self._chosen(model, statement)
            or self.linked(model, statement.links)
            or self._named(model, statement, present)
        )
        if statement.values.get("parent") and record._state.adding and not record.parent_id:
            self.plan.change(record, parent=statement.values["parent"])
        if statement.foreign_id:
            self._foreign_ids.setdefault(record, statement.foreign_id)
        for link in statement.links:
            if not self._by_link.get((model, link)):
                self._add_link(record, link)
        return self.plan.match(record)

    def choice_for(self, model: Kind, name: str) -> str:
        return self.choices.get(choice_key(model, name), "") if self.choices else ""

    def question_about(self, record: Any, name: str) -> Question | None:
        """The question on which it rests that a name means a record. Its options are choices."""
        key = choice_key(type(record), name)
        question = self._asked.get(key)
        if not question or not (record._state.adding or question.answer == record.pk):
            return None
        choice_of = {NEW: self._new_choices[key]}
        options = [(choice_of.get(value, value), label) for value, label in question.options]
        answer = question.answer and choice_of.get(question.answer, question.answer)
        return replace(question, key=key, options=options, answer=answer)

    def add_name(self, record: Any, name: str) -> None:
        """Let a name mean this record too, for the rest of the plan."""
        key = (type(record), name_key(name))
        if key not in self._bearers:
            self.preload(type(record), [name])
        bearers = self._bearers.get(key, {})
        if record not in bearers:
            bearers[record] = set()
            self.plan.on_rollback(lambda: bearers.pop(record))
        bearers[record].add(name)

    def ask(
        self, key: str, *, topic: str, text: str, options: Any, default: str | None
    ) -> str | None:
        """As `Plan.ask`, but `options` is called only if needed, and a flood is cut short."""
        if key in self.plan.questions:
            return self.plan.questions[key].answer
        self._topics[topic] += 1
        if default is None or self._topics[topic] <= MOST_QUESTIONS:
            return self.plan.ask(key, topic=topic, text=text, options=options(), default=default)
        if self._topics[topic] == MOST_QUESTIONS + 1:
            message = _(
                "%(topic)s: only the first %(count)d questions are listed. "
                "Look for duplicates after the import."
            )
            self.plan.warn(message % {"topic": topic, "count": MOST_QUESTIONS})
        return default

    def _confirm(self, record: Any, statement: NameStatement) -> Any:
        """A subclass may doubt that the only bearer of a name is the one meant."""
        return record

    def _chosen(self, model: Kind, statement: NameStatement) -> Any:
        choice = statement.choice or self.choice_for(model, statement.name)
        if not choice:
            return None
        if choice.startswith(_PLANNED):
            return next(iter(self.called(model, choice.removeprefix(_PLANNED))), None)
        pk = choice.removeprefix(f"{NEW}:")
        if is_id(pk) and pk not in self._instances:
            if stored := model.objects.filter(pk=final_id(pk)).first():
                self._instances[pk] = self.one_instance(stored)
            elif pk != choice:
                self._remember(self._instances, pk, self._create(model, statement, id=pk))
        if not isinstance(self._instances.get(pk), model):
            raise Refusal(_("The record that was chosen has been deleted. Choose the name again."))
        return self._instances[pk]

    def _named(self, model: Kind, statement: NameStatement, present: Collection[str | None]) -> Any:
        name = statement.name
        called = self.called(model, name)
        candidates = self._best_fitting(called, statement)
        if len(at_hand := [record for record in candidates if record.pk in present]) == 1:
            record = at_hand[0]
        elif len(candidates) == 1:
            record = self._confirm(candidates[0], statement)
        elif candidates:
            text = _("Several records are called “%(name)s”. Which is meant?") % {"name": name}
            # Halls of one name in several towns of a source say nothing of one with no town.
            default = NEW if model is Place and all(c._state.adding for c in called) else None
            record = self._choose("namesake", statement, candidates, _("Namesakes"), text, default)
        else:
            other = None if called or statement.exact else self._spelt_otherwise(model, statement)
            record = other or self._create(model, statement)
        if record is None:
            return self._namesake(model, statement)
        self.add_name(record, name)
        return record

    def _best_fitting(self, records: list[Any], statement: NameStatement) -> list[Any]:
        """Those that no fact of the statement rules out, and that agree with most of them."""
        if pk := statement.foreign_id:
            same = [record for record in records if self._foreign_ids.get(record) == pk]
            records = same or [record for record in records if record not in self._foreign_ids]
        scores = {
            record: score
            for record in records
            if (score := agreeing_facts(record, statement.values)) is not None
            and not (statement.links and self._has_other_address(record, statement))
        }
        best = max(scores.values(), default=0)
        return [record for record, score in scores.items() if score == best]

    def _has_other_address(self, record: Any, statement: NameStatement) -> bool:
        """One site gives one address to one thing. Of stored links, only Wikidata's are so sure."""
        stored = () if record._state.adding else record.identifiers.all()
        theirs = [one.value for one in stored if "wikidata." in one.value]
        theirs += self._links.get(record, ())
        sites = {link.rpartition("/")[0] for link in theirs}
        if differs := any(link.rpartition("/")[0] in sites for link in statement.links):
            message = _(
                "“%(name)s” has the name of another, but a different address: both are kept."
            )
            self.plan.warn(message % {"name": statement.name})
        return differs

    def _spelt_otherwise(self, model: Kind, statement: NameStatement) -> Any:
        """The record of a close name, if the archivist says that it is the same."""
        name, key = statement.name, name_key(statement.name)
        if model not in KNOWN_BY_NAME or not key:
            return None
        self._similar[model].add_stored(model, self._not_compared.pop(model, ()))
        keys = [key, *self._similar[model].near(key)]
        if len(keys) > 1:
            self.preload(model, keys)
        candidates = list(dict.fromkeys(r for one in keys for r in self._bearers[model, one]))
        if not candidates:
            return None
        text = _("“%(name)s” is close to another name. Is it the same?") % {"name": name}
        record = self._choose("near", statement, candidates, _("Similar names"), text, NEW)
        if record and not record.is_published:
            self.plan.create(Name(name=name, **{str(model._meta.model_name): record}))
        return record

    def _choose(
        self,
        kind: str,
        statement: NameStatement,
        candidates: list[Any],
        topic: str,
        text: str,
        default: str | None,
    ) -> Any:
        """Ask which of the candidates is meant. Return None for a new record."""
        model, name = type(candidates[0]), statement.name
        has_rivals = len(self.called(model, name)) < len(self._bearers[model, name_key(name)])
        subject = spelling(name)[:NAME_LENGTH] if has_rivals else name_key(name)
        key = f"{kind}:{model._meta.model_name}:{subject}"
        by_value: dict[str, Any] = {}
        for record in candidates:
            value = f"{_PLANNED}{record.folded}" if record._state.adding else record.pk
            by_value[f"{value}:{len(by_value) + 1}" if value in by_value else value] = record

        def options() -> list[tuple[str, str]]:
            described = [(value, describe(record)) for value, record in by_value.items()]
            return [*described, (NEW, _("Someone or something else: make a new record"))]

        answer = self.ask(key, topic=topic, text=text, options=options, default=default)
        if question := self.plan.questions.get(key):
            self._asked.setdefault(choice_key(model, name), question)
        return by_value.get(answer or NEW)

    def _namesake(self, model: Kind, statement: NameStatement) -> Any:
        key = choice_key(model, statement.name)
        if key not in self._namesakes:
            self._remember(self._namesakes, key, self._create(model, statement))
        return self._namesakes[key]

    def _create(self, model: Kind, statement: NameStatement, **values: Any) -> Any:
        values |= {**statement.values, model.label_field: statement.name}
        record = self.plan.create(build(model, **values))
        self._similar[model].add(record.folded)
        return record

    def _add_link(self, record: Any, link: str) -> None:
        """Only a new record is given the link: a name in common is too little to alter another."""
        self._remember(self._by_link, (type(record), link), record)
        self._links[record] = (*self._links.get(record, ()), link)
        if record._state.adding and is_lasting(link):
            owner = {record._meta.model_name: record}
            self.plan.create(Identifier(kind=Identifier.Kind.LINK, value=link, **owner))

    def _add_stored(self, record: Any, name: str) -> None:
        bearers = self._bearers.setdefault((type(record), name_key(name)), {})
        bearers.setdefault(self.one_instance(record), set()).add(name)

    def _remember(self, known: dict[Any, Any], key: Any, record: Record) -> None:
        known[key] = record
        self.plan.on_rollback(lambda: known.pop(key, None))
