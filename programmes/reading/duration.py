"""The running time of a performance."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

from django.utils.translation import gettext as _

from programmes.reading.lines import FIELDS, PrintedLine
from programmes.reading.phrases import words
from programmes.reading.proposals import Duration
from programmes.reading.spans import NOTHING, WORD, Span
from records.parsing.durations import parse_duration
from records.parsing.errors import NotUnderstood
from records.parsing.lexicon import meaning_of

_FIGURE_AND_UNIT = re.compile(r"(?:[^\W\d]{1,13}\.? )?\d{1,3} ?[^\W\d]")
_LONGEST_SENTENCE = 200
_LONGEST_DURATION = 14
_FEWEST_MINUTES, _MOST_UNANNOUNCED = 10, 8 * 60


def read_duration(lines: Sequence[PrintedLine]) -> Duration | None:
    brief = (line for line in lines if not line.is_prose or len(line.span) <= _LONGEST_SENTENCE)
    usable = [line.span for line in brief if not line.is_aside]
    if announced := next(_announced_durations(usable), None):
        return announced
    lone = list(_lone_durations(usable))
    if len({duration.minutes for duration in lone}) > 1:
        return replace(lone[0], doubt=_("Several lengths are printed."))
    return lone[0] if lone else None


def _announced_durations(lines: list[Span]) -> Iterator[Duration]:
    """“Durée : 2 h 30”, “Le spectacle dure deux heures”, or the figure on the next line."""
    for place, line in enumerate(lines):
        for cue in words("duration_cues").within(line)[:2]:
            rest = line.after(cue)[:_LONGEST_SENTENCE].trim()
            colon = rest.text.find(":", 0, 50) + 1
            beneath = lines[place + 1 : place + 2] if len(rest.words) < 3 else []
            yield from filter(None, map(_opening_duration, (rest, rest[colon:].trim(), *beneath)))


def _lone_durations(lines: list[Span]) -> Iterator[Duration]:
    """“1H25”, which is too early to be the time of the show, and is not that of one act."""
    for before, line in pairwise([NOTHING, *lines]):
        is_of_a_part = _names_a_part(line) or (len(before.words) == 1 and _names_a_part(before))
        for field in (
            line.split(FIELDS) if len(line) < _LONGEST_SENTENCE and not is_of_a_part else ()
        ):
            duration = _duration_in(field) if _FIGURE_AND_UNIT.match(field.text) else None
            if duration and (duration.minutes < _MOST_UNANNOUNCED or duration.intervals):
                yield duration


def _names_a_part(line: Span) -> bool:
    """“Act I” or “Interval”."""
    is_an_interval = meaning_of("durations", "".join(line[:20].words[:1])) == "interval"
    return is_an_interval or bool(words("parts_of_shows").opening(line))


def _opening_duration(span: Span) -> Duration | None:
    ends = [word.end() for word in WORD.finditer(span.text[:_LONGEST_SENTENCE])][:_LONGEST_DURATION]
    return next(filter(None, (_duration_in(span[:end]) for end in reversed(ends))), None)


def _duration_in(span: Span) -> Duration | None:
    try:
        minutes, intervals = parse_duration(span.text)
    except NotUnderstood:
        return None
    if minutes < _FEWEST_MINUTES:
        return None
    return Duration(
        minutes=minutes, intervals=intervals, printed=str(span), start=span.start, end=span.end
    )
