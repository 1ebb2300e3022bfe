"""Find the phrases of a word list in a span of text."""

import re
from collections.abc import Iterable
from functools import cache, lru_cache

from programmes.reading.spans import NOTHING, Span, plain
from records.parsing.lexicon import folded_words, word_list

_FIRST_WORD = re.compile(r"(?<![\w-])(?:\w+|[&'])")


class PhraseList:
    """A list of phrases, found as whole words whatever their case and accents."""

    def __init__(self, phrases: Iterable[str]) -> None:
        keys = set(map(_key, phrases)) - {""}
        self._phrases = frozenset(keys | {key.replace("œ", "oe") for key in keys})
        self._longest = max(map(len, self._phrases), default=0)
        self._endings = tuple({phrase.split()[-1] for phrase in self._phrases})
        self._by_first_word: dict[str, tuple[str, ...]] = {}
        for phrase in sorted(self._phrases, key=len, reverse=True):
            first = _FIRST_WORD.findall(phrase)[0]
            self._by_first_word[first] = (*self._by_first_word.get(first, ()), phrase)

    def __contains__(self, text: str) -> bool:
        return _key(text) in self._phrases

    def opening(self, span: Span) -> Span:
        """The phrase with which the span begins, if any."""
        word = _FIRST_WORD.match(span.plain)
        return self._phrase_at(word, span) if word and word[0] in self._by_first_word else NOTHING

    def closing(self, span: Span) -> Span:
        """The phrase with which the span ends, if any."""
        if not span.plain.endswith(self._endings):
            return NOTHING
        found = self.within(span[-2 * self._longest :])
        return found[-1] if found and found[-1].end == span.end else NOTHING

    def within(self, span: Span) -> list[Span]:
        found: list[Span] = []
        if self._by_first_word.keys().isdisjoint(_words_of(span.plain)):
            return found
        for word in _FIRST_WORD.finditer(span.plain):
            phrase = word[0] in self._by_first_word and self._phrase_at(word, span)
            if phrase and (not found or phrase.start >= found[-1].end):
                found.append(phrase)
        return found

    def outside_brackets(self, span: Span) -> list[Span]:
        masked = span.outside_brackets
        return self.within(span if masked == span.text else Span(masked, span.start))

    def dropped_from(self, span: Span) -> Span:
        """What is left after the opening phrase."""
        opening = self.opening(span).text
        return (span[len(opening) :] if opening else span).trim()

    def _phrase_at(self, word: re.Match[str], span: Span) -> Span:
        found = _pattern(self._by_first_word[word[0]]).match(span.plain, word.start())
        return span[found.start() : found.end()] if found else NOTHING


@lru_cache(maxsize=256)
def _key(text: str) -> str:
    """One list after another is asked about the same text."""
    return " ".join(plain(text).split())


@lru_cache(maxsize=256)
def _words_of(plain_text: str) -> frozenset[str]:
    return frozenset(_FIRST_WORD.findall(plain_text))


@cache
def _pattern(phrases: tuple[str, ...]) -> re.Pattern[str]:
    """Compiled on first use: one pattern for a whole list takes longer than reading a programme."""
    return re.compile(
        "|".join(
            re.escape(phrase).replace(r"\ ", " {1,4}") + r"(?![\w'-])" * phrase[-1].isalnum()
            for phrase in phrases
        )
    )


@cache
def words(*names: str) -> PhraseList:
    """The lists of these names, in every language, as one."""
    return PhraseList(word_list(*names))


@cache
def first_words(*names: str) -> frozenset[str]:
    return frozenset(phrase.partition(" ")[0] for phrase in folded_words(*names))
