"""Scans and originals, for whoever may see a programme's content."""

from typing import Any

from django.http import Http404, HttpRequest, HttpResponseBase
from django.shortcuts import get_object_or_404, redirect
from django.views.decorators.http import require_safe

from programmes.file_responses import add_sandbox_headers, jpeg_response, stored_file_response
from programmes.models import Original, Page
from programmes.scans.manifests import sized_address
from programmes.scans.pictures import ROTATIONS, has_own_scan, jpeg_of, picture_key


@require_safe
def picture(request: HttpRequest, pk: str, longest_side: int) -> HttpResponseBase:
    """A JPEG, turned as the page is unless `rotation` says otherwise."""
    page = _shown(request, Page.objects.select_related("programme", "original"), pk)
    response = add_sandbox_headers(_picture(request, page, longest_side))
    if page.programme.is_open:
        # IIIF viewers on other sites ask for it by script.
        response["Access-Control-Allow-Origin"] = "*"
    return response


def _picture(request: HttpRequest, page: Page, longest_side: int) -> HttpResponseBase:
    if page.image_url:
        return redirect(sized_address(page, longest_side=longest_side))
    if not has_own_scan(page):
        raise Http404
    rotation = {str(r): r for r in ROTATIONS}.get(request.GET.get("rotation", ""), page.rotation)
    key = picture_key(page, longest_side=longest_side, rotation=rotation)
    return jpeg_response(
        request, key, lambda: jpeg_of(page, longest_side=longest_side, rotation=rotation)
    )


@require_safe
def original(request: HttpRequest, pk: str) -> HttpResponseBase:
    stored = _shown(request, Original.objects.select_related("programme"), pk)
    return stored_file_response(request, stored.file, name=stored.name, download=True)


def _shown(request: HttpRequest, parts: Any, pk: str) -> Any:
    """Raises Http404 for content that the user may not see."""
    part = get_object_or_404(parts, pk=pk)
    if not part.programme.shows_content_to(request.user):
        raise Http404
    return part
