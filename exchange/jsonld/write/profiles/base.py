"""What a profile supplies."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from django.utils.functional import Promise

from catalogue.models import Agent, Document, Festival, Place, Production, Text, Work
from exchange.jsonld.tables import Concept
from exchange.jsonld.write.facts.batches import Facts
from exchange.jsonld.write.facts.rows import RowDict
from exchange.jsonld.write.shapes import authorities, documents, events
from exchange.jsonld.write.shapes.nodes import ConceptNodes, Node, Nodes
from programmes.models import Programme
from records.relations import Kind
from vocab.models import Term

LINKED_ART_CONTEXT = "https://linked.art/ns/v1/linked-art.json"

# Given the profile's nodes and a record: the record's node, then those of its parts.
Shape = Callable[[Any, RowDict], Iterator[Node]]

SHARED_SHAPES: Mapping[Kind, Shape] = {
    Festival: events.festival,
    Production: events.production,
    Work: authorities.work,
    Text: authorities.text,
    Document: documents.document,
    Programme: documents.programme,
    Place: authorities.place,
    Agent: authorities.agent,
    Term: authorities.local_term,
}


@dataclass(frozen=True, eq=False)
class Profile:
    name: str
    title: str | Promise
    description: str | Promise
    media_type: str
    context: Any
    nodes: Callable[[Facts, ConceptNodes], Nodes]
    shapes: Mapping[Kind, Shape]
    concept: Callable[[Any, Concept], Node] = authorities.built_in
    # Whether a record carries the `_links` of the Linked Art API.
    has_links: bool = True
