"""The word lists: one TOML file for each language, in languages/.

A list is an array of phrases. A table maps each meaning to an array of the phrases that have it.
"""

import re
import tomllib
from collections.abc import Mapping, Sequence
from functools import cache
from itertools import count
from pathlib import Path
from typing import Any

from babel import Locale
from django.utils.translation import get_language

from records.parsing.folding import fold

FOLDER = Path(__file__).parent / "languages"
_LONGEST_PHRASE = 4
_SHORTEST_ABBREVIATION = 3
_LANGUAGE_SAMPLE = 20_000


@cache
def languages() -> dict[str, dict[str, Any]]:
    """The contents of each file, by its language code."""
    paths = sorted(FOLDER.glob("*.toml"))
    return {path.stem: tomllib.loads(path.read_text("utf-8")) for path in paths}


def _in_each_language(name: str) -> list[Any]:
    found = [lists[name] for lists in languages().values() if name in lists]
    if not found:
        raise KeyError(f"No language has a word list called {name!r}.")
    return found


@cache
def word_list(*names: str) -> tuple[str, ...]:
    """The phrases of these lists or tables, in every language, as they are written."""
    phrases: list[str] = []
    for name in names:
        for found in _in_each_language(name):
            for array in found.values() if isinstance(found, dict) else [found]:
                phrases += array
    return tuple(dict.fromkeys(phrases))


@cache
def folded_words(*names: str) -> frozenset[str]:
    return frozenset(map(fold, word_list(*names)))


def any_of(*names: str) -> str:
    """A regular expression for one phrase of these lists, the longest first."""
    phrases = sorted(word_list(*names), key=len, reverse=True)
    return f"(?:{'|'.join(map(re.escape, phrases))})"


@cache
def meanings(name: str, language: str = "") -> dict[str, str]:
    """Map each folded phrase of a table to its meaning, in one language or in all."""
    tables = [languages()[language].get(name, {})] if language else _in_each_language(name)
    return {
        fold(phrase): meaning
        for table in tables
        for meaning, phrases in table.items()
        for phrase in phrases
    }


def meaning_of(table: str, text: str, language: str = "") -> str:
    """What a table gives for the whole text; empty if it is not listed."""
    return meanings(table, language).get(fold(text), "")


def language_of(text: str) -> str:
    """The language of which the text has the most telltale words: French in a tie, else English."""
    words = set(fold(text[:_LANGUAGE_SAMPLE]).split())
    votes = {code: len(words & telltales) for code, telltales in _telltales().items()}
    best = max(votes, key=lambda code: (votes[code], code == "fr"))
    return best if votes[best] else "en"


@cache
def _telltales() -> dict[str, frozenset[str]]:
    files = languages().items()
    return {code: frozenset(map(fold, lists.get("telltale_words", ()))) for code, lists in files}


def longest_phrase(words: Sequence[str], start: int, known: Mapping[str, str]) -> tuple[str, int]:
    """Return the meaning of the longest known phrase at a place, and its length; else ("", 1)."""
    for length in range(min(_LONGEST_PHRASE, len(words) - start), 0, -1):
        if meaning := known.get(" ".join(words[start : start + length])):
            return meaning, length
    return "", 1


@cache
def months() -> dict[str, int]:
    """Map month names, and each abbreviation that fits only one month, to 1-12."""
    names = {
        fold(name): number
        for locale in _locales().values()
        for number, name in locale.months["format"]["wide"].items()
    }
    return _abbreviated(names) | {word: int(number) for word, number in meanings("months").items()}


@cache
def weekdays() -> dict[str, int]:
    """Map the days of the week, abbreviated or plural, to 0 (Monday) to 6."""
    return _abbreviated(
        {
            fold(name) + "s": number
            for locale in _locales().values()
            for number, name in locale.days["format"]["wide"].items()
        }
    )


@cache
def countries() -> frozenset[str]:
    """The folded names of countries, in each language."""
    names = (name for locale in _locales().values() for name in locale.territories.values())
    return frozenset(map(fold, names)) | folded_words("country_abbreviations")


def _abbreviated(names: dict[str, int]) -> dict[str, int]:
    found: dict[str, set[int]] = {}
    for name, number in names.items():
        for length in range(_SHORTEST_ABBREVIATION, len(name) + 1):
            found.setdefault(name[:length], set()).add(number)
    return {word: numbers.pop() for word, numbers in found.items() if len(numbers) == 1}


def active_locale() -> Locale:
    """Return the locale in which to describe a value; English is British, day before month."""
    return _locales().get((get_language() or "en").partition("-")[0], _locales()["en"])


@cache
def _locales() -> dict[str, Locale]:
    files = languages().items()
    return {code: Locale.parse(lists["locale"]) for code, lists in files if "locale" in lists}


def number_at(words: Sequence[str], start: int) -> tuple[int | None, int]:
    """Return the number that folded words spell at a place ("forty five"), and its length."""
    meaning, length = longest_phrase(words, start, _numbers())
    if not meaning:
        return None, 1
    number = int(meaning)
    if number >= 10 and number % 10 == 0:
        rest, more = longest_phrase(words, start + length, _numbers())
        if rest and 0 < int(rest) < (20 if number in (60, 80) else 10):
            return number + int(rest), length + more
    return number, length


@cache
def _numbers() -> dict[str, str]:
    """A word's place in `counting_words` or `tens` gives its value."""
    numbers = dict(meanings("numbers"))
    for name, first, step in (("counting_words", 1, 1), ("tens", 20, 10)):
        for words in _in_each_language(name):
            numbers.update(zip(map(fold, words), map(str, count(first, step)), strict=False))
    return numbers


# The languages whose month and weekday names are read.
LANGUAGES = tuple(_locales())
