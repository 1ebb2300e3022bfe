"""Pieces of text that keep their offset in the whole."""

import re
import unicodedata
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field

WORD = re.compile(r"[^\W_]+(?:[-'’][^\W_]+)*")
EDGES = " \n,;:-–—/|•·…"
_BRACKETS = re.compile(r"\([^()]{0,400}\)|\[[^\[\]]{0,400}\]")
_INITIAL = re.compile(r"(?<![^\W\d_])[^\W\d_]\.$|\b(?:Inc|Ltd|Co|[JS]n?r|[Jj]unr?|Senr?|sen)\.$")


class _PlainCharacters(dict[int, str]):
    def __missing__(self, code: int) -> str:
        base = unicodedata.normalize("NFD", chr(code).lower())[0]
        self[code] = "'" if chr(code) in "’‘`´ʼ" else " " if base.isspace() else base
        return self[code]


_PLAIN = _PlainCharacters()


def plain(text: str) -> str:
    """Lower the case and drop accents. Unlike `fold`, this keeps every character in its place."""
    return text.translate(_PLAIN)


@dataclass(init=False, slots=True, unsafe_hash=True)
class Span:
    """Some text, and the offset at which it starts. `plain` is the same, as `plain()` gives it."""

    text: str
    start: int
    plain: str = field(compare=False, repr=False)

    def __init__(self, text: str, start: int = 0, plain_text: str | None = None) -> None:
        self.text, self.start = text, start
        self.plain = plain(text) if plain_text is None else plain_text

    @classmethod
    def joined(cls, parts: Sequence["Span"], *, mark: str = "", fill: str = " ") -> "Span":
        """One span in which each part keeps its offset. `mark` follows each part but the last."""
        text = parts[0].text
        for part in parts[1:]:
            text = (text + mark).ljust(part.start - parts[0].start, fill) + part.text
        return cls(text, parts[0].start)

    def __bool__(self) -> bool:
        return bool(self.text)

    def __len__(self) -> int:
        return len(self.text)

    def __getitem__(self, part: slice) -> "Span":
        offset = part.indices(len(self.text))[0] if part.start else 0
        return Span(self.text[part], self.start + offset, self.plain[part])

    def __str__(self) -> str:
        """The words on one line, one space apart."""
        return " ".join(self.text.split())

    @property
    def end(self) -> int:
        return self.start + len(self.text)

    @property
    def words(self) -> list[str]:
        return WORD.findall(self.text)

    @property
    def outside_brackets(self) -> str:
        """The text, with whatever is in brackets masked so that nothing matches there."""
        if "(" not in self.text and "[" not in self.text:
            return self.text
        return _BRACKETS.sub(lambda found: "(" + "¤" * (len(found[0]) - 2) + ")", self.text)

    def before(self, part: "Span") -> "Span":
        return self[: max(part.start - self.start, 0)]

    def after(self, part: "Span") -> "Span":
        return self[part.end - self.start :]

    def since(self, part: "Span") -> "Span":
        return self[part.start - self.start :]

    def through(self, part: "Span") -> "Span":
        return self[: part.end - self.start]

    def between(self, first: "Span", second: "Span") -> "Span":
        return self[first.end - self.start : second.start - self.start]

    def strip(self, characters: str = " \n") -> "Span":
        length = len(self.text.strip(characters))
        if length == len(self.text):
            return self
        left = len(self.text) - len(self.text.lstrip(characters))
        return self[left : left + length]

    def trim(self) -> "Span":
        """Drop the punctuation at both ends, but not the full stop of an initial."""
        if not self.text or (self.text[0].isalnum() and self.text[-1].isalnum()):
            return self
        bare = self.strip(EDGES + ".")
        if not self.text.startswith(".", bare.end - self.start):
            return bare
        dotted = self.since(bare)[: len(bare) + 1]
        return dotted if _INITIAL.search(dotted.text[-5:]) else bare

    def find_all(self, pattern: re.Pattern[str]) -> list["Span"]:
        """The matches that are not in brackets."""
        return [self[m.start() : m.end()] for m in pattern.finditer(self.outside_brackets)]

    def cut(self, separators: Iterable["Span"]) -> list["Span"]:
        """What lies between the separators, trimmed, less the parts that are empty."""
        parts, position = [], 0
        for separator in separators:
            parts.append(self[position : separator.start - self.start].trim())
            position = separator.end - self.start
        return [part for part in (*parts, self[position:].trim()) if part]

    def split(self, pattern: re.Pattern[str]) -> list["Span"]:
        return self.cut(self.find_all(pattern))

    def without_brackets(self) -> tuple["Span", "Span"]:
        """Part "Name (aside)" into the name and the aside."""
        opening = re.search(r"[(\[]", self.text)
        if not opening:
            return self, NOTHING
        closing = re.search(r"[)\]]|$", self.text[opening.end() :])
        aside = self[opening.end() :][: closing.start() if closing else 0]
        head = self[: opening.start()].trim() or self.after(aside)[1:].trim()
        return head, aside.trim()


NOTHING = Span("")
