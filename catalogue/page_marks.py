"""Find a credit's words in a page's transcription, and any words on its scan."""

import re
from bisect import bisect_left
from collections.abc import Iterable
from copy import copy
from functools import lru_cache

from catalogue.models import Credit
from programmes.layout.word_boxes import Place, WordBoxes
from programmes.models import Page
from programmes.transcribing import plain_text
from records.parsing.folding import fold

_WORD = re.compile(r"[\w\u0300-\u036f]+")


def word_boxes(page: Page) -> WordBoxes:
    """For places in the page's `plain_text`, which is what screens show."""
    shown = copy(page)
    shown.transcription = plain_text(page.transcription)
    return WordBoxes.of(shown)


def find_credit(credit: Credit, text: str) -> Place | None:
    """Where its name stands. Of several places, the one nearest to its character or wording."""
    name = credit.printed_name or credit.agent.name
    # A list prints "Messrs." once, and the margin may break a name.
    ways = (name, credit.agent.name, *name.split()[-1:])
    places = next(filter(None, (_find(words, text) for words in ways)), [])
    beside = _find(credit.character or credit.printed_role or credit.instrument, text)
    if len(places) < 2 or not beside:
        return next(iter(places), None)
    return min(places, key=lambda place: _distance(place, beside, text))


def find_credits(credits: Iterable[Credit], text: str) -> list[Place]:
    return sorted(set(filter(None, (find_credit(credit, text) for credit in credits))))


def _distance(place: Place, others: list[Place], text: str) -> tuple[bool, int]:
    """To the nearest of `others`. One on the same line is nearer than any on another."""
    after = bisect_left(others, place)
    neighbours = others[max(after - 1, 0) : after + 1]
    gaps = ((min(place[1], end), max(place[0], start)) for start, end in neighbours)
    return min((text.find("\n", start, end) >= 0, end - start) for start, end in gaps)


def _find(words: str, text: str) -> list[Place]:
    """Each place of these words, whatever their case, accents and punctuation."""
    wanted = [fold(word) for word in _WORD.findall(words)]
    folded, places = _words_of(text)
    return [
        (places[index][0], places[index + len(wanted) - 1][1])
        for index, word in enumerate(folded if wanted else ())
        if word == wanted[0] and folded[index : index + len(wanted)] == wanted
    ]


@lru_cache(maxsize=4)
def _words_of(text: str) -> tuple[list[str], list[Place]]:
    found = list(_WORD.finditer(text))
    return [fold(word[0]) for word in found], [word.span() for word in found]
