"""How rows hang together, read from the models' foreign keys: owners, parts and references."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from functools import cache
from itertools import filterfalse, islice
from operator import itemgetter
from typing import Any, TypeVar

import orjson
from django.apps import apps
from django.db import connection
from django.db.models import CASCADE, QuerySet, prefetch_related_objects
from django.db.models.expressions import RawSQL

from records.models import Tracked

T = TypeVar("T")
Kind = type[Tracked]
Key = tuple[Kind, str]

# Below the oldest SQLite's limit on the parameters of one query.
BATCH = 900


def batches(items: Iterable[T], size: int = BATCH) -> Iterator[list[T]]:
    iterator = iter(items)
    while batch := list(islice(iterator, size)):
        yield batch


def rows_in(rows: QuerySet[Any, Any], field: str, values: Iterable[Any]) -> Iterator[Any]:
    """Filter on `field__in`, for any number of values."""
    for batch in batches(values):
        yield from rows.filter(**{f"{field}__in": batch})


def listed(ids: Iterable[str]) -> RawSQL:
    """For `pk__in`: any number of public ids, in one parameter and so in one query."""
    if connection.vendor == "postgresql":
        return RawSQL("SELECT unnest(string_to_array(%s, ' '))", [" ".join(ids)])
    return RawSQL("SELECT value FROM json_each(%s)", [orjson.dumps(list(ids)).decode()])


def by_kind(rows: Iterable[Tracked]) -> dict[Kind, list[Any]]:
    groups = defaultdict(list)
    for row in rows:
        groups[type(row)].append(row)
    return groups


@cache
def tracked_models() -> list[Kind]:
    return [model for model in apps.get_models() if issubclass(model, Tracked)]


@cache
def reference_fields(model: Kind) -> list[Any]:
    """The model's foreign keys to other tracked rows, owners included."""
    return [f for f in model._meta.concrete_fields if f.related_model in tracked_models()]


@cache
def owner_fields(model: Kind) -> list[Any]:
    return [field for field in reference_fields(model) if is_owner_field(field)]


def is_owner_field(field: Any) -> bool:
    return field.remote_field.on_delete is CASCADE


@cache
def referring_fields(model: Kind) -> list[Any]:
    """Every foreign key of a tracked model that points to this one."""
    fields = (field for other in tracked_models() for field in reference_fields(other))
    return [field for field in fields if field.related_model is model]


def owner_field(row: Tracked) -> Any:
    """The foreign key that holds a part's owner, or None."""
    for field in owner_fields(type(row)):
        if getattr(row, field.attname):
            return field
    return None


def record_key(row: Tracked) -> Key:
    """The kind and id of the record that owns a row, at any remove; a record owns itself."""
    field = owner_field(row)
    if field is None:
        return type(row), row.pk
    if owner_fields(field.related_model):
        return record_key(getattr(row, field.name))
    return field.related_model, getattr(row, field.attname)


def record_keys(rows: list[Tracked]) -> list[Key]:
    """`record_key` for many rows of one kind, without a query for each."""
    for field in owner_fields(type(rows[0]))[:1] if rows else []:
        if owner_fields(field.related_model):
            for batch in batches(rows):
                prefetch_related_objects(batch, field.name)
    return [record_key(row) for row in rows]


def records_of(rows: Iterable[Tracked]) -> list[Any]:
    """The distinct records that own some rows."""
    ids: dict[Kind, set[str]] = defaultdict(set)
    for group in by_kind(rows).values():
        for model, record_id in record_keys(group):
            ids[model].add(record_id)
    return [row for model in ids for row in rows_in(model._default_manager.all(), "pk", ids[model])]


def with_parts(rows: Iterable[Tracked]) -> dict[str, Any]:
    """The rows and all that they own, by id."""
    found = {row.pk: row for row in rows}
    level = list(found.values())
    while level:
        parts = (row for field, row in referrers(level, owners=True) if row.pk not in found)
        level = list({row.pk: row for row in parts}.values())
        found.update((row.pk, row) for row in level)
    return found


def referrers(rows: Iterable[Tracked], *, owners: bool | None = None) -> Iterator[tuple[Any, Any]]:
    """Each foreign key and row that points to one of these.

    `owners` keeps only their parts (True) or only the mere references to them (False).
    """
    for model, group in by_kind(rows).items():
        ids = [row.pk for row in group]
        for field in referring_fields(model):
            if owners in (None, is_owner_field(field)):
                for row in rows_in(field.model._default_manager.all(), field.attname, ids):
                    yield field, row


def links_into(rows: Mapping[str, Tracked], *, most: int | None = None) -> list[tuple[Any, Any]]:
    """Each foreign key and row that refers to these rows, given by id, and is not among them.

    With `most`, only so many, without reading all the others.
    """
    enough = most and most + len(rows)
    found = []
    for model, group in by_kind(rows.values()).items():
        ids = listed(row.pk for row in group)
        for field in filterfalse(is_owner_field, referring_fields(model)):
            links = field.model.objects.filter(**{f"{field.attname}__in": ids}).order_by()
            found += [(field, row) for row in links[:enough] if row.pk not in rows]
    return found[:most]


def references(rows: Iterable[Tracked]) -> dict[Kind, set[str]]:
    """The ids that these rows point to, by kind."""
    ids: dict[Kind, set[str]] = defaultdict(set)
    for model, group in by_kind(rows).items():
        columns = [vars(row) for row in group]
        for field in reference_fields(model):
            ids[field.related_model].update(filter(None, map(itemgetter(field.attname), columns)))
    return ids


def missing_references(rows: Iterable[Tracked], *, known: Iterable[str] = ()) -> list[Key]:
    """What these rows point to that is neither stored nor among the `known` ids."""
    known = set(known)
    missing: list[Key] = []
    for model, ids in references(rows).items():
        ids -= known
        stored = rows_in(model._default_manager.values_list("pk", flat=True), "pk", ids)
        missing.extend((model, id_) for id_ in ids - set(stored))
    return missing
