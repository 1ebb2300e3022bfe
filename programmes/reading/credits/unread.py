"""The lines that look like credits and gave no proposal, so that an omission can be seen."""

import math
from bisect import bisect_left
from collections.abc import Iterable, Iterator, Sequence

from programmes.reading.credits.biographies import career_label
from programmes.reading.credits.clause_rules import is_no_credit, sides
from programmes.reading.credits.jobs import JobReader
from programmes.reading.credits.likeness import LIKELY, POSSIBLE
from programmes.reading.credits.names import NameReader
from programmes.reading.lines import GAP, PrintedLine, reads_as_prose
from programmes.reading.phrases import words
from programmes.reading.proposals import Credit, Place, Proposal
from programmes.reading.spans import NOTHING, Span
from records.parsing.folding import fold
from records.parsing.lexicon import weekdays
from records.parsing.placeholders import is_placeholder

_LONGEST_LINE = 200


def unread_lines(
    lines: Sequence[PrintedLine], proposals: Iterable[Proposal], jobs: JobReader, names: NameReader
) -> Iterator[Place]:
    """A line that only repeats a name, a character or a job that was read is no omission."""
    proposals = list(proposals)
    edges = sorted(edge for one in proposals for edge in (one.start, one.end - 1))
    read = {
        fold(text)
        for one in proposals
        if isinstance(one, Credit)
        for text in (one.name, one.character, one.character_description, one.printed)
    }
    are_read = [
        bisect_left(edges, one.span.start) < bisect_left(edges, one.span.end) for one in lines
    ]
    for place, line in enumerate(lines):
        is_amid = all(are_read[max(place - 1, 0) : place + 2 : 2]) and place + 1 < len(lines)
        named = NOTHING if are_read[place] else _named_in(line, jobs, names, is_amid=is_amid)
        if named and not (fold(named.text) in read and named == line.span.trim()):
            yield line.span.start, line.span.end


def _named_in(line: PrintedLine, jobs: JobReader, names: NameReader, *, is_amid: bool) -> Span:
    """Any row between two that were read counts."""
    if line.is_aside or len(line.span) > _LONGEST_LINE or is_no_credit(line.span, names, jobs):
        return NOTHING
    right = sides(line.span)[1]
    if (
        right.text.isdigit()
        or career_label(line.span)
        or all(jobs.is_listed(cell.text) for cell in line.span.split(GAP))
    ):
        return NOTHING
    if is_amid and GAP.search(line.span.text):
        return right
    return _likely_names(line, jobs, names)


def _likely_names(line: PrintedLine, jobs: JobReader, names: NameReader) -> Span:
    """The names beside a label or after a job, or alone on the line."""
    span = line.span.trim()
    left, right = sides(span)
    if right and (jobs.is_listed(left.text) or words("titles").opening(right)):
        listed, needed = right, -math.inf
    elif right:
        listed, needed = max((left, right), key=names.list_likeness), POSSIBLE
    elif line.is_prose:
        return NOTHING
    else:
        wording = jobs.opening(span)
        listed = span.after(wording).trim() if wording else span
        needed = POSSIBLE if wording and wording.text not in words("bylines") else LIKELY
    is_named = listed.text[:1].isupper() and not (reads_as_prose(right) or _is_nobody(listed, jobs))
    is_a_notice = ":" in line.span.text and any(map(str.isdigit, right.outside_brackets))
    return (
        listed
        if is_named and not is_a_notice and names.list_likeness(listed) >= needed
        else NOTHING
    )


def _is_nobody(listed: Span, jobs: JobReader) -> bool:
    """A placeholder, a heading, or a day of the week."""
    is_a_day = any(word in weekdays() for word in Span(listed.plain).words if len(word) > 5)
    return is_a_day or is_placeholder(listed.text) or jobs.is_job(listed)
