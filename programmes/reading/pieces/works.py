"""Put the lines of a list together as works, each with its composer and its movements."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from itertools import zip_longest

from programmes.reading.credits.likeness import POSSIBLE
from programmes.reading.phrases import words
from programmes.reading.pieces.composers import Makers
from programmes.reading.pieces.concert_lines import ConcertLine, Kind
from programmes.reading.pieces.list_layout import (
    chosen_rows,
    composer_is_above,
    heads_a_block,
    may_be_a_composer,
    title_weight,
)
from programmes.reading.pieces.music_titles import (
    NUMBERED,
    continues_a_title,
    is_tempo,
    musical_weight,
)
from programmes.reading.pieces.operas import sung_genre
from programmes.reading.pieces.rows import Row
from programmes.reading.spans import Span

_LONGEST_NAME = 4


@dataclass
class Work:
    title: list[Span]
    lines: list[ConcertLine]
    makers: list[Makers] = field(default_factory=list)
    """The composer comes first."""
    subtitle: list[Span] = field(default_factory=list)
    movements: list[Span] = field(default_factory=list)
    performers: list[Span] = field(default_factory=list)
    """Names that have no instrument beside them."""
    row: Row | None = None

    @property
    def is_dated(self) -> bool:
        return any(makers.is_dated for makers in self.makers)

    @property
    def has_composer(self) -> bool:
        return any(makers.has_composer or makers.is_arranged for makers in self.makers)

    @property
    def layout(self) -> tuple[str, bool] | None:
        return (self.row.separator, self.row.composer_is_first) if self.row else None

    @property
    def has_parts(self) -> bool:
        is_a_source = words("from_work").opening(self.title[0])
        return bool(is_a_source) or any(words("collections").within(line) for line in self.title)

    @property
    def weight(self) -> int:
        """How surely it is music."""
        if any(map(is_tempo, self.movements)) or any(map(sung_genre, self.subtitle)):
            return NUMBERED
        is_arranged = any(makers.is_arranged for makers in self.makers)
        return max(*map(musical_weight, self.title + self.subtitle), is_arranged)


def read_works(lines: Sequence[ConcertLine]) -> list[Work]:
    lines = [line for line in lines if not line.has_only_dates]
    if sum(bool(line.makers and line.makers.is_dated) for line in lines) > 1:
        lines = [line if line.is_a_name else replace(line, makers=None) for line in lines]
    rows = chosen_rows(lines)
    reader = _WorkReader(rows, is_above=composer_is_above(lines, rows))
    titles = {line.place: line for line in lines if _may_follow_a_composer(line, rows)}
    for line, following in zip_longest(lines, lines[1:]):
        reader.read(line, following and titles.get(following.place))
    return [work for work in reader.works if work.has_composer]


def _may_follow_a_composer(line: ConcertLine, rows: dict[int, Row]) -> bool:
    has_its_own = line.place in rows and rows[line.place].makers.has_composer
    return line.kind == Kind.WORDS and not has_its_own


class _WorkReader:
    def __init__(self, rows: dict[int, Row], *, is_above: bool) -> None:
        self.rows, self.composer_is_above = rows, is_above
        self.works: list[Work] = []
        self.work: Work | None = None
        """The one that the next line may add to."""
        self.composer: Work | None = None
        """Has the makers, and their lines, that the titles beneath it take."""
        self.least_likeness = math.inf
        """That of the undated composer who looked least like a name."""

    def read(self, line: ConcertLine, following: ConcertLine | None) -> None:
        if line.kind != Kind.WORDS:
            self._read_other(line)
        elif line.place in self.rows and not self._is_rest_of_row(line):
            self._read_row(line, self.rows[line.place])
        elif not line.text:
            self._add_makers(line)
        elif not self._read_composer(line, following):
            if not (self.work and self._add_to(self.work, line, following)):
                self._read_title(line)
            self._add_makers(line)

    @property
    def awaits_title(self) -> bool:
        return self.composer is not None and not self.composer.title

    def _read_other(self, line: ConcertLine) -> None:
        if self.work and not self.work.makers:
            self.work = None
        if line.kind != Kind.CREDIT or line.opens_block:
            self.work = None
        if line.kind in (Kind.HEADING, Kind.OTHER) or self.awaits_title:
            self.composer = None

    def _is_rest_of_row(self, line: ConcertLine) -> bool:
        """“Allegro   arr. A B” carries on the work above it. “Tango   arr. A B” may not."""
        if not (line.beside and self.work and self.work.row) or line.opens_block:
            return False
        return self.work.row.makers.has_composer and (
            line.is_numbered or is_tempo(line.text) or _is_a_gloss(line.text)
        )

    def _read_row(self, line: ConcertLine, row: Row) -> None:
        if self.composer and not row.makers.has_composer:
            self._read_title(replace(line, text=row.title))
            self._add_makers(replace(line, beside=row.makers))
            return
        follows_composer = self.composer and self.composer.is_dated and self.awaits_title
        has_own = row.makers.is_dated or row.makers.is_arranged or row.separator == "gap"
        if follows_composer and not has_own:
            self._read_title(line)
            return
        self.composer = None
        self.work = Work([row.title], [line], [row.makers], row=row)
        self.work.performers += filter(None, [row.performers])
        self.works.append(self.work)

    def _add_makers(self, line: ConcertLine) -> None:
        owner = self.composer if self.awaits_title else self.work
        if owner and line.beside and line.beside.credits:
            owner.makers.append(line.beside)
            owner.lines.append(line)

    def _read_composer(self, line: ConcertLine, following: ConcertLine | None) -> bool:
        makers, work = line.makers, self.work
        if not makers:
            return False
        is_beneath = work and not work.makers and (makers.has_wording or not self.composer_is_above)
        if work and is_beneath and may_be_a_composer(line, work.lines[0]):
            work.makers.append(makers)
            work.lines.append(line)
            return True
        if not self.composer_is_above or not self._opens_a_group(line, following):
            return False
        self.composer, self.work = Work([], [line], [makers]), None
        if not makers.is_dated:
            self.least_likeness = min(self.least_likeness, makers.likeness, POSSIBLE / 2)
        return True

    def _opens_a_group(self, line: ConcertLine, following: ConcertLine | None) -> bool:
        """Whether a name is the composer of the titles beneath it."""
        if not line.makers or following is None:
            return False
        if not may_be_a_composer(line, following):
            return line.makers.likeness >= self.least_likeness and heads_a_block(line, following)
        if line.makers.is_dated:
            return True
        opens_block = line.opens_block
        if self.composer and self.composer.is_dated:
            return opens_block and line.is_a_name and not self.awaits_title
        if self.awaits_title and not opens_block:
            return line.is_a_name
        return self._is_over_a_title(line, following)

    def _is_over_a_title(self, line: ConcertLine, following: ConcertLine) -> bool:
        """Beneath a row, a name is a performer's unless a musical title follows."""
        is_close = line.opens_block or not following.opens_block
        return is_close and title_weight(following) > bool(self.work and self.work.row)

    def _add_to(self, work: Work, line: ConcertLine, following: ConcertLine | None) -> bool:
        """Take the line as more of the title, a subtitle, a movement or a performer."""
        text, is_attached = line.text, not line.opens_block
        is_first = is_attached and not work.movements and not line.is_numbered
        if is_first and (continues_a_title(text) or work.title[-1].text.endswith(",")):
            work.title.append(text)
        elif not line.is_numbered and not work.movements and _is_a_gloss(text):
            work.subtitle.append(text)
        elif (
            is_attached
            and work.makers
            and _is_a_performer(line)
            and not self._has_own_composer(line, following)
        ):
            work.performers.append(text)
        elif self._is_a_movement(work, line, following):
            work.movements.append(line.printed.span.through(text) if not line.beside else text)
        else:
            return False
        work.lines.append(line)
        return True

    def _has_own_composer(self, line: ConcertLine, following: ConcertLine | None) -> bool:
        return not self.composer_is_above and bool(following and may_be_a_composer(following, line))

    def _is_a_movement(self, work: Work, line: ConcertLine, following: ConcertLine | None) -> bool:
        if line.is_numbered:
            return not work.lines[0].is_numbered or musical_weight(line.text) < NUMBERED
        if work.makers and self._has_own_composer(line, following):
            return False
        if is_tempo(line.text) and musical_weight(line.text) < NUMBERED:
            return bool(work.makers or work.weight or work.has_parts)
        return _is_a_titled_part(work, line) or _opens_its_parts(work, line, following)

    def _read_title(self, line: ConcertLine) -> None:
        """A title takes the composer above it, or waits for the one beneath it."""
        last, composer = self.work, self.composer
        self.work = Work([line.text], [line])
        is_attached = not line.opens_block
        if composer and (not composer.title or is_attached or musical_weight(line.text)):
            self.work.makers += composer.makers
            self.work.lines[:0] = [] if composer.title else composer.lines
            composer.title.append(line.text)
        elif last and last.row and is_attached and last.makers[0].has_composer:
            self.work.makers += last.makers[:1]
            self.work.row = last.row
        else:
            self.composer = None
        self.works.append(self.work)


def _is_a_titled_part(work: Work, line: ConcertLine) -> bool:
    """A song of a cycle or a scene of a suite, and not another work by the same composer."""
    if line.opens_block or line.is_a_name or not work.makers:
        return False
    if line.printed.indent > work.lines[-1].printed.indent and not work.movements:
        return musical_weight(line.text) < NUMBERED or work.has_parts
    if weight := musical_weight(line.text):
        return bool(work.movements and work.row and weight < NUMBERED)
    return bool(work.has_parts or (work.row and work.weight) or work.movements)


def _opens_its_parts(work: Work, line: ConcertLine, following: ConcertLine | None) -> bool:
    """Among rows, a block of titles with no composer lists the parts of the row just above it."""
    if not work.row or work.movements or line.place != work.lines[-1].place + 1:
        return False
    if not following or following.opens_block or any(map(_is_a_performer, (line, following))):
        return False
    is_a_heading = line.text.text.isupper() and not following.text.text.isupper()
    return line.opens_block and not is_a_heading and musical_weight(line.text) < NUMBERED


def _is_a_performer(line: ConcertLine) -> bool:
    """A name alone beneath a work that has its composer."""
    is_titled = words("titles").opening(line.text) and len(line.text.words) <= _LONGEST_NAME
    return not line.is_numbered and (line.is_a_name or bool(is_titled))


def _is_a_gloss(text: Span) -> bool:
    """“from The Salt Queen”, “(1901)”, a nickname in quotes, or “Opera in three acts”."""
    source = words("from_work").opening(text.strip("( "))
    is_a_source = source.text.islower() or len(source.words) > 1
    return bool(is_a_source or text.text.startswith("(") or sung_genre(text))
