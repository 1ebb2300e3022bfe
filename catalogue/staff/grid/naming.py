"""Tell whom a typed name means."""

from dataclasses import dataclass
from datetime import timedelta

from django.db.models import Q
from django.utils import timezone
from django.utils.translation import gettext as _

from catalogue.models import Agent, Name
from records.errors import Refusal
from records.models import Change, Origin
from records.parsing.folding import fold
from records.parsing.groups import looks_like_group
from records.permissions import AnyUser, account_of
from records.relations import referrers
from records.uris import final_id
from records.writing import Writer

SLIP_NOTICED_WITHIN = timedelta(hours=12)


class Namesakes(Refusal):
    """Only the archivist can say which of them is meant."""

    def __init__(self, typed: "TypedName") -> None:
        self.field = typed.field
        message = _("Several people or groups are called “%(name)s”. Choose the one that you mean.")
        super().__init__(message % {"name": typed.text})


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


def agent_for(typed: TypedName, *, writer: Writer, held: str | None = None) -> Agent:
    """The agent that was picked, else the only one of that name, else a new draft.

    `held` is the agent that the credit has already: among namesakes, it stays.
    """
    if typed.id and (picked := Agent.objects.filter(pk=final_id(typed.id)).first()):
        return picked
    name = " ".join(typed.text.split())
    found = [] if typed.is_new else agents_called(name)
    found = [agent for agent in found if agent.pk == held] or found
    if len(found) > 1:
        raise Namesakes(typed)
    if found:
        return found[0]
    guess = Agent.Kind.GROUP if looks_like_group(name) else Agent.Kind.PERSON
    agent = Agent(name=name, kind=typed.kind or guess)
    if typed.is_new and typed.id:
        agent.pk = typed.id
    writer.save(agent)
    return agent


def agents_called(name: str) -> list[Agent]:
    key = fold(name)
    if not key:
        return list(Agent.objects.filter(folded="", name=name))
    also_called = Name.objects.filter(folded=key).values_list("agent", flat=True)
    return list(Agent.objects.filter(Q(folded=key) | Q(pk__in=list(also_called))))


def delete_mistyped_agent(agent_id: str, *, writer: Writer, user: AnyUser) -> None:
    """Delete the bare draft that a mistyped name has just left behind, if nothing else uses it."""
    untouched = Agent.objects.drafts().filter(pk=agent_id, version=1, created_by=account_of(user))
    agent = untouched.filter(created_at__gt=timezone.now() - SLIP_NOTICED_WITHIN).first()
    made_here = Change.objects.filter(record_id=agent_id, change_set__origin=Origin.GRID)
    if agent and made_here.exists() and not any(referrers([agent])):
        writer.delete(agent)
