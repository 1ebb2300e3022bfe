"""The titles that a playbill announces: “After which, a Farce, called”, and what follows."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import chain

from programmes.reading.credits.jobs import JobReader
from programmes.reading.credits.names import LIKELY, NameReader
from programmes.reading.lines import PrintedLine
from programmes.reading.phrases import words
from programmes.reading.pieces.claims import Claims, piece_from
from programmes.reading.pieces.rows import GAP
from programmes.reading.proposals import Credit
from programmes.reading.spans import NOTHING, Span
from records.parsing.lexicon import any_of, weekdays

LONGEST_TITLE = 14
GENRES = ("genres", "bill_genres", "sung_genres")
_LONGEST_ANNOUNCEMENT = 30
_MOST_LINES = 3
_SEQUENCE = ("performance_announcements", "afterpiece_announcements")
_OR = any_of("disjunctions")
_SUBTITLE = re.compile(rf"(?i:[;:,.][”\"]? ?(?={_OR},? )| (?={_OR}, ))|(?<=[a-z]) (?=OR )")
_BYLINE = re.compile(rf"(?i)[,.;] (?=(?:\w+ )?{any_of('agent_prepositions')} )")
_POSSESSOR = re.compile(r"((?:[A-Z][\w.-]*+ ){0,3}[A-Z][\w-]++)['’][sS] (?:[\w-]+ ){0,3}$")


@dataclass
class Playbill(Claims):
    billed: set[int] = field(default_factory=set)
    """Where the titles start that are surely tonight's, even if no cast follows."""
    of_other_nights: set[int] = field(default_factory=set)
    opens_with_main_piece: bool = False
    """Otherwise only the afterpiece may be announced."""


def read_playbill(lines: Sequence[PrintedLine], jobs: JobReader, names: NameReader) -> Playbill:
    bill, place = Playbill(), 0
    while place < len(lines):
        place = _read_announced(bill, lines, place, jobs, names) or place + 1
    return bill


def _read_announced(
    bill: Playbill, lines: Sequence[PrintedLine], first: int, jobs: JobReader, names: NameReader
) -> int:
    """Add the piece that is announced from this line on. Return the next line to read, or 0."""
    place, title = _title_after_announcement(lines, first)
    if not title or not _may_be_a_title(title, jobs, names):
        return 0
    lead = [*(line.span for line in lines[first:place]), lines[place].span.before(title)]
    byline = _byline(title)
    titles, subtitles, end = _whole_title(title.before(byline), lines, place + 1, jobs, names)
    if len(titles[0].words) > LONGEST_TITLE:
        return 0
    genre = _genre(lead, [line.span for line in lines[end : end + 1]])
    is_in_sequence = any(map(words(*_SEQUENCE).within, lead))
    piece = piece_from(titles, subtitles, str(genre))
    if _is_of_another_night(bill, lines[max(first - 1, 0) : first + 1]):
        bill.of_other_nights.add(piece.start)
    elif is_in_sequence and (genre or not lines[place].is_prose):
        bill.billed.add(piece.start)
        bill.credits += chain.from_iterable(_possessors(span, names) for span in lead)
    if not bill.pieces:
        bill.opens_with_main_piece = any(map(words("performance_announcements").within, lead))
    bill.owners[lines[first].span.start] = (len(bill.pieces),)
    bill.pieces.append(piece)
    if genre or is_in_sequence or subtitles:
        has_credit = words("agent_prepositions").within(lead[-1])
        bill.lines.update(range(place + bool(has_credit), end))
        bill.rests[place] = title.after(byline)
    return end


def _byline(title: Span) -> Span:
    """The comma before “by”, or else the end."""
    return next(iter(title.find_all(_BYLINE)), title[len(title) :])


def _genre(lead: list[Span], beneath: list[Span]) -> Span:
    """It is named before the title, or beneath it with the number of acts."""
    spans = [*lead, *(span for span in beneath if words("act_words").within(span))]
    return next((one for span in spans for one in words(*GENRES).outside_brackets(span)), NOTHING)


def _title_after_announcement(lines: Sequence[PrintedLine], first: int) -> tuple[int, Span]:
    """The line of the title, and its words from the title on."""
    span = lines[first].span
    if lines[first].is_aside or len(span.words) > _LONGEST_ANNOUNCEMENT:
        return first, NOTHING
    if not words("title_announcements", *_SEQUENCE).within(span):
        is_subtitled = first + 1 < len(lines) and _opens_a_subtitle(lines[first + 1].span)
        return first, span if is_subtitled else NOTHING
    for place, line in enumerate(lines[first : first + _MOST_LINES + 1], first):
        if title := _after_lead(line.span, is_first=place == first):
            return place, title
    return first, NOTHING


def _after_lead(span: Span, *, is_first: bool) -> Span:
    """What is left after the words that lead up to a title. They may fill the line."""
    cues = words("title_announcements", *_SEQUENCE).outside_brackets(span)
    rest = span.after(cues[-1]).strip(" ,:.") if cues else span
    if rest.text.startswith("("):
        rest = rest[rest.text.find(")") + 1 :].strip(" ,:.")
    is_named = bool(cues) and cues[-1].text not in words(*_SEQUENCE)
    genres = [] if is_named else words(*GENRES).outside_brackets(rest)
    if genres and (is_first or not words("definite_articles").opening(rest).text.isupper()):
        links = words("genitives").outside_brackets(rest.after(genres[0]))
        if links and len(rest.between(genres[-1], links[0]).without_brackets()[0].words) < 2:
            rest = rest.after(links[0]).strip(" ,:")
        elif not words("definite_articles").opening(rest).text.istitle():
            return NOTHING
    if (article := words("articles").opening(rest)).text.islower() or article == rest:
        rest = rest.after(article).strip()
    rest = span.since(rest) if rest.words else NOTHING
    return NOTHING if rest.text[:1].islower() else rest


def _may_be_a_title(span: Span, jobs: JobReader, names: NameReader) -> bool:
    """It is no row of a cast, and no credit."""
    if not span.words or span.text[0].islower() or span.text in words("cast_headings"):
        return False
    opening = span.before(_byline(span))
    has_an_actor = any(
        opening.before(title).text.rstrip().endswith((",", ".", "-", "—"))
        for title in words("titles", "plural_titles").within(opening)
    )
    if has_an_actor or (len(opening.split(GAP)) > 1 and not opening.text.isupper()):
        return False
    wording = jobs.opening(span)
    return not wording or names.list_likeness(span.after(wording).trim()) < LIKELY


def _whole_title(
    title: Span, lines: Sequence[PrintedLine], place: int, jobs: JobReader, names: NameReader
) -> tuple[list[Span], list[Span], int]:
    """The lines of the title and of its subtitle, and the line after them."""
    title, subtitle = split_subtitle(title)
    titles, subtitles = [title], [subtitle] if subtitle else []
    for line in lines[place : place + _MOST_LINES]:
        span, parts = line.span, subtitles or titles
        if not subtitles and _opens_a_subtitle(span, after_a_title=True):
            subtitles.append(span)
        elif _goes_on(parts[-1], line) and _may_be_a_title(span, jobs, names):
            parts.append(span)
        else:
            break
        place += 1
    return titles, subtitles, place


def split_subtitle(span: Span) -> tuple[Span, Span]:
    """Part “Low Water; or, The Bride” before its “or”."""
    for mark in span.find_all(_SUBTITLE)[:1]:
        return span.through(mark).strip(), span.after(mark)
    return span, NOTHING


def _opens_a_subtitle(span: Span, *, after_a_title: bool = False) -> bool:
    link = words("disjunctions").opening(span)
    if not link or len(span.words) > LONGEST_TITLE:
        return False
    return after_a_title or (link.text[0].isupper() and span.after(link).text.startswith(","))


def _goes_on(last: Span, line: PrintedLine) -> bool:
    """Large type breaks a title anywhere, and a full stop ends it."""
    if words("articles", "prepositions", "joiners", "disjunctions").closing(last.trim()):
        return True
    span = line.span
    is_closed = last.text[-1] in '.!?;:,”"' or line.opens_block
    if is_closed or len(span.words) > _MOST_LINES or span.text.isupper() != last.text.isupper():
        return False
    return span.text[-1:] in ".!;" and not words(*GENRES, "act_words").within(span)


def _is_of_another_night(bill: Playbill, lead: Sequence[PrintedLine]) -> bool:
    """After tonight's pieces, a weekday or “To-morrow” opens the notices of other nights."""
    is_dated = any(_names_another_night(line.span) for line in lead)
    return bool(bill.of_other_nights) or (bool(bill.pieces) and is_dated)


def _names_another_night(line: Span) -> bool:
    opening = line[:40]
    is_a_weekday = any(f"{word}s" in weekdays() for word in Span(opening.plain).words[:3])
    return is_a_weekday or bool(words("other_nights").within(opening))


def _possessors(lead: Span, names: NameReader) -> Iterator[Credit]:
    """The author in “Roy's celebrated Comedy of”."""
    for genre in words(*GENRES).outside_brackets(lead)[:1]:
        cues = words(*_SEQUENCE).within(lead.before(genre))
        before = (lead.after(cues[-1]) if cues else lead).before(genre).strip(",")
        before = before[len(before) - len(before.text.lstrip()) :]
        if found := _POSSESSOR.match(before.text):
            name = before[: found.end(1)]
            is_sung = genre.text in words("sung_genres")
            if names.likeness(name) >= 0:
                roles = ("cmp", "aut") if is_sung else ("aut",)
                yield Credit(name=str(name), roles=roles, start=name.start, end=name.end)
