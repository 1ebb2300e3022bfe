"""Make new rows quickly: `Model(**values)` alone would take a third of an import's time."""

from functools import cache
from typing import Any, TypeVar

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
    columns, links = defaults | {"id": new_id()}, []
    for name, value in values.items():
        if key := keys.get(name):
            columns[key.attname] = value and value.pk
            links.append((key, value))
        elif name in defaults:
            columns[name] = value
        else:
            raise TypeError(f"{model.__name__} has no field named {name!r}.")
    # As unpickling does it: no descriptor or signal has anything to do for a new row.
    row = model.__new__(model)
    row.__dict__.update(columns, _state=ModelState())
    for key, value in links:
        key.set_cached_value(row, value)
    return row
