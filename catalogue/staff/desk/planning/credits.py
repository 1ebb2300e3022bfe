"""Plan a credit, unless the production has it already."""

from functools import partial
from typing import Any

from django.utils.translation import gettext as _

from catalogue.models import Agent, Credit
from catalogue.staff.desk.planning.names import Names
from catalogue.staff.desk.planning.targets import Target
from programmes.models import Page
from records.parsing.folding import fold
from records.parsing.groups import looks_like_group
from vocab.models import Term
from vocab.performers import PERFORMER_CODES
from vocab.wordings import Wordings

_AS_TYPED = ("printed_name", "printed_role", "character", "character_description", "group", "note")


def plan_credit(
    target: Target,
    values: dict[str, Any],
    page: Page,
    *,
    role: Term | None,
    names: Names,
    wordings: Wordings,
    year: int | None,
) -> Credit:
    typed = {name: values[name] for name in _AS_TYPED}
    credit = Credit(production=target.production, role=role, source_id=page.programme_id, **typed)
    at_hand = target.credits_by_name
    # The name may have been corrected, or told from its namesakes, when it was accepted.
    for other in [] if values["choice"] else at_hand.get(fold(credit.printed_name), []):
        if other.source_id == page.programme_id and _same_job(other, credit, wordings):
            return other
    credit.agent = names.record(
        Agent,
        values["name"],
        choice=values["choice"],
        at_hand=at_hand,
        objection=partial(_out_of_their_time, role=role, year=year),
        kind=values["kind"],
    )
    if assisted := values["assists"]:
        kind = Agent.Kind.GROUP if looks_like_group(assisted) else Agent.Kind.PERSON
        credit.assists = names.record(Agent, assisted, at_hand=at_hand, kind=kind)
    for other in at_hand.get(credit.agent_id, []):
        if _same_job(other, credit, wordings):
            return target.complete(other, page, role=role, assists=credit.assists, **typed)
    return target.add_credit(credit, page)


def _same_job(stored: Credit, new: Credit, wordings: Wordings) -> bool:
    """Within one programme, two wordings are two jobs even where they share a role."""
    if stored.character != new.character and fold(stored.character) != fold(new.character):
        return False
    if _same(stored.printed_role, new.printed_role):
        return stored.role_id == new.role_id or len(wordings.parts(new.printed_role)) < 2
    if stored.source_id == new.source_id and stored.printed_role and new.printed_role:
        return False
    is_bare = not (stored.printed_role or new.printed_role)
    if new.character and not (stored.role_id and new.role_id):
        return True
    return stored.role_id == new.role_id and bool(new.role_id or is_bare)


def _same(one: str, other: str) -> bool:
    return bool(one) and (one == other or fold(one) == fold(other))


def _out_of_their_time(agent: Agent, *, role: Term | None, year: int | None) -> str:
    """Authors are credited long after their death, but performers are not."""
    on_stage = role is not None and role.code in PERFORMER_CODES
    too_early = year and agent.earliest and year < agent.earliest.year
    too_late = year and agent.latest and year > agent.latest.year and on_stage
    message = _("The dates of the known “%(name)s” do not fit %(year)s. Is it the same?")
    return message % {"name": agent, "year": year} if too_early or too_late else ""
