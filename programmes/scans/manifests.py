"""Read a IIIF Presentation manifest, version 2 or 3. No address in it is ever fetched here."""

import json
import re
from dataclasses import dataclass
from typing import Any

import lxml.html
from django.core.exceptions import ValidationError
from django.core.validators import URLValidator
from django.utils.translation import get_language
from django.utils.translation import gettext as _
from lxml.etree import LxmlError

from programmes.models import Page
from programmes.scans.limits import UnreadableScan, check_page_count
from programmes.transcribing import plain_text
from records.decoding import UnreadableText, decode
from records.fields import NAME_LENGTH

MEDIA_TYPE = "application/ld+json"
LONGEST_ADDRESS = 2000
LONGEST_NUMBER = 100


@dataclass(frozen=True)
class Manifest:
    url: str
    title: str
    rights: str
    right_to_left: bool
    pages: list[Page]


def is_json(head: bytes) -> bool:
    return head.lstrip(b"\xef\xbb\xbf\xff\xfe\0 \t\r\n").startswith(b"{")


def read_manifest(data: bytes) -> Manifest:
    """Raises UnreadableScan."""
    manifest = _parsed(data)
    sequence = _first(manifest.get("sequences"))
    canvases = [c for c in _all(sequence.get("canvases") or manifest.get("items")) if _first(c)]
    check_page_count(len(canvases))
    pages = [_page(_first(canvas), index) for index, canvas in enumerate(canvases)]
    if not any(page.image_url for page in pages):
        raise UnreadableScan(_("This manifest has no page with an image. Check its address."))
    credit = manifest.get("attribution") or _first(manifest.get("requiredStatement")).get("value")
    rights = [_words(credit), _address(manifest.get("rights") or manifest.get("license"))]
    direction = sequence.get("viewingDirection") or manifest.get("viewingDirection")
    return Manifest(
        url=_address(manifest),
        title=_words(manifest.get("label"))[:NAME_LENGTH],
        rights=" · ".join(filter(None, rights))[:NAME_LENGTH],
        right_to_left=direction == "right-to-left",
        pages=pages,
    )


def sized_address(page: Page, *, longest_side: int) -> str:
    """Where a browser finds a IIIF page, no larger than it needs if the server can scale."""
    service, longest = page.image_service, max(page.width or 0, page.height or 0)
    stem = _address(service)
    if not (stem and page.width and longest > longest_side):
        return page.image_url
    if not re.search("level[12]", str(service.get("profile"))):
        return page.image_url
    width = max(1, page.width * longest_side // longest)
    return f"{stem.rstrip('/')}/full/{width},/0/default.jpg"


def _parsed(data: bytes) -> dict[str, Any]:
    try:
        decoded = decode(data)
        manifest = _first(json.loads(decoded.text))
    except (UnreadableText, ValueError, RecursionError) as error:
        raise UnreadableScan(
            _("This manifest is damaged or cut short. Download it again.")
        ) from error
    if decoded.guessed:
        raise UnreadableScan(_("This manifest is not saved as UTF-8. Download it again."))
    kind = str(manifest.get("type") or manifest.get("@type"))
    if "Collection" in kind:
        raise UnreadableScan(
            _("This is a IIIF collection. Choose one of the manifests that it lists.")
        )
    if "Manifest" not in kind:
        raise UnreadableScan(
            _("This is not a IIIF manifest. Look for the IIIF link of the document.")
        )
    return manifest


def _page(canvas: dict[str, Any], index: int) -> Page:
    annotation = _first(canvas.get("images") or _first(canvas.get("items")).get("items"))
    image = _first(annotation.get("resource") or annotation.get("body"))
    image = _first(image.get("default") or image.get("items") or image.get("source") or image)
    is_image = image.get("type", "Image") == "Image"
    label = _words(canvas.get("label"))[:LONGEST_NUMBER]
    return Page(
        original_index=index,
        number=label if any(map(str.isalnum, label)) else "",
        canvas_url=_address(canvas),
        image_url=_address(image) if is_image else "",
        image_service=_service(_first(image.get("service"))),
        width=_side(image.get("width") or canvas.get("width")),
        height=_side(image.get("height") or canvas.get("height")),
    )


def _service(service: dict[str, Any]) -> dict[str, str]:
    if not (address := _address(service)):
        return {}
    profile = next((p for p in _all(service.get("profile")) if isinstance(p, str)), "")
    kind = "ImageService3" if service.get("type") == "ImageService3" else "ImageService2"
    return {"id": address, "type": kind, "profile": plain_text(profile[:LONGEST_ADDRESS])}


def _all(value: Any) -> list[Any]:
    return value if isinstance(value, list) else [value]


def _first(value: Any) -> dict[str, Any]:
    return next((item for item in _all(value) if isinstance(item, dict)), {})


def _side(value: Any) -> int | None:
    whole = re.fullmatch(r"([1-9][0-9]{0,5})(\.[0-9]+)?", str(value))
    return int(whole[1]) if whole else None


def _address(value: Any) -> str:
    """The web address of a resource, or "" for anything else, such as a script."""
    found = _first(value)
    address = found.get("id") or found.get("@id") or next(iter(_all(value)), "")
    if (
        not isinstance(address, str)
        or len(address := address.replace(" ", "%20")) > LONGEST_ADDRESS
    ):
        return ""
    try:
        URLValidator(schemes=["http", "https"])(address)
    except ValidationError:
        return ""
    return address if address.isprintable() else ""


def _words(value: Any) -> str:
    """A label in the user's language if there is one, as plain text."""
    languages: dict[str, list[Any]] = {}
    for item in _all(value):
        if not isinstance(item, dict):
            languages.setdefault("none", []).append(item)
        elif "@value" in item:
            languages.setdefault(str(item.get("@language"))[:2], []).append(item["@value"])
        else:
            for language, texts in item.items():
                languages.setdefault(language[:2], []).extend(_all(texts))
    texts = languages.get((get_language() or "")[:2]) or next(iter(languages.values()), [])
    return " ; ".join(_without_markup(str(text)) for text in texts if isinstance(text, str | int))


def _without_markup(text: str) -> str:
    """IIIF takes a value for HTML only if it opens and closes with an angle bracket."""
    text = plain_text(text).strip()
    if text.startswith("<") and text.endswith(">"):
        try:
            root = lxml.html.fragment_fromstring(text.replace("<br", " <br"), create_parent=True)
            text = root.text_content() or text
        except (LxmlError, ValueError, AssertionError):
            pass
    return " ".join(text.split())
