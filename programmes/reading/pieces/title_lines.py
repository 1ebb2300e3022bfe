"""The lines of a cover that may be the programme's title, and how likely each is."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import takewhile

from programmes.reading.credits.likeness import LIKELY
from programmes.reading.credits.names import NameReader
from programmes.reading.lines import COVER_LINES, GAP, PrintedLine
from programmes.reading.phrases import words
from programmes.reading.pieces.concert_lines import is_a_notice
from programmes.reading.pieces.playbills import GENRES, LONGEST_TITLE, possessor, split_subtitle
from programmes.reading.pieces.sections import BilledLines
from programmes.reading.proposals import Credit, Venue
from programmes.reading.spans import NOTHING, Span
from records.parsing.folding import fold
from records.parsing.groups import looks_like_group

SURE = 3
"""No one sign is enough: large type scores 2, and so does a byline beneath."""
_WRITING = frozenset({"aut", "ant", "cmp", "lbt", "lyr", "ccp", "adp", "cre"})
_RUBRICS = ("not_headings", "section_headings", "numbers_headings", "programme_headings", *GENRES)
_SHELFMARK = re.compile(r"[A-Z]{0,5}[\W\d]*")
_TRAILING_BRACKET = re.compile(r" \([^()]*\)$")
_LABEL = re.compile(r"\w ?: ")
_COMMA = re.compile(", ")
_LONGEST_LINE = 160
_MOST_LINES = 4
_MOST_ADJECTIVES = 3


@dataclass(frozen=True)
class Candidate:
    lines: list[Span]
    subtitle: list[Span]
    score: float


class TitleLines:
    def __init__(self, billed: BilledLines, credits: Sequence[Credit], venue: Venue | None) -> None:
        self.jobs, self.names, self.venue = billed.jobs, billed.names, venue
        self.is_a_concert = bool(billed.concert.pieces)
        works = [start for start, pieces in billed.concert.owners.items() if pieces]
        cover = billed.lines[:COVER_LINES]
        self.lines = list(takewhile(lambda line: line.span.start not in works[:1], cover))
        end = self.lines[-1].span.end if self.lines else 0
        self.credits = sorted((one for one in credits if one.start < end), key=lambda c: c.start)
        self.credited = {fold(credit.name) for credit in credits}
        short = (line.span.text for line in billed.lines if len(line.span) < _LONGEST_LINE)
        self.printings = Counter(map(fold, short))

    def candidates(self) -> Iterator[Candidate]:
        place, is_first = 0, True
        while place < len(self.lines):
            title, rest = self._title_in(place)
            end = place + 1 if rest else self._end_of_title(place)
            lines = [title, *(line.span for line in self.lines[place + 1 : end])]
            whole = Span(" ".join(line.text for line in lines), title.start)
            is_described = bool(rest) or any(map(self._describes, self.lines[end : end + 1]))
            if not title or not self._may_be_the_title(whole, place, is_described=is_described):
                place += 1
                continue
            score = self._by_wording(whole, place, is_described=is_described)
            score += self._by_place(place, end, is_first=is_first, has_wording=score > 1)
            if score > 0:
                yield Candidate(lines, self._subtitle(rest, end), score)
            place, is_first = end, False

    def _by_wording(self, title: Span, place: int, *, is_described: bool) -> float:
        line = self.lines[place]
        is_presented = self._is_presented(place) or title.start > line.span.start
        names_the_concert = self.is_a_concert and bool(words("concert_words").within(title))
        score = 2 * (is_described + is_presented + names_the_concert)
        score += self.printings[fold(title.text)] > 1
        if line.is_heading:
            return score
        is_a_person = not is_described and self.names.opening_likeness(title) >= LIKELY
        is_unlike = is_a_person or _LABEL.search(title.text) or title.text[0].islower()
        return score - 2 * bool(is_unlike)

    def _by_place(self, place: int, end: int, *, is_first: bool, has_wording: bool) -> float:
        """Small type counts only at the top, or with wording. No title stands amid a cast."""
        line, above = self.lines[place], self.lines[:place]
        credits = [one for one in self.credits if one.start < line.span.start]
        in_cast = any(one.character for one in credits) or any(
            words("cast_headings", "section_headings").opening(one.span) for one in above[:1]
        )
        is_at_top = is_first and not any(one.printed for one in credits) and place < _MOST_LINES
        if not line.is_heading and not has_wording and (in_cast or not line.is_front):
            return -SURE
        beneath = self.lines[end : end + 2]
        heads_credits = not has_wording and any(map(self._credits_on, beneath))
        return 2 * line.is_heading + heads_credits + is_at_top * (1 if has_wording else 0.9)

    def _is_presented(self, place: int) -> bool:
        """Whether “presents”, “presents the revival of” or “A B's” ends the line above."""
        above = self.lines[place - 1].span.trim() if place else NOTHING
        cue = words("presenting", "title_announcements").closing(above)
        if words("presenting").within(above):
            cue = cue or words("genitives").closing(above)
        return bool(cue or possessor(above, self.names))

    def _end_of_title(self, place: int) -> int:
        end, last = place + 1, min(len(self.lines), place + _MOST_LINES)
        while end < last and self._carries_on(self.lines[end - 1], self.lines[end]):
            end += 1
        return end

    def _carries_on(self, last: PrintedLine, line: PrintedLine) -> bool:
        if last.is_heading != line.is_heading or not _is_broken(last, line):
            return False
        is_its_own = self._describes(line) or self._credits_on(line)
        return not is_its_own and not is_a_notice(line.span, self.names)

    def _title_in(self, place: int) -> tuple[Span, Span]:
        """The part of a line that may be the title, and the subtitle or byline after it."""
        line = self.lines[place]
        span = line.span if len(line.span) <= _LONGEST_LINE and not line.is_aside else NOTHING
        for verb in words("presenting").within(span)[:1]:
            span = span.after(verb).trim()
            if not span.text[:1].isupper():
                return NOTHING, NOTHING
        for credit in self._credits_on(line):
            if credit.start >= span.start and not words("presenting").opening(Span(credit.printed)):
                return _before_byline(span, credit)
        return _before_subtitle(span, self.names)

    def _may_be_the_title(self, title: Span, place: int, *, is_described: bool) -> bool:
        line, text = self.lines[place], title.trim().text
        if not _is_title_shaped(title, line) or possessor(title, self.names):
            return False
        if self.jobs.is_listed(text) or (
            fold(text) in self.credited and not self._credits_on(line)
        ):
            return False
        if self.venue and line.span.start <= self.venue.start < title.end:
            return False
        if words("cast_headings", "notes_headings").opening(title) and not is_described:
            return False
        return not (is_a_notice(title, self.names) or _is_a_body(title, is_described=is_described))

    def _describes(self, line: PrintedLine) -> bool:
        """Whether the line says whose work the one above it is, or of what kind."""
        span = line.span
        if _is_a_subtitle(span) or span.trim().text in words("bylines"):
            return True
        return any(
            _is_a_writer(credit) and credit.printed and span.text.startswith(credit.printed)
            for credit in self._credits_on(line)[:1]
        )

    def _subtitle(self, rest: Span, end: int) -> list[Span]:
        below = self.lines[end : end + 2]
        if rest or not below:
            return [rest] if _is_a_subtitle(rest) else []
        span = below[0].span
        if span.trim().text in words("disjunctions"):
            return [line.span for line in below]
        if self._credits_on(below[0]):
            span = span.before(next(iter(words("composing").within(span)), span))
        return [span] if len(span.words) <= LONGEST_TITLE and _is_a_subtitle(span) else []

    def _credits_on(self, line: PrintedLine) -> list[Credit]:
        return [one for one in self.credits if line.span.start <= one.start < line.span.end]


def _is_broken(last: PrintedLine, line: PrintedLine) -> bool:
    """A title breaks after a small word, and in large type before one or after its first word."""
    small_word = words("articles", "prepositions", "conjunctions").closing(last.span)
    if len(small_word) > 1 or not line.is_heading:
        return len(small_word) > 1 and not line.is_prose
    if words("genitives", "conjunctions").opening(line.span):
        return True
    is_cased_alike = line.span.text.islower() or (last.span.text + line.span.text).isupper()
    is_short = len(last.span.words) == 1 and not line.opens_block
    return is_short and is_cased_alike and last.span.plain != line.span.plain


def _before_byline(line: Span, credit: Credit) -> tuple[Span, Span]:
    """“LES VAGUES de A B”. Any other line with a credit is no title."""
    wording = line.text.rfind(credit.printed, 0, credit.start - line.start)
    if credit.printed and wording > 0 and _is_a_writer(credit):
        return line[:wording], line[wording:]
    return NOTHING, NOTHING


def _before_subtitle(line: Span, names: NameReader) -> tuple[Span, Span]:
    title, subtitle = split_subtitle(line)
    for comma in title.find_all(_COMMA):
        rest = title.after(comma)
        byline = words("bylines").opening(rest)
        has_author = byline and names.opening_likeness(rest.after(byline).trim()) >= LIKELY
        if has_author or _is_a_subtitle(rest):
            return title.before(comma), rest
    bracket = _TRAILING_BRACKET.search(title.text)
    return title[: bracket.start()] if bracket else title, subtitle


def _is_title_shaped(title: Span, line: PrintedLine) -> bool:
    text = title.trim().text
    if not 0 < len(title.words) <= LONGEST_TITLE or _SHELFMARK.fullmatch(text):
        return False
    if line.is_prose and not line.is_heading and (text[0].islower() or title.text[-1] in ".,"):
        return False
    is_a_rubric = text in words(*_RUBRICS) or words("with", "programme_headings").opening(title)
    is_a_division = words("act_words", "concert_breaks").opening(title) and len(title.words) < 3
    return not (is_a_rubric or is_a_division or len(title.split(GAP)) > 1 or _is_a_subtitle(title))


def _is_a_body(title: Span, *, is_described: bool) -> bool:
    """A theatre, a company or a festival. With a byline, “The Dancers” is a title all the same."""
    if words("concert_words").within(title) and not words("venue_words").within(title):
        return False
    if words("company_words", "season_words").within(title) or words("venue_endings").closing(
        title
    ):
        return not (is_described and words("articles").opening(title))
    town, _space, year = title.text.rpartition(" ")
    is_an_edition = year.isdigit() and town in words("towns")
    opening = words("venue_words", "institution_words").opening(
        words("articles").dropped_from(title)
    )
    is_a_group = looks_like_group(words("articles").dropped_from(title).text)
    return not is_described and bool(is_an_edition or opening or is_a_group)


def _is_a_writer(credit: Credit) -> bool:
    return bool(_WRITING.intersection(credit.roles[:1]))


def _is_a_subtitle(span: Span) -> bool:
    """“Or, The Bride”, “A comedy in three acts”, “pièce en un acte”."""
    if words("disjunctions").opening(span):
        return True
    genres = words(*GENRES).within(span[:_LONGEST_LINE])
    if not genres or len(span.before(genres[0]).words) > _MOST_ADJECTIVES:
        return False
    is_a_title = words("genitives").opening(span.after(genres[-1]).strip())
    is_in_lower_case = span.text[0].islower() and genres[-1].end == span.end
    has_article = words("indefinite_articles").opening(span) and not is_a_title
    return bool(words("act_words").within(span) or is_in_lower_case or has_article)
