"""Fetch records and their parts as plain dictionaries, one query for each kind of part."""

from collections import defaultdict
from collections.abc import Callable, Collection
from functools import cache
from typing import Any

from django.db.models import QuerySet

from catalogue import models
from catalogue.visibility import Visibility
from programmes.models import Page, Passage, Programme
from records.models import Record
from records.relations import Kind, listed, owner_fields
from vocab.models import Term

# A row's columns by attribute name, and each list of its parts by related name.
RowDict = dict[str, Any]

DESCRIPTIONS = ("names", "identifiers", "classifications", "citations")
PARTS: dict[Kind, tuple[str, ...]] = {
    models.Festival: (*DESCRIPTIONS, "credits", "venues"),
    models.Production: (
        *DESCRIPTIONS,
        *("credits", "venues", "presentations", "texts_used", "documents"),
        *("sets", "sets.prices", "shows", "shows.documents"),
    ),
    models.Document: DESCRIPTIONS,
    models.Work: (*DESCRIPTIONS, "credits", "bases", "documents"),
    models.Text: (*DESCRIPTIONS, "credits", "links", "characters"),
    Programme: (
        *DESCRIPTIONS,
        *("credits", "holdings", "originals", "pages", "passages", "passages.subjects"),
    ),
    models.Place: DESCRIPTIONS,
    models.Agent: DESCRIPTIONS,
    Term: (),
}
# The parts that have an address, and the key to the record that they are gathered with.
OWNER_KEYS: dict[Kind, str] = {
    models.ShowSet: "production",
    models.Show: "production",
    models.Character: "text",
    Page: "programme",
    Passage: "programme",
}


def values_in(
    rows: QuerySet[Any, Any], key: str, ids: Collection[str], *names: str
) -> list[RowDict]:
    if not ids:
        return []
    found = rows.filter(**{f"{key}__in": listed(ids)}).values_list(*names)
    return [dict(zip(names, values, strict=False)) for values in found]


def fetch(
    model: Kind, ids: Collection[str], columns: Callable[[Kind], list[str]], visibility: Visibility
) -> dict[Kind, list[RowDict]]:
    """Some records and all their parts, by kind. Each row also holds its own parts, in order."""
    records = visibility.all(model).order_by("pk")
    found = {model: values_in(records, "pk", ids, *columns(model))}
    ids = [row["id"] for row in found[model]]
    for path in PARTS[model]:
        owner, part, key, lookup = _relation(model, path)
        parts = visibility.all(part).order_by("pk") if part is models.Document else part.objects
        names = [name for name in columns(part) if name == key or name not in _record_keys(part)]
        rows = values_in(parts, lookup, ids, *names)
        _attach(found[owner], path.rpartition(".")[2], rows, key)
        found[part] = found.get(part, []) + rows
    return found


@cache
def _relation(model: Kind, path: str) -> tuple[Kind, Any, str, str]:
    """A part's owner and kind, its key to that owner, and the lookup from it to the record."""
    part: Any = model
    steps: list[str] = []
    for name in path.split("."):
        owner, field = part, getattr(part, name).field
        part = field.model
        steps.insert(0, field.name)
    return owner, part, field.attname, "__".join(steps)


@cache
def _record_keys(part: Kind) -> set[str]:
    """The keys to the kinds of record that may own a part. All but one are empty in each row."""
    return {key.attname for key in owner_fields(part) if issubclass(key.related_model, Record)}


def _attach(owners: list[RowDict], name: str, parts: list[RowDict], key: str) -> None:
    by_owner = defaultdict(list)
    for part in parts:
        by_owner[part[key]].append(part)
    for owner in owners:
        owner[name] = by_owner.get(owner["id"], ())
