"""The files that the site serves: its logo, downloads, robots.txt and sitemaps.

Sitemaps give every public page at its lasting address, whoever asks.
"""

import mimetypes
from pathlib import Path
from typing import Any

from django.conf import settings
from django.core.paginator import InvalidPage, Paginator
from django.db.models import Q
from django.http import Http404, HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import render
from django.urls import reverse
from django.utils.cache import patch_cache_control
from django.utils.http import content_disposition_header, parse_header_parameters
from django.utils.text import slugify
from django.views.decorators.http import require_safe

from catalogue.models import Character, Festival, Production, Show, ShowSet
from catalogue.public.views.lists import KINDS, list_address
from catalogue.visibility import PUBLIC, Visibility
from programmes.models import Page, Passage
from records import registry
from vocab.models import Scheme, Term

LOGO_LIFETIME = 60 * 60
ADDRESSES_PER_FILE = 10_000
XML = "application/xml"


@require_safe
def logo(request: HttpRequest) -> HttpResponse:
    media_type = mimetypes.guess_type(settings.DIDASCALIA_LOGO)[0] or ""
    if not media_type.startswith("image/"):
        raise Http404
    try:
        picture = Path(settings.DIDASCALIA_LOGO).expanduser().read_bytes()
    except OSError as error:
        raise Http404 from error
    response = HttpResponse(picture, content_type=media_type)
    # An SVG logo may carry its own styles, but no script.
    response["Content-Security-Policy"] = "default-src 'none'; style-src 'unsafe-inline'; sandbox"
    patch_cache_control(response, public=True, max_age=LOGO_LIFETIME)
    return response


def download(request: HttpRequest, record: Festival | Production, format: str) -> HttpResponseBase:
    productions = Visibility.of(request).all(Production)
    if isinstance(record, Festival):
        productions = productions.presented_in(record)
    else:
        productions = productions.filter(Q(pk=record.pk) | Q(parent=record))
    if format not in registry.production_exports:
        raise Http404
    response = registry.production_exports[format].respond(request, productions)
    return _named(response, record.label)


def _named(response: HttpResponseBase, label: str) -> HttpResponseBase:
    """Name the file after the record, keeping the endings that tell its format."""
    _kind, parameters = parse_header_parameters(response.get("Content-Disposition", ""))
    endings = parameters.get("filename", "").partition(".")[2]
    if endings and (stem := slugify(label, allow_unicode=True)[:80]):
        response["Content-Disposition"] = str(content_disposition_header(True, f"{stem}.{endings}"))
    return response


@require_safe
def robots(request: HttpRequest) -> HttpResponse:
    lines = [
        "User-agent: *",
        "Disallow: /admin/",
        "Disallow: /search",
        "Disallow: /*/download/",
        f"Sitemap: {settings.DIDASCALIA_BASE_URL}{reverse('public:sitemap')}",
    ]
    return HttpResponse("\n".join(lines) + "\n", content_type="text/plain; charset=utf-8")


@require_safe
def sitemap_index(request: HttpRequest) -> HttpResponse:
    files = [reverse("public:sitemap_section", args=["site", 1])]
    for name, rows in _sections().items():
        pages = Paginator(rows, ADDRESSES_PER_FILE, allow_empty_first_page=False)
        files += [reverse("public:sitemap_section", args=[name, n]) for n in pages.page_range]
    sitemaps = [{"location": settings.DIDASCALIA_BASE_URL + path} for path in files]
    return render(request, "sitemap_index.xml", {"sitemaps": sitemaps}, content_type=XML)


@require_safe
def sitemap_section(request: HttpRequest, name: str, number: int) -> HttpResponse:
    if (name, number) == ("site", 1):
        paths = (reverse("public:home"), *map(list_address, KINDS.values()), *registry.fixed_pages)
        found = [(path, None) for path in paths]
    else:
        try:
            page = Paginator(_sections()[name], ADDRESSES_PER_FILE).page(number)
        except (KeyError, InvalidPage) as error:
            raise Http404 from error
        found = [(f"/{name}/{row[0]}", row[1] if len(row) > 1 else None) for row in page]
    urls = [{"location": settings.DIDASCALIA_BASE_URL + path, "lastmod": at} for path, at in found]
    return render(request, "sitemap.xml", {"urlset": urls}, content_type=XML)


def _sections() -> dict[str, Any]:
    """By collection, the last step of each address and, for a record, when it last changed."""
    records = {
        name: PUBLIC.all(model).order_by("pk").values_list("pk", "modified_at")
        for name, model in KINDS.items()
    }
    parts = map(PUBLIC.all, (Show, ShowSet, Character, Page, Passage))
    concepts = Term.objects.filter(scheme=Scheme.LOCAL).order_by("code").values_list("code")
    by_collection = {rows.model.collection: rows.order_by("pk").values_list("pk") for rows in parts}
    return records | by_collection | {"concepts": concepts}
