"""Wall calendars whose days are shaded by how much was on."""

from calendar import monthcalendar
from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date
from math import ceil

from babel.dates import get_day_names

from records.parsing.date_wording import word_date
from records.parsing.lexicon import active_locale

MOST_MONTHS = 14
SHADES = 3


@dataclass
class Day:
    date: date
    count: int
    shade: int


@dataclass
class Month:
    name: str
    # The short and the full name of each, from Monday.
    weekdays: list[tuple[str, str]]
    weeks: list[list[Day | None]]


def months_of(counts: Mapping[date, int], *, around: date | None) -> tuple[list[Month], list[date]]:
    """The months in which something was on. If they are too many, only those of one year,
    and the first busy day of every year."""
    months = sorted({(day.year, day.month) for day in counts})
    years: dict[int, date] = {}
    if len(months) > MOST_MONTHS and around:
        months = [month for month in months if month[0] == around.year]
        years = {day.year: day for day in sorted(counts, reverse=True)}
    most = max(counts.values(), default=1)
    return [_month(*month, counts, most) for month in months], sorted(years.values())


def _month(year: int, month: int, counts: Mapping[date, int], most: int) -> Month:
    def day(number: int) -> Day:
        count = counts.get(date(year, month, number), 0)
        return Day(date(year, month, number), count, ceil(SHADES * count / most))

    short, full = (get_day_names(width, locale=active_locale()) for width in ("narrow", "wide"))
    weeks = [[day(n) if n else None for n in week] for week in monthcalendar(year, month)]
    weekdays = [(short[number], full[number]) for number in range(7)]
    return Month(word_date(f"{year:04}-{month:02}"), weekdays, weeks)
