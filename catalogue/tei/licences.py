"""The terms on which a file is offered, which must travel with its text."""

from typing import NamedTuple

from catalogue.models.descriptions import LINK
from catalogue.tei.parsing import Document
from catalogue.tei.words import words_of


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
