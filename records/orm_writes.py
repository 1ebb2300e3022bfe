"""Django's own ways to write, sent through the write path as one change set with no author."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from django.db import DEFAULT_DB_ALIAS
from django.db.models import ExpressionWrapper, Model

from records.errors import Conflict
from records.models import Tracked, TrackedQuerySet
from records.relations import Kind, rows_in
from records.writing import writing


def update(rows: TrackedQuerySet, values: Mapping[str, Any]) -> int:
    """Set values, which may be expressions, on the rows. Return how many rows matched."""
    for name in values:
        if not rows.model._meta.get_field(name).editable:
            raise ValueError(f"{rows.model.__name__}.{name} is filled in at each write: omit it.")
    with writing(user=None) as writer:
        stored = _locked(rows)
        # Read after the lock is held, so that F("position") + 1 loses nobody's update.
        matched = {pk: new for pk, new in _evaluate(rows, values).items() if pk in stored}
        for pk, new in matched.items():
            _assign(stored[pk], new)
        writer.save(*(stored[pk] for pk in matched))
    return len(matched)


def delete(rows: Iterable[Any]) -> tuple[int, dict[str, int]]:
    """Delete rows with their parts. Return how many went, in all and by model."""
    with writing(user=None) as writer:
        writer.delete(*(_locked(rows).values() if isinstance(rows, TrackedQuerySet) else rows))
    counts = {model._meta.label: len(gone) for model, gone in writer.written.deleted.items()}
    return sum(counts.values()), counts


def save_fields(model: Kind, rows: Sequence[Tracked], names: Iterable[str]) -> int:
    """Store only these fields of each row, and what is derived from them."""
    columns = _editable_columns(model, names)
    derived = [field.attname for field in model._meta.concrete_fields if not field.editable]
    with writing(user=None) as writer:
        locked = model.objects.select_for_update().order_by("pk")
        stored = {row.pk: row for row in rows_in(locked, "pk", [row.pk for row in rows])}
        current = []
        for row in rows:
            if row.pk not in stored:
                raise Conflict(row, None)
            if row.version == stored[row.pk].version:
                current.append(row)
            values = {column: getattr(row, column) for column in columns}
            if any(map(_is_expression, values.values())):
                values = _evaluate(model.objects.filter(pk=row.pk), values)[row.pk]
            _assign(stored[row.pk], {**values, "version": row.version})
        writer.save(*stored.values())
    # An outdated copy keeps its old version, so that a later save cannot overwrite newer work.
    for row in current:
        _assign(row, {column: getattr(stored[row.pk], column) for column in (*columns, *derived)})
    return len(stored)


def _editable_columns(model: Kind, names: Iterable[str]) -> list[str]:
    fields = [field for field in model._meta.concrete_fields if not field.primary_key]
    by_name = {name: field for field in fields for name in (field.name, field.attname)}
    names = set(names)
    if unknown := names - by_name.keys():
        raise ValueError(f"{model.__name__} has no such field to update: {sorted(unknown)}.")
    return [by_name[name].attname for name in names if by_name[name].editable]


def _locked(rows: TrackedQuerySet) -> dict[str, Any]:
    """Whole, fresh copies of the rows, by id, whatever the query set joins, defers or caches."""
    if rows.db != DEFAULT_DB_ALIAS:
        raise ValueError("History is kept in the default database only: use without_history().")
    matching = rows.model.objects.filter(pk__in=rows.values("pk"))
    return {row.pk: row for row in matching.select_for_update().order_by("pk")}


def _is_expression(value: Any) -> bool:
    return hasattr(value, "resolve_expression")


def _evaluate(rows: TrackedQuerySet, values: Mapping[str, Any]) -> dict[str, dict[str, Any]]:
    """The values for each row, by its id, with the database's result for each expression."""
    expressions = {
        name: ExpressionWrapper(value, output_field=rows.model._meta.get_field(name))
        for name, value in values.items()
        if _is_expression(value)
    }
    return {
        pk: {**values, **dict(zip(expressions, results, strict=True))}
        for pk, *results in rows.values_list("pk", *expressions.values())
    }


def _assign(row: Tracked, values: Mapping[str, Any]) -> None:
    """A link may be given as a row or as its id, under either of its names."""
    for name, value in values.items():
        field: Any = row._meta.get_field(name)
        setattr(row, field.attname, value.pk if isinstance(value, Model) else value)
