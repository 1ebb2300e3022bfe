"""Tell the characters, descriptions and actors of one entry of a cast list."""

import re
from dataclasses import dataclass, field

from catalogue.tei.parsing import XML_ID, Element
from catalogue.tei.words import pointers, trimmed, words_of
from records.parsing.placeholders import is_blank_value

_TAGGED = ("role", "roleDesc", "actor")
_NAME_ENDS = re.compile(r"[,:;(–—،]| - |\.{3}|(?:\. ){3}|…")
_LINKING = ("sameAs", "ref", "corresp")
MOST_IDS = 20


@dataclass
class CastItem:
    name: str
    description: str = ""
    xml_id: str = ""
    # What `who` may call it.
    ids: list[str] = field(default_factory=list)
    actors: list[Element] = field(default_factory=list)
    # The `role` or `roleDesc` that names it, if any.
    element: Element | None = None


def entries_of(item: Element) -> list[CastItem]:
    """One entry for each character. An item that names none gives one with no name."""
    entries = _by_role(item) or _by_description(item) or _by_wording(item)
    for entry in entries:
        holders = [] if entry.element is None else list(entry.element.iter())
        holders += [item] if len(entries) == 1 else []
        entry.ids = [found for holder in holders for found in _ids_of(holder)][:MOST_IDS]
        entry.xml_id = next(filter(None, (holder.get(XML_ID) for holder in holders)), "")
    _share_actors(item, entries)
    return entries


def _by_role(item: Element) -> list[CastItem]:
    entries: list[CastItem] = []
    waiting: list[CastItem] = []
    leading = ""
    for element in item.iter("role", "roleDesc"):
        words = trimmed(words_of(element, without=_TAGGED))
        if element.tag == "role" and words:
            entries.append(CastItem(words, element=element))
            waiting.append(entries[-1])
        elif waiting and words:
            for entry in waiting:
                entry.description = words
            waiting = []
        elif entries and words:
            entries[-1].description += f", {words}"
        else:
            leading = leading or words
    untagged = leading or _untagged_description(item, entries)
    for entry in entries:
        entry.description = entry.description or untagged
    return entries


def _untagged_description(item: Element, entries: list[CastItem]) -> str:
    """The words after the last role, unless they only lead up to an actor ("played by")."""
    if not entries or (last := entries[-1].element) is None:
        return ""
    if len(entries) == 1 and item.find(".//actor") is None:
        return trimmed(words_of(item, without=_TAGGED))
    words = trimmed(" ".join((last.tail or "").split()))
    following = last.getnext()
    if following is not None and following.tag == "actor":
        return words if (last.tail or "").rstrip()[-1:] in ",.:;)–—" else ""
    return "" if is_blank_value(words) else words


def _by_description(item: Element) -> list[CastItem]:
    """A list's descriptions each name a part. Elsewhere the first does, and the rest describe."""
    named = [(trimmed(words_of(element)), element) for element in item.iter("roleDesc")]
    entries = [CastItem(words, element=element) for words, element in named if words]
    if not entries or item.get("type") == "list":
        return entries
    if name := trimmed(" ".join((item.text or "").split())):
        return [CastItem(name, ", ".join(entry.name for entry in entries))]
    entries[0].description = ", ".join(entry.name for entry in entries[1:])
    return entries[:1]


def _by_wording(item: Element) -> list[CastItem]:
    words = trimmed(words_of(item, without=_TAGGED))
    if item.get("type") == "list":
        names = [trimmed(name) for name in re.split("[,;]", words)]
        return [CastItem(name) for name in names if not is_blank_value(name)] or [CastItem("")]
    end = _NAME_ENDS.search(words, 1)
    cut = end.start() if end else len(words)
    return [CastItem(trimmed(words[:cut]), trimmed(words[cut:]))]


def _ids_of(element: Element) -> list[str]:
    """`corresp` names the character only where nothing else does: it may be their household."""
    own = [value for value in (element.get(XML_ID), element.get("id")) if value]
    linked = next(filter(None, (pointers(element.get(name)) for name in _LINKING)), [])
    is_household = own and element.tag == "castItem" and not element.get("sameAs")
    return own if is_household else own + linked


def _share_actors(item: Element, entries: list[CastItem]) -> None:
    """As many actors as roles pair off; one actor doubles them; else each follows their role."""
    actors = list(item.iter("actor"))
    if len(actors) == len(entries):
        for entry, actor in zip(entries, actors, strict=True):
            entry.actors = [actor]
    elif len(actors) == 1:
        for entry in entries:
            entry.actors = actors
    else:
        named_by = {entry.element: entry for entry in entries}
        current = entries[0]
        for element in item.iter(*_TAGGED):
            current = named_by.get(element, current)
            if element.tag == "actor":
                current.actors.append(element)
