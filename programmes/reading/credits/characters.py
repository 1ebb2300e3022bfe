"""The characters that one side of a cast list names."""

import re
from dataclasses import dataclass, replace

from programmes.reading.phrases import words
from programmes.reading.spans import NOTHING, Span
from records.parsing.conjunctions import is_given_name
from records.parsing.lexicon import word_list

_MARKS = re.compile(r"[,;/]| [-–—] ")
_QUOTED = re.compile(r"[\"“«][^\"“«]+[\"”»]")
_OWNED = re.compile(r"\w['’]s ")
_HONOURS = re.compile(r"(?:[A-Z]\. ?){1,3}[A-Z]\.?")
_SINGULAR = ("ss", "us", "is", "os", "as", "'s", "’s")


@dataclass(frozen=True)
class Character:
    name: Span = NOTHING
    description: Span = NOTHING


def read_characters(side: Span) -> list[Character]:
    """“Le Roi, Un garde” is two characters; “Elvire, sa suivante” is one, described."""
    characters: list[Character] = []
    for item in side.split(_MARKS):
        is_an_honour = item.text in words("name_suffixes") or _HONOURS.fullmatch(item.text)
        is_a_suffix = is_an_honour and not item.text.islower()
        if characters and (is_a_suffix or _continues_a_crowd(item, characters[-1])):
            characters[-1] = Character(side.since(characters[-1].name).through(item))
        elif characters and _describes(item, characters[-1]):
            first = characters[-1].description or item
            characters[-1] = replace(characters[-1], description=side.since(first).through(item))
        else:
            characters += map(_described, _doubled(item))
    return [
        one
        for one in characters
        if one.name and one.name.text.rstrip(".") not in word_list("list_endings")
    ]


def looks_like_character(side: Span) -> bool:
    openings = words("articles", "character_articles", "character_words")
    return bool(openings.opening(side)) or side.text[:1].isdigit()


def is_a_crowd(side: Span) -> bool:
    """“Sailors”, “Les Gardes”, “Ladies of the Court”, “The King's Cousins”."""
    name = words("articles", "character_articles").dropped_from(side.without_brackets()[0])
    link = next(iter(words("prepositions", "genitives").within(name)), NOTHING)
    nouns = (name.before(link) if link else name).words
    if not nouns or is_given_name(nouns[0]):
        return False
    is_plural = nouns[-1].lower().endswith(("s", "x")) and not nouns[-1].lower().endswith(_SINGULAR)
    is_plural = is_plural and nouns[-1] not in words("singular_nouns_in_s")
    return is_plural or bool(
        words("plural_articles").opening(side) or words("crowd_words").within(side)
    )


def describes(side: Span) -> bool:
    """“his daughter”, “a poet”, “Prince of Elmland”."""
    if side.text[:1].islower() or side.text[:1] == "(" or words("possessives").opening(side):
        return True
    return len(side.words) > 2 and (
        _relates(side)
        or any(link.text.islower() for link in words("descriptive_links").within(side))
    )


def _continues_a_crowd(item: Span, character: Character) -> bool:
    """“Seigneurs, soldats” is one crowd: who is which is not said."""
    heads = item.words[:1] + character.name.words[:1]
    are_plural = all(head.endswith(("s", "x")) and head not in words("articles") for head in heads)
    is_a_noun = item.text.islower() and len(item.words) == 1
    is_singular = item.text in words("singular_nouns_in_s")
    return is_a_noun and are_plural and not is_singular and not character.description


def _describes(item: Span, character: Character) -> bool:
    is_an_epithet = words("describing_articles").opening(item).text.islower()
    if (_relates(item) or is_an_epithet) and not (
        character.description or looks_like_character(character.name)
    ):
        return True
    if words("articles", "joiners").opening(item):
        return False
    if item.text[0].islower():
        return not character.name.text[0].islower()
    is_rank = words("character_words").opening(item) and words(
        "prepositions", "descriptive_links"
    ).within(item)
    return bool(is_rank) and not looks_like_character(character.name)


def _relates(item: Span) -> bool:
    """“le fils d'Orgon”, “Amant de Lucile”, “Ned's son”. With a capital "Le" it is a part."""
    if _OWNED.search(item.text) and words("relations").closing(item):
        return True
    rest = words("articles").dropped_from(item) if item.text[0].islower() else item
    relation = words("relations").opening(rest)
    return bool(relation and words("prepositions").opening(rest.after(relation).strip()))


def _doubled(item: Span) -> list[Span]:
    """Cut at "et" where another character follows."""
    return item.cut(
        joiner
        for joiner in words("joiners").outside_brackets(item)
        if (rest := item.after(joiner).trim()).text[:1].isupper() or words("articles").opening(rest)
    )


def _described(item: Span) -> Character:
    """“Tom un marin” and “Tom (marin)”, but not “Charles le Téméraire”."""
    name, aside = item.without_brackets()
    name = name[1:-1].strip() if _QUOTED.fullmatch(name.text) else name
    leads = [] if looks_like_character(name) else words("articles", "aliases").within(name)
    for lead in leads[:1]:
        head = name.before(lead).trim()
        is_plain_name = head and all(word[0].isupper() for word in head.words)
        is_epithet = lead.text in words("definite_articles") and len(name.after(lead).words) < 2
        if is_plain_name and lead.text.islower() and not is_epithet:
            return Character(head, name.since(lead))
    return Character(name, aside)
