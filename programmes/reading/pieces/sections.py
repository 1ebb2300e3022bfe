"""Choose a text's pieces, and tell which part of the text is whose."""

import sys
from bisect import bisect_left, bisect_right
from collections.abc import Container, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace

from django.utils.translation import gettext as _

from programmes.reading.credits.entries import Bare, Clause
from programmes.reading.credits.jobs import JobReader
from programmes.reading.credits.names import NameReader
from programmes.reading.lines import PrintedLine
from programmes.reading.phrases import words
from programmes.reading.pieces.claims import Claims, piece_from, without_claimed
from programmes.reading.pieces.concerts import read_concert
from programmes.reading.pieces.operas import read_opera_bylines, with_opera_roles
from programmes.reading.pieces.playbills import LONGEST_TITLE, read_playbill
from programmes.reading.pieces.turns import read_musical_numbers, read_turns, without_works_as_parts
from programmes.reading.proposals import Credit, Piece
from programmes.reading.spans import Span
from records.parsing.folding import fold
from vocab.performers import CAST_LIST_CODES

_MAKING = frozenset({"aut", "drt", "chr", "cmp", "ant", "ccp"})
_LINES_TO_MAKER = 5
_SMALLEST_CAST = 3


@dataclass(frozen=True)
class Sections:
    pieces: tuple[Piece, ...] = ()
    starts: list[int] = field(default_factory=list)
    """Where each section starts, in order."""
    owners: list[tuple[int, ...]] = field(default_factory=list)
    """The pieces of each section. One that has none belongs to the whole programme."""
    is_a_concert: bool = False

    @classmethod
    def of(cls, pieces: Sequence[Piece], owners: dict[int, tuple[int, ...]]) -> "Sections":
        starts = sorted(owners)
        numbered = tuple(replace(piece, piece=place) for place, piece in enumerate(pieces))
        return cls(numbered, starts, [owners[start] for start in starts])

    def at(self, position: int) -> tuple[int | None, ...]:
        place = bisect_right(self.starts, position)
        return (place and self.owners[place - 1]) or (None,)

    def share_out(self, credits: Sequence[Credit]) -> list[Credit]:
        """Give each credit its piece. A performer of several pieces has a credit in each."""
        titles = {piece.start for piece in self.pieces}
        return [
            replace(credit, piece=piece)
            for credit in credits
            if credit.start not in titles
            for piece in (
                (credit.piece,)
                if self.is_a_concert and credit.piece is not None
                else self.at(credit.start)
            )
        ]

    def of_notices(self, positions: Sequence[int]) -> list[int | None]:
        """Dates stand either above every title or beneath it: the last piece shows which."""
        if not self.pieces or self.is_a_concert or len(positions) < 2:
            return [None] * len(positions)
        last_title = self.starts[self.owners.index((len(self.pieces) - 1,))]
        if positions[0] < self.starts[0] and positions[-1] < last_title:
            below = (self.starts[bisect_left(self.starts, position)] for position in positions)
            return [self.at(start)[0] for start in below]
        return [self.at(position)[0] for position in positions]


class BilledLines:
    """Reads the titles, works and turns first, so that the rules for credits never see them."""

    def __init__(self, lines: Sequence[PrintedLine], jobs: JobReader, names: NameReader) -> None:
        self.lines, self.jobs, self.names = lines, jobs, names
        self.turns = read_turns(lines, names)
        self.numbers = read_musical_numbers(lines, names)
        left = without_claimed(lines, self.turns, self.numbers)
        self.playbill = read_playbill(left, jobs, names)
        left = without_claimed(left, self.playbill)
        self.operas = read_opera_bylines(left, names)
        self.concert = read_concert(without_claimed(left, self.operas), jobs, names)

    def left_of(self, lines: Sequence[PrintedLine]) -> list[PrintedLine]:
        return without_claimed(
            lines, self.turns, self.numbers, self.playbill, self.concert, self.operas
        )

    def with_own_credits(self, credits: Sequence[Credit]) -> list[Credit]:
        credits = [*without_works_as_parts(credits), *self.playbill.credits]
        credits = with_opera_roles(credits, self.operas)
        if len(self.concert.pieces) > 1:
            has_cast = len({credit.character for credit in credits} - {""}) > 1
            credits = [_as_musician(credit, has_cast=has_cast) for credit in credits]
        return [*credits, *self.turns.credits, *self.numbers.credits, *self.concert.credits]

    def sections(self, clauses: Sequence[Clause], credits: Sequence[Credit]) -> Sections:
        """A text has pieces if it lists works, or if two titles or more each have performers."""
        of_turns = {credit.start for credit in self.turns.credits}
        performers = sorted(
            credit.start
            for credit in credits
            if credit.roles and credit.roles[0] in CAST_LIST_CODES and credit.start not in of_turns
        )
        headed = list(_headed(clauses, credits))
        parts = sorted(credit.start for credit in credits if credit.character)
        staged = self._announced(headed, performers, parts)
        pieces = _performed(headed, performers)
        if len(staged.pieces) < (2 if self.playbill.billed else len(pieces)):
            staged = Sections.of(pieces, self._at_titles(pieces))
        if len(staged.pieces) > max(len(self.concert.pieces), 1):
            return staged
        concert = replace(Sections.of(self.concert.pieces, self.concert.owners), is_a_concert=True)
        return Sections() if not concert.pieces or _is_one_production(concert, credits) else concert

    def _announced(self, headed: list[Piece], performers: list[int], parts: list[int]) -> Sections:
        """The pieces of a playbill, with the turns between them."""
        bill = self.playbill
        titles = self._tonight(parts)
        if titles and bill.lacks_main_piece:
            first = [title for title in headed if title.end < min(bill.owners)]
            titles[:0] = first or _above_first_cast(self.lines, performers, titles[0])
        pieces = _performed(titles, performers, bill.billed)
        pieces = sorted([*pieces, *self._turns_between(pieces, performers)], key=lambda p: p.start)
        index = {piece.start: (place,) for place, piece in enumerate(pieces)}
        others = dict.fromkeys(bill.of_other_nights, ())
        owners = _renumbered(bill, others | index) | _renumbered(self.turns, index)
        return Sections.of(pieces, self._at_titles(pieces) | owners)

    def _tonight(self, parts: list[int]) -> list[Piece]:
        """Another night's piece counts only if its cast is printed."""
        bill = self.playbill
        ends = [*(piece.start for piece in bill.pieces[1:]), sys.maxsize]
        return [
            title
            for title, end in zip(bill.pieces, ends, strict=False)
            if title.start not in bill.of_other_nights
            or _count_between(parts, title.start, end) >= _SMALLEST_CAST
        ]

    def _turns_between(self, pieces: list[Piece], performers: list[int]) -> list[Piece]:
        """A turn amid a cast is part of that piece."""
        if performers and not pieces:
            return []
        starts = [*(piece.start for piece in pieces), sys.maxsize]
        return [
            turn
            for turn in self.turns.pieces
            if not _count_between(performers, turn.start, starts[bisect_left(starts, turn.start)])
        ]

    def _at_titles(self, pieces: Sequence[Piece]) -> dict[int, tuple[int, ...]]:
        """A piece's section starts at its title, and again at any heading that repeats it."""
        index = {fold(piece.title): place for place, piece in enumerate(pieces)}
        return {
            line.span.start: (index[key],)
            for line in self.lines
            if line.is_heading and (key := fold(line.span.text)) in index
        } | {piece.start: (place,) for place, piece in enumerate(pieces)}


def _renumbered(claims: Claims, kept: Mapping[int, tuple[int, ...]]) -> dict[int, tuple[int, ...]]:
    """The sections of the pieces that are kept. `kept` numbers them by their titles' places."""
    owners: dict[int, tuple[int, ...]] = {}
    is_kept = False
    for start, pieces in claims.owners.items():
        title = claims.pieces[pieces[0]].start if pieces else -1
        if title in kept or (is_kept and not pieces):
            owners[start] = kept.get(title, ())
        is_kept = title in kept
    return owners


def _is_one_production(concert: Sections, credits: Sequence[Credit]) -> bool:
    """An opera is the programme itself and no piece of it. Nor is the music heard in a play."""
    parts = [concert.at(credit.start) for credit in credits if credit.character]
    is_staged = any(
        not {"drt", "sgd", "chr"}.isdisjoint(credit.roles) and "cnd" not in credit.roles
        for credit in credits
    )
    if len(concert.pieces) > 1:
        return is_staged and len(parts) > 1 and len(set(parts)) == 1
    work = concert.pieces[0]
    is_an_opera = bool(words("sung_genres").within(Span(work.subtitle)))
    return is_an_opera or len(parts) > 1 or (is_staged and not work.movements)


def _as_musician(credit: Credit, *, has_cast: bool) -> Credit:
    """A concert's “direction” is its conductor's, and its one character is an unknown job."""
    if credit.character and not has_cast:
        doubt = _("A concert has no characters, so this may be a job.")
        roles = credit.roles if credit.instrument else ("prf",)
        return replace(credit, printed=credit.character, character="", roles=roles, doubt=doubt)
    is_either = credit.roles[:1] == ("drt",) and "cnd" in credit.roles
    return replace(credit, roles=("cnd", "msd")) if is_either else credit


def _performed(
    titles: list[Piece],
    performers: list[int],
    billed: Container[int] = (),
) -> list[Piece]:
    """The titles that have a cast. One that is surely billed needs none."""
    ends = [*(title.start for title in titles[1:]), sys.maxsize]
    pieces: dict[str, Piece] = {}
    for title, end in zip(titles, ends, strict=False):
        if title.start in billed or _count_between(performers, title.start, end):
            pieces.setdefault(fold(title.title), title)
    return list(pieces.values())


def _above_first_cast(
    lines: Sequence[PrintedLine], performers: list[int], announced: Piece
) -> list[Piece]:
    """Only the afterpiece may be announced: the main piece is then the line above its cast."""
    if not performers or performers[0] > announced.start:
        return []
    above = [line.span.trim() for line in lines if line.span.end <= performers[0]]
    is_a_title = above and 0 < len(above[-1].words) <= LONGEST_TITLE
    doubt = _("This is only the line above the first cast.")
    return [replace(piece_from(above[-1:]), doubt=doubt)] if is_a_title else []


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
        is_a_credit = _count_between(credited, title.start, title.end)
        if is_a_credit or not stands_out or not _may_be_a_title(clause):
            continue
        reach = clauses[min(place + _LINES_TO_MAKER, len(clauses) - 1)].line.span.end
        if _count_between(makers, title.end, reach):
            yield piece_from([title])


def _may_be_a_title(clause: Clause) -> bool:
    span = clause.line.span
    if clause.line.is_aside or not isinstance(clause.entry, Bare | None) or span.text.isdigit():
        return False
    is_in_lower_case = span.text[:1].islower() and not clause.line.is_heading
    cue = words("title_announcements", "afterpiece_announcements").closing(span.trim())
    if is_in_lower_case or cue:
        return False
    return 0 < len(span.words) <= LONGEST_TITLE and span.text not in words("not_headings")


def _count_between(positions: list[int], start: int, end: int) -> int:
    return bisect_left(positions, end) - bisect_left(positions, start)
