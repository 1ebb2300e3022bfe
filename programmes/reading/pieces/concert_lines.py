"""What one line of a concert's programme may be, before its neighbours are weighed."""

import re
from dataclasses import dataclass, replace
from enum import Enum, auto
from itertools import pairwise

from programmes.reading.credits.clause_rules import is_no_credit, read_clause
from programmes.reading.credits.entries import Heading, Listing
from programmes.reading.credits.jobs import JobReader
from programmes.reading.credits.likeness import LIKELY
from programmes.reading.credits.names import NameReader
from programmes.reading.lines import GAP, PrintedLine
from programmes.reading.phrases import words
from programmes.reading.pieces.composers import Makers, life_dates, read_makers
from programmes.reading.pieces.music_titles import (
    NUMBERED,
    continues_a_title,
    is_tempo,
    musical_weight,
    without_order,
)
from programmes.reading.pieces.operas import sung_genre
from programmes.reading.pieces.rows import Row, read_rows
from programmes.reading.spans import NOTHING, Span
from records.parsing.lexicon import months

_LONGEST_LINE = 220
_LONGEST_TITLE = 18
_SHORTEST_SENTENCE = 9
_NOTICE = re.compile(
    r"www\.|https?:|@|[€£$]|\d ?(?:[ap]\.?m\b|uhr\b|uur\b|h\b|h ?\d\d)|\d[:.]\d\d\b"
)
_DURATION = re.compile(r"(?: {3,}| ?[(\[])(?:ca?\.? ?)?\d{1,3} ?(?:['’′]|min\w*\.?|:\d\d)[)\]]?$")
_RUNS_ON = re.compile(
    r"[a-z]{4}\. [A-Z][a-z]+ [a-z]|[,;](?: [a-z]{1,5})?$|^[a-z]{4}|\w\w\. [^.:]{1,40}: [A-Z]"
)
_AFTER_LABEL = re.compile(rf" ?:|{GAP.pattern}")
_DAY = re.compile(r"\d\w{0,2}\.? (?:de )?([a-z]{3,})|([a-z]{3,})\.? \d{1,2}\b")


class Kind(Enum):
    WORDS = auto()
    """A title, a movement, a composer, or a row of both."""
    CREDIT = auto()
    """It names a job, an instrument or an ensemble, and is left to the rules for credits."""
    BREAK = auto()
    HEADING = auto()
    """“Programme”."""
    OTHER = auto()


@dataclass(frozen=True)
class ConcertLine:
    place: int
    printed: PrintedLine
    kind: Kind
    text: Span = NOTHING
    """Without its number, or the dates and arranger that share its row."""
    is_numbered: bool = False
    makers: Makers | None = None
    """The whole line as names."""
    rows: tuple[Row, ...] = ()
    beside: Makers | None = None
    """The dates or the arranger that carry on the composer's column."""

    @property
    def opens_block(self) -> bool:
        return self.printed.opens_block

    @property
    def has_only_dates(self) -> bool:
        return bool(self.beside and not self.beside.credits and not self.text)

    @property
    def names_nobody(self) -> bool:
        return self.kind in (Kind.BREAK, Kind.HEADING) or self.has_only_dates

    @property
    def is_a_name(self) -> bool:
        return bool(self.makers and self.makers.has_composer and self.makers.is_sure)


def is_a_sentence(line: PrintedLine) -> bool:
    """A song's title may have a pronoun and a verb, but it is short or has a composer beside it."""
    span = line.span
    count = len(span.words)
    if len(span) > _LONGEST_LINE:
        return True
    if GAP.search(span.text) or without_order(span) != span or _ends_with_life_dates(span):
        return False
    if count < _SHORTEST_SENTENCE:
        return (
            line.is_prose and (span.text[:1].islower() or not span) and not continues_a_title(span)
        )
    return _is_of_a_paragraph(line)


def _ends_with_life_dates(span: Span) -> bool:
    return span.text.endswith(")") and bool(life_dates(span[-20:]))


def _is_of_a_paragraph(line: PrintedLine) -> bool:
    """Prose, or credits that are run in."""
    span = line.span
    if _RUNS_ON.search(span.text):
        return True
    in_lower_case = sum(word.islower() for word in span.words) * 2 > len(span.words)
    is_long = len(span.words) > _LONGEST_TITLE or span.text.endswith(".")
    return in_lower_case and (line.is_prose or is_long)


def read_line(place: int, line: PrintedLine, jobs: JobReader, names: NameReader) -> ConcertLine:
    span = line.span.strip(" ~")
    if kind := _landmark(span.trim()):
        return ConcertLine(place, line, kind)
    span = span[: found.start()] if (found := _DURATION.search(span.text)) else span
    if _opens_with_a_job(span, jobs):
        return ConcertLine(place, line, Kind.CREDIT, span)
    text = span if _opens_with_initial(span) else without_order(span)
    read = ConcertLine(place, line, Kind.WORDS, text, is_numbered=text != span)
    makers = None if read.is_numbered else read_makers(text, names)
    if makers and not makers.has_composer:
        return replace(read, text=NOTHING, beside=makers)
    if cut := _with_composers_column(read, names):
        return replace(cut, makers=makers)
    rows = tuple(read_rows(text, names))
    if not read.is_numbered and _is_a_credit(text, makers, rows, jobs, names):
        return replace(read, kind=Kind.CREDIT)
    read = replace(read, makers=makers, rows=rows)
    return replace(read, kind=Kind.OTHER) if _is_no_work(read, names) else read


def _is_no_work(line: ConcertLine, names: NameReader) -> bool:
    """A notice, or a row that could not be parted into a title and a composer."""
    is_a_row = life_dates(line.text) or (GAP.search(line.text.text) and not is_tempo(line.text))
    if is_a_row and not (line.makers or line.rows or line.is_numbered):
        return True
    return not any(row.is_sure for row in line.rows) and is_a_notice(line.text, names)


def with_dates_from_beneath(lines: list[ConcertLine]) -> list[ConcertLine]:
    """Life dates on the next line, or in its other column, date the composer above them."""
    dated = list(lines)
    for place, (line, below) in enumerate(pairwise(lines)):
        if not below.beside or not below.beside.is_dated or below.beside.credits:
            continue
        awaits_dates = any(not row.makers.is_dated for row in line.rows[:1])
        if below.makers and (below.printed.opens_block or not awaits_dates):
            continue  # They are those of the name beside them.
        rows = tuple(replace(row, makers=replace(row.makers, is_dated=True)) for row in line.rows)
        makers = line.makers and replace(line.makers, is_dated=True)
        dated[place] = replace(dated[place], rows=rows, makers=makers)
        dated[place + 1] = replace(below, makers=None)
    return dated


def _opens_with_initial(line: Span) -> bool:
    """“I. Roy (1870-1931)” is a composer, and “I. Nocturne” a movement."""
    if line.text[1:2] != "." or not line.text[0].isupper():
        return False
    return any(len(line.before(dates).words) == 2 for dates in life_dates(line))


def _landmark(span: Span) -> Kind | None:
    cells = span.split(GAP)
    heads_columns = len(cells) > 1 and all(cell.text in words("work_columns") for cell in cells)
    if heads_columns or span.text in words("programme_headings"):
        return Kind.HEADING
    pause = words("concert_breaks").opening(span)
    rest = span.after(pause).trim()
    is_alone = not rest or rest.text.islower() or rest.text.strip("(")[:1].isdigit()
    return Kind.BREAK if pause and is_alone and len(rest.words) < _SHORTEST_SENTENCE else None


def _with_composers_column(line: ConcertLine, names: NameReader) -> ConcertLine | None:
    """“Allegro   (1870-1931)”, beneath a row whose composer has those dates."""
    gaps = line.text.find_all(GAP)
    if not gaps and is_tempo(line.text) and not read_rows(line.text, names):
        gaps = [dates[:0] for dates in life_dates(line.text)]
    for gap in gaps[:1]:
        left, right = line.text.before(gap).strip(), line.text.after(gap)
        for text, cell in ((left, right), (right, left)):
            beside = read_makers(cell, names)
            if beside and not beside.has_composer and not life_dates(text):
                rows = () if beside.is_dated else tuple(read_rows(line.text, names))
                numberless = without_order(text)
                is_numbered = line.is_numbered or numberless != text
                return replace(
                    line, text=numberless, is_numbered=is_numbered, beside=beside, rows=rows
                )
    return None


def _is_a_credit(
    text: Span, makers: Makers | None, rows: tuple[Row, ...], jobs: JobReader, names: NameReader
) -> bool:
    if _names_a_source(text, rows, jobs):
        return True
    for row in rows[:1]:
        if row.separator == "gap" or jobs.is_listed(row.title.text):
            return not row.makers.is_dated and _is_a_job(row.title, jobs)
    if (makers and makers.is_sure) or any(row.is_sure for row in rows):
        return False
    is_music = sung_genre(text) or musical_weight(text) == NUMBERED or is_tempo(text)
    return not is_music and _names_a_job(text, jobs, names)


def _opens_with_a_job(text: Span, jobs: JobReader) -> bool:
    """“Music: A B (1870-1931)” credits a ballet's composer, and names no work called “Music”."""
    label = text.before(next(iter(text.find_all(_AFTER_LABEL)), text))
    if not jobs.is_listed(label.text) or _is_a_form(label) or is_tempo(label):
        return False
    may_be_a_song = role_codes(label, jobs) & {"itr", "sng"}
    return not (may_be_a_song and life_dates(text))


def _names_a_source(text: Span, rows: tuple[Row, ...], jobs: JobReader) -> bool:
    """“After the Sonata, Op. 4 by A B” is a play's credit."""
    is_a_row = life_dates(text) or any(row.separator == "gap" for row in rows)
    return not is_a_row and "ant" in role_codes(jobs.opening(text), jobs)


def role_codes(wording: Span, jobs: JobReader) -> set[str]:
    return (
        {code for codes in jobs.meanings(str(wording))[0] for code in codes} if wording else set()
    )


def _is_a_job(label: Span, jobs: JobReader) -> bool:
    is_a_job = jobs.is_known(label) or words("job_endings").closing(label)
    return bool(is_a_job) and not _is_a_form(label)


def _names_a_job(text: Span, jobs: JobReader, names: NameReader) -> bool:
    label, colon, listed = text.text.partition(":")
    if (
        colon
        and names.opening_likeness(Span(listed).trim()) >= LIKELY
        and not _is_a_form(Span(label))
    ):
        return True
    name, comma, job = text.text.partition(", ")
    if comma and job.islower() and names.list_likeness(text[: len(name)]) >= LIKELY:
        return True
    entry = read_clause(text, jobs, names)
    if isinstance(entry, Listing) and _is_a_job(entry.wording, jobs):
        return not musical_weight(entry.names)
    if isinstance(entry, Heading) and entry.is_job:
        return _is_a_job(entry.label, jobs)
    return _is_an_ensemble(text, names)


def _is_a_form(title: Span) -> bool:
    return bool(musical_weight(title) or words("light_forms").within(title))


def _is_an_ensemble(text: Span, names: NameReader) -> bool:
    """“Brume Quartet” and “Brume Symphony Orchestra”, but not “Quartet for Winds”."""
    company = words("company_words").within(text)
    if not company or words("trailing_prepositions", "scored_for").within(text):
        return False
    if words("musical_forms").closing(text) or len(text.words) < 2:
        return False
    return names.is_group(text) and not any(map(str.isdigit, text.text))


def is_a_notice(text: Span, names: NameReader) -> bool:
    """A date, a price, an address or the like."""
    if musical_weight(text) == NUMBERED or is_tempo(text):
        return False
    days = (found[1] or found[2] for found in _DAY.finditer(text.plain))
    if _NOTICE.search(text.plain) or any(month in months() for month in days):
        return True
    is_labelled = re.search(r"[:\d©]", text.text) or words("colophon").opening(text)
    if is_labelled and is_no_credit(text, names):
        return True
    return not 0 < len(text.words) <= _LONGEST_TITLE
