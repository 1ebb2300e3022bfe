"""The rules that every row meets, however it arrives.

These are the checks of `Model.full_clean()` without its queries, which an import cannot afford:
the write path checks references and uniqueness for a whole change set at once.
"""

import re
from functools import cache
from typing import Any

from django.core.exceptions import NON_FIELD_ERRORS, ValidationError
from django.db import models
from django.utils.translation import gettext as _

from records.errors import Invalid
from records.fields import PrintedField
from records.models import Tracked
from records.relations import owner_field, owner_fields
from records.snapshots import editable_fields

# PostgreSQL stores no null character, and UTF-8 has no lone surrogate.
UNSTORABLE = re.compile("[\x00\ud800-\udfff]")
_FREE_TEXT = (models.CharField, models.TextField, PrintedField)
_SMALL_INTEGER = 1 << 15


def validate(row: Tracked) -> None:
    """Raise Invalid, or leave the row with typed values and its derived fields filled in."""
    errors = _clean_fields(row)
    if owner_fields(type(row)) and owner_field(row) is None:
        errors[NON_FIELD_ERRORS] = [_("Choose the record that this belongs to.")]
    if errors:
        raise Invalid(row, errors)
    try:
        row.clean()
    except ValidationError as error:
        by_field = getattr(error, "message_dict", None) or {NON_FIELD_ERRORS: error.messages}
        raise Invalid(row, by_field) from error
    row.derive()


def _clean_fields(row: Tracked) -> dict[str, list[str]]:
    """Give each field its typed value, and return the messages for those that have none."""
    errors = {}
    values = row.__dict__
    if not values.keys() >= editable_fields(type(row)).keys():
        row.refresh_from_db(fields=list(row.get_deferred_fields()))
    for name, field, empty, longest in _checks(type(row)):
        value = values[name]
        if value == empty and (field.blank or value not in (None, "")):
            continue
        if type(value) is str and len(value) <= longest and value.isprintable() and value.strip():
            continue
        if name == "position" and type(value) is int and 0 <= value < _SMALL_INTEGER:
            continue
        try:
            values[name] = _clean(field, getattr(row, name), row)
        except ValidationError as error:
            errors[field.name] = error.messages
    return errors


@cache
def _checks(model: type[Tracked]) -> list[tuple[str, Any, Any, int]]:
    """Each field with its empty value, and the length up to which plain text needs no check."""
    checks = []
    for name, field in editable_fields(model).items():
        free = type(field) in _FREE_TEXT and not field.choices and not field._validators
        longest = (field.max_length or 10**9) if free or field.is_relation else 0
        checks.append((name, field, field.get_default(), longest))
    return checks


def _clean(field: Any, value: Any, row: Tracked) -> Any:
    if field.is_relation:
        related = field.get_cached_value(row, None)
        if value is None and related is None and not field.null:
            raise ValidationError(_("This cannot be left empty."))
        return related.pk if related else value
    if isinstance(field, models.FileField):
        return value
    if value is None and field.empty_strings_allowed and not field.null:
        value = ""
    if isinstance(value, str):
        _check_text(field, value)
    return field.clean(value, row) if value is not None or not field.null else None


def _check_text(field: Any, text: str) -> None:
    if UNSTORABLE.search(text):
        raise ValidationError(_("This holds a character that cannot be stored. Retype it."))
    if not (field.blank or text.strip()):
        raise ValidationError(_("This cannot be left empty."))
