"""How long the performance lasts."""

import re
from collections.abc import Iterator, Sequence

from programmes.reading.lines import FIELDS, PrintedLine
from programmes.reading.phrases import words
from programmes.reading.proposals import Duration
from programmes.reading.spans import WORD, Span
from records.parsing.durations import parse_duration
from records.parsing.errors import NotUnderstood

_FIGURE_AND_UNIT = re.compile(r"\d{1,3} ?[^\W\d]")
_LONGEST_SENTENCE = 200
_MOST_WORDS = 14
_SHORTEST, _LONGEST_UNANNOUNCED = 10, 8 * 60


def read_duration(lines: Sequence[PrintedLine]) -> Duration | None:
    usable = [
        line.span
        for line in lines
        if not line.is_aside and not (line.is_prose and len(line.span) > _LONGEST_SENTENCE)
    ]
    return next(_announced(usable), None) or next(_standing_alone(usable), None)


def _announced(lines: list[Span]) -> Iterator[Duration]:
    """“Durée : 2 h 30”, “Le spectacle dure deux heures”, or the figure on the next line."""
    for place, line in enumerate(lines):
        for cue in words("duration_cues").within(line)[:2]:
            rest = line.after(cue)[:_LONGEST_SENTENCE].trim()
            colon = rest.text.find(":", 0, 50) + 1
            beneath = lines[place + 1 : place + 2] if len(rest.words) < 3 else []
            yield from filter(None, map(_longest_opening, (rest, rest[colon:].trim(), *beneath)))


def _standing_alone(lines: list[Span]) -> Iterator[Duration]:
    """“1H25”, which is too early to be the time of the show."""
    for line in lines:
        for field in line.split(FIELDS) if len(line) < _LONGEST_SENTENCE else ():
            duration = _parse(field) if _FIGURE_AND_UNIT.match(field.text) else None
            if duration and (duration.minutes < _LONGEST_UNANNOUNCED or duration.intervals):
                yield duration


def _longest_opening(span: Span) -> Duration | None:
    ends = [word.end() for word in WORD.finditer(span.text[:_LONGEST_SENTENCE])][:_MOST_WORDS]
    return next(filter(None, (_parse(span[:end]) for end in reversed(ends))), None)


def _parse(span: Span) -> Duration | None:
    try:
        minutes, intervals = parse_duration(span.text)
    except NotUnderstood:
        return None
    if minutes < _SHORTEST:
        return None
    return Duration(
        minutes=minutes, intervals=intervals, printed=str(span), start=span.start, end=span.end
    )
