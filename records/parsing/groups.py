"""Tell a company or an institution from a person, by its name alone."""

import re
from functools import lru_cache

from records.parsing.folding import fold
from records.parsing.lexicon import any_of, folded_words

MAX_LENGTH = 500
GROUP_WORDS = ("group_words", "company_words", "ministries")
_BRACKETS = re.compile(r"\([^()]*\)")
_AND_PARTNERS = re.compile(
    rf"(?:&|\b{any_of('conjunctions')}) {any_of('business_partners')}\b", re.IGNORECASE
)
_FIRM = re.compile(rf"{any_of('firm_openings')} \w", re.IGNORECASE)
_ENDINGS = tuple(folded_words("group_word_endings"))


@lru_cache(maxsize=4096)
def looks_like_group(name: str) -> bool:
    """Say whether a name has a word that only groups use. What is in brackets does not count."""
    name = name[:MAX_LENGTH]
    words = fold(_BRACKETS.sub(" ", name).strip() or name).split()
    if _opens_with_article(words) or _AND_PARTNERS.search(name) or _FIRM.match(name):
        return True
    return any(_is_group_word(words, place) for place in range(len(words)))


def _opens_with_article(words: list[str]) -> bool:
    """“Les” is a given name too, so it counts only before a plural."""
    if len(words) < 2:
        return False
    return words[0] in folded_words("group_articles") or (
        words[0] in folded_words("group_articles_before_plural") and words[-1][-1] in "sx"
    )


def _is_group_word(words: list[str], place: int) -> bool:
    word, known = words[place], folded_words(*GROUP_WORDS, "group_names")
    if word in folded_words("group_words_also_surnames"):
        return not (len(words) == 2 and place == 1)
    return word in known or " ".join(words[place : place + 2]) in known or word.endswith(_ENDINGS)
