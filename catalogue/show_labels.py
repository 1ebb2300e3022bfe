"""Put shows and cast changes in words."""

from babel.dates import format_date
from django.utils.translation import get_language, to_locale
from django.utils.translation import gettext as _

from catalogue.models import Credit, Show
from records.parsing.date_wording import word_time
from records.parsing.dates import describe_date
from records.parsing.durations import describe_duration
from records.parsing.edtf import bounds
from records.parsing.figures import JULIAN_UNTIL
from records.parsing.times import Clock, describe_time


def weekday_of(show: Show) -> str:
    """Nothing for a day that may be one of the Julian calendar, whose weekdays differ."""
    first, last = bounds(show.date)
    if not first or first != last or first.year <= JULIAN_UNTIL:
        return ""
    return format_date(first, "EEE", locale=to_locale(get_language() or "en"))


def date_of(show: Show) -> str:
    return describe_date(show.date) if show.date else show.printed_date


def time_of(show: Show) -> str:
    if show.time is None:
        return ""
    return word_time(describe_time(Clock(show.time, show.after_midnight)))


def duration_of(show: Show) -> str:
    if show.printed_duration or show.duration_minutes is None:
        return show.printed_duration
    return describe_duration(show.duration_minutes)


def describe_show(show: Show) -> str:
    return ", ".join(filter(None, (f"{weekday_of(show)} {date_of(show)}".strip(), time_of(show))))


def describe_change(credit: Credit) -> str:
    """Reads the credit's agent and role, and the agent of the credit that it replaces."""
    if credit.change == Credit.Change.JOINS:
        return _("%(credit)s joins") % {"credit": credit}
    if credit.change == Credit.Change.ABSENT:
        return _("%(credit)s is absent") % {"credit": credit}
    usual = credit.replaces and credit.replaces.agent
    return _("%(credit)s replaces %(name)s") % {"credit": credit, "name": usual}
