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
