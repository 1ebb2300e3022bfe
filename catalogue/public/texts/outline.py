"""A text's divisions: its table of contents, and the chart of who speaks in which scene."""

from collections import Counter, defaultdict
from dataclasses import dataclass, field
from itertools import groupby
from math import ceil, sqrt

from django.utils.text import Truncator, capfirst
from django.utils.translation import gettext as _

from catalogue.public.texts.speakers import Speaker, Speakers
from catalogue.tei.parsing import Element
from catalogue.tei.words import trimmed, words_of

DIVISIONS = frozenset({"div", *(f"div{level}" for level in range(1, 8)), "prologue", "epilogue"})
_LISTED = DIVISIONS | {"castList", "set", "performance"}
LONGEST_LABEL = 70
MOST_SCENES = 250
MOST_SPEAKERS = 150
SHADES = 4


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


@dataclass(frozen=True)
class SceneCell:
    speeches: int
    shade: int


@dataclass(frozen=True)
class SpeakerRow:
    voice: Speaker
    cells: list[SceneCell]
    speeches: int


@dataclass(frozen=True)
class Chart:
    """A scene of None stands for the speeches outside any division."""

    scenes: list[Section | None]
    rows: list[SpeakerRow]
    is_cut: bool

    @property
    def acts(self) -> list[tuple[Section | None, int]]:
        """Each outermost division, with the number of its columns."""
        tops = (scene.top if scene else None for scene in self.scenes)
        return [(top, len(list(columns))) for top, columns in groupby(tops)]

    @property
    def has_acts(self) -> bool:
        return any(scene and scene.parent for scene in self.scenes)


def chart_of(text: Element, outline: TableOfContents, speakers: Speakers) -> Chart:
    """Speakers come in the order in which they first speak."""
    counts: dict[Speaker, Counter[Section | None]] = defaultdict(Counter)
    scenes: dict[Section | None, None] = {}
    for speech in text.iter("sp"):
        scene = outline.around(speech)
        for voice in speakers.of(speech):
            counts[voice][scene] += 1
            scenes[scene] = None
    totals = Counter({voice: spoken.total() for voice, spoken in counts.items()})
    kept = dict(totals.most_common(MOST_SPEAKERS))
    columns = list(scenes)[:MOST_SCENES]
    most = max((max(spoken.values()) for spoken in counts.values()), default=1)
    rows = [
        SpeakerRow(voice, [_cell(spoken[scene], most) for scene in columns], kept[voice])
        for voice, spoken in counts.items()
        if voice in kept
    ]
    return Chart(columns, rows, is_cut=len(columns) < len(scenes) or len(kept) < len(counts))


def _cell(speeches: int, most: int) -> SceneCell:
    return SceneCell(speeches, ceil(SHADES * sqrt(speeches / most)))
