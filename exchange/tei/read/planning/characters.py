"""Plan a text's characters from its cast lists."""

from collections import defaultdict, deque
from typing import Any

from django.utils.translation import gettext as _

from catalogue.models import Character, Text
from catalogue.tei.cast_lists import Part
from exchange.tei.read.planning.play import PlayFile
from records.parsing.folding import fold
from records.plans import Plan

WORDING = ("name", "description", "group")


class Characters:
    """Finds the character that a part of a cast list means."""

    def __init__(self, characters: list[Character]) -> None:
        self._by_key: dict[str, Character] = {}
        for character in characters:
            for key in _keys(character):
                self._by_key.setdefault(key, character)
        self._placed = {_place(one.layout): one for one in characters}

    def meant_by(self, part: Part) -> Character | None:
        placed = self._placed.get(_place(part.layout))
        if placed and fold(part.name) in _keys(placed):
            return placed
        billed_for = part.entry.element.get("n", "") if part.entry.element is not None else ""
        keys = [*(f"#{found}" for found in part.entry.ids), fold(billed_for), fold(part.name)]
        return next(filter(None, map(self._by_key.get, keys)), None)


def plan_characters(play: PlayFile, text: Text, plan: Plan) -> list[Character]:
    """Stored characters keep their ids, their credits and what was typed in them."""
    stored = list(text.characters.all())
    pairs = _paired(play.characters, stored)
    characters = []
    for position, part in enumerate(play.characters):
        if character := pairs.get(part):
            plan.change(character, position=position, **_refreshed(character, part))
        else:
            character = plan.create(Character(text=text, position=position, **part.values))
        characters.append(character)
    paired = set(pairs.values())
    for character in (one for one in stored if one not in paired):
        characters.append(plan.change(character, position=len(characters), layout={}))
        message = _("“%(name)s” is not in this file’s cast list. It is kept, at the end.")
        plan.warn(message % {"name": character}, place=play.name)
    return characters


def _paired(parts: list[Part], stored: list[Character]) -> dict[Part, Character]:
    waiting: dict[str, deque[Character]] = defaultdict(deque)
    for character in stored:
        for key in _keys(character):
            waiting[key].append(character)
    pairs, taken = {}, set()
    for by_id in (True, False):
        for part in parts:
            queue = waiting[f"#{part.xml_id}" if by_id else fold(part.name)]
            while queue and part not in pairs:
                if (character := queue.popleft()) not in taken:
                    pairs[part] = character
                    taken.add(character)
    return pairs


def _refreshed(character: Character, part: Part) -> dict[str, Any]:
    as_read = dict(zip(WORDING, character.layout.get("read", ()), strict=False))
    typed = {name for name in WORDING if getattr(character, name) not in ("", as_read.get(name))}
    return {name: value for name, value in part.values.items() if name not in typed}


def _keys(character: Character) -> list[str]:
    names = (character.name, *character.layout.get("read", ())[:1])
    ids = filter(None, (character.xml_id, *character.layout.get("ids", ())))
    return [*(f"#{found}" for found in ids), *map(fold, names)]


def _place(layout: dict[str, Any]) -> tuple[Any, Any]:
    return layout.get("item"), layout.get("slot")
