"""Give each day of a show line the month and year that the line prints only once."""

from datetime import date, timedelta
from itertools import pairwise

from django.utils.translation import gettext as _

from records.parsing.errors import Ambiguous, NotUnderstood
from records.parsing.figures import real_day
from records.parsing.show_clauses import Day, ShowClause

MAX_SHOWS = 1000
# A list that falls this far, as in "30, 1, 2 July", has probably changed month.
_FALL = 20


def complete_days(clauses: list[ShowClause], *, year: int | None, month: int | None) -> None:
    days = [day for clause in clauses for day in clause.days]
    if not days:
        raise NotUnderstood(_("This line names no day. Write it like “5–10 August, 7.30pm”."))
    _complete_months(days, month)
    _complete_years(days, year)
    for clause in clauses:
        for before, day in pairwise(clause.days):
            is_same_month = (before.year, before.month) == (day.year, day.month)
            if is_same_month and before.number - day.number >= _FALL:
                raise _which_month(before)


def expand(days: list[Day]) -> dict[date, bool]:
    """Return every date of a list, and whether it was named rather than inside a range."""
    dates: dict[date, bool] = {}
    previous = None
    for day in days:
        current = real_day(day.year or 0, day.month or 0, day.number, weekday=day.weekday)
        if day.ends_range and previous:
            dates.update(dict.fromkeys(_between(previous, current), False))
        else:
            dates[current] = True
        check_count(len(dates))
        previous = current
    return dates


def check_count(count: int) -> None:
    if count > MAX_SHOWS:
        raise NotUnderstood(
            _("This line gives more than %(limit)s shows. Check its dates, or enter it in parts.")
            % {"limit": MAX_SHOWS}
        )


def _between(first: date, last: date) -> list[date]:
    if last < first:
        raise NotUnderstood(
            _("The range from %(first)s to %(last)s runs backwards. Give each end its month.")
            % {"first": first.day, "last": last.day}
        )
    check_count((last - first).days + 1)
    return [first + timedelta(offset) for offset in range((last - first).days + 1)]


def _complete_months(days: list[Day], default: int | None) -> None:
    """Keep to the month before while the days go up; otherwise take the next one printed."""
    following: list[int | None] = []
    for day in reversed(days):
        following.append(day.month or (following[-1] if following else None))
    months = {day.month for day in days} - {None}
    previous = None
    for day, next_month in zip(days, reversed(following), strict=True):
        if day.month is None:
            if previous and previous.number - day.number < (_FALL if len(months) <= 1 else 1):
                day.month = previous.month
            else:
                day.month = next_month or (None if months else default)
        if day.month is None:
            raise _which_month(day)
        previous = day


def _complete_years(days: list[Day], default: int | None) -> None:
    """Count New Years along the line, then anchor them on a printed year, or the default."""
    offsets = [0]
    for before, day in pairwise(days):
        step = (day.month or 0) - (before.month or 0)
        forward = step < 0 and (day.ends_range or step <= -6)
        backward = step > 6 and offsets[-1] > 0 and not day.ends_range
        offsets.append(offsets[-1] + forward - backward)
    printed = [d.year - offset for d, offset in zip(days, offsets, strict=True) if d.year]
    base = printed[-1] if printed else default
    if base is None:
        raise NotUnderstood(_("This line has no year. Add the year after the month."))
    for day, offset in zip(reversed(days), reversed(offsets), strict=True):
        if day.year:
            base = day.year - offset
        day.year = base + offset


def _which_month(day: Day) -> Ambiguous:
    return Ambiguous(
        _("The month of day %(day)s is not clear. Write the month after it.") % {"day": day.number}
    )
