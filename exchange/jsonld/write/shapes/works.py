"""Works, texts and their characters."""

from collections.abc import Iterator

from catalogue.models import Basis, Character, Text, TextLink, Work
from exchange.jsonld.write.facts.casts import billed
from exchange.jsonld.write.facts.rows import Row
from exchange.jsonld.write.shapes.descriptions import begin, finish, merge
from exchange.jsonld.write.shapes.dialect import Dialect
from exchange.jsonld.write.shapes.documents import add_documents
from exchange.jsonld.write.shapes.nodes import CRM, Node, extend
from exchange.jsonld.write.shapes.times import date_span

TEXT_PROPERTIES = {
    TextLink.Kind.INCORPORATES: CRM + "P165_incorporates",
    TextLink.Kind.TRANSLATES: "translation_of",
}


def work(dialect: Dialect, row: Row) -> Iterator[Node]:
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


def text(dialect: Dialect, row: Row) -> Iterator[Node]:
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


def _creation(dialect: Dialect, row: Row, technique: str) -> Node:
    timespan = date_span(dialect, row["date"], row["printed_date"])
    return dialect.creation(technique, billed(row), timespan)
