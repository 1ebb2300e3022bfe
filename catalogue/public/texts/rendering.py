"""Write a TEI text as HTML. Tags and classes are ours; all that the file gives is escaped."""

import re
import tomllib
import unicodedata
from collections import Counter
from collections.abc import Mapping, Sequence
from html import escape
from importlib.resources import files
from itertools import islice

from django.utils.safestring import SafeString, mark_safe
from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from catalogue.public.texts.outline import DIVISIONS, TableOfContents
from catalogue.public.texts.speakers import Speakers
from catalogue.tei.parsing import XML_ID, XML_LANG, Element
from catalogue.tei.words import BREAKS, pointers, preferred_reading, words_of

_TABLE = tomllib.loads((files(__package__) / "elements.toml").read_text("utf-8"))
BLOCKS, EITHER, INLINE, WORDED, PROSE, RENDITIONS = (
    frozenset(_TABLE[name].split())
    for name in ("blocks", "either", "inline", "worded", "prose", "renditions")
)
_SAMPLE = 2000
LONGEST_INDENT = 60


def direction_of(element: Element) -> str:
    """That of most of the letters at the start of an element."""
    letters = (letter for piece in element.itertext() for letter in str(piece) if letter.isalpha())
    kinds = Counter(map(unicodedata.bidirectional, islice(letters, _SAMPLE)))
    return "rtl" if kinds["R"] + kinds["AL"] > kinds["L"] else "ltr"


class TextRenderer:
    """`actors` gives, by a character's id, the names to put beside its speeches."""

    def __init__(
        self,
        text: Element,
        outline: TableOfContents,
        speakers: Speakers,
        actors: Mapping[str, Sequence[str]],
    ) -> None:
        self.text, self.outline, self.speakers, self.actors = text, outline, speakers, actors
        self.beginnings = line_beginnings(text)
        self.together = simultaneous(text)
        self.labels = {
            "view": pgettext("stage direction", "View"),
            "camera": _("Camera"),
            "caption": _("Caption"),
            "sound": _("Sound"),
            "tech": _("Technical"),
            "note": _("Note"),
        }
        self.html: list[str] = []
        self.within_word = False

    def render(self) -> SafeString:
        self.children(self.text, inline=False)
        return mark_safe("".join(self.html))

    def children(self, element: Element, *, inline: bool) -> None:
        self.words(element.text)
        for child in element:
            self.element(child, inline=inline)
            self.words(child.tail)

    def words(self, text: str | None) -> None:
        if text := (text or "").lstrip() if self.within_word else text:
            self.html.append(escape(text, quote=False))
            self.within_word = False

    def element(self, element: Element, *, inline: bool) -> None:
        """`inline` says that it stands among running words."""
        tag = element.tag
        if tag in BREAKS:
            self.line_break(element)
        elif tag in ("choice", "app") and len(element):
            self.choice(element)
        elif tag in BLOCKS or tag in EITHER or tag in INLINE:
            self.known(element, inline=inline)
        elif inline:
            self.children(element, inline=True)
        else:
            self.html.append("<div>")
            self.children(element, inline=not any(child.tag in BLOCKS for child in element))
            self.html.append("</div>")

    def known(self, element: Element, *, inline: bool) -> None:
        tag = element.tag
        is_block = tag in BLOCKS or (tag in EITHER and not inline)
        name = "span" if inline or not is_block else _block_name(element)
        self.open(name, self.attributes(element, is_block=is_block))
        self.lead_in(element)
        self.children(element, inline=name == "span" or _holds_words(element))
        if tag == "speaker":
            self.players(element.getparent())
        self.html.append(f"</{name}>")
        if tag in ("role", "roleDesc") and not element.tail:
            self.html.append(" ")

    def open(self, name: str, attributes: Mapping[str, str | None]) -> None:
        pairs = "".join(f' {key}="{escape(value)}"' for key, value in attributes.items() if value)
        self.html.append(f"<{name}{pairs}>")

    def attributes(self, element: Element, *, is_block: bool) -> dict[str, str | None]:
        tag, language = element.tag, element.get(XML_LANG)
        classes = ["tei-div" if tag.startswith("div") else f"tei-{tag}"]
        classes += ["block"] * is_block + ["together"] * (element in self.together)
        rend = re.findall(r"[a-z-]+", element.get("rend", "").lower())
        classes += [f"rend-{word}" for word in rend if word in RENDITIONS]
        section = self.outline.sections.get(element)
        direction = "auto" if tag in WORDED and is_block else None
        return {
            "class": " ".join(classes),
            "id": section.anchor if section else None,
            "lang": language,
            "dir": direction_of(element) if language else direction,
            "data-type": element.get("type"),
            "data-before": self.beginnings.get(element),
        }

    def lead_in(self, element: Element) -> None:
        """What the user is told before an element's own words."""
        tag = element.tag
        if element in self.together and element.getprevious() not in self.together:
            self.label(_("At the same time"), "cue at-once")
        if tag in self.labels:
            self.label(self.labels[tag])
        elif tag == "move":
            self.label(self.movement(element))
        elif tag == "gap":
            self.words("[…] ")
        elif tag == "lg" and (element.get("prev") or element.get("part") in ("M", "F")):
            self.label(_("Continued"))
        elif tag == "sp" and element.find("speaker") is None:
            self.unnamed_speaker(element)
        elif tag in DIVISIONS and element.find("head") is None:
            self.label(self.outline.sections[element].label, "cue unheaded")

    def label(self, text: str, classes: str = "cue") -> None:
        if text:
            self.html.append(f'<bdi class="{classes}">{escape(text)}</bdi> ')

    def movement(self, move: Element) -> str:
        kind = move.get("type", "").lower()
        if kind.startswith(("enter", "entr")):
            wording = _("Entrance: %(names)s")
        else:
            wording = _("Exit: %(names)s") if kind.startswith("ex") else _("Move: %(names)s")
        names = ", ".join(voice.name for voice in self.speakers.of(move))
        where = f" ({move.get('where')})" if move.get("where") else ""
        return wording % {"names": names + where}

    def unnamed_speaker(self, speech: Element) -> None:
        if names := ", ".join(voice.name for voice in self.speakers.of(speech)):
            self.html.append(f'<span class="supplied-speaker" dir="auto">[{escape(names)}]')
            self.players(speech)
            self.html.append("</span>")

    def players(self, speech: Element | None) -> None:
        if speech is not None and self.actors:
            parts = [voice.character for voice in self.speakers.of(speech) if voice.character]
            names = dict.fromkeys(name for part in parts for name in self.actors.get(part.pk, ()))
            self.html.append(" ")
            self.label(", ".join(names), "played-by")

    def line_break(self, element: Element) -> None:
        if element.tag == "pb" and element.get("n"):
            self.open("span", {"class": "tei-pb", "data-page": element.get("n")})
            self.html.append("</span>")
        if element.get("break") == "no":
            self.within_word = True
        else:
            is_prose = next(element.iterancestors(*PROSE), None) is not None
            self.html.append("<br>" if element.tag == "lb" and not is_prose else " ")
        self.children(element, inline=True)

    def choice(self, element: Element) -> None:
        shown = preferred_reading(element)
        others = " / ".join(words_of(other) for other in element if other is not shown)
        self.open("span", {"class": "tei-choice", "title": others})
        self.children(shown, inline=True)
        self.html.append("</span>")


def _holds_words(element: Element) -> bool:
    if element.tag in WORDED and not any(child.tag in BLOCKS for child in element):
        return True
    loose = (element.text, *(child.tail for child in element))
    return element.tag not in DIVISIONS and any(text and text.strip() for text in loose)


def _block_name(element: Element) -> str:
    parent = element.getparent()
    if element.tag != "head" or parent is None or parent.tag in ("castGroup", "lg", "spGrp"):
        return "div"
    if not words_of(element):
        return "div"
    depth = sum(1 for _division in parent.iterancestors(*DIVISIONS))
    return f"h{min(2 + depth, 6)}"


def line_beginnings(text: Element) -> dict[Element, str]:
    """For each verse line that goes on from another, the words that came before it."""
    beginnings = {}
    so_far, previous = "", None
    for line in text.iter("l"):
        part = line.get("part", "N").upper()
        speech = next(line.iterancestors("sp"), None)
        goes_on = part in ("M", "F") or line.get("prev") or (part == "Y" and speech is not previous)
        so_far, previous = so_far if goes_on else "", speech
        if so_far:
            beginnings[line] = so_far
        if part in ("I", "M", "Y") or line.get("next"):
            so_far = f"{so_far}{words_of(line, without=('stage',))} "[:LONGEST_INDENT]
        else:
            so_far = ""
    return beginnings


def simultaneous(text: Element) -> set[Element]:
    """Speeches and directions that `synch`, a shared direction or their group ties together."""
    speeches = {speech.get(XML_ID): speech for speech in text.iter("sp")}
    together = set()
    for element in text.iter("sp", "stage", "spGrp"):
        tied = [speeches[to] for to in pointers(element.get("synch")) if to in speeches]
        braced = [speeches[to] for to in pointers(element.get("corresp")) if to in speeches]
        if element.tag == "stage" and len(braced) > 1:
            tied += braced
        if tied:
            together.update([element, *tied])
        if element.tag == "spGrp" and element.get("type", "").lower().startswith("simul"):
            together.update(element.iterchildren("sp", "stage"))
    return together
