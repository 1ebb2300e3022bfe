"""Walk from a selection of records to all that they refer to, each once and in a fixed order."""

import sqlite3
from collections.abc import Iterable, Iterator
from contextlib import closing
from typing import Any

from django.db.models import QuerySet

from catalogue.models import Agent, Document, Festival, Place, Production, Text, Work
from catalogue.visibility import Visibility
from exchange.jsonld.write.facts.batches import Facts, fetch_batch, fetch_references
from exchange.jsonld.write.facts.rows import OWNER_KEYS, PARTS
from programmes.models import Programme
from records.relations import Kind
from vocab.bundle import EXPORTED_IF_USED, bundled_entries
from vocab.models import Scheme, Term

Selection = list[QuerySet[Any, Any]]

# In the order of the graph. A production or a programme brings hundreds of rows with it.
BATCH_SIZES: dict[Kind, int] = {
    Festival: 100,
    Production: 100,
    Document: 200,
    Work: 500,
    Text: 100,
    Programme: 50,
    Place: 900,
    Agent: 2000,
    Term: 900,
}
# A production outside the selection, which is only named.
NAMED = "named"


class Worklist:
    """The ids still to write, each given once and in order. A temporary file keeps memory flat."""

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


def whole_catalogue() -> Selection:
    if_used = [entry.key for entry in bundled_entries(EXPORTED_IF_USED)]
    records: Selection = [model._default_manager.all() for model in PARTS if model is not Term]
    return [*records, Term.objects.filter(scheme=Scheme.LOCAL).exclude(code__in=if_used)]


def whole_festival(festival: Festival) -> Selection:
    return [Festival.objects.filter(pk=festival.pk), Production.objects.presented_in(festival)]


def walk(selection: Selection, visibility: Visibility) -> Iterator[tuple[Kind | None, Facts]]:
    """Each batch with its kind. The last, of no kind, hold references but no records."""
    with closing(Worklist()) as worklist:
        for rows in selection:
            worklist.add(rows.model.__name__, rows.values_list("pk", flat=True).iterator())
        while batch := _next_batch(worklist):
            model, ids = batch
            facts = fetch_batch(model, ids, visibility)
            _add_mentions(worklist, facts, model)
            yield model, facts
        while ids := worklist.take(NAMED, BATCH_SIZES[Agent]):
            yield None, fetch_references({Production: set(ids)}, visibility)


def _next_batch(worklist: Worklist) -> tuple[Kind, list[str]] | None:
    for model, size in BATCH_SIZES.items():
        if ids := worklist.take(model.__name__, size):
            return model, ids
    return None


def _add_mentions(worklist: Worklist, facts: Facts, gathered: Kind) -> None:
    for model, ids in facts.mentioned.items():
        if key := OWNER_KEYS.get(model):
            ids = list({facts.summaries[id_][f"{key}_id"] for id_ in ids})
            model = model._meta.get_field(key).related_model  # type: ignore[assignment]
        if model is gathered:
            ids = list(set(ids) - {record["id"] for record in facts.records})
        worklist.add(NAMED if model is Production else model.__name__, ids)
    local = (term.pk for term in facts.terms.values() if term.scheme == Scheme.LOCAL)
    worklist.add(Term.__name__, local)
