from io import BytesIO

import pytest

from programmes.layout.word_boxes import WordBoxes
from programmes.scans.pdfs import pdf_pages
from tests.programmes.files import pdf

CAST = "Tibb..............Paul Ash\nLady Ferrant......Irene Colby"


def page_of(text, **options):
    return pdf_pages(BytesIO(pdf(text, **options)))[0]


@pytest.mark.parametrize(
    ("options", "rotation"),
    [
        ({}, 0),
        ({"setting": "4 Tc"}, 0),
        ({"setting": "0 1 -1 0 100 100 Tm"}, 90),
        ({"setting": "0 1 -1 0 100 100 Tm", "page_options": "/Rotate 90"}, 0),
        ({"page_options": "/Rotate 90"}, 270),
    ],
    ids=["plain", "letter-spaced", "text on its side", "page turned to match", "page on its side"],
)
def test_a_text_layer_is_read_upright_and_in_rows(options, rotation):
    page = page_of(CAST, **options)
    assert (page.transcription, page.rotation) == (
        "Tibb\tPaul Ash\nLady Ferrant\tIrene Colby",
        rotation,
    )


@pytest.mark.parametrize(
    ("options", "corner"),
    [
        ("", (0.095, 0.06)),
        ("/Rotate 90", (0.92, 0.095)),
        ("/CropBox[20 295 420 595]", (0.05, 0.12)),
    ],
)
def test_a_box_is_on_the_page_as_it_is_drawn(options, corner):
    (box,) = WordBoxes.of(page_of(CAST, page_options=options)).boxes(0, 4)
    assert box[:2] == pytest.approx(corner, abs=0.01)
