"""Begin a production, and keep its first and last date in step with its shows."""

from collections.abc import Iterable
from typing import Any, NamedTuple

from catalogue.models import Production, ShowSet, Work
from records.models import Change, Origin
from records.parsing.edtf import bounds, is_edtf, year_of
from records.permissions import AnyUser
from records.writing import write

RUN_FIELDS = ("start", "end")


class NewProduction(NamedTuple):
    production: Production
    show_set: ShowSet
    # None where the production already had a work.
    work: Work | None

    @property
    def rows(self) -> list[Any]:
        return [row for row in (self.work, self.production, self.show_set) if row]


def with_work_and_set(production: Production) -> NewProduction:
    """Give an unsaved production its set and, unless one was picked, a work of its own."""
    work = None
    if not production.work_id:
        year = year_of(production.start) if is_edtf(production.start) else ""
        work = production.work = Work(
            title=production.title, title_language_id=production.title_language_id, date=year
        )
    return NewProduction(production, ShowSet(production=production), work)


def create_production(*, user: AnyUser, **values: Any) -> Production:
    new = with_work_and_set(Production(**values))
    write(save=new.rows, user=user)
    return new.production


def run_dates(production: Production, *, old: Iterable[str], new: Iterable[str]) -> dict[str, str]:
    """The run dates to set when shows on the `new` dates join those on the `old`. No query.

    An empty date is filled. One that only repeats the first or last show follows it, unless the
    run has a printed wording. Any other was chosen by someone, and stays.
    """
    before = span_of(list(old))
    after = span_of([*before.values(), *new])
    held = {name: getattr(production, name) for name in RUN_FIELDS}
    dates = {
        name: date
        for name, date in after.items()
        if not held[name] or (held[name] == before.get(name) and not production.printed_dates)
    }
    start, end = ({**held, **dates}[name] for name in RUN_FIELDS)
    earliest, latest = bounds(start)[0], bounds(end)[1]
    if earliest and latest and latest < earliest:
        return {}
    return {name: date for name, date in dates.items() if date != held[name]}


def only_shows_changed(production: Production, *, since_version: int) -> bool:
    """Whether a form opened at that version has missed nothing but dates set by adding shows."""
    missed = production.version - since_version
    if missed <= 0:
        return False
    own = Change.objects.filter(record_id=production.pk, object_id=production.pk).order_by("-pk")
    origins = own.values_list("change_set__origin", flat=True)[:missed]
    return set(origins) == {Origin.GRID}


def span_of(dates: list[str]) -> dict[str, str]:
    """The `start` and `end` of a run whose shows have these dates."""
    single = [date for date in dates if "/" not in date and all(bounds(date))]
    if not single:
        return {}
    return {
        "start": min(single, key=lambda date: str(bounds(date)[0])),
        "end": max(single, key=lambda date: str(bounds(date)[1])),
    }
