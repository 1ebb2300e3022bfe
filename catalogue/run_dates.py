"""Keep a production's first and last date in step with its shows."""

from collections.abc import Iterable

from catalogue.models import Production
from records.models import Change, Origin
from records.parsing.edtf import bounds

RUN_FIELDS = ("start", "end")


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
