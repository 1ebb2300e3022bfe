"""A cast that is printed over its biographies: a character, a name and a voice above each."""

import re
from collections.abc import Iterator, Sequence
from itertools import accumulate, pairwise
from operator import or_
from typing import NamedTuple

from programmes.reading.credits.entries import Clause, Listing, Pair
from programmes.reading.credits.jobs import JobReader
from programmes.reading.credits.likeness import POSSIBLE
from programmes.reading.credits.list_items import fields, is_a_place
from programmes.reading.credits.names import NameReader
from programmes.reading.lines import GAP, PrintedLine, in_blocks, reads_as_prose
from programmes.reading.phrases import words
from programmes.reading.spans import NOTHING, Span

_MOST_LINES = 3
_MOST_PARTS = 4
_LONGEST_HEAD = 90
_LONGEST_CHARACTER = 7
_SHORTEST_SENTENCE = 8
_OPENING = 200
_FEWEST_WITHOUT_A_VOICE = 3
_RUN_IN = re.compile(r"[^().,:]{5,50}(?:\.[^().,:]{1,30})? \([^()]{2,60}\)(?=[,:.]? [^\W\d])")


class _Biography(NamedTuple):
    first: int
    start: int
    end: int
    """The places of its heading, of its text, and of the line after its last."""
    entry: Listing | Pair | None


def read_biographies(
    lines: Sequence[PrintedLine], jobs: JobReader, names: NameReader
) -> dict[int, list[Clause]]:
    """The clauses of each line of a biography, by its start: the heading's pair, and no other.

    A title and an author above a note look the same, so it takes two with a voice, or three.
    """
    found = list(_biographies(lines, jobs, names))
    parts = [one.entry for one in found if isinstance(one.entry, Pair)]
    is_a_cast = len(parts) >= _FEWEST_WITHOUT_A_VOICE or sum(bool(p.instrument) for p in parts) > 1
    clauses: dict[int, list[Clause]] = {}
    for first, start, end, entry in found:
        is_sure = is_a_cast or isinstance(entry, Listing)
        text = lines[first if is_sure and entry else start : end]
        clauses |= {line.span.start: [Clause(None, line, line.opens_block)] for line in text}
        if is_sure and entry:
            clauses[text[0].span.start] += (Clause(one, text[0], False) for one in (entry, None))
    return clauses


def _biographies(
    lines: Sequence[PrintedLine], jobs: JobReader, names: NameReader
) -> Iterator[_Biography]:
    careers = [is_career for block in in_blocks(lines) for is_career in _careers(block)]
    are_text = [is_career or _is_text(line) for line, is_career in zip(lines, careers, strict=True)]
    starts = [place for place in range(len(lines)) if _may_start(lines, are_text, place)]
    for start, limit in pairwise([*starts, len(lines)]):
        end = next((place for place in range(start, limit) if not are_text[place]), limit)
        first, heading = _heading(lines, are_text, start)
        opening = NOTHING if careers[start] else lines[start].span[:_OPENING]
        entry = _entry(heading, opening, jobs, names)
        if careers[start] or (entry and any(one.is_prose for one in lines[start:end])):
            yield _Biography(first, start, end, entry)


def _careers(block: Sequence[PrintedLine]) -> list[bool]:
    """Which lines list past work: “Theatre includes:”, or “Film:” with others of its kind."""
    labels = [career_label(line.span) for line in block]
    is_a_career = sum(map(bool, labels)) > 1 or any(len(label.words) > 1 for label in labels)
    return list(accumulate((is_a_career and bool(label) for label in labels), or_))


def career_label(line: Span) -> Span:
    label = line[: max(line.text.find(":", 0, _LONGEST_HEAD), 0)].trim()
    return (
        label
        if label.text in words("career_fields") or words("careers").closing(label)
        else NOTHING
    )


def _may_start(lines: Sequence[PrintedLine], are_text: Sequence[bool], place: int) -> bool:
    if not (are_text[place] and place and are_text[place - 1]):
        return are_text[place]
    follows_a_stop = lines[place - 1].span.text.endswith((".", "!"))
    return lines[place].opens_block or bool(
        follows_a_stop and _RUN_IN.match(lines[place].span.text)
    )


def _is_text(line: PrintedLine) -> bool:
    """A line of a paragraph, with or without the words that mark prose."""
    found = line.span.text.split()
    is_wordy = len(found) >= _SHORTEST_SENTENCE and sum(map(str.islower, found)) > 2
    is_an_ending = line.span.text.endswith(".") and not line.opens_block and len(found) > 1
    is_text = line.is_prose or ((is_wordy or is_an_ending) and ":" not in line.span.text)
    return is_text and not line.is_heading and not GAP.search(line.span.text[:_LONGEST_HEAD])


def _heading(
    lines: Sequence[PrintedLine], are_text: Sequence[bool], start: int
) -> tuple[int, list[Span]]:
    """Its first line and its words, which may open the text itself: “A B (Figaro) was born”."""
    line = lines[start]
    if run_in := line.is_prose and _RUN_IN.match(line.span.text):
        return start, [line.span[: run_in.end()]]
    first = _top_of_heading(lines, are_text, start)
    return first, [one.span for one in lines[first:start]]


def _top_of_heading(lines: Sequence[PrintedLine], are_text: Sequence[bool], place: int) -> int:
    """The heading is the whole of a short block. That of a long one is a list."""
    if not place or are_text[place - 1]:
        return place
    first = place - 1
    while first and not (lines[first].opens_block or are_text[first - 1]):
        if lines[first - 1].span.trim().text in words("cast_headings", "aside_headings"):
            break
        if place - first == _MOST_LINES:
            return place
        first -= 1
    return first


def _entry(
    heading: Sequence[Span], opening: Span, jobs: JobReader, names: NameReader
) -> Listing | Pair | None:
    if any(len(line) > _LONGEST_HEAD or reads_as_prose(line) for line in heading):
        return None
    parts = [part for line in heading for part in _parts(line)]
    voice = next(filter(jobs.instrument_in, parts), NOTHING)
    parts = [part for part in parts if part != voice and not _is_a_remark(part)]
    name = _subject(parts, opening, names, has_voice=bool(voice))
    if not name or len(parts) > _MOST_PARTS:
        return None
    label = next((part for part in parts if part != name), NOTHING)
    return _credit(name, label, voice, jobs)


def _subject(parts: list[Span], opening: Span, names: NameReader, *, has_voice: bool) -> Span:
    """Whom the text opens with; or the only person, given a voice or a list of past work."""
    people = [part for part in parts if names.likeness(part) >= POSSIBLE / 2]
    best = max(people, key=lambda part: _mentions(part, opening), default=NOTHING)
    is_alone = len(people) == 1 and (not opening or (has_voice and reads_as_prose(opening)))
    return best if is_alone or _mentions(best, opening) else NOTHING


def _credit(name: Span, label: Span, voice: Span, jobs: JobReader) -> Listing | Pair | None:
    if jobs.is_known(label):
        return Listing(label, name, is_a_row=True)
    if not label.text[:1].isupper() or len(label.words) > _LONGEST_CHARACTER or jobs.is_job(label):
        return Listing(voice, name, is_a_row=True) if voice else None
    return Pair(label, name, instrument=voice, is_settled=True)


def _parts(line: Span) -> list[Span]:
    parts = fields(line)
    return parts if len(parts) > 1 else line.cut(words("as_character").within(line)[:1])


def _mentions(name: Span, opening: Span) -> int:
    """How many words of a name the biography opens with."""
    return len(set(name.plain.split()) & set(Span(opening.plain[:_OPENING]).words[:6]))


def _is_a_remark(part: Span) -> bool:
    """A year, a place or an honour."""
    if any(map(str.isdigit, part.text[-2:])) and len(part.text.split()[-1]) > 1:
        return True
    return is_a_place(part) or part.text in words("name_suffixes")
