"""Find the names that may be another spelling of a name, without comparing all pairs."""

import re
from collections import defaultdict
from collections.abc import Collection, Iterator
from typing import Any

from django.db.models import Q
from rapidfuzz import process
from rapidfuzz.distance import OSA

from records.parsing.lexicon import folded_words
from records.relations import batches

SHORTEST = 8
LONG = 16
MOST_WORDS = 12
MOST_COMPARED = 200
# For more new names than this, reading every stored name is quicker than searching for each.
MOST_SEARCHED = 300
NAMES_A_QUERY = 100
NUMBERS = re.compile(r"\d+|\b[ivx]+\b")


class SimilarNames:
    """Folded names, filed under what is left of each when one word is cut to its initial.

    Two names resemble each other if their words, in any order, differ by a slip or two of the
    keyboard within one word, or only by their spaces. Names with different numbers or titles
    never do: Mrs. Vale is not Mr. Vale.
    """

    def __init__(self) -> None:
        self._files: dict[str, dict[str, str]] = defaultdict(dict)
        self._has_all = False

    def add_stored(self, model: Any, new_names: Collection[str]) -> None:
        """Add at least those names of stored records that may resemble the new ones."""
        if self._has_all:
            return
        stored = model.objects.order_by("pk").values_list("folded", flat=True)
        self._has_all = len(new_names) > MOST_SEARCHED
        searches = (
            stored.filter(Q(*map(_may_resemble, batch), _connector=Q.OR))
            for batch in batches(sorted(new_names), NAMES_A_QUERY)
        )
        for names in [stored] if self._has_all else searches:
            for folded in names.iterator():
                self.add(folded)

    def add(self, folded: str) -> None:
        words = sorted(folded.split())
        for key in _keys(folded, words):
            self._files[key].setdefault(folded, " ".join(words))

    def near(self, folded: str, *, limit: int = 3) -> list[str]:
        words = sorted(folded.split())
        typos = 0 if len(folded) < SHORTEST else 1 if len(folded) < LONG else 2
        keys = _keys(folded, words)
        found = list(self._files.get(next(keys), ()))
        for key in keys:
            names = self._files.get(key)
            if names and len(names) <= MOST_COMPARED:
                matches = process.extract(
                    " ".join(words), names, scorer=OSA.distance, score_cutoff=typos
                )
                found.extend(name for _words, _distance, name in matches)
        others = (name for name in dict.fromkeys(found) if name != folded)
        return [name for name in others if _marks(name) == _marks(folded)][:limit]


def _may_resemble(folded: str) -> Q:
    """Names that begin alike, are turned round, or differ only in their first word."""
    first, *rest = words = folded.split()
    if not rest:
        return _beginning(first[0]) & Q(folded__endswith=first[-2:]) | _beginning(first[:3])
    openings = {f"{first} {rest[0][0]}", f"{words[-1]} {first[0]}", f"{' '.join(rest)} {first[0]}"}
    same_rest = _beginning(first[0]) & Q(folded__endswith=" ".join(rest))
    return Q(same_rest, *map(_beginning, sorted(openings)), _connector=Q.OR)


def _beginning(opening: str) -> Q:
    """A range, which both databases answer from their index."""
    return Q(folded__range=(opening, opening + ("zzz" if opening.isascii() else "\U0010ffff")))


def _keys(folded: str, words: list[str]) -> Iterator[str]:
    yield folded.replace(" ", "")
    for index, word in enumerate(words[:MOST_WORDS]):
        if not word.isdigit():
            yield " ".join([*words[:index], *words[index + 1 :], f"{word[0]}."])


def _marks(folded: str) -> list[str]:
    first = folded.partition(" ")[0]
    return [*NUMBERS.findall(folded), *({first} & folded_words("titles"))]
