from abc import ABC, abstractmethod
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from django.db import connection
from django.db.models.expressions import RawSQL

Sql = tuple[str, list[Any]]


def run_sql(sql: str, params: Sequence[Any] | None = None) -> list[Any]:
    """Run a statement, and return its rows if it has any."""
    with connection.cursor() as cursor:
        cursor.execute(sql, params)
        return cursor.fetchall() if cursor.description else []


class EntryRow(NamedTuple):
    """The columns of a `SearchEntry`."""

    key: str
    kind: str
    is_public: bool
    is_listed: bool
    year: int | None
    facets: str
    names: str
    words: str
    staff_words: str
    card: dict[str, Any]


@dataclass(frozen=True)
class Match:
    """Which entries are wanted. It needs at least one group or one facet."""

    # An entry must hold one phrase of each group. A phrase is tokens, one space apart.
    groups: Sequence[Sequence[str]] = ()
    facets: Sequence[str] = ()
    # Whether a word also stands for those that begin with it.
    beginnings: bool = False
    # Whether to look only at the entry's own names and titles.
    in_names: bool = False
    # Whether to keep to what the public may see.
    public: bool = False
    listed: bool = False


class Engine(ABC):
    @abstractmethod
    def store(self, rows: list[EntryRow]) -> None:
        """Add entries. Deleting a `SearchEntry` removes one."""

    @abstractmethod
    def store_words(self, words: Iterable[str]) -> None:
        """Add the `SearchWord` rows that are missing."""

    @abstractmethod
    def words_like(self, word: str) -> list[str]:
        """Some stored words that have much in common with this one."""

    @abstractmethod
    def prepare(self) -> None:
        """Get ready to read every record of a large catalogue, which may just have been loaded."""

    @abstractmethod
    def optimize(self) -> None:
        """Make the index compact, and its statistics true, once it has been filled anew."""

    @abstractmethod
    def _source(self, match: Match) -> Sql:
        """The FROM and WHERE clauses that give the matching entries as `entry`."""

    def select(self, match: Match, columns: str, limit: int | None = None) -> Sql:
        source, params = self._source(match)
        sql = f"SELECT {columns} {source}"
        sql += " AND entry.is_public" if match.public else ""
        sql += " AND entry.is_listed" if match.listed else ""
        return self._planned_alone(sql) + ("" if limit is None else f" LIMIT {limit:d}"), params

    def fetch(self, match: Match, columns: str, limit: int | None = None) -> list[Any]:
        return run_sql(*self.select(match, columns, limit))

    def keys(self, match: Match) -> RawSQL:
        """For `pk__in`."""
        return RawSQL(*self.select(match, "entry.key"))

    def _planned_alone(self, sql: str) -> str:
        """The same query, answered from the index whatever limit or order is put around it."""
        return sql
