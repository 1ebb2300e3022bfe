"""What a file says of its text: titles, authors, language and date."""

import re
from dataclasses import dataclass

from babel.core import get_global

from catalogue.intake.statements import CreditStatement
from catalogue.tei.cast_lists import shortened
from catalogue.tei.parsing import XML_LANG, Document, Element
from catalogue.tei.words import trimmed, words_of
from exchange.tei.read.dates import date_of
from exchange.tei.read.names import author_in, links_of
from records.parsing.lexicon import any_of

# The types of `event` that date a text, best first.
_TEXT_EVENTS = ["written", "print"]
_EDITION = re.compile(rf"[:.,–—(\[-] ?{any_of('title_editions')}[.)\]]?$", re.IGNORECASE)
_TITLES = "teiHeader/fileDesc/titleStmt/"
MOST_CREDITS = 200
AUTHOR = "aut"


@dataclass(frozen=True)
class Header:
    title: str
    subtitles: list[str]
    # Each with a role: a code, a URI or a wording.
    credits: list[tuple[CreditStatement, str]]
    language: str
    date: str
    links: tuple[str, ...]
    # The address of the record from which a catalogue wrote this file.
    uri: str


def read_header(document: Document) -> Header:
    root = document.root
    titles = [title for title in root.findall(f"{_TITLES}title") if words_of(title)]
    titles.sort(key=lambda title: title.get("type") not in (None, "main"))
    main = titles[:1] or root.findall("text/front//titlePart")[:1]
    subtitles = [title for title in titles[1:] if title.get("type") == "sub"]
    address = root.find("teiHeader/fileDesc/publicationStmt/idno[@type='URI']")
    uri = "" if address is None else (address.text or "").strip()
    is_exported = root.find("teiHeader/encodingDesc//application[@ident='didascalia']") is not None
    title = shortened(words_of(main[0])) if main else ""
    return Header(
        title=title if is_exported else _without_edition(title),
        subtitles=[shortened(words_of(title)) for title in subtitles[:MOST_CREDITS]],
        credits=_credits(root)[:MOST_CREDITS],
        language=_language(document),
        date=_date(root),
        links=_links(root),
        uri=uri if is_exported else "",
    )


def event_of(root: Element, kinds: list[str]) -> Element | None:
    """The first event of the best of these kinds, in the header or beside it."""
    events = [*root.iterfind("teiHeader//event"), *root.iterfind("standOff//event")]
    of_kinds = (one for kind in kinds for one in events if one.get("type", "").lower() == kind)
    return next(of_kinds, None)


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
