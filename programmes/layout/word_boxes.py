"""Find where the words of a transcription lie on the scan, however it has been corrected."""

import re
from bisect import bisect_right
from collections.abc import Callable, Iterable, Iterator
from statistics import median
from typing import Any, NamedTuple, Self

from rapidfuzz.distance import Indel

from programmes.layout.words import UNREAD, Box
from programmes.models import Page, recognition_of

UNCERTAIN_BELOW = 0.8
LARGER_TYPE = 1.35

Place = tuple[int, int]


class PlacedWord(NamedTuple):
    """A word's place in a text, and on the picture. Lengths are fractions of the picture's."""

    start: int
    end: int
    left: float
    top: float
    right: float
    bottom: float
    confidence: float = 1.0
    size: float = 0.0
    is_bold: bool = False

    @property
    def box(self) -> Box:
        return Box(self.left, self.top, self.right, self.bottom)


class WordBoxes:
    """The words that were recognised in `read`, at their places in today's `text`.

    A corrected word keeps the box of the one that it replaces, and is no longer uncertain.
    """

    def __init__(self, text: str, *, read: str = "", words: Iterable[Iterable[Any]] = ()) -> None:
        placed = [PlacedWord(*word) for word in words]
        self.text = text
        self.words = placed if text == read else list(_followed(placed, read, text))
        self._ends = [word.end for word in self.words]

    @classmethod
    def of(cls, page: Page) -> Self:
        """For several pages, use `select_related("recognition")`."""
        if not (recognition := recognition_of(page)):
            return cls(page.transcription)
        boxes = cls(page.transcription, read=recognition.text, words=recognition.words)
        if page.transcribed == page.Transcribed.CHECKED:
            boxes.words = [word._replace(confidence=1.0) for word in boxes.words]
        return boxes

    @classmethod
    def joined(cls, pages: list["WordBoxes"]) -> Self:
        """Several pages as the reader takes them, with a form feed between each two."""
        text, words, start = "\f".join(page.text for page in pages), [], 0
        for page in pages:
            words += [w._replace(start=w.start + start, end=w.end + start) for w in page.words]
            start += len(page.text) + 1
        return cls(text, read=text, words=words)

    def boxes(self, start: int, end: int) -> list[Box]:
        """One for each stretch of a printed line, on the picture before `Page.rotation`."""
        found: list[Box] = []
        last = None
        for index in range(bisect_right(self._ends, start), len(self.words)):
            if (word := self.words[index]).start >= end:
                break
            if (
                last
                and self.text[last.end : word.start] == " "
                and _are_in_line(last.box, word.box)
            ):
                found[-1] = Box.around([found[-1], word.box])
            else:
                found.append(word.box)
            last = word
        return found

    @property
    def hints(self) -> dict[str, list[Place]]:
        """What the reader cannot see in plain text, as keyword arguments for it."""
        usual = median([word.size for word in self.words] or [0])
        return {
            "headings": self._runs(lambda word: word.size >= LARGER_TYPE * usual > 0),
            "bold": self._runs(lambda word: word.is_bold),
            "uncertain": self._runs(lambda word: word.confidence < UNCERTAIN_BELOW),
        }

    @property
    def unread_lines(self) -> int:
        return sum(not w.confidence and self.text[w.start : w.end] == UNREAD for w in self.words)

    def _runs(self, is_wanted: Callable[[PlacedWord], bool]) -> list[Place]:
        runs: list[Place] = []
        for word in filter(is_wanted, self.words):
            if runs and self.text[runs[-1][1] : word.start] in ("", " "):
                runs[-1] = runs[-1][0], word.end
            else:
                runs.append((word.start, word.end))
        return runs


def _are_in_line(one: Box, other: Box) -> bool:
    """Across the picture, or down one that lies on its side."""
    is_across = one.vertical_overlap(other) > min(one.height, other.height) / 2
    return is_across or one.horizontal_overlap(other) > 0.8 * max(one.width, other.width)


def _followed(words: list[PlacedWord], old: str, new: str) -> Iterator[PlacedWord]:
    """Match the two texts word by word. What replaces a run of words is spread over their boxes."""
    places = [found.span() for found in re.finditer(r"\S+", new)]
    before, after = [old[w.start : w.end] for w in words], [new[a:b] for a, b in places]
    for old_run, new_run in _matched_runs(before, after):
        for step, index in enumerate(new_run if old_run else ()):
            share = len(old_run) / len(new_run)
            first, last = int(step * share), int((step + 1) * share - 1e-9)
            word = words[old_run[first]]
            box = Box.around(words[n].box for n in old_run[first : last + 1])
            confidence = word.confidence if before[old_run[first]] == after[index] else 1.0
            yield PlacedWord(*places[index], *box, confidence, word.size, word.is_bold)


def _matched_runs(before: list[str], after: list[str]) -> Iterator[tuple[range, range]]:
    """Runs of the same words, and the runs that differ between them, in order."""
    old = new = 0
    for block in Indel.opcodes(before, after).as_matching_blocks():
        yield range(old, block.a), range(new, block.b)
        old, new = block.a + block.size, block.b + block.size
        yield range(block.a, old), range(block.b, new)
