"""Why a credit is doubtful. The rules give some reasons, and the finished credits show others."""

import re
from bisect import bisect_left
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace

from django.utils.translation import gettext

from programmes.reading.phrases import words
from programmes.reading.proposals import PERSON, Credit, Place
from programmes.reading.spans import WORD, Span
from records.parsing.conjunctions import is_given_name
from records.parsing.folding import fold
from records.parsing.groups import looks_like_group


def gettext_noop(message: str) -> str:
    """As Django's, which needs settings: the reader is imported before there are any."""
    return message


UNKNOWN_JOB = gettext_noop("This job is not a known one.")
GUESSED_ROLE = gettext_noop("The role is a guess.")
NO_JOB = gettext_noop("No job is printed with this name.")
UNLIKELY_NAME = gettext_noop("This may not be a name.")
EITHER_SIDE = gettext_noop("Either side may be the actor.")
JOB_OR_CHARACTER = gettext_noop("This may be a job or a character.")
WHOSE_CHARACTER = gettext_noop("This character may be another actor’s.")
HARD_TO_READ = gettext_noop("These words were hard to read.")
ALSO_A_CHARACTER = gettext_noop("This is also the name of a character.")
SHARED_TITLE = gettext_noop("The title is taken from the head of a list.")
SPELT_OTHERWISE = gettext_noop("This name is spelt another way elsewhere.")

_SAME_ROW, _SAME_LIST = 120, 400
_SHORTEST_TWIN, _LONGEST_TWIN = 8, 40
_FEWEST_TITLED = 8
_LOOK_ALIKES = (("O", "C"), ("O", "G"), ("rn", "m"), ("c", "e"), ("b", "h"), ("ii", "u"))
_GARBLED = re.compile(
    r"[a-z][A-Z]\w*[a-z][A-Z]|\b(?!IJ)[A-Z]{2,}[a-z]{2}|[a-z][A-Z]\b|[^\w\s.,'’«»“”\"‘&()-]"
)


def with_doubts(credits: Sequence[Credit], text: str, uncertain: Sequence[Place]) -> list[Credit]:
    """Flag what the credits show against each other, and the words that OCR was unsure of.

    A name that is read the same way twice was not misread.
    """
    characters = {fold(credit.character) for credit in credits}
    playing = [credit for credit in credits if credit.character]
    titled = sum(map(_is_titled, playing))
    actors_have_titles = titled >= max(_FEWEST_TITLED, 0.85 * len(playing))
    printings = Counter({one.start: _letters(one) for one in credits if uncertain}.values())
    misspelt = _misspelt(printings)

    def is_hard_to_read(credit: Credit) -> bool:
        in_name, in_character = _uncertain_beside(credit, text, uncertain)
        in_name = in_name or (bool(uncertain) and _has_a_misread_given_name(credit))
        return in_character or (in_name and printings[_letters(credit)] < 2)

    def reason(credit: Credit) -> str:
        if is_hard_to_read(credit):
            return HARD_TO_READ
        if credit.kind != PERSON:
            return UNLIKELY_NAME if _is_a_phrase(credit) else ""
        if _shares_a_vague_title(credit, text):
            return SHARED_TITLE
        is_untitled = actors_have_titles and credit.character and not _is_titled(credit)
        if is_untitled or _GARBLED.search(credit.name):
            return UNLIKELY_NAME
        if fold(credit.name) in characters and not credit.character and "act" in credit.roles:
            return ALSO_A_CHARACTER
        return SPELT_OTHERWISE if misspelt and _letters(credit) in misspelt else ""

    return [
        replace(credit, doubt=gettext(doubt))
        if not credit.doubt and (doubt := reason(credit))
        else credit
        for credit in credits
    ]


def _is_a_phrase(group: Credit) -> bool:
    """Any words that open with an article pass for a group: “The next morning”."""
    name = words("articles").dropped_from(Span(group.name))
    if looks_like_group(name.text):
        return bool(words("never_names").opening(name))
    return bool(group.character) or sum(word.islower() and len(word) > 3 for word in name.words) > 1


def _has_a_misread_given_name(credit: Credit) -> bool:
    """“Olaire” is no given name, and is one look-alike letter away from one."""
    first = credit.name.partition(" ")[0]
    mended = (first.replace(read, printed, 1) for read, printed in _LOOK_ALIKES)
    return credit.kind == PERSON and not is_given_name(first) and any(map(is_given_name, mended))


def _shares_a_vague_title(credit: Credit, text: str) -> bool:
    """“Mesdames” may head a Miss, and “Messrs.” a firm or its address."""
    if not _is_titled(credit) or words("titles").opening(Span(text[credit.start : credit.end])):
        return False
    before = text[max(credit.start - _SAME_LIST, 0) : credit.start]
    return bool(words("vague_titles").within(Span(before)))


def _is_titled(credit: Credit) -> bool:
    return bool(words("titles").opening(Span(credit.name)))


def _uncertain_beside(credit: Credit, text: str, uncertain: Sequence[Place]) -> tuple[bool, bool]:
    """Whether an uncertain word is in the name, and whether one is in the character on its line."""
    first = bisect_left(uncertain, (credit.start - _SAME_ROW, 0))
    near = uncertain[first : bisect_left(uncertain, (credit.end + _SAME_ROW, 0))]
    character = set(WORD.findall(credit.character))
    in_character = any(
        character.intersection(WORD.findall(text[start : min(end, start + _SAME_ROW)]))
        for start, end in near
        if "\n" not in text[min(start, credit.start) : max(start, credit.start)]
    )
    return any(start < credit.end and credit.start < end for start, end in near), in_character


def _letters(credit: Credit) -> str:
    name = Span(credit.name)
    return fold(words("titles").dropped_from(name).text).replace(" ", "")


def _misspelt(printings: Counter[str]) -> set[str]:
    """The names that are one letter away from another, which is printed at least as often."""
    twins: dict[str, list[str]] = {}
    for name in printings:
        for pattern in _with_a_blank(name) if _SHORTEST_TWIN <= len(name) <= _LONGEST_TWIN else ():
            twins.setdefault(pattern, []).append(name)
    misspelt: set[str] = set()
    for group in twins.values():
        commonest, *others = sorted(group, key=printings.__getitem__, reverse=True)
        is_a_tie = others and printings[others[0]] == printings[commonest]
        misspelt.update(group if is_a_tie else others)
    return misspelt


def _with_a_blank(name: str) -> Iterator[str]:
    """The first letter stays, since it may be the initial that tells two people apart."""
    return (f"{name[:place]}_{name[place + 1 :]}" for place in range(1, len(name)))
