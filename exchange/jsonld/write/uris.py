"""The addresses, other than records' own, that exports give out."""

from django.conf import settings
from django.urls import reverse

from exchange.jsonld.write.facts.rows import RowDict


def absolute(path: str) -> str:
    return settings.DIDASCALIA_BASE_URL + path


def page_image(page: RowDict) -> str:
    if page["image_url"] or not page["original_id"]:
        return page["image_url"]
    return absolute(reverse("programmes:image", args=[page["id"]]))


def document_file(document: RowDict) -> str:
    return absolute(reverse("documents:file", args=[document["id"]])) if document["file"] else ""


def manifest_address(programme_id: str) -> str:
    return absolute(reverse("jsonld:manifest", args=[programme_id]))
