"""What the files say of one row, and whether two descriptions with one id are of one thing."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import islice
from typing import Any, Generic, TypeVar

from exchange.jsonld.read.nodes import Node
from exchange.jsonld.tables import table
from records.identity import ID_PATTERN
from records.parsing.folding import accents_conflict, fold
from records.relations import Kind
from records.uris import collections

_MINTED = re.compile(rf"/([a-z]+)/({ID_PATTERN})$")
_FILLER = frozenset(row["word"] for row in table("filler"))
T = TypeVar("T")
Values = dict[str, Any]

# Beyond so many bearers of one id, only the very same name is recognised.
MOST_COMPARED = 30


@dataclass(eq=False, slots=True)
class Draft:
    model: Kind
    node: Node
    # By field. A link holds a term or another draft.
    values: Values = field(default_factory=dict)
    # The ids under which the files know it, and the addresses of the same thing elsewhere.
    uris: tuple[str, ...] = ()
    equivalents: tuple[str, ...] = ()
    # Its title or name first, then what it is labelled.
    names: tuple[str, ...] = ()
    # False for what the files only refer to.
    defined: bool = False
    # Whether its name is known not to identify it.
    has_namesakes: bool = False
    # Whether a Didascalia wrote it, so that nothing in it is to be guessed at.
    exact: bool = False
    had_files: bool = False
    # The stored or planned row, once there is one.
    row: Any = None

    @property
    def name(self) -> str:
        return self.names[0] if self.names else ""

    def fill(self, **values: Any) -> None:
        """Set the values that are given and that it does not have yet."""
        for name, value in values.items():
            if value is not None and value != "":
                self.values.setdefault(name, value)


def minted(uri: str) -> tuple[Kind, str] | None:
    """The kind and public id in a URI that some Didascalia gave out."""
    found = _MINTED.search(uri)
    model = collections().get(found[1]) if found else None
    return (model, found[2]) if found and model else None


def agree(names: Iterable[str], others: Sequence[str]) -> bool:
    """They do where one name has all the telling words of another, as a label has a title's."""
    for name in names:
        words = _telling(name)
        for other in map(_telling, others):
            if words <= other or other <= words:
                return True
    return False


class NodesById(Generic[T]):
    """The things that have one id, by their names."""

    def __init__(self) -> None:
        self.names: dict[T, Sequence[str]] = {}
        self._by_name: dict[str, dict[T, None]] = {}

    def add(self, thing: T, names: Sequence[str]) -> None:
        self.names[thing] = names
        for name in names:
            self._by_name.setdefault(fold(name), {})[thing] = None

    def called(self, names: Sequence[str], most: int | None = None) -> list[T]:
        things = (
            thing
            for name in names
            for thing in self._by_name.get(fold(name), ())
            if not accents_conflict(name, self.names[thing][0])
        )
        return list(islice(things, most))

    def agreeing(self, names: Sequence[str], most: int | None = None) -> list[T]:
        if (exact := self.called(names, most)) or len(self.names) > MOST_COMPARED:
            return exact
        return [thing for thing, others in self.names.items() if agree(names, others)]


@lru_cache(maxsize=4096)
def _telling(name: str) -> frozenset[str]:
    words = frozenset(fold(name).split())
    return words - _FILLER or words
