"""Copy a file's text into valid TEI, however it was marked up. Words are never dropped.

content_models.toml says what each element may hold.
"""

import re
import tomllib
from collections.abc import Container
from dataclasses import dataclass
from importlib.resources import files

from catalogue.public.texts.rendering import BLOCKS
from catalogue.tei.cast_lists import is_performance
from catalogue.tei.parsing import XML_ID, XML_LANG, Element
from catalogue.tei.words import pointers, preferred_reading
from exchange.tei.write.elements import XmlIds, add, last_child, name_of, write, xml_name

TEXT = "TEXT"
_TABLE = tomllib.loads((files(__package__) / "content_models.toml").read_text("utf-8"))
_POINTERS = ("corresp", "sameAs", "next", "prev", "synch")
_SECTIONS = frozenset({"prologue", "epilogue", "set", "titlePage", "text", "performance"})
_WORD = re.compile(r"[A-Za-z0-9À-ÖØ-öø-ÿ_.:()-]+")


@dataclass(frozen=True)
class ContentModel:
    holds: frozenset[str]
    needs: frozenset[str]
    wrapper: str


def _expanded(words: str) -> frozenset[str]:
    classes = _TABLE["classes"]
    groups = (_expanded(classes[word]) if word in classes else {word} for word in words.split())
    return frozenset().union(*groups)


MODELS = {
    tag: ContentModel(
        _expanded(row["holds"]), _expanded(row.get("needs", "")), row.get("wrapper", "")
    )
    for tags, row in _TABLE["models"].items()
    for tag in tags.split()
}
RENAMED: dict[str, str] = _TABLE["renamed"]
ATTRIBUTES = {name: _expanded(tags) for name, tags in _TABLE["attributes"].items()}
VALUES = {name: _expanded(values) for name, values in _TABLE["values"].items()}
GLOBAL, PHRASE = _expanded("GLOBAL"), _expanded("PHRASE")
WORDLESS = _expanded("FRAME") | {tag for tag, model in MODELS.items() if TEXT not in model.holds}


def can_reach(holder: str, tag: str) -> bool:
    """Whether an element may stand in another, or in the wrappers inside that."""
    model = MODELS[holder]
    return tag in model.holds or bool(model.wrapper and can_reach(model.wrapper, tag))


class TeiCopier:
    """`moved` are the elements that the caller writes elsewhere."""

    def __init__(self, ids: XmlIds, *, moved: Container[Element] = ()) -> None:
        self.ids, self.moved = ids, moved
        # Elements of our own making, which what follows may go on filling.
        self._open: set[Element] = set()
        self._divided: set[Element] = set()
        self._begun: set[Element] = set()
        # Words are written in runs: adding each to a growing paragraph would copy it each time.
        self._run: list[str] = []
        self._run_in: Element | None = None

    def text(self, source: Element, target: Element, *, front: Element | None = None) -> None:
        """Fill a `text` or a `floatingText`. `front` is one that it has already."""
        for part in source.iterchildren("front"):
            front = add(target, "front") if front is None else front
            self.fill(part, front)
        body = add(target, "body")
        self._words(source.text, body)
        for part in source:
            if part.tag == "body":
                self._contents(part, body)
            elif part.tag not in ("front", "back"):
                self.element(part, body)
            self._words(part.tail, body)
        self._finish(body)
        if backs := source.findall("back"):
            back = add(target, "back")
            for part in backs:
                self.fill(part, back)

    def fill(self, source: Element, target: Element) -> None:
        self._contents(source, target)
        self._finish(target)

    def element(self, source: Element, parent: Element) -> None:
        if source in self.moved:
            return
        if source.tag in ("choice", "app") and len(source):
            self._contents(preferred_reading(source), parent)
        elif tag := self._tag_for(source, parent):
            self.copy(source, self._holder(parent, tag), tag)
        else:
            self._unwrap(source, parent)

    def copy(self, source: Element, parent: Element, tag: str) -> None:
        self._flush()
        target = add(parent, tag, **self._attributes(source, tag))
        if tag == "floatingText":
            self.text(source, target)
        elif MODELS[tag].holds:
            self.fill(source, target)
        else:
            self._contents(source, parent)

    def _contents(self, source: Element, target: Element) -> None:
        self._words(source.text, target)
        for child in source:
            self.element(child, target)
            self._words(child.tail, target)

    def _words(self, text: str | None, parent: Element) -> None:
        if text and text.strip():
            self._write(self._holder(parent, TEXT), text)
        elif text:
            while (last := last_child(parent)) in self._open and last is not None:
                parent = last
            self._write(parent, text)

    def _write(self, parent: Element, text: str) -> None:
        if parent is not self._run_in:
            self._flush()
        self._run_in = parent
        self._run.append(text)

    def _flush(self) -> None:
        if self._run_in is not None:
            write(self._run_in, "".join(self._run))
        self._run, self._run_in = [], None

    def _unwrap(self, source: Element, parent: Element) -> None:
        is_block = source.tag in BLOCKS or TEXT not in MODELS[name_of(parent)].holds
        self._part(parent, is_block=is_block)
        self._contents(source, parent)
        self._part(parent, is_block=is_block)

    def _part(self, parent: Element, *, is_block: bool) -> None:
        """Keep the words of a block from running into those of its neighbours."""
        while is_block and (last := last_child(parent)) in self._open and last is not None:
            parent = last
        if is_block and parent in self._open and TEXT in MODELS[name_of(parent)].holds:
            self._open.discard(parent)
        elif is_block:
            self._write(parent, " ")

    def _tag_for(self, source: Element, parent: Element) -> str:
        """The name under which an element can stand here, if any."""
        tag, holder = RENAMED.get(source.tag, source.tag), name_of(parent)
        if tag in _SECTIONS and tag not in MODELS[holder].holds:
            tag = "div"
        is_late = parent in self._begun or (tag == "speaker" and last_child(parent) is not None)
        if tag in ("head", "speaker") and (is_late or tag not in MODELS[holder].holds):
            tag = "label"
        if tag == "trailer" and (source.getnext() is not None or (source.tail or "").strip()):
            tag = "ab"
        return tag if tag != TEXT and can_reach(holder, tag) else ""

    def _holder(self, parent: Element, tag: str) -> Element:
        """The element itself, or the wrapper inside it, in which a tag is to be written."""
        model, last = MODELS[name_of(parent)], last_child(parent)
        if tag != "head":
            self._begun.add(parent)
        if tag == "div":
            self._divided.add(parent)
        after_divisions = parent in self._divided and tag not in ("div", "trailer", *GLOBAL)
        after_divisions &= model.wrapper != "div"
        goes_on = last in self._open and tag in PHRASE
        if tag in model.holds and not (after_divisions or goes_on):
            return parent
        wrapper = "div" if after_divisions else model.wrapper
        if last is None or last not in self._open:
            self._flush()
            last = add(parent, wrapper)
            self._open.add(last)
        return self._holder(last, tag)

    def _finish(self, element: Element) -> None:
        """Give an element the content that it must have. A trailer can only come after some."""
        self._flush()
        model = MODELS[name_of(element)]
        for wrapper in [child for child in element if child in self._open]:
            self._finish(wrapper)
        for trailer in [child for child in element if name_of(child) == "trailer"]:
            is_first = all(name_of(one) in ("head", "trailer", *GLOBAL) for one in element)
            if is_first or trailer.getnext() is not None:
                self._demote(trailer, element)
        if model.needs and not any(name_of(child) in model.needs for child in element):
            self._finish(add(element, model.wrapper))

    def _demote(self, trailer: Element, parent: Element) -> None:
        trailer.tag = trailer.tag.replace("}trailer", "}ab")
        if any(name_of(one) == "div" for one in trailer.itersiblings(preceding=True)):
            division = add(parent, "div")
            trailer.addprevious(division)
            division.append(trailer)

    def _attributes(self, source: Element, tag: str) -> dict[str, str | None]:
        own_id = source.get(XML_ID) or (source.get("id") if tag == "role" else None)
        values = {"xml_id": self.ids.claim(own_id), "lang": source.get(XML_LANG)}
        values |= {"n": source.get("n"), "rend": " ".join(_WORD.findall(source.get("rend", "")))}
        for name in (*_POINTERS, *ATTRIBUTES, *(["ref"] if tag.endswith("Name") else [])):
            if value := source.get(name):
                values[name] = _attribute(tag, name, value)
        if tag == "div" and (source.tag in _SECTIONS or is_performance(source)):
            # Performances are the catalogue's to write: the file's own stay as notices.
            values["type"] = "notice" if is_performance(source) else source.tag
        return values


def _attribute(tag: str, name: str, value: str) -> str | None:
    if (allowed := VALUES.get(f"{tag}.{name}")) is not None:
        return value if value in allowed else None
    if name in ATTRIBUTES and tag not in ATTRIBUTES[name]:
        return None
    if name in (*_POINTERS, "who", "ref"):
        targets = [f"#{xml_name(target)}" for target in pointers(value)]
        return " ".join(targets[:1] if name in ("sameAs", "next", "prev") else targets)
    if name in VALUES:
        return value if value in VALUES[name] else None
    return "-".join(_WORD.findall(value))
