"""The practical facts of a performance, dates aside: its running time, its prices and its venue."""

import re
from bisect import bisect_right
from collections.abc import Iterator, Sequence
from dataclasses import replace

from programmes.reading.lines import COVER_LINES, FIELDS, PrintedLine
from programmes.reading.notices import DateFragment
from programmes.reading.phrases import words
from programmes.reading.proposals import Credit, Duration, Price, Venue
from programmes.reading.spans import WORD, Span
from records.parsing.durations import parse_duration
from records.parsing.errors import Ambiguous, NotUnderstood
from records.parsing.folding import fold
from records.parsing.money import find_pieces
from records.parsing.prices import parse_prices

_FIGURE_AND_UNIT = re.compile(r"\d{1,3} ?[^\W\d]")
_LONGEST_SENTENCE = 200
_LONGEST_DURATION = 14
_FEWEST_MINUTES, _MOST_UNANNOUNCED = 10, 8 * 60
_LONGEST_PRICE_LINE = 300
_LONGEST_CATEGORY = 10
_FREE_NOTICE = 4
_COLUMN_GAP = re.compile(r"\. +| {2,}|\|")
_BETWEEN_SUMS = re.compile(r"(\w\w)\.(?= )")
_LEADERS = re.compile(r"(?<= )[-–—](?= )")
_LONGEST_VENUE = 10


def read_duration(lines: Sequence[PrintedLine]) -> Duration | None:
    brief = (line for line in lines if not line.is_prose or len(line.span) <= _LONGEST_SENTENCE)
    usable = [line.span for line in brief if not line.is_aside]
    return next(_announced_durations(usable), None) or next(_lone_durations(usable), None)


def _announced_durations(lines: list[Span]) -> Iterator[Duration]:
    """“Durée : 2 h 30”, “Le spectacle dure deux heures”, or the figure on the next line."""
    for place, line in enumerate(lines):
        for cue in words("duration_cues").within(line)[:2]:
            rest = line.after(cue)[:_LONGEST_SENTENCE].trim()
            colon = rest.text.find(":", 0, 50) + 1
            beneath = lines[place + 1 : place + 2] if len(rest.words) < 3 else []
            yield from filter(None, map(_opening_duration, (rest, rest[colon:].trim(), *beneath)))


def _lone_durations(lines: list[Span]) -> Iterator[Duration]:
    """“1H25”, which is too early to be the time of the show."""
    for line in lines:
        for field in line.split(FIELDS) if len(line) < _LONGEST_SENTENCE else ():
            duration = _duration_in(field) if _FIGURE_AND_UNIT.match(field.text) else None
            if duration and (duration.minutes < _MOST_UNANNOUNCED or duration.intervals):
                yield duration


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


def read_prices(lines: Sequence[PrintedLine], year: int | None) -> list[Price]:
    prices: list[Price] = []
    columns: list[Span] = []
    for line in lines:
        if line.is_aside or line.is_prose or len(line.span) > _LONGEST_PRICE_LINE:
            columns = []
        elif row := list(_prices_in(line.span, year, in_table=bool(columns))):
            prices += _under_columns(columns, row)
        else:
            columns = _column_headings(line.span)
    return prices


def without_prices(lines: Sequence[PrintedLine], prices: Sequence[Price]) -> list[PrintedLine]:
    """Empty the lines that give prices, where “Pit, Two Shillings” would pass for a credit."""
    starts = [line.span.start for line in lines]
    priced = {bisect_right(starts, price.start) - 1 for price in prices}
    return [
        replace(line, span=line.span[:0], is_prose=True) if place in priced else line
        for place, line in enumerate(lines)
    ]


def _column_headings(line: Span) -> list[Span]:
    """“FIRST PRICE. SECOND PRICE.”"""
    if len(words("price_headings").within(line)) < 2:
        return []
    columns = line.split(_COLUMN_GAP)
    return columns if all(words("price_headings").within(column) for column in columns) else []


def _under_columns(columns: list[Span], row: list[Price]) -> list[Price]:
    if len(columns) != len(row):
        return row
    return [
        replace(price, category=", ".join(filter(None, (row[0].category, str(column)))))
        for price, column in zip(row, columns, strict=True)
    ]


def _prices_in(line: Span, year: int | None, *, in_table: bool) -> Iterator[Price]:
    if words("not_prices").within(line):
        return
    text = _LEADERS.sub(" ", _BETWEEN_SUMS.sub(r"\1;", line.text)) if in_table else line.text
    try:
        if not _names_a_sum(text):
            return
        readings = parse_prices(text, year=year)
    except Ambiguous:
        yield Price(amount=None, printed=str(line), start=line.start, end=line.end, doubtful=True)
        return
    except NotUnderstood:
        return
    position = 0
    for reading in readings:
        position = max(text.find(reading.printed, position), position)
        span = line[position : position + len(reading.printed)]
        position += len(span)
        if span and len(reading.category.split()) <= _LONGEST_CATEGORY:
            yield Price(
                amount=reading.amount,
                maximum=reading.amount_max,
                currency=reading.currency or "",
                category=reading.category,
                printed=str(span),
                start=span.start,
                end=span.end,
            )


def _names_a_sum(text: str) -> bool:
    pieces = find_pieces(text)
    if any(piece.kind == "sum" for piece in pieces):
        return True
    free = [piece for piece in pieces if piece.kind == "free"]
    is_phrase = any(" " in text[piece.start : piece.end] for piece in free)
    return bool(free) and (len(pieces) == 1 or (is_phrase and len(pieces) <= _FREE_NOTICE))


def read_venue(
    lines: Sequence[PrintedLine], fragments: Sequence[DateFragment], credits: Sequence[Credit]
) -> Venue | None:
    """The line of the cover that names a kind of place, or else the one beneath the dates."""
    credited = {fold(credit.name) for credit in credits}
    found = [
        (score, name)
        for score, name in _possible_venues(lines[:COVER_LINES], fragments, credits)
        if score and fold(name.text) not in credited
    ]
    if not found:
        return None
    score, first = max(found, key=lambda candidate: candidate[0])
    name = max((other for _score, other in found if other.plain.startswith(first.plain)), key=len)
    return Venue(name=str(name), start=name.start, end=name.end, doubtful=score < 2)


def _possible_venues(
    lines: Sequence[PrintedLine], fragments: Sequence[DateFragment], credits: Sequence[Credit]
) -> Iterator[tuple[float, Span]]:
    dated = {fragment.place for fragment in fragments}
    for place, line in enumerate(lines):
        gives_credit = any(line.span.start <= credit.start < line.span.end for credit in credits)
        if line.is_prose or line.is_aside or gives_credit:
            continue
        is_beneath_dates = place - 1 in dated and not line.opens_block
        for field in _possible_names(line.span.cut(s.span for s in fragments if s.place == place)):
            score = _venue_score(field, by_dates=bool(dated & {place - 1, place, place + 1}))
            is_bare_name = field.text.isupper() and not any(map(str.isdigit, field.text))
            yield score or 0.5 * (is_beneath_dates and is_bare_name), field


def _possible_names(parts: list[Span]) -> Iterator[Span]:
    for part in parts:
        for field in map(words("venue_prepositions").dropped_from, part.split(FIELDS)):
            is_a_name = field.text[:1].isalpha() and not field.text.islower()
            if is_a_name and len(field.words) <= _LONGEST_VENUE and ":" not in field.text:
                yield field


def _venue_score(field: Span, *, by_dates: bool) -> float:
    first = words("articles").dropped_from(field).text.replace("-", " ").partition(" ")[0]
    if first in words("venue_words") and len(field.words) > 1:
        return 1 + by_dates + field.text[0].isupper()
    is_a_company = words("company_words").within(field)
    is_named_last = words("venue_endings").closing(field) and not is_a_company
    return 1 + by_dates if is_named_last and field.text[0].isupper() else 0
