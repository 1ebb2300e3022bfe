"""Record how one show's cast differed from the bill."""

from typing import Any

from django.utils.translation import gettext as _

from catalogue.intake.credits import says_the_same
from catalogue.models import Agent, Credit, Show
from catalogue.show_labels import describe_show
from catalogue.staff.panels import lock
from records.errors import Refusal
from records.models import Origin
from records.permissions import AnyUser
from records.writing import write, writing

# What a replacement, or an absence, takes from the billed credit.
_PART = (
    "role_id",
    "printed_role",
    "character",
    "character_description",
    "text_character_id",
    "group",
    "assists_id",
)


def change_cast(
    *,
    show: Show,
    change: str,
    user: AnyUser,
    agent: Agent | None = None,
    replaces: Credit | None = None,
    **values: Any,
) -> Credit:
    """Store a replacement, a joining or an absence. `agent` may be new; an absence needs none.

    `values` are further fields of the credit. A change that is stored already is not made again.
    """
    credit = Credit(production=show.production, show=show, change=change, **values)
    if replaces:
        credit.replaces, credit.agent = replaces, replaces.agent
        for name in _PART:
            setattr(credit, name, getattr(replaces, name))
    if agent and change != Credit.Change.ABSENT:
        credit.agent = agent
    reason = _("Cast change: %(show)s") % {"show": describe_show(show)}
    with writing(user=user, origin=Origin.GRID, reason=reason) as writer:
        lock(show.production)
        others = list(show.cast_changes.all())
        for other in others:
            if other.pk == credit.pk or _repeats(credit, other):
                return other
        _check(credit)
        credit.position = max((other.position + 1 for other in others), default=0)
        writer.save(credit, *([credit.agent] if credit.agent._state.adding else []))
    return credit


def remove_change(*, show: Show, credit_id: str, user: AnyUser) -> None:
    reason = _("Cast change removed: %(show)s") % {"show": describe_show(show)}
    changes = show.cast_changes.filter(pk=credit_id)
    write(delete=changes, user=user, origin=Origin.GRID, reason=reason)


def _repeats(new: Credit, stored: Credit) -> bool:
    links = ("change", "agent_id", "replaces_id")
    return all(getattr(new, n) == getattr(stored, n) for n in links) and says_the_same(new, stored)


def _check(credit: Credit) -> None:
    usual = credit.replaces
    if usual and credit.change == Credit.Change.REPLACES and usual.agent_id == credit.agent_id:
        message = _("%(name)s is billed in that part already. Name the person who took it over.")
        raise Refusal(message % {"name": usual.agent})
