"""The pages of a PDF: their sizes, their text layer and their pictures."""

import re
import threading
from collections.abc import Iterator
from contextlib import closing, contextmanager
from io import BytesIO
from itertools import pairwise
from typing import IO, NamedTuple

import pypdfium2 as pdfium
from django.utils.translation import gettext as _
from PIL import Image

from programmes.models import Page
from programmes.scans.limits import LONGEST_TRANSCRIPTION, UnreadableScan, check_page_count
from programmes.transcribing import plain_text

MEDIA_TYPE = "application/pdf"
POINTS_AN_INCH = 72
DOTS_AN_INCH = 300

# PDFium is not thread-safe, even across documents. Each object is also closed under the lock,
# or the garbage collector would close it from whichever thread it ran in.
_pdfium = threading.Lock()
# PDFium joins a word that is broken over two lines, and leaves one of these for the hyphen.
_BROKEN_WORD = re.compile("[\x02\ufffe](.?)")


class _Line(NamedTuple):
    text: str
    bottom: float
    height: float


def is_pdf(head: bytes) -> bool:
    return b"%PDF-" in head[:1024]


def pdf_pages(file: IO[bytes]) -> list[Page]:
    """Unsaved pages, each with its text layer. Raises UnreadableScan."""
    with _opened(file) as document:
        check_page_count(len(document))
        return [_page(document, index) for index in range(len(document))]


def text_layer(data: bytes) -> list[str]:
    """The text of each page, "" for one that is only a picture. Raises UnreadableScan."""
    return [page.transcription for page in pdf_pages(BytesIO(data))]


def pdf_picture(file: IO[bytes], index: int, *, longest_side: int) -> Image.Image:
    with _opened(file) as document, closing(document[index]) as page:
        scale = min(2 * DOTS_AN_INCH / POINTS_AN_INCH, (longest_side - 1) / max(page.get_size()))
        with closing(page.render(scale=scale)) as bitmap:
            return bitmap.to_pil().copy()


@contextmanager
def _opened(file: IO[bytes]) -> Iterator[pdfium.PdfDocument]:
    file.seek(0)
    with _pdfium:
        try:
            with closing(pdfium.PdfDocument(file)) as document:
                yield document
        except pdfium.PdfiumError as error:
            if error.err_code in (pdfium.raw.FPDF_ERR_PASSWORD, pdfium.raw.FPDF_ERR_SECURITY):
                message = _("This PDF is locked. Open it with its password and save a free copy.")
            else:
                message = _("This PDF is damaged or has no pages. Save or scan it again.")
            raise UnreadableScan(message) from error


def _page(document: pdfium.PdfDocument, index: int) -> Page:
    with closing(document[index]) as page, closing(page.get_textpage()) as layer:
        width, height = (round(side * DOTS_AN_INCH / POINTS_AN_INCH) for side in page.get_size())
        text = plain_text(_paragraphs(list(_lines(layer)))).strip()
    if len(text) > LONGEST_TRANSCRIPTION:
        message = _("Page %(number)s holds more than %(limit)s characters. Split that page.")
        raise UnreadableScan(message % {"number": index + 1, "limit": LONGEST_TRANSCRIPTION})
    state = Page.Transcribed.MACHINE if text else Page.Transcribed.TYPED
    return Page(
        original_index=index, width=width, height=height, transcription=text, transcribed=state
    )


def _lines(layer: pdfium.PdfTextPage) -> Iterator[_Line]:
    offset = 0
    for line in layer.get_text_range().split("\r\n"):
        length = len(line.encode("utf-16-le")) // 2
        first = pdfium.raw.FPDFText_GetCharIndexFromTextIndex(layer, offset)
        offset += length + 2
        if line.strip():
            upright = first >= 0 and not pdfium.raw.FPDFText_GetCharAngle(layer, first)
            _left, bottom, _right, top = layer.get_charbox(first, True) if upright else [0] * 4
            yield _Line(_BROKEN_WORD.sub(_mend_word, line.rstrip()), bottom, top - bottom)


def _mend_word(broken: re.Match[str]) -> str:
    """A hyphen before a capital belongs to the name, as in "Jean-Luc"."""
    return f"-{broken[1]}" if broken[1].isupper() else broken[1]


def _paragraphs(lines: list[_Line]) -> str:
    """Put an empty line where the page has a gap or a new column: a list of names ends there."""
    if not lines:
        return ""
    drops = ((above.bottom - below.bottom, below.height) for above, below in pairwise(lines))
    closest = min((drop / height for drop, height in drops if drop > 0.7 * height > 0), default=1)
    text = [lines[0].text]
    for above, below in pairwise(lines):
        drop, height = above.bottom - below.bottom, max(above.height, below.height)
        if height and (drop > 1.5 * max(closest, 1) * height or drop < -height):
            text.append("")
        text.append(below.text)
    return "\n".join(text)
