"""How a list of works is laid out: in rows, or with each composer above or beneath the title."""

from collections import Counter
from collections.abc import Sequence
from itertools import pairwise

from programmes.reading.phrases import words
from programmes.reading.pieces.concert_lines import ConcertLine, Kind
from programmes.reading.pieces.music_titles import (
    NUMBERED,
    is_tempo,
    musical_weight,
)
from programmes.reading.pieces.rows import Row

Layout = tuple[str, bool, bool]
"""What parts a row, whether the composer comes first, and whether the row is numbered."""


def chosen_rows(lines: Sequence[ConcertLine]) -> dict[int, Row]:
    """The reading of each row. One that is unsure must be laid out as the others are."""
    usual = _usual_layout(lines)
    chosen = {}
    for line in lines:
        alike = [row for row in line.rows if _layout(line, row) == usual]
        sure = [row for row in line.rows if row.is_sure and not line.makers]
        for row in (alike or sure)[:1]:
            if not line.makers or line.makers.likeness < row.makers.likeness:
                chosen[line.place] = row
    return chosen


def _usual_layout(lines: Sequence[ConcertLine]) -> Layout | None:
    evidence: Counter[Layout] = Counter()
    counts: Counter[Layout] = Counter()
    telling: set[Layout] = set()
    for line in lines:
        for layout, row in {_layout(line, row): row for row in reversed(line.rows)}.items():
            evidence[layout] += round(4 * row.evidence) + (not row.composer_is_first)
            counts[layout] += not line.makers
            if row.makers.is_sure or musical_weight(row.title):
                telling.add(layout)
    dated_names = sum(bool(line.makers and line.makers.is_dated) for line in lines)
    for usual, _evidence in evidence.most_common(1):
        is_marked = usual[0] == "gap" or (counts[usual] > 1 and usual in telling)
        if is_marked and counts[usual] > dated_names:
            return usual
    return None


def _layout(line: ConcertLine, row: Row) -> Layout:
    return row.separator, row.composer_is_first, line.is_numbered


def composer_is_above(lines: Sequence[ConcertLine], rows: dict[int, Row]) -> bool:
    """Whether titles stand more often just beneath a name than just above one."""
    votes = 0
    for upper, lower in pairwise(lines):
        if upper.kind == lower.kind == Kind.WORDS and not {upper.place, lower.place} & rows.keys():
            closeness = 1 if lower.opens_block else 3
            if upper.makers and may_be_a_composer(upper, lower):
                votes += closeness * title_weight(lower)
            elif lower.makers and may_be_a_composer(lower, upper):
                votes -= closeness * (title_weight(upper) + 2 * lower.makers.has_wording)
    return votes >= 0


def title_weight(line: ConcertLine) -> int:
    weight = musical_weight(line.text)
    if not line.text or line.is_numbered or (is_tempo(line.text) and weight < NUMBERED):
        return 0
    return 0 if words("concert_words").within(line.text) and weight < NUMBERED else 1 + weight


def may_be_a_composer(name: ConcertLine, title: ConcertLine | None) -> bool:
    """A surname, or two words that might be a title, count only beside a musical title."""
    if not name.makers or not name.makers.has_composer or title is None:
        return False
    if title.makers and title.makers.is_dated:
        return False
    if name.is_a_name:
        return name.makers.is_dated or not title.is_a_name
    return bool(musical_weight(title.text) or words("light_forms").within(title.text))


def heads_a_block(name: ConcertLine, title: ConcertLine) -> bool:
    """Words that may be a name, placed as the composers before them were."""
    if not name.makers or not name.makers.has_composer:
        return False
    is_first = name.opens_block and not title.opens_block
    return is_first and not title.is_a_name and title_weight(title) > 0
