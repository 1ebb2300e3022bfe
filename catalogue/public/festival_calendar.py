"""A festival's shows by day and venue, a page at a time."""

from calendar import monthcalendar
from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date
from math import ceil
from typing import Any, NamedTuple

from babel.dates import get_day_names
from django.core.paginator import Page
from django.db.models import CharField, Count, Exists, F, OuterRef
from django.db.models.expressions import RawSQL
from django.db.models.functions import Cast

from catalogue.models import Festival, Place, Production, Show
from catalogue.public.context import PageContext
from catalogue.public.links import Link, link_from
from catalogue.public.production_lists import Venues, venues_of
from catalogue.visibility import Visibility
from records.parsing.date_wording import word_date
from records.parsing.folding import fold
from records.parsing.lexicon import active_locale
from records.parsing.times import Clock, describe_time

SLOTS_PER_PAGE = 60
MOST_MONTHS = 14
SHADES = 3


class CalendarSlot(NamedTuple):
    """A show or, for a production with none recorded, the first day of its run."""

    day: date
    venues: Venues
    time: str
    production: Link
    show_id: str = ""
    cancelled: bool = False
    until: str = ""


@dataclass
class CalendarDay:
    date: date
    count: int
    shade: int


@dataclass
class CalendarMonth:
    name: str
    # The short and the full name of each, from Monday.
    weekdays: list[tuple[str, str]]
    weeks: list[list[CalendarDay | None]]


def months_of(
    counts: Mapping[date, int], *, around: date | None
) -> tuple[list[CalendarMonth], list[date]]:
    """The months in which something was on. If they are too many, only those of one year,
    and the first busy day of every year."""
    months = sorted({(day.year, day.month) for day in counts})
    years: dict[int, date] = {}
    if len(months) > MOST_MONTHS and around:
        months = [month for month in months if month[0] == around.year]
        years = {day.year: day for day in sorted(counts, reverse=True)}
    most = max(counts.values(), default=1)
    return [_month(*month, counts, most) for month in months], sorted(years.values())


def _month(year: int, month: int, counts: Mapping[date, int], most: int) -> CalendarMonth:
    def day(number: int) -> CalendarDay:
        count = counts.get(date(year, month, number), 0)
        return CalendarDay(date(year, month, number), count, ceil(SHADES * count / most))

    short, full = (get_day_names(width, locale=active_locale()) for width in ("narrow", "wide"))
    weeks = [[day(n) if n else None for n in week] for week in monthcalendar(year, month)]
    weekdays = [(short[number], full[number]) for number in range(7)]
    return CalendarMonth(word_date(f"{year:04}-{month:02}"), weekdays, weeks)


@dataclass
class FestivalCalendar:
    # How many were not cancelled, whether or not their day is known.
    shows: int
    months: list[CalendarMonth]
    # The first day of each year, where the months are too many to show together.
    years: list[date]
    day: date | None
    page: Page


def calendar_of(context: PageContext, festival: Festival, productions: RawSQL) -> FestivalCalendar:
    """`productions` gives the ids of those in the festival that the user may see."""
    cache = context.cache
    shows, counts = cache.get_or_set("days", festival.pk, compute=lambda: _count(productions))
    day = next((one for one in counts if one.isoformat() == context.query_param("day")), None)
    wanted = {day: counts[day]} if day else counts
    page = context.paginate(range(sum(wanted.values())), SLOTS_PER_PAGE, key="shows")
    places = list(page)
    page.object_list = cache.get_or_set(
        *("slots", festival.pk, day, page.number),
        compute=lambda: _slice(context.visibility, productions, wanted, places),
    )
    months, years = months_of(counts, around=page[0].day if len(page) else None)
    return FestivalCalendar(shows, months, years, day, page)


def _shows(productions: RawSQL) -> Any:
    return Show.objects.filter(production__in=productions).order_by()


def _openings(productions: RawSQL) -> Any:
    has_shows = Exists(Show.objects.filter(production=OuterRef("pk")))
    # Asked for as `parent=None`, SQLite would go through every production that is not a piece.
    whole = Production.objects.filter(pk__in=productions).exclude(parent__isnull=False)
    return whole.filter(~has_shows, start=Cast("earliest", CharField()))


def _count(productions: RawSQL) -> tuple[int, dict[date, int]]:
    """The shows that were given, and the slots of each day."""
    slots = Counter(dict(_openings(productions).values_list("earliest").annotate(Count("pk"))))
    shows = _shows(productions).values_list("earliest", "latest", "cancelled").annotate(Count("pk"))
    given = 0
    for earliest, latest, cancelled, count in shows:
        given += 0 if cancelled else count
        if earliest and earliest == latest:
            slots[earliest] += count
    return given, dict(sorted(slots.items()))


def _slice(
    visibility: Visibility, productions: RawSQL, counts: dict[date, int], places: list[int]
) -> list:
    """The slots at these places in the whole calendar, reading only the days that hold them."""
    days, before, passed = [], 0, 0
    for day, count in counts.items():
        if passed + count <= places[0]:
            before += count
        elif passed <= places[-1]:
            days.append(day)
        passed += count
    if not days:
        return []
    slots = _slots(visibility, productions, days)
    slots.sort(key=lambda s: (s.day, not s.venues, _sort_key(s.venues), s.time, s.production))
    return slots[places[0] - before :][: len(places)]


def _slots(visibility: Visibility, productions: RawSQL, days: list[date]) -> list[CalendarSlot]:
    shows = _shows(productions).filter(earliest__in=days, latest=F("earliest"))
    shows = shows.values_list(
        *("pk", "earliest", "time", "after_midnight", "cancelled"),
        *("production", "production__title", "production__status"),
        *("place", "place__name", "place__status"),
    )
    openings = _openings(productions).filter(earliest__in=days)
    openings = openings.values_list("earliest", "start", "end", "pk", "title", "status")
    venues = venues_of(visibility, {row[5] for row in shows} | {row[3] for row in openings})
    slots = []
    for pk, day, time, late, cancelled, *links in shows:
        where = _own_venue(visibility, *links[3:]) if links[3] else venues[links[0]]
        clock = "" if time is None else describe_time(Clock(time, late))
        production = link_from(Production, *links[:3])
        slots.append(CalendarSlot(day, where, clock, production, pk, cancelled))
    for day, start, end, *link in openings:
        until = "" if end == start else end
        production = link_from(Production, *link)
        slots.append(CalendarSlot(day, venues[link[0]], "", production, until=until))
    return slots


def _own_venue(visibility: Visibility, pk: str, name: str, status: str) -> Venues:
    return (link_from(Place, pk, name, status),) if visibility.allows_status(status) else ()


def _sort_key(venues: Venues) -> list[tuple[str, str]]:
    return [(fold(venue.text), venue.url) for venue in venues]
