"""The director, designers and others whom a notice of a performance names."""

from dataclasses import dataclass

from catalogue.intake.credit_text import jobs_before, stated_in
from catalogue.tei.cast_lists import shortened
from catalogue.tei.parsing import Element
from catalogue.tei.words import words_of
from exchange.tei.read.names import Mention, mentions_in
from exchange.tei.read.venues import is_place
from programmes.reading import read_programme
from vocab.roles import Roles

NAMES = ("name", "persName", "orgName")
_LONGEST_PROSE = 5000


@dataclass(frozen=True)
class CrewCredit:
    """`role` is a code or a URI, and may be empty."""

    who: Mention
    role: str
    wording: str = ""
    note: str = ""
    assists: str = ""


def listed_crew(performance: Element) -> list[CrewCredit]:
    """Those of a list of credits, as a catalogue writes it."""
    return [
        CrewCredit(
            who, item.get("ana", ""), shortened(words_of(wording)), shortened(words_of(note))
        )
        for item in performance.iterfind("list[@type='credits']/item")
        for wording, note in [(item.find("label[@type='printed']"), item.find("note"))]
        for name in item.iterchildren(*NAMES)
        for who in mentions_in(name)
    ]


def crew_in(paragraph: Element, roles: Roles) -> list[CrewCredit]:
    """A name counts only where the words before it are a known job."""
    if not any(_is_a_name(child) for child in paragraph):
        return _untagged(words_of(paragraph)[:_LONGEST_PROSE], roles)
    jobs: list[CrewCredit] = []
    names = [child for child in paragraph if _is_a_name(child)]
    for name, billing in zip(names, jobs_before(map(_words_before, names), roles), strict=True):
        jobs += [
            CrewCredit(who, role.code, shortened(wording))
            for who in mentions_in(name)
            for role, wording in billing
            if role
        ]
    return jobs


def _is_a_name(element: Element) -> bool:
    return element.tag in NAMES and not is_place(element)


def _words_before(name: Element) -> str:
    previous, parent = name.getprevious(), name.getparent()
    if previous is not None:
        return previous.tail or ""
    return (parent is not None and parent.text) or ""


def _untagged(prose: str, roles: Roles) -> list[CrewCredit]:
    return [
        CrewCredit(
            Mention(shortened(one.name), one.kind),
            one.role.code if one.role else "",
            one.printed_role,
            one.note,
            one.assists,
        )
        for one, doubtful in stated_in(read_programme(prose, wordings=roles.wordings), roles)
        if one.name and (one.role or one.assists) and one.printed_role and not doubtful
    ]
