"""Group a page's words into cells: runs of words that no wide gap or leader parts."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from statistics import median

from programmes.layout.words import Box, Word

# Lengths are in heights of a line of type.
WIDEST_SPACE = 1.0

_MOST_SHADOWS_SOUGHT = 50
_LEADER = re.compile(r"([._·•…‥‧․]{4,}|[…‥]{2,}|-{4,})")
_ONLY_DOTS = re.compile(r"[._·•…‥‧․,:;'’\-–—]+")


@dataclass(eq=False)
class Cell:
    """`box` is where it would lie if the page were straight. Its words keep their own boxes."""

    words: list[Word]
    tilt: float = 0.0
    """That of the whole page: how far a line drops for each unit to the right."""
    after_leader: bool = False
    before_leader: bool = False

    @cached_property
    def box(self) -> Box:
        first, last = self.word_boxes[0], self.word_boxes[-1]
        middle = (first.middle + last.middle) / 2
        left, right = min(first.left, last.left), max(first.right, last.right)
        return Box(left, middle - self.size / 2, right, middle + self.size / 2)

    @cached_property
    def word_boxes(self) -> list[Box]:
        shifts = ((self.tilt * w.box.middle, self.tilt * w.box.centre, w.box) for w in self.words)
        return [Box(b.left + x, b.top - y, b.right + x, b.bottom - y) for x, y, b in shifts]

    @cached_property
    def gaps(self) -> list[float]:
        return [_gap(one, other) for one, other in pairwise(self.words)]

    @cached_property
    def size(self) -> float:
        return max(median(word.size or word.box.height for word in self.words), 1e-6)

    @cached_property
    def text(self) -> str:
        return " ".join(word.text for word in self.words)

    @cached_property
    def slope(self) -> float:
        """What is left of its own tilt once the page is straight, as on a page that curls."""
        first, last = self.word_boxes[0], self.word_boxes[-1]
        run = last.centre - first.centre
        return (last.middle - first.middle) / run if run > self.size else 0.0

    def height_at(self, across: float) -> float:
        return self.box.middle + self.slope * (across - self.box.centre)

    def part(self, start: int, end: int) -> "Cell":
        leaders = self.after_leader and not start, self.before_leader and end == len(self.words)
        return Cell(self.words[start:end], self.tilt, *leaders)

    def is_led_to(self, other: "Cell") -> bool:
        """Whether a leader runs to that cell, on its right. OCR may find either end of it."""
        return self.before_leader or other.after_leader


def usual_size(cells: Iterable[Cell]) -> float:
    return median(cell.size for cell in cells)


def runs_vertically(line: list[Word]) -> bool:
    box = Box.around(word.box for word in line)
    return box.height > 1.5 * box.width and sum(len(word.text) for word in line) > 3


def without_shadows(lines: list[list[Word]]) -> list[list[Word]]:
    """A shadow or an outline is the same text again, a little to one side."""
    places = defaultdict[str, list[Box]](list)

    def is_new(word: Word) -> bool:
        box, same = word.box, places[unicodedata.normalize("NFC", word.text)]
        if any(
            box.vertical_overlap(one) > box.height / 2
            and box.horizontal_overlap(one) > box.width / 2
            for one in same[-_MOST_SHADOWS_SOUGHT:]
        ):
            return False
        same.append(box)
        return True

    return [kept for line in lines if (kept := list(filter(is_new, line)))]


def cells_of(lines: list[list[Word]]) -> list[Cell]:
    tilt = _tilt(lines)
    return [cell for line in lines for cell in _split(line, tilt)]


def printed_lines(cells: Iterable[Cell]) -> list[list[Cell]]:
    """Cells that share a baseline, from top to bottom and from left to right."""
    lines: list[list[Cell]] = []
    for cell in sorted(cells, key=lambda cell: cell.box.middle):
        if lines and _fits_in(lines[-1], cell):
            lines[-1].append(cell)
        else:
            lines.append([cell])
    return [sorted(line, key=lambda cell: cell.box.left) for line in lines]


def _fits_in(line: list[Cell], cell: Cell) -> bool:
    nearest = max(line, key=lambda other: other.box.horizontal_overlap(cell.box))
    overlap = nearest.box.horizontal_overlap(cell.box)
    is_stacked = overlap > min(
        1.5 * max(nearest.size, cell.size), nearest.box.width / 2, cell.box.width / 2
    )
    return not is_stacked and share_a_baseline(nearest, cell)


def share_a_baseline(one: Cell, other: Cell) -> bool:
    left, right = sorted((one, other), key=lambda cell: cell.box.left)
    drop = abs(left.height_at(left.box.right) - right.height_at(right.box.left))
    return drop < max(one.size, other.size) / 2 - 0.05 * min(one.size, other.size)


def _tilt(lines: list[list[Word]]) -> float:
    """The slope that half of the page's text passes."""
    slopes = sorted((cell.slope, cell.box.width) for cell in map(Cell, lines) if cell.words[1:])
    rest = sum(width for _slope, width in slopes) / 2
    for slope, width in slopes:
        if (rest := rest - width) <= 0:
            return slope
    return 0.0


def _split(line: list[Word], tilt: float) -> Iterator[Cell]:
    """Cut a line at its wide gaps and its leaders, which are left out."""
    words, start = _without_leaders(line), 0
    for end, (last, word) in enumerate(pairwise([*words, None]), start=1):
        if not (last and word) or _gap(last, word) > WIDEST_SPACE:
            if run := list(filter(None, words[start:end])):
                yield Cell(
                    run, tilt, None in words[start - 1 : start], None in words[end : end + 1]
                )
            start = end


def _gap(one: Word, other: Word) -> float:
    size = max(one.size or one.box.height, other.size or other.box.height, 1e-6)
    return -one.box.horizontal_overlap(other.box) / size


def _without_leaders(line: list[Word]) -> list[Word | None]:
    """The words, with None for each leader. Three dots that end a word are an ellipsis."""
    words: list[Word | None] = []
    pieces = [piece for word in line for piece in _cut_at_leaders(word)]
    dotted = [bool(_ONLY_DOTS.fullmatch(piece.text)) for piece in pieces]
    for index, piece in enumerate(pieces):
        is_in_a_run = any(dotted[max(index - 1, 0) : index] + dotted[index + 1 : index + 2])
        is_dots = not piece.text.strip("._·…")
        is_at_an_end = index in (0, len(pieces) - 1) and len(pieces) < 8
        is_long = len(piece.text.replace("…", "...")) > 3 or _gap(piece, piece) < -1.5
        is_leader = dotted[index] and (is_in_a_run or is_long or (is_dots and is_at_an_end))
        words.append(None if is_leader else piece)
    return words


def _cut_at_leaders(word: Word) -> Iterator[Word]:
    """For a leader with no spaces around it. A letter is taken to be twice as wide as a dot."""
    texts = _LEADER.split(word.text)
    widths = [len(text) * (1 if index % 2 else 2) for index, text in enumerate(texts)]
    left, unit = word.box.left, word.box.width / sum(widths)
    for text, width in zip(texts, widths, strict=True):
        box = word.box._replace(left=left, right=(left := left + width * unit))
        if text:
            yield word._replace(text=text, box=box)
