"""The fields in which people's own text can stand, found from the models."""

from django.core.exceptions import ValidationError
from django.db import models

from records.errors import Invalid
from records.fields import EdtfField, IdField
from records.models import Tracked
from records.validation import validate

# Only the program writes these. Any other text field, however new, is taken for someone's text.
WRITTEN_BY_THE_PROGRAM = {
    "ChangeFeedEntry",
    "Change",
    "Decision.key",
    "Import.format",
    "Job.function",
    "Job.language",
    "Job.next_url",
    "Original.checksum",
    "Original.media_type",
    "SearchEntry",
    "SearchWord",
    "Supplied",
    "Term.code",
    "Term.shortlists",
    "Text.checksum",
    "User.password",
    "Wording.runners_up",
}


def label(field):
    return f"{field.model.__name__}.{field.name}"


def text_fields(model):
    return [
        field
        for field in model._meta.concrete_fields
        if isinstance(field, models.CharField | models.TextField)
        and not isinstance(field, IdField | EdtfField)
        and field.editable
        and not field.choices
        and not {model.__name__, label(field)} & WRITTEN_BY_THE_PROGRAM
    ]


def fill(row, text_for, names=None):
    """Put `text_for(field)` in each text field, or as an address where only that is taken.

    Return the fields that took it.
    """
    filled = []
    for field in text_fields(type(row)):
        if names is None or field.name in names:
            text = text_for(field)
            address = f"https://elsewhere.example.net/{''.join(text.split())}"
            if any(_takes(row, field, value[: field.max_length]) for value in (text, address)):
                filled.append(field)
    return filled


def _takes(row, field, value):
    before = getattr(row, field.name)
    setattr(row, field.name, value)
    try:
        if isinstance(row, Tracked):
            validate(row)
        else:
            field.run_validators(value)
    except (Invalid, ValidationError):
        setattr(row, field.name, before)
        return False
    return True
