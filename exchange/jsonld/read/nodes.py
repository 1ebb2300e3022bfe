"""A JSON object, read leniently. It remembers what was read, so that the rest can be listed."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cache, lru_cache
from typing import Any, Self

from django.utils.text import Truncator
from rapidfuzz.distance import OSA

from exchange.jsonld.read.tables import table

# One slip of the keyboard is forgiven for each so many letters, up to two.
LETTERS_PER_TYPO = 6
# These say what a node is, and no fact of their own.
FRAME = frozenset({"id", "type", "_label", "@context", "_links"})
_UNSTORABLE = re.compile("[\x00\ud800-\udfff]")
_FILE_NOTE = re.compile(r"\([^()]{1,200}\.json(?:ld)?\)$", re.IGNORECASE)
_EMPTY: tuple[Any, ...] = (None, "", [], {})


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
    typos = min(len(letters) // LETTERS_PER_TYPO, 2)
    near = {
        key
        for spelling, key in spellings.items()
        if OSA.distance(letters, spelling, score_cutoff=typos) <= typos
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


@dataclass(eq=False)
class File:
    name: str
    folder: str
    # Misspelt keys, with what they were read as.
    guesses: dict[str, str] = field(default_factory=dict)


class Node:
    """A node counts as understood once it is taken, which also takes those that hold it."""

    __slots__ = ("_children", "_read", "_settled", "data", "file", "parent", "step", "taken")

    def __init__(self, raw: Any, file: File, parent: "Node | None" = None, step: str = "") -> None:
        self.file, self.parent, self.step = file, parent, step
        if type(raw) is not dict:
            raw = {"id" if "://" in str(raw) else "_label": str(raw)}
        self.data: dict[str, Any] = raw if raw.keys() <= known_keys() else _respelt(raw, file)
        self.taken = self._settled = False
        self._read: tuple[str, ...] = ()
        self._children: dict[str, list[Node]] = {}

    def __contains__(self, key: str) -> bool:
        return self.data.get(key) not in _EMPTY

    @property
    def id(self) -> str:
        return _without_file_note(self.peek("id"))

    @property
    def type(self) -> str:
        return self.peek("type").strip()

    @property
    def label(self) -> str:
        return " ".join(_without_file_note(self.peek("_label")).split())

    @property
    def place(self) -> str:
        steps, node = [], self
        while node.parent:
            steps.append(node.step)
            node = node.parent
        path = _storable(".".join(filter(None, [node.step, *reversed(steps)])))
        return f"{self.file.name}, {path}" if path else self.file.name

    def all(self, *keys: str) -> list["Node"]:
        """The nodes under these keys, whether one or a list was written. None is taken yet."""
        if len(keys) > 1:
            return [child for key in keys for child in self.all(key)]
        key = keys[0]
        if key not in self.data:
            return []
        if key not in self._children:
            values = flatten(self.data[key], key)
            self._children[key] = [Node(raw, self.file, self, step) for step, raw in values]
        return self._children[key]

    def left(self, *keys: str) -> list["Node"]:
        return [child for child in self.all(*keys) if not child.taken]

    def peek(self, key: str) -> str:
        """The first text under a key, which does not count as read."""
        value = self.data.get(key)
        if type(value) is not str:
            if value is None:
                return ""
            value = next((raw for _step, raw in flatten(value, key)), "")
            value = value.get("@value") if isinstance(value, dict) else value
        return _storable(value) if isinstance(value, str) else ""

    def use(self, *keys: str) -> Self:
        """Take this node, having used the first text under each key."""
        for key in keys:
            if isinstance(self.data.get(key), str):
                self._read += (key,)
            elif self.peek(key):
                self.all(key)[0].settle()
        return self.take()

    def skip(self, *keys: str) -> None:
        """All that is under these keys repeats what is read elsewhere."""
        self._read += keys

    def take(self) -> Self:
        node: Node | None = self
        while node and not node.taken:
            node.taken, node = True, node.parent
        return self

    def settle(self) -> None:
        """Take this node with all that it holds."""
        self.take()._settled = True

    def unread(self) -> Iterator["Node"]:
        """What was not understood. The tree is let go on the way, so this is the last use."""
        children, self._children = self._children, {}
        if self._settled:
            return
        if not self.taken:
            yield self
            return
        for key, value in self.data.items():
            if key in children and key not in self._read:
                for child in children[key]:
                    yield from child.unread()
            elif key in FRAME:
                if type(value) is not str and key in ("id", "_label"):
                    yield from self._fresh(key)[bool(self.peek(key)) :]
            elif key not in self._read:
                yield from self._fresh(key)

    def excerpt(self) -> str:
        """A few words by which to find it in the file."""
        targets = self._fresh("assigned") if "assigned" in self else []
        node = targets[0] if targets else self
        words = node.peek("content") or node.label or node.id or node.type or ", ".join(node.data)
        return Truncator(" ".join(_storable(words[:500]).split())).chars(80)

    def _fresh(self, key: str) -> list["Node"]:
        return [Node(raw, self.file, self, step) for step, raw in flatten(self.data[key], key)]


def flatten(value: Any, step: str) -> Iterator[tuple[str, Any]]:
    """Each value that is not empty, with its step of the path."""
    if type(value) is list:
        for index, each in enumerate(value):
            yield from flatten(each, f"{step}[{index}]")
    elif value not in _EMPTY:
        yield step, value


def _respelt(raw: dict[str, Any], file: File) -> dict[str, Any]:
    gathered: dict[str, list[Any]] = {}
    for written, value in raw.items():
        key, guessed = meant_key(written)
        if guessed:
            file.guesses[_storable(written)] = key
        gathered.setdefault(key, []).append(value)
    return {key: values[0] if len(values) == 1 else values for key, values in gathered.items()}


def _storable(text: str) -> str:
    return text if text.isprintable() else _UNSTORABLE.sub("\ufffd", text)


def _without_file_note(text: str) -> str:
    text = text.strip()
    return _FILE_NOTE.sub("", text).rstrip() if text.endswith(")") else text
