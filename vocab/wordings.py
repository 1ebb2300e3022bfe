"""What a printed phrase means: "mise en scène" is a director, "avec" an actor or else a dancer."""

import copy
import csv
import re
from collections.abc import Iterable, Sequence
from functools import cache, lru_cache
from pathlib import Path
from typing import NamedTuple

from rapidfuzz import fuzz, process

from records.parsing.folding import fold, spelling
from records.parsing.lexicon import language_of, languages, meanings
from vocab.compounds import LINK_WORDS, CompoundReader, singular

DATA = Path(__file__).parent / "data"
LONGEST_PHRASE = 300
NEAR_WORD, NEAR_ENOUGH, NEARLY_THE_SAME = 75, 80, 90

Codes = tuple[str, ...]
"""Relator codes, best first. A finer job, where there is one, comes last: see `role_code`."""

_OPTIONAL_ENDING = re.compile(r"\((?:e|s|x|es|e\.s|ne|rice|trice|euse)\)|·\w{1,5}", re.IGNORECASE)


def relators_in(codes: Iterable[str]) -> Codes:
    return tuple(code for code in codes if len(code) == 3)


def role_code(codes: Sequence[str]) -> str:
    """The code of the role to store: the finer job if there is one, else the best relator."""
    return next((code for code in codes if len(code) != 3), codes[0] if codes else "")


def codes_of(role: str, relator: str, runners_up: Sequence[str] = ()) -> Codes:
    """A job stands after its relator and the runners-up, so that rules see relators first."""
    codes = (relator, *runners_up, role) if relator else (role, *runners_up)
    return tuple(dict.fromkeys(filter(None, codes)))


def _shortenings(words: list[str]) -> Iterable[list[str]]:
    """Yield the words, then what is left as each closing "de", "la" or "by" is dropped."""
    yield words
    while len(words) > 1 and words[-1] in LINK_WORDS:
        words = words[:-1]
        yield words


def _may_be_misspelt(text: str, known: str) -> bool:
    """Each word must be near its fellow: a shared "production" makes no "crew" of a "place"."""
    mine, theirs = text.split(), known.split()
    if len(mine) != len(theirs):
        return fuzz.ratio("".join(mine), "".join(theirs)) >= NEARLY_THE_SAME
    return all(fuzz.ratio(one, other) >= NEAR_WORD for one, other in zip(mine, theirs, strict=True))


class Wordings:
    """Printed phrases and their codes, held in memory."""

    def __init__(self, entries: Iterable[tuple[str, Sequence[str]]]) -> None:
        """Take (phrase, codes) pairs. A phrase given twice has the codes of both, in order."""
        self._codes: dict[str, Codes] = {}
        self._phrases: dict[str, str] = {}
        for phrase, codes in entries:
            key = fold(phrase)
            self._codes[key] = tuple(dict.fromkeys((*self._codes.get(key, ()), *codes)))
            self._phrases.setdefault(key, phrase)
        self._first_words = {singular(key.split()[:1]) for key in self._codes}
        self._singulars: dict[str, str] = {}
        for key in self._codes:
            self._singulars.setdefault(singular(key.split()), key)
        self._general, self._language = self, "en"
        self._in_language: dict[str, Wordings] = {}

    @classmethod
    @cache
    def bundled(cls) -> "Wordings":
        """The wordings that come with the product. Needs no database."""
        relators = bundled_jobs()
        return cls(
            (phrase, codes and codes_of(codes[0], relators.get(codes[0], ""), codes[1:]))
            for phrase, _language, codes in bundled_rows().values()
        )

    @classmethod
    def from_catalogue(cls) -> "Wordings":
        """The wordings as staff have left them, in one query."""
        # Imported here, so that the reader can use this module without Django being set up.
        from vocab.models import Wording

        columns = ("phrase", "role__code", "role__relator", "runners_up")
        return cls._from_rows(tuple(Wording.objects.order_by("pk").values_list(*columns)))

    @classmethod
    @lru_cache(maxsize=1)
    def _from_rows(cls, rows: tuple[tuple[str, str, str, str], ...]) -> "Wordings":
        return cls(
            (phrase, codes_of(role, relator, others.split()))
            for phrase, role, relator, others in rows
        )

    def for_text(self, text: str) -> "Wordings":
        return self.in_language(language_of(text))

    def in_language(self, language: str) -> "Wordings":
        """Add what phrases mean in one language only. "Regie" is a director, except in French.

        The accent still tells: "Régie" is stage management in any text.
        """
        if language not in self._in_language:
            own = meanings("roles_in_this_language", language)
            view = self._in_language[language] = copy.copy(self._general)
            view._codes, view._phrases = dict(view._codes), dict(view._phrases)
            view._first_words = view._first_words | {singular(key.split()[:1]) for key in own}
            view._language = language
            for key, codes in own.items():
                if key in view._codes:
                    spelt = spelling(view._phrases[key])
                    view._codes[spelt], view._phrases[spelt] = view._codes[key], view._phrases[key]
                    if spelt == key:  # The archive's own wording.
                        continue
                view._codes[key], view._phrases[key] = tuple(codes.split()), key
        return self._in_language[language]

    def __contains__(self, phrase: str) -> bool:
        """Whether the whole phrase is known, even as one that has no code."""
        return self._key(phrase) is not None

    def is_of_this_language(self, phrase: str) -> bool:
        """Whether the phrase has the meaning that `in_language` gave it."""
        return self.codes(phrase) != self._general.codes(phrase)

    def __len__(self) -> int:
        return len(self._codes)

    def may_begin_with(self, word: str) -> bool:
        return singular(fold(word).split()[:1]) in self._first_words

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
        joiners = languages()[self._language].get("job_joiners", ())
        reader = CompoundReader(self._key, lambda key: role_code(self._codes[key]), joiners)
        keys = reader.keys(phrase)
        if not any(keys):
            return []
        jobs: dict[str, Codes] = {}
        for key in keys:
            codes = self._codes[key] if key else ()
            jobs.setdefault(role_code(codes), codes)
        return list(jobs.values())

    def starting(self, text: str) -> list[tuple[str, Codes]]:
        """The (phrase, codes) pairs that begin with this text and have a code, shortest first."""
        start = fold(text)
        keys = (key for key, codes in self._codes.items() if codes and key.startswith(start))
        return [(self._phrases[key], self._codes[key]) for key in sorted(keys, key=len)]

    def suggest(self, phrase: str, limit: int = 3) -> list[tuple[str, Codes]]:
        """Known (phrase, codes) pairs that a misspelt phrase is close to, nearest first."""
        text = fold(phrase[:LONGEST_PHRASE])
        near = process.extract(
            text,
            list(self._codes),
            scorer=fuzz.ratio,
            score_cutoff=NEAR_ENOUGH,
            limit=None,
        )
        found: dict[str, tuple[str, Codes]] = {}
        for key, _score, _position in near:
            if (codes := self._codes[key]) and _may_be_misspelt(text, key):
                found.setdefault(role_code(codes), (self._phrases[key], codes))
        return list(found.values())[:limit]

    def _key(self, phrase: str) -> str | None:
        if len(phrase) > LONGEST_PHRASE:
            return None
        if (key := fold(phrase)) in self._codes:
            return spelt if (spelt := spelling(phrase)) in self._codes else key
        for words in _shortenings(fold(_OPTIONAL_ENDING.sub("", phrase)).split()):
            if (key := " ".join(words)) in self._codes:
                return key
            if found := self._singulars.get(singular(words)):
                return found
        return None


class BundledWording(NamedTuple):
    phrase: str
    language: str
    codes: list[str]
    """The role, then the runners-up."""


def bundled_rows() -> dict[str, BundledWording]:
    """By folded phrase. One that is given twice has the codes of both rows."""
    rows: dict[str, BundledWording] = {}
    for row in _read("wordings.csv"):
        new = BundledWording(row["phrase"], row["language"], [])
        codes = rows.setdefault(fold(new.phrase), new).codes
        codes += [code for code in row["roles"].split() if code not in codes]
    return rows


@cache
def bundled_jobs() -> dict[str, str]:
    """The relator code of each bundled job, by its own code."""
    return {job["code"]: job["broader"] for job in _read("jobs.csv")}


def _read(name: str) -> list[dict[str, str]]:
    with (DATA / name).open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))
