"""Works, texts and their characters; programmes, their pages and their passages."""

from catalogue import models as m
from exchange.jsonld.read.drafts import Draft
from exchange.jsonld.read.kinds import title_of
from exchange.jsonld.read.nodes import Node
from exchange.jsonld.read.reader import Reader
from exchange.jsonld.read.shapes.authorities import refer_to_agent
from exchange.jsonld.read.shapes.credits import activities_of, read_credits
from exchange.jsonld.read.shapes.descriptions import describe, read_genres, read_languages
from exchange.jsonld.read.shapes.documents import addresses_of, read_related_documents
from exchange.jsonld.read.shapes.fields import assigned, stated
from exchange.jsonld.read.shapes.times import read_date
from exchange.jsonld.tables import choice_concepts
from programmes.models import Page, Passage, Programme

SUBJECTS = (m.Agent, m.Production, m.Work, m.Text, m.Festival, m.Place)


def work(reader: Reader, draft: Draft, node: Node) -> None:
    node.take_concepts("work")
    activities = read_making(reader, draft, node)
    read_languages(reader, draft, _under(activities, "language"))
    if in_full := node.assignments(property_="influenced_by"):
        for each in in_full:
            _add_basis(reader, draft, each.all("assigned"), each.take_choice(m.Basis, "kind"))
            each.take_assignment()
    known = {target for part in reader.parts(draft, m.Basis) for target in part.values.values()}
    for each in _under(activities, "influenced_by"):
        kind = each.take_choice(m.Basis, "kind")
        if not (in_full and reader.refer(each, m.Text, m.Work) in known):
            _add_basis(reader, draft, [each], kind)
    read_genres(reader, draft, node)
    read_related_documents(reader, draft, node)


def text(reader: Reader, draft: Draft, node: Node) -> None:
    activities = read_making(reader, draft, node)
    draft.fill(
        kind=reader.term(node.left("classified_as"), "text_type"),
        language=reader.term(_under(activities, "language"), "language"),
    )
    for kind, slug in choice_concepts()[m.TextLink, "kind"].items():
        for each in node.assignments(slug=slug):
            if other := reader.first(each.all("assigned"), m.Text):
                reader.add(draft, m.TextLink, each.take_assignment(), kind=kind, other=other)
    # These describe a file, which JSON-LD does not carry.
    for name in ("file_name", "checksum"):
        draft.had_files |= bool(draft.values.pop(name, ""))


def character(reader: Reader, draft: Draft, node: Node) -> None:
    node.take_concepts("character")
    if title := title_of(node):
        title.take_content()
    owner = reader.first(node.all("part_of"), m.Text)
    draft.fill(name=draft.name, text=owner, **stated(node, m.Character))


def read_making(reader: Reader, draft: Draft, node: Node) -> list[Node]:
    """Read a record that has credits and a date. Returns the nodes that may hold more of it."""
    read_credits(reader, draft, node)
    describe(reader, draft, node)
    activities = activities_of(node)
    for span in _under(activities, "timespan")[:1]:
        draft.fill(**read_date(reader, span))
    return activities


def _under(nodes: list[Node], key: str) -> list[Node]:
    return [child for node in nodes for child in node.left(key)]


def _add_basis(reader: Reader, draft: Draft, nodes: list[Node], kind: str | None) -> None:
    if target := reader.first(nodes, m.Text, m.Work):
        is_text = target.model is m.Text
        kind = kind or (m.Basis.Kind.STAGING if is_text else m.Basis.Kind.INSPIRATION).value
        field = "text" if is_text else "other_work"
        reader.add(draft, m.Basis, nodes[0], kind=kind, **{field: target})


def programme(reader: Reader, draft: Draft, node: Node) -> None:
    draft.fill(kind=node.take_choice(Programme, "kind"))
    draft.fill(type=reader.term(node.left("classified_as"), "programme_type"))
    holders = [*read_making(reader, draft, node), *filter(None, [title_of(node)])]
    read_languages(reader, draft, [each for holder in holders for each in holder.all("language")])
    for each in node.all("current_custodian", "current_owner"):
        if holder := refer_to_agent(reader, each):
            reader.add(draft, m.Holding, each, holder=holder)
    for each in node.all("carries"):
        _carry(reader, draft, each)
    for original in node.statements("original-file", "referred_to_by"):
        original.settle()
        draft.had_files = True
    if reader.exact:
        # The address of the manifest that we make from the scans.
        node.skip("subject_of")


def page(reader: Reader, draft: Draft, node: Node) -> None:
    node.take_concepts("page")
    draft.fill(programme=reader.first(node.all("part_of"), Programme), **stated(node, Page))
    if reader.exact:
        node.skip("representation")
        for original in node.statements("original-file", "referred_to_by"):
            original.settle()
    else:
        for image in node.all("representation")[:1]:
            draft.fill(image_url=addresses_of(image).get("link"))


def passage(reader: Reader, draft: Draft, node: Node) -> None:
    if title := title_of(node):
        draft.fill(title=title.take_content())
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
            reader.add(draft, m.Subject, each, **{str(target.model._meta.model_name): target})


def _carry(reader: Reader, programme: Draft, node: Node) -> None:
    """A passage written out in place is read last, when all that it may be about is known."""
    if defined := reader.directory.definition(node, [Passage]):
        defined.fill(programme=programme)
        node.settle()
    elif node.peek("content").strip():
        values = {"programme": programme}
        uris = (node.id,) if node.id else ()
        reader.directory.add(Draft(Passage, node, values, uris, defined=True, exact=reader.exact))
