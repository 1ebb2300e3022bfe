"""Tell which of a text's characters a speech belongs to."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

from catalogue.models import Character
from catalogue.tei.cast_lists import listed_people
from catalogue.tei.parsing import Document, Element
from catalogue.tei.words import pointers, trimmed, words_of
from records.parsing.folding import fold


@dataclass(frozen=True)
class Speaker:
    """A character, or a speaker that no cast list gives."""

    name: str
    character: Character | None = None


class Speakers:
    """Goes by ids where the file links them, else by a name that fits only one character."""

    def __init__(self, document: Document, characters: Sequence[Character]) -> None:
        self._people = listed_people(document.root)
        self._by_id: dict[str, Character] = {}
        self._by_name: dict[str, Character] = {}
        self._by_word: dict[str, set[Character]] = defaultdict(set)
        self._unlisted: dict[str, Speaker] = {}
        for character in characters:
            for xml_id in (character.xml_id, *character.layout.get("ids", ())):
                self._by_id.setdefault(xml_id, character)
            for name in (character.name, *character.layout.get("read", ())[:1]):
                self._by_name.setdefault(fold(name), character)
            for word in fold(character.name).split():
                self._by_word[word].add(character)
        named = (self._by_name.get(fold(name)) for one in self._people.values() for name in one)
        # These are someone else's, so a part of their name does not stand for them.
        self._taken = {*named, *(self._by_id.get(xml_id) for xml_id in self._people)}

    def of(self, element: Element) -> list[Speaker]:
        """The speakers of a speech, or those whom a `move` moves."""
        label = words_of(element.find("speaker"), without=("stage",))
        label = trimmed(label.partition(",")[0].partition("(")[0])
        ids = pointers(element.get("who"))
        if len(ids) == 1 and all(word in self._by_id for word in ids[0].split()):
            ids = ids[0].split()
        if ids:
            alone = label if len(ids) == 1 else ""
            return list(dict.fromkeys(self._identified(xml_id, alone) for xml_id in ids))
        if not label:
            return []
        return [self._unlisted.setdefault(f" {fold(label)}", self._called([label]))]

    def _identified(self, xml_id: str, label: str) -> Speaker:
        if character := self._by_id.get(xml_id):
            return Speaker(character.name, character)
        if xml_id not in self._unlisted:
            names = self._people.get(xml_id) or [label or xml_id, xml_id]
            self._unlisted[xml_id] = self._called(names)
        return self._unlisted[xml_id]

    def _called(self, names: list[str]) -> Speaker:
        exact = (self._by_name.get(fold(name)) for name in names)
        character = next(filter(None, exact), None) or self._only_one_with(fold(names[0]).split())
        return Speaker(character.name, character) if character else Speaker(names[0])

    def _only_one_with(self, words: list[str]) -> Character | None:
        having = sorted((self._by_word.get(word, set()) for word in words), key=len)
        found = set.intersection(*having) if having else set()
        return next(iter(found)) if len(found) == 1 and not found & self._taken else None
