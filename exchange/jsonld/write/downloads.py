"""Graphs as files to download."""

from typing import Any

from django.db.models import QuerySet
from django.http import HttpRequest, StreamingHttpResponse
from django.utils.http import content_disposition_header
from django.utils.text import slugify

from catalogue.models import Production
from catalogue.public.addresses import add_cache_headers
from catalogue.visibility import Visibility
from exchange.jsonld.write.facts.selection import Selection
from exchange.jsonld.write.graphs import export_graph
from exchange.jsonld.write.profiles import LAPA, Profile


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
