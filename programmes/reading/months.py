"""The month of a run that prints only its days."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence

from programmes.reading.lines import PrintedLine
from programmes.reading.phrases import words
from records.parsing.lexicon import months

_DATE = re.compile(r"\d(?:er|st|nd|rd|th)? ([a-z]{3,})\.?(?: (\d{4})\b)?")
_TIME = re.compile(r"\d ?(?:h|[ap]m)(?![a-z])|\d:\d\d")
_TIMED_WEIGHT = 3


def likeliest_month(lines: Sequence[PrintedLine], year: int | None) -> int | None:
    """A talk or a screening, which has a time, tells more than a first night somewhere else."""
    votes: Counter[int] = Counter()
    for line in _outside_tours(lines):
        named = dict.fromkeys(
            months()[word]
            for word, printed in _DATE.findall(line.span.plain)
            if word in months() and printed in ("", str(year))
        )
        for month in named:
            votes[month] += _TIMED_WEIGHT if _TIME.search(line.span.plain) else 1
    return votes.most_common(1)[0][0] if votes else None


def _changes_subject(line: PrintedLine) -> bool:
    is_dateless_prose = line.is_prose and not _DATE.search(line.span.plain)
    return is_dateless_prose or bool(words("aside_headings", "other_events").opening(line.span))


def _outside_tours(lines: Sequence[PrintedLine]) -> Iterator[PrintedLine]:
    on_tour = False
    for line in lines:
        opening = line.span[:100]
        if line.is_aside and words("tour_headings", "tour_words").within(opening):
            on_tour = True
        elif not line.is_aside or line.is_heading or _changes_subject(line):
            on_tour = False
        if not on_tour:
            yield line
