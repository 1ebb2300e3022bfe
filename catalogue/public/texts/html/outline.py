"""A text's divisions: its table of contents, and the scene that each speech is in."""

from dataclasses import dataclass, field

from django.utils.text import Truncator, capfirst
from django.utils.translation import gettext as _

from catalogue.tei.parsing import Element
from catalogue.tei.words import trimmed, words_of

DIVISIONS = frozenset({"div", *(f"div{level}" for level in range(1, 8)), "prologue", "epilogue"})
_LISTED = DIVISIONS | {"castList", "set", "performance"}
LONGEST_LABEL = 70


@dataclass(eq=False)
class Section:
    """`label` is empty for a division with nothing to call it by."""

    anchor: str
    label: str
    number: int = 0
    parent: "Section | None" = None
    children: list["Section"] = field(default_factory=list)

    @property
    def top(self) -> "Section":
        return self.parent.top if self.parent else self


class TableOfContents:
    def __init__(self, text: Element) -> None:
        self.sections: dict[Element, Section] = {}
        self.contents: list[Section] = []
        self._counts: dict[tuple[Element | None, str], int] = {}
        for element in text.iter(*_LISTED):
            self._add(element)

    def around(self, element: Element) -> Section | None:
        """The nearest named division that holds an element."""
        holders = (self.sections.get(holder) for holder in element.iterancestors(*DIVISIONS))
        return next((section for section in holders if section and section.label), None)

    def _add(self, element: Element) -> None:
        kind = element.get("type", "") if element.tag.startswith("div") else element.tag
        key = (element.getparent(), kind)
        number = self._counts[key] = self._counts.get(key, 0) + 1
        label = trimmed(words_of(element.find("head")))
        if not label and (len(element) or words_of(element)):
            label = _unheaded(kind.lower(), element.get("n") or str(number))
        anchor, parent = f"part-{len(self.sections) + 1}", self.around(element)
        section = Section(anchor, Truncator(label).chars(LONGEST_LABEL), number, parent)
        self.sections[element] = section
        if label:
            (parent.children if parent else self.contents).append(section)


def _unheaded(kind: str, number: str) -> str:
    labels = {
        "act": _("Act %(number)s"),
        "scene": _("Scene %(number)s"),
        "prologue": _("Prologue"),
        "epilogue": _("Epilogue"),
        "castlist": _("Characters"),
        "set": _("Setting"),
        "performance": _("Performance"),
    }
    if kind in labels:
        return labels[kind] % {"number": number}
    name = capfirst(kind.replace("_", " ").replace("-", " ")) or ""
    return f"{name} {number}" if name and number != "1" else name
