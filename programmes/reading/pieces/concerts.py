"""Find the lists of works in a concert's programme, and tell them from casts and from notes."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from django.utils.translation import gettext as _

from programmes.reading.credits.jobs import JobReader
from programmes.reading.credits.likeness import LIKELY, POSSIBLE
from programmes.reading.credits.names import NameReader
from programmes.reading.lines import COVER_LINES, GAP, PrintedLine
from programmes.reading.phrases import words
from programmes.reading.pieces.claims import Claims, performer_credit, piece_from
from programmes.reading.pieces.composers import life_dates
from programmes.reading.pieces.concert_lines import (
    ConcertLine,
    is_a_sentence,
    read_line,
    with_dates_from_beneath,
)
from programmes.reading.pieces.evidence import musical_works
from programmes.reading.pieces.music_titles import NUMBERED, musical_weight
from programmes.reading.pieces.operas import sung_genre
from programmes.reading.pieces.performers import owners_of_lines
from programmes.reading.pieces.works import Work, read_works
from programmes.reading.proposals import Credit
from programmes.reading.spans import Span
from records.parsing.folding import fold

_LONGEST_HEADING = 80


@dataclass(frozen=True)
class _List:
    """The works between two paragraphs or headings."""

    lines: list[ConcertLine]
    works: list[Work]
    following: PrintedLine | None
    is_in_notes: bool
    named: list[Work]
    """Its works, and any that only heads a note."""


def read_concert(lines: Sequence[PrintedLine], jobs: JobReader, names: NameReader) -> Claims:
    is_a_concert = any(map(_names_a_concert, lines[:COVER_LINES]))
    lists = list(_lists(lines, jobs, names, is_a_concert=is_a_concert))
    claims = Claims()
    for one in lists:
        claims.lines.update(line.place for work in one.named for line in work.lines)
        claims.lines.update(line.place for line in one.lines if line.names_nobody)
    for one in _performed(lists):
        _add_list(claims, one, names, is_a_concert=is_a_concert)
    for place, line in enumerate(lines[:COVER_LINES] if lists else []):
        if place not in claims.lines and _names_a_concert(line):
            _read_heading(claims, lines, place, names)
    return claims


def _lists(
    lines: Sequence[PrintedLine], jobs: JobReader, names: NameReader, *, is_a_concert: bool
) -> Iterator[_List]:
    for places, is_in_notes in _stretches(lines):
        spans = (lines[place].span for place in places)
        if not is_a_concert and not any(map(_hints_at_music, spans)):
            continue
        read = with_dates_from_beneath([read_line(at, lines[at], jobs, names) for at in places])
        if works := musical_works(read_works(read), read, jobs, is_a_concert=is_a_concert):
            following = lines[places[-1] + 1] if places[-1] + 1 < len(lines) else None
            is_annotated = following is not None and is_a_sentence(following)
            repeats = is_annotated and _repeats(works[-1], works[:-1])
            yield _List(read, works[: len(works) - repeats], following, is_in_notes, works)


def _hints_at_music(line: Span) -> bool:
    return bool(musical_weight(line) or life_dates(line) or sung_genre(line))


def _repeats(last: Work, others: list[Work]) -> bool:
    """The heading of the first note may follow the list with nothing between them."""
    surname, *title = _identity(last)
    return any(
        other == surname and (work.layout != last.layout or start[: len(title)] == title)
        for work in others
        for other, *start in [_identity(work)]
    )


def _read_heading(
    claims: Claims, lines: Sequence[PrintedLine], place: int, names: NameReader
) -> None:
    """“Organ Recital” credits no organist, but one may follow its “by” or stand beneath it."""
    span = lines[place].span
    rest = span.after(words("concert_words").within(span)[-1]).trim()
    byline = words("agent_prepositions").opening(rest)
    if byline and names.list_likeness(listed := rest.after(byline).trim()) >= POSSIBLE:
        claims.credits += (replace(one, printed=str(byline)) for one in _performers(listed, names))
        claims.lines.add(place)
    elif not rest:
        claims.lines.add(place)
    for below in lines[place + 1 : place + 2] if place + 1 not in claims.lines else []:
        if not below.opens_block and names.likeness(below.span) >= LIKELY:
            doubt = _("No job is printed with this name.")
            claims.credits += (replace(one, doubt=doubt) for one in _performers(below.span, names))
            claims.lines.add(place + 1)


def _names_a_concert(line: PrintedLine) -> bool:
    span = line.span
    is_short = len(span) <= _LONGEST_HEADING and not line.is_prose
    return is_short and bool(words("concert_words").within(span)) and ":" not in span.text


def _stretches(lines: Sequence[PrintedLine]) -> Iterator[tuple[list[int], bool]]:
    """The runs of lines that may list works, and whether each lies among the notes."""
    places: list[int] = []
    is_in_notes = is_in_cast = False
    for place, line in enumerate(lines):
        label = line.span.trim().without_brackets()[0]
        heads_notes = _heads_notes(label) and not is_a_sentence(line)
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


def _heads_notes(label: Span) -> bool:
    is_short = len(label) <= _LONGEST_HEADING
    return is_short and bool(words("notes_headings").within(label)) and not GAP.search(label.text)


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
    doubts = _doubts(one.works, is_a_concert=is_a_concert)
    for index, (work, doubt) in enumerate(zip(one.works, doubts, strict=True), first):
        piece = piece_from(work.title, work.subtitle)
        movements = tuple(str(movement.trim()) for movement in work.movements)
        claims.pieces.append(replace(piece, movements=movements, doubt=doubt))
        claims.credits += (replace(credit, piece=index) for credit in _credits(work, doubt, names))
    for start, owners in owners_of_lines(one.lines, one.works):
        claims.owners[start] = tuple(first + owner for owner in owners)
    if one.following:
        is_its_cast = _heads_a_cast(one.following)
        claims.owners[one.following.span.start] = (len(claims.pieces) - 1,) if is_its_cast else ()


def _doubts(works: list[Work], *, is_a_concert: bool) -> Iterator[str]:
    """A work is as sure as the others of its layout, unless it may be the last of the cover."""
    sure_layouts = {work.layout for work in works if work.is_dated or work.weight == NUMBERED}
    is_past_cover = False
    for work in works:
        is_past_cover = is_past_cover or bool(work.weight or work.is_dated or work.row)
        is_sure = (is_past_cover and work.layout in sure_layouts) or (is_a_concert and work.weight)
        yield "" if is_sure else _("This may be a performer and a part, not a composer and a work.")


def _credits(work: Work, doubt: str, names: NameReader) -> Iterator[Credit]:
    for makers in work.makers:
        yield from (replace(credit, doubt=doubt) for credit in makers.credits)
    for listed in work.performers:
        is_in_title = words("titles").opening(listed) and work.row and listed == work.row.performers
        why = "" if is_in_title else _("No job is printed with this name.")
        yield from (replace(credit, doubt=why) for credit in _performers(listed, names))


def _performers(listed: Span, names: NameReader) -> list[Credit]:
    return [performer_credit(mention, ("prf",)) for mention in names.read(listed)]
