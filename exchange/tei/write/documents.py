"""Whole TEI documents, with their headers: of a production, of one show, or of a text."""

from django.conf import settings
from django.utils.encoding import iri_to_uri
from django.utils.translation import gettext as _
from lxml import etree

from catalogue.models import Production, Show, Text
from catalogue.staged_texts import productions_of
from catalogue.tei.cast_lists import listed_people, read_parts
from catalogue.tei.files import document_of, licences_of
from catalogue.tei.parsing import Document, Element
from catalogue.tei.words import words_of
from catalogue.visibility import Visibility
from exchange.tei.read.names import AUTHOR
from exchange.tei.write.cast_lists import write_characters
from exchange.tei.write.copying import WORDLESS, TeiCopier
from exchange.tei.write.elements import XmlIds, add, name_of, new
from exchange.tei.write.performances import add_date, add_name, with_details, write_performance
from records.models import Tracked
from records.transactions import consistent_read
from records.uris import uri_of
from vocab.models import SUBTITLES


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
    source, ids, root = document_of(text), XmlIds(), new("TEI")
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
        TeiCopier(ids, moved=moved).text(source.text, target, front=front)
        title_pages = [child for child in front if name_of(child) == "titlePage"]
        for page in reversed(title_pages):
            front.insert(0, page)
    else:
        add(add(target, "body"), "p", _("The words of this text are not in the catalogue."))
    return root


def _indent(element: Element, depth: int = 0) -> None:
    """Indent only where space is not part of the text."""
    if len(element) and name_of(element) in WORDLESS:
        element.text = "\n" + "  " * (depth + 1)
        for child in element:
            child.tail = element.text
            _indent(child, depth + 1)
        element[-1].tail = "\n" + "  " * depth


def write_header(
    root: Element, row: Tracked, *, title: str, source: Document | None = None
) -> Element:
    """The header, as far as productions and texts share it. Returns its `titleStmt`."""
    header = add(root, "teiHeader")
    description = add(header, "fileDesc")
    titles = add(description, "titleStmt")
    add(titles, "title", title)
    _write_publication(add(description, "publicationStmt"), row, source)
    _write_source(add(description, "sourceDesc"), source)
    applications = add(add(header, "encodingDesc"), "appInfo")
    add(add(applications, "application", ident="didascalia", version="1"), "label", "Didascalia")
    return titles


def describe_text(titles: Element, text: Text, visibility: Visibility) -> None:
    for name in text.names.filter(kind__code=SUBTITLES):
        add(titles, "title", name.name, type="sub")
    for credit in visibility.credits(text.credits.select_related("agent", "role")):
        role = credit.role
        if role and role.code == AUTHOR:
            holder = add(titles, "author", ref=uri_of(credit.agent))
        else:
            statement = add(titles, "respStmt", ana=role.role_uris if role else None)
            add(statement, "resp", credit.printed_role or (role.label if role else ""))
            holder = add(statement, "name", type="credit", ref=uri_of(credit.agent))
        add_name(holder, credit.agent)


def write_profile(header: Element, text: Text, source: Document | None, ids: XmlIds) -> None:
    """The text's date, and the people that its speeches point to."""
    profile = add(header, "profileDesc")
    if text.date or text.printed_date:
        add_date(add(profile, "creation"), text.date, printed=text.printed_date)
    if source and (people := listed_people(source.root)):
        listed = add(add(profile, "particDesc"), "listPerson")
        for xml_id, names in people.items():
            person = add(listed, "person", xml_id=ids.claim(xml_id))
            for name in names:
                add(person, "persName", name)


def _write_publication(statement: Element, row: Tracked, source: Document | None) -> None:
    add(statement, "publisher", settings.DIDASCALIA_ARCHIVE_NAME)
    add(statement, "idno", uri_of(row), type="URI")
    if source and (licences := licences_of(source)):
        availability = add(statement, "availability")
        for licence in licences:
            add(availability, "licence", licence.wording, target=iri_to_uri(licence.url))


def _write_source(description: Element, source: Document | None) -> None:
    """The edition that a text was imported from keeps its credit."""
    if source is None:
        add(description, "p", _("Written from the catalogue’s records."))
        return
    statements = ("titleStmt/*", "publicationStmt/publisher", "sourceDesc/bibl")
    found = (source.root.findall(f"teiHeader/fileDesc/{path}") for path in statements)
    credit = [words_of(element) for elements in found for element in elements]
    add(description, "bibl", "; ".join(filter(None, credit)))
