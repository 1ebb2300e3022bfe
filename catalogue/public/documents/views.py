from django.http import Http404, HttpRequest, HttpResponseBase
from django.shortcuts import get_object_or_404
from django.views.decorators.http import require_safe

from catalogue.document_images import is_picture, jpeg_of, picture_key
from catalogue.models import Document
from catalogue.visibility import Visibility
from programmes.file_responses import add_sandbox_headers, jpeg_response, stored_file_response


@require_safe
def file(request: HttpRequest, pk: str) -> HttpResponseBase:
    document = _shown(request, pk)
    return stored_file_response(request, document.file, download="download" in request.GET)


@require_safe
def picture(request: HttpRequest, pk: str, longest_side: int) -> HttpResponseBase:
    document = _shown(request, pk)
    if not is_picture(document):
        raise Http404
    key = picture_key(document, longest_side=longest_side)
    return add_sandbox_headers(
        jpeg_response(request, key, lambda: jpeg_of(document, longest_side=longest_side))
    )


def _shown(request: HttpRequest, pk: str) -> Document:
    """A file is for staff, unless access is open. To others it does not exist."""
    document = get_object_or_404(Document, pk=pk)
    if not Visibility.of(request).allows_content(document):
        raise Http404
    return document
