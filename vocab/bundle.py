"""The terms and wordings that come with the product. See data/README.md for their origins."""

from functools import cache
from pathlib import Path
from typing import TypeGuard

from django.db import transaction

from records import bulk
from vocab.entries import TermEntry
from vocab.loading.tables import read_table
from vocab.models import Scheme, Supplied, Term, Wording
from vocab.roles import IS_ROLE
from vocab.sync import BUNDLE, remember, sync_terms
from vocab.wordings import bundled_rows

DATA = Path(__file__).parent / "data"
# Every catalogue has these terms, so one is exported only where a record uses it.
EXPORTED_IF_USED = ("currencies.csv", "jobs.csv")
TABLES = ("relators.csv", "aat.csv", "local.csv", *EXPORTED_IF_USED)
WORDING_KEY = "wording:"


@transaction.atomic
def load_bundle() -> None:
    """Add what is new in the bundle. What staff have edited or deleted stays as they left it."""
    sync_terms(bundled_entries(), origin=BUNDLE)
    _sync_wordings()


@cache
def bundled_entries(tables: tuple[str, ...] = TABLES) -> tuple[TermEntry, ...]:
    texts = ((DATA / name).read_text(encoding="utf-8") for name in tables)
    return tuple(entry for text in texts for entry in read_table(text))


def _sync_wordings() -> None:
    roles = list(Term.objects.filter(IS_ROLE))
    role_ids = {role.code: role.pk for role in roles}
    own_names = _names_of_own_roles(roles)
    stored = {wording.folded: wording for wording in Wording.objects.all()}
    memory = dict(Supplied.objects.filter(key__startswith=WORDING_KEY).values_list("key", "values"))
    new, changed, remembered = [], [], {}

    def meaning(codes: list[str]) -> tuple[str | None, str]:
        return (role_ids.get(codes[0]) if codes else None), " ".join(codes[1:])

    for folded, row in bundled_rows().items():
        key, wording = WORDING_KEY + folded, stored.get(folded)
        before = memory.get(key, {}).get("codes")
        if before == row.codes:
            continue
        remembered[key] = {"codes": row.codes}
        if folded in own_names:
            continue
        if before is None and wording is None:
            wording = Wording(phrase=row.phrase, language=row.language, folded=folded)
            new.append(wording)
        elif _is_as_supplied(wording, None if before is None else meaning(before)):
            wording.version += 1
            changed.append(wording)
        else:
            continue
        wording.role_id, wording.runners_up = meaning(row.codes)
    bulk.insert_without_history(Wording, new)
    bulk.update_without_history(Wording, ("role_id", "runners_up", "version"), changed)
    remember(remembered, replacing=memory)


def _is_as_supplied(wording: Wording | None, meaning: object) -> TypeGuard[Wording]:
    return wording is not None and (wording.role_id, wording.runners_up) == meaning


def _names_of_own_roles(roles: list[Term]) -> set[str]:
    """The labels and variants of the archive's own roles, which no bundled wording takes over."""
    bundled = {entry.key for entry in bundled_entries()}
    own = (role for role in roles if role.scheme == Scheme.LOCAL and role.code not in bundled)
    return {name for role in own for name in role.folded.split("\n")}
