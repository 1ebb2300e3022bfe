"""The one way in which an uploaded file is sent to a browser: never as something that runs."""

import re
from collections.abc import Callable, Iterator
from pathlib import PurePosixPath
from typing import IO

from django.db.models.fields.files import FieldFile
from django.http import FileResponse, Http404, HttpRequest, HttpResponse, HttpResponseBase
from django.utils.cache import get_conditional_response, patch_cache_control
from django.utils.translation import gettext as _

from programmes.scans.limits import UnreadableScan
from programmes.scans.pictures import DRAWING_VERSION

# Only these are shown in the browser, and only when the file's own bytes say so.
_SAFE_TYPES = {
    rb"\xff\xd8\xff": "image/jpeg",
    rb"\x89PNG\r\n\x1a\n": "image/png",
    rb"GIF8[79]a": "image/gif",
    rb"RIFF....WEBP": "image/webp",
    rb"RIFF....WAVE": "audio/wav",
    rb"ID3|\xff[\xfb\xf3\xf2]": "audio/mpeg",
    rb"fLaC": "audio/flac",
    rb"OggS": "audio/ogg",
    rb"....ftypM4A": "audio/mp4",
    rb"....ftyp(isom|iso2|mp4|M4V|avc1)": "video/mp4",
    rb"\x1a\x45\xdf\xa3": "video/webm",
}
_RANGE = re.compile(r"bytes=(\d{1,15})-(\d{0,15})")
_BLOCK = 64 * 1024


def stored_file_response(
    request: HttpRequest, file: FieldFile, *, name: str = "", download: bool = False
) -> HttpResponseBase:
    """Show a picture or a recording, and offer anything else for download.

    The caller has checked who may see it. Raises Http404 where there is no file.
    """
    try:
        content = file.storage.open(file.name) if file.name else None
    except FileNotFoundError:
        content = None
    if content is None:
        raise Http404(_("This file is missing from the archive's storage."))
    media_type = safe_media_type(content.read(16))
    content.seek(0)
    response = FileResponse(
        content,
        content_type=media_type or "application/octet-stream",
        as_attachment=download or not media_type,
        filename="".join(filter(str.isprintable, name or PurePosixPath(str(file.name)).name)),
    )
    _narrow_to_range(response, content, content.size, request.headers.get("Range", ""))
    return add_sandbox_headers(response)


def jpeg_response(request: HttpRequest, key: str, jpeg: Callable[[], bytes]) -> HttpResponseBase:
    """Send a picture, unless the browser holds the one of this key. Raises Http404."""
    etag = f'"{key}-{DRAWING_VERSION}"'
    if unchanged := get_conditional_response(request, etag=etag):
        return unchanged
    try:
        return HttpResponse(jpeg(), content_type="image/jpeg", headers={"ETag": etag})
    except UnreadableScan as error:
        raise Http404(str(error)) from error


def safe_media_type(head: bytes) -> str:
    """The media type of a picture or a recording that begins with these bytes, or else ""."""
    return next((kind for mark, kind in _SAFE_TYPES.items() if re.match(mark, head, re.DOTALL)), "")


def add_sandbox_headers(response: HttpResponseBase) -> HttpResponseBase:
    """Forbid scripts, and any copy that would outlast a change of status or access."""
    response["Content-Security-Policy"] = (
        "default-src 'none'; img-src 'self'; media-src 'self'; sandbox allow-same-origin"
    )
    response["X-Content-Type-Options"] = "nosniff"
    patch_cache_control(response, private=True, no_cache=True)
    return response


def _narrow_to_range(response: FileResponse, content: IO[bytes], size: int, header: str) -> None:
    """A player cannot seek in a recording without this."""
    response["Accept-Ranges"] = "bytes"
    if not (wanted := _RANGE.fullmatch(header)):
        return
    first, last = int(wanted[1]), min(int(wanted[2] or size), size - 1)
    if first <= last:
        response.status_code = 206
        response.streaming_content = _blocks(content, first, last + 1)
        response["Content-Range"] = f"bytes {first}-{last}/{size}"
        response["Content-Length"] = last + 1 - first


def _blocks(content: IO[bytes], start: int, end: int) -> Iterator[bytes]:
    content.seek(start)
    for offset in range(start, end, _BLOCK):
        yield content.read(min(_BLOCK, end - offset))
