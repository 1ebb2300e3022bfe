"""Dates written in figures, whose order and century must never be guessed."""

import re
from collections.abc import Iterable
from datetime import date

from babel.dates import format_date
from django.utils.translation import gettext as _

from records.parsing.errors import Ambiguous, NotUnderstood, quote
from records.parsing.lexicon import active_locale

_NEAR_YEARS = 10
JULIAN_UNTIL = 1752
_DAY_AND_MONTH = re.compile(r"(?<![\d/.])(\d\d?)([-/.]) ?(\d\d?)\2 ?(?:\d{4}|\d\d)(?!\d)")
_NO_YEAR = re.compile(r"(\d\d?)(/)(\d\d?)")
_YEAR_AND_TWO_FIGURES = re.compile(r"(\d{4}) ?([-–/]) ?(\d\d)")


def read_figures(
    text: str, *, year: int | None, day_first: bool | None
) -> tuple[int | None, int, int]:
    """Return the year (if it is there), month and day of "19.04.1883", "1883-04-19" or "19/04"."""
    figures = re.findall(r"\d+", text)
    first, second = int(figures[0]), int(figures[1])
    if len(figures[0]) == 4:
        return first, second, int(figures[2])
    own_year = None
    if len(figures) > 2:
        own_year = int(figures[2]) if len(figures[2]) == 4 else full_year(int(figures[2]), year)
    if day_first is None:
        if first != second and min(first, second) >= 1 and max(first, second) <= 12:
            raise _either_order(text, own_year or year, first, second)
        day_first = second <= 12
    elif (second if day_first else first) > 12 >= min(first, second):
        day_first = not day_first
    return (own_year, second, first) if day_first else (own_year, first, second)


def full_year(two_figures: int, near: int | None) -> int:
    """Give a year its century, but only from a known year that is close to it."""
    if near:
        nearest = near + (two_figures - near + 50) % 100 - 50
        if abs(nearest - near) <= _NEAR_YEARS:
            return nearest
    raise Ambiguous(
        _("The year “%(year)s” does not give its century. Write all four figures.")
        % {"year": f"{two_figures:02}"}
    )


def real_day(year: int, month: int, day: int, *, weekday: int | None = None) -> date:
    """Return a day of the calendar, which must fall on the weekday if one was printed."""
    try:
        found = date(year, month, day)
    except ValueError:
        raise NotUnderstood(
            _("There is no day %(day)s in month %(month)s of %(year)s. Correct the day or month.")
            % {"day": day, "month": month, "year": year}
        ) from None
    if weekday not in (None, found.weekday()) and year > JULIAN_UNTIL:
        raise NotUnderstood(
            _("The day of the week does not fit %(date)s. Correct the date, or leave it out.")
            % {"date": format_date(found, "full", locale=active_locale())}
        )
    return found


def settle_day_first(texts: Iterable[str]) -> bool | None:
    """Say whether a column puts the day first; None if its dates do not show it, or disagree."""
    evidence = set()
    for text in texts:
        for first, _mark, second in _DAY_AND_MONTH.findall(text) or _without_year(text):
            if 1 <= min(int(first), int(second)) <= 12 < max(int(first), int(second)) <= 31:
                evidence.add(int(first) > 12)
    return evidence.pop() if len(evidence) == 1 else None


def settle_seasons(texts: Iterable[str]) -> bool | None:
    """Say whether a column's "1911-12" is a theatre season rather than a month; None if unclear."""
    evidence = set()
    for text in texts:
        if match := _YEAR_AND_TWO_FIGURES.fullmatch(text.strip()):
            follows = int(match[3]) == (int(match[1]) + 1) % 100
            if follows != (1 <= int(match[3]) <= 12):
                evidence.add(follows)
    return evidence.pop() if len(evidence) == 1 else None


def _without_year(text: str) -> list[tuple[str, ...]]:
    match = _NO_YEAR.fullmatch(text.strip())
    return [match.groups()] if match else []


def _either_order(text: str, year: int | None, first: int, second: int) -> Ambiguous:
    days = [date(2000, second, first), date(2000, first, second)]
    one, other = (format_date(day, "d MMMM", locale=active_locale()) for day in days)
    return Ambiguous(
        _("“%(text)s” may be %(one)s or %(other)s. Write the month as a word.")
        % {"text": quote(text), "one": one, "other": other},
        [f"{year:04}-{day:%m-%d}" for day in days if year],
    )
