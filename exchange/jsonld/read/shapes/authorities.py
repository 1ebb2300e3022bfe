"""People, groups, places and concepts."""

import re
from decimal import Decimal

from catalogue.models import Agent, Place
from exchange.jsonld.read.drafts import Draft, Values
from exchange.jsonld.read.nodes import Node
from exchange.jsonld.read.reader import Reader
from exchange.jsonld.read.shapes.descriptions import describe, identify
from exchange.jsonld.read.shapes.fields import agent_kind, assigned, stated
from exchange.jsonld.read.shapes.times import read_date
from exchange.jsonld.tables import built_in_concept
from records.errors import Invalid
from vocab.models import Term
from vocab.uris import local_slug

LIFE_EVENTS = {"birth": ("born", "formed_by"), "death": ("died", "dissolved_by")}
_DEGREES = r"(-?\d{1,3}(?:\.\d{1,20})?)"
_POINT = re.compile(rf"POINT ?\( ?{_DEGREES} {_DEGREES} ?\)", re.IGNORECASE | re.ASCII)


def agent(reader: Reader, draft: Draft, node: Node) -> None:
    describe(reader, draft, node)
    _read_life(reader, draft, node)
    if draft.values["kind"] == Agent.Kind.GROUP or reader.exact:
        draft.fill(group_type=reader.term(node.left("classified_as"), "group_type"))


def refer_to_agent(reader: Reader, node: Node) -> Draft | None:
    """The statements on such a node are the credit's, so only what identifies it is read."""
    draft = reader.refer(node, Agent)
    if draft and not draft.defined:
        identify(reader, draft, node)
        _read_life(reader, draft, node)
    if draft and not reader.exact and draft.values.get("kind") == Agent.Kind.GROUP:
        for each in node.left("classified_as"):
            term = reader.terms.exact(each)
            if term and "group_type" in term.shortlists.split():
                reader.give(draft, each, group_type=term)
                each.take()
    return draft


def place(reader: Reader, draft: Draft, node: Node) -> None:
    describe(reader, draft, node)
    reader.give(
        draft,
        node,
        type=reader.term(node.all("classified_as"), "place_type"),
        parent=reader.first(node.all("part_of"), Place),
    )
    if point := _POINT.fullmatch(node.peek("defined_by").strip()):
        node.use("defined_by")
        longitude, latitude = (round(Decimal(degrees), 6) for degrees in point.groups())
        draft.fill(longitude=longitude, latitude=latitude)


def concept(reader: Reader, node: Node) -> None:
    """Add another installation's own term. One that is here already stays as it is."""
    slug = local_slug(node.id)
    term = reader.terms.exact(node, add=bool(slug))
    if built_in_concept(slug) or (term and not term._state.adding):
        node.settle()
    elif term:
        reader.exact = True
        values = _labels(node.take()) | stated(node, Term) | assigned(reader, node, Term)
        broader = reader.term(node.all("broader"), "")
        try:
            reader.plan.change(term, **values, broader=None if broader is term else broader)
        except Invalid as error:
            reader.warn(node, error)


def _labels(node: Node) -> Values:
    labels = {}
    for name in node.all("identified_by"):
        if "preferred" in name.slugs:
            is_french = any(each.take().slug == "french" for each in name.all("language"))
            labels["label_fr" if is_french else "label_en"] = name.take_content()
    return {"label_en": "", **labels} if labels else {}


def _read_life(reader: Reader, draft: Draft, node: Node) -> None:
    draft.fill(kind=agent_kind(node))
    for field, keys in LIFE_EVENTS.items():
        for event in node.all(*keys)[:1]:
            for span in event.all("timespan")[:1]:
                dated = read_date(reader, span)
                draft.fill(**{field: dated["date"]}, printed_dates=dated["printed_date"])
