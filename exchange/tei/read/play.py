"""One uploaded file, read: its titles, authors, language, date, characters and performances."""

import hashlib
import re
from pathlib import PurePath

from babel.core import get_global

from catalogue.intake.statements import CreditStatement
from catalogue.tei.cast_lists import characters_among, read_parts, shortened
from catalogue.tei.parsing import XML_LANG, Document, Element, parse_tei
from catalogue.tei.words import trimmed, words_of
from exchange.importers import Upload
from exchange.tei.read.dates import date_of, event_of
from exchange.tei.read.names import AUTHOR, author_in, links_of
from exchange.tei.read.performances import read_performances
from records.parsing.lexicon import any_of
from vocab.roles import Roles

# The types of `event` that date a text, best first.
_TEXT_EVENTS = ["written", "print"]
_EDITION = re.compile(rf"[:.,–—(\[-] ?{any_of('title_editions')}[.)\]]?$", re.IGNORECASE)
_TITLES = "teiHeader/fileDesc/titleStmt/"
MOST_CREDITS = 200


class PlayFile:
    """Reads an upload. Raises UnreadableTei."""

    def __init__(self, upload: Upload, roles: Roles) -> None:
        self.name, self.data = shortened(PurePath(upload.name).name), upload.data
        self.checksum = hashlib.sha256(upload.data).hexdigest()
        self.document = parse_tei(upload.data)
        self.parts = read_parts(self.document)
        self.characters = characters_among(self.parts)
        self.performances = read_performances(self.document, self.parts, roles)
        root = self.document.root
        exporter = root.find("teiHeader/encodingDesc//application[@ident='didascalia']")
        title, self.subtitles = _titles(root)
        self.given_title = _without_edition(title) if exporter is None else title
        address = root.findtext("teiHeader/fileDesc/publicationStmt/idno[@type='URI']", "")
        # The address of the record from which a catalogue wrote this file.
        self.uri = "" if exporter is None else address.strip()
        # Each with a role: a code, a URI or a wording.
        self.credits = _credits(root)[:MOST_CREDITS]
        self.language, self.date, self.links = _language(self.document), _date(root), _links(root)

    @property
    def title(self) -> str:
        return self.given_title or PurePath(self.name).stem.strip() or self.checksum[:8]

    def key(self, topic: str) -> str:
        """For a question about this file."""
        return f"{topic}:{self.checksum[:8]}"


def _titles(root: Element) -> tuple[str, list[str]]:
    """The main title and the subtitles."""
    titles = [title for title in root.findall(f"{_TITLES}title") if words_of(title)]
    titles.sort(key=lambda title: title.get("type") not in (None, "main"))
    main = titles[0] if titles else root.find("text/front//titlePart")
    subtitles = [shortened(words_of(title)) for title in titles[1:] if title.get("type") == "sub"]
    return shortened(words_of(main)), subtitles[:MOST_CREDITS]


def _without_edition(title: str) -> str:
    title = _EDITION.sub("", title).strip(" ,;:")
    return trimmed(title) if title.endswith(".") and not title.endswith("..") else title


def _credits(root: Element) -> list[tuple[CreditStatement, str]]:
    authors = root.findall(f"{_TITLES}author") or root.findall("text/front//docAuthor")[:1]
    found = [(author, author.get("role", AUTHOR)) for author in authors]
    found += [(one, "trl") for one in root.iterfind(f"{_TITLES}editor[@role='translator']")]
    for statement in root.iterfind(f"{_TITLES}respStmt"):
        role = statement.get("ana", "") or words_of(statement.find("resp"))
        found += [(name, role) for name in statement.iterfind("name[@type='credit']")]
    return [(one, role) for element, role in found for one in author_in(element)]


def _language(document: Document) -> str:
    used = document.root.find("teiHeader/profileDesc/langUsage/language")
    tag = document.text.get(XML_LANG) or document.root.get(XML_LANG)
    tag = tag or (used.get("ident") or used.get("id") if used is not None else "") or ""
    primary = re.split("[-_]", tag.strip().lower())[0]
    return get_global("language_aliases").get(primary, primary) if len(primary) > 2 else primary


def _date(root: Element) -> str:
    sources = (
        root.find("teiHeader/profileDesc/creation/date"),
        event_of(root, _TEXT_EVENTS),
        root.find("text/front//docDate"),
    )
    return next(filter(None, map(date_of, sources)), "")


def _links(root: Element) -> tuple[str, ...]:
    relations = root.iterfind("standOff//relation[@name='wikidata']")
    same = (relation.makeelement("name", ref=relation.get("passive", "")) for relation in relations)
    return tuple(link for element in same for link in links_of(element))[:1]
