"""Score how much some words look like a person's name."""

import re
from collections.abc import Mapping
from functools import cache

from programmes.reading.credits.list_items import (
    after_colon,
    bare_name,
    is_remark,
    items,
    without_lead,
)
from programmes.reading.phrases import words
from programmes.reading.proposals import GROUP, PERSON
from programmes.reading.spans import NOTHING, Span
from records.parsing.conjunctions import is_given_name
from records.parsing.folding import fold
from records.parsing.groups import looks_like_group
from records.parsing.lexicon import folded_words
from records.parsing.placeholders import is_placeholder

POSSIBLE, LIKELY = 1, 2.5
"""Two capitalised words are possibly a person; with a given name or a title, likely one."""
LONGEST_NAME = 160
MOST_WORDS = 5
_LONGEST_ENSEMBLE = 10
_NAME_WORD = re.compile(
    r"[«“\"][^«»“”\"]{1,30}[»”\"]|['‘][A-Z][^'’]{1,30}['’]|[dl]['’]|[^\s,;:()]+"
)
_NICKNAME = re.compile(r"[«“\"'‘]\D.")
_LETTERS = re.compile(r"[^\W\d_][^\d_@=+!?]*")
_MONARCH = re.compile(r"\w+ (?:[IVX]{2,5}|V|Ier)")
_INITIALS = re.compile(r"(?:[^\W\d_]{1,2}\.-?)+")


class NameScorer:
    def __init__(self, known: Mapping[str, str]) -> None:
        """`known` maps folded names to their kind."""
        self._people: set[str] = set()
        self._kind_of = cache(lambda text: known.get(fold(text), ""))
        self._likeness = cache(self._score_likeness)
        self._names_in = cache(_names_in)

    def remember_person(self, name: str) -> None:
        """Remember a person with a job, who is then not taken for a character."""
        self._people.add(fold(name))

    def known_kind(self, span: Span) -> str:
        return self._kind_of(span.text) if len(span) <= LONGEST_NAME else ""

    def is_group(self, span: Span) -> bool:
        kind = self.known_kind(span)
        return kind == GROUP if kind else looks_like_group(span.text)

    def is_given_name(self, span: Span) -> bool:
        return fold(span.text) in folded_words("given_names")

    def likeness(self, span: Span) -> float:
        """How much the words look like one person's name. Below zero, they do not."""
        return self._with_memory(span.text)

    def _with_memory(self, text: str) -> float:
        score = self._likeness(text)
        return score + 2 * (score >= 0 and fold(text) in self._people)

    def _score_likeness(self, text: str) -> float:
        span = Span(text)
        if self.known_kind(span) == PERSON:
            return 6
        if not span or person_at_start(span) != span or self.is_group(span):
            return -2
        if words("articles", "character_words").opening(span) or _MONARCH.fullmatch(text):
            return -1
        return (
            -1 if words("never_names").within(span) and "the" not in text.split() else _shape(span)
        )

    def opening_likeness(self, span: Span) -> float:
        """That of the person with whom the span opens, whatever follows."""
        return self.likeness(person_at_start(without_lead(after_colon(span[:LONGEST_NAME]))))

    def list_likeness(self, span: Span) -> float:
        """The mean likeness of the names in a list."""
        names = self._names_in(span.text)
        if names is None:
            return POSSIBLE
        return sum(map(self._with_memory, names)) / len(names) if names else -2


def _names_in(text: str) -> list[str] | None:
    """None if the list only stands for names, as "the company" does."""
    if is_placeholder(text) or text in words("collective_references"):
        return None
    return [bare_name(item).text for item in items(Span(text)) if not is_remark(item)]


def is_an_ensemble(name: Span) -> bool:
    """“Salt Quartet”, but not “Spring Orchestra Concert”."""
    is_plain = 1 < len(name.words) <= _LONGEST_ENSEMBLE and name.text[0].isupper()
    if not is_plain or "," in name.text or not words("ensemble_words").within(name):
        return False
    event = words("concert_words", "musical_forms", "never_names").closing(name)
    is_an_event = event and not words("ensemble_words").closing(name)
    return not is_an_event and not words("joiners", "prepositions", "with").opening(name)


def person_at_start(span: Span) -> Span:
    """The run of capitalised words, initials, nicknames and particles with which the span opens."""
    end = len(words("titles").opening(span)) if span.text[:1].islower() else 0
    count = min(end, 1)
    for found in _NAME_WORD.finditer(span.text, end, LONGEST_NAME):
        word, gap = found[0], span.text[end : found.start()]
        if gap.strip(" ") and not count:
            break
        if end and _NICKNAME.match(word) and "," not in gap:
            end = found.end()
        elif end and word.islower() and word in words("particles"):
            continue
        elif _is_name_word(word) and set(gap).isdisjoint(",;:()"):
            end, count = found.end(), count + 1
        else:
            break
    return span[:end].trim() if count <= MOST_WORDS else NOTHING


def _is_name_word(word: str) -> bool:
    is_capital = not word[0].islower() or bool(re.match(r"(?:al|el|de|di)-?[A-Z]", word))
    return is_capital and bool(_LETTERS.fullmatch(word))


def _shape(name: Span) -> float:
    particles = words("particles")
    parts = [word for word in name.text.split() if not (word.islower() and word in particles)]
    if len(parts) < 2:
        return 0
    has_title = bool(words("titles", "plural_titles").opening(name))
    is_introduced = (
        has_title or is_given_name(parts[0]) or any(map(_INITIALS.fullmatch, parts[:-1]))
    )
    has_capital_surname = parts[-1].isupper() and len(parts[-1]) > 2 and not parts[0].isupper()
    return POSSIBLE + 2 * is_introduced + 2 * has_capital_surname - 0.25 * (len(parts) > 2)
