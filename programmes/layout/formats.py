"""Read ALTO, hOCR and PAGE XML: pages that another program has already recognised."""

import re
from collections.abc import Iterator
from contextlib import suppress
from math import isfinite
from typing import Any, TypeAlias

from django.utils.translation import gettext as _
from lxml import etree

from programmes.layout.words import Box, RecognisedPage, Word
from programmes.scans.limits import MAX_LAYOUT_BYTES, UnreadableScan, check_page_count
from records.decoding import UnreadableText, decode, repair_double_encoding
from records.errors import check_size

Element: TypeAlias = Any

_MARK = re.compile(rb"(?i)<(?:\w+:)?(?:alto|PcGts)[\s>]|ocr_page|ocr-system|ocr-capabilities")
_HOCR_LINES = {"ocr_line", "ocrx_line", "ocr_header", "ocr_caption", "ocr_textfloat"}
_NUMBER = re.compile(r"-?\d+(?:\.\d+)?")


def is_layout_file(head: bytes) -> bool:
    return bool(_MARK.search(head.replace(b"\0", b"")))


def read_layout_file(data: bytes) -> list[RecognisedPage]:
    """Raises UnreadableScan."""
    check_size(len(data), MAX_LAYOUT_BYTES, UnreadableScan)
    root = _tree(data)
    read = {"alto": _alto, "PcGts": _page_xml}.get(etree.QName(root).localname, _hocr)
    try:
        pages = list(read(root))
    except ValueError as error:
        message = _("Line %(line)s of this file does not say where its text lies. Export it again.")
        raise UnreadableScan(message % {"line": error.args[-1]}) from error
    if not pages:
        raise UnreadableScan(_("This file has no page. Export it again as ALTO, hOCR or PAGE XML."))
    check_page_count(len(pages))
    return pages


def _tree(data: bytes) -> Element:
    """Nothing outside the file is read. hOCR is often HTML that is not well-formed XML."""
    options: dict[str, Any] = {"resolve_entities": False, "no_network": True}
    is_html = b"ocr_page" in data.replace(b"\0", b"")
    if not is_html:
        with suppress(etree.XMLSyntaxError):
            return etree.fromstring(data, etree.XMLParser(**options))
    try:
        text = re.sub(r"^\s*<\?xml[^>]*>", "", decode(data).text)
        return etree.fromstring(text, etree.HTMLParser() if is_html else etree.XMLParser(**options))
    except (UnreadableText, etree.XMLSyntaxError) as error:
        message = _("This file is damaged or cut short, at line %(line)s. Export it again.")
        raise UnreadableScan(message % {"line": getattr(error, "lineno", 1)}) from error


def _page(size: list[float], lines: list[list[Word]], engine: str, image: str) -> RecognisedPage:
    lines = [_levelled(line) for line in lines if line]
    extent = Box.around([Box(0, 0, 1, 1), *(word.box for line in lines for word in line)])
    width, height = size if len(size) == 2 and min(size) > 0 else extent[2:]
    name = re.split(r"[/\\]", image.strip())[-1]
    return RecognisedPage(width, height, lines, engine=engine, image_name=name)


def _words(text: str, box: list[float], element: Element, **values: Any) -> list[Word]:
    """The words of a text that has one box, which they share out by their lengths."""
    text = repair_double_encoding(" ".join(text.split()))
    if text and (len(box) != 4 or not all(map(isfinite, box))):
        raise ValueError(element.sourceline)
    return [
        Word(
            word[0],
            Box(box[0] + word.start() * unit, box[1], box[0] + word.end() * unit, box[3]),
            **values,
        )
        for word in re.finditer(r"\S+", text)
        if (unit := (box[2] - box[0]) / len(text)) >= 0
    ]


def _levelled(line: list[Word]) -> list[Word]:
    """Give a line's words one height: these files box the ink, which varies with the letters."""
    whole, ink = Box.around(word.box for word in line), max(word.box.height for word in line)
    drop = whole.height - ink if whole.height > 1.3 * ink else 0
    slope = drop / max(whole.width, 1) * (1 if line[-1].box.middle > line[0].box.middle else -1)
    middles = (whole.middle + slope * (word.box.centre - whole.centre) for word in line)
    size = 1.25 * (whole.height - drop)
    return [
        word._replace(
            box=word.box._replace(top=middle - size / 2, bottom=middle + size / 2), size=size
        )
        for word, middle in zip(line, middles, strict=True)
    ]


def _numbers(*texts: str | None) -> list[float]:
    return [float(number) for text in texts for number in _NUMBER.findall(text or "")]


def _confidence(text: str | None) -> float:
    """Some programs give a percentage."""
    number = (_numbers(text) or [1])[0]
    return min(number / 100 if number > 1 else number, 1)


def _alto(root: Element) -> Iterator[RecognisedPage]:
    image = root.findtext(".//{*}sourceImageInformation/{*}fileName") or ""
    bold = {s.get("ID") for s in root.iter("{*}TextStyle") if "bold" in s.get("FONTSTYLE", "")}
    pages = list(root.iter("{*}Page"))
    for page in pages:
        lines = [_alto_line(line, bold) for line in page.iter("{*}TextLine")]
        size = _numbers(page.get("WIDTH"), page.get("HEIGHT"))
        yield _page(size, lines, "ALTO", image if len(pages) == 1 else "")


def _alto_line(line: Element, bold: set[str]) -> list[Word]:
    def box(element: Element) -> list[float]:
        found = _numbers(*map(element.get, ("HPOS", "VPOS", "WIDTH", "HEIGHT")))
        return [*found[:2], found[0] + found[2], found[1] + found[3]] if len(found) == 4 else []

    strings = line.findall("{*}String")
    texts = [string.get("CONTENT", "") for string in strings]
    if texts and line.find("{*}HYP") is not None:
        texts[-1] = texts[-1].removesuffix("-") + "-"
    if not all(map(box, strings)):
        return _words(" ".join(texts), box(line), line)
    words = []
    for text, string in zip(texts, strings, strict=True):
        styles = string.get("STYLEREFS", line.get("STYLEREFS", "")).split()
        is_bold = "bold" in string.get("STYLE", "") or not bold.isdisjoint(styles)
        words += _words(
            text, box(string), string, confidence=_confidence(string.get("WC")), is_bold=is_bold
        )
    return words


def _page_xml(root: Element) -> Iterator[RecognisedPage]:
    for page in root.iter("{*}Page"):
        lines = [_page_xml_line(line) for line in page.iter("{*}TextLine")]
        for region in page.iter("{*}TextRegion"):
            if not any(line.findtext(".//{*}Unicode") for line in region.iter("{*}TextLine")):
                lines += _page_xml_text(region)
        size = _numbers(page.get("imageWidth"), page.get("imageHeight"))
        yield _page(size, lines, "PAGE XML", page.get("imageFilename", ""))


def _page_xml_line(line: Element) -> list[Word]:
    """A line's own text prevails: it is often corrected, and its words are not."""
    words = [w for word in line.findall("{*}Word") for one in _page_xml_text(word) for w in one]
    whole = [word for one in _page_xml_text(line) for word in one]
    return words if [w.text for w in whole] in ([], [w.text for w in words]) else whole


def _page_xml_text(element: Element) -> list[list[Word]]:
    """The element's own text, whose lines share out its height."""
    if (text := element.find("{*}TextEquiv")) is None:
        return []
    points = [c.get("points") for c in element.findall("{*}Coords")]
    points += [point.get(axis) for point in element.findall("{*}Coords/{*}Point") for axis in "xy"]
    across, down = _numbers(*points)[::2], _numbers(*points)[1::2]
    lines = (text.findtext("{*}Unicode") or "").strip().splitlines()
    if lines and not down:
        raise ValueError(element.sourceline)
    values = {"confidence": _confidence(text.get("conf"))}
    values["is_bold"] = element.find("{*}TextStyle[@bold='true']") is not None
    step = (max(down) - min(down)) / len(lines) if lines else 0
    return [
        _words(line, [min(across), top, max(across), top + step], element, **values)
        for index, line in enumerate(lines)
        for top in [min(down) + index * step]
    ]


def _hocr(root: Element) -> Iterator[RecognisedPage]:
    for page in _of_class(root, {"ocr_page"}):
        lines = [_hocr_line(line) for line in _of_class(page, _HOCR_LINES)]
        lines = lines or [_hocr_word(word) for word in _of_class(page, {"ocrx_word"})]
        image = _property(page, "image").strip("\"'")
        yield _page(_numbers(_property(page, "bbox"))[2:], lines, "hOCR", image)


def _hocr_line(line: Element) -> list[Word]:
    words = [word for one in _of_class(line, {"ocrx_word"}) for word in _hocr_word(one)]
    return words or _words("".join(line.itertext()), _numbers(_property(line, "bbox")), line)


def _hocr_word(word: Element) -> list[Word]:
    confidence = (_numbers(_property(word, "x_wconf")) or [100])[0] / 100
    is_bold = next(word.iter("strong", "b"), None) is not None
    text = "".join(piece.strip() for piece in word.itertext())
    return _words(
        text, _numbers(_property(word, "bbox")), word, confidence=confidence, is_bold=is_bold
    )


def _of_class(parent: Element, classes: set[str]) -> Iterator[Element]:
    return (one for one in parent.iter("*") if not classes.isdisjoint(one.get("class", "").split()))


def _property(element: Element, name: str) -> str:
    found = re.search(rf"(?:^|;)\s*{name}\s+([^;]*)", element.get("title", ""))
    return found[1] if found else ""
