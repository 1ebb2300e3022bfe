"""The lines of a programme, and what their layout says about them."""

import re
from bisect import bisect_left
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import Protocol, TypeVar

from programmes.reading.cleaning import TAB
from programmes.reading.phrases import words
from programmes.reading.proposals import Place
from programmes.reading.spans import Span
from records.parsing.placeholders import ERROR_VALUE

COVER_LINES = 25
LONGEST_LINE = 6000
FIELDS = re.compile(r"[•|·]| [-–—/] ")
"""What parts the place, the time and the duration when they share a line."""
GAP = re.compile(r"(?:[.…_] ?){2,}+|(?:· ?){3,}+|…|\|| {3,}+|(?: [-–—]){2,}+ |[{}]")
"""What parts the cells of a row: a tab, spaces, leaders or a brace."""
_LONG = rf"[^\n\f]{{1,{LONGEST_LINE}}}"
_LINE = re.compile(rf"{_LONG}+(?![^\n\f])|{_LONG}[,;]|{_LONG}")
"""A line that is too long is cut after a comma, if it has one, so that no name is."""
_MARKERS = re.compile(rf" *(?:(?!{ERROR_VALUE})(?P<heading>#+)|[-–•>|]+(?= ))? *")
_FURNITURE = re.compile(r"(?i)[\W_]*(?:page \d{1,3}[\W_]*)?")
_PARAGRAPH = 110
_FULL_LINE = 45
_SHORT_HEADING = 8


@dataclass(frozen=True)
class PrintedLine:
    span: Span
    page: int = 0
    is_heading: bool = False
    opens_block: bool = False
    """A blank line or a new page comes before it."""
    is_prose: bool = False
    is_front: bool = True
    """It comes before the first paragraph of prose."""
    is_aside: bool = False
    """It lies under a heading about something else, such as tour dates."""
    indent: int = 0
    ends_with_gap: bool = False
    """A tab follows it, so it is the left cell of a row."""
    bold: tuple[Span, ...] = ()


def read_lines(
    text: str, headings: Sequence[Place] = (), bold: Sequence[Place] = ()
) -> list[PrintedLine]:
    """`headings` and `bold` are the places of larger and of heavier type, in order."""
    lines: list[PrintedLine] = []
    for plain_line in printed_lines(text):
        line = _with_type(plain_line, headings, bold) if headings or bold else plain_line
        last = lines[-1] if lines else PrintedLine(Span(""))
        is_prose = reads_as_prose(line.span) or _continues_prose(last, line)
        is_front = last.is_front and not _is_paragraph(last, line)
        is_aside = _opens_aside(line) or (last.is_aside and last.page == line.page)
        lines.append(replace(line, is_prose=is_prose, is_front=is_front, is_aside=is_aside))
    return lines


def _with_type(line: PrintedLine, headings: Sequence[Place], bold: Sequence[Place]) -> PrintedLine:
    """A row of a table is no heading, however large its type."""
    span = line.span
    is_large = sum(map(len, _parts_at(span, headings))) * 2 > len(span)
    is_heading = line.is_heading or (is_large and not GAP.search(span.text))
    return replace(line, is_heading=is_heading, bold=tuple(_parts_at(span, bold)))


def _parts_at(span: Span, places: Sequence[Place]) -> Iterator[Span]:
    first = max(bisect_left(places, (span.start, 0)) - 1, 0)
    for start, end in places[first : bisect_left(places, (span.end, 0))]:
        if part := span[max(start - span.start, 0) : max(end - span.start, 0)].strip():
            yield part


class _InABlock(Protocol):
    @property
    def opens_block(self) -> bool: ...


_Line = TypeVar("_Line", bound=_InABlock)


def in_blocks(lines: Sequence[_Line]) -> Iterator[Sequence[_Line]]:
    starts = [place for place, line in enumerate(lines) if line.opens_block or not place]
    return (lines[start:end] for start, end in pairwise([*starts, len(lines)]))


def reads_as_prose(span: Span) -> bool:
    """Whether it has the pronouns and verbs of a sentence, which lists of names do without."""
    is_shouted = len(span) > _PARAGRAPH and span.text.isupper()
    found = [
        word
        for word in words("prose_words", "not_prose_phrases").outside_brackets(
            Span(span.text, 0, span.plain)
        )
        if word.text in words("prose_words") and (is_shouted or not _may_be_a_name(word))
    ]
    return len(found) > len(span) // 400


def _may_be_a_name(word: Span) -> bool:
    return word.text[0].isupper() and (word.start > 0 or word.text.isupper())


def printed_lines(text: str) -> Iterator[PrintedLine]:
    page = position = 0
    for found in _LINE.finditer(text):
        if _FURNITURE.fullmatch(found[0]):
            continue
        gap = text[position : found.start()]
        page += gap.count("\f")
        position = found.end()
        markers = _MARKERS.match(found[0])
        span = Span(found[0], found.start())[markers.end() if markers else 0 :].strip(" |_")
        is_heading, indent = bool(markers and markers["heading"]), span.start - found.start()
        yield PrintedLine(
            span,
            page,
            is_heading,
            opens_block=gap != "\n",
            indent=indent,
            ends_with_gap=found[0].endswith(TAB),
        )


def _continues_prose(last: PrintedLine, line: PrintedLine) -> bool:
    """A PDF or a scan breaks a paragraph into lines, some of which have no verb."""
    if not last.is_prose or line.opens_block or line.is_heading or ":" in line.span.text:
        return False
    if TAB in last.span.text and TAB in line.span.text:
        return False
    return len(last.span) > _FULL_LINE and last.span.text[-1] not in '.!?…»”")'


def _is_paragraph(last: PrintedLine, line: PrintedLine) -> bool:
    return last.is_prose and (len(last.span) > _PARAGRAPH or _continues_prose(last, line))


def _opens_aside(line: PrintedLine) -> bool:
    span = line.span.trim()
    if words("aside_headings").opening(span) and words("tour_headings").within(span[:_PARAGRAPH]):
        return not reads_as_prose(span[:_FULL_LINE]) and not words("joiners").opening(span)
    opening = words("aside_headings").opening(span) or words("tour_headings").closing(span)
    if not opening or len(span.words) > _SHORT_HEADING or not line.opens_block:
        return False
    if opening.text in words("joiners"):
        return line.is_heading and opening == span
    return ":" not in span.text and (line.is_heading or span.text[0].isupper())
