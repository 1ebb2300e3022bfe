"""A programme's scans as a IIIF Presentation 3 manifest."""

import re

from django.conf import settings
from django.urls import reverse

from exchange.jsonld.write.facts.labels import date_label
from exchange.jsonld.write.profiles import LINKED_ART
from exchange.jsonld.write.shapes.nodes import Node, filled
from exchange.jsonld.write.uris import absolute, manifest_address, page_image
from programmes.models import Page, Programme
from programmes.scans.pictures import has_own_scan
from records.uris import uri_of

CONTEXT = "http://iiif.io/api/presentation/3/context.json"
# The only addresses that `rights` may hold, and only with http.
KNOWN_RIGHTS = re.compile(r"https?://((?:creativecommons|rightsstatements)\.org/\S+)")
# A canvas must have a size, which some manifests that we read did not give.
USUAL_SIZE = (1000, 1414)


def has_picture(page: Page) -> bool:
    return has_own_scan(page) or bool(page.image_url)


def manifest(programme: Programme, pages: list[Page]) -> Node:
    uri, title = uri_of(programme), _as_is(programme.title)
    details = {
        ("Date", "Date"): date_label(programme.date) or programme.printed_date,
        ("Shelfmark", "Cote"): programme.shelfmark,
    }
    licence = KNOWN_RIGHTS.search(programme.rights)
    terms = programme.rights or settings.DIDASCALIA_ARCHIVE_NAME
    heading = ("Rights", "Droits") if programme.rights else ("Provided by", "Fourni par")
    return {
        "@context": CONTEXT,
        **filled(
            id=manifest_address(programme.pk),
            type="Manifest",
            label=title,
            metadata=[_pair(label, value) for label, value in details.items() if value],
            rights=licence and f"http://{licence[1].rstrip('.,;)')}",
            requiredStatement=_pair(heading, terms),
            viewingDirection="right-to-left" if programme.right_to_left else "left-to-right",
            homepage=[{"id": uri, "type": "Text", "label": title, "format": "text/html"}],
            seeAlso=[_description(uri)],
            items=[canvas(page) for page in pages],
        ),
    }


def canvas(page: Page) -> Node:
    uri = absolute(reverse("jsonld:canvas", args=[page.pk]))
    width, height = (page.width, page.height) if page.width and page.height else USUAL_SIZE
    if has_own_scan(page) and page.rotation % 180:
        width, height = height, width
    node = {
        "id": uri,
        "type": "Canvas",
        "label": _as_is(page.number or str(page.position)),
        "width": width,
        "height": height,
        "items": [_annotations(uri, "painting", _image(page))],
    }
    if has_own_scan(page):
        small = absolute(reverse("programmes:thumbnail", args=[page.pk]))
        node["thumbnail"] = [{"id": small, "type": "Image", "format": "image/jpeg"}]
    if page.transcription:
        text = {"type": "TextualBody", "format": "text/plain", "value": page.transcription}
        node["annotations"] = [_annotations(uri, "supplementing", text)]
    return node


def _image(page: Page) -> Node:
    address = page_image(vars(page))
    if has_own_scan(page):
        return {"id": address, "type": "Image", "format": "image/jpeg"}
    return filled(id=address, type="Image", service=page.image_service and [_service(page)])


def _service(page: Page) -> Node:
    """The older versions of the Image API keep their own spelling of two keys."""
    service = filled(**page.image_service)
    if service.get("type") == "ImageService3":
        return service
    return {f"@{key}" if key in ("id", "type") else key: value for key, value in service.items()}


def _annotations(canvas_uri: str, motivation: str, body: Node) -> Node:
    annotation = {
        "id": f"{canvas_uri}#{motivation}",
        "type": "Annotation",
        "motivation": motivation,
        "body": body,
        "target": canvas_uri,
    }
    return {"id": f"{annotation['id']}-page", "type": "AnnotationPage", "items": [annotation]}


def _description(uri: str) -> Node:
    return {
        "id": f"{uri}.json?profile={LINKED_ART.name}",
        "type": "Dataset",
        "format": "application/ld+json",
        "profile": LINKED_ART.context,
    }


def _pair(label: tuple[str, str], value: str) -> Node:
    return {"label": {"en": [label[0]], "fr": [label[1]]}, "value": _as_is(value)}


def _as_is(text: str) -> Node:
    """A viewer takes a value that begins with a tag for HTML, unless a space comes first."""
    return {"none": [f" {text}" if text.startswith("<") else text]}
