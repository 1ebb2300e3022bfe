"""Find the lists of works in a concert's programme, and tell them from casts and from notes."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from django.utils.translation import gettext as _

from programmes.reading.credits.jobs import JobReader
from programmes.reading.credits.names import POSSIBLE, NameReader
from programmes.reading.lines import COVER_LINES, PrintedLine
from programmes.reading.phrases import words
from programmes.reading.pieces.claims import Claims, performer_credit, piece_from
from programmes.reading.pieces.composers import life_dates
from programmes.reading.pieces.concert_lines import (
    ConcertLine,
    Kind,
    is_a_sentence,
    read_line,
    with_dates_from_beneath,
)
from programmes.reading.pieces.evidence import musical_works
from programmes.reading.pieces.music_titles import NUMBERED, musical_weight
from programmes.reading.pieces.works import Work, read_works
from programmes.reading.proposals import Credit
from programmes.reading.spans import Span
from records.parsing.folding import fold

_SHORT_HEADING = 6
_MOST_SHARED = 12


@dataclass(frozen=True)
class _List:
    """The works between two paragraphs or headings."""

    lines: list[ConcertLine]
    works: list[Work]
    following: PrintedLine | None
    is_in_notes: bool


def read_concert(lines: Sequence[PrintedLine], jobs: JobReader, names: NameReader) -> Claims:
    is_a_concert = any(map(_names_a_concert, lines[:COVER_LINES]))
    lists = list(_lists(lines, jobs, names, is_a_concert=is_a_concert))
    claims = Claims()
    for one in lists:
        claims.lines.update(line.place for work in one.works for line in work.lines)
        claims.lines.update(line.place for line in one.lines if line.names_nobody)
    for one in _performed(lists):
        _add_list(claims, one, names, is_a_concert=is_a_concert)
    for place, line in enumerate(lines[:COVER_LINES] if lists else []):
        _read_heading(claims, place, line, names)
    return claims


def _lists(
    lines: Sequence[PrintedLine], jobs: JobReader, names: NameReader, *, is_a_concert: bool
) -> Iterator[_List]:
    for places, is_in_notes in _stretches(lines):
        spans = (lines[place].span for place in places)
        if not is_a_concert and not any(musical_weight(span) or life_dates(span) for span in spans):
            continue
        read = with_dates_from_beneath([read_line(at, lines[at], jobs, names) for at in places])
        if works := musical_works(read_works(read), read, jobs, is_a_concert=is_a_concert):
            following = lines[places[-1] + 1] if places[-1] + 1 < len(lines) else None
            yield _List(read, works, following, is_in_notes)


def _read_heading(claims: Claims, place: int, line: PrintedLine, names: NameReader) -> None:
    """“Organ Recital” credits no organist, and “Organ Recital by A B” credits one."""
    if place in claims.lines or not _names_a_concert(line):
        return
    rest = line.span.after(words("concert_words").within(line.span)[-1]).trim()
    byline = words("agent_prepositions").opening(rest)
    if byline and names.list_likeness(rest.after(byline).trim()) >= POSSIBLE:
        credits = _performers(rest.after(byline).trim(), names)
        claims.credits += (replace(credit, printed=str(byline)) for credit in credits)
    elif rest:
        return
    claims.lines.add(place)


def _names_a_concert(line: PrintedLine) -> bool:
    span = line.span
    is_short = len(span.words) <= 2 * _SHORT_HEADING and not line.is_prose
    return is_short and bool(words("concert_words").within(span)) and ":" not in span.text


def _stretches(lines: Sequence[PrintedLine]) -> Iterator[tuple[list[int], bool]]:
    """The runs of lines that may list works, and whether each lies among the notes."""
    places: list[int] = []
    is_in_notes = is_in_cast = False
    for place, line in enumerate(lines):
        label = line.span.trim().without_brackets()[0]
        is_short = len(label.words) <= _SHORT_HEADING
        heads_notes = is_short and bool(words("notes_headings").opening(label))
        heads_works = label.text in words("programme_headings")
        if heads_notes or heads_works or _heads_a_cast(line) or is_a_sentence(line):
            yield places, is_in_notes
            places = [place] if heads_works else []
            is_in_notes = heads_notes or (is_in_notes and not heads_works)
            is_in_cast = _heads_a_cast(line)
        elif is_in_cast and (not line.opens_block or _heads_a_cast(lines[place - 1])):
            continue
        elif not line.is_aside:
            places.append(place)
            is_in_cast = False
    yield places, is_in_notes


def _heads_a_cast(line: PrintedLine) -> bool:
    label = line.span.trim().without_brackets()[0].text
    return label in words("cast_headings") and label not in words("with")


def _performed(lists: list[_List]) -> list[_List]:
    """A work that the cover or the notes name again is one piece, that of the longest list."""
    lists = [one for one in lists if not one.is_in_notes]
    has_full_list = any(len(one.works) > 1 for one in lists)
    seen: set[tuple[str, ...]] = set()
    composers: set[str] = set()
    kept = []
    for one in sorted(lists, key=lambda one: -len(one.works)):
        works = [work for work in one.works if _identity(work) not in seen]
        heads_a_note = len(one.works) == 1 and one.following and is_a_sentence(one.following)
        if works and not (heads_a_note and has_full_list and _identity(works[0])[0] in composers):
            kept.append(replace(one, works=works))
        seen.update(map(_identity, works))
        composers.update(_identity(work)[0] for work in works if len(works) > 1)
    return sorted(kept, key=lambda one: one.lines[0].place)


def _identity(work: Work) -> tuple[str, ...]:
    """The composer's surname, the title's first word and its first number."""
    names = [credit.name for makers in work.makers for credit in makers.credits]
    title = fold(work.title[0].text)
    surname = fold(names[0]).rpartition(" ")[2] if names else ""
    return surname, title.partition(" ")[0], *re.findall(r"\d+", title)[:1]


def _add_list(claims: Claims, one: _List, names: NameReader, *, is_a_concert: bool) -> None:
    first = len(claims.pieces)
    sure_layouts = {work.layout for work in one.works if work.is_dated or work.weight == NUMBERED}
    for index, work in enumerate(one.works, first):
        is_sure = work.layout in sure_layouts or (is_a_concert and work.weight > 0)
        doubt = "" if is_sure else _("may be a performer or a part, not a composer and a work")
        piece = piece_from(work.title, work.subtitle)
        movements = tuple(str(movement.trim()) for movement in work.movements)
        claims.pieces.append(replace(piece, movements=movements, doubt=doubt))
        claims.credits += (replace(credit, piece=index) for credit in _credits(work, doubt, names))
    for start, owners in _owners(one):
        claims.owners[start] = tuple(first + owner for owner in owners)


def _credits(work: Work, doubt: str, names: NameReader) -> Iterator[Credit]:
    for makers in work.makers:
        yield from (replace(credit, doubt=doubt) for credit in makers.credits)
    for listed in work.performers:
        is_titled = words("titles").opening(listed)
        why = "" if is_titled else _("a name beside a work, with no job or instrument")
        yield from (replace(credit, doubt=why) for credit in _performers(listed, names))


def _performers(listed: Span, names: NameReader) -> list[Credit]:
    return [performer_credit(mention, ("prf",)) for mention in names.read(listed)]


def _owners(one: _List) -> Iterator[tuple[int, tuple[int, ...]]]:
    """Performers belong to the work above them, and to its composer's other works just before.

    Those that a blank line parts from the last work are the whole concert's, unless other works
    have theirs set apart too.
    """
    own = {line.place for work in one.works for line in work.lines}
    owners: tuple[int, ...] = ()
    are_set_apart = False
    for index, lines in _lines_by_work(one):
        shares = owners and one.works[index].makers[0] is one.works[owners[0]].makers[0]
        owners = (*owners[-_MOST_SHARED:], index) if shares else (index,)
        is_last = index == len(one.works) - 1
        blanks = int(are_set_apart or not index) if is_last else len(lines)
        yield lines[0].printed.span.start, owners
        yield from ((line.printed.span.start, ()) for line in _past_work(lines, own, blanks)[:1])
        if credited := [line for line in lines if line.kind == Kind.CREDIT]:
            owners, are_set_apart = (), are_set_apart or credited[0].printed.opens_block
    if one.following:
        is_its_cast = _heads_a_cast(one.following)
        yield one.following.span.start, (len(one.works) - 1,) if is_its_cast else ()


def _past_work(lines: list[ConcertLine], own: set[int], blanks: int) -> list[ConcertLine]:
    """The lines after an interval, or after more blank lines than these."""
    for place, line in enumerate(lines):
        blanks -= line.printed.opens_block and line.place not in own
        if line.kind == Kind.BREAK or blanks < 0:
            return lines[place:]
    return []


def _lines_by_work(one: _List) -> list[tuple[int, list[ConcertLine]]]:
    """Each work's lines, and the others down to the next work."""
    starts = {work.lines[0].place: index for index, work in enumerate(one.works)}
    groups: list[tuple[int, list[ConcertLine]]] = []
    for line in one.lines:
        if line.place in starts:
            groups.append((starts[line.place], []))
        if groups:
            groups[-1][1].append(line)
    return groups
