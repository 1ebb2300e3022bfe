"""The shows: which notices give them, and what those leave unsaid."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace

from programmes.reading.lines import COVER_LINES, PrintedLine
from programmes.reading.notices import DateFragment, group_notices, likeliest_month
from programmes.reading.phrases import words
from programmes.reading.pieces import Sections
from programmes.reading.proposals import Show
from programmes.reading.spans import Span
from records.parsing.errors import NotUnderstood
from records.parsing.lexicon import number_at
from records.parsing.shows import ShowTime, parse_shows
from records.parsing.times import Clock, describe_time

_YEAR = re.compile(r"(?<![\d.,/-])(?:1[6-9]|20)\d\d(?![\d/-])")
_WEEK = 7
_MOST_NOTICES = 2000


def read_shows(
    lines: Sequence[PrintedLine],
    fragments: Sequence[DateFragment],
    sections: Sections,
    year: int | None,
) -> list[Show]:
    """Each piece takes its first notice of dates, and the times of one that repeats it."""
    assumed = year or printed_year(lines)
    month = likeliest_month(lines, assumed)
    notices = group_notices(fragments)[:_MOST_NOTICES]
    bills = _of_year([bill for notice in notices if (bill := _bill(notice, assumed, month))], year)
    chosen = _one_for_each_piece(bills, sections)
    time = _lone_time(notices) or _curtain_time(lines) or _usual_time(bills)
    shows: list[Show] = []
    for piece, bill in chosen.items():
        usual_time = "" if any(show.time for show in bill[:50]) else time
        is_year_assumed = not (year or _prints_year(bill))
        owner = piece if len(chosen) > 1 else None
        for show in bill:
            doubtful = show.doubtful or is_year_assumed
            shows.append(
                replace(show, piece=owner, time=show.time or usual_time, doubtful=doubtful)
            )
    return shows


def _of_year(bills: list[list[Show]], year: int | None) -> list[list[Show]]:
    """If no notice is of the year given, the first is proposed with doubt, if it prints its own."""
    matching = [bill for bill in bills if year is None or any(s.date.year == year for s in bill)]
    return matching or [
        [replace(show, doubtful=True) for show in bill] for bill in bills[:1] if _prints_year(bill)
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
    if len(chosen) > 2:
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
    return str(bill[0].date.year) in bill[0].printed


def _only_repeats(bill: list[Show], first: list[Show]) -> bool:
    return not bill[0].time and {show.date for show in bill} < {show.date for show in first}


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
    has_month = any(fragment.has("month", "numeric") for fragment in notice)
    for attempt, (used, text) in enumerate(_readings(notice)):
        try:
            found = parse_shows(text, year=year, month=None if has_month else month)
        except NotUnderstood:
            continue
        return [
            Show(
                date=show.date,
                time=_billed_time(show),
                start=used[0].span.start,
                end=used[-1].span.end,
                printed=" ".join(str(fragment.span) for fragment in used),
                doubtful=attempt > 0 or not has_month,
            )
            for show in found
        ]
    return []


def _readings(notice: list[DateFragment]) -> Iterator[tuple[list[DateFragment], str]]:
    """The whole notice; then with "7.30" taken for the evening; then less some of its lines."""
    text = _in_reading_order(notice)
    yield notice, text
    yield notice, text.replace("\n", " ")
    yield notice, f"{text} pm"
    for part in (notice[:-1], notice[1:], notice[:-2], notice[:1]):
        if part:
            yield part, "\n".join(fragment.span.text for fragment in part)


def _in_reading_order(notice: list[DateFragment]) -> str:
    """Times printed first serve the days that have none. Days with their own time are extra."""
    untimed = [fragment for fragment in notice if not fragment.has_time]
    if not notice[0].only_times or not any(fragment.day_count for fragment in untimed):
        return "\n".join(fragment.span.text for fragment in notice)
    run = [fragment.span.text for fragment in untimed if not fragment.has("dark", "except")]
    dark = [fragment.span.text for fragment in untimed if fragment.has("dark", "except")]
    extra = [f"+ {fragment.span.text}" for fragment in notice[1:] if fragment.has_time]
    return " ; ".join([" ".join([*run, notice[0].span.text, *dark]), *extra])


def _billed_time(show: ShowTime) -> str:
    return "" if show.time is None else describe_time(Clock(show.time, show.after_midnight))


def _usual_time(bills: list[list[Show]]) -> str:
    times = {show.time for bill in bills for show in bill} - {""}
    return times.pop() if len(times) == 1 else ""


def _lone_time(notices: list[list[DateFragment]]) -> str:
    """A time that stands on the cover apart from the days."""
    for notice in notices:
        stands_apart = notice[0].place < 2 * COVER_LINES and not any(s.day_count for s in notice)
        if stands_apart and (time := _time_of(notice[0].span.text)):
            return time
    return ""


def _curtain_time(lines: Sequence[PrintedLine]) -> str:
    """“To begin at Half past Seven”, which on a playbill is in the evening."""
    text = Span(" ".join(line.span.text for line in lines if len(line.span) < 200))
    for cue in words("start_time_cues").within(text)[:1]:
        rest = text.after(cue)[:40].trim()
        half = words("half_past").opening(rest)
        said = [word.lower() for word in rest[len(half) :].words] or [""]
        hour = int(said[0]) if said[0].isdecimal() and half else number_at(said, 0)[0]
        if hour and hour < 12:
            return f"{hour + 12}:{30 if half else 0:02}"
        figure = rest.text.split(",")[0]
        return _time_of(figure) or _time_of(f"{figure} pm")
    return ""


def _time_of(text: str) -> str:
    try:
        return _billed_time(parse_shows(f"2000-01-01 {text}")[0])
    except NotUnderstood:
        return ""
