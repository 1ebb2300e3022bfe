"""What every public answer has in common: content negotiation, methods, CORS, caching, errors.

The suffix, the query string and `Accept` choose between a page and the profiles.
"""

from functools import wraps
from hashlib import sha256
from typing import Any

from django.http import (
    Http404,
    HttpRequest,
    HttpResponse,
    HttpResponseBase,
    HttpResponsePermanentRedirect,
    JsonResponse,
)
from django.http.request import MediaType
from django.shortcuts import render
from django.utils.cache import get_conditional_response, patch_vary_headers
from django.utils.translation import gettext as _
from django.views.decorators.csrf import csrf_exempt
from django.views.defaults import page_not_found

from catalogue.public.addresses import Gone, Moved, add_cache_headers
from catalogue.visibility import Visibility
from exchange.jsonld.write.graphs import as_bytes
from exchange.jsonld.write.profiles import LAPA, PROFILES, Profile
from exchange.jsonld.write.shapes.nodes import Node
from records.permissions import View

PAGE_TYPES = {"text/html", "application/xhtml+xml", "text/*"}
JSON_TYPES = {"application/ld+json", "application/json", "application/*", "*/*"}
BY_URI = {
    str(uri): profile
    for profile in PROFILES.values()
    if (uri := MediaType(profile.media_type).params.get("profile"))
}
METHODS = "GET, HEAD, OPTIONS"
OPTIONS_HEADERS = {
    "Allow": METHODS,
    "Access-Control-Allow-Methods": METHODS,
    "Access-Control-Allow-Headers": "Accept, Content-Type, If-None-Match",
    "Access-Control-Max-Age": "86400",
}


class NegotiationError(Exception):
    def __init__(self, status: int, message: str) -> None:
        super().__init__(message)
        self.status = status


def wants_page(request: HttpRequest) -> bool:
    """Only a client that names HTML gets it: Linked Art's default is JSON-LD."""
    if request.path.endswith(".json") or "profile" in request.GET:
        return False
    offered = (name for name, _uris in _accepted(request) if name in PAGE_TYPES | JSON_TYPES)
    return next(offered, "") in PAGE_TYPES


def chosen_profile(request: HttpRequest) -> Profile:
    """Raises NegotiationError for a profile or a media type that we do not have."""
    if (name := request.GET.get("profile")) is not None:
        if name not in PROFILES:
            message = _("There is no such profile. Choose one of these: %(names)s.")
            raise NegotiationError(400, message % {"names": ", ".join(PROFILES)})
        return PROFILES[name]
    accepted = _accepted(request)
    for name, uris in accepted:
        if name in JSON_TYPES:
            return next((BY_URI[uri] for uri in uris if uri in BY_URI), LAPA)
    if accepted and not request.path.endswith(".json"):
        raise NegotiationError(
            406, _("Ask for application/ld+json, which is what this address has.")
        )
    return LAPA


def _accepted(request: HttpRequest) -> list[tuple[str, list[str]]]:
    """Each media type and the profiles that it names, the most wanted first."""
    return [
        (
            f"{each.main_type}/{each.sub_type}",
            str(each.params.get("profile", "")).strip("'").split(),
        )
        for each in request.accepted_types
    ]


def public_api(view: View) -> View:
    """Open a view to every origin. It may raise Http404, Gone, Moved or NegotiationError."""

    @csrf_exempt
    @wraps(view)
    def answer(request: HttpRequest, **route: Any) -> HttpResponseBase:
        response = _answer(view, request, route)
        patch_vary_headers(response, ["Accept", "Cookie"])
        visibility = Visibility.of(request)
        if visibility.public:
            response["Access-Control-Allow-Origin"] = "*"
            response["Access-Control-Expose-Headers"] = "ETag, Link, Location"
        add_cache_headers(response, visibility)
        if request.method == "HEAD":
            _drop_body(response)
        return response

    return answer


def json_ld(request: HttpRequest, document: Node, media_type: str) -> HttpResponseBase:
    body = as_bytes(document)
    etag = f'"{sha256(body).hexdigest()[:32]}"'
    return unless_unchanged(request, HttpResponse(body, content_type=media_type), etag)


def unless_unchanged(request: HttpRequest, response: Any, etag: str) -> HttpResponseBase:
    response["ETag"] = etag
    return get_conditional_response(request, etag=etag, response=response) or response


def _answer(view: View, request: HttpRequest, route: dict[str, Any]) -> HttpResponseBase:
    if request.method == "OPTIONS":
        return HttpResponse(headers=OPTIONS_HEADERS)
    if request.method not in ("GET", "HEAD"):
        response = _error(405, _("This address can only be read. Use GET."))
        response["Allow"] = METHODS
        return response
    try:
        return view(request, **route)
    except Moved as moved:
        address = request.get_full_path().replace(route["pk"], moved.record.pk, 1)
        return HttpResponsePermanentRedirect(address)
    except Gone:
        if wants_page(request):
            return render(request, "410.html", status=410)
        return _error(410, _("This record has been deleted."))
    except Http404 as missing:
        if wants_page(request):
            return page_not_found(request, missing)
        return _error(404, _("There is nothing at this address."))
    except NegotiationError as error:
        return _error(error.status, str(error))


def _error(status: int, message: str) -> HttpResponse:
    return JsonResponse(
        {"error": message}, status=status, json_dumps_params={"ensure_ascii": False}
    )


def _drop_body(response: Any) -> None:
    if response.streaming:
        response.streaming_content = ()
    elif getattr(response, "is_rendered", True) and response.content:
        response["Content-Length"] = len(response.content)
        response.content = b""
