"""Which key a spelling means."""

import re
from functools import cache, lru_cache

from rapidfuzz.distance import OSA

from exchange.jsonld.read.tables import table

# One slip of the keyboard is forgiven for each so many letters, up to two.
LETTERS_A_SLIP = 6


@cache
def known_keys() -> frozenset[str]:
    return frozenset(row["key"] for row in table("keys"))


@lru_cache(maxsize=4096)
def meant_key(written: str) -> tuple[str, bool]:
    """The key that is meant, else the one written; and whether that took a guess."""
    letters = _letters(written)
    spellings = _spellings()
    if written.startswith("@") and letters == "value":
        return "content", False
    if letters in spellings:
        return spellings[letters], False
    slips = min(len(letters) // LETTERS_A_SLIP, 2)
    near = {
        key
        for spelling, key in spellings.items()
        if OSA.distance(letters, spelling, score_cutoff=slips) <= slips
    }
    return (near.pop(), True) if len(near) == 1 else (written, False)


@cache
def _spellings() -> dict[str, str]:
    rows = table("keys")
    return {
        _letters(each): row["key"] for row in rows for each in (row["key"], *row["also"].split())
    }


def _letters(key: str) -> str:
    return re.sub(r"[\W_]+", "", key).lower()
