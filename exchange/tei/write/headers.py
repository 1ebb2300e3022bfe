"""Write the header of a document."""

from django.conf import settings
from django.utils.encoding import iri_to_uri
from django.utils.translation import gettext as _

from catalogue.models import Text
from catalogue.tei.licences import licences_of
from catalogue.tei.parsing import Document, Element
from catalogue.tei.people import listed_people
from catalogue.tei.words import words_of
from catalogue.visibility import Visibility
from exchange.tei.read.header import AUTHOR
from exchange.tei.read.planning.texts import SUBTITLES
from exchange.tei.write.elements import Ids, add
from exchange.tei.write.performances import add_date, add_name
from records.models import Tracked
from records.uris import uri_of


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
            statement = add(titles, "respStmt", ana=role.uri if role else None)
            add(statement, "resp", credit.printed_role or (role.label if role else ""))
            holder = add(statement, "name", type="credit", ref=uri_of(credit.agent))
        add_name(holder, credit.agent)


def write_profile(header: Element, text: Text, source: Document | None, ids: Ids) -> None:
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
