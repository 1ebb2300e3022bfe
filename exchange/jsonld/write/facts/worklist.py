"""The records that a graph has still to hold."""

import sqlite3
from collections.abc import Iterable


class Worklist:
    """Gives out each id once, in order. It spills to a temporary file, so memory stays flat."""

    def __init__(self) -> None:
        self._database = sqlite3.connect("", check_same_thread=False)
        self._database.executescript(
            """
            PRAGMA cache_size = -1000;
            PRAGMA journal_mode = OFF;
            CREATE TABLE seen (id TEXT PRIMARY KEY, kind TEXT) WITHOUT ROWID;
            CREATE TABLE waiting (kind TEXT, id TEXT, PRIMARY KEY (kind, id)) WITHOUT ROWID;
            CREATE TRIGGER wait AFTER INSERT ON seen
                BEGIN INSERT INTO waiting VALUES (new.kind, new.id); END;
            """
        )

    def add(self, kind: str, ids: Iterable[str]) -> None:
        """Pass over an id that was ever added, under whatever kind."""
        rows = ((id_, kind) for id_ in ids)
        self._database.executemany("INSERT OR IGNORE INTO seen VALUES (?, ?)", rows)

    def take(self, kind: str, most: int) -> list[str]:
        query = "SELECT id FROM waiting WHERE kind = ? ORDER BY id LIMIT ?"
        ids = [id_ for (id_,) in self._database.execute(query, (kind, most))]
        if ids:
            self._database.execute(
                "DELETE FROM waiting WHERE kind = ? AND id <= ?", (kind, ids[-1])
            )
        return ids

    def close(self) -> None:
        self._database.close()
