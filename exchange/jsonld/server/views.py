from hashlib import sha256
from typing import Any

from django.conf import settings
from django.db.models import Count, Max
from django.http import Http404, HttpRequest, HttpResponseBase
from django.shortcuts import get_object_or_404
from django.utils import timezone

from catalogue.public.addresses import look_up
from catalogue.public.context import PageContext
from catalogue.public.links import Link
from catalogue.public.views import dispatch
from catalogue.public.views.concepts import built_in_concept_page
from catalogue.visibility import Visibility
from exchange.jsonld.server import change_feed as changes
from exchange.jsonld.server import manifests
from exchange.jsonld.server.lists import SEARCH_CONTEXT, hal_links, referring_list
from exchange.jsonld.server.protocol import (
    chosen_profile,
    json_ld,
    public_api,
    unless_unchanged,
    wants_page,
)
from exchange.jsonld.tables import Concept, built_in_concept, concepts
from exchange.jsonld.write.facts.selection import whole_festival
from exchange.jsonld.write.graphs import export_concept, export_record, graph_response
from exchange.jsonld.write.profiles import LINKED_ART, Profile
from exchange.jsonld.write.shapes.nodes import Node
from records.models import ChangeSet
from records.uris import uri_of
from vocab.models import Scheme, Term


@public_api
def record(request: HttpRequest, collection: str, pk: str) -> HttpResponseBase:
    row = look_up(collection, pk, Visibility.of(request))
    return _represent(request, row, uri_of(row))


@public_api
def concept(request: HttpRequest, slug: str) -> HttpResponseBase:
    built_in = built_in_concept(slug)
    if built_in is None:
        term = get_object_or_404(Term, scheme=Scheme.LOCAL, code=slug)
        return _represent(request, term, term.uri)
    if wants_page(request):
        return _described(_concept_page(request, built_in), built_in.uri)
    profile = chosen_profile(request)
    return _with_links(request, export_concept(built_in, profile=profile), built_in, profile)


@public_api
def festival_graph(request: HttpRequest, pk: str) -> HttpResponseBase:
    festival = look_up("festivals", pk, Visibility.of(request))
    profile, public = chosen_profile(request), Visibility.of(request).public
    selection = whole_festival(festival)
    response = graph_response(selection, name=festival.name, profile=profile, public=public)
    return unless_unchanged(request, response, _catalogue_etag(profile.name, public))


@public_api
def referrers(request: HttpRequest, collection: str, pk: str, name: str) -> HttpResponseBase:
    row = look_up(collection, pk, Visibility.of(request))
    listed = referring_list(row, name, Visibility.of(request))
    return json_ld(request, listed.document(request.GET.get("page")), _profiled(SEARCH_CONTEXT))


@public_api
def change_feed(request: HttpRequest) -> HttpResponseBase:
    document = changes.change_feed().document(request.GET.get("page"))
    return json_ld(request, document, _profiled(changes.CONTEXT))


@public_api
def manifest(request: HttpRequest, pk: str) -> HttpResponseBase:
    programme = look_up("programmes", pk, Visibility.of(request))
    scanned = list(filter(manifests.has_picture, programme.pages.all()))
    if not (scanned and Visibility.of(request).allows_content(programme)):
        raise Http404
    return json_ld(request, manifests.manifest(programme, scanned), _profiled(manifests.CONTEXT))


@public_api
def canvas(request: HttpRequest, pk: str) -> HttpResponseBase:
    page = look_up("pages", pk, Visibility.of(request))
    if not (manifests.has_picture(page) and Visibility.of(request).allows_content(page.programme)):
        raise Http404
    document = {"@context": manifests.CONTEXT, **manifests.canvas(page)}
    return json_ld(request, document, _profiled(manifests.CONTEXT))


@public_api
def nothing(request: HttpRequest) -> HttpResponseBase:
    """So that a mistyped address, too, is refused in a way that a script can read."""
    raise Http404


def _represent(request: HttpRequest, row: Any, uri: str) -> HttpResponseBase:
    if wants_page(request):
        return _described(dispatch.record_page(request, row), uri)
    profile = chosen_profile(request)
    node = export_record(row, profile=profile, public=Visibility.of(request).public)
    return _with_links(request, node, row, profile)


def _with_links(request: HttpRequest, node: Node, row: Any, profile: Profile) -> HttpResponseBase:
    if profile.has_links:
        node["_links"] = hal_links(node["id"], row, profile, Visibility.of(request))
    return json_ld(request, node, profile.media_type)


def _described(page: HttpResponseBase, uri: str) -> HttpResponseBase:
    media_type = LINKED_ART.media_type.replace('"', "'")
    page["Link"] = f'<{uri}>; rel="describedby"; type="{media_type}"'
    return page


def _concept_page(request: HttpRequest, concept: Concept) -> HttpResponseBase:
    broader = concepts().get(concept.broader)
    link = broader and Link(_as_term(broader).label, broader.uri)
    return built_in_concept_page(PageContext(request), _as_term(concept), broader=link)


def _as_term(concept: Concept) -> Term:
    """The catalogue's own term where it has one, since that has a French label."""
    stored = concept.aat and Term.objects.filter(scheme=Scheme.AAT, code=concept.aat).first()
    return stored or Term(code=concept.slug, label_en=concept.label_en, label_fr=concept.label_fr)


def _profiled(context: str) -> str:
    return f'application/ld+json;profile="{context}"'


def _catalogue_etag(*variant: object) -> str:
    """Changes with any write, and each day, since age decides what is told of a birth."""
    writes = ChangeSet.objects.aggregate(Count("pk"), Max("at"))
    state = (writes, timezone.now().date(), settings.DIDASCALIA_BASE_URL, variant)
    return f'W/"{sha256(repr(state).encode()).hexdigest()[:32]}"'
