"""The time at which the shows begin, where it is not printed with their days."""

import re
from collections.abc import Sequence
from contextlib import suppress

from programmes.reading.date_fragments import DateFragment
from programmes.reading.lines import COVER_LINES, PrintedLine
from programmes.reading.phrases import words
from programmes.reading.proposals import Show
from programmes.reading.spans import Span
from records.parsing.errors import NotUnderstood
from records.parsing.shows import ShowTime, parse_shows
from records.parsing.times import Clock, describe_time, parse_evening_time
from records.parsing.tokens import token_at, tokenise

TWELVE_HOUR_BILLS_UNTIL = 1945
"""Before this year, a bill's “8 heures” or “7 Uhr” is in the evening."""
_MOST_CUES = 20
_LONGEST_SENTENCE = 300
_LONGEST_TIME = 50


def usual_time(
    lines: Sequence[PrintedLine], notices: list[list[DateFragment]], bills: list[list[Show]]
) -> str:
    """A time that stands alone, one that is announced, or the only one that any notice has."""
    is_old = bills[0][0].date.year < TWELVE_HOUR_BILLS_UNTIL
    found = [_lone_time(notices, evening=is_old), _curtain_time(lines, bills[0][0])]
    if is_old:
        found.reverse()
    times = {show.time for bill in bills for show in bill} - {""}
    return found[0] or found[1] or (times.pop() if len(times) == 1 else "")


def billed_time(show: ShowTime) -> str:
    return "" if show.time is None else describe_time(Clock(show.time, show.after_midnight))


def _lone_time(notices: list[list[DateFragment]], *, evening: bool) -> str:
    """A time that stands on the cover apart from the days."""
    for notice in notices:
        stands_apart = notice[0].place < 2 * COVER_LINES and not any(s.day_count for s in notice)
        if stands_apart and (time := _time_of(notice[0].text, evening=evening)):
            return time
    return ""


def _curtain_time(lines: Sequence[PrintedLine], show: Show) -> str:
    """“To begin at Half past Seven”, or “at Seven o'Clock” after the date: both after noon."""
    text = Span(" ".join(line.span.text for line in lines if len(line.span) < _LONGEST_SENTENCE))
    places = [text.after(cue) for cue in words("start_time_cues").within(text)[:_MOST_CUES]]
    for line in lines:
        if line.span.start < show.end <= line.span.end:
            rest = line.span[show.end - line.span.start :].trim()
            places += (
                [rest] if token_at(tokenise(rest.text[:_LONGEST_TIME]), 0).kind == "at" else []
            )
    return next(filter(None, (_opening_time(rest[:_LONGEST_TIME]) for rest in places)), "")


def _opening_time(rest: Span) -> str:
    """The longest run of opening words that is one time."""
    clause = re.split(r"[,;—]", rest.trim().text)[0]
    for end in reversed([word.end() for word in re.finditer(r"[\w½]+", clause)]):
        with suppress(NotUnderstood):
            is_a_count = clause[:end].isalnum() and _counts(clause[:end], clause[end:])
            return "" if is_a_count else describe_time(parse_evening_time(clause[:end]))
    return ""


def _counts(number: str, following: str) -> bool:
    """The "two" of "will commence two new pieces" is no hour."""
    is_bare = number.isdecimal() or number.isalpha()
    return is_bare and token_at(tokenise(following), 0).kind == "word" and following[1:2].islower()


def _time_of(text: str, *, evening: bool) -> str:
    try:
        return billed_time(parse_shows(f"2000-01-01 {text}", evening=evening)[0])
    except NotUnderstood:
        return ""
