"""Add, change and delete a production's shows."""

from collections.abc import Iterable

from django.db import transaction
from django.utils.translation import gettext as _

from catalogue.intake.shows import ShowList, statement_of
from catalogue.models import Production, Show, ShowSet
from catalogue.run_dates import run_dates
from catalogue.show_labels import describe_show
from programmes.models import Page, Programme
from records.models import Origin
from records.permissions import AnyUser
from records.plans import Plan
from records.writing import write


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
