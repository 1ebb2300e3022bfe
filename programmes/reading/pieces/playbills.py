"""The titles that a playbill announces: “After which, a Farce, called”, and what follows."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace

from django.utils.translation import gettext as _

from programmes.reading.credits.jobs import JobReader
from programmes.reading.credits.likeness import LIKELY
from programmes.reading.credits.names import NameReader
from programmes.reading.lines import COVER_LINES, GAP, PrintedLine
from programmes.reading.phrases import words
from programmes.reading.pieces.claims import Claims, piece_from
from programmes.reading.proposals import Credit, Piece
from programmes.reading.spans import NOTHING, Span
from records.parsing.lexicon import any_of, weekdays

LONGEST_TITLE = 14
GENRES = ("genres", "bill_genres", "sung_genres")
_LONGEST_ANNOUNCEMENT = 30
_MOST_LINES = 3
_LONGEST_SUBJECT = 4
_SEQUENCE = ("performance_announcements", "afterpiece_announcements")
_CUES = ("title_announcements", *_SEQUENCE)
_TIME = re.compile(
    rf"(?i)\d[\d.:]{{0,5}}(?: o'clock)?,? *(?:{any_of('agent_prepositions', 'with')}\b)?"
)
_OR = any_of("disjunctions")
_SUBTITLE = re.compile(rf"(?i:[;:,.][”\"]? ?(?={_OR},? )| (?={_OR}, ))|(?<=[a-z]) (?=OR )")
_BYLINE = re.compile(rf"(?i)[,.;] (?=(?:\w+ )?{any_of('agent_prepositions')} )")
_POSSESSOR = re.compile(r"((?:[A-Z][\w.-]*+ ){0,3}[A-Z][\w-]++)['’][sS](?: [\w-]+){0,3}")


@dataclass
class Playbill(Claims):
    billed: set[int] = field(default_factory=set)
    """Where the titles start that are surely tonight's, even if no cast follows."""
    of_other_nights: set[int] = field(default_factory=set)
    lacks_main_piece: bool = False
    """The first title that it announces may be an afterpiece's."""


def read_playbill(lines: Sequence[PrintedLine], jobs: JobReader, names: NameReader) -> Playbill:
    bill, place = Playbill(), 0
    while place < len(lines):
        place = _read_announced(bill, lines, place, jobs, names) or place + 1
    for place, line in enumerate(lines[:COVER_LINES]):
        if author := possessor(line.span.trim(), names):
            bill.credits.append(_author(author, ("aut",)))
            bill.lines.add(place)
    return bill


def possessor(line: Span, names: NameReader) -> Span:
    """The name in “Ana Roy's”, on a line of its own above a title."""
    is_possessive = line.plain.endswith("'s") and names.likeness(line[:-2]) >= LIKELY
    return line[:-2] if is_possessive else NOTHING


def _author(name: Span, roles: tuple[str, ...]) -> Credit:
    return Credit(name=str(name), roles=roles, start=name.start, end=name.end)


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
    genre = _genre(lead, [line.span for line in lines[end : end + 1]])
    is_announced = title.start > lines[first].span.start
    is_in_sequence = _is_in_sequence(lead, has_genre=bool(genre))
    piece = _piece(titles, subtitles, genre)
    if not bill.pieces:
        is_main = any(map(words("performance_announcements").within, lead))
        bill.lacks_main_piece = is_announced and not is_main
    if _is_of_another_night(bill, lines[max(first - 1, 0) : first + 1]):
        bill.of_other_nights.add(piece.start)
    elif is_in_sequence and (genre or not lines[place].is_prose):
        bill.billed.add(piece.start)
        bill.credits += _possessors(lead, names)
    bill.owners[lines[first].span.start] = (len(bill.pieces),)
    bill.pieces.append(piece)
    if (genre and is_announced) or is_in_sequence or subtitles:
        has_credit = words("agent_prepositions").within(lead[-1])
        bill.lines.update(range(place + bool(has_credit), end))
        bill.rests[place] = title.after(byline)
    return end


def _piece(titles: list[Span], subtitles: list[Span], genre: Span) -> Piece:
    """Recognition often loses a title in ornamental type, and leaves its subtitle."""
    doubt = _("Only the subtitle was read.") if _opens_a_subtitle(titles[0]) else ""
    return replace(piece_from(titles, subtitles, str(genre)), doubt=doubt)


def _is_in_sequence(lead: list[Span], *, has_genre: bool) -> bool:
    """A “followed by” far into a sentence brings in no piece, unless a genre is named."""
    return any(map(words("performance_announcements").within, lead)) or any(
        has_genre or len(span.before(cue).words) <= _LONGEST_SUBJECT
        for span in lead
        for cue in words("afterpiece_announcements").within(span)
    )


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
    if not words(*_CUES).within(span):
        below = lines[first + 1].span if first + 1 < len(lines) else NOTHING
        return first, span if _opens_a_subtitle(below) or _gives_acts(below) else NOTHING
    if lines[first].is_prose and not words(*_SEQUENCE, *GENRES).within(span):
        return first, NOTHING
    for place, line in enumerate(lines[first : first + _MOST_LINES + 1], first):
        if title := _after_lead(line.span, is_first=place == first):
            return place, title
    return first, NOTHING


def _gives_acts(line: Span) -> bool:
    """“A Drama in Four Acts”, beneath a title that nothing announces."""
    if len(line.words) > LONGEST_TITLE or not (acts := words("act_words").within(line)):
        return False
    return bool(words(*GENRES).within(line.before(acts[0]))) and not words(*_CUES).within(line)


def _after_lead(span: Span, *, is_first: bool) -> Span:
    """What is left after the words that lead up to a title. They may fill the line."""
    cues = words(*_CUES).outside_brackets(span)
    rest = _after_cue(span, cues[-1]) if cues else span
    if not cues or cues[-1].text in words(*_SEQUENCE):
        rest = _after_genre(rest, is_first=is_first)
    if (article := words("articles").opening(rest)).text.islower() or article == rest:
        rest = rest.after(article).strip()
    is_a_title = len(rest) > 1 and rest.words and not rest.text[0].islower()
    return span.since(rest) if is_a_title else NOTHING


def _after_cue(span: Span, cue: Span) -> Span:
    """Pass over the time in “Followed at 8.15 by”, and a remark in brackets."""
    rest = span.after(cue).strip(" ,:.")
    if words("venue_openings").closing(cue) and (time := _TIME.match(rest.text)):
        rest = rest[time.end() :].strip(" ,:.")
    return rest[rest.text.find(")") + 1 :].strip(" ,:.") if rest.text.startswith("(") else rest


def _after_genre(rest: Span, *, is_first: bool) -> Span:
    """What follows “the new Farce of”. “a Farce” is no title, and “The Bride's Opera” is."""
    genres = words(*GENRES).outside_brackets(rest)
    article = words("definite_articles").opening(rest).text
    if not genres or (article.isupper() and not is_first):
        return rest
    for link in words("genitives").outside_brackets(rest.after(genres[0]))[:1]:
        if len(rest.between(genres[-1], link).without_brackets()[0].words) < 2:
            return rest.after(link).strip(" ,:")
    return rest if article.istitle() else NOTHING


def _may_be_a_title(span: Span, jobs: JobReader, names: NameReader) -> bool:
    """It is no row of a cast, and no credit."""
    if not span.words or span.words[0][0].islower() or span.text in words("cast_headings"):
        return False
    opening = span.before(_byline(span))
    has_an_actor = any(
        opening.before(title).text.rstrip().endswith((",", ".", "-", "—"))
        for title in words("titles", "plural_titles").within(opening)
    )
    if len(split_subtitle(opening)[0].words) > LONGEST_TITLE:
        return False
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
    below = (line.span for line in lines[place : place + 1])
    return titles, subtitles, place + any(map(_names_an_earlier_staging, below))


def _names_an_earlier_staging(line: Span) -> bool:
    """“As performed at the Theatre Royal” credits nobody."""
    return bool(words("earlier_stagings").opening(line)) and not words("titles").within(line)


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


def _possessors(lead: list[Span], names: NameReader) -> Iterator[Credit]:
    """The author in “Roy's celebrated Comedy of”."""
    for span in lead:
        for genre in words(*GENRES).outside_brackets(span)[:1]:
            cues = words(*_SEQUENCE).within(span.before(genre))
            before = (span.after(cues[-1]) if cues else span).before(genre).strip(", ")
            found = _POSSESSOR.fullmatch(before.text)
            if found and names.likeness(name := before[: found.end(1)]) >= 0:
                is_sung = genre.text in words("sung_genres")
                yield _author(name, ("cmp", "aut") if is_sung else ("aut",))
