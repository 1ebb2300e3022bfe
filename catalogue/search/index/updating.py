"""Write entries: after each change set, or all over again."""

from collections.abc import Collection
from typing import Any

from django.db import transaction
from django.utils.translation import gettext as _

from catalogue.models import Festival, Production, SearchEntry, SearchWord, Work
from catalogue.search.engines import engine
from catalogue.search.index import links
from catalogue.search.index.entries import make_row
from catalogue.search.index.records import page_entries, passage_entries, record_entries
from catalogue.search.index.staleness import INDEXED, stale_entries
from catalogue.search.spelling import is_correctable
from programmes.models import Page, Passage
from records.progress import Progress, silent
from records.relations import batches
from records.transactions import advisory_lock
from records.writing import Written

LOCK_NAME = "search index"
LARGE = 20_000
PART_ENTRIES = {Page: page_entries, Passage: passage_entries}
LINKED = {
    Production: links.link_productions,
    Festival: links.link_festivals,
    Work: links.unlist_plain_works,
}


def update_index(written: Written) -> None:
    """Writers wait for one lock, so that each reads what the one before it has committed."""
    advisory_lock(LOCK_NAME)
    spellings: set[str] = set()
    for model, ids in stale_entries(written).items():
        for batch in batches(sorted(ids)):
            if old := [key for key in batch if key not in written.created]:
                SearchEntry.objects.filter(key__in=old).delete()
            _index(model, batch, spellings)
    _store_spellings(spellings)


def rebuild_index(*, progress: Progress = silent) -> int:
    """Return the number of entries. Until it commits, searches use the old ones."""
    with transaction.atomic():
        advisory_lock(LOCK_NAME)
        SearchEntry.objects.all().delete()
        SearchWord.objects.all().delete()
        ids = {m: list(m.objects.order_by("pk").values_list("pk", flat=True)) for m in INDEXED}
        total, done = sum(map(len, ids.values())), 0
        if total > LARGE:
            engine().prepare()
        spellings: set[str] = set()
        for model in INDEXED:
            for batch in batches(ids[model]):
                _index(model, batch, spellings)
                progress(done := done + len(batch), total, _("Indexing the records"))
        _store_spellings(spellings)
        engine().optimize()
        return SearchEntry.objects.count()


def fill_empty_index() -> None:
    """Rebuild the index if a migration has emptied it, because what it holds has changed."""
    if not SearchEntry.objects.exists() and any(model.objects.exists() for model in INDEXED):
        rebuild_index()


def _index(model: Any, ids: Collection[str], spellings: set[str]) -> None:
    entries = PART_ENTRIES[model](ids) if model in PART_ENTRIES else record_entries(model, ids)
    if not entries:
        return
    if model in LINKED:
        LINKED[model](entries)
    engine().store([make_row(entry, spellings) for entry in entries.values()])


def _store_spellings(spellings: set[str]) -> None:
    if words := list(filter(is_correctable, spellings)):
        engine().store_words(words)
