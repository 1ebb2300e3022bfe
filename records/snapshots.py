"""A row's values as history keeps them, which is plain JSON by column name, and in words."""

from collections import defaultdict
from collections.abc import Callable, Iterable
from datetime import date, time
from decimal import Decimal
from functools import cache
from typing import Any, NamedTuple

from django.db.models import BooleanField, TimeField
from django.db.models.fields.files import FieldFile
from django.template.defaultfilters import yesno
from django.utils.text import capfirst
from django.utils.translation import gettext as _

from records.fields import EdtfField
from records.models import Change, Tracked
from records.parsing.date_wording import word_time
from records.parsing.dates import describe_date
from records.relations import Key, Kind, reference_fields, rows_in

Snapshot = dict[str, Any]

# Not editable, but a deleted row must come back with them.
KEPT_ON_DELETION = ("version", "created_at", "created_by_id")
NameOf = Callable[[Kind, str], str]


@cache
def editable_fields(model: type[Tracked]) -> dict[str, Any]:
    return {field.attname: field for field in model._meta.concrete_fields if field.editable}


@cache
def defaults(model: type[Tracked]) -> Snapshot:
    return {name: plain(field.get_default()) for name, field in editable_fields(model).items()}


def plain(value: Any) -> Any:
    if value is None or type(value) in (str, int, bool):
        return value
    if isinstance(value, FieldFile):
        return value.name or ""
    if isinstance(value, Decimal):
        return format(value.normalize(), "f")
    if isinstance(value, date | time):
        return value.isoformat()
    return str(value) if isinstance(value, str) else value


def snapshot(row: Tracked) -> Snapshot:
    return {name: plain(getattr(row, name)) for name in editable_fields(type(row))}


def brief_snapshot(row: Tracked) -> Snapshot:
    """The values that are not their field's default."""
    values = row.__dict__
    return {
        name: plain(values[name])
        for name, default in defaults(type(row)).items()
        if values[name] != default
    }


def last_snapshot(row: Tracked) -> Snapshot:
    kept = {name: plain(getattr(row, name)) for name in KEPT_ON_DELETION if hasattr(row, name)}
    return brief_snapshot(row) | kept


def differences(old: Snapshot, new: Snapshot) -> tuple[Snapshot, Snapshot]:
    """The values that differ, before and after."""
    names = [name for name in new if old[name] != new[name]]
    return {name: old[name] for name in names}, {name: new[name] for name in names}


def assign(row: Tracked, values: Snapshot) -> None:
    """Set a snapshot's values on a row, passing over fields that it no longer has."""
    for field in row._meta.concrete_fields:
        if field.attname in values:
            value = values[field.attname]
            setattr(row, field.attname, value if value is None else field.to_python(value))


class ChangedValue(NamedTuple):
    field: str
    before: str
    after: str


def lines(model: Kind, before: Snapshot, after: Snapshot, name_of: NameOf) -> list[ChangedValue]:
    """A line for each field that either snapshot holds."""
    return [
        ChangedValue(
            str(capfirst(field.verbose_name)),
            in_words(field, before.get(name), name_of),
            in_words(field, after.get(name), name_of),
        )
        for name, field in editable_fields(model).items()
        if name in before or name in after
    ]


def in_words(field: Any, value: Any, name_of: NameOf) -> str:
    if value is None:
        return ""
    if field.is_relation:
        return name_of(field.related_model, value)
    if field.choices:
        return str(dict(field.flatchoices).get(value, value))
    if isinstance(field, EdtfField):
        return describe_date(value)
    if isinstance(value, list):
        return str(len(value))
    if isinstance(field, BooleanField):
        return str(yesno(value))
    return word_time(value[:5]) if isinstance(field, TimeField) else str(value)


def links_in(model: Kind, values: Snapshot) -> list[Key]:
    links = reference_fields(model)
    return [
        (link.related_model, values[link.attname]) for link in links if values.get(link.attname)
    ]


def names_of(keys: Iterable[Key]) -> NameOf:
    """Look up the names of many rows, stored or deleted, with one query for each kind."""
    ids: dict[Kind, set[str]] = defaultdict(set)
    for model, pk in keys:
        ids[model].add(pk)
    names: dict[str, str] = {}
    for kind, wanted in ids.items():
        rows = kind._default_manager.select_related(*(f.name for f in reference_fields(kind)))
        names |= {row.pk: str(row) for row in rows_in(rows, "pk", wanted)}
    gone = set().union(*ids.values()) - names.keys()
    deletions = Change.objects.filter(after__isnull=True).values_list("object_id", "before")
    names |= {pk: last_name(values) for pk, values in rows_in(deletions, "object_id", gone)}
    return lambda model, pk: names.get(pk) or _("(deleted)")


def last_name(values: Snapshot) -> str:
    """What a deleted row was called."""
    return next(filter(None, map(values.get, ("title", "name", "label_en", "date", "number"))), "")
