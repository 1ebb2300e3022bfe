"""The credits that a cover gives by position alone."""

import re
from collections.abc import Iterator, Sequence

from programmes.reading.credits import doubts
from programmes.reading.credits.billing import Billing, billing_for
from programmes.reading.credits.crediting import credit_names
from programmes.reading.credits.jobs import JobReader
from programmes.reading.credits.likeness import LIKELY, POSSIBLE
from programmes.reading.credits.names import NameReader
from programmes.reading.lines import COVER_LINES, PrintedLine
from programmes.reading.phrases import words
from programmes.reading.proposals import Credit
from programmes.reading.spans import Span
from records.parsing.folding import fold
from records.parsing.groups import looks_like_group
from vocab.performers import CAST_LIST_CODES

_LONGEST_NAME = 100
_SLASH = re.compile("/")
_COMPANY = ("prn", "prf")


def presenters(
    lines: Sequence[PrintedLine], jobs: JobReader, names: NameReader
) -> Iterator[Credit]:
    """“La Compagnie du Sel présente”, on one line or several."""
    for place, line in enumerate(lines[:COVER_LINES]):
        verbs = [] if line.is_prose else words("presenting").within(line.span)
        for verb in verbs[:1]:
            for subject in _subjects(line.span.before(verb).trim(), lines[:place], jobs, names):
                is_named = names.is_group(subject) or names.list_likeness(subject) >= POSSIBLE
                if is_named and len(subject) < _LONGEST_NAME:
                    yield from credit_names(subject, billing_for(verb, jobs), jobs, names)


def _subjects(
    same_line: Span, above: Sequence[PrintedLine], jobs: JobReader, names: NameReader
) -> Iterator[Span]:
    """Climb past a line that only says "et", or that names the company's director."""
    if same_line:
        yield same_line
        return
    wanted = True
    for line in reversed(above):
        span = line.span.trim()
        is_a_link = span.text in words("joiners", "collaborating")
        if is_a_link or (wanted and _is_a_credit(span, jobs, names)):
            wanted = True
        elif wanted:
            wanted = bool(words("joiners").opening(span))
            yield span
        else:
            return


def _is_a_credit(line: Span, jobs: JobReader, names: NameReader) -> bool:
    wording = jobs.opening(line)
    names_someone = names.list_likeness(line.after(wording).trim()) >= POSSIBLE
    may_be_a_body = words("institution_words").opening(line) or not names_someone
    return bool(wording) and not (may_be_a_body and looks_like_group(line.text))


def headliners(
    lines: Sequence[PrintedLine], credits: Sequence[Credit], jobs: JobReader, names: NameReader
) -> Iterator[Credit]:
    """A name that has a line of the cover to itself, and no credit anywhere else."""
    seen = {fold(credit.name) for credit in credits}
    whole = fold(" ".join(line.span.text for line in lines))
    has_cast = any(CAST_LIST_CODES.intersection(credit.roles) for credit in credits)
    for name, is_partner in _billed(lines[:COVER_LINES], seen):
        if fold(name.text) in seen:
            continue
        mentions = whole.count(fold(name.text))
        if is_partner or _is_headliner(name, mentions, names, has_credits=bool(credits)):
            seen.add(fold(name.text))
            roles = _COMPANY if names.is_group(name) else () if has_cast else ("prf",)
            yield from credit_names(
                name, Billing(meanings=(roles,), doubt=doubts.NO_JOB), jobs, names
            )


def _billed(lines: Sequence[PrintedLine], seen: set[str]) -> Iterator[tuple[Span, bool]]:
    """Each heading, and whether a slash ties it to an artist, as in “A B / Le Radeau”."""
    carried = False
    for line in lines:
        parts = line.span.split(_SLASH) if line.is_front and line.is_heading else []
        has_artist = carried or any(fold(part.text) in seen for part in parts)
        yield from ((part, has_artist and (carried or len(parts) > 1)) for part in parts)
        carried = has_artist and line.span.text.endswith("/")


def _is_headliner(name: Span, mentions: int, names: NameReader, *, has_credits: bool) -> bool:
    if words("company_words").within(name) and not words("venue_words").opening(name):
        return True
    needed = LIKELY if has_credits else POSSIBLE
    return mentions > 1 and names.likeness(name) >= needed
