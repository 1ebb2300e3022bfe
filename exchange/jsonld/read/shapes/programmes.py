"""Programmes, their pages and their passages."""

from catalogue.models import Agent, Festival, Holding, Place, Production, Subject, Text, Work
from exchange.jsonld.read.concepts import content_of, statements, take_choice, take_concepts
from exchange.jsonld.read.drafts import Draft
from exchange.jsonld.read.kinds import title_of
from exchange.jsonld.read.nodes import Node
from exchange.jsonld.read.reader import Reader
from exchange.jsonld.read.shapes.authorities import refer_to_agent
from exchange.jsonld.read.shapes.descriptions import read_languages
from exchange.jsonld.read.shapes.documents import addresses_of
from exchange.jsonld.read.shapes.fields import assigned, stated
from exchange.jsonld.read.shapes.works import read_making
from programmes.models import Page, Passage, Programme

SUBJECTS = (Agent, Production, Work, Text, Festival, Place)


def programme(reader: Reader, draft: Draft, node: Node) -> None:
    draft.fill(kind=take_choice(node, Programme, "kind"))
    draft.fill(type=reader.term(node.left("classified_as"), "programme_type"))
    holders = [*read_making(reader, draft, node), *filter(None, [title_of(node)])]
    read_languages(reader, draft, [each for holder in holders for each in holder.all("language")])
    for each in node.all("current_custodian", "current_owner"):
        if holder := refer_to_agent(reader, each):
            reader.add(draft, Holding, each, holder=holder)
    for each in node.all("carries"):
        _carry(reader, draft, each)
    for original in statements(node, "original-file", "referred_to_by"):
        original.settle()
        draft.had_files = True
    if reader.exact:
        # The address of the manifest that we make from the scans.
        node.skip("subject_of")


def page(reader: Reader, draft: Draft, node: Node) -> None:
    take_concepts(node, "page")
    draft.fill(programme=reader.first(node.all("part_of"), Programme), **stated(node, Page))
    if reader.exact:
        node.skip("representation")
        for original in statements(node, "original-file", "referred_to_by"):
            original.settle()
    else:
        for image in node.all("representation")[:1]:
            draft.fill(image_url=addresses_of(image).get("link"))


def passage(reader: Reader, draft: Draft, node: Node) -> None:
    if title := title_of(node):
        draft.fill(title=content_of(title))
    text = node.use("content").peek("content")
    draft.fill(
        text=text,
        kind=reader.term(node.all("classified_as"), "passage_type"),
        language=reader.term(node.all("language"), "language"),
        **stated(node, Passage),
        **assigned(reader, node, Passage),
    )
    for each in node.all("about", "subject_of"):
        if target := reader.refer(each, *SUBJECTS, within=text):
            reader.add(draft, Subject, each, **{str(target.model._meta.model_name): target})


def _carry(reader: Reader, programme: Draft, node: Node) -> None:
    """A passage written out in place is read last, when all that it may be about is known."""
    if defined := reader.directory.definition(node, [Passage]):
        defined.fill(programme=programme)
        node.settle()
    elif node.peek("content").strip():
        values = {"programme": programme}
        uris = (node.id,) if node.id else ()
        reader.directory.add(Draft(Passage, node, values, uris, defined=True, exact=reader.exact))
