"""What any record may have: names, numbers, links, genres, languages, notes and sources."""

from catalogue.models import Classification, Identifier, Name
from exchange.jsonld.read.concepts import (
    assignments,
    content_of,
    slugs_of,
    statements,
    take_assignment,
)
from exchange.jsonld.read.drafts import Draft
from exchange.jsonld.read.kinds import title_of
from exchange.jsonld.read.nodes import Node
from exchange.jsonld.read.reader import Reader
from exchange.jsonld.read.shapes.fields import assigned, stated
from exchange.jsonld.read.shapes.sources import read_citations, source_of

Facet = Classification.Facet


def describe(reader: Reader, draft: Draft, node: Node) -> None:
    draft.fill(**stated(node, draft.model), **assigned(reader, node, draft.model))
    identify(reader, draft, node)
    for each in assignments(node, slug="genre"):
        _classify(reader, draft, take_assignment(each), Facet.GENRE, each.all("assigned"))
    for each in assignments(node, property_="language"):
        _classify(reader, draft, take_assignment(each), Facet.LANGUAGE, each.all("assigned"))
    for each in statements(node, "surtitles", "referred_to_by"):
        printed = content_of(each)
        languages = each.all("language")
        _classify(reader, draft, each, Facet.SURTITLES, languages, "" if languages else printed)
    read_citations(reader, draft, node)


def identify(reader: Reader, draft: Draft, node: Node) -> None:
    if title := title_of(node):
        content_of(title)
        if hasattr(draft.model, "title_language"):
            draft.fill(title_language=reader.term(title.all("language"), "language"))
    for each in node.left("identified_by"):
        if not each.peek("content").strip():
            continue
        if each.type != "Identifier":
            _name(reader, draft, each)
        elif "same-as" in slugs_of(each):
            draft.equivalents += (content_of(each),)
        else:
            reader.add(draft, Identifier, each, value=content_of(each))
    draft.equivalents += tuple(each.take().id for each in node.all("equivalent") if each.id)


def read_languages(reader: Reader, draft: Draft, nodes: list[Node]) -> None:
    """Languages in a plain list, which may repeat those that are given in full."""
    if not nodes:
        return
    parts = (part.values for part in reader.parts(draft, Classification))
    known = {values.get("term") for values in parts if values["facet"] == Facet.LANGUAGE}
    for node in nodes:
        term = reader.term([node], "language")
        if term is None and node.label:
            reader.add(draft, Classification, node.take(), facet=Facet.LANGUAGE, printed=node.label)
        elif term and term not in known:
            reader.add(draft, Classification, node, facet=Facet.LANGUAGE, term=term)


def _name(reader: Reader, draft: Draft, node: Node) -> None:
    reader.add(
        draft,
        Name,
        node,
        name=node.use("content").peek("content"),
        kind=reader.term(node.all("classified_as"), "title_type"),
        language=reader.term(node.all("language"), "language"),
        **stated(node, Name),
        **source_of(reader, node),
    )


def _classify(
    reader: Reader, draft: Draft, node: Node, facet: str, terms: list[Node], printed: str = ""
) -> None:
    term = reader.term(terms, "genre" if facet == Facet.GENRE else "language")
    values = {"printed": printed} | stated(node, Classification) | source_of(reader, node)
    reader.add(draft, Classification, node, facet=facet, term=term, **values)
