"""Whether two descriptions that share an id can be of the same thing."""

from collections.abc import Iterable, Sequence
from functools import cache, lru_cache
from itertools import islice
from typing import Generic, TypeVar

from exchange.jsonld.read.tables import table
from records.parsing.folding import accents_conflict, fold

T = TypeVar("T")

# Beyond so many bearers of one id, only the very same name is recognised.
MOST_COMPARED = 30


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
    return words - _filler() or words


@cache
def _filler() -> frozenset[str]:
    return frozenset(row["word"] for row in table("filler"))
