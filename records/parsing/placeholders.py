"""Words that stand where a name or a value should be, and give none."""

import re
from functools import lru_cache

from records.parsing.folding import fold
from records.parsing.groups import looks_like_group
from records.parsing.lexicon import (
    any_of,
    folded_words,
    longest_phrase,
    meanings,
    months,
    weekdays,
    word_list,
)

_LONGEST = 200
UNNAMED = ("unnamed_credits", "collective_references")
ERROR_VALUE = r"#[¡¿]?[A-ZÀ-Þ]{2,12}(?:/0)?[!?]|#N(?:/[A-Z]|V|B)\b|\bErr:\d{3}\b"
"""What a spreadsheet shows for a broken formula, in any language: #REF!, #N/A, #¡VALOR!."""
NUMERIC_DATE = r"\b\d{1,4}[-/.]\d{1,2}[-/.]\d{1,4}(?:[T ]\d\d:\d\d[\d:.+Z]{0,16})?"
TITLE = rf"(?i:{any_of('titles', 'plural_titles')})"
HIDDEN_NAME = (
    r"(?:[A-Z]\.?)?(?:\*{1,12}+|\?{1,5}+)(?![\w*])"
    r"|[A-Z]?(?:\.{3,5}+|…{1,2}+|[-–—_]{2,12}+|—)(?! ?[\w.…_—–-])"
)
"""What is printed after a title in place of a name: the stars of "Mlle ***" or "M. D***"."""
TITLE_BEFORE_HIDDEN_NAME = rf"\b(?=\S{{1,15}} [A-Z]?\.?[-*?.…_–—]){TITLE}\.? "
"""The look-ahead spares trying every title at every word of a long text."""
_NOT_A_NAME = re.compile(rf"{ERROR_VALUE}|{NUMERIC_DATE}|\d{{4}}[-/]\d\d|\d\d?/\d{{4}}")
_WITHHELD = re.compile(rf"{TITLE}(?:\.? ?(?:{HIDDEN_NAME})|\.? (?:(?i:x{{1,4}})|N\.? ?N)\.{{0,3}})")
_BRACKETS = re.compile(r"\([^()]*\)")
_NUMERAL = re.compile(r"\d+[a-z]{0,3}|[ivx]+(?:e|eme)?")
_KINDS = "placeholder_fillers", "placeholder_subjects", "placeholders", "negations", "unknown_words"
_KIND_OF_WORD = {word: kind for kind in _KINDS for word in folded_words(kind)}


def is_blank_value(text: str) -> bool:
    """Say whether a cell of any kind only says that it has no value: "-", "0", "N/A", "unknown"."""
    if len(text) > _LONGEST:
        return not text.strip()
    if not any(character.isalnum() for character in text):
        return True
    words = fold(text)
    if words == "c":
        return "&" in text
    if words in folded_words("placeholders"):
        return text.strip() not in word_list("placeholders_also_names")
    return _kinds_of(words.split()) == {"placeholder_subjects", "unknown_words"}


@lru_cache(maxsize=4096)
def is_placeholder(text: str) -> bool:
    """Say whether what stands for the name of a person or a group is nobody.

    Besides a blank value, that is "Traditional", "the cast", a title with no name, a spreadsheet's
    error value, or a date. A year alone may be a company's name.
    """
    text = text.strip()
    if is_blank_value(text):
        return True
    if len(text) > _LONGEST or text in word_list("placeholders_also_names"):
        return False
    if _NOT_A_NAME.fullmatch(text) or is_withheld_name(text):
        return True
    unbracketed = _BRACKETS.sub("", text).strip() or text
    folded = fold(unbracketed)
    is_list_ending = unbracketed.rstrip(".") in word_list("list_endings")
    if is_list_ending or folded in folded_words("unknown_words", *UNNAMED):
        return True
    words = folded.split()
    is_unknown = _says_unknown(words) or _describes_nobody(unbracketed, words)
    return is_unknown or is_title(text) or _is_date(words)


def is_title(text: str) -> bool:
    return fold(text) in folded_words("titles", "plural_titles") and not is_withheld_name(text)


def is_withheld_name(text: str) -> bool:
    """Say whether someone took part under a title and no name: "Mlle ***", "Mr. X"."""
    return bool(_WITHHELD.fullmatch(text))


def _kinds_of(words: list[str]) -> set[str]:
    """The lists that the words are from; none if any word is in no list."""
    kinds, place = set(), 0
    while place < len(words):
        kind, length = longest_phrase(words, place, _KIND_OF_WORD)
        is_initial = kind == "placeholders" and length == 1 and len(words[place]) < 3
        if not kind or is_initial:
            return set()
        kinds.add(kind)
        place += length
    return kinds


def _says_unknown(words: list[str]) -> bool:
    """“The author is unknown”, “No Director”, but not “The Other Company”."""
    kinds = _kinds_of(words)
    has_no_fillers = "placeholder_fillers" not in kinds and len(kinds) > 1
    return "placeholder_subjects" in kinds and ("unknown_words" in kinds or has_no_fillers)


def _describes_nobody(text: str, words: list[str]) -> bool:
    """“Not conducted”, “Anonyme du XVe siècle”, but not “Unknown Pleasures” or “Anonymous 4”."""
    kind, length = longest_phrase(words, 0, _KIND_OF_WORD)
    rest = words[length:]
    is_century = any(meanings("calendar").get(word) == "century" for word in rest)
    if kind == "unknown_words" and is_century:
        return True
    after_first = text.partition(" ")[2]
    if not after_first.islower() or any(map(_NUMERAL.fullmatch, rest)):
        return False
    is_negation = not folded_words("negations").isdisjoint((words[0], " ".join(words[:2])))
    return kind == "unknown_words" or (is_negation and not looks_like_group(text))


def _is_date(words: list[str]) -> bool:
    """“Friday 3rd May 1931”: figures and a month, with only the calendar's words around them."""
    others = [word for word in words if not word[0].isdigit()]
    if len(others) == len(words) or months().keys().isdisjoint(others):
        return False
    return all(
        word in months() or word in weekdays() or word in meanings("calendar") for word in others
    )
