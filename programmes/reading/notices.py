"""Find the fragments of a programme that give days and times, and the month that they leave out."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache

from programmes.reading.lines import FIELDS, PrintedLine
from programmes.reading.phrases import words
from programmes.reading.spans import NOTHING, Span
from records.parsing.lexicon import months
from records.parsing.tokens import Token, tokenise

_CHUNK = re.compile(
    r"[^\s,|•·;()]+(?:(?<=\d) ?(?:[hH]|heures?|HEURES?|[ap]\.?m)\b\.?(?: ?\d\d\b)?)?"
)
_STRAY_MARK = re.compile(r"(?<=\d[hH])[,.](?=[0-5]\d\b)")
_ORDINAL = re.compile(r"(?i)\d+(?:ère|re|[eè]me|e|nde?)")
_LONGEST_LINE = 300
_MOST_OTHER_WORDS = 9
_MOST_LINES = 80
_TIMES = frozenset({"time", "midnight", "noon"})
_FACTS = _TIMES | {"number", "numeric", "pair", "month", "weekday"}
_LEADS = frozenset({"from", "except", "dark", "at", "and", "through"})
_VAGUE = frozenset({"about", "perhaps", "before", "after"})
_PERIODS = frozenset({"season", "theatre season", "decade", "century", "bc"})
_FOREIGN = _VAGUE | _PERIODS | {"word"}
_DATE = re.compile(r"\d(?:er|st|nd|rd|th)? ([a-z]{3,})\.?(?: (\d{4})\b)?")
_TIME = re.compile(r"\d ?(?:h|[ap]m)(?![a-z])|\d:\d\d")
_TIMED_WEIGHT = 3


"""The kinds of token that the notice of a show never has."""


@dataclass(frozen=True)
class DateFragment:
    span: Span
    tokens: tuple[Token, ...]
    place: int
    """The index of its line."""
    fills_line: bool

    def has(self, *kinds: str) -> bool:
        return any(token.kind in kinds for token in self.tokens)

    @property
    def has_time(self) -> bool:
        return self.has(*_TIMES)

    @property
    def only_times(self) -> bool:
        return self.has_time and not self.day_count and not self.has("weekday", "month")

    @property
    def day_count(self) -> int:
        return sum(0 < t.value <= 31 if t.is_day else t.kind == "numeric" for t in self.tokens)


def find_date_fragments(lines: Sequence[PrintedLine]) -> list[DateFragment]:
    """Every run of calendar words, outside prose, that is not about the past or a tour."""
    found = []
    for place, line in enumerate(lines):
        if line.is_aside or len(line.span) > _LONGEST_LINE or _is_another_event(line.span):
            continue
        runs = list(_runs(line.span))
        others = len(line.span.words) - sum(len(run.words) for run in runs)
        is_brief = others <= (_MOST_OTHER_WORDS // 3 if line.is_prose else _MOST_OTHER_WORDS)
        for run in runs:
            fragment = DateFragment(run, _tokens(run.text), place, not others)
            if (is_brief or _stands_out(fragment, line)) and _is_telling(fragment, line.span):
                found.append(fragment)
    return found


def _stands_out(fragment: DateFragment, line: PrintedLine) -> bool:
    """A wordy line of the cover may hold a whole run, or give a time a field of its own."""
    if not line.is_front:
        return False
    is_a_run = fragment.day_count > 2 and fragment.has("month") and fragment.has_time
    fields = line.span.split(FIELDS)
    return (is_a_run and not line.is_prose) or (len(fields) > 2 and fragment.span.trim() in fields)


def group_notices(fragments: Sequence[DateFragment]) -> list[list[DateFragment]]:
    """Gather the fragments that follow one another, with at most one other line between them."""
    notices: list[list[DateFragment]] = []
    for fragment in fragments:
        if notices and len(notices[-1]) < _MOST_LINES and _continues_list(notices[-1], fragment):
            notices[-1].append(fragment)
        else:
            notices.append([fragment])
    return notices


def _continues_list(notice: list[DateFragment], fragment: DateFragment) -> bool:
    gap = fragment.place - notice[-1].place
    if _dates_a_festival(notice[-1]) and fragment.day_count and fragment.has("month"):
        return False
    if fragment.day_count or fragment.has("except", "dark"):
        return gap <= 1 or (gap == 2 and not any(other.day_count for other in notice))
    return gap <= 2 and not (fragment.has_time and notice[-1].has_time)


def _dates_a_festival(fragment: DateFragment) -> bool:
    """A range with no time, which shares its line with a name."""
    is_a_range = fragment.day_count == 2 and fragment.has("dash", "through")
    return is_a_range and not fragment.has_time and not fragment.fills_line


def _is_another_event(line: Span) -> bool:
    """“Création le 9 juillet à 22 h” is a show; with a year or no time, it is history."""
    if words("opening_nights").opening(line):
        tokens = _tokens(line.text)
        return any(t.is_year for t in tokens) or not any(t.kind == "time" for t in tokens)
    if words("past_events").within(line):
        return not _has_a_run(line)
    return bool(words("other_events").within(line))


def _has_a_run(line: Span) -> bool:
    """A title such as “La Mort du loup” may share its line with the dates."""
    tokens = _tokens(line.text)
    return sum(t.is_day for t in tokens) > 2 and any(t.kind == "time" for t in tokens)


@lru_cache(maxsize=4096)
def _tokens(text: str) -> tuple[Token, ...]:
    return tuple(tokenise(text))


def _runs(line: Span) -> Iterator[Span]:
    if not any(map(str.isdigit, line.text)) and len(line.words) > 4:
        return
    line = Span(_STRAY_MARK.sub(" ", line.text), line.start)
    if not any(token.kind in _FOREIGN for token in _tokens(line.text)):
        yield line
        return
    first = last = NOTHING
    for found in _CHUNK.finditer(line.text):
        chunk = line[found.start() : found.end()]
        kinds = {token.kind for token in _tokens(chunk.text)}
        if kinds.intersection(_FOREIGN) or _counts_a_part(chunk, line):
            if last:
                yield line.since(first).through(last)
            first = last = NOTHING
        elif kinds & _FACTS:
            first, last = first or chunk, chunk
        elif kinds & _LEADS:
            first = first or chunk
    if last:
        yield line.since(first).through(last)


def _counts_a_part(chunk: Span, line: Span) -> bool:
    """The figure in “2e partie” is no day."""
    following = line.after(chunk)[:30].words[:1] if _ORDINAL.fullmatch(chunk.text) else []
    return any(token.kind in _FOREIGN for word in following for token in _tokens(word))


def _is_telling(fragment: DateFragment, line: Span) -> bool:
    """Leave out page numbers, editions and running times."""
    names_a_month = fragment.has("month") and (fragment.day_count or fragment.fills_line)
    if names_a_month or fragment.has("numeric"):
        return True
    if fragment.has_time:
        is_length = words("duration_cues").within(line.before(fragment.span)[-25:])
        return not is_length and (fragment.has("at", "midnight") or not _is_short_time(fragment))
    if fragment.has("except", "dark"):
        return bool(fragment.day_count) or fragment.has("weekday")
    return fragment.fills_line and fragment.day_count > 1


def _is_short_time(fragment: DateFragment) -> bool:
    """No show begins at 1 h 25: that is how long it lasts."""
    first = next(token.text for token in fragment.tokens if token.kind in _TIMES)
    return bool(re.match(r"0?[0-7] ?h", first, re.IGNORECASE))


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
