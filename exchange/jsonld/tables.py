"""The tables in data/, which say how a fact is written and so also how it is read back.

concepts.csv: every concept that the profiles use by themselves. One with no AAT id is built in,
and lives at /concepts/SLUG. Slugs never change, since other installations read them.
fields.csv: the fields that need no shape of their own. A new one takes a row there and no code.
choices.csv: the concept that stands for each value of a field with fixed choices.

The others are for reading only, and say how other people write.
keys.csv: the keys that are read, with other words for them.
stand_ins.csv: AAT ids and labels that stand for another id, or for one of our concepts.
classes.csv: the kinds of row that a Linked Art class can be.
paths.csv: the step of a URI that gives away its kind.
filler.csv: words of a label that do not help to tell one record from another.
"""

import csv
from collections import defaultdict
from enum import StrEnum
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

import orjson
from django.conf import settings

from records.relations import Kind, tracked_models
from vocab.models import STEMS, Scheme

DATA = Path(__file__).parent / "data"


class Concept(NamedTuple):
    slug: str
    aat: str
    label_en: str
    label_fr: str
    broader: str

    @property
    def uri(self) -> str:
        if self.aat:
            return STEMS[Scheme.AAT] + self.aat
        return f"{settings.DIDASCALIA_BASE_URL}/concepts/{self.slug}"


class Form(StrEnum):
    # A LinguisticObject in `referred_to_by`.
    STATEMENT = "statement"
    # A Name or an Identifier in `identified_by`.
    NAME = "name"
    IDENTIFIER = "identifier"
    # For a foreign key: an AttributeAssignment in `attributed_by`.
    ASSIGNMENT = "assignment"


class FieldPlacement(NamedTuple):
    """Where a field is written. It is left out while it holds its default."""

    attname: str
    default: Any
    concept: str
    property: str


@cache
def table(name: str) -> list[dict[str, str]]:
    with (DATA / f"{name}.csv").open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


@cache
def concepts() -> dict[str, Concept]:
    return {row["slug"]: Concept(**row) for row in table("concepts")}


def built_in_concept(slug: str) -> Concept | None:
    concept = concepts().get(slug)
    return concept if concept and not concept.aat else None


@cache
def placed_fields(model: Kind, form: Form) -> list[FieldPlacement]:
    placed = []
    for row in table("fields"):
        if row["model"] == model._meta.model_name and row["form"] == form:
            field: Any = model._meta.get_field(row["field"])
            placed.append(
                FieldPlacement(field.attname, field.get_default(), row["concept"], row["property"])
            )
    return placed


@cache
def choice_concepts() -> dict[tuple[Kind, str], dict[str, str]]:
    """For a model and a field, the slug of each value."""
    models = {model._meta.model_name: model for model in tracked_models()}
    slugs: dict[tuple[Kind, str], dict[str, str]] = defaultdict(dict)
    for row in table("choices"):
        slugs[models[row["model"]], row["field"]][row["value"]] = row["concept"]
    return dict(slugs)


def as_content(value: Any) -> str:
    """Text as it is; a number, a flag or a structure as JSON."""
    if isinstance(value, str):
        return value
    return orjson.dumps(value, option=orjson.OPT_SORT_KEYS).decode()
