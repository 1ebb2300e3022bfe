"""People, groups, places and concepts."""

from collections.abc import Iterator

from catalogue.models import Agent, Place
from exchange.jsonld.tables import Concept
from exchange.jsonld.write.facts.rows import Row
from exchange.jsonld.write.shapes.descriptions import begin, finish
from exchange.jsonld.write.shapes.dialect import Dialect
from exchange.jsonld.write.shapes.nodes import Node, Nodes, extend
from exchange.jsonld.write.shapes.times import date_span
from vocab.models import Term

LIFE_EVENTS = {
    Agent.Kind.PERSON: (("birth", "born", "Birth"), ("death", "died", "Death")),
    Agent.Kind.GROUP: (
        ("birth", "formed_by", "Formation"),
        ("death", "dissolved_by", "Dissolution"),
    ),
}


def agent(dialect: Dialect, row: Row) -> Iterator[Node]:
    node = begin(dialect, Agent, row, dialect.term(row["group_type_id"]), row["name"])
    for field, property_, type_ in LIFE_EVENTS[row["kind"]]:
        if row[field]:
            node[property_] = {"type": type_, "timespan": date_span(dialect, row[field])}
    yield finish(dialect, Agent, row, node)


def place(dialect: Dialect, row: Row) -> Iterator[Node]:
    node = begin(dialect, Place, row, dialect.term(row["type_id"]), row["name"])
    extend(node, part_of=dialect.refer(row["parent_id"]))
    if point := point_of(row):
        node["defined_by"] = point
    yield finish(dialect, Place, row, node)


def point_of(place: Row) -> str:
    """Well-known text, in which the longitude comes first."""
    if place["latitude"] is None:
        return ""
    return f"POINT({place['longitude'].normalize():f} {place['latitude'].normalize():f})"


def local_term(dialect: Dialect, row: Row) -> Iterator[Node]:
    yield extend(
        dict(dialect.term(row["id"])[0]),
        identified_by=_labels(dialect, row["label_en"], row["label_fr"])
        + dialect.appellations(Term, row),
        referred_to_by=dialect.statements(Term, row),
        broader=dialect.term(row["broader_id"]),
        attributed_by=dialect.assignments(Term, row),
    )


def built_in(nodes: Nodes, concept: Concept) -> Node:
    return extend(
        dict(nodes.kinds[concept.slug][0]),
        identified_by=_labels(nodes, concept.label_en, concept.label_fr),
        broader=nodes.kinds[concept.broader] if concept.broader else [],
    )


def _labels(nodes: Nodes, english: str, french: str) -> list[Node]:
    return [
        {
            **nodes.name("preferred", label),
            "language": [{**nodes.kinds[slug][0], "type": "Language"}],
        }
        for slug, label in (("english", english), ("french", french))
        if label
    ]
