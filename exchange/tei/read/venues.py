"""The venue that a notice of a performance names."""

import re

from catalogue.intake.statements import NameStatement
from catalogue.tei.cast_lists import shortened
from catalogue.tei.parsing import Element
from catalogue.tei.words import trimmed, words_of
from exchange.tei.read.dates import find_date
from exchange.tei.read.names import links_of
from records.parsing.folding import fold
from records.parsing.lexicon import any_of, weekdays

_OPENER = re.compile(rf"\b{any_of('venue_openings')}(?:(?<=['’])| )", re.IGNORECASE)
_CLOSER = re.compile(rf"[(;:]|(?<=[^\W\d_]{{4}})\.(?: |$)|,? {any_of('venue_closings')} |, [a-zà]")
_LONGEST = 120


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
    for opener in _OPENER.finditer(sentence):
        rest = sentence[opener.end() : opener.end() + _LONGEST]
        closer = _CLOSER.search(f"{rest} ")
        words = (rest[: closer.start()] if closer else rest).split()
        if words and len(words[-1]) > 4 and fold(words[-1]) in weekdays():
            words.pop()
        name = trimmed(" ".join(words))
        if name != name.lower() and (closer or len(rest) < _LONGEST):
            return name
    return ""
