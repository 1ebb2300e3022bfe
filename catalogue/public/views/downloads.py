"""The archive's logo, and the downloads of a festival or a production."""

import mimetypes
from pathlib import Path

from django.conf import settings
from django.db.models import Q
from django.http import Http404, HttpRequest, HttpResponse, HttpResponseBase
from django.utils.cache import patch_cache_control
from django.utils.http import content_disposition_header, parse_header_parameters
from django.utils.text import slugify
from django.views.decorators.http import require_safe

from catalogue.models import Festival, Production
from catalogue.public.addresses import at_address
from catalogue.visibility import Visibility
from records import registry

LOGO_LIFETIME = 60 * 60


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


def download(request: HttpRequest, collection: str, pk: str, format: str) -> HttpResponseBase:
    def respond(request: HttpRequest, record: Festival | Production) -> HttpResponseBase:
        if format not in registry.production_exports:
            raise Http404
        productions = Visibility.of(request).all(Production)
        if isinstance(record, Festival):
            productions = productions.presented_in(record)
        else:
            productions = productions.filter(Q(pk=record.pk) | Q(parent=record))
        response = registry.production_exports[format].respond(request, productions)
        return _named(response, record.label)

    return at_address(collection)(respond)(request, pk)


def _named(response: HttpResponseBase, label: str) -> HttpResponseBase:
    """Name the file after the record, keeping the endings that tell its format."""
    _kind, parameters = parse_header_parameters(response.get("Content-Disposition", ""))
    endings = parameters.get("filename", "").partition(".")[2]
    if endings and (stem := slugify(label, allow_unicode=True)[:80]):
        response["Content-Disposition"] = str(content_disposition_header(True, f"{stem}.{endings}"))
    return response
