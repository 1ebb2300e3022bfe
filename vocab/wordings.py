"""What a printed phrase means: "mise en scène" is a director, "avec" an actor or else a dancer."""

import csv
import re
from collections.abc import Iterable, Sequence
from functools import cache, lru_cache
from pathlib import Path

from rapidfuzz import fuzz, process

from records.parsing.folding import fold

BUNDLED_FILE = Path(__file__).parent / "data" / "wordings.csv"
LONGEST_PHRASE = 300
NEAR_ENOUGH = 80

Codes = tuple[str, ...]

_OPTIONAL_ENDING = re.compile(r"\((?:e|s|x|es|e\.s|ne|rice|trice|euse)\)|·\w{1,5}", re.IGNORECASE)
_JOINER = re.compile(r"[,;/&+]|\s[-–—]\s|\b(?:et|and)\b", re.IGNORECASE)
_LINK_WORDS = frozenset({"by", "d", "de", "des", "du", "from", "l", "la", "le", "of", "par", "the"})


def _singular(words: Iterable[str]) -> str:
    return " ".join(word[:-1] if len(word) > 3 and word[-1] in "sx" else word for word in words)


def _shortenings(words: list[str]) -> Iterable[list[str]]:
    """Yield the words, then what is left as each closing "de", "la" or "by" is dropped."""
    yield words
    while len(words) > 1 and words[-1] in _LINK_WORDS:
        words = words[:-1]
        yield words


class Wordings:
    """Printed phrases and their relator codes, best first, held in memory."""

    def __init__(self, entries: Iterable[tuple[str, Sequence[str]]]) -> None:
        """Take (phrase, codes) pairs. A phrase given twice has the codes of both, in order."""
        self._codes: dict[str, Codes] = {}
        self._phrases: dict[str, str] = {}
        for phrase, codes in entries:
            key = fold(phrase)
            self._codes[key] = tuple(dict.fromkeys((*self._codes.get(key, ()), *codes)))
            self._phrases.setdefault(key, phrase)
        self._first_words = {_singular(key.split()[:1]) for key in self._codes}
        self._singulars: dict[str, str] = {}
        for key in self._codes:
            self._singulars.setdefault(_singular(key.split()), key)

    @classmethod
    @cache
    def bundled(cls) -> "Wordings":
        """The wordings that come with the product. Needs no database."""
        return cls((row["phrase"], row["relators"].split()) for row in bundled_rows())

    @classmethod
    def from_catalogue(cls) -> "Wordings":
        """The wordings as staff have left them, in one query."""
        # Imported here, so that the reader can use this module without Django being set up.
        from vocab.models import Wording

        rows = Wording.objects.order_by("pk").values_list("phrase", "role__code", "runners_up")
        return cls._from_rows(tuple(rows))

    @classmethod
    @lru_cache(maxsize=1)
    def _from_rows(cls, rows: tuple[tuple[str, str | None, str], ...]) -> "Wordings":
        return cls((phrase, f"{code or ''} {others}".split()) for phrase, code, others in rows)

    def __contains__(self, phrase: str) -> bool:
        """Whether the whole phrase is known, even as one that has no code."""
        return self._key(phrase) is not None

    def __len__(self) -> int:
        return len(self._codes)

    def may_begin_with(self, word: str) -> bool:
        return _singular(fold(word).split()[:1]) in self._first_words

    def codes(self, phrase: str) -> Codes:
        """The codes of the whole phrase, whatever its case, accents, number or closing "de"."""
        key = self._key(phrase)
        return () if key is None else self._codes[key]

    def parts(self, phrase: str) -> list[Codes]:
        """The codes of each job that the phrase names: one credit is made for each.

        An entry for the whole phrase wins. An unknown part of a compound is an empty tuple, and a
        phrase with no known part gives an empty list. Parts that mean the same count once.
        """
        if phrase in self:
            return [self.codes(phrase)]
        if len(phrase) > LONGEST_PHRASE:
            return []
        keys = self._part_keys(phrase)
        if not any(keys):
            return []
        meanings: dict[Codes, Codes] = {}
        for key in keys:
            codes = self._codes[key] if key else ()
            meanings.setdefault(codes[:1], codes)
        return list(meanings.values())

    def starting(self, text: str) -> list[tuple[str, Codes]]:
        """The (phrase, codes) pairs that begin with this text and have a code, shortest first."""
        start = fold(text)
        keys = (key for key, codes in self._codes.items() if codes and key.startswith(start))
        return [(self._phrases[key], self._codes[key]) for key in sorted(keys, key=len)]

    def suggest(self, phrase: str, limit: int = 3) -> list[tuple[str, Codes]]:
        """Known (phrase, codes) pairs that a misspelt phrase is close to, nearest first."""
        near = process.extract(
            fold(phrase[:LONGEST_PHRASE]),
            list(self._codes),
            scorer=fuzz.ratio,
            score_cutoff=NEAR_ENOUGH,
            limit=None,
        )
        found: dict[str, tuple[str, Codes]] = {}
        for key, _score, _position in near:
            if codes := self._codes[key]:
                found.setdefault(codes[0], (self._phrases[key], codes))
        return list(found.values())[:limit]

    def _key(self, phrase: str) -> str | None:
        if len(phrase) > LONGEST_PHRASE:
            return None
        if (key := fold(phrase)) in self._codes:
            return key
        for words in _shortenings(fold(_OPTIONAL_ENDING.sub("", phrase)).split()):
            if (key := " ".join(words)) in self._codes:
                return key
            if singular := self._singulars.get(_singular(words)):
                return singular
        return None

    def _part_keys(self, phrase: str) -> list[str | None]:
        pieces = [piece for piece in _JOINER.split(phrase) if any(map(str.isalnum, piece))]
        keys: list[str | None] = []
        head: list[str] = []
        while pieces:
            if len(pieces) > 1 and (key := self._pair_key(pieces[0], pieces[1])):
                del pieces[:2]
            else:
                piece = pieces.pop(0)
                key = self._key_under(head, piece)
                head = head or fold(piece).split()[:-1]
            keys.append(key)
        return keys

    def _pair_key(self, first: str, second: str) -> str | None:
        """The entry that two pieces make together, as "hair and make-up" in a longer list."""
        return self._key(f"{first} et {second}") or self._key(f"{first} and {second}")

    def _key_under(self, head: list[str], piece: str) -> str | None:
        """Read a piece with the words that open the list: "régie son et lumière" is two régies."""
        for length in range(len(head), -1, -1):
            if key := self._key(" ".join([*head[:length], piece])):
                return key
        return None


def bundled_rows() -> list[dict[str, str]]:
    """The rows of the bundled file: phrase, language and space-separated relators."""
    with BUNDLED_FILE.open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))
