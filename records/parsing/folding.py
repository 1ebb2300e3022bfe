"""The one way in which two spellings of a name or a phrase are compared."""

import re
import unicodedata
from functools import lru_cache

# Letters that Unicode does not decompose into a base letter and an accent.
_LETTERS = {
    "æ": "ae", "ð": "d", "đ": "d", "ħ": "h", "ı": "i", "ł": "l", "ŋ": "n",
    "ø": "o", "œ": "oe", "þ": "th", "ŧ": "t", "ʼ": " ", "ʻ": " ",
}  # fmt: skip
_ASCII_GAPS = re.compile(r"[^a-z0-9]+")
# Only those of Latin, Greek and Cyrillic: elsewhere a mark makes another letter.
_ACCENT = re.compile("[\u0300-\u036f]")
_LETTER = re.compile(f".{_ACCENT.pattern}*")
_LONGEST_REMEMBERED = 100


@lru_cache(maxsize=4096)
def _plain(character: str) -> str:
    if character in _LETTERS:
        return _LETTERS[character]
    category = unicodedata.category(character)
    if _ACCENT.match(character) or category == "Cf":
        return ""
    return character if category[0] in "LNM" else " "


def fold(text: str) -> str:
    """Return lower-case words, without accents or punctuation, one space apart.

    Text made of punctuation alone (a piece called "?") is kept, so that it equals only itself.
    """
    return _fold_name(text) if len(text) < _LONGEST_REMEMBERED else _fold(text)


def _fold(text: str) -> str:
    if text.isascii():
        words = _ASCII_GAPS.sub(" ", text.lower()).strip()
    else:
        decomposed = unicodedata.normalize("NFKD", text).casefold()
        words = " ".join("".join(map(_plain, decomposed)).split())
    return words or " ".join(text.replace("\x00", " ").split())


# Each name of an import is folded by one rule after another.
_fold_name = lru_cache(maxsize=16384)(_fold)


def spelling(text: str) -> str:
    """As `fold`, but each letter keeps its accents."""
    if text.isascii():
        return fold(text)
    decomposed = unicodedata.normalize("NFKD", text).casefold()
    kept = (mark if _ACCENT.match(mark) else _plain(mark) for mark in decomposed)
    return " ".join("".join(kept).split()) or fold(text)


def accents_conflict(one: str, other: str) -> bool:
    """Whether two spellings of a name give a letter different accents, as "Hùng" and "Hưng" do.

    A letter with no accent, or with only some of the other's, contradicts nothing.
    """
    if one == other or one.isascii() or other.isascii() or fold(one) != fold(other):
        return False
    mine, theirs = (map(set, _LETTER.findall(spelling(text))) for text in (one, other))
    return any(not (a <= b or b <= a) for a, b in zip(mine, theirs, strict=False))
