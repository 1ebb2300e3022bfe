"""Two text-search vectors on each entry, and trigrams on the words.

Vectors and queries are written out, not parsed, so that a word is the same thing as on SQLite
whatever the server's locale.
"""

from collections.abc import Iterable
from dataclasses import replace

import orjson
from django.db import connection

from catalogue.search.engines.base import Engine, EntryRow, Match, Sql, run_sql
from catalogue.search.tokens import LONGEST_TOKEN, MARK, SHORT

PUBLIC = "A"
LAST_POSITION = 16_383


class PostgresEngine(Engine):
    def store(self, rows: list[EntryRow]) -> None:
        columns = ", ".join([*EntryRow._fields, "name_vector", "word_vector"])
        statement = f"COPY catalogue_searchentry ({columns}) FROM STDIN"
        with (
            connection.cursor() as cursor,
            connection.wrap_database_errors,
            cursor.copy(statement) as copy,
        ):
            for row in rows:
                copy.write_row([*row[:-1], orjson.dumps(row.card).decode(), *_vectors(row)])

    def store_words(self, words: Iterable[str]) -> None:
        insert = "INSERT INTO catalogue_searchword SELECT unnest(string_to_array(%s, ' '))"
        run_sql(f"{insert} ON CONFLICT DO NOTHING", [" ".join(words)])

    def words_like(self, word: str) -> list[str]:
        rows = run_sql("SELECT word FROM catalogue_searchword WHERE word %% %s", [word])
        return [found for (found,) in rows]

    def prepare(self) -> None:
        # With no statistics, the planner reads all the credits for each batch of productions.
        run_sql("ANALYZE")

    def optimize(self) -> None:
        run_sql("ANALYZE catalogue_searchentry, catalogue_searchword")

    def _planned_alone(self, sql: str) -> str:
        # Shown a limit, the planner hopes to meet enough rows early in the table, and scans it.
        return f"WITH found AS MATERIALIZED ({sql}) SELECT * FROM found"

    def _source(self, match: Match) -> Sql:
        vector = "name_vector" if match.in_names else "word_vector"
        sql = f"FROM catalogue_searchentry AS entry WHERE entry.{vector} @@ %s::tsquery"
        long = [group for group in match.groups if min(map(len, group), default=0) > SHORT]
        if match.beginnings and 0 < len(long) < len(match.groups):
            # The index would gather every word that begins with "l". Written as a function, the
            # test is made only on the entries that the longer words find.
            sql += f" AND ts_match_vq(entry.{vector}, %s::tsquery)"
            return sql, [_query(replace(match, groups=long)), _query(match)]
        return sql, [_query(match)]


def _query(match: Match) -> str:
    flags = "*" * match.beginnings + PUBLIC * (match.public and not match.in_names)
    groups = [
        f"({' | '.join(_phrase(phrase, flags) for phrase in group)})" for group in match.groups
    ]
    return " & ".join([*groups, *map(_quoted, match.facets)])


def _vectors(row: EntryRow) -> tuple[str, str]:
    """Stored tokens hold no ASCII but letters and digits, so they need no quotes."""
    public, staff = row.words.split(), row.staff_words.split()
    names = [token[:LONGEST_TOKEN] for token in row.names.split()]
    words = [*_placed(public, 1, PUBLIC), *_placed(staff, len(public) + 1, "")]
    return " ".join([row.facets, *names]), " ".join([row.facets, *words])


def _placed(tokens: list[str], first: int, weight: str) -> list[str]:
    """Past the last position, a word is still found, though not in a phrase."""
    return [
        f"{token[:LONGEST_TOKEN]}:{place if place < LAST_POSITION else LAST_POSITION}{weight}"
        for place, token in enumerate(tokens, first)
        if token[0] != MARK
    ]


def _phrase(phrase: str, flags: str) -> str:
    return " <-> ".join(_quoted(token) + (flags and f":{flags}") for token in phrase.split())


def _quoted(token: str) -> str:
    return "'{}'".format(token[:LONGEST_TOKEN].replace("\\", "\\\\").replace("'", "''"))
