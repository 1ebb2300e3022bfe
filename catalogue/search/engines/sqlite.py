"""Two FTS5 tables over the entries: one of their names, one of all their words."""

from collections.abc import Iterable

from django.db import connection
from django.db.models import Max

from catalogue.models import SearchEntry, SearchWord
from catalogue.search.engines.base import Engine, EntryRow, Match, Sql, run_sql
from records import bulk

NAMES, WORDS = "catalogue_search_names", "catalogue_search_words"
COLUMNS = {NAMES: "facets, names", WORDS: "facets, words, staff_words"}


class SqliteEngine(Engine):
    def store(self, rows: list[EntryRow]) -> None:
        # A trigger on insertion would have FTS5 write a segment for each row.
        last = SearchEntry.objects.aggregate(last=Max("pk"))["last"] or 0
        bulk.insert(SearchEntry, EntryRow._fields, rows)
        for table, columns in COLUMNS.items():
            new_entries = f"SELECT id, {columns} FROM catalogue_searchentry WHERE id > %s"
            run_sql(f"INSERT INTO {table} (rowid, {columns}) {new_entries}", [last])

    def store_words(self, words: Iterable[str]) -> None:
        insert = "INSERT OR IGNORE INTO catalogue_searchword VALUES (%s)"
        with connection.cursor() as cursor:
            cursor.executemany(insert, [(word,) for word in sorted(words)])

    def words_like(self, word: str) -> list[str]:
        alike = SearchWord.objects.filter(word__range=(word[:2], word[:2] + "\U0010ffff"))
        return list(alike.values_list("word", flat=True))

    def prepare(self) -> None:
        """SQLite follows its indexes without statistics."""

    def optimize(self) -> None:
        for table in COLUMNS:
            run_sql(f"INSERT INTO {table} ({table}) VALUES ('optimize')")

    def _source(self, match: Match) -> Sql:
        table = NAMES if match.in_names else WORDS
        column = "words : " if match.public and not match.in_names else ""
        star = " *" if match.beginnings else ""
        groups = [
            f"{column}({' OR '.join(_quoted(phrase) + star for phrase in group)})"
            for group in match.groups
        ]
        return (
            f"FROM {table} AS found CROSS JOIN catalogue_searchentry AS entry "
            f"WHERE found.{table} MATCH %s AND entry.id = found.rowid",
            [" AND ".join([*groups, *map(_quoted, match.facets)])],
        )


def _quoted(phrase: str) -> str:
    return '"{}"'.format(phrase.replace('"', '""'))
