"""The pieces of a playbill or a general programme, and which part of the text is whose."""

import sys
from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import pairwise

from programmes.reading.credits.entries import Bare, Clause
from programmes.reading.lines import PrintedLine
from programmes.reading.phrases import words
from programmes.reading.proposals import Credit, Piece
from programmes.reading.spans import NOTHING, Span
from records.parsing.folding import fold
from vocab.performers import CAST_LIST_CODES

_MAKING = frozenset({"aut", "drt", "chr", "cmp", "ant", "ccp"})
_LONGEST_TITLE = 14
_LINES_TO_MAKER = 5


@dataclass(frozen=True)
class Sections:
    pieces: tuple[Piece, ...] = ()
    starts: list[int] = field(default_factory=list)
    """Where each printing of a title stands, in order."""
    owners: list[int] = field(default_factory=list)

    def at(self, position: int) -> int | None:
        place = bisect_right(self.starts, position)
        return self.owners[place - 1] if place else None

    def of_notices(self, positions: Sequence[int]) -> list[int | None]:
        """Dates stand either above every title or beneath it: the last piece shows which."""
        if not self.pieces or len(positions) < 2:
            return [None] * len(positions)
        last_title = self.starts[self.owners.index(len(self.pieces) - 1)]
        if positions[0] < self.starts[0] and positions[-1] < last_title:
            return [self.owners[bisect_left(self.starts, position)] for position in positions]
        return [self.at(position) for position in positions]


def find_sections(
    lines: Sequence[PrintedLine], clauses: Sequence[Clause], credits: Sequence[Credit]
) -> Sections:
    """A text has pieces when two titles or more each have performers of their own."""
    performers = sorted(c.start for c in credits if c.roles and c.roles[0] in CAST_LIST_CODES)
    announced, headed = list(_announced(lines)), list(_headed(clauses, credits))
    if announced:
        first = [title for title in headed if title.end < announced[0].start]
        announced[:0] = first or _above_first_cast(lines, performers, announced[0])
    pieces = _performed(announced, performers) or _performed(headed, performers)
    return _sections_of(pieces, lines)


def _sections_of(pieces: Sequence[Piece], lines: Sequence[PrintedLine]) -> Sections:
    """A piece's section starts at its title, and again at any heading that repeats the title."""
    index = {fold(piece.title): place for place, piece in enumerate(pieces)}
    marks = {piece.start: place for place, piece in enumerate(pieces)} | {
        line.span.start: index[key]
        for line in lines
        if line.is_heading and (key := fold(line.span.text)) in index
    }
    starts = sorted(marks)
    numbered = tuple(replace(piece, piece=place) for place, piece in enumerate(pieces))
    return Sections(numbered, starts, [marks[start] for start in starts])


def _performed(titles: list[Piece], performers: list[int]) -> list[Piece]:
    ends = [*(title.start for title in titles[1:]), sys.maxsize]
    pieces: dict[str, Piece] = {}
    for title, end in zip(titles, ends, strict=False):
        if _any_between(performers, title.start, end):
            pieces.setdefault(fold(title.title), title)
    return list(pieces.values()) if len(pieces) > 1 else []


def _announced(lines: Sequence[PrintedLine]) -> Iterator[Piece]:
    """“After which, a Farce, called”, with the title on the same line or the next."""
    for place, (line, following) in enumerate(pairwise(lines)):
        cues = words("title_announcements").within(line.span) if len(line.span.words) < 25 else []
        if not cues or line.is_aside or words("title_announcements").within(following.span):
            continue
        title = line.span.after(cues[-1]).trim()
        genres = words("genres").within(line.span)
        if not title or (genres and genres[-1].start > cues[-1].end):
            title, place = following.span.trim(), place + 1
        if 0 < len(title.words) <= _LONGEST_TITLE and not title.text[0].islower():
            below = lines[place + 1].span if place + 1 < len(lines) else NOTHING
            subtitle = below.trim() if words("disjunctions").opening(below) else NOTHING
            yield _piece(title, subtitle=str(subtitle), genre=str(genres[0]) if genres else "")


def _above_first_cast(
    lines: Sequence[PrintedLine], performers: list[int], announced: Piece
) -> list[Piece]:
    """Only the afterpiece may be announced: the main piece is then the line above its cast."""
    if not performers or performers[0] > announced.start:
        return []
    above = [line.span.trim() for line in lines if line.span.end <= performers[0]]
    is_a_title = above and 0 < len(above[-1].words) <= _LONGEST_TITLE
    return [replace(_piece(above[-1]), doubtful=True)] if is_a_title else []


def _headed(clauses: Sequence[Clause], credits: Sequence[Credit]) -> Iterator[Piece]:
    """A short line that stands out, with an author, director or the like just beneath it."""
    credited = sorted(credit.start for credit in credits)
    makers = sorted(c.start for c in credits if c.roles and c.roles[0] in _MAKING)
    has_headings = any(clause.line.is_heading for clause in clauses)
    for place, clause in enumerate(clauses):
        stands_out = clause.opens_block or not place
        if has_headings:
            stands_out = clause.line.is_heading and (
                stands_out or not clauses[place - 1].line.is_heading
            )
        title = clause.line.span.trim()
        is_a_credit = _any_between(credited, title.start, title.end)
        if is_a_credit or not stands_out or not _may_be_a_title(clause):
            continue
        reach = clauses[min(place + _LINES_TO_MAKER, len(clauses) - 1)].line.span.end
        if _any_between(makers, title.end, reach):
            yield _piece(title)


def _may_be_a_title(clause: Clause) -> bool:
    span = clause.line.span
    if clause.line.is_aside or not isinstance(clause.entry, Bare | None) or span.text.isdigit():
        return False
    if words("title_announcements").closing(span.trim()):
        return False
    return 0 < len(span.words) <= _LONGEST_TITLE and span.text not in words("not_headings")


def _any_between(positions: list[int], start: int, end: int) -> bool:
    return bisect_left(positions, start) < bisect_left(positions, end)


def _piece(title: Span, *, subtitle: str = "", genre: str = "") -> Piece:
    return Piece(title=str(title), subtitle=subtitle, genre=genre, start=title.start, end=title.end)
