"""What productions refer to: people, groups, places, concepts, works, texts and characters."""

from collections.abc import Iterator

from catalogue.models import Agent, Basis, Character, Place, Text, TextLink, Work
from exchange.jsonld.tables import Concept
from exchange.jsonld.write.facts.casts import billed
from exchange.jsonld.write.facts.rows import RowDict
from exchange.jsonld.write.shapes.descriptions import begin, finish, merge
from exchange.jsonld.write.shapes.dialect import Dialect
from exchange.jsonld.write.shapes.documents import add_documents
from exchange.jsonld.write.shapes.nodes import CRM, Node, Nodes, date_span, extend
from vocab.models import Term

LIFE_EVENTS = {
    Agent.Kind.PERSON: (("birth", "born", "Birth"), ("death", "died", "Death")),
    Agent.Kind.GROUP: (
        ("birth", "formed_by", "Formation"),
        ("death", "dissolved_by", "Dissolution"),
    ),
}
TEXT_PROPERTIES = {
    TextLink.Kind.INCORPORATES: CRM + "P165_incorporates",
    TextLink.Kind.TRANSLATES: "translation_of",
}


def agent(dialect: Dialect, row: RowDict) -> Iterator[Node]:
    node = begin(dialect, Agent, row, dialect.term(row["group_type_id"]), row["name"])
    for field, property_, type_ in LIFE_EVENTS[row["kind"]]:
        if row[field]:
            node[property_] = {"type": type_, "timespan": date_span(dialect, row[field])}
    yield finish(dialect, Agent, row, node)


def place(dialect: Dialect, row: RowDict) -> Iterator[Node]:
    node = begin(dialect, Place, row, dialect.term(row["type_id"]), row["name"])
    extend(node, part_of=dialect.refer(row["parent_id"]))
    if point := point_of(row):
        node["defined_by"] = point
    yield finish(dialect, Place, row, node)


def point_of(place: RowDict) -> str:
    """Well-known text, in which the longitude comes first."""
    if place["latitude"] is None:
        return ""
    return f"POINT({place['longitude'].normalize():f} {place['latitude'].normalize():f})"


def local_term(dialect: Dialect, row: RowDict) -> Iterator[Node]:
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


def work(dialect: Dialect, row: RowDict) -> Iterator[Node]:
    node = begin(dialect, Work, row, dialect.kinds["work"], row["title"])
    merge(node, dialect.conception(row, _creation(dialect, row, "creating")))
    bases = [
        dialect.assignment(
            dialect.choice(Basis, "kind", basis),
            "influenced_by",
            dialect.refer(basis["text_id"], basis["other_work_id"]),
        )
        for basis in row["bases"]
    ]
    extend(node, attributed_by=bases)
    add_documents(dialect, node, row)
    yield finish(dialect, Work, row, node)


def text(dialect: Dialect, row: RowDict) -> Iterator[Node]:
    node = begin(dialect, Text, row, dialect.term(row["kind_id"]), row["title"])
    node["created_by"] = _creation(dialect, row, "writing")
    links = [
        dialect.assignment(
            dialect.choice(TextLink, "kind", link),
            TEXT_PROPERTIES[link["kind"]],
            dialect.refer(link["other_id"]),
        )
        for link in row["links"]
    ]
    extend(node, language=dialect.term(row["language_id"], "Language"), attributed_by=links)
    yield finish(dialect, Text, row, node)
    for character in row["characters"]:
        part = begin(dialect, Character, character, dialect.kinds["character"], character["name"])
        yield extend(part, part_of=dialect.refer(row["id"]))


def _creation(dialect: Dialect, row: RowDict, technique: str) -> Node:
    timespan = date_span(dialect, row["date"], row["printed_date"])
    return dialect.creation(technique, billed(row), timespan)
