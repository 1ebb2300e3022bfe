"""Tell whom, or what place, a printed name means. Where that would be luck, ask."""

from collections.abc import Callable, Collection, Iterable, Mapping
from typing import Any

from django.utils.translation import gettext as _

from catalogue.intake.matching import Matcher, describe
from catalogue.models import Agent, Place
from records.errors import Refusal
from records.identity import is_id, new_id
from records.models import Record
from records.parsing.folding import fold
from records.plans import Plan
from records.relations import rows_in
from records.uris import final_id

# A choice is a record's id. With this before it, it is the id to give to a new record, so that
# acting on the choice twice makes only one.
NEW = "new:"


class Undecided(Refusal):
    """Only the archivist can tell. `options` are pairs of a choice and its label."""

    def __init__(self, message: str, *, key: str, options: list[tuple[str, str]]) -> None:
        super().__init__(message)
        self.key, self.options = key, options


def question_key(model: type[Record], name: str) -> str:
    """One answer serves for every time that a name is printed."""
    return f"{model._meta.model_name}:{fold(name)}"


class Names:
    def __init__(self, plan: Plan, *, answers: Mapping[str, str]) -> None:
        """`answers` holds a choice for each `Undecided.key` that the archivist has settled."""
        self.plan, self.answers = plan, answers
        self.matcher = Matcher(plan)
        self._chosen: dict[str, Any] = {}
        self._options: dict[str, list[tuple[str, str]]] = {}

    def preload(self, model: type[Record], *, names: Iterable[str], choices: Iterable[str]) -> None:
        self.matcher.preload(model, filter(None, names))
        ids = {choice.removeprefix(NEW) for choice in (*choices, *self.answers.values())}
        self._chosen |= {r.pk: r for r in rows_in(model.objects.all(), "pk", filter(is_id, ids))}

    def record(
        self,
        model: type[Agent] | type[Place],
        name: str,
        *,
        choice: str = "",
        at_hand: Collection[str | None] = (),
        objection: Callable[[Any], str] = lambda record: "",
        **values: Any,
    ) -> Any:
        """The record that was chosen, else the only one of that name, else a new draft.

        Among namesakes, the one that the production already has (`at_hand`) is meant.
        """
        key = question_key(model, name)
        if choice := choice or self.answers.get(key, ""):
            return self._as_chosen(model, choice, name=name, **values)
        candidates = self.matcher.stored(model, name)
        if len(present := [record for record in candidates if record.pk in at_hand]) == 1:
            return present[0]
        if len(candidates) > 1:
            message = _("Several records are called “%(name)s”. Which is meant?") % {"name": name}
            raise self._question(message, key, candidates)
        if candidates and (message := objection(candidates[0])):
            raise self._question(message, key, candidates)
        return self.matcher.record(model, name, **values)

    def options(self, key: str, candidates: Iterable[Record]) -> list[tuple[str, str]]:
        if key not in self._options:
            self._options[key] = [(record.pk, describe(record)) for record in candidates]
            self._options[key].append((NEW + new_id(), _("Another: make a new record")))
        return self._options[key]

    def _as_chosen(self, model: type[Record], choice: str, **values: Any) -> Any:
        pk = choice.removeprefix(NEW)
        if is_id(pk) and pk not in self._chosen:
            if merged := model.objects.filter(pk=final_id(pk)).first():
                self._chosen[pk] = merged
            elif choice.startswith(NEW):
                self._chosen[pk] = self.plan.create(model(id=pk, **values))
                self.plan.on_rollback(lambda: self._chosen.pop(pk))
        if not isinstance(self._chosen.get(pk), model):
            raise Refusal(_("The record that was chosen has been deleted. Choose the name again."))
        return self._chosen[pk]

    def _question(self, message: str, key: str, candidates: list[Record]) -> Undecided:
        return Undecided(message, key=key, options=self.options(key, candidates))
