"""Name a proposal by what it says, and know it again once the transcription has been corrected.

A key is the type, the page, the title of the piece, a count among equal proposals, and the words
that tell the proposal from others. It is the same in every language of the screen.
"""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Sequence

from rapidfuzz.fuzz import ratio

from records.parsing.folding import fold

LONGEST_PART = 80
# Out of 100. A letter or two misread in a name stay above it; another job or name falls below.
ALIKE = 75


def make_key(kind: str, page_id: str, piece: str, said: Iterable[str], seen: Counter[str]) -> str:
    """`seen` counts the keys that were made so far in one reading."""
    title, *words = (fold(part)[:LONGEST_PART].replace("|", " ") for part in (piece, *said))
    head, tail = f"{kind}|{page_id}|{title}", "|".join(words)
    seen[f"{head}|{tail}"] += 1
    return f"{head}|{seen[f'{head}|{tail}']}|{tail}"


def inherited_keys(keys: Sequence[str], decided: Collection[str]) -> dict[str, str]:
    """For a key with no decision, the likest decided key that is gone from its page."""
    gone = defaultdict(list)
    for key in set(decided).difference(keys):
        gone[_group(key)].append(key)
    pairs = [
        (-likeness, index, old)
        for index, key in enumerate(keys)
        if key not in decided
        for old in gone.get(_group(key), ())
        if (likeness := _likeness(key, old))
    ]
    inherited: dict[str, str] = {}
    taken = set()
    for _likeness_of, index, old in sorted(pairs):
        if keys[index] not in inherited and old not in taken:
            inherited[keys[index]] = old
            taken.add(old)
    return inherited


def _group(key: str) -> tuple[object, ...]:
    return *key.split("|")[:2], key.count("|")


def _likeness(key: str, other: str) -> float:
    """Zero unless the count is the same and all the words are alike. The piece may differ."""
    mine, theirs = key.split("|"), other.split("|")
    if mine[3] != theirs[3] or not all(map(_are_alike, mine[4:], theirs[4:])):
        return 0
    return ratio(key, other)


def _are_alike(one: str, other: str) -> bool:
    """Another number is another show or price, however alike the two look."""
    numbers = [[word for word in part.split() if word.isdecimal()] for part in (one, other)]
    return numbers[0] == numbers[1] and ratio(one, other) >= ALIKE
