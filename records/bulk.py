"""Make many rows quickly, and insert or update them with one prepared statement.

`Model(**values)` would take a third of an import's time, and `bulk_create` spends most of its own
compiling SQL for each value.
Nothing here validates or leaves history: it serves the write path, the vocabulary loaders, backups
and the search index.
"""

from collections.abc import Callable, Iterable, Sequence
from functools import cache, lru_cache, partial
from typing import Any, TypeVar

import orjson
from django.db import DEFAULT_DB_ALIAS, connections, models
from django.db.models.base import ModelState

from records.identity import new_id
from records.models import Tracked

T = TypeVar("T", bound=Tracked)


@cache
def _blank(model: type[Tracked]) -> tuple[dict[str, Any], dict[str, Any]]:
    """The default of each column, and the foreign keys by name."""
    fields = model._meta.concrete_fields
    defaults = {field.attname: field.get_default() for field in fields}
    return defaults, {field.name: field for field in fields if field.is_relation}


def build(model: type[T], **values: Any) -> T:
    """The same row as `model(**values)`, for a model with no mutable default."""
    defaults, keys = _blank(model)
    # As unpickling does it: no descriptor or signal has anything to do for a new row.
    row = model.__new__(model)
    columns = row.__dict__ = defaults.copy()
    columns.update(id=new_id(), _state=ModelState())
    linked = row._state.fields_cache = {}
    for name, value in values.items():
        if name in keys:
            columns[keys[name].attname], linked[name] = value and value.pk, value
        elif name in defaults:
            columns[name] = value
        else:
            raise TypeError(f"{model.__name__} has no field named {name!r}.")
    return row


def insert(
    model: type[models.Model],
    names: Sequence[str],
    rows: Iterable[Sequence[Any]],
    *,
    using: str = DEFAULT_DB_ALIAS,
) -> None:
    """Store rows given as Python values, in the order of the field `names`."""
    connection = connections[using]
    quote = connection.ops.quote_name
    fields: list[Any] = [model._meta.get_field(name) for name in names]
    target = f"{quote(model._meta.db_table)} ({', '.join(quote(f.column) for f in fields)})"
    prepared = _prepare(fields, rows, connection)
    with connection.cursor() as cursor:
        if connection.vendor == "postgresql":
            with connection.wrap_database_errors, cursor.copy(f"COPY {target} FROM STDIN") as copy:
                for row in prepared:
                    copy.write_row(row)
        else:
            slots = ", ".join(["%s"] * len(fields))
            cursor.executemany(f"INSERT INTO {target} VALUES ({slots})", prepared)


def insert_without_history(model: type[models.Model], rows: Iterable[models.Model]) -> None:
    names = [field.attname for field in model._meta.concrete_fields]
    insert(model, names, (list(map(row.__dict__.__getitem__, names)) for row in rows))


def update_without_history(
    model: type[models.Model], names: Sequence[str], rows: Iterable[Any]
) -> None:
    connection = connections[DEFAULT_DB_ALIAS]
    quote = connection.ops.quote_name
    fields: list[Any] = [model._meta.get_field(name) for name in names]
    settings = ", ".join(f"{quote(field.column)} = %s" for field in fields)
    values = ([*(getattr(row, name) for name in names), row.pk] for row in rows)
    with connection.cursor() as cursor:
        cursor.executemany(
            f"UPDATE {quote(model._meta.db_table)} SET {settings} WHERE id = %s",
            _prepare(fields, values, connection),
        )


def _prepare(fields: list[Any], rows: Iterable[Sequence[Any]], connection: Any) -> Any:
    adapters = [
        (index, adapt) for index, f in enumerate(fields) if (adapt := _adapter(f, connection))
    ]
    for row in rows:
        values = list(row)
        for index, adapt in adapters:
            if values[index] is not None:
                values[index] = adapt(values[index])
        yield values


def _adapter(field: Any, connection: Any) -> Callable[[Any], Any] | None:
    """How a field's value is given to the database; None where it goes as it is."""
    if isinstance(field, models.JSONField):
        return lambda value: orjson.dumps(value).decode()
    if field.choices and isinstance(field, models.CharField):
        return str
    plain = models.CharField | models.TextField | models.IntegerField | models.BooleanField
    if field.is_relation or isinstance(field, plain):
        return None
    adapt = partial(field.get_db_prep_save, connection=connection)
    # The rows of one change set share their time.
    return lru_cache(adapt) if isinstance(field, models.DateField) else adapt


def delete_without_history(model: type[models.Model], rows: Iterable[models.Model]) -> None:
    """Delete just these rows: the caller has dealt with whatever refers to them."""
    connection = connections[DEFAULT_DB_ALIAS]
    table = connection.ops.quote_name(model._meta.db_table)
    with connection.cursor() as cursor:
        cursor.executemany(f"DELETE FROM {table} WHERE id = %s", [[row.pk] for row in rows])
