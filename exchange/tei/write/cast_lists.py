"""Write a text's characters as cast lists."""

from collections.abc import Sequence
from itertools import groupby
from typing import Any

from catalogue.models import Character
from catalogue.tei.cast_lists import Level, Part
from catalogue.tei.parsing import Element
from exchange.tei.write.copying import TeiCopier
from exchange.tei.write.elements import XmlIds, add, write, xml_name


def groups_of(character: Character | None, heading: str) -> list[Level]:
    """The nested groups of a character's cast list while it has that heading, else one or none."""
    layout = character.layout if character else {}
    if layout.get("path") and layout["read"][2] == heading:
        return layout["path"][1:]
    return [{"key": heading, "head": heading, "description": ""}] if heading else []


def add_description(item: Element, description: str, groups: Sequence[Level]) -> None:
    """Describe an item's role, unless the description is the one that its groups share."""
    shared = next((one["description"] for one in reversed(groups) if one["description"]), "")
    if description and description != shared:
        write(item, ", ")
        add(item, "roleDesc", description)


class CastListBuilder:
    """Opens and closes the groups of one cast list as its items come."""

    def __init__(self, cast_list: Element) -> None:
        self._cast_list = cast_list
        self._open: list[tuple[Level, Element]] = []

    def within(self, groups: Sequence[Level]) -> Element:
        while [level for level, _group in self._open] != list(groups[: len(self._open)]):
            self._open.pop()
        for level in groups[len(self._open) :]:
            group = add(self._innermost(), "castGroup")
            for tag, words in (("head", level["head"]), ("roleDesc", level["description"])):
                if words:
                    add(group, tag, words)
            self._open.append((level, group))
        return self._innermost()

    def _innermost(self) -> Element:
        return self._open[-1][1] if self._open else self._cast_list


def write_characters(
    front: Element, characters: Sequence[Character], parts: list[Part], ids: XmlIds
) -> None:
    """A list or an item that no archivist has changed is written as the file has it."""
    lists: dict[Any, list[Part]] = {}
    items: dict[Any, list[Part]] = {}
    for part in (part for part in parts if part.name):
        lists.setdefault(part.layout["path"][0]["key"], []).append(part)
        items.setdefault(part.layout["item"], []).append(part)
    for level, members in _by_list(characters):
        source = lists.get(level.get("key"), [])
        if _is_unchanged(members, source) and source[0].cast_list.tag == "castList":
            TeiCopier(ids).copy(source[0].cast_list, front, "castList")
        else:
            _write_list(add(front, "castList"), level, members, items, ids)


def _by_list(characters: Sequence[Character]) -> list[tuple[Level, list[Character]]]:
    """A character that was added by hand joins the list of the one before it."""
    runs: list[tuple[Level, list[Character]]] = []
    for character in characters:
        level = character.layout.get("path", [{}])[0]
        if not runs or (level and level != runs[-1][0]):
            runs.append((level, []))
        runs[-1][1].append(character)
    return runs


def _write_list(
    cast_list: Element, level: Level, members: list[Character], items: dict[Any, Any], ids: XmlIds
) -> None:
    if level.get("head"):
        add(cast_list, "head", level["head"])
    builder = CastListBuilder(cast_list)
    for number, run in groupby(members, key=lambda one: one.layout.get("item")):
        together, source = list(run), items.get(number, [])
        if _is_unchanged(together, source):
            holder = builder.within(groups_of(together[0], together[0].group))
            TeiCopier(ids).copy(source[0].item, holder, "castItem")
        else:
            for character in together:
                _write_item(builder, character, ids)


def _write_item(builder: CastListBuilder, character: Character, ids: XmlIds) -> None:
    groups = groups_of(character, character.group)
    item = add(builder.within(groups), "castItem")
    own_id = ids.claim(character.xml_id)
    others = [xml_name(found) for found in character.layout.get("ids", ())]
    corresp = " ".join(f"#{name}" for name in others if name != own_id)
    add(item, "role", character.name, xml_id=own_id, corresp=corresp)
    add_description(item, character.description, groups)


def _is_unchanged(characters: Sequence[Character], parts: Sequence[Part]) -> bool:
    def wording(rows: Sequence[Any]) -> list[tuple[str, str, str]]:
        return [(row.name, row.description, row.group) for row in rows]

    return wording(characters) == wording(parts)
