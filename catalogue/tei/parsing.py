"""Turn an untrusted file into a tree, fetching nothing and within stated limits."""

import re
from contextlib import suppress
from dataclasses import dataclass
from html.entities import html5
from typing import Any, TypeAlias

from django.utils.translation import gettext as _
from lxml import etree

from records.decoding import UnreadableText, decode, repair_double_encoding
from records.errors import Refusal, check_size

Element: TypeAlias = etree._Element

TEI = "http://www.tei-c.org/ns/1.0"
XML_ID = "{http://www.w3.org/XML/1998/namespace}id"
XML_LANG = "{http://www.w3.org/XML/1998/namespace}lang"
XINCLUDE = "{http://www.w3.org/2001/XInclude}include"

MOST_BYTES = 20 * 1024 * 1024
MOST_ELEMENTS = 500_000
DEEPEST = 100
_CHUNK = 1 << 16

_DECLARED = re.compile(rb"""\s*<\?xml[^>]{0,100}encoding\s*=\s*["']([\w.-]{1,40})["']""")
_DECLARATION = re.compile(r"\s*+<\?xml\s[^>]*+>")
_OUTSIDE_DTD = re.compile(r"<!DOCTYPE\s++[\w.:]++\s++(?:SYSTEM|PUBLIC)")
_ENTITY_DECLARATION = re.compile(r"<!ENTITY\s++([\w.-]++)")
_ENTITY_OR_CDATA = re.compile(r"<!\[CDATA\[.*?(?:\]\]>|\Z)|&(\w{2,32});", re.DOTALL)


class UnreadableTei(Refusal):
    """The file is not a TEI document that can be read."""


@dataclass(frozen=True)
class Document:
    """TEI's own elements have bare names here, whether or not the file gave the namespace."""

    root: Element
    text: Element
    warnings: list[str]


class _NothingOutside(etree.Resolver):
    def resolve(self, url: str, public_id: str, context: Any) -> Any:  # type: ignore[override]
        return self.resolve_string(" ", context, base_url=None)


def parse_tei(data: bytes) -> Document:
    """Raises UnreadableTei."""
    check_size(len(data), MOST_BYTES, UnreadableTei)
    warnings: list[str] = []
    root = _tree(_with_usual_entities(_decoded(data, warnings)))
    namespace = etree.QName(root).namespace
    for element in root.iter(f"{{{TEI}}}*", f"{{{namespace or TEI}}}*"):
        element.tag = element.tag.rpartition("}")[2]
    text = _text_of(root)
    if namespace != TEI:
        warnings.append(_("The file lacks the TEI namespace. It was read as TEI all the same."))
    if next(root.iter(XINCLUDE), None) is not None:
        warnings.append(_("The file includes other files (XInclude). They were not read."))
    return Document(root, text, warnings)


def _decoded(data: bytes, warnings: list[str]) -> str:
    try:
        decoded = decode(data)
    except UnreadableText:
        raise UnreadableTei(_("This is not an XML file. Choose the play’s TEI file.")) from None
    if decoded.guessed and (declared := _DECLARED.match(data)):
        name = declared[1].decode().lower()
        # As in browsers: files that declare Latin-1 use the quotes and dashes of Windows.
        name = "cp1252" if name in ("iso-8859-1", "latin1", "latin-1") else name
        if not name.startswith(("utf", "ucs", "unicode")):
            with suppress(UnreadableText):
                decoded = decode(data, encoding=name)
    if decoded.guessed:
        message = _(
            "The file does not declare its true encoding, and was read as %(encoding)s. "
            "Check the accents, or save it as UTF-8."
        )
        warnings.append(message % {"encoding": decoded.encoding})
    text = repair_double_encoding(decoded.text)
    if text != decoded.text:
        warnings.append(_("Accents that were encoded twice have been repaired. Check them."))
    if declaration := _DECLARATION.match(text):
        text = "\n" * declaration[0].count("\n") + text[declaration.end() :]
    if not text.strip():
        raise UnreadableTei(_("The file is empty. Choose the play’s TEI file."))
    return text.replace("\r\n", "\n").replace("\r", "\n")


def _with_usual_entities(text: str) -> str:
    """An outside DTD is never read, so spell out the standard entities that it would define."""
    if not _OUTSIDE_DTD.search(text):
        return text
    own = set(_ENTITY_DECLARATION.findall(text))

    def spell(found: re.Match[str]) -> str:
        letters = "" if found[1] in own else html5.get(f"{found[1]};", "")
        return "".join(f"&#{ord(letter)};" for letter in letters) or found[0]

    return _ENTITY_OR_CDATA.sub(spell, text)


def _tree(text: str) -> Element:
    options: dict[str, Any] = {"resolve_entities": "internal", "collect_ids": False}
    parser: Any = etree.XMLPullParser(
        events=("start",), no_network=True, remove_comments=True, remove_pis=True, **options
    )
    parser.resolvers.add(_NothingOutside())
    data, count = text.encode(errors="replace"), 0
    try:
        for start in range(0, len(data), _CHUNK):
            parser.feed(data[start : start + _CHUNK])
            count += sum(1 for _event in parser.read_events())
            _check_count(count)
        root = parser.close()
    except etree.XMLSyntaxError as error:
        raise _malformed(error) from None
    _check_shape(root)
    return root


def _check_count(count: int) -> None:
    if count > MOST_ELEMENTS:
        message = _("The file has more than %(limit)d elements. Split it into its parts.")
        raise UnreadableTei(message % {"limit": MOST_ELEMENTS})


def _check_shape(root: Element) -> None:
    """Counts again, since the parser does not report the elements that entities repeat."""
    depth = count = 0
    for event, element in etree.iterwalk(root, events=("start", "end")):
        depth += 1 if event == "start" else -1
        count += event == "start"
        if depth > DEEPEST:
            raise _too_deep(element.sourceline)
    _check_count(count)


def _too_deep(line: object) -> UnreadableTei:
    message = _("Line %(line)s: elements are nested more than %(limit)d deep. Flatten them.")
    return UnreadableTei(message % {"line": line, "limit": DEEPEST})


def _malformed(error: Any) -> UnreadableTei:
    cause = re.sub(r", line \d+, column \d+$", "", str(error.msg)).strip()[:200]
    if "depth" in cause.lower() and "entity" not in cause.lower():
        return _too_deep(error.lineno)
    if "amplification" in cause or "entity reference loop" in cause:
        message = _("Line %(line)s: its entities expand to too much text. Write them out in full.")
    elif cause.startswith("Entity"):
        message = _(
            "Line %(line)s uses an entity that the file itself does not define (%(cause)s). "
            "Nothing is fetched from outside: put the text in its place."
        )
    else:
        message = _(
            "Line %(line)s is not well-formed XML (%(cause)s). Correct it in an XML editor or, "
            "if the file was cut short, get a whole copy."
        )
    return UnreadableTei(message % {"line": error.lineno or 1, "cause": cause})


def _text_of(root: Element) -> Element:
    if root.tag == "teiCorpus":
        raise UnreadableTei(_("This is a corpus of several texts. Save each TEI in its own file."))
    if root.tag not in ("TEI", "TEI.2"):
        message = _("This XML file begins with “%(name)s”, not “TEI”. Choose a TEI file.")
        raise UnreadableTei(message % {"name": etree.QName(root).localname[:50]})
    text = root.find("text")
    if text is None:
        raise UnreadableTei(_("This TEI file has no “text” element. Choose one with the play."))
    return text
