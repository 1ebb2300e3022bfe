"""Read a phrase that the wordings do not list whole: a list of jobs, or an assistant's job."""

import re
from collections.abc import Callable, Iterable

from records.parsing.folding import fold, spelling
from records.parsing.lexicon import folded_words

_MOST_WORDS = 10
_JOINER = r"[,;/&+]|\s[-–—]\s|\b(?:et|and|und)\b"
LINK_WORDS = frozenset({
    "by", "d", "da", "de", "del", "des", "di", "door", "du", "from", "l", "la", "le", "of", "par",
    "por", "the", "von",
})  # fmt: skip
_COMPLEMENT_OPENINGS = LINK_WORDS | {"a", "ai", "al", "alla", "alle", "au", "aux", "pour", "to"}
# The wording of whoever assists each role.
ASSISTANTS = {
    "drt": "assistant director",
    "chr": "assistant choreographer",
    "cnd": "assistant conductor",
    "msd": "assistant conductor",
    "std": "assistant set designer",
    "dsr": "assistant set designer",
    "cst": "assistant costume designer",
    "lgd": "assistant lighting designer",
    "sds": "assistant sound designer",
    "vdg": "video assistant",
    "stm": "assistant stage manager",
    "pmn": "production assistant",
    "pro": "production assistant",
    "tcd": "technical assistant",
    "job-administrator": "administrative assistant",
}


def singular(words: Iterable[str]) -> str:
    return " ".join(word[:-1] if len(word) > 3 and word[-1] in "sx" else word for word in words)


def _is_complement(piece: str) -> bool:
    """Whether a piece of a list names a field, as "costumes" does and "stylist" does not."""
    first, *others = fold(piece).split()
    if others:
        return first in _COMPLEMENT_OPENINGS
    return not singular([first]).endswith(tuple(folded_words("person_endings")))


def _without(words: list[str], list_name: str) -> list[str]:
    """The words without a phrase of this list that opens or closes them."""
    known = folded_words(list_name)
    for length in range(min(len(words) - 1, 3), 0, -1):
        if " ".join(words[:length]) in known:
            return words[length:]
        if " ".join(words[-length:]) in known:
            return words[:-length]
    return words


class CompoundReader:
    def __init__(
        self, key: Callable[[str], str | None], role: Callable[[str], str], joiners: Iterable[str]
    ) -> None:
        """`key` finds a listed phrase, and `role` gives the code of a key."""
        self._key, self._role = key, role
        patterns = [_JOINER, *(f" {word} " for word in joiners)]
        self._joiner = re.compile("|".join(patterns), re.IGNORECASE)

    def keys(self, phrase: str) -> list[str | None]:
        """The key of each job in the phrase, or None for one that is unknown."""
        pieces = [piece for piece in self._joiner.split(phrase) if any(map(str.isalnum, piece))]
        keys: list[str | None] = []
        head: list[str] = []
        tail = fold(pieces[-1]).split()[1:][-1:] if pieces else []
        while pieces:
            if len(pieces) > 1 and (key := self._pair_key(pieces[0], pieces[1])):
                del pieces[:2]
            else:
                piece = pieces.pop(0)
                key = self._key_before(tail, piece) or self._key_under(head, piece)
                head = head or fold(piece).split()[:-1]
            keys.append(key)
        return keys

    def _pair_key(self, first: str, second: str) -> str | None:
        """The entry that two pieces make together, as "hair and make-up" in a longer list."""
        return self._key(f"{first} et {second}") or self._key(f"{first} and {second}")

    def _key_before(self, tail: list[str], piece: str) -> str | None:
        """Read a piece with the word that closes the list: "set and costume assistant"."""
        if not (
            tail and _is_complement(piece) and singular(tail) in folded_words("shared_endings")
        ):
            return None
        phrase = " ".join([piece, *tail])
        return self._key(phrase) or self._key_of_variant(phrase)

    def _key_under(self, head: list[str], piece: str) -> str | None:
        """Read a piece with the words that open the list: "régie son et lumière" is two régies."""
        for length in range(len(head), -1, -1):
            phrase = " ".join([*head[:length], piece])
            is_shared = length > 0 and _is_complement(piece)
            if key := self._key(phrase) or (self._key_of_variant(phrase) if is_shared else None):
                return key
        return self._key_of_variant(piece)

    def _key_of_variant(self, phrase: str) -> str | None:
        """A known job with a word for its assistant or its trainee, or one such as "senior"."""
        words = fold(phrase).split()
        if len(words) > _MOST_WORDS:
            return None
        if (job := _without(words, "trainee_words")) != words and self._helped(job):
            return self._key("trainee")
        if (job := _without(words, "assistant_words")) != words and (helped := self._helped(job)):
            return self._key(ASSISTANTS.get(helped, "assistant"))
        if (job := _without(words, "job_qualifiers")) != words:
            rest = " ".join(word for word in spelling(phrase).split() if fold(word) in job)
            return self._key(rest) or self._key_of_variant(" ".join(job))
        return None

    def _helped(self, words: list[str]) -> str:
        """The role in "à la lumière", after the word for an assistant."""
        while len(words) > 1 and words[0] in _COMPLEMENT_OPENINGS:
            words = words[1:]
        key = self._key(" ".join(words)) or self._key_of_variant(" ".join(words))
        return self._role(key) if key else ""
