"""Time spans. What was entered, where the file gives it, comes before the instants."""

import re
from calendar import monthrange
from contextlib import suppress
from datetime import date, time
from typing import NamedTuple

from django.utils.translation import gettext as _

from exchange.jsonld.read.drafts import Values
from exchange.jsonld.read.nodes import Node
from exchange.jsonld.read.reader import Reader
from records.parsing.dates import parse_date, parse_moment, parse_range
from records.parsing.edtf import bounds, is_edtf
from records.parsing.errors import NotUnderstood
from records.parsing.times import Clock

BEGINNINGS = ("begin_of_the_begin", "end_of_the_begin")
ENDS = ("end_of_the_end", "begin_of_the_end")
# The offset is passed over: the cookbook marks local time with a Z, and ours is the venue's.
_INSTANT = re.compile(r"(\d{4}-\d\d-\d\d)[T ](\d\d:\d\d(?::\d\d)?)(?:\.\d+)?(?:Z|[+-][\d:]+)?")
_CLOCK = re.compile(r"([0-3]\d|4[0-7]):([0-5]\d)(?::([0-5]\d))?", re.ASCII)
_WHOLE_DAY = (time.min, time(23, 59), time(23, 59, 59))


class Moment(NamedTuple):
    date: str = ""
    clock: Clock | None = None


def read_date(reader: Reader, span: Node) -> Values:
    """For anything with one date, which may be a year, a month or an interval."""
    printed = span.take_statement("literal")
    if (edtf := _entered(span, "edtf")) or reader.exact:
        span.skip(*BEGINNINGS, *ENDS)
        return {"date": edtf, "printed_date": printed}
    first, last = _days(reader, span)
    edtf = _covering(first, last)
    with suppress(NotUnderstood):
        labelled = parse_date(span.label)
        if not edtf or (not last and bounds(labelled)[0] == bounds(first)[0]):
            edtf = labelled
    return _kept(span, {"date": edtf, "printed_date": printed or ("" if edtf else span.label)})


def read_run(reader: Reader, span: Node) -> Values:
    printed = span.take_statement("literal")
    start, end = _entered(span, "edtf-start"), _entered(span, "edtf-end")
    if start or end:
        span.skip(*BEGINNINGS, *ENDS)
    elif not reader.exact:
        start, end = _days(reader, span)
        if not (start or end):
            printed = printed or span.label
            with suppress(NotUnderstood):
                start, end = parse_range(printed)
    return _kept(span, {"start": start, "end": end, "printed_dates": printed})


def read_moment(reader: Reader, span: Node) -> Values:
    """For a show. One that begins at 00:00 with no billed time has only a day."""
    printed, day = span.take_statement("literal"), _entered(span, "edtf")
    clock = _clock(span.take_statement("billed-time"))
    if day or reader.exact:
        span.skip(*BEGINNINGS, *ENDS)
    else:
        day, clock = _moment(span, BEGINNINGS)
        if not day:
            printed = printed or span.label
            day, clock = _parse(printed)
        for key in ENDS:
            if _parse(span.peek(key)) == Moment(day):
                span.use(key)
    values = {"date": day, "printed_date": printed, **(clock._asdict() if clock else {})}
    return _kept(span, values)


def _entered(span: Node, slug: str) -> str:
    names = span.statements(slug)
    return next((name.take_content() for name in names if is_edtf(name.peek("content"))), "")


def _kept(span: Node, values: Values) -> Values:
    if any(values.values()):
        span.take()
    return values


def _days(reader: Reader, span: Node) -> tuple[str, str]:
    first, last = _moment(span, BEGINNINGS), _moment(span, ENDS)
    for clock in filter(None, (first.clock, last.clock)):
        message = _("Only a show has a time of day, so %(time)s is left out. The day is kept.")
        reader.warn(span, message % {"time": clock.time.strftime("%H:%M")})
    return first.date, last.date


def _moment(span: Node, keys: tuple[str, ...]) -> Moment:
    for key in keys:
        if (moment := _parse(span.peek(key))).date:
            span.use(key)
            return moment
    return Moment()


def _parse(text: str) -> Moment:
    try:
        if instant := _INSTANT.fullmatch(text.strip()):
            day, clock = parse_date(instant[1]), _clock(instant[2])
        else:
            day, clock = parse_moment(text)
    except NotUnderstood:
        return Moment()
    is_bound = clock and clock.time in _WHOLE_DAY and not clock.after_midnight
    return Moment(day, None if is_bound else clock)


def _clock(text: str) -> Clock | None:
    """Hours from 24 on are those of the night after the billed day."""
    found = _CLOCK.fullmatch(text)
    if not found:
        return None
    hours, minutes, seconds = (int(part or 0) for part in found.groups())
    return Clock(time(hours % 24, minutes, seconds), hours >= 24)


def _covering(first: str, last: str) -> str:
    """The year or month that two days bound, else the interval. A lone 1 January is its year."""
    start, end = bounds(first)[0], bounds(last)[1]
    if start is None or first == last:
        return first or (last if "/" in last else last and f"../{last}")
    if start == date(start.year, 1, 1) and end in (None, date(start.year, 12, 31)):
        return first[:4]
    if start.day == 1 and end == start.replace(day=monthrange(start.year, start.month)[1]):
        return first[:7]
    interval = f"{first}/{last}" if last else first
    return interval if is_edtf(interval) else first
