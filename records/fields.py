"""Model fields that several packages share."""

from typing import Any, TypeVar

from django.core.exceptions import ValidationError
from django.db import models
from django.db.backends.base.base import BaseDatabaseWrapper
from django.utils.translation import gettext_lazy as _

from records.identity import ID_LENGTH
from records.parsing.edtf import is_edtf

NAME_LENGTH = 500
WORDING_LENGTH = 2000

M = TypeVar("M", bound=models.Model)
# To annotate a link to "self", whose type cannot be inferred.
OptionalLink = models.ForeignKey[M | None, M | None]


class IdField(models.CharField):
    """Holds a public id."""

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **{**kwargs, "max_length": ID_LENGTH})

    def db_type(self, connection: BaseDatabaseWrapper) -> str:
        # Spelt "varchar", each key would get a second index on PostgreSQL, for LIKE.
        return f"character varying({ID_LENGTH})"

    def db_parameters(self, connection: BaseDatabaseWrapper) -> Any:
        collation = "C" if connection.vendor == "postgresql" else None
        return {**super().db_parameters(connection), "collation": collation}


def validate_edtf(value: str) -> None:
    if not is_edtf(value):
        raise ValidationError(
            _("“%(value)s” is not a date. Write it as 1988, 1988-07 or 1988-07-09."),
            params={"value": value},
        )


class EdtfField(models.CharField):
    """A date in the Extended Date/Time Format, as precise as its source and no more."""

    default_validators = [validate_edtf]

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **{"max_length": 64, "blank": True, **kwargs})


class PrintedField(models.CharField):
    """The literal wording of a source, stored exactly as it was typed."""

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **{"max_length": WORDING_LENGTH, "blank": True, **kwargs})

    def formfield(self, *args: Any, **kwargs: Any) -> Any:
        return super().formfield(*args, **{"strip": False, **kwargs})


class FoldedField(models.CharField):
    """A name as it is compared. `Tracked.derive` fills it."""

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        defaults = {"max_length": NAME_LENGTH, "editable": False, "db_index": True}
        super().__init__(*args, **{**defaults, **kwargs})


def required_link(
    to: type[M], on_delete: Any, label: Any, related_name: str, **options: Any
) -> models.ForeignKey[M, M]:
    """A foreign key. CASCADE makes the row a part of what it links to; PROTECT only refers."""
    return models.ForeignKey(to, on_delete, related_name, verbose_name=label, **options)


def optional_link(
    to: type[M] | str, on_delete: Any, label: Any, related_name: str, **options: Any
) -> OptionalLink[M]:
    """A foreign key that may be left empty."""
    options |= {"null": True, "blank": True}
    return models.ForeignKey(to, on_delete, related_name, verbose_name=label, **options)


def sparse_indexes(*names: str) -> list[models.Index]:
    """Index foreign keys that are mostly empty, at no cost to the rows where they are."""
    return [
        models.Index(
            fields=[name],
            condition=models.Q(**{f"{name}__isnull": False}),
            name=f"%(class)s_{name}",
        )
        for name in names
    ]
