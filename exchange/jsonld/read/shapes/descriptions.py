"""What any record may have: names, numbers, links, genres, languages, notes and sources."""

from catalogue.models import Classification, Identifier, Name, Production
from exchange.jsonld.read.drafts import Draft
from exchange.jsonld.read.kinds import title_of
from exchange.jsonld.read.nodes import Node
from exchange.jsonld.read.reader import Reader
from exchange.jsonld.read.shapes.fields import assigned, read_citations, source_of, stated
from records.parsing.folding import fold

Facet = Classification.Facet


def describe(reader: Reader, draft: Draft, node: Node) -> None:
    draft.fill(**stated(node, draft.model), **assigned(reader, node, draft.model))
    identify(reader, draft, node)
    for each in node.assignments(slug="genre"):
        _classify(reader, draft, each.take_assignment(), Facet.GENRE, each.all("assigned"))
    for each in node.assignments(property_="language"):
        _classify(reader, draft, each.take_assignment(), Facet.LANGUAGE, each.all("assigned"))
    for each in node.statements("surtitles", "referred_to_by"):
        printed = each.take_content()
        languages = each.all("language")
        _classify(reader, draft, each, Facet.SURTITLES, languages, "" if languages else printed)
    read_citations(reader, draft, node)


def identify(reader: Reader, draft: Draft, node: Node) -> None:
    if title := title_of(node):
        title.take_content()
        if hasattr(draft.model, "title_language"):
            draft.fill(title_language=reader.term(title.all("language"), "language"))
    for each in node.left("identified_by"):
        if not each.peek("content").strip():
            continue
        if each.type != "Identifier":
            _name(reader, draft, each)
        elif "same-as" in each.slugs:
            draft.equivalents += (each.take_content(),)
        else:
            reader.add(draft, Identifier, each, value=each.take_content())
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


def read_genres(reader: Reader, draft: Draft, node: Node) -> None:
    """The samples put genres inside the class of performances, and we put them beside it."""
    parts = reader.parts(draft, Classification)
    in_full = [part for part in parts if part.values["facet"] == Facet.GENRE]
    wordings = _genre_wordings(node, repeated=bool(in_full) and reader.exact)
    known = {part.values.get("term") for part in in_full}
    pending = node.left("classified_as")
    for each in pending:
        slug = each.slug
        if slug == "performance":
            pending += each.take().all("classified_as")
        elif slug == "premiere" and draft.model is Production and not reader.exact:
            _read_premiere(draft, each)
        elif known and reader.terms.exact(each) in known - {None}:
            each.settle()
        else:
            _add_genre(reader, draft, each, wordings.get(each.id))
            pending += each.all("classified_as")


def _genre_wordings(node: Node, *, repeated: bool) -> dict[str, Node]:
    """By the id of its genre, each wording that stands on the record itself."""
    wordings = {}
    for statement in node.statements("literal", "referred_to_by"):
        for each in statement.all("classified_as"):
            if each.slug != "literal":
                wordings[each.id] = statement
                if repeated:
                    statement.settle()
    return wordings


def _add_genre(reader: Reader, draft: Draft, node: Node, on_record: Node | None) -> None:
    term = reader.term([node], "genre")
    wordings = node.statements("literal")[:1] + ([on_record] if on_record else [])
    printed = [each.take_content() for each in wordings[:1]]
    for repeat in wordings[1:]:
        if repeat.peek("content") in printed:
            repeat.take_content()
    if term is None and node.label:
        printed.append(node.take().label)
    if term or printed:
        sources = (source_of(reader, each) for each in (node, *wordings))
        values = {"printed": printed[0] if printed else "", **next(filter(None, sources), {})}
        reader.add(draft, Classification, node, facet=Facet.GENRE, term=term, **values)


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
        if "note" not in draft.values and "literal" in statement.slugs:
            draft.fill(note=statement.take_content())
