"""The words of an element, without its notes, and names without stray punctuation."""

import re
import unicodedata
from collections.abc import Collection, Iterator

from catalogue.tei.parsing import Element

ASIDES = frozenset({"note", "fw", "figure", "idno", "index"})
BREAKS = frozenset({"lb", "pb", "cb"})
# Elements that part words even where no space is written between them.
_APART = frozenset(
    {"p", "l", "item", "role", "roleDesc", "actor", "forename", "surname", "nameLink", "genName"}
)
_EDITED = ("corr", "reg", "expan", "lem")
_STRAY = " ,;:·•*†|/\\_=–—-{}\u00ad،"
_PAIRS = {"(": ")", "[": "]"}
_SPACED_MARK = re.compile(r" (?=[,.)](?: |$))")
_ABBREVIATION = re.compile(r"(?:^|[ .])(?:[^\W\d_IVX]|&c|etc|[JS]n?r|Jun|Sen|jun|sen|Esq|Co)\.$")


def words_of(element: Element | None, *, without: Collection[str] = ()) -> str:
    if element is None:
        return ""
    return tidy("".join(pieces_of(element, without=without)))


def tidy(text: str) -> str:
    spaced = " ".join(text.replace("\u00ad", "").split())
    return unicodedata.normalize("NFC", _SPACED_MARK.sub("", spaced))


def pieces_of(element: Element, *, without: Collection[str] = ()) -> Iterator[str]:
    if element.tag in ("choice", "app") and len(element):
        yield from pieces_of(preferred_reading(element), without=without)
        return
    yield element.text or ""
    for child in element:
        tail = child.tail or ""
        if child.tag in BREAKS:
            tail = tail.lstrip() if child.get("break") == "no" else f" {tail}"
        elif child.tag in without:
            yield " "
        elif child.tag not in ASIDES and child.tag != "del":
            gap = " " if child.tag in _APART else ""
            yield gap
            yield from pieces_of(child, without=without)
            yield gap
        yield tail


def preferred_reading(choice: Element) -> Element:
    """Of the alternatives in a `choice` or an `app`, the one that an editor would print."""
    return next(choice.iterchildren(*_EDITED), choice[0])


def trimmed(text: str) -> str:
    """Drop the commas, dashes, full stops and brackets that a printed list puts around words."""
    for _layer in range(4):
        text = text.lstrip(_STRAY + ".…)]").rstrip(_STRAY + "([")
        if text.endswith((".", "…")) and not _ABBREVIATION.search(text[-6:]):
            text = text.rstrip(".…")
        if closing := _PAIRS.get(text[:1]):
            inner = text[1:].removesuffix(closing)
            text = text if closing in inner else inner
        elif text.endswith(")") and "(" not in text:
            text = text[:-1]
    return text.strip()


def pointers(value: str | None) -> list[str]:
    """The ids that an attribute points to. Older files write one bare id, spaces and all."""
    value = (value or "").strip()
    if "#" in value or "://" in value:
        return [word[1:] for word in value.split() if word.startswith("#") and word != "#"]
    return [name.strip() for name in re.split("[,/]", value) if name.strip()]
