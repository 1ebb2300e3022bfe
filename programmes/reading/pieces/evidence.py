"""Tell a list of musical works from a cast, a staff list or a bill of plays laid out like one."""

from itertools import accumulate

from programmes.reading.credits.jobs import JobReader
from programmes.reading.pieces.concert_lines import ConcertLine, Kind, role_codes
from programmes.reading.pieces.music_titles import NUMBERED
from programmes.reading.pieces.works import Work
from programmes.reading.spans import Span


def musical_works(
    works: list[Work], lines: list[ConcertLine], jobs: JobReader, *, is_a_concert: bool
) -> list[Work]:
    """The works, if the list is one of music. `is_a_concert` says that the cover calls it one."""
    if not works:
        return []
    is_headed = lines[0].kind == Kind.HEADING
    signs = list(filter(_shows_a_sign, works))
    if sum(work.is_dated for work in works) * 2 > len(signs):
        works = list(filter(_is_among_dated, works))
    elif not (is_headed and is_a_concert):
        works = _near(signs, works, lines, goes_on=is_a_concert or _has_landmarks(lines))
    if not works or _has_one_composer(works, lines, jobs):
        return []
    return works if is_a_concert or _is_music(works, lines, jobs) else []


def _has_landmarks(lines: list[ConcertLine]) -> bool:
    return any(line.kind in (Kind.HEADING, Kind.BREAK) for line in lines)


def _shows_a_sign(work: Work) -> bool:
    return bool(work.weight or work.is_dated)


def _is_among_dated(work: Work) -> bool:
    """Where most composers have dates, a row with none may well be one of a cast."""
    composer = work.makers[0]
    is_music = work.weight == NUMBERED or (work.weight > 0 and composer.is_sure)
    return work.is_dated or composer.has_year or is_music


def _near(
    signs: list[Work], works: list[Work], lines: list[ConcertLine], *, goes_on: bool
) -> list[Work]:
    """Leave out the blocks before the first sign of music and after the last: a cover, a cast."""
    if not signs:
        return []
    numbers = accumulate(line.opens_block for line in lines)
    blocks = {line.place: number for line, number in zip(lines, numbers, strict=True)}
    first, last = (blocks[work.lines[0].place] for work in (signs[0], signs[-1]))
    return [
        work
        for work in works
        if first <= blocks[work.lines[0].place] <= last
        or _is_alike(work, signs[0], goes_on=goes_on)
    ]


def _is_alike(work: Work, sign: Work, *, goes_on: bool) -> bool:
    """A row may be a cast's. A full name that heads a block, as the composers do, hardly is."""
    if work.layout != sign.layout:
        return False
    if work.row or work.lines[0].text == work.title[0]:
        have_bylines = work.makers[0].has_wording and sign.makers[0].has_wording
        return have_bylines or (goes_on and work.lines[0].place > sign.lines[0].place)
    is_cased_alike = work.lines[0].text.text.isupper() == sign.lines[0].text.text.isupper()
    return is_cased_alike and (goes_on or work.makers[0].is_sure)


def _has_one_composer(works: list[Work], lines: list[ConcertLine], jobs: JobReader) -> bool:
    """Beneath “Music by” or a choreographer, the name beside a waltz is its dancer's.

    A work whose music is credited beneath it is a ballet, and the line above it no composer.
    """
    beneath_first = works[0].lines[-1].place + 1
    near = (line.text for line in lines if line.kind == Kind.CREDIT and line.place <= beneath_first)
    is_credited = any(role_codes(jobs.opening(text), jobs) & {"cmp", "chr"} for text in near)
    return is_credited and not any(work.is_dated for work in works)


def _is_music(works: list[Work], lines: list[ConcertLine], jobs: JobReader) -> bool:
    """A play may be called a sonata, and its author has life dates too."""
    weights = [work.weight for work in works]
    if sum(work.is_dated for work in works) < 2:
        return sum(weights) >= NUMBERED and sum(map(bool, weights)) * 3 >= len(works)
    last_words = (line.text.words[-1] for line in lines if line.kind == Kind.CREDIT)
    has_musicians = any(role_codes(Span(word), jobs) & {"itr", "sng", "cnd"} for word in last_words)
    return any(weights) or has_musicians
