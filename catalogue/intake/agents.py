"""Tell whom a name means: nobody, a known person or group, a new one, or several."""

from collections.abc import Collection, Iterable, Mapping
from typing import Any

from django.utils.translation import gettext as _

from catalogue.intake.evidence import name_key
from catalogue.intake.matching import NEW, Matcher
from catalogue.intake.statements import NameStatement
from catalogue.models import Agent
from programmes.reading.phrases import words
from records.fields import NAME_LENGTH
from records.parsing.conjunctions import CONJUNCTION
from records.parsing.groups import looks_like_group
from records.parsing.names import possible_parts, recase, shares_titles, split_names
from records.parsing.placeholders import is_placeholder
from records.plans import Plan, Question

ONE, SEVERAL = "one", "several"


def kind_of(name: str) -> str:
    return (Agent.Kind.GROUP if looks_like_group(name) else Agent.Kind.PERSON).value


def nobody_message(name: str) -> str:
    return _("“%(text)s” names nobody, so no credit is made.") % {"text": name}


class AgentMatcher(Matcher):
    def __init__(self, plan: Plan, *, choices: Mapping[str, str] | None = None) -> None:
        super().__init__(plan, choices=choices)
        self._names: dict[tuple[str, str], list[str]] = {}
        self._in_source: set[str] = set()

    def preload_source(self, names: Collection[str], links: Iterable[str] = ()) -> None:
        """Look up all the names of a source, and note them: see `names_in`."""
        self.preload(Agent, names, links)
        self._in_source.update(map(name_key, names))

    def names_in(self, name: str, *, kind: str = "") -> list[str]:
        """What stands as one name is none if it is a placeholder, and may be several.

        Pieces that all occur alone too, in the source or the catalogue, are likely to be names.
        """
        if (name, kind) not in self._names:
            self._names[name, kind] = [] if is_placeholder(name) else self._parts(name, kind)
        return self._names[name, kind]

    def question_about_parts(self, name: str) -> Question | None:
        return self.plan.questions.get(_parts_key(name))

    def agent(self, statement: NameStatement, *, present: Collection[str | None] = ()) -> Agent:
        name, kind = statement.name, statement.values.get("kind", "")
        if not statement.exact:
            name, kind = as_catalogued(name, kind)
        values = {**statement.values, "kind": kind or kind_of(name)}
        return self.record(Agent, statement._replace(name=name, values=values), present=present)

    def plain_agent(self, name: str) -> Agent | None:
        """A quick answer for most names: the only bearer of this spelling, if there is no doubt."""
        bearers = self._bearers.get((Agent, name_key(name)), {})
        if len(bearers) != 1 or self.choices:
            return None
        [(agent, spellings)] = bearers.items()
        is_sure = agent._state.adding or not (
            agent.earliest or agent.latest or _is_partial_name(agent)
        )
        return self.plan.match(agent) if is_sure and name in spellings else None

    def _parts(self, name: str, kind: str) -> list[str]:
        is_plain = name.replace(" ", "").isalpha() and not CONJUNCTION.search(name)
        if is_plain or len(name) > NAME_LENGTH:
            return [name]
        if shares_titles(name):
            return split_names(name)
        listed = split_names(name, comma_separates=False)
        is_list = len(listed) > 1
        parts = listed if is_list else possible_parts(name)
        if not parts or (looks_like_group(name) and not is_list):
            return [name]
        if self.stored(Agent, name) and _parts_key(name) not in self.plan.answers:
            return [name]
        is_likely = (is_list and kind != Agent.Kind.GROUP) or all(map(self._occurs_alone, parts))
        answer = self.ask(
            _parts_key(name),
            topic=_("One name or several"),
            text=_("Is “%(name)s” one name, or several?") % {"name": name},
            options=lambda: [(ONE, _("One name")), (SEVERAL, " · ".join(parts))],
            default=SEVERAL if is_likely else ONE,
        )
        return parts if answer == SEVERAL else [name]

    def _occurs_alone(self, name: str) -> bool:
        return name_key(name) in self._in_source or bool(self.stored(Agent, name))

    def _confirm(self, record: Any, statement: NameStatement) -> Any:
        if not isinstance(record, Agent) or record._state.adding or statement.exact:
            return record
        details = {"name": statement.name, "year": statement.year}
        if _is_out_of_their_time(record, statement):
            text = _("The dates of the known “%(name)s” do not fit %(year)s. Is it the same?")
            topic = _("Dates that do not fit")
            return self._choose("dates", statement, [record], topic, text % details, NEW)
        # An author may go by a surname alone.
        if _is_partial_name(record) and (" " in record.name or statement.performs):
            text = _("“%(name)s” is only part of a name. Is it the same person?")
            topic = _("Incomplete names")
            return self._choose("partial", statement, [record], topic, text % details, record.pk)
        return record


def _parts_key(name: str) -> str:
    return f"several:{name_key(name)}"


def as_catalogued(name: str, kind: str) -> tuple[str, str]:
    """A name and its kind. Capitals are the printer's, but a group's may be its acronym."""
    name = " ".join(name.split())
    kind = kind or kind_of(name)
    return recase(name) if kind == Agent.Kind.PERSON else name, kind


def _is_out_of_their_time(agent: Agent, statement: NameStatement) -> bool:
    """Authors are credited long after their death, but performers are not."""
    if not statement.year:
        return False
    too_early = agent.earliest and statement.year < agent.earliest.year
    too_late = agent.latest and statement.year > agent.latest.year and statement.performs
    return bool(too_early or too_late)


def _is_partial_name(agent: Agent) -> bool:
    """Whether many could share it: "Grey", "Miss Grey", "J. Morel"."""
    parts = agent.name.split()
    full = [part for part in parts if not part.endswith(".") and part not in words("titles")]
    return len(full) < 2 and agent.kind == Agent.Kind.PERSON
