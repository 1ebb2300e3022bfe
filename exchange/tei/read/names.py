"""The people that a file names: authors, actors and crew."""

import re
from typing import Any

from catalogue.intake.statements import CreditStatement
from catalogue.models import Agent
from catalogue.models.descriptions import LINK
from catalogue.tei.cast_lists import shortened
from catalogue.tei.parsing import Element
from catalogue.tei.words import tidy, trimmed, words_of
from records.fields import NAME_LENGTH
from records.parsing.folding import fold
from records.parsing.groups import looks_like_group
from records.parsing.lexicon import folded_words
from records.parsing.names import recase
from records.parsing.placeholders import is_placeholder

AUTHOR = "aut"
CATALOGUED = "catalogue"
# A type of `idno`, and the stem that makes an address of it.
AUTHORITIES = {
    "wikidata": "http://www.wikidata.org/entity/",
    "viaf": "http://viaf.org/viaf/",
    "isni": "https://isni.org/isni/",
    "gnd": "https://d-nb.info/gnd/",
    "pnd": "https://d-nb.info/gnd/",
    "idref": "https://www.idref.fr/",
}
_KINDS = {"persName": Agent.Kind.PERSON.value, "orgName": Agent.Kind.GROUP.value}
_LIFE_DATES = re.compile(r"\([^()]{0,40}\d{2}[^()]{0,40}\)|,? \d{3,4}\??[-–]\d{0,4}\??")


def credits_in(element: Element, **values: Any) -> list[CreditStatement]:
    """The credit of an `actor` or a tagged name, with these further values. None if it is empty."""
    printed = shortened(words_of(element))
    exact = _is_catalogued(element)
    name = printed if exact else trimmed(printed)
    return [_credit(name, element, exact=exact, **values)] if name else []


def author_in(element: Element) -> list[CreditStatement]:
    """An author as a header gives one: in parts, or surname first, or with life dates."""
    names = element.findall("persName") or element.findall("orgName") or [element]
    chosen = next((name for name in names if name.get("type") == "pen"), names[0])
    printed = shortened(words_of(chosen))
    if printed and _is_catalogued(chosen):
        return [_credit(printed, element, exact=True)]
    written = trimmed(tidy(_LIFE_DATES.sub("", printed)))
    if is_placeholder(written) or not any(map(str.isalpha, written)):
        return []
    name = _in_spoken_order(written)
    sort_name = recase(written) if name != written and "," in written else ""
    name = recase(name)
    printed = "" if printed == name else printed
    return [_credit(name, element, printed_name=printed, sort_name=sort_name)]


def links_of(element: Element) -> tuple[str, ...]:
    """The addresses that identify what an element names."""
    links = [link for holder in element.iter() for link in holder.get("ref", "").split()]
    numbers = [(idno.get("type", ""), words_of(idno)) for idno in element.iter("idno")]
    for kind, value in [*numbers, *element.items()]:
        stem, number = AUTHORITIES.get(str(kind).lower()), "".join(str(value).split())
        if stem and number:
            links.append(stem + number if number.replace("-", "").isalnum() else number)
    valid = (link for link in links if LINK.fullmatch(link) and len(link) <= NAME_LENGTH)
    return tuple(dict.fromkeys(valid))


def _is_catalogued(element: Element) -> bool:
    """A name that a catalogue wrote is taken as it stands."""
    return any(name.get("type") == CATALOGUED for name in element.iter(*_KINDS))


def _credit(name: str, element: Element, **values: Any) -> CreditStatement:
    tag = next((tagged.tag for tagged in element.iter(*_KINDS)), "")
    return CreditStatement(name, _KINDS.get(tag, ""), links=links_of(element), **values)


def _in_spoken_order(name: str) -> str:
    surname, *others = [part.strip() for part in name.split(",")]
    if not others or not others[0] or looks_like_group(name):
        return name
    after_comma, aliases = fold(others[0]), folded_words("aliases")
    if after_comma.rpartition(" ")[2] in aliases:
        return surname
    is_list = " " in surname and any(word in folded_words("conjunctions") for word in name.split())
    is_suffix = after_comma in folded_words("name_suffixes")
    if is_suffix or after_comma.partition(" ")[0] in aliases or is_list:
        return name
    return f"{others[0]} {surname}".replace("' ", "'").replace("’ ", "’")
