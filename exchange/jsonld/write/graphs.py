"""Write one record as an object, or a selection as one streamed graph, and offer it as a file."""

from collections.abc import Iterator
from typing import Any

import orjson
from django.db.models import QuerySet
from django.http import HttpRequest, StreamingHttpResponse
from django.utils.http import content_disposition_header
from django.utils.text import slugify
from django.utils.translation import gettext as _

from catalogue.models import Production
from catalogue.public.addresses import add_cache_headers
from catalogue.visibility import Visibility
from exchange.jsonld.tables import Concept, built_in_concept
from exchange.jsonld.write.facts.batches import Facts, fetch_batch
from exchange.jsonld.write.facts.selection import Selection, walk
from exchange.jsonld.write.profiles import LAPA, Profile
from exchange.jsonld.write.shapes.nodes import ConceptNodes, Node
from records.errors import NotPublic
from records.models import Tracked
from records.relations import record_key
from records.transactions import consistent_read
from records.uris import uri_of
from vocab.models import Term

CHUNK_BYTES = 256 * 1024


def export_record(row: Tracked, *, profile: Profile = LAPA, public: bool) -> Node:
    """Any row with an address, or a local term. Raises Refusal if `public` and it is not."""
    model, record_id = record_key(row)
    with consistent_read():
        facts = fetch_batch(model, [record_id], Visibility(public))
    uri = row.uri if isinstance(row, Term) else uri_of(row)
    nodes = profile.nodes(facts, ConceptNodes())
    for record in facts.records:
        for node in profile.shapes[model](nodes, record):
            if node["id"] == uri:
                return {"@context": profile.context, **node}
    raise NotPublic(row)


def export_concept(concept: Concept, *, profile: Profile = LAPA) -> Node:
    node = profile.concept(profile.nodes(Facts(), ConceptNodes()), concept)
    return {"@context": profile.context, **node}


def export_graph(selection: Selection, *, profile: Profile = LAPA, public: bool) -> Iterator[bytes]:
    """The selected records and all that they refer to, a record a line. Reads as it is consumed."""
    chunk = bytearray(b'{"@context":%s,"@graph":[' % orjson.dumps(profile.context))
    separator = b"\n"
    with consistent_read():
        for node in _graph(selection, profile, Visibility(public)):
            chunk += separator
            chunk += orjson.dumps(node)
            separator = b",\n"
            if len(chunk) >= CHUNK_BYTES:
                yield bytes(chunk)
                chunk.clear()
    yield bytes(chunk + b"\n]}\n")


def as_bytes(node: Node) -> bytes:
    return orjson.dumps(node, option=orjson.OPT_INDENT_2 | orjson.OPT_APPEND_NEWLINE)


def provisional_warning() -> str:
    return _(
        "The URIs in this export are provisional: they point to this computer. "
        "Set DIDASCALIA_BASE_URL to the catalogue's lasting address before others link to them."
    )


def _graph(selection: Selection, profile: Profile, visibility: Visibility) -> Iterator[Node]:
    kinds = ConceptNodes()
    for model, facts in walk(selection, visibility):
        nodes = profile.nodes(facts, kinds)
        if model is None:
            yield from nodes.refer(*sorted(filter(None, facts.references)))
            continue
        for record in facts.records:
            yield from profile.shapes[model](nodes, record)
    nodes = profile.nodes(Facts(), kinds)
    for concept in filter(None, map(built_in_concept, sorted(kinds))):
        yield profile.concept(nodes, concept)


def graph_response(
    selection: Selection, *, name: str, profile: Profile, public: bool
) -> StreamingHttpResponse:
    return StreamingHttpResponse(
        export_graph(selection, profile=profile, public=public),
        content_type=profile.media_type,
        headers=as_attachment(name, profile),
    )


def productions_response(
    request: HttpRequest, productions: QuerySet[Any, Any], *, profile: Profile = LAPA
) -> StreamingHttpResponse:
    """Any productions and all that they refer to, without what the user may not see."""
    selection: Selection = [Production.objects.filter(pk__in=productions.values("pk"))]
    visibility = Visibility.of(request)
    response = graph_response(
        selection, name="productions", profile=profile, public=visibility.public
    )
    return add_cache_headers(response, visibility)


def as_attachment(name: str, profile: Profile) -> dict[str, str]:
    file_name = f"{slugify(name, allow_unicode=True)[:80] or 'record'}.{profile.name}.json"
    return {"Content-Disposition": str(content_disposition_header(True, file_name))}
