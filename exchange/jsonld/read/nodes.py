"""A Linked Art node, read leniently. It remembers what was read, so that the rest can be listed."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cache, lru_cache
from typing import Any, Self

from django.utils.text import Truncator
from rapidfuzz.distance import OSA

from exchange.jsonld.tables import built_in_concept, choice_concepts, concepts, table
from records.parsing.folding import fold
from records.relations import Kind
from vocab.uris import aat_number, local_slug

# One slip of the keyboard is forgiven for each so many letters, up to two.
LETTERS_PER_TYPO = 6
# These say what a node is, and no fact of their own.
FRAME = frozenset({"id", "type", "_label", "@context", "_links"})
KNOWN_KEYS = frozenset(row["key"] for row in table("keys"))
_STAND_INS = {row["written"]: row for row in table("stand_ins")}
_SLUG_BY_AAT = {concept.aat: slug for slug, concept in concepts().items() if concept.aat}
_UNSTORABLE = re.compile("[\x00\ud800-\udfff]")
_FILE_NOTE = re.compile(r"\([^()]{1,200}\.json(?:ld)?\)$", re.IGNORECASE)
_EMPTY: tuple[Any, ...] = (None, "", [], {})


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
        self.data: dict[str, Any] = raw if raw.keys() <= KNOWN_KEYS else _respelt(raw, file)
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
    def slug(self) -> str:
        """Which of the profiles' concepts it stands for, if any."""
        return _slug(self.id, self.peek("_label"))

    @property
    def slugs(self) -> list[str]:
        """The slugs of the concepts that classify it."""
        return [slug for each in self.all("classified_as") if (slug := each.slug)]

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
            self._children[key] = self._fresh(key)
        return self._children[key]

    def left(self, *keys: str) -> list["Node"]:
        return [child for child in self.all(*keys) if not child.taken]

    def statements(self, slug: str, *keys: str) -> list["Node"]:
        """The statements and names of one kind that have not been read yet."""
        found = self.left(*(keys or ("referred_to_by", "identified_by")))
        return [each for each in found if "content" in each and slug in each.slugs]

    def assignments(self, *, slug: str = "", property_: str = "") -> list["Node"]:
        """The unread entries of `attributed_by` that are of one kind, or assign one property."""
        return [
            each
            for each in self.left("attributed_by")
            if (each.peek("assigned_property") == property_ if property_ else slug in each.slugs)
        ]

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

    def take_content(self) -> str:
        self.skip("classified_as")
        return self.use("content").peek("content")

    def take_statement(self, slug: str) -> str:
        """The content of the first statement or name of one kind."""
        return next((each.take_content() for each in self.statements(slug)), "")

    def take_assignment(self) -> Self:
        self.skip("classified_as", "assigned_property")
        return self.take()

    def take_concepts(self, *slugs: str) -> bool:
        """Whether one of these classifies it."""
        return bool([each.take() for each in self.all("classified_as") if each.slug in slugs])

    def take_choice(self, model: Kind, field: str) -> str | None:
        """The value of a field with fixed choices, from the first class that stands for one."""
        values = {slug: value for value, slug in choice_concepts()[model, field].items()}
        for each in self.left("classified_as"):
            if value := values.get(each.slug):
                each.take()
                return value
        return None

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


def meant_aat(uri: str, label: str) -> str:
    """The AAT number in a URI, put right where the cookbook has the wrong one."""
    return _stand_in(uri, label).get("aat") or aat_number(uri)


@lru_cache(maxsize=4096)
def _slug(uri: str, label: str) -> str:
    if built_in_concept(slug := local_slug(uri)):
        return slug
    return (
        _stand_in(uri, label).get("concept")
        or _SLUG_BY_AAT.get(aat_number(uri))
        or _STAND_INS.get(fold(label), {}).get("concept", "")
    )


def _stand_in(uri: str, label: str) -> dict[str, str]:
    row = _STAND_INS.get(aat_number(uri) or uri.rpartition("/")[2].upper())
    return row if row and not (row["unless_label"] and row["unless_label"] in label.lower()) else {}
