"""Whole TEI documents: of a production, of one show, or of a text."""

from django.utils.translation import gettext as _
from lxml import etree

from catalogue.models import Production, Show, Text
from catalogue.staged_texts import productions_of
from catalogue.tei.cast_lists import read_parts
from catalogue.tei.files import document_of
from catalogue.tei.parsing import Element
from catalogue.visibility import Visibility
from exchange.tei.write.cast_lists import write_characters
from exchange.tei.write.content_models import WORDLESS
from exchange.tei.write.copying import Copier
from exchange.tei.write.elements import Ids, add, name_of, new
from exchange.tei.write.headers import describe_text, write_header, write_profile
from exchange.tei.write.performances import with_details, write_performance
from records.transactions import consistent_read


def export_tei(row: Production | Show | Text, *, public: bool) -> bytes:
    """With `public`, leave out the drafts that the row refers to."""
    visibility = Visibility(public)
    with consistent_read():
        root = _text(row, visibility) if isinstance(row, Text) else _production(row, visibility)
    _indent(root)
    return etree.tostring(root, encoding="UTF-8", xml_declaration=True) + b"\n"


def _production(row: Production | Show, visibility: Visibility) -> Element:
    show = row if isinstance(row, Show) else None
    production = with_details(Production.objects.all(), visibility).get(
        pk=show.production_id if show else row.pk
    )
    root = new("TEI")
    write_header(root, row, title=production.title)
    text = add(root, "text")
    write_performance(add(text, "front"), production, visibility, show=show)
    add(add(text, "body"), "p", _("This document records a performance, not its words."))
    return root


def _text(text: Text, visibility: Visibility) -> Element:
    source, ids, root = document_of(text), Ids(), new("TEI")
    describe_text(write_header(root, text, title=text.title, source=source), text, visibility)
    write_profile(root[0], text, source, ids)
    target = add(root, "text", lang=text.language.tag if text.language else None)
    front = add(target, "front")
    parts = read_parts(source) if source else []
    write_characters(front, list(text.characters.all()), parts, ids)
    for production in with_details(productions_of(text, visibility), visibility):
        write_performance(front, production, visibility)
    if source:
        moved = {*source.text.iter("castList", "listPerson")}
        Copier(ids, moved=moved).text(source.text, target, front=front)
        _title_pages_first(front)
    else:
        add(add(target, "body"), "p", _("The words of this text are not in the catalogue."))
    return root


def _title_pages_first(front: Element) -> None:
    for page in reversed([child for child in front if name_of(child) == "titlePage"]):
        front.insert(0, page)


def _indent(element: Element, depth: int = 0) -> None:
    """Indent only where space is not part of the text."""
    if len(element) and name_of(element) in WORDLESS:
        element.text = "\n" + "  " * (depth + 1)
        for child in element:
            child.tail = element.text
            _indent(child, depth + 1)
        element[-1].tail = "\n" + "  " * depth
