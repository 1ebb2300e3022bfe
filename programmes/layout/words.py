"""Words with their places, as a recognition engine, a PDF or a layout file gives them."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import NamedTuple, Self

UNREAD = "[…]"
"""Stands in a transcription for a line that could not be read."""


class Box(NamedTuple):
    """A rectangle, measured from the top left corner of the page."""

    left: float
    top: float
    right: float
    bottom: float

    @classmethod
    def around(cls, boxes: Iterable["Box"]) -> Self:
        lefts, tops, rights, bottoms = zip(*boxes, strict=True)
        return cls(min(lefts), min(tops), max(rights), max(bottoms))

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def height(self) -> float:
        return self.bottom - self.top

    @property
    def centre(self) -> float:
        """Halfway from left to right."""
        return (self.left + self.right) / 2

    @property
    def middle(self) -> float:
        """Halfway from top to bottom."""
        return (self.top + self.bottom) / 2

    def horizontal_overlap(self, other: "Box") -> float:
        """Negative for a gap."""
        return min(self.right, other.right) - max(self.left, other.left)

    def vertical_overlap(self, other: "Box") -> float:
        return min(self.bottom, other.bottom) - max(self.top, other.top)

    def turned(self, degrees: int, width: float = 1, height: float = 1) -> "Box":
        """Where it lies once a page of this size is turned clockwise by a multiple of 90."""
        box = self
        for _quarter in range(degrees // 90 % 4):
            box = Box(height - box.bottom, box.left, height - box.top, box.right)
            width, height = height, width
        return box


class Word(NamedTuple):
    text: str
    box: Box
    confidence: float = 1.0
    size: float = 0.0
    """The height of its type, in the unit of its box. Zero if only the box tells."""
    is_bold: bool = False


@dataclass
class RecognisedPage:
    """A page's words, in the lines that their source found, in any order."""

    width: float
    height: float
    lines: list[list[Word]] = field(default_factory=list)
    rotation: int = 0
    """How far the picture was turned clockwise to be read. Sizes and boxes are as turned."""
    engine: str = ""
    image_name: str = ""
    """The picture that a layout file says it describes."""
