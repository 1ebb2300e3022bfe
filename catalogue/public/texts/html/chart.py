"""Who speaks in which scene."""

from collections import Counter, defaultdict
from dataclasses import dataclass
from itertools import groupby
from math import ceil, sqrt

from catalogue.public.texts.html.outline import Section, TableOfContents
from catalogue.public.texts.html.speakers import Speaker, Speakers
from catalogue.tei.parsing import Element

MOST_SCENES = 250
MOST_VOICES = 150
SHADES = 4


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
    kept = dict(totals.most_common(MOST_VOICES))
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
