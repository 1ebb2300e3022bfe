"""Run every rule over a text."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from typing import TypeVar

from django.utils.translation import gettext as _

from programmes.reading.cleaning import CleanedText
from programmes.reading.credits.clauses import read_clauses
from programmes.reading.credits.cover import headliners, presenters
from programmes.reading.credits.crediting import suited_to_genre, without_withheld_names
from programmes.reading.credits.headings import CreditWalker
from programmes.reading.credits.jobs import JobReader
from programmes.reading.credits.names import NameReader
from programmes.reading.facts import read_duration, read_prices, read_venue, without_prices
from programmes.reading.lines import COVER_LINES, PrintedLine, read_lines
from programmes.reading.notices import find_date_fragments
from programmes.reading.pieces import BilledLines, outside_title, read_title
from programmes.reading.proposals import Credit, Place, Proposal, Reading
from programmes.reading.shows import printed_year, read_shows
from records.parsing.folding import fold
from vocab.wordings import Wordings

LONGEST_TEXT = 2_000_000

P = TypeVar("P", bound=Proposal)


class TextTooLong(ValueError):
    """The message is for the user."""


def read_programme(
    text: str,
    *,
    year: int | None = None,
    wordings: Wordings | None = None,
    known_names: Mapping[str, str] | None = None,
    headings: Iterable[Place] = (),
    bold: Iterable[Place] = (),
    uncertain: Iterable[Place] = (),
) -> Reading:
    """Propose what a programme, a page or a selection says. Pages are joined by form feeds.

    `year` serves the dates that print none. `known_names` maps folded names to "person" or "group".
    A scan or a PDF may also give the places of `headings` in larger type, of `bold` runs, and of
    words that recognition found `uncertain`.
    """
    if len(text) > LONGEST_TEXT:
        raise TextTooLong(_("This text is too long to read at once. Read a few pages at a time."))
    jobs = JobReader((Wordings.bundled() if wordings is None else wordings).for_text(text))
    names = NameReader({} if known_names is None else known_names)
    cleaned = CleanedText(text)
    lines = read_lines(cleaned.text)
    prices = read_prices(lines, year or printed_year(lines))
    billed = BilledLines(lines, jobs, names)
    clauses = read_clauses(billed.left_of(without_prices(lines, prices)), jobs, names)
    credits = [*presenters(lines, jobs, names), *CreditWalker(clauses, jobs, names).credits()]
    credits = billed.with_own_credits(credits)
    credits += list(headliners(billed.left_of(lines), credits, jobs, names))
    sections = billed.sections(clauses, credits)
    fragments = find_date_fragments(lines)
    duration = read_duration(lines)
    venue = read_venue(lines, fragments, credits)
    title = read_title(billed, sections, credits, venue, _cover(lines, headings, cleaned))
    credits = suited_to_genre(_distinct(sections.share_out(outside_title(credits, title))))
    named, withheld = without_withheld_names(credits, cleaned, text)
    return Reading(
        credits=_located(named, cleaned),
        withheld=_located(withheld, cleaned),
        title=title and _located([title], cleaned)[0],
        pieces=_located(sections.pieces, cleaned),
        shows=_located(read_shows(lines, fragments, sections, year), cleaned),
        duration=duration and _located([duration], cleaned)[0],
        prices=_located(prices, cleaned),
        venue=venue and _located([venue], cleaned)[0],
    )


def _cover(
    lines: Sequence[PrintedLine], headings: Iterable[Place], cleaned: CleanedText
) -> list[PrintedLine]:
    """The first lines, with those that open in larger type marked as headings."""
    large, cover = list(headings), []
    for line in lines[:COVER_LINES]:
        place = cleaned.locate(line.span.start, line.span.end)[0]
        is_large = any(start <= place < end for start, end in large)
        cover.append(replace(line, is_heading=line.is_heading or is_large))
    return cover


def _distinct(credits: Iterable[Credit]) -> list[Credit]:
    """A credit that is repeated in one piece is proposed once, not in capitals."""
    found: dict[tuple[object, ...], Credit] = {}
    for credit in sorted(credits, key=lambda credit: credit.end):
        folded = map(fold, (credit.name, credit.printed, credit.character))
        key = credit.piece, credit.roles, *folded
        if key not in found or (found[key].name.isupper() and not credit.name.isupper()):
            found[key] = credit
    return sorted(found.values(), key=lambda credit: credit.end)


def _located(proposals: Iterable[P], cleaned: CleanedText) -> tuple[P, ...]:
    places = ((proposal, cleaned.locate(proposal.start, proposal.end)) for proposal in proposals)
    return tuple(replace(proposal, start=start, end=end) for proposal, (start, end) in places)
