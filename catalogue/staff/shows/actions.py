"""Add, change and delete a production's shows, and the cast changes of one show."""

from collections.abc import Iterable
from typing import Any

from django.db import transaction
from django.utils.translation import gettext as _

from catalogue.intake.credits import says_the_same
from catalogue.intake.shows import ShowList, statement_of
from catalogue.models import Agent, Credit, Production, Show, ShowSet
from catalogue.producing import run_dates
from catalogue.show_labels import describe_show
from catalogue.staff.panels import lock
from programmes.models import Page, Programme
from records.errors import Refusal
from records.models import Origin
from records.permissions import AnyUser
from records.plans import Plan
from records.writing import write, writing

# What a replacement, or an absence, takes from the billed credit.
_PART = (
    "role_id",
    "printed_role",
    "character",
    "character_description",
    "instrument",
    "text_character_id",
    "group",
    "assists_id",
)


def add_shows(
    *,
    production: Production,
    shows: Iterable[Show],
    line: str,
    user: AnyUser,
    show_set: ShowSet | None = None,
    source: Programme | None = None,
    source_page: Page | None = None,
) -> list[Show]:
    """Store those of the shows that the production lacks, each with the line as its wording.

    The run's dates follow as `run_dates` says. Adding the same shows again changes nothing.
    """
    reason = _("Shows added: %(line)s") % {"line": line}
    with transaction.atomic():
        production = Production.objects.select_for_update().get(pk=production.pk)
        plan, old = Plan(), list(production.shows.all())
        show_set = (
            show_set or production.sets.first() or plan.create(ShowSet(production=production))
        )
        show_list = ShowList(plan, show_set, old)
        for show in shows:
            statement = statement_of(show)._replace(printed_date=line)
            show_list.add(statement, source=source, source_page=source_page)
        new = [show for show in show_list.all if show._state.adding]
        if new:
            dates = run_dates(production, old=(s.date for s in old), new=(s.date for s in new))
            plan.change(production, **dates)
        plan.apply(user=user, origin=Origin.GRID, reason=reason)
    return new


def change_show(*, show: Show, user: AnyUser) -> None:
    """Raises Conflict if the stored show has changed since `show.version`, and now differs."""
    reason = _("Show changed: %(show)s") % {"show": describe_show(show)}
    new_place = [show.place] if show.place and show.place._state.adding else []
    write(save=[show, *new_place], user=user, origin=Origin.GRID, reason=reason)


def delete_show(*, show: Show, user: AnyUser) -> None:
    """Its cast changes go with it, and come back with it."""
    reason = _("Show deleted: %(show)s") % {"show": describe_show(show)}
    write(delete=[show], user=user, origin=Origin.GRID, reason=reason)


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
