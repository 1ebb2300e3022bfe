"""Works, texts and their characters."""

from catalogue.models import Basis, Character, Text, TextLink, Work
from exchange.jsonld.read.concepts import (
    assignments,
    content_of,
    take_assignment,
    take_choice,
    take_concepts,
)
from exchange.jsonld.read.drafts import Draft
from exchange.jsonld.read.kinds import title_of
from exchange.jsonld.read.nodes import Node
from exchange.jsonld.read.reader import Reader
from exchange.jsonld.read.shapes.credits import activities_of, read_credits
from exchange.jsonld.read.shapes.descriptions import describe, read_languages
from exchange.jsonld.read.shapes.documents import read_traces
from exchange.jsonld.read.shapes.fields import stated
from exchange.jsonld.read.shapes.genres import read_genres
from exchange.jsonld.read.shapes.times import read_date
from exchange.jsonld.tables import choice_concepts


def work(reader: Reader, draft: Draft, node: Node) -> None:
    take_concepts(node, "work")
    activities = read_making(reader, draft, node)
    read_languages(reader, draft, _under(activities, "language"))
    if in_full := assignments(node, property_="influenced_by"):
        for each in in_full:
            _add_basis(reader, draft, each.all("assigned"), take_choice(each, Basis, "kind"))
            take_assignment(each)
    known = {target for part in reader.parts(draft, Basis) for target in part.values.values()}
    for each in _under(activities, "influenced_by"):
        kind = take_choice(each, Basis, "kind")
        if not (in_full and reader.refer(each, Text, Work) in known):
            _add_basis(reader, draft, [each], kind)
    read_genres(reader, draft, node)
    read_traces(reader, draft, node)


def text(reader: Reader, draft: Draft, node: Node) -> None:
    activities = read_making(reader, draft, node)
    draft.fill(
        kind=reader.term(node.left("classified_as"), "text_type"),
        language=reader.term(_under(activities, "language"), "language"),
    )
    for kind, slug in choice_concepts()[TextLink, "kind"].items():
        for each in assignments(node, slug=slug):
            if other := reader.first(each.all("assigned"), Text):
                reader.add(draft, TextLink, take_assignment(each), kind=kind, other=other)
    # These describe a file, which JSON-LD does not carry.
    for name in ("file_name", "checksum"):
        draft.had_files |= bool(draft.values.pop(name, ""))


def character(reader: Reader, draft: Draft, node: Node) -> None:
    take_concepts(node, "character")
    if title := title_of(node):
        content_of(title)
    owner = reader.first(node.all("part_of"), Text)
    draft.fill(name=draft.name, text=owner, **stated(node, Character))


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
    if target := reader.first(nodes, Text, Work):
        is_text = target.model is Text
        kind = kind or (Basis.Kind.STAGING if is_text else Basis.Kind.INSPIRATION).value
        reader.add(
            draft, Basis, nodes[0], kind=kind, **{"text" if is_text else "other_work": target}
        )
