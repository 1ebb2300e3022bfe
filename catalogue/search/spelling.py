"""The stored words that a typed word may be a typo for."""

from collections.abc import Iterator
from string import ascii_lowercase

from rapidfuzz import process
from rapidfuzz.distance import OSA

from catalogue.search.engines import engine
from catalogue.search.engines.base import run_sql
from records.relations import batches

SHORTEST, LONGEST = 3, 30
# From this many letters, two typos are forgiven.
LONG = 7
MOST_SPELLINGS = 30


def is_correctable(word: str) -> bool:
    return SHORTEST <= len(word) <= LONGEST and word.isalpha()


def near_spellings(word: str) -> dict[str, int]:
    """The number of typos to each spelling, nearest first. The word itself is at 0."""
    if not is_correctable(word):
        return {word: 0}
    known = {word, *_stored(set(_one_typo_from(word)))}
    # Trigrams find a second typo, but miss two letters swapped in a short word.
    if len(word) >= LONG or not word.isascii():
        known.update(engine().words_like(word))
    typos = 2 if len(word) >= LONG else 1
    near = process.extract(word, list(known), scorer=OSA.distance, score_cutoff=typos, limit=None)
    ranked = sorted((int(distance), spelling) for spelling, distance, _index in near)
    return {spelling: distance for distance, spelling in ranked[:MOST_SPELLINGS]}


def _one_typo_from(word: str) -> Iterator[str]:
    letters = {*ascii_lowercase, *word}
    for cut in range(len(word) + 1):
        head, tail = word[:cut], word[cut:]
        yield head + tail[1:]
        yield head + tail[1:2] + tail[:1] + tail[2:]
        for letter in letters:
            yield head + letter + tail
            yield head + letter + tail[1:]


def _stored(words: set[str]) -> Iterator[str]:
    """In plain SQL: preparing hundreds of parameters takes the ORM longer than the look-up."""
    for batch in batches(words):
        slots = ", ".join(["%s"] * len(batch))
        rows = run_sql(f"SELECT word FROM catalogue_searchword WHERE word IN ({slots})", batch)
        yield from (word for (word,) in rows)
