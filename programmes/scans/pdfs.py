"""The pages of a PDF: their sizes, their text layer and their pictures."""

import threading
from collections.abc import Iterator
from contextlib import closing, contextmanager
from typing import IO

import pypdfium2 as pdfium
from django.utils.translation import gettext as _
from PIL import Image

from programmes.layout.words import RecognisedPage
from programmes.models import Page
from programmes.scans.limits import LONGEST_TRANSCRIPTION, UnreadableScan, check_page_count
from programmes.scans.pdf_text import TooMuchText, is_scanned, lacks_text, text_layer
from programmes.transcribing import with_recognition

MEDIA_TYPE = "application/pdf"
POINTS_AN_INCH = 72
DOTS_AN_INCH = 300

# PDFium is not thread-safe, even across documents. Each object is also closed under the lock,
# or the garbage collector would close it from whichever thread it ran in.
_pdfium = threading.Lock()


def is_pdf(head: bytes) -> bool:
    return b"%PDF-" in head[:1024]


def pdf_pages(file: IO[bytes]) -> list[Page]:
    """Unsaved pages, each with its text layer. Raises UnreadableScan."""
    with _opened(file) as document:
        check_page_count(len(document))
        return [_page(document, index) for index in range(len(document))]


def pdf_words(file: IO[bytes], index: int) -> RecognisedPage | None:
    """A page's text layer, unless the page is a scan, whose picture can be read afresh."""
    with _opened(file) as document, closing(document[index]) as page:
        words = text_layer(page)
        return None if is_scanned(page) or lacks_text(page, words) else words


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
    with closing(document[index]) as page:
        width, height = (round(side * DOTS_AN_INCH / POINTS_AN_INCH) for side in page.get_size())
        blank = Page(original_index=index, width=width, height=height)
        try:
            words = text_layer(page)
            return blank if lacks_text(page, words) else with_recognition(blank, words)
        except TooMuchText as error:
            message = _("Page %(number)s holds more than %(limit)s characters. Split that page.")
            values = {"number": index + 1, "limit": LONGEST_TRANSCRIPTION}
            raise UnreadableScan(message % values) from error
