"""The terms and wordings that come with the product. See data/README.md for their origins."""

from functools import cache
from pathlib import Path

from django.db import transaction

from records import bulk
from records.parsing.folding import fold
from vocab.entries import TermEntry
from vocab.loading.tables import read_table
from vocab.models import Supplied, Term, Wording
from vocab.sync import BUNDLE, remember, sync_terms
from vocab.wordings import Wordings, bundled_rows

DATA = Path(__file__).parent / "data"
TABLES = ("relators.csv", "aat.csv", "local.csv")
WORDING_KEY = "wording:"


@transaction.atomic
def load_bundle() -> None:
    """Add what is new in the bundle. What staff have edited or deleted stays as they left it."""
    sync_terms(bundled_entries(), origin=BUNDLE)
    _sync_wordings()


@cache
def bundled_entries() -> tuple[TermEntry, ...]:
    texts = ((DATA / name).read_text(encoding="utf-8") for name in TABLES)
    return tuple(entry for text in texts for entry in read_table(text))


def _sync_wordings() -> None:
    relators = dict(Term.objects.relators().values_list("code", "pk"))
    stored = {wording.folded: wording for wording in Wording.objects.all()}
    memory = dict(Supplied.objects.filter(key__startswith=WORDING_KEY).values_list("key", "values"))
    new, changed, remembered = [], [], {}
    bundled = Wordings((row["phrase"], row["relators"].split()) for row in bundled_rows())

    def meaning(codes: list[str]) -> tuple[str | None, str]:
        return (relators.get(codes[0]) if codes else None), " ".join(codes[1:])

    for row in bundled_rows():
        folded, codes = fold(row["phrase"]), list(bundled.codes(row["phrase"]))
        key, wording = WORDING_KEY + folded, stored.get(folded)
        before = memory.get(key, {}).get("codes")
        if before == codes or key in remembered:
            continue
        remembered[key] = {"codes": codes}
        if wording is None and before is None:
            wording = Wording(phrase=row["phrase"], language=row["language"], folded=folded)
            new.append(wording)
        elif wording and (wording.role_id, wording.runners_up) == meaning(before or []):
            wording.version += 1
            changed.append(wording)
        else:
            continue
        wording.role_id, wording.runners_up = meaning(codes)
    bulk.insert_without_history(Wording, new)
    bulk.update_without_history(Wording, ("role_id", "runners_up", "version"), changed)
    remember(remembered, replacing=memory)
