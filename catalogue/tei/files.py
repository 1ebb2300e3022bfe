"""The TEI file that a text keeps, and the licence that must travel with it."""

from typing import NamedTuple

from django.utils.translation import gettext as _

from catalogue.models import Text
from catalogue.models.descriptions import LINK
from catalogue.tei.parsing import Document, parse_tei
from catalogue.tei.words import words_of
from records.errors import Refusal


def original_of(text: Text) -> bytes:
    """The file as it was imported. Raises Refusal if there is none."""
    if not text.file:
        message = _("“%(title)s” has no TEI file. Attach one from the text’s page.")
        raise Refusal(message % {"title": text})
    try:
        with text.file.storage.open(str(text.file.name)) as file:
            return file.read()
    except FileNotFoundError:
        message = _("The TEI file of “%(title)s” is missing from the storage. Attach it again.")
        raise Refusal(message % {"title": text}) from None


def document_of(text: Text) -> Document | None:
    return parse_tei(original_of(text)) if text.file else None


class Licence(NamedTuple):
    wording: str
    url: str


def licences_of(document: Document) -> list[Licence]:
    path = "teiHeader/fileDesc/publicationStmt//"
    searches = (document.root.findall(path + tag) for tag in ("licence", "availability", "rights"))
    licences = []
    for element in next(filter(None, searches), []):
        target = element.get("target", "")
        url = target if LINK.fullmatch(target) else ""
        if wording := words_of(element) or url:
            licences.append(Licence(wording, url))
    return licences
