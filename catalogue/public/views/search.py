"""The search page, and the download of the productions that it finds."""

from dataclasses import dataclass

from django.core.paginator import Paginator
from django.http import Http404, HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import render
from django.utils.cache import patch_cache_control
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from catalogue.models import Production
from catalogue.public.search_results import describe_hits
from catalogue.search.facets import FACETS, chosen_filters, count_facets
from catalogue.search.query import ParsedQuery, parse_query
from catalogue.search.ranking import SearchResults, find, productions_found
from catalogue.visibility import Visibility
from records import registry
from vocab.pickers import tidy_query

PER_PAGE = 20


@dataclass
class SearchRequest:
    text: str
    query: ParsedQuery
    filters: dict[str, str]
    # False if a filter names nothing that the user may know of.
    is_possible: bool
    public: bool


@require_safe
def results(request: HttpRequest) -> HttpResponse:
    search = _search(request)
    found, facets = SearchResults([], {}, is_partial=False), []
    if search.is_possible:
        found = find(search.query, search.filters, public=search.public)
        facets = count_facets(found, search.filters, public=search.public)
    page = Paginator(found.hits, PER_PAGE).get_page(request.GET.get("page"))
    context = {
        "title": _("Search: %(text)s") % {"text": search.text} if search.text else _("Search"),
        "search": search,
        "page": page,
        "results": describe_hits(list(page), search.query, public=search.public),
        "is_partial": found.is_partial,
        "facets": [(facet, _address_without(request, facet.name)) for facet in facets],
        "unfiltered": _address_without(request, *FACETS),
        "export_query": _address_without(request),
        "exports": registry.production_exports.items(),
        "has_productions": any(hit.kind == "production" for hit in found.hits),
    }
    response = render(request, "search/results.html", context)
    patch_cache_control(response, private=True, no_cache=True)
    return response


@require_safe
def export(request: HttpRequest, format: str) -> HttpResponseBase:
    if format not in registry.production_exports:
        raise Http404
    search = _search(request)
    respond = registry.production_exports[format].respond
    if not search.is_possible:
        return respond(request, Production.objects.none())
    return respond(request, productions_found(search.query, search.filters, public=search.public))


def _search(request: HttpRequest) -> SearchRequest:
    public = Visibility.of(request).public
    text = tidy_query(request.GET.get("q", ""))
    query = parse_query(text, public=public, apart="apart" in request.GET)
    return SearchRequest(text, query, *chosen_filters(request.GET, public=public), public)


def _address_without(request: HttpRequest, *names: str) -> str:
    query = request.GET.copy()
    for name in ("page", *names):
        query.pop(name, None)
    return f"?{query.urlencode()}"
