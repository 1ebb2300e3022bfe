"""Read a printed line of dates as the shows that it would add to a production."""

import datetime
from dataclasses import dataclass
from typing import NamedTuple

from django.utils.translation import gettext as _

from catalogue.intake.shows import ShowList
from catalogue.intake.statements import ShowStatement
from catalogue.models import Production, Show, ShowSet
from records.parsing.dates import parse_date
from records.parsing.errors import NotUnderstood
from records.parsing.shows import ShowTime, parse_shows
from records.plans import Plan

MOST_YEARS_TRIED = 3


class Period(NamedTuple):
    first: datetime.date
    last: datetime.date

    def holds(self, day: datetime.date) -> bool:
        return self.first <= day <= self.last


@dataclass(frozen=True)
class ShowCandidate:
    """An unsaved show. A double cannot be added; a doubtful one is not unless it is ticked."""

    show: Show
    remark: str = ""
    is_double: bool = False
    is_doubtful: bool = False

    @property
    def key(self) -> str:
        return str(self.show)


def periods_of(production: Production) -> list[Period]:
    """When the shows are to be expected: in the run, else in its bill's, else in its festival."""
    records = filter(None, (production, production.parent, production.festival))
    return [
        Period(record.earliest, record.latest)
        for record in records
        if record.earliest and record.latest and (record.start or record.end)[:4].isdigit()
    ]


def read_line(production: Production, line: str, *, year: int | None = None) -> list[ShowCandidate]:
    """Raises NotUnderstood. Without `year`, a line that prints none takes the production's."""
    periods = periods_of(production)
    times = parse_shows(line, year=year) if year else _read_within(line, periods)
    stored = list(production.shows.all())
    shows = ShowList(Plan(), ShowSet(production=production), stored)
    return [_candidate(time, shows, periods) for time in times]


def as_one_show(production: Production, line: str, *, year: int | None = None) -> ShowCandidate:
    """For a line that lists no days, such as "Easter week": one show, as precise as the line."""
    try:
        date = parse_date(line, year=year)
    except NotUnderstood:
        date = ""
    show = Show(date=date, printed_date=line)
    if production.shows.filter(date=date, printed_date=line).exists():
        return ShowCandidate(show, _("Already recorded"), is_double=True)
    return ShowCandidate(
        show, _("Tick to keep it as one show, with this wording."), is_doubtful=True
    )


def _read_within(line: str, periods: list[Period]) -> list[ShowTime]:
    """Prefer the year that puts every show in a period: a season has two."""
    readings, errors = [], []
    for period in periods:
        first, last = period
        month = first.month if (first.year, first.month) == (last.year, last.month) else None
        for year in range(first.year, last.year + 1)[:MOST_YEARS_TRIED]:
            try:
                readings.append(parse_shows(line, year=year, month=month))
            except NotUnderstood as error:
                errors.append(error)
                continue
            if all(period.holds(time.date) for time in readings[-1]):
                return readings[-1]
    if errors and not readings:
        raise errors[0]
    return readings[0] if readings else parse_shows(line)


def _candidate(time: ShowTime, shows: ShowList, periods: list[Period]) -> ShowCandidate:
    """What adding the show would do. `shows` belongs to a plan that is never applied."""
    statement = ShowStatement(time.date.isoformat(), time.time, time.after_midnight)
    show, same = Show(**statement._asdict()), shows.find(statement)
    if same and (same.time or not show.time):
        return ShowCandidate(show, _("Already recorded"), is_double=True)
    if same:
        shows.add(statement)
        return ShowCandidate(show, _("Gives its time to the show already recorded that day"))
    if shows.on_day(statement):
        return ShowCandidate(show, _("Another show is recorded that day"))
    if periods and not any(period.holds(time.date) for period in periods):
        return ShowCandidate(show, _("Outside the dates recorded so far"))
    return ShowCandidate(show)
