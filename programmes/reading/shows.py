"""The shows: which notices give them, and what those leave unsaid."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import islice

from django.utils.translation import gettext as _

from programmes.reading.curtain import TWELVE_HOUR_BILLS_UNTIL, billed_time, usual_time
from programmes.reading.date_fragments import DateFragment
from programmes.reading.lines import COVER_LINES, PrintedLine
from programmes.reading.notices import (
    find_first_performances,
    group_notices,
    likeliest_month,
)
from programmes.reading.phrases import words
from programmes.reading.pieces import Sections
from programmes.reading.proposals import Show
from programmes.reading.spans import Span
from records.parsing.errors import NotUnderstood
from records.parsing.shows import ShowTime, parse_shows

_YEAR = re.compile(r"(?<![\d.,/-])(?:1[6-9]|20)\d\d(?![\d/-])")
_WEEK = 7
_LONGEST_SERIES = 60
_NEAR_YEARS = 2
_MOST_NOTICES = 2000
_LONGEST_SENTENCE = 300
_LAST_EVENING_HOUR = 10


def read_shows(
    lines: Sequence[PrintedLine],
    fragments: Sequence[DateFragment],
    sections: Sections,
    year: int | None,
) -> list[Show]:
    """Each piece takes its first notice of dates, and the times of one that repeats it."""
    assumed = year or printed_year(lines)
    month = likeliest_month(lines, assumed)
    notices = _of_own_night(group_notices(fragments, lines)[:_MOST_NOTICES], lines)
    bills = _of_year([bill for notice in notices if (bill := _bill(notice, assumed, month))], year)
    if not bills:
        return _first_performance(lines, assumed)
    chosen = _one_for_each_piece(bills, sections)
    time = usual_time(lines, notices, bills)
    return [
        replace(show, piece=piece if len(chosen) > 1 else None)
        for piece, bill in chosen.items()
        for show in _completed(bill, time, is_year_given=bool(year))
    ]


def _completed(bill: list[Show], time: str, *, is_year_given: bool) -> list[Show]:
    time = "" if any(show.time for show in bill[:50]) else time
    doubt = "" if is_year_given or _prints_year(bill) else _("The year is not printed.")
    return [replace(show, time=show.time or time, doubt=show.doubt or doubt) for show in bill]


def _of_own_night(
    notices: list[list[DateFragment]], lines: Sequence[PrintedLine]
) -> list[list[DateFragment]]:
    """A playbill is for one night. The dates at its foot announce other nights."""
    first = next((notice for notice in notices if any(one.is_dated for one in notice)), None)
    if not first:
        return notices
    times = [notice for notice in notices if not any(fragment.day_count for fragment in notice)]
    if _is_after_tonight(first[0].place, lines):
        return times
    if _announces_one_night(first, lines):
        return [first, *times]
    return [one for one in notices if one is first or not _follows_another_event(one, lines)]


def _is_after_tonight(place: int, lines: Sequence[PrintedLine]) -> bool:
    """A bill for “This Evening” may print no date but that of “To-morrow”."""
    is_tonight = any(words("own_night").opening(line.span) for line in lines[: max(place - 2, 0)])
    return is_tonight and bool(words("other_nights").within(lines[place].span))


def _announces_one_night(notice: list[DateFragment], lines: Sequence[PrintedLine]) -> bool:
    if sum(fragment.day_count for fragment in notice) != 1 or not notice[0].has("weekday"):
        return False
    near = lines[max(notice[0].place - 1, 0) : notice[-1].place + 2]
    cues = words("own_night", "show_announcements")
    return any(cues.within(line.span[:_LONGEST_SENTENCE]) for line in near)


def _follows_another_event(notice: list[DateFragment], lines: Sequence[PrintedLine]) -> bool:
    """Whether it stands under a heading such as "Next concert"."""
    above = lines[max(notice[0].place - 2, 0) : notice[0].place + 1]
    return any(words("other_nights", "other_events").opening(line.span) for line in above)


def _first_performance(lines: Sequence[PrintedLine], year: int | None) -> list[Show]:
    """With no notice of its own, a text may record the night on which the play opened."""
    doubt = _("This is mentioned as a past performance.")
    for notice in islice(find_first_performances(lines), _MOST_NOTICES):
        bill = _bill(notice, year, None)
        if bill and year in (None, bill[0].date.year):
            return [replace(show, doubt=doubt) for show in bill]
    return []


def _of_year(bills: list[list[Show]], year: int | None) -> list[list[Show]]:
    """If no notice is of the year given, the first is proposed with doubt, if it prints its own.

    A day with no time that is years away is somebody's birthday, or the date of a work.
    """
    if year is None:
        return bills
    if matching := [bill for bill in bills if any(show.date.year == year for show in bill)]:
        return matching
    doubt = _("This is not the programme’s year.")
    return [
        [replace(show, doubt=doubt) for show in bill]
        for bill in bills[:1]
        if _prints_year(bill) and (bill[0].time or abs(bill[0].date.year - year) <= _NEAR_YEARS)
    ]


def _one_for_each_piece(
    bills: list[list[Show]], sections: Sections
) -> dict[int | None, list[Show]]:
    chosen: dict[int | None, list[Show]] = {}
    for bill, piece in zip(bills, sections.of_notices([b[0].start for b in bills]), strict=True):
        if piece not in chosen and chosen and _only_repeats(bill, bills[0]):
            continue
        if piece not in chosen or _is_fuller(bill, chosen[piece]):
            chosen[piece] = bill
        elif _is_of_a_series(bill, chosen[piece]):
            later = replace(bill[0], doubt=_("This date is printed further on."))
            chosen[piece] = [*chosen[piece], later]
    if len(chosen) > 2 and not _is_of_a_series(bills[1], bills[0]):
        chosen.pop(None, None)
    return chosen


def printed_year(lines: Sequence[PrintedLine]) -> int | None:
    """The year that the cover prints most often."""
    years = Counter(
        int(found)
        for line in lines[:COVER_LINES]
        if not line.is_prose and not words("past_events").within(line.span)
        for found in _YEAR.findall(line.span.text)
    )
    return years.most_common(1)[0][0] if years else None


def _prints_year(bill: list[Show]) -> bool:
    return DateFragment.of(Span(bill[0].printed)).has_year


def _only_repeats(bill: list[Show], first: list[Show]) -> bool:
    return not bill[0].time and {show.date for show in bill} < {show.date for show in first}


def _is_of_a_series(bill: list[Show], earlier: list[Show]) -> bool:
    """A booklet of several concerts gives each its weekday, day and time in the same way."""
    first, show = earlier[0], bill[0]
    is_later = earlier[-1].date < show.date and (show.date - first.date).days < _LONGEST_SERIES
    is_alone = len(bill) == 1 and all(other.start != first.start for other in earlier[1:2])
    fragments = (DateFragment.of(Span(one.printed)) for one in (first, show))
    return is_later and is_alone and all(f.has("weekday") and f.has_time for f in fragments)


def _is_a_season(bill: list[Show]) -> bool:
    """A festival's own dates are a range with no time."""
    return not bill[0].time and len(bill) == (bill[-1].date - bill[0].date).days + 1 >= _WEEK


def _is_fuller(bill: list[Show], first: list[Show]) -> bool:
    days, first_days = {show.date for show in bill}, {show.date for show in first}
    is_a_run = bill[0].time or (len(days) > 1 and len(first_days) > 2 * _WEEK)
    if _is_a_season(first) and is_a_run and days < first_days:
        return True
    if not first_days <= days:
        return first[0].doubtful and not bill[0].doubtful and len(bill) > len(first)
    return sum(bool(show.time) for show in bill) > sum(bool(show.time) for show in first)


def _bill(notice: list[DateFragment], year: int | None, month: int | None) -> list[Show]:
    if not any(fragment.day_count for fragment in notice):
        return []
    has_month = any(fragment.has("month", "republican month", "numeric") for fragment in notice)
    for used, text, doubt in _readings(notice):
        found, is_evening = _parsed(text, year, None if has_month else month)
        if not found:
            continue
        if is_evening and found[0].date.year >= TWELVE_HOUR_BILLS_UNTIL:
            doubt = doubt or _("Morning or evening is not printed.")
        if any(fragment.is_respelt for fragment in used):
            doubt = _("The month is misspelt.")
        return [
            Show(
                date=show.date,
                time=billed_time(show),
                start=used[0].span.start,
                end=used[-1].span.end,
                printed=" ".join(str(fragment.span) for fragment in used),
                doubt=doubt if has_month else _("The month is not printed."),
            )
            for show in found
        ]
    return []


def _parsed(text: str, year: int | None, month: int | None) -> tuple[list[ShowTime], bool]:
    """The shows, and whether a bare hour was put after noon, as "8 heures" is on an old bill."""
    for evening in (False, True):
        with suppress(NotUnderstood):
            found = parse_shows(text, year=year, month=month, evening=evening)
            is_early = any(show.time and show.time.hour <= _LAST_EVENING_HOUR for show in found)
            if evening or not is_early or found[0].date.year >= TWELVE_HOUR_BILLS_UNTIL:
                return found, evening
    return [], False


def _readings(notice: list[DateFragment]) -> Iterator[tuple[list[DateFragment], str, str]]:
    """The whole notice, then less likely readings of it, each with the reason to doubt it."""
    text = _in_reading_order(notice)
    yield notice, text, ""
    yield notice, text.replace("\n", " "), _("These lines can be read in two ways.")
    if len(notice) == 1 and notice[0].has_year and notice[0].day_count == 1:
        dateless = " ".join(token.text for token in notice[0].tokens if token.kind != "weekday")
        yield notice, dateless, _("The day of the week does not fit.")
    for part in (notice[:-1], notice[1:], notice[:-2], notice[:1]):
        if part:
            text = "\n".join(fragment.text for fragment in part)
            yield part, text, _("Only some of these dates were understood.")


def _in_reading_order(notice: list[DateFragment]) -> str:
    """Times printed first serve the days that have none. Days with their own time are extra."""
    untimed = [fragment for fragment in notice if not fragment.has_time]
    if not notice[0].only_times or not any(fragment.day_count for fragment in untimed):
        return "\n".join(fragment.text for fragment in notice)
    run = [fragment.text for fragment in untimed if not fragment.has("dark", "except")]
    dark = [fragment.text for fragment in untimed if fragment.has("dark", "except")]
    extra = [f"+ {fragment.text}" for fragment in notice[1:] if fragment.has_time]
    return " ; ".join([" ".join([*run, notice[0].text, *dark]), *extra])
