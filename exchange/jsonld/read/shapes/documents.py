"""Documents, and the pictures and articles that a record points to."""

from catalogue.models import Document, Production, Show, Work
from exchange.jsonld.read.drafts import Draft, minted
from exchange.jsonld.read.kinds import names_of
from exchange.jsonld.read.nodes import Node
from exchange.jsonld.read.reader import Reader
from exchange.jsonld.read.shapes.authorities import refer_to_agent
from exchange.jsonld.read.shapes.credits import activities_of, role_nodes
from exchange.jsonld.read.shapes.descriptions import describe
from exchange.jsonld.read.shapes.fields import addressed
from exchange.jsonld.read.shapes.times import read_date

DIGITAL = ("digitally_carried_by", "digitally_shown_by")
SUBJECT_FIELDS = {"work", "production", "show"}


def document(reader: Reader, draft: Draft, node: Node) -> None:
    node.take_concepts("document")
    kind = node.take_choice(Document, "kind")
    draft.fill(type=reader.term(node.left("classified_as"), "document_type"))
    describe(reader, draft, node)
    for each in node.all("about", "carries", "subject_of"):
        if not draft.values.keys() & SUBJECT_FIELDS:
            _attach(draft, reader.refer(each, Production, Work, Show))
    _read_making(reader, draft, node)
    kind = _read_files(reader, draft, node, kind)
    if "content" in node:
        draft.fill(content=node.use("content").peek("content"))
    is_picture = node.type == "VisualItem"
    draft.fill(kind=kind or (Document.Kind.PHOTOGRAPH if is_picture else Document.Kind.OTHER).value)


def _read_files(reader: Reader, draft: Draft, node: Node, kind: str | None) -> str | None:
    """Read a document's digital forms. Return its kind, which one of them may give."""
    # The cookbook describes a web page in a statement of its own, which has no content.
    holders = [node, *(each for each in node.left("referred_to_by") if "content" not in each)]
    files = [file for holder in holders for file in _files(holder)]
    for holder in holders:
        draft.fill(language=reader.term(holder.all("language"), "language"))
        if holder is not node and _files(holder):
            holder.skip("classified_as")
    if reader.exact and draft.defined:
        _pass_over_files(draft, files)
        return kind
    kinds = [file.take_choice(Document, "kind") for file in files]
    for holder in holders:
        draft.fill(**addresses_of(holder))
    return kind or next(filter(None, kinds), None)


def read_related_documents(reader: Reader, draft: Draft, node: Node) -> None:
    """A picture or an article with no id of its own is known by the address of its file."""
    for each in node.left("representation", "subject_of"):
        reference = addressed(each) or each
        found = reader.directory.definition(reference, [Document])
        if found or minted(reference.id):
            found = found or reader.refer(reference, Document)
            each.settle()
        elif addresses := addresses_of(each):
            uri = each.id or next(iter(addresses.values()))
            names = names_of(each) or (uri,)
            found = Draft(Document, each, addresses, uris=(uri,), names=names, defined=True)
            document(reader, reader.directory.add(found), each)
        if found and not (found.exact and found.defined):
            _attach(found, draft)


def addresses_of(node: Node) -> dict[str, str]:
    """The first link and the first IIIF image service among a node's digital forms."""
    found: dict[str, str] = {}
    for file in _files(node):
        services = [("iiif_image", each) for each in file.all("digitally_available_via")]
        for field, holder in [("link", file), *services]:
            for point in holder.all("access_point")[:1]:
                if point.id and found.setdefault(field, point.id) == point.id:
                    point.take()
                    holder.skip("format", "conforms_to", "classified_as")
    return found


def _files(node: Node) -> list[Node]:
    return node.all(*DIGITAL) + ([node] if "access_point" in node else [])


def _pass_over_files(draft: Draft, files: list[Node]) -> None:
    """Our own statements give the link and the image service. Any other address is a file's."""
    for key in DIGITAL:
        for each in draft.node.assignments(property_=key):
            files = files + each.take_assignment().all("assigned")
    for file in files:
        addresses = {point.id for point in file.all("access_point")}
        draft.had_files |= bool(addresses - {draft.values.get("link")})
        file.settle()


def _attach(draft: Draft, subject: Draft | None) -> None:
    if subject and not draft.values.keys() & SUBJECT_FIELDS:
        draft.values[str(subject.model._meta.model_name)] = subject


def _read_making(reader: Reader, draft: Draft, node: Node) -> None:
    """A document has one maker, and no role for them."""
    for activity in activities_of(node):
        for span in activity.all("timespan")[:1]:
            draft.fill(**read_date(reader, span))
        for person in activity.all("carried_out_by"):
            if "maker" not in draft.values:
                draft.fill(maker=refer_to_agent(reader, person))
        if activity is not node:
            role_nodes(activity)
