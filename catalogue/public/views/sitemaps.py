"""Tell search engines of every public page, at its lasting address, whoever asks."""

from typing import Any

from django.conf import settings
from django.core.paginator import InvalidPage, Paginator
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import render
from django.urls import reverse
from django.views.decorators.http import require_safe

from catalogue.models import Character, Show, ShowSet
from catalogue.public.views.lists import KINDS, list_address
from catalogue.visibility import PUBLIC
from programmes.models import Page, Passage
from records import registry
from vocab.models import Scheme, Term

ADDRESSES_PER_FILE = 10_000
XML = "application/xml"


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
def index(request: HttpRequest) -> HttpResponse:
    files = [reverse("public:sitemap_section", args=["site", 1])]
    for name, rows in _sections().items():
        pages = Paginator(rows, ADDRESSES_PER_FILE, allow_empty_first_page=False)
        files += [reverse("public:sitemap_section", args=[name, n]) for n in pages.page_range]
    sitemaps = [{"location": settings.DIDASCALIA_BASE_URL + path} for path in files]
    return render(request, "sitemap_index.xml", {"sitemaps": sitemaps}, content_type=XML)


@require_safe
def section(request: HttpRequest, name: str, number: int) -> HttpResponse:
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
