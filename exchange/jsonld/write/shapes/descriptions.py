"""What any record may have: names, numbers, links, genres, languages, notes and sources."""

from urllib.parse import urlsplit

from django.conf import settings

from catalogue.models import Classification, Identifier, Name
from exchange.jsonld.write.facts.rows import RowDict
from exchange.jsonld.write.shapes.dialect import Dialect
from exchange.jsonld.write.shapes.nodes import Node, distinct, extend, filled
from records.relations import Kind

Facet = Classification.Facet


def begin(dialect: Dialect, model: Kind, row: RowDict, kinds: list[Node], name: str = "") -> Node:
    """Any row with an address: its classes, its name, and the fields that the table places."""
    node = dict(dialect.references[row["id"]])
    if kinds:
        node["classified_as"] = distinct(kinds) if len(kinds) > 1 else kinds
    names = dialect.appellations(model, row)
    if name:
        preferred = dialect.name("preferred", name)
        if language := row.get("title_language_id"):
            preferred["language"] = dialect.term(language, "Language")
        names.insert(0, preferred)
    return extend(node, identified_by=names, referred_to_by=dialect.statements(model, row))


def finish(dialect: Dialect, model: Kind, row: RowDict, node: Node) -> Node:
    """Add a record's further names, identifiers, languages and sources."""
    for name in row["names"]:
        extend(node, identified_by=[_other_name(dialect, name)])
    for identifier in row["identifiers"]:
        _add_identifier(dialect, node, identifier)
    if row["citations"]:
        extend(node, attributed_by=[dialect.cite_generally(each) for each in row["citations"]])
    for classification in row["classifications"]:
        _add_classification(dialect, node, classification)
    return extend(node, attributed_by=dialect.assignments(model, row))


def merge(node: Node, properties: Node) -> Node:
    """Set properties, adding to any list that the node already has."""
    for key, value in properties.items():
        node[key] = node[key] + value if key in node else value
    return node


def in_full(dialect: Dialect, model: Kind, row: RowDict, slug: str, **assigned: list[Node]) -> Node:
    """A genre, language or venue with its wording and its source."""
    [(property_, targets)] = assigned.items()
    return dialect.assignment(
        dialect.kinds[slug] if slug else [],
        property_,
        targets,
        referred_to_by=dialect.statements(model, row),
        used_specific_object=dialect.source(row),
    )


def _other_name(dialect: Dialect, name: RowDict) -> Node:
    return filled(
        type="Name",
        classified_as=dialect.term(name["kind_id"]),
        content=name["name"],
        language=dialect.term(name["language_id"], "Language"),
        referred_to_by=dialect.statements(Name, name) + dialect.source_statement(name),
    )


def _add_identifier(dialect: Dialect, node: Node, identifier: RowDict) -> None:
    value = identifier["value"]
    if identifier["kind"] == Identifier.Kind.REFERENCE:
        extend(node, identified_by=[dialect.statement("reference-number", value, "Identifier")])
    elif _is_elsewhere(value):
        extend(node, equivalent=[{"id": value, "type": dialect.equivalent_type(node["type"])}])
    else:
        extend(node, identified_by=[dialect.statement("same-as", value, "Identifier")])


def _is_elsewhere(link: str) -> bool:
    """A link on our own host, kept from another laptop's export, would pass for one of ours."""
    try:
        return urlsplit(link).netloc != urlsplit(settings.DIDASCALIA_BASE_URL).netloc
    except ValueError:
        return False


def _add_classification(dialect: Dialect, node: Node, row: RowDict) -> None:
    languages = dialect.term(row["term_id"], "Language")
    if row["facet"] == Facet.SURTITLES:
        statement = filled(
            **dialect.statement(
                "surtitles", languages[0]["_label"] if languages else row["printed"]
            ),
            language=languages,
            referred_to_by=dialect.statements(Classification, row) + dialect.source_statement(row),
        )
        extend(node, referred_to_by=[statement])
    elif row["facet"] == Facet.LANGUAGE:
        extend(node, attributed_by=[in_full(dialect, Classification, row, "", language=languages)])
    elif not row.get("plain"):
        genres = dialect.term(row["term_id"])
        assignment = in_full(dialect, Classification, row, "genre", classified_as=genres)
        extend(node, attributed_by=[assignment])
