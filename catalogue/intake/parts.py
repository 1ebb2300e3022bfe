"""Add a part to a record, or to a stored part what a source says of it."""

from typing import Any, TypeVar

from programmes.models import Sourced
from records.plans import Plan

Part = TypeVar("Part", bound=Sourced)


def append_part(plan: Plan, parts: list[Any], new: Part) -> Part:
    """Plan a part after a record's others of its kind, and add it to their list."""
    if hasattr(new, "position"):
        new.position = max((part.position + 1 for part in parts), default=0)
    parts.append(plan.create(new))
    plan.on_rollback(parts.pop)
    return new


def fill_in(plan: Plan, part: Part, **values: Any) -> Part:
    """Give a part the values that it lacks. Nothing that it has is replaced.

    `source` and `source_page` go together, and only to a part that cites no other programme.
    """
    source, page = values.pop("source", None), values.pop("source_page", None)
    lacking = {name: v for name, v in values.items() if part.serializable_value(name) in ("", None)}
    if source and part.source_id in (None, source.pk) and not part.source_page_id:
        lacking |= {"source": source, "source_page": page}
    return plan.change(part, **lacking)
