"""The words of a PDF's text layer, each with its box and the size and weight of its type."""

import ctypes
import math
import re
from collections import Counter
from collections.abc import Iterator
from contextlib import closing

import pypdfium2 as pdfium
from pypdfium2 import raw

from programmes.layout.words import Box, RecognisedPage, Word
from programmes.scans.limits import LONGEST_TRANSCRIPTION

ENGINE = "PDF"
# A line is taken to be this many times as high as its type is large.
LEADING = 1.2
# Shares of a page's area. With less text than this, a scan has only been stamped or numbered.
SCAN_AREA = 0.5
STAMP_AREA = 0.025

# PDFium gives "\x02" for a hyphen that ends a line.
_WORD = re.compile(r"[._·…]{4,}|(?:(?![._·…]{4})[^\s\x00-\x1f\ufffe])+[\x02\ufffe]?")
_BOLD = re.compile(rb"(?i)bold|black|heavy|demi|-bd|medium")


class TooMuchText(Exception):
    pass


def text_layer(page: pdfium.PdfPage) -> RecognisedPage:
    """The page is turned, if need be, so that most of its text runs from left to right."""
    left, bottom, right, top = page.get_bbox()
    width, height = right - left, top - bottom
    with closing(page.get_textpage()) as layer:
        found = list(_words(layer, left, top))
    angles = Counter(angle for word, angle in found for _letter in word.text)
    turn = -angles.most_common(1)[0][0] % 360 if angles else page.get_rotation()
    words = [word._replace(box=word.box.turned(turn, width, height)) for word, _angle in found]
    size = (height, width) if turn % 180 else (width, height)
    return RecognisedPage(*size, _lines(words), (turn - page.get_rotation()) % 360, ENGINE)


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


def _words(layer: pdfium.PdfTextPage, left: float, top: float) -> Iterator[tuple[Word, int]]:
    """Each with the angle, clockwise and to the nearest quarter turn, at which it is set."""
    if (count := layer.count_chars()) > LONGEST_TRANSCRIPTION:
        raise TooMuchText
    codes = (raw.FPDFText_GetUnicode(layer, index) for index in range(count))
    text = "".join(chr(code) if code < 0x110000 else "\ufffd" for code in codes)
    matrix, font = raw.FS_MATRIX(), ctypes.create_string_buffer(200)
    for found in _WORD.finditer(text):
        start = found.start()
        raw.FPDFText_GetMatrix(layer, start, matrix)
        scale = math.hypot(matrix.c, matrix.d) * abs(raw.FPDFText_GetFontSize(layer, start))
        angle = round(math.atan2(-matrix.b, matrix.a) / (math.pi / 2)) % 4 * 90
        font.value = b""
        raw.FPDFText_GetFontInfo(layer, start, font, len(font), None)
        is_bold = bool(_BOLD.search(font.value)) or raw.FPDFText_GetFontWeight(layer, start) >= 650
        for first, end, box in _unbroken(layer, *found.span()):
            word = re.sub("[\x02\ufffe]", "-", text[first:end])
            word = word.encode("utf-16", "surrogatepass").decode("utf-16", "replace")
            box = Box(box.left - left, top - box.bottom, box.right - left, top - box.top)
            yield Word(word, box, size=LEADING * scale, is_bold=is_bold), angle


def _unbroken(layer: pdfium.PdfTextPage, start: int, end: int) -> Iterator[tuple[int, int, Box]]:
    """PDFium does not always put a space where the next letter lies somewhere else."""
    boxes = [Box(*layer.get_charbox(start, loose=True))]
    for index in range(start + 1, end):
        box, last = Box(*layer.get_charbox(index, loose=True)), boxes[-1]
        reach = -0.6 * max(last.height, last.width)
        if min(last.horizontal_overlap(box), last.vertical_overlap(box)) < reach:
            yield start, index, Box.around(boxes)
            start, boxes = index, []
        boxes.append(box)
    yield start, end, Box.around(boxes)


def _lines(words: list[Word]) -> list[list[Word]]:
    """Words that the file gives in a row are one line for as long as they keep to one."""
    lines: list[list[Word]] = []
    for word in words:
        if lines and _follows(lines[-1][-1], word):
            lines[-1].append(word)
        else:
            lines.append([word])
    return lines


def _follows(last: Word, word: Word) -> bool:
    one, other = last.box, word.box
    if one.vertical_overlap(other) > min(one.height, other.height) / 2:
        is_leftwards = other.right <= one.left and -one.horizontal_overlap(other) < word.size
        return other.left >= one.centre or (
            is_leftwards and _RIGHT_TO_LEFT.search(word.text) is not None
        )
    is_upright = max(one.height, other.height) < 1.5 * max(last.size, word.size)
    is_in_line = abs(one.left - other.left) + abs(one.right - other.right) < word.size / 10
    return is_in_line and not is_upright and one.vertical_overlap(other) > -word.size


_RIGHT_TO_LEFT = re.compile("[\u0590-\u08ff\ufb1d-\ufefc]")
