"""Tell which agents and which roles a typed row means."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from datetime import timedelta
from typing import Any

from django.utils import timezone
from django.utils.translation import gettext as _

from catalogue.casting import credits_of
from catalogue.intake.agents import AgentMatcher
from catalogue.intake.credits import CreditList
from catalogue.intake.matching import Undecided, new_choice
from catalogue.intake.statements import CreditStatement
from catalogue.models import Agent
from records.errors import Refusal
from records.models import Change, Origin, Record
from records.plans import Plan, Question
from records.relations import referrers
from records.uris import final_id
from records.writing import Writer
from vocab.models import Term
from vocab.roles import Roles
from vocab.wordings import Codes

MISTAKE_NOTICED_WITHIN = timedelta(hours=12)


class NamesNobody(Refusal):
    def __init__(self, typed: "TypedName") -> None:
        self.field = typed.field
        message = _(
            "“%(text)s” names nobody. Keep it in the record’s note or, "
            "if it is a name, choose “New person” in the list."
        )
        super().__init__(message % {"text": typed.text})


@dataclass(frozen=True)
class TypedName:
    """A name, with the id of the agent that was picked for it, if any.

    With `is_new` the id is the one to give to a new agent, so that asking twice makes only one.
    """

    text: str
    id: str = ""
    kind: str = ""
    is_new: bool = False
    field: str = "name"

    @property
    def choice(self) -> str:
        if self.is_new:
            return new_choice(self.id)
        return self.id if self.id and Agent.objects.filter(pk=final_id(self.id)).exists() else ""


class RowNames:
    """The agents of one row. New ones are in `plan`, and what is in doubt in `questions`."""

    def __init__(self, owner: Record, answers: Mapping[str, str]) -> None:
        self.owner, self.plan = owner, Plan(answers=answers)
        self.matcher = AgentMatcher(self.plan, choices=answers)
        self.questions: list[Question] = []

    def agents(
        self, typed: TypedName, *, held: str | None, performs: bool = False
    ) -> list[tuple[Agent, str]]:
        """Each agent that a cell names, with the name as typed.

        `held` is the agent that the credit has already: among namesakes, it stays.
        """
        text, choice = " ".join(typed.text.split()), typed.choice
        is_one = choice or typed.field != "name"
        names = [text] if choice else self.matcher.names_in(text, kind=typed.kind)
        if not names:
            raise NamesNobody(typed)
        if not is_one and (question := self.matcher.question_about_parts(text)):
            self.questions.append(question)
        stated = CreditStatement(text, typed.kind, choice=choice, exact=typed.is_new)
        return [
            (self._agent(stated._replace(name=name), typed.field, held, performs), name)
            for name in ([text] if is_one else names)
        ]

    def _agent(
        self, statement: CreditStatement, field: str, held: str | None, performs: bool
    ) -> Agent:
        is_chosen = statement.choice or self.matcher.choice_for(Agent, statement.name)
        known = [] if is_chosen else self.matcher.stored(Agent, statement.name)
        if kept := [agent for agent in known if agent.pk == held]:
            return kept[0]
        theirs = credits_of(self.owner).filter(agent__in=known) if known else ()
        agent = CreditList(self.matcher, self.owner, theirs).agent(statement, performs=performs)
        if question := self.matcher.question_about(agent, statement.name):
            if question.answer is None:
                raise Undecided(question, field=field)
            # A name that is being corrected is not offered in place of its correction.
            options = [option for option in question.options if option[0] != held]
            if len(options) > 1:
                self.questions.append(replace(question, options=options))
        return agent


def delete_mistyped_agent(agent_id: str, *, writer: Writer) -> None:
    """Delete the bare draft that a mistyped name has just left behind, if nothing else uses it."""
    user = writer.change_set.user
    untouched = Agent.objects.drafts().filter(pk=agent_id, version=1, created_by=user)
    agent = untouched.filter(created_at__gt=timezone.now() - MISTAKE_NOTICED_WITHIN).first()
    made_here = Change.objects.filter(record_id=agent_id, change_set__origin=Origin.GRID)
    if agent and made_here.exists() and not any(referrers([agent])):
        writer.delete(agent)


class UnknownRole(Refusal):
    field = "role_label"


def settle_roles(
    picked: Term | None, text: str, wording: str, *, follows: bool
) -> tuple[list[Term | None], str]:
    """The role of each credit to make, the row's own first, and the wording that they share.

    `text` is what the role cell holds where no role was `picked`.
    With `follows`, the wording decides, and `picked` only stands in for one that is unknown.
    """
    if follows and wording.strip():
        return _roles_of_wording(wording, picked), wording
    if picked or follows or not text:
        return [picked], wording
    roles = Roles.as_typed()
    terms = roles.parts(text)
    if not wording.strip():
        return terms or [None], "" if roles.named(text) else text
    if not any(terms):
        message = _("No role is called “%(role)s”. Choose one from the list, or empty the cell.")
        raise UnknownRole(message % {"role": text})
    return terms, wording


def explain_wording(wording: str) -> dict[str, Any]:
    """The roles that a wording gives or, if it gives none, those that it may have meant."""
    roles = Roles.as_typed()
    meant = [term for term in _parts(wording, roles)[1] if term]
    near = [] if meant or wording in roles.wordings else roles.suggest(wording)
    return {
        "roles": [{"id": term.pk, "label": term.label} for term in meant],
        "suggestions": [{"id": term.pk, "label": term.label} for term in near],
    }


def _parts(wording: str, roles: Roles) -> tuple[list[Codes], list[Term | None]]:
    """For each job in a wording, the codes that it may mean and the likeliest role."""
    parts = roles.wordings.parts(wording)
    if not parts:
        parts = [(term.code,) if term else () for term in roles.parts(wording)]
    return parts, list(map(roles.best, parts))


def _roles_of_wording(wording: str, picked: Term | None) -> list[Term | None]:
    parts, terms = _parts(wording, Roles.as_typed())
    if not any(terms):
        return [picked]
    for index, codes in enumerate(parts):
        if picked and picked.code in codes:
            return [picked, *terms[:index], *terms[index + 1 :]]
    return terms
