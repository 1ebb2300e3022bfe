"""The productions that a file tells of: their dates, venues, casts and crews."""

import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

from django.utils.translation import gettext
from django.utils.translation import gettext as _

from catalogue.intake.credit_text import jobs_before, stated_in
from catalogue.intake.statements import CreditStatement, NameStatement
from catalogue.tei.cast_lists import Part, is_performance, shortened
from catalogue.tei.parsing import Document, Element, UnreadableTei
from catalogue.tei.words import pointers, trimmed, words_of
from exchange.tei.read.dates import date_of, end_of, event_of, find_date
from exchange.tei.read.names import AUTHOR, credits_in, links_of
from programmes.reading import read_programme
from programmes.reading.credits.doubts import SHARED_TITLE
from records.parsing.folding import fold
from records.parsing.lexicon import any_of, weekdays
from records.parsing.placeholders import is_placeholder
from vocab.roles import Roles

MOST_PERFORMANCES = 1000
_PREMIERE_EVENTS = ["premiere", "firstperf"]
_MOST_PARAGRAPHS = 30
_LONGEST_NOTICE = 2000
_LONGEST_NAME = 6
NAMES = ("name", "persName", "orgName")
_OWN_NOTES = ("role", "instrument")
_LONGEST_PROSE = 5000
_OPENING = re.compile(rf"\b{any_of('venue_openings')}(?:(?<=['’])| )", re.IGNORECASE)
_CLOSING = re.compile(rf"[(;:]|(?<=[^\W\d_]{{4}})\.(?: |$)|,? {any_of('venue_closings')} |, [a-zà]")
_LONGEST_VENUE = 120


class Casting(NamedTuple):
    who: CreditStatement
    part: Part


@dataclass
class Performance:
    title: str = ""
    uri: str = ""
    start: str = ""
    end: str = ""
    printed_dates: str = ""
    description: str = ""
    venues: list[NameStatement] = field(default_factory=list)
    cast: list[Casting] = field(default_factory=list)
    crew: list[CreditStatement] = field(default_factory=list)
    # Its actors are themselves characters, as in a play within the play.
    is_fiction: bool = False


def read_performances(document: Document, parts: list[Part], roles: Roles) -> list[Performance]:
    elements = [element for element in document.text.iter() if is_performance(element)]
    if len(elements) > MOST_PERFORMANCES:
        message = _("The file has more than %(limit)d performances. Split it into smaller files.")
        raise UnreadableTei(message % {"limit": MOST_PERFORMANCES})
    casts: dict[Element | None, list[Casting]] = defaultdict(list)
    for part in parts:
        casts[part.performance] += _castings(part, roles)
    found = [_performance(element, casts[element], roles) for element in elements]
    _place_loose_cast(casts[None], found, parts)
    if len(found) == 1 and not found[0].uri:
        _complete(found[0], event_of(document.root, _PREMIERE_EVENTS))
    return [one for one in found if one.uri or one.start or one.venues or one.cast or one.crew]


def _place_loose_cast(loose: list[Casting], found: list[Performance], parts: list[Part]) -> None:
    """Actors outside any `performance` go with the only one that lacks a cast, or stand alone."""
    names = {fold(one.who.name) for performance in found for one in performance.cast}
    if any(fold(one.who.name) not in names for one in loose):
        if len(found) != 1 or found[0].cast or found[0].uri:
            found.append(Performance())
        found[-1].cast, found[-1].is_fiction = loose, _are_characters(parts)


def _castings(part: Part, roles: Roles) -> list[Casting]:
    played: dict[str, Any] = {"character": part.name, "group": part.group}
    if part.entry.actors:
        notes = (note for note in part.item.iterfind("note") if note.get("type") not in _OWN_NOTES)
        played["note"] = shortened(words_of(next(notes, None)))
        played["instrument"] = shortened(words_of(part.item.find("note[@type='instrument']")))
        played["character_description"] = part.description
        return [
            Casting(who, part)
            for actor in part.entry.actors
            for who in credits_in(actor, role=roles.named(actor.get("ana", "act")), **played)
        ]
    is_plain = part.performance is not None and part.entry.element is None
    name = part.entry.description
    after_colon = part.printed.removeprefix(part.name).lstrip().startswith(":")
    is_name = name[:1].isupper() and len(name.split()) <= _LONGEST_NAME
    if is_plain and after_colon and is_name and not is_placeholder(name):
        return [Casting(CreditStatement(shortened(name), role=roles.named("act"), **played), part)]
    return []


def _are_characters(parts: list[Part]) -> bool:
    characters = {found for part in parts for found in part.entry.ids}
    actors = [actor for part in parts if part.performance is None for actor in part.entry.actors]
    return all(
        any(to in characters for holder in actor.iter() for to in pointers(holder.get("ref")))
        for actor in actors
    )


def _performance(element: Element, cast: list[Casting], roles: Roles) -> Performance:
    blocks = [child for child in element if child.tag not in ("castList", "list", "note")]
    tagged = [inner for block in blocks for inner in block.iter()]
    crew = list(listed_crew(element, roles))
    performance = Performance(cast=cast, venues=tagged_venues(tagged), crew=crew)
    dated = next((one for one in tagged if one.tag == "date" or one.get("date")), None)
    if dated is not None:
        performance.start, performance.end = date_of(dated), end_of(dated)
        if dated.tag == "date" and dated.get("type") != "standard":
            performance.printed_dates = shortened(words_of(dated))
    if uri := element.get("sameAs"):
        performance.uri, performance.title = uri, shortened(words_of(element.find("head")))
        performance.description = "\n\n".join(map(words_of, element.iterfind("ab")))
    else:
        _read_notice(performance, element, blocks[:_MOST_PARAGRAPHS] or [element], roles)
    return performance


def _read_notice(
    performance: Performance, element: Element, blocks: list[Element], roles: Roles
) -> None:
    prose = list(filter(None, (words_of(block, without=("castList",)) for block in blocks)))
    performance.description = "\n\n".join(prose)
    jobs = (job for one in blocks if one is not element for job in crew_in(one, roles))
    # The author is the text's, and the header has named them already.
    performance.crew += [job for job in jobs if job.role != roles.named(AUTHOR)]
    _read_prose(performance, [paragraph[:_LONGEST_NOTICE] for paragraph in prose])


def _read_prose(performance: Performance, prose: list[str]) -> None:
    """Fill in what is not tagged. The venue is looked for beside the date."""
    for paragraph in prose:
        if found := find_date(paragraph):
            if not performance.start:
                performance.start = found.edtf
                performance.printed_dates = paragraph[found.start : found.end]
            prose = [paragraph, *prose[:2]]
            break
    if not performance.venues:
        performance.venues = [NameStatement(name) for name in map(venue_in, prose[:3]) if name][:1]


def _complete(performance: Performance, premiere: Element | None) -> None:
    """The header's premiere is this performance, unless the two are dated differently."""
    date = date_of(premiere)
    if date and date.startswith(performance.start):
        performance.start = date
        if not performance.venues and (name := venue_in(words_of(premiere)[:_LONGEST_NOTICE])):
            performance.venues = [NameStatement(name)]


def listed_crew(performance: Element, roles: Roles) -> Iterator[CreditStatement]:
    """Those of a list of credits, as a catalogue writes it."""
    for item in performance.iterfind("list[@type='credits']/item"):
        role, note = roles.named(item.get("ana", "")), shortened(words_of(item.find("note")))
        wording = shortened(words_of(item.find("label[@type='printed']")))
        for name in item.iterchildren(*NAMES):
            yield from credits_in(name, role=role, printed_role=wording, note=note)


def crew_in(paragraph: Element, roles: Roles) -> Iterator[CreditStatement]:
    """A name counts only where the words before it are a known job."""
    names = [child for child in paragraph if child.tag in NAMES and not is_place(child)]
    if not names:
        yield from _untagged(words_of(paragraph)[:_LONGEST_PROSE], roles)
    for name, jobs in zip(names, jobs_before(map(_words_before, names), roles), strict=True):
        for role, wording in jobs:
            yield from credits_in(name, role=role, printed_role=shortened(wording)) if role else ()


def _words_before(name: Element) -> str:
    previous, parent = name.getprevious(), name.getparent()
    if previous is not None:
        return previous.tail or ""
    return (parent is not None and parent.text) or ""


def _untagged(prose: str, roles: Roles) -> list[CreditStatement]:
    """Doubtful credits are left out, unless only their title is in doubt."""
    reading = read_programme(prose, wordings=roles.wordings)
    sure = (c for c in reading.credits if not c.doubtful or c.doubt == gettext(SHARED_TITLE))
    return [
        one._replace(name=shortened(one.name))
        for one, _doubtful in stated_in(replace(reading, credits=tuple(sure)), roles)
        if one.name and (one.role or one.assists) and one.printed_role
    ]


def tagged_venues(elements: list[Element]) -> list[NameStatement]:
    """Places with an address are all taken. Of others, the first is: the rest explain it."""
    places = [element for element in elements if is_place(element)]
    known = [NameStatement(shortened(words_of(one)), links=links_of(one)) for one in places]
    known = [place for place in known if place.links and place.name]
    names = [*map(words_of, places), *(element.get("location", "") for element in elements)]
    return known or [NameStatement(shortened(name)) for name in map(trimmed, names) if name][:1]


def is_place(element: Element) -> bool:
    is_typed = element.get("type", "").startswith(("place", "venue", "theat"))
    return element.tag == "placeName" or (element.tag in ("rs", "name") and is_typed)


def venue_in(sentence: str) -> str:
    """What follows "at the" or "au", if it holds a proper name."""
    date = find_date(sentence)
    if date:
        sentence = f"{sentence[: date.start]};{sentence[date.end :]}"
    for opener in _OPENING.finditer(sentence):
        rest = sentence[opener.end() : opener.end() + _LONGEST_VENUE]
        closer = _CLOSING.search(f"{rest} ")
        words = (rest[: closer.start()] if closer else rest).split()
        if words and len(words[-1]) > 4 and fold(words[-1]) in weekdays():
            words.pop()
        name = trimmed(" ".join(words))
        if name != name.lower() and (closer or len(rest) < _LONGEST_VENUE):
            return name
    return ""
