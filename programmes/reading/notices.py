"""Find the fragments of a programme that give days and times, and the month that they leave out."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence

from programmes.reading.date_fragments import (
    MONTHS,
    TIMES,
    YEAR,
    DateFragment,
    calendar_runs,
    dated_runs,
)
from programmes.reading.lines import COVER_LINES, FIELDS, PrintedLine
from programmes.reading.phrases import words
from programmes.reading.spans import NOTHING, Span
from records.parsing.lexicon import months

_LONGEST_LINE = 300
_MOST_OTHER_WORDS = 9
_MOST_LINES = 80
_CLOCK = re.compile(
    r"(?<![\d.:/])\d\d?(?:[.:]\d\d(?![./]?\d)| [13]/[24]"
    r"|(?= ?(?i:h|uhr|uur|o['’]clock|[ap]\.? ?m)\b))"
)
_END_OF_HOURS = re.compile(r"(?: ?h\b)?[^\s,;]{0,9}(?: [13]/[24])?(?: ?[-–] ?\d[^\s,;]{0,9})?")
_CUE_REACH = 35
_TOP_LINES = 8
_DATE = re.compile(r"\d(?:er|st|nd|rd|th)? ([a-z]{3,})\.?(?: (\d{4})\b)?")
_TIME = re.compile(r"\d ?(?:h|[ap]m)(?![a-z])|\d:\d\d")
_TIMED_WEIGHT = 3


def find_date_fragments(lines: Sequence[PrintedLine]) -> list[DateFragment]:
    """Every run of calendar words that stands out or is announced, and is not about the past."""
    found: list[DateFragment] = []
    for place, line in enumerate(lines):
        runs = (
            list(calendar_runs(_without_other_times(line.span))) if _may_bill(line, place) else []
        )
        others = len(line.span.words) - sum(len(run.words) for run in runs) if runs else 0
        is_brief = others <= (_MOST_OTHER_WORDS // 3 if line.is_prose else _MOST_OTHER_WORDS)
        for run in runs:
            fragment = DateFragment.of(run, place, fills_line=not others)
            is_prominent = is_brief or _stands_out(fragment, line) or _is_announced(fragment, lines)
            is_carried_over = found and _ends_a_date(found[-1], fragment, lines)
            if is_carried_over or (is_prominent and _is_telling(fragment, line.span)):
                found.append(fragment)
    return found


def _may_bill(line: PrintedLine, place: int) -> bool:
    """At the top of a playbill, “To-morrow” is the bill's own night."""
    if line.is_aside and not (place < _TOP_LINES and words("other_nights").opening(line.span)):
        return False
    if len(line.span) > _LONGEST_LINE:
        return False
    return not _is_another_event(line.span) or bool(words("own_night").opening(line.span))


def find_first_performances(lines: Sequence[PrintedLine]) -> Iterator[list[DateFragment]]:
    """The date after "First performed at…", which a printed play gives in place of a notice."""
    for place, line in enumerate(lines):
        for cue in words("first_performances").within(line.span[:_LONGEST_LINE])[:1]:
            sentence = [line.span.after(cue), *(one.span for one in lines[place + 1 : place + 3])]
            for step, part in enumerate(sentence):
                if runs := dated_runs(part[:_LONGEST_LINE])[:1]:
                    following = [one[:4] for one in sentence[step + 1 : step + 2]]
                    is_broken = not runs[0].has_year and len(part.after(runs[0].span)) < 3
                    years = [one for one in following if is_broken and YEAR.match(one.text)]
                    yield [*runs, *map(DateFragment.of, years)]
                    break


def _is_announced(fragment: DateFragment, lines: Sequence[PrintedLine]) -> bool:
    """A date inside a sentence: “This present Monday, March 7th, will be performed…”."""
    if not fragment.is_dated:
        return False
    if fragment.has("weekday") and fragment.place < COVER_LINES and lines[fragment.place].is_front:
        return True
    sentence = lines[max(fragment.place - 1, 0) : fragment.place + 2]
    cues = words("own_night", "show_announcements")
    return any(cues.within(line.span[:_LONGEST_LINE]) for line in sentence)


def _ends_a_date(last: DateFragment, fragment: DateFragment, lines: Sequence[PrintedLine]) -> bool:
    """The year that the margin has carried over to the next line."""
    opens_line = fragment.span.start == lines[fragment.place].span.start
    is_next = fragment.place == last.place + 1 and len(lines[last.place].span.after(last.span)) < 3
    is_a_year = bool(YEAR.fullmatch(fragment.span.trim().text))
    return is_a_year and opens_line and is_next and last.is_dated and not last.has_year


def _without_other_times(line: Span) -> Span:
    """Mask the hour at which the doors open, the second price begins or the evening ends."""
    text = line.text
    for cue in words("other_times").within(line):
        start = cue.end - line.start
        clock = _CLOCK.search(text, start, start + _CUE_REACH)
        between = line[start : clock.start()] if clock else NOTHING
        is_of_the_show = words("start_time_cues").within(line[start:][: len(between) + 3])
        if clock and not is_of_the_show and not DateFragment.of(between).has(*MONTHS):
            end = _END_OF_HOURS.match(text, clock.end())
            stop = end.end() if end else clock.end()
            text = text[: clock.start()] + "¤" * (stop - clock.start()) + text[stop:]
    return Span(text, line.start)


def _stands_out(fragment: DateFragment, line: PrintedLine) -> bool:
    """A wordy line of the cover may hold a whole run, or give a time a field of its own."""
    if not line.is_front:
        return False
    is_a_run = fragment.day_count > 2 and fragment.has("month") and fragment.has_time
    fields = line.span.split(FIELDS)
    return (is_a_run and not line.is_prose) or (len(fields) > 2 and fragment.span.trim() in fields)


def group_notices(
    fragments: Sequence[DateFragment], lines: Sequence[PrintedLine]
) -> list[list[DateFragment]]:
    """Gather the fragments that follow one another, with at most one other line between them."""
    notices: list[list[DateFragment]] = []
    for fragment in fragments:
        is_open = notices and len(notices[-1]) < _MOST_LINES
        if is_open and _continues_list(notices[-1], fragment, lines):
            notices[-1].append(fragment)
        else:
            notices.append([fragment])
    return notices


def _continues_list(
    notice: list[DateFragment], fragment: DateFragment, lines: Sequence[PrintedLine]
) -> bool:
    gap = fragment.place - notice[-1].place
    if _is_apart(notice[-1], fragment, lines[fragment.place].span):
        return False
    if gap == 2 and lines[fragment.place - 1].span.trim().text in words("show_labels"):
        return True
    if fragment.day_count or fragment.has("except", "dark"):
        return gap <= 1 or (gap == 2 and not any(other.day_count for other in notice))
    is_another_time = fragment.has_time and notice[-1].has_time and not fragment.has("weekday")
    return gap <= 2 and not is_another_time


def _is_apart(last: DateFragment, fragment: DateFragment, line: Span) -> bool:
    """Whether two dates are of different things: another night, another year, or a festival."""
    if fragment.place > last.place and words("other_nights").within(line.before(fragment.span)):
        return True
    years = [token.value for token in (*last.tokens, *fragment.tokens) if token.is_year]
    if years and max(years) - min(years) > 1:
        return True
    return _dates_a_festival(last) and bool(fragment.day_count) and fragment.has("month")


def _dates_a_festival(fragment: DateFragment) -> bool:
    """A range with no time, which shares its line with a name."""
    is_a_range = fragment.day_count == 2 and fragment.has("dash", "through")
    return is_a_range and not fragment.has_time and not fragment.fills_line


def _is_another_event(line: Span) -> bool:
    """“Création le 9 juillet à 22 h” is a show; with a year or no time, it is history."""
    if words("opening_nights").opening(line):
        tokens = DateFragment.of(line).tokens
        return any(t.is_year for t in tokens) or not any(t.kind == "time" for t in tokens)
    if words("past_events").within(line):
        return not _has_a_run(line)
    return bool(words("other_events").within(line))


def _has_a_run(line: Span) -> bool:
    """A title such as “La Mort du loup” may share its line with the dates."""
    tokens = DateFragment.of(line).tokens
    return sum(t.is_day for t in tokens) > 2 and any(t.kind == "time" for t in tokens)


def _is_telling(fragment: DateFragment, line: Span) -> bool:
    """Leave out page numbers, editions and running times."""
    names_a_month = fragment.has(*MONTHS) and (fragment.day_count or fragment.fills_line)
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
    first = next((token.text for token in fragment.tokens if token.kind in TIMES), "")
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
