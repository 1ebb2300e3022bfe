"""Build TEI elements out of any text."""

import re

from lxml import etree

from catalogue.tei.parsing import TEI, XML_ID, XML_LANG, Element

_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_NOT_IN_NAME = re.compile("[^A-Za-z0-9À-ÖØ-öø-ÿА-я._-]")
_LANGUAGE = re.compile(r"[A-Za-z]{1,8}(?:-[A-Za-z0-9]{1,8})*")
_SPELT = {"xml_id": XML_ID, "lang": XML_LANG}


def new(tag: str) -> Element:
    return etree.Element(f"{{{TEI}}}{tag}", nsmap={None: TEI})  # type: ignore[dict-item]


def add(parent: Element, tag: str, text: str = "", /, **attributes: str | None) -> Element:
    """Empty attributes are left out. `xml_id` and `lang` stand for xml:id and xml:lang."""
    element = etree.SubElement(parent, f"{{{TEI}}}{tag}")
    for name, value in attributes.items():
        if value and (name != "lang" or _LANGUAGE.fullmatch(value)):
            element.set(_SPELT.get(name, name), _NOT_XML.sub(" ", value))
    write(element, text)
    return element


def write(parent: Element, text: str) -> None:
    """Put text at the end of an element. A character that XML cannot hold becomes a space."""
    if not text:
        return
    text = _NOT_XML.sub(" ", text)
    if (last := last_child(parent)) is None:
        parent.text = (parent.text or "") + text
    else:
        last.tail = (last.tail or "") + text


def last_child(parent: Element) -> Element | None:
    return next(parent.iterchildren(reversed=True), None)


def name_of(element: Element | None) -> str:
    return "" if element is None else element.tag.rpartition("}")[2]


def xml_name(text: str) -> str:
    """A name fit to be an id, the same each time, and the text itself where that is fit."""
    name = _NOT_IN_NAME.sub(lambda found: f"_{ord(found[0]):x}", text.replace(" ", "_"))
    return name if name[:1].isalpha() or name[:1] == "_" else f"_{name}"


class XmlIds:
    """Gives each id out once in a document."""

    def __init__(self) -> None:
        self._given: set[str] = set()

    def claim(self, wanted: str | None) -> str | None:
        name = xml_name(wanted) if wanted else None
        if name is None or name in self._given:
            return None
        self._given.add(name)
        return name
