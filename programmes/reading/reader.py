"""Run every rule over a text."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import TypeVar

from django.utils.translation import gettext as _

from programmes.reading.cleaning import CleanedText
from programmes.reading.credits.clauses import read_clauses
from programmes.reading.credits.cover import headliners, presenters
from programmes.reading.credits.crediting import suited_to_genre, without_withheld_names
from programmes.reading.credits.doubts import with_doubts
from programmes.reading.credits.jobs import JobReader
from programmes.reading.credits.names import NameReader
from programmes.reading.credits.unread import unread_lines
from programmes.reading.credits.walker import CreditWalker
from programmes.reading.duration import read_duration
from programmes.reading.lines import read_lines
from programmes.reading.notices import find_date_fragments
from programmes.reading.pieces import BilledLines, outside_title, read_title
from programmes.reading.prices import read_prices, without_prices
from programmes.reading.programme_date import read_date
from programmes.reading.proposals import Credit, Place, Proposal, Reading
from programmes.reading.shows import printed_year, read_shows
from programmes.reading.tour import find_tours, outside_tours, read_tour
from programmes.reading.venue import read_venue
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
    lines = read_lines(cleaned.text, cleaned.find(headings), cleaned.find(bold))
    prices = read_prices(lines, year or printed_year(lines))
    billed = BilledLines(lines, jobs, names)
    unclaimed = billed.left_of(without_prices(lines, prices))
    clauses = read_clauses(unclaimed, jobs, names)
    credits = [*presenters(lines, jobs, names), *CreditWalker(clauses, jobs, names).credits()]
    credits = billed.with_own_credits(credits)
    credits += list(headliners(billed.left_of(lines), credits, jobs, names))
    sections = billed.sections(clauses, credits)
    tours = find_tours(lines)
    own_lines = outside_tours(lines, tours)
    fragments = find_date_fragments(own_lines)
    shows = read_shows(own_lines, fragments, sections, year)
    date = read_date(own_lines, shows)
    tour = read_tour(tours, year or printed_year(lines), shows)
    duration = read_duration(lines)
    venue = read_venue(own_lines, fragments, credits, shows)
    title = read_title(billed, sections, credits, venue)
    others = filter(None, (title, venue, *sections.pieces, *tour))
    unread = unread_lines(unclaimed, [*credits, *others], jobs, names)
    credits = suited_to_genre(_distinct(sections.share_out(outside_title(credits, title))))
    credits = with_doubts(credits, cleaned.text, cleaned.find(uncertain))
    named, withheld = without_withheld_names(credits, cleaned, text)
    return Reading(
        credits=_located(named, cleaned),
        withheld=_located(withheld, cleaned),
        unread=tuple(cleaned.locate(*place) for place in unread),
        title=title and _located([title], cleaned)[0],
        pieces=_located(sections.pieces, cleaned),
        shows=_located(shows, cleaned),
        duration=duration and _located([duration], cleaned)[0],
        prices=_located(prices, cleaned),
        venue=venue and _located([venue], cleaned)[0],
        tour=_located((replace(one, shows=_located(one.shows, cleaned)) for one in tour), cleaned),
        date=date and _located([date], cleaned)[0],
    )


def _distinct(credits: Iterable[Credit]) -> list[Credit]:
    """A credit that is repeated in one piece is proposed once, in its best printing."""
    found: dict[tuple[object, ...], Credit] = {}
    for credit in sorted(credits, key=lambda credit: credit.end):
        is_a_part = credit.character and credit.roles[:1] in (("act",), ("sng",))
        job = () if is_a_part else (fold(credit.printed), credit.roles)
        key = credit.piece, fold(credit.name), fold(credit.character), job
        found[key] = max(found.get(key, credit), credit, key=_worth)
    return sorted(found.values(), key=lambda credit: credit.end)


def _worth(credit: Credit) -> tuple[bool, ...]:
    return bool(credit.instrument), not credit.name.isupper(), not credit.doubtful


def _located(proposals: Iterable[P], cleaned: CleanedText) -> tuple[P, ...]:
    places = ((proposal, cleaned.locate(proposal.start, proposal.end)) for proposal in proposals)
    return tuple(replace(proposal, start=start, end=end) for proposal, (start, end) in places)
