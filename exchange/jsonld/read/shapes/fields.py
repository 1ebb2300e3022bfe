"""The fields that the export's table places, read back."""

from contextlib import suppress
from functools import cache
from typing import Any

import orjson
from django.core.exceptions import ValidationError
from django.db import models

from exchange.jsonld.read.concepts import assignments, content_of, slugs_of, take_assignment
from exchange.jsonld.read.nodes import Node
from exchange.jsonld.read.reader import Reader
from exchange.jsonld.tables import Form, placed_fields
from records.relations import Kind
from vocab.models import Term


def stated(node: Node, model: Kind) -> dict[str, Any]:
    """The values of a node's statements, names and identifiers, by field."""
    fields = _stated_fields(model)
    values: dict[str, Any] = {}
    for each in node.left("referred_to_by", "identified_by"):
        slugs = slugs_of(each) or ([""] if each.type == "Identifier" else [])
        field = next(filter(None, map(fields.get, slugs)), None)
        value = field and _typed(field, each.peek("content"))
        if field and value is not None and values.setdefault(field.name, value) == value:
            content_of(each)
    return values


def assigned(reader: Reader, node: Node, model: Kind) -> dict[str, Any]:
    """The links that a node makes by assignment, by field."""
    values = {}
    for placed in placed_fields(model, Form.ASSIGNMENT):
        field: Any = model._meta.get_field(placed.attname)
        for each in assignments(node, slug=placed.concept)[:1]:
            if field.related_model is Term:
                target: Any = reader.term(each.all("assigned"), getattr(field, "shortlist", ""))
            else:
                target = reader.first(each.all("assigned"), field.related_model)
            if target:
                take_assignment(each)
                values[field.name] = target
    return values


@cache
def _stated_fields(model: Kind) -> dict[str, Any]:
    return {
        placed.concept: model._meta.get_field(placed.attname)
        for form in (Form.STATEMENT, Form.NAME, Form.IDENTIFIER)
        for placed in placed_fields(model, form)
    }


def _typed(field: Any, content: str) -> Any:
    """None where the content is not of the field's type."""
    if isinstance(field, models.CharField | models.TextField):
        return content or None
    with suppress(ValidationError, ValueError):
        if isinstance(field, models.JSONField | models.BooleanField):
            value = orjson.loads(content)
            fits = type(value) is type(field.get_default()) and "\\u0000" not in content
            return value if fits else None
        return field.to_python(content)
    return None
