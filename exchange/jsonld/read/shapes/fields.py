"""What any node may state: the fields that the export's table places, and the source it cites."""

from collections.abc import Iterator
from contextlib import suppress
from functools import cache
from typing import Any

import orjson
from django.core.exceptions import ValidationError
from django.db import models

from catalogue.models import Agent, Citation
from exchange.jsonld.read.drafts import Draft
from exchange.jsonld.read.kinds import class_of
from exchange.jsonld.read.nodes import Node
from exchange.jsonld.read.reader import Reader
from exchange.jsonld.tables import Form, placed_fields
from programmes.models import Page, Programme
from records.relations import Kind
from vocab.models import Term

CITING = ("takes_information_from", "P70i_is_documented_in")

Source = dict[str, Draft]


def stated(node: Node, model: Kind) -> dict[str, Any]:
    """The values of a node's statements, names and identifiers, by field."""
    fields = _stated_fields(model)
    values: dict[str, Any] = {}
    for each in node.left("referred_to_by", "identified_by"):
        slugs = each.slugs or ([""] if each.type == "Identifier" else [])
        field = next(filter(None, map(fields.get, slugs)), None)
        value = field and _typed(field, each.peek("content"))
        if field and value is not None and values.setdefault(field.name, value) == value:
            each.take_content()
    return values


def assigned(reader: Reader, node: Node, model: Kind) -> dict[str, Any]:
    """The links that a node makes by assignment, by field."""
    values = {}
    for placed in placed_fields(model, Form.ASSIGNMENT):
        field: Any = model._meta.get_field(placed.attname)
        for each in node.assignments(slug=placed.concept)[:1]:
            if field.related_model is Term:
                target: Any = reader.term(each.all("assigned"), getattr(field, "shortlist", ""))
            else:
                target = reader.first(each.all("assigned"), field.related_model)
            if target:
                each.take_assignment()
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


def source_of(reader: Reader, node: Node) -> Source:
    """A fact's own source, in any of the forms that it takes, as the values of its fields."""
    for _assignment, source, _rank in _citations(reader, node):
        return source
    used = [each for holder in (node, *node.all("assigned_by")) for each in _things_used(holder)]
    if source := cited(reader, used):
        return source
    for statement in node.statements("source", "referred_to_by"):
        if (address := addressed(statement)) and (source := cited(reader, [address])):
            statement.take_content()
            return source
    return {}


def read_citations(reader: Reader, draft: Draft, node: Node) -> None:
    for assignment, source, rank in _citations(reader, node):
        voucher = reader.first(assignment.all("carried_out_by"), Agent)
        if voucher and not voucher.defined:
            voucher.fill(kind=agent_kind(assignment.all("carried_out_by")[0]))
        details = stated(assignment, Citation)
        reader.add(draft, Citation, assignment, **source, **details, rank=rank, vouched_by=voucher)


def cited(reader: Reader, nodes: list[Node]) -> Source:
    """A web page is no programme, unless a file defines it as one."""
    for node in nodes:
        wanted = (Programme, Page)
        is_web = node.type == "DigitalObject" and not reader.directory.definition(node, wanted)
        if not is_web and (draft := reader.refer(node, *wanted)):
            node.skip("classified_as")
            return {"source_page" if draft.model is Page else "source": draft}
    return {}


def addressed(node: Node) -> Node | None:
    """A reference to the record that a node with no id of its own stands for."""
    for address in node.statements("record-address", "identified_by"):
        raw = {"id": address.take_content(), "_label": node.label or node.peek("content")}
        return Node(raw, node.file, node, address.step)
    return None


def agent_kind(node: Node) -> str:
    is_group = class_of(node).lower() in ("group", "organization")
    return Agent.Kind.GROUP.value if is_group else Agent.Kind.PERSON.value


def _things_used(node: Node) -> list[Node]:
    """The earlier cookbook makes a wording the subject of its source."""
    return node.left("used_specific_object") + [n for n in node.left("subject_of") if n.id]


def _citations(reader: Reader, node: Node) -> Iterator[tuple[Node, Source, str | None]]:
    for assignment in node.left("attributed_by"):
        if _cites(assignment) and (source := cited(reader, assignment.all("assigned"))):
            assignment.skip("assigned_property")
            rank = assignment.take_choice(Citation, "rank")
            for kind in assignment.all("identified_by"):
                rank = kind.take().take_choice(Citation, "rank") or rank
                _tell_kind(source.get("source"), kind)
            yield assignment, source, rank


def _cites(assignment: Node) -> bool:
    if property_ := assignment.peek("assigned_property").strip():
        return property_.endswith(CITING)
    return "absence" not in assignment.slugs


def _tell_kind(programme: Draft | None, kind: Node) -> None:
    if programme and not programme.defined:
        classified = Node({"classified_as": kind.data}, kind.file)
        programme.fill(kind=classified.take_choice(Programme, "kind"))
