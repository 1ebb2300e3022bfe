"""Find the names that may be another spelling of a name, without comparing all pairs."""

import re
from collections import defaultdict
from collections.abc import Iterator

from rapidfuzz import process
from rapidfuzz.distance import OSA

SHORTEST = 8
LONG = 16
MOST_WORDS = 12
MOST_COMPARED = 200
NUMBERS = re.compile(r"\d+|\b[ivx]+\b")


class SimilarNames:
    """Folded names, filed under what is left of each when one word is cut to its initial.

    Two names resemble each other if their words, in any order, differ by a slip or two of the
    keyboard within one word, or only by their spaces. Names with different numbers never do.
    """

    def __init__(self) -> None:
        self._files: dict[str, dict[str, str]] = defaultdict(dict)

    def add(self, folded: str) -> None:
        words = sorted(folded.split())
        for key in _keys(folded, words):
            self._files[key].setdefault(folded, " ".join(words))

    def near(self, folded: str, *, limit: int = 3) -> list[str]:
        words = sorted(folded.split())
        slips = 0 if len(folded) < SHORTEST else 1 if len(folded) < LONG else 2
        keys = _keys(folded, words)
        found = list(self._files.get(next(keys), ()))
        for key in keys:
            names = self._files.get(key)
            if names and len(names) <= MOST_COMPARED:
                matches = process.extract(
                    " ".join(words), names, scorer=OSA.distance, score_cutoff=slips
                )
                found.extend(name for _words, _distance, name in matches)
        others = (name for name in dict.fromkeys(found) if name != folded)
        return [name for name in others if _numbers(name) == _numbers(folded)][:limit]


def _keys(folded: str, words: list[str]) -> Iterator[str]:
    yield folded.replace(" ", "")
    for index, word in enumerate(words[:MOST_WORDS]):
        if not word.isdigit():
            yield " ".join([*words[:index], *words[index + 1 :], f"{word[0]}."])


def _numbers(folded: str) -> list[str]:
    return NUMBERS.findall(folded)
