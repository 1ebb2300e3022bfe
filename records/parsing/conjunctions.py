"""Whether "and" parts two names, or stands inside one."""

import re
from enum import Enum, auto
from itertools import dropwhile

from records.parsing.folding import fold
from records.parsing.groups import GROUP_WORDS, looks_like_group
from records.parsing.lexicon import any_of, folded_words, word_list
from records.parsing.placeholders import is_placeholder, is_title

_PLAIN = any_of("conjunctions")
_OTHERS = any_of(
    "conjunctions_in_names", "conjunctions_also_prepositions", "conjunction_signs", "disjunctions"
)
# A capital Y or E is an initial, unless the words on both sides are in capitals too.
_AMONG_CAPITALS = rf"(?<=[A-ZÀ-Þ]{{2}} ){_OTHERS.upper()}(?= [A-ZÀ-Þ]{{2}})"
CONJUNCTION = re.compile(
    rf"(?<!\S)(?:{_PLAIN}|{_PLAIN.upper()}|{_OTHERS}|{_AMONG_CAPITALS})(?!\S)|＆"
)
_WORD = re.compile(r"[^\W_]+|(?<= )[-–—](?= )")


class Joins(Enum):
    ONE_NAME = auto()
    TWO_NAMES = auto()
    UNSURE = auto()
    """The name is kept whole, and whoever stores it may ask."""


def what_it_joins(left: str, link: str, right: str, *, groups: bool = False) -> Joins:
    """Judge the words on each side of a conjunction. With `groups`, people are not expected."""
    left, link, right = left.strip(" _"), link.lower(), right.strip(" _")
    if left and fold(right) in folded_words("business_partners", "name_suffixes"):
        return Joins.ONE_NAME
    if not left or not right or is_placeholder(right) or is_title(left):
        return Joins.TWO_NAMES
    if link in word_list("conjunctions_also_prepositions"):
        return _around_a_preposition(left, right)
    if right[0].islower() and fold(right).split()[0] in folded_words("possessives"):
        return Joins.ONE_NAME
    if looks_like_group(left) or _names_a_group(right):
        return _beside_a_group(left, right)
    if not (_name_length(left) and _name_length(right)):
        return _beside_lower_case(left, right, groups=groups)
    return _between_names(left, link, right, groups=groups)


def is_ministry(name: str) -> bool:
    return not folded_words("ministries").isdisjoint(fold(name[:200]).split()[:3])


def is_given_name(word: str) -> bool:
    return fold(word).partition(" ")[0] in folded_words("given_names")


def shares_surname(left: str, right: str) -> bool:
    """“Ana et Luc Roy” may be two Roys."""
    return " " not in left and is_given_name(left) and _opens_like_a_person(right)


def count_capitals(text: str) -> int:
    return sum(word[0].isupper() for word in _WORD.findall(text))


def _names_a_group(text: str) -> bool:
    """After "and", "la Danse" or "les Bas" is more likely the end of a name than a group."""
    name = " ".join(dropwhile(_is_small_word, text.split()))
    is_generic = name.islower() or fold(name) in folded_words(*GROUP_WORDS)
    return not is_generic and looks_like_group(name if " " not in name else text)


def _name_length(text: str) -> int:
    """How many words of a name the text opens with, once past any "de" or "la"."""
    words = [word for word in text.split() if not _is_small_word(word)]
    return next((n for n, word in enumerate(words) if word.islower() or "_" in word), len(words))


def _opens_like_a_person(text: str) -> bool:
    first = next(dropwhile(_is_small_word, text.split()), "")
    is_introduced = is_given_name(first) or is_title(first) or first.endswith(".")
    return is_introduced and count_capitals(text) > 1 and not looks_like_group(text)


def _is_a_phrase(text: str) -> bool:
    """Only its first word has a capital."""
    return text[0].isupper() and not count_capitals(text.partition(" ")[2])


def _between_names(left: str, link: str, right: str, *, groups: bool) -> Joins:
    is_full = len(left.split()) > 1, _name_length(right) > 1
    if all(is_full):
        may_be_one = _is_a_phrase(left) and not _opens_like_a_person(right)
        return Joins.UNSURE if may_be_one else Joins.TWO_NAMES
    if shares_surname(left, right):
        return Joins.UNSURE
    if _opens_like_a_person(right):
        return Joins.TWO_NAMES
    if groups or link in word_list("conjunctions_in_names") or right[0].islower():
        is_listed = link not in word_list("conjunctions_in_names") and _opens_like_a_person(left)
        return Joins.TWO_NAMES if is_listed else Joins.UNSURE
    is_firm = link in word_list("conjunction_signs") and not any(is_full)
    is_noble = not is_full[1] and not folded_words("noble_particles").isdisjoint(left.split())
    return Joins.UNSURE if is_firm or is_noble else Joins.TWO_NAMES


def _beside_lower_case(left: str, right: str, *, groups: bool) -> Joins:
    """Words in lower case are no name: they end one ("Vents et marées") or remark on a person."""
    if f"{left}{right}".islower():
        words = left.split(), right.split()
        are_full = all(len(side) > 1 and not _is_linking(side[0]) for side in words)
        return Joins.TWO_NAMES if are_full and not groups else Joins.ONE_NAME
    names_someone = count_capitals(left) > 1 or count_capitals(right) > 1
    if groups:
        names_someone = _opens_like_a_person(left) or _opens_like_a_person(right)
    return Joins.TWO_NAMES if names_someone else Joins.ONE_NAME


def _around_a_preposition(left: str, right: str) -> Joins:
    """Dutch "en" is "and"; French and Spanish "en" is "in"."""
    if looks_like_group(left) and looks_like_group(right):
        return Joins.TWO_NAMES
    if looks_like_group(left) or not _name_length(right):
        return Joins.TWO_NAMES if _opens_like_a_person(right) else Joins.ONE_NAME
    if _name_length(left) > 1 and _name_length(right) > 1:
        return Joins.TWO_NAMES
    return Joins.UNSURE if _name_length(left) == len(left.split()) else Joins.ONE_NAME


def _beside_a_group(left: str, right: str) -> Joins:
    words = fold(right).split()
    is_complement = not right.split()[0].istitle() and words[0] in folded_words("genitives")
    if not looks_like_group(left):
        return _before_a_group(left, words)
    if is_complement and _adds_a_subject(left, right):
        return Joins.ONE_NAME
    if _names_a_group(right) or _opens_like_a_person(right):
        return Joins.TWO_NAMES
    return _after_a_group(left, right, is_complement=is_complement)


def _after_a_group(left: str, right: str, *, is_complement: bool) -> Joins:
    """The right side looks like neither a group nor a person, so it may end the group's name."""
    if right.isupper() and left.isupper():
        return Joins.ONE_NAME if is_complement and is_ministry(left) else Joins.UNSURE
    if count_capitals(right) > 1:
        return Joins.TWO_NAMES if is_complement else Joins.UNSURE
    if is_ministry(left) or right[0].islower():
        has_acronym = any(len(word) > 1 and word.isupper() for word in _WORD.findall(right))
        return Joins.TWO_NAMES if has_acronym else Joins.ONE_NAME
    return Joins.UNSURE


def _before_a_group(left: str, right_words: list[str]) -> Joins:
    """In "Song and Dance Company" or "Sel et Poivre Théâtre", the last word may cover both."""
    if " " in left or _is_linking(right_words[0]):
        return Joins.TWO_NAMES
    opens_with_kind = len(right_words) > 1 and looks_like_group(f"{right_words[0]} de")
    ends_with_kind = looks_like_group(right_words[-1])
    return Joins.TWO_NAMES if opens_with_kind and not ends_with_kind else Joins.UNSURE


def _adds_a_subject(left: str, right: str) -> bool:
    """Tell "et des Transports du Nord" from "et de la Région Nord" and "et de Paris Habitat"."""
    words = list(dropwhile(_is_small_word, _WORD.findall(right)))
    if not words or words[0].isupper() or looks_like_group(f"{words[0]} de"):
        return False
    is_one_noun = len(words) == 1 or words[1].islower() or words[1] in "-–—"
    return words[0].islower() or (is_one_noun and is_ministry(left))


def _is_small_word(word: str) -> bool:
    return word.islower() and _is_linking(word)


def _is_linking(word: str) -> bool:
    return fold(word) in folded_words("genitives", "particles", "articles")
