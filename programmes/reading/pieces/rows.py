"""The ways in which one line may be parted into a work's title and its composer."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace

from programmes.reading.credits.likeness import LIKELY, POSSIBLE
from programmes.reading.credits.names import NameReader
from programmes.reading.lines import GAP
from programmes.reading.phrases import words
from programmes.reading.pieces.composers import Makers, life_dates, read_makers
from programmes.reading.pieces.music_titles import (
    NUMBERED,
    after_last_number,
    continues_a_title,
    musical_weight,
)
from programmes.reading.spans import NOTHING, Span

_MARKS = {
    "dash": re.compile(r" [-–—/]+ |—"),
    "colon": re.compile(r": "),
    "comma": re.compile(r"[,;] |(?<=\w\w\w)\. "),
}
_SPACE = re.compile(" ")
_MOST_CUTS = 6


@dataclass(frozen=True)
class Row:
    title: Span
    makers: Makers
    separator: str
    composer_is_first: bool = False
    performers: Span = NOTHING
    """A third cell, or the “Mr. Ash” after a song's title."""

    @property
    def evidence(self) -> float:
        makers = self.makers
        has_dates = makers.is_dated or makers.is_arranged
        return musical_weight(self.title) + 3 * has_dates + min(makers.likeness, LIKELY) / 2

    @property
    def is_sure(self) -> bool:
        """Otherwise it counts only among rows like it: the name may be the work's nickname."""
        is_numbered = musical_weight(self.title) == NUMBERED
        if self.makers.is_dated or self.makers.is_arranged:
            return True
        if self.separator == "gap" or (self.composer_is_first and self.separator != "comma"):
            return is_numbered or (self.makers.is_sure and musical_weight(self.title) > 0)
        return self.makers.is_sure and musical_weight(self.title) > 0


def read_rows(line: Span, names: NameReader) -> list[Row]:
    """Every reading of the line, the likeliest first."""
    cells = [cell for cell in line.split(GAP) if cell.words]
    if len(cells) > 1:
        rows = list(_in_cells(line, cells, names))
    else:
        rows = list(_at_marks(line, names)) or _at_a_space(line, names)
    return sorted(rows, key=lambda row: -row.evidence)


def _in_cells(line: Span, cells: list[Span], names: NameReader) -> Iterator[Row]:
    """Dates or an opus number may have a cell of their own, and so may the performers."""
    found = [
        row
        for cell in cells[1:_MOST_CUTS]
        for row in _either_way(line.before(cell), line.since(cell), "gap", names)
    ]
    if len(cells) == 3 and names.opening_likeness(cells[2]) >= POSSIBLE:
        pairs = _either_way(cells[0], cells[1], "gap", names)
        found = [replace(row, performers=cells[2]) for row in pairs] or found
    yield from found


def _at_marks(line: Span, names: NameReader) -> Iterator[Row]:
    for separator, pattern in _MARKS.items():
        marks = line.find_all(pattern)
        for mark in dict.fromkeys([*marks[:2], *marks[-3:]]):
            yield from _either_way(line.before(mark), line.after(mark), separator, names)
    for byline in words("composing").outside_brackets(line)[-_MOST_CUTS:]:
        title = line.before(byline).trim()
        is_a_byline = byline.text.islower() and not words("themes").closing(title)
        is_a_particle = names.is_given_name(Span("".join(title.words[-1:])))
        if is_a_byline and not is_a_particle and names.likeness(title) < LIKELY:
            row = _row(title, line.since(byline), "byline", names)
            if row and (row.makers.is_dated or row.makers.likeness >= POSSIBLE):
                yield row
    if line.text.endswith(")") and (opening := line.text.rfind(" (")) > 0:
        yield from filter(None, [_row(line[:opening], line[opening:], "bracket", names)])


def _at_a_space(line: Span, names: NameReader) -> list[Row]:
    """With only a space between them, the name must show where it starts or ends."""
    dates = life_dates(line)
    if dates and (row := _row(line.after(dates[0]), line.through(dates[0]), "space", names)):
        return [replace(row, composer_is_first=True)]
    spaces = line.find_all(_SPACE)
    after_number = after_last_number(line).start
    for space in spaces[-_MOST_CUTS - 2 :]:
        title, rest = line.before(space), line.after(space)
        row = None if _is_unfinished(title) else _row(title, rest, "space", names)
        if row and _starts_a_name(row, rest, is_after_number=rest.start == after_number):
            return [row]
    rows = (_after_composer(line.before(gap), line.after(gap), names) for gap in spaces[:4])
    return list(filter(None, rows))[:1]


def _after_composer(name: Span, title: Span, names: NameReader) -> Row | None:
    """“ROY Piano Trio No. 2” and “Ana Roy Sonata”, but not “Moonlight Sonata”."""
    leads = words("musical_forms", "light_forms", "articles", "counting_words", "solo_instruments")
    first = Span(title.text.partition(" ")[0])
    if not musical_weight(title) or not (leads.opening(title) or musical_weight(first)):
        return None
    row = _row(title, name, "space", names)
    is_set_apart = name.text.isupper() and not first.text.isupper()
    if row and (row.makers.likeness >= LIKELY or is_set_apart):
        return replace(row, composer_is_first=True)
    return None


def _starts_a_name(row: Row, rest: Span, *, is_after_number: bool) -> bool:
    makers = row.makers
    if makers.has_wording and not (makers.is_arranged or makers.is_dated):
        return False
    if makers.likeness >= LIKELY or words("arranging", "unknown_composers").opening(rest):
        return True
    if is_after_number or row.title.text[-1] in '"”»)':
        return makers.is_dated or makers.likeness >= POSSIBLE / 2 or rest.text.isupper()
    is_two_words = makers.credits and len(makers.credits[0].name.split()) == 2
    return bool(makers.is_dated and is_two_words and len(row.title.words) > 1)


def _is_unfinished(title: Span) -> bool:
    """“Homage to”, before a name that is part of the title."""
    small_words = words("prepositions", "trailing_prepositions", "joiners", "composing", "with")
    return small_words.closing(title).text.islower() or title.text.endswith(",")


def _either_way(left: Span, right: Span, separator: str, names: NameReader) -> Iterator[Row]:
    if row := _row(left, right, separator, names):
        yield row
    if not continues_a_title(right.trim()) and (row := _row(right, left, separator, names)):
        yield replace(row, composer_is_first=True)


def _row(title: Span, cell: Span, separator: str, names: NameReader) -> Row | None:
    title = title.strip(" .…_·-–—|:")
    if not title.words or not any(map(str.isalpha, title.text)) or life_dates(title):
        return None
    makers = read_makers(cell.trim(), names)
    if not makers or not (makers.has_composer or makers.is_arranged):
        return None
    for honorific in words("titles").outside_brackets(title)[:1]:
        work, performers = title.before(honorific).strip(), title.since(honorific)
        if (
            work.text.rstrip('"”').endswith((",", "—", "."))
            and names.list_likeness(performers) >= LIKELY
        ):
            return Row(work, makers, separator, performers=performers)
    return Row(title, makers, separator)
