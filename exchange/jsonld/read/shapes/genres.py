"""Genres and premiere status, from the classes of a production or a work."""

from catalogue.models import Classification, Production
from exchange.jsonld.read.concepts import content_of, slug_of, slugs_of, statements
from exchange.jsonld.read.drafts import Draft
from exchange.jsonld.read.nodes import Node
from exchange.jsonld.read.reader import Reader
from exchange.jsonld.read.shapes.sources import source_of
from records.parsing.folding import fold

GENRE = Classification.Facet.GENRE


def read_genres(reader: Reader, draft: Draft, node: Node) -> None:
    """The samples put genres inside the class of performances, and we put them beside it."""
    in_full = [
        part for part in reader.parts(draft, Classification) if part.values["facet"] == GENRE
    ]
    wordings = {}
    for statement in statements(node, "literal", "referred_to_by"):
        for each in statement.all("classified_as"):
            if slug_of(each) != "literal":
                wordings[each.id] = statement
                if in_full and reader.exact:
                    statement.settle()
    known = {part.values.get("term") for part in in_full}
    pending = node.left("classified_as")
    for each in pending:
        slug = slug_of(each)
        if slug == "performance":
            pending += each.take().all("classified_as")
        elif slug == "premiere" and draft.model is Production and not reader.exact:
            _read_premiere(draft, each)
        elif known and reader.terms.exact(each) in known - {None}:
            each.settle()
        else:
            _add_genre(reader, draft, each, wordings.get(each.id))
            pending += each.all("classified_as")


def _add_genre(reader: Reader, draft: Draft, node: Node, on_record: Node | None) -> None:
    term = reader.term([node], "genre")
    wordings = statements(node, "literal")[:1] + ([on_record] if on_record else [])
    printed = [content_of(each) for each in wordings[:1]]
    for repeat in wordings[1:]:
        if repeat.peek("content") in printed:
            content_of(repeat)
    if term is None and node.label:
        printed.append(node.take().label)
    if term or printed:
        sources = (source_of(reader, each) for each in (node, *wordings))
        values = {"printed": printed[0] if printed else "", **next(filter(None, sources), {})}
        reader.add(draft, Classification, node, facet=GENRE, term=term, **values)


def _read_premiere(draft: Draft, node: Node) -> None:
    """Its wording has no field of its own, and becomes the production's note."""
    status = Production.Premiere.WORLD
    for scope in node.take().all("classified_as"):
        words = fold(scope.label).split()
        if "national" in words:
            status = Production.Premiere.NATIONAL
        if {"national", "international", "world"} & set(words):
            scope.take()
    draft.fill(premiere=status.value)
    for statement in node.left("referred_to_by"):
        if "note" not in draft.values and "literal" in slugs_of(statement):
            draft.fill(note=content_of(statement))
