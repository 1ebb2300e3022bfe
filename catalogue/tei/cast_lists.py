"""Read a file's cast lists as parts, in order, each with its place among the groups."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from operator import attrgetter
from typing import Any

from django.utils.translation import gettext as _

from catalogue.tei.cast_items import CastItem, entries_of
from catalogue.tei.parsing import XML_ID, Document, Element, UnreadableTei
from catalogue.tei.words import trimmed, words_of
from records.fields import NAME_LENGTH, WORDING_LENGTH
from records.parsing.folding import fold

MOST_PARTS = 5000
Level = dict[str, Any]
MOST_NAMES = 20


@dataclass(eq=False)
class Part:
    """A character as one cast list gives it. docs/data/tei.md describes `layout`."""

    name: str
    description: str
    group: str
    printed: str
    xml_id: str
    layout: dict[str, Any]
    entry: CastItem
    item: Element
    cast_list: Element
    performance: Element | None

    @property
    def values(self) -> dict[str, Any]:
        names = ("name", "description", "group", "printed", "xml_id", "layout")
        return {name: getattr(self, name) for name in names}


def read_parts(document: Document) -> list[Part]:
    """Every entry of every cast list, named or not. Raises UnreadableTei past the limit."""
    entries = document.text.iter("castItem", "role", "roleDesc", "actor")
    if max(Counter(entry.tag for entry in entries).values(), default=0) > MOST_PARTS:
        raise _too_many()
    parts = list(_CastListReader(document).parts())
    if len(parts) > MOST_PARTS:
        raise _too_many()
    return parts


def characters_among(parts: list[Part]) -> list[Part]:
    """The parts that are the text's characters: a performance's cast repeats most of them."""
    own = [part for part in parts if part.name and part.performance is None]
    listed_in = {fold(part.name): part.cast_list for part in own}
    ids = {found for part in own for found in part.entry.ids}
    chosen = set(own)
    for part in filter(attrgetter("name"), parts):
        if part.performance is None or ids.intersection(part.entry.ids):
            continue
        # A catalogue's own performance has a credit, not a character, on each line.
        is_exported = bool(part.performance.get("sameAs"))
        is_new = fold(part.name) not in listed_in
        first_list = listed_in.setdefault(fold(part.name), part.cast_list)
        if (is_new and not own) if is_exported else first_list is part.cast_list:
            chosen.add(part)
    return [part for part in parts if part in chosen]


def is_performance(element: Element) -> bool:
    is_division = element.tag in ("div", "div1", "div2")
    return element.tag == "performance" or (is_division and element.get("type") == "performance")


def shortened(text: str, length: int = NAME_LENGTH) -> str:
    return f"{text[: length - 1]}…" if len(text) > length else text


def _too_many() -> UnreadableTei:
    message = _("The cast lists have more than %(limit)d entries. Split the file into its plays.")
    return UnreadableTei(message % {"limit": MOST_PARTS})


class _CastListReader:
    def __init__(self, document: Document) -> None:
        self.text = document.text
        self.people = listed_people(document.root)
        self.levels: dict[Element, Level] = {}
        # The names that empty items have been given, once in a group.
        self.crowds: set[tuple[Element, str]] = set()
        self.worded = {
            group
            for item in self.text.iter("castItem")
            if words_of(item)
            for group in item.iterancestors("castGroup")
        }

    def parts(self) -> Iterator[Part]:
        for number, item in enumerate(self.text.iter("castItem")):
            holders = list(item.iterancestors("castGroup", "castList"))[::-1] or [self.text]
            path = [self._level(holder) for holder in holders]
            performance = next(filter(is_performance, item.iterancestors()), None)
            printed = shortened(words_of(item), WORDING_LENGTH)
            for slot, entry in enumerate(entries_of(item)):
                name, description, group = read = self._wording(entry, holders[-1], path[1:])
                layout = {"path": path, "item": number, "slot": slot}
                layout |= {"ids": entry.ids, "read": read}
                yield Part(
                    *(name, description, group, printed, entry.xml_id[:NAME_LENGTH], layout),
                    *(entry, item, holders[0], performance),
                )

    def _wording(self, entry: CastItem, holder: Element, groups: list[Level]) -> list[str]:
        head, shared = (
            next((level[key] for level in reversed(groups) if level[key]), "")
            for key in ("head", "description")
        )
        name = entry.name or self._name_of_empty(entry, holder)
        description = shortened(entry.description, WORDING_LENGTH) or shared
        return [shortened(name), description, head or shortened(shared)]

    def _name_of_empty(self, entry: CastItem, holder: Element) -> str:
        """An empty item stands for a listed person, or else for the crowd that its group names."""
        name = next((name for found in entry.ids for name in self.people.get(found, ())), "")
        if not (name or entry.actors) and holder.tag == "castGroup" and holder not in self.worded:
            name = self.levels[holder]["head"] or self.levels[holder]["description"]
        if (holder, name) in self.crowds:
            return ""
        self.crowds.add((holder, name))
        return name

    def _level(self, holder: Element) -> Level:
        if holder not in self.levels:
            head, description = (
                " ".join(trimmed(words_of(label)) for label in holder.iterchildren(*tags)).strip()
                for tags in (("head",), ("roleDesc", "trailer"))
            )
            self.levels[holder] = {
                "key": len(self.levels),
                "head": shortened(head),
                "description": shortened(description, WORDING_LENGTH),
            }
        return self.levels[holder]


def listed_people(root: Element) -> dict[str, list[str]]:
    """The names of each `person` and `personGrp`, by its id."""
    people = {}
    for person in root.iter("person", "personGrp"):
        spellings = (words_of(name).split("/") for name in person.iterchildren("persName", "name"))
        names = (trimmed(name) for spelt in spellings for name in spelt)
        if xml_id := person.get(XML_ID):
            people[xml_id] = list(dict.fromkeys(filter(None, names)))[:MOST_NAMES]
    return people
