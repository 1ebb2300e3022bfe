"""The words of a PDF's text layer, each with its box and the size and weight of its type.

Words and lines are found from where the letters lie. PDFium's own guesses fail on text that is
letter-spaced, turned or set one letter at a time.
"""

import ctypes
import math
import re
from collections import Counter
from collections.abc import Iterator
from contextlib import closing
from itertools import groupby, pairwise
from statistics import median
from typing import NamedTuple

import pypdfium2 as pdfium
from pypdfium2 import raw

from programmes.layout.words import Box, RecognisedPage, Word
from programmes.scans.limits import LONGEST_TRANSCRIPTION

ENGINE = "PDF"
# In sizes of the type.
LINE_HEIGHT = 1.2
NARROWEST_SPACE = 0.14
NARROWEST_GUTTER = 0.45
# Shares of a page's area. With less text than this, a scan has only been stamped or numbered.
SCAN_AREA = 0.5
STAMP_AREA = 0.025

# PDFium gives these for a hyphen that ends a line.
_HYPHENS = (2, 0xFFFE)
_BOLD = re.compile(rb"(?i)bold|black|heavy|demi|-bd|medium")
_RIGHT_TO_LEFT = re.compile("[\u0590-\u08ff\ufb1d-\ufefc]")


class TooMuchText(Exception):
    pass


class Style(NamedTuple):
    size: float
    is_bold: bool
    angle: int
    """Clockwise, to the nearest quarter turn."""


class Letter(NamedTuple):
    text: str
    box: Box
    """On the page as it must be turned for this letter to stand upright."""
    style: Style
    after_space: bool


def text_layer(page: pdfium.PdfPage) -> RecognisedPage:
    """The page is turned, if need be, so that most of its text runs from left to right."""
    frame = Box(*page.get_bbox())
    with closing(page.get_textpage()) as layer:
        letters = list(_letters(layer, frame))
    angles = Counter(letter.style.angle for letter in letters) or {-page.get_rotation(): 1}
    usual = max(angles, key=angles.__getitem__)

    def size(angle: int) -> tuple[float, float]:
        return (frame.height, frame.width) if angle % 180 else (frame.width, frame.height)

    lines = [
        [word._replace(box=word.box.turned(angle - usual, *size(angle))) for word in _words(line)]
        for line in _lines(letters)
        for angle in [line[0].style.angle]
    ]
    return RecognisedPage(*size(usual), lines, (-usual - page.get_rotation()) % 360, ENGINE)


def is_scanned(page: pdfium.PdfPage) -> bool:
    width, height = page.get_size()
    pictures = (Box(*one.get_bounds()) for one in page.get_objects([raw.FPDF_PAGEOBJ_IMAGE]))
    return sum(box.width * box.height for box in pictures) > SCAN_AREA * width * height


def lacks_text(page: pdfium.PdfPage, layer: RecognisedPage) -> bool:
    """Whether the page must be read as a picture: its text is missing, garbled or only a stamp."""
    words = [word for line in layer.lines for word in line]
    text = "".join(word.text for word in words)
    garbled = sum(not letter.isprintable() or letter == "\ufffd" for letter in text)
    if not any(map(str.isalnum, text)) or 5 * garbled > len(text):
        return True
    area = sum(word.box.width * word.box.height for word in words)
    return area < STAMP_AREA * layer.width * layer.height and is_scanned(page)


def _letters(layer: pdfium.PdfTextPage, frame: Box) -> Iterator[Letter]:
    if (count := layer.count_chars()) > 2 * LONGEST_TRANSCRIPTION:
        raise TooMuchText
    handle, after_space, style, last_run = layer.raw, False, None, None
    for index in range(count):
        code = raw.FPDFText_GetUnicode(handle, index)
        text = "-" if code in _HYPHENS else chr(code) if code < 0x110000 else "\ufffd"
        if text.isspace() or not code:
            after_space |= bool(code) and not raw.FPDFText_IsGenerated(handle, index)
            continue
        run = bytes(raw.FPDFText_GetTextObject(handle, index))
        if style is None or run != last_run:
            style, last_run = _style(handle, index), run
        left, bottom, right, top = layer.get_charbox(index, loose=True)
        box = Box(left - frame.left, frame.bottom - top, right - frame.left, frame.bottom - bottom)
        if all(map(math.isfinite, (*box, style.size))):
            yield Letter(
                text, box.turned(-style.angle, frame.width, frame.height), style, after_space
            )
        after_space = False


def _style(layer: raw.FPDF_TEXTPAGE, index: int) -> Style:
    matrix, font = raw.FS_MATRIX(), ctypes.create_string_buffer(200)
    raw.FPDFText_GetMatrix(layer, index, matrix)
    raw.FPDFText_GetFontInfo(layer, index, font, len(font), None)
    size = raw.FPDFText_GetFontSize(layer, index)
    angle = math.degrees(math.atan2(-matrix.b * size, matrix.a * size))
    return Style(
        max(math.hypot(matrix.c, matrix.d) * abs(size), 0.01),
        bool(_BOLD.search(font.value)) or raw.FPDFText_GetFontWeight(layer, index) >= 650,
        round(angle / 90) % 4 * 90 if math.isfinite(angle) else 0,
    )


def _lines(letters: list[Letter]) -> list[list[Letter]]:
    """Letters that the file gives in a row are one line for as long as they keep to one."""
    lines = [letters[:1]] if letters else []
    for last, letter in pairwise(letters):
        one, other, size = last.box, letter.box, letter.style.size
        is_level = one.vertical_overlap(other) > min(one.height, other.height) / 2
        has_any_order = _RIGHT_TO_LEFT.search(last.text + letter.text)
        is_near = -1.5 * size < other.left - one.right < 3 * size or (
            has_any_order and abs(other.left - one.left) < 40 * size
        )
        if not (is_level and is_near and last.style.angle == letter.style.angle):
            lines.append([])
        lines[-1].append(letter)
    return [part for line in lines for part in _between_gutters(line)]


def _gaps(line: list[Letter]) -> list[float]:
    """Before each letter but the first: its distance from the last, were it not letter-spaced."""
    gaps = [-a.box.horizontal_overlap(b.box) / b.style.size for a, b in pairwise(line)]

    def closed_up(index: int) -> float:
        near = gaps[max(index - 3, 0) : index + 4]
        spacing = median(near) if len(near) > 2 and min(near) > 0.05 else 0
        return (gaps[index] - spacing) / (1 + 2 * spacing)

    return [closed_up(index) if gap > NARROWEST_SPACE else gap for index, gap in enumerate(gaps)]


def _between_gutters(line: list[Letter]) -> Iterator[list[Letter]]:
    """A gap for which no space was typed may be that between a table's columns."""
    if any(_RIGHT_TO_LEFT.match(letter.text) for letter in line):
        yield _in_reading_order(line)
        return
    start = 0
    for index, gap in enumerate(_gaps(line), start=1):
        if gap > NARROWEST_GUTTER and not line[index].after_space:
            yield line[start:index]
            start = index
    yield line[start:]


def _in_reading_order(line: list[Letter]) -> list[Letter]:
    """From right to left, except within each run of figures or of Latin letters."""
    by_place = sorted((c._replace(after_space=False) for c in line), key=lambda c: -c.box.centre)
    runs = groupby(by_place, key=lambda c: c.text.isalnum() and not _RIGHT_TO_LEFT.match(c.text))
    return [letter for is_latin, run in runs for letter in list(run)[:: -1 if is_latin else 1]]


def _words(line: list[Letter]) -> Iterator[Word]:
    ends = (
        index
        for index, gap in enumerate(_gaps(line), start=1)
        if gap > NARROWEST_SPACE or line[index].after_space or _ends_leader(line, index)
    )
    for start, end in pairwise([0, *ends, len(line)]):
        letters = line[start:end]
        # The tallest letter gives the word its height, unless it is a large initial.
        most = 1.6 * median(letter.style.size for letter in letters)
        usual = max(letters, key=lambda c: c.style.size * (c.style.size < most))
        across = Box.around(letter.box for letter in letters)
        text = "".join(letter.text for letter in letters)
        yield Word(
            text.encode("utf-16", "surrogatepass").decode("utf-16", "replace"),
            usual.box._replace(left=across.left, right=across.right),
            size=LINE_HEIGHT * usual.style.size,
            is_bold=usual.style.is_bold,
        )


def _ends_leader(line: list[Letter], index: int) -> bool:
    """Whether a run of dots begins or ends just before this letter."""
    if (line[index - 1].text == ".") == (line[index].text == "."):
        return False
    sides = line[max(index - 4, 0) : index], line[index : index + 4]
    return any("".join(letter.text for letter in side) == "...." for side in sides)
