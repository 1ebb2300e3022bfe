"""A show line as printed ("29, 30 juin, 1, 3 au 7 juillet à 16h"), turned into shows."""

import datetime
from collections.abc import Iterable
from dataclasses import replace
from typing import NamedTuple

from django.utils.translation import gettext as _

from records.parsing.errors import Ambiguous, NotUnderstood, check_length
from records.parsing.show_clauses import Day, Selection, ShowClause, read_clauses
from records.parsing.show_days import MAX_SHOWS, check_count, complete_days, expand
from records.parsing.times import Clock, after_noon, read_clocks

__all__ = ["MAX_LENGTH", "MAX_SHOWS", "ShowTime", "parse_shows"]

MAX_LENGTH = 10_000
_Dates = dict[datetime.date, bool]
_Bill = dict[datetime.date, set[Clock]]


class ShowTime(NamedTuple):
    date: datetime.date
    time: datetime.time | None = None
    after_midnight: bool = False


def parse_shows(
    text: str,
    *,
    year: int | None = None,
    month: int | None = None,
    day_first: bool | None = None,
    evening: bool = False,
) -> list[ShowTime]:
    """Return the shows of a line, in order.

    `year` and `month` serve a line that prints none. `evening` puts "7.30" and "8 h" after noon.
    """
    check_length(text, MAX_LENGTH)
    clauses = read_clauses(text, year=year, day_first=day_first)
    for clause in clauses if evening else ():
        clause.times = list(map(after_noon, clause.times))
    complete_days(clauses, year=year, month=month)
    shows = [
        show for day, clocks in sorted(_bill(clauses).items()) for show in _shows_on(day, clocks)
    ]
    if not shows:
        raise NotUnderstood(_("This line leaves no day with a show. Check its exceptions."))
    check_count(len(shows))
    return shows


def _shows_on(day: datetime.date, clocks: set[Clock]) -> list[ShowTime]:
    ordered = sorted(clocks, key=lambda clock: (clock.after_midnight, clock.time))
    return [ShowTime(day, *clock) for clock in ordered] or [ShowTime(day)]


def _bill(clauses: list[ShowClause]) -> _Bill:
    """Apply each clause in turn.

    A later time for a day replaces the one that it had only from a range ("5-10 at 8pm, 8 at
    3pm"), unless "and" adds it. A clause without days of its own chooses among the run's.
    """
    bill: _Bill = {}
    named: set[datetime.date] = set()
    dark: set[datetime.date] = set()
    run = expand(next(clause.days for clause in clauses if clause.days))
    whole = {day for clause in clauses for day in expand(clause.days)}
    check_count(len(whole))
    weekdays_lead = bool(clauses[0].weekdays) and not clauses[0].days
    for clause in clauses:
        run = expand(clause.days) or run
        dates = _chosen(clause, run) if _gives_shows(clause, weekdays_lead) else {}
        entries = _with_times(dates, clause)
        dark |= _apply_exceptions(clause, whole, entries, bill)
        own_days = {day for day in entries if dates[day]}
        _merge(bill, entries, replacing=set() if clause.adds else own_days - named)
        named |= own_days
    return {day: clocks for day, clocks in bill.items() if day not in dark}


def _gives_shows(clause: ShowClause, weekdays_lead: bool) -> bool:
    """In "Fridays at 8pm, Sundays at 2pm, 6 to 15 March" the range only bounds the weekdays."""
    if clause.times or clause.is_filtered:
        return True
    return bool(clause.days) and not (weekdays_lead and any(day.ends_range for day in clause.days))


def _with_times(dates: Iterable[datetime.date], clause: ShowClause) -> _Bill:
    clocks = read_clocks(clause.times) if clause.times else ()
    return {day: set(clocks) for day in dates}


def _apply_exceptions(
    clause: ShowClause, whole: set[datetime.date], entries: _Bill, bill: _Bill
) -> set[datetime.date]:
    """Change the clause's own days, or else earlier ones. Return the days with no show."""
    dark: set[datetime.date] = set()
    for exception in clause.exceptions:
        days = _excepted(exception, whole)
        if exception.is_dark and not exception.times:
            dark |= days
        else:
            _apply(exception, days, entries if days & entries.keys() else bill)
    return dark


def _merge(bill: _Bill, entries: _Bill, *, replacing: set[datetime.date]) -> None:
    for day, times in entries.items():
        bill[day] = times if times and day in replacing else bill.get(day, set()) | times


def _chosen(clause: ShowClause, run: _Dates) -> _Dates:
    if not clause.is_filtered:
        return run
    return {day: True for day in run if _fits(clause, day) or (clause.days and run[day])}


def _fits(selection: Selection, day: datetime.date) -> bool:
    on_weekday = not selection.weekdays or day.weekday() in selection.weekdays
    return on_weekday and selection.parity in (None, day.day % 2)


def _apply(exception: Selection, days: set[datetime.date], bill: _Bill) -> None:
    """Take out the days, or a time of theirs; a time that they did not have replaces the rest."""
    clocks = set(read_clocks(exception.times)) if exception.times else set()
    for day in days & bill.keys():
        if clocks and not clocks <= bill[day]:
            if exception.is_dark:
                raise Ambiguous(
                    _("A time follows the days off. Put a semicolon before the days it is for.")
                )
            bill[day] = set(clocks)
        elif clocks and bill[day] - clocks:
            bill[day] -= clocks
        else:
            del bill[day]


def _excepted(exception: Selection, whole: set[datetime.date]) -> set[datetime.date]:
    if not exception.names_days:
        raise NotUnderstood(_("An exception names no day. Add the days, as in “except 8”."))
    months = {(day.year, day.month) for day in whole}
    ends = min(whole).timetuple()[:3], max(whole).timetuple()[:3]
    days = set(expand([_within(day, months, *ends) for day in exception.days]))
    if exception.is_filtered:
        days |= {day for day in whole if _fits(exception, day)}
    return days


def _within(
    day: Day, months: set[tuple[int, int]], first: tuple[int, ...], last: tuple[int, ...]
) -> Day:
    """Find an excepted day between the first show and the last."""
    found = [
        replace(day, year=year, month=month)
        for year, month in months
        if day.month in (None, month) and day.year in (None, year)
        if first <= (year, month, day.number) <= last
    ]
    if len(found) > 1:
        raise Ambiguous(
            _("The exception for day %(day)s fits several months. Write the month after it.")
            % {"day": day.number}
        )
    if not found:
        raise NotUnderstood(
            _("The exception for day %(day)s is outside the run. Check the day and its month.")
            % {"day": day.number}
        )
    return found[0]
