import hashlib
from concurrent.futures import ThreadPoolExecutor
from io import BytesIO

import pytest
from django.core.files.uploadedfile import TemporaryUploadedFile
from hypothesis import given
from hypothesis import strategies as st
from PIL import Image

from programmes.adding import add_blank_page, add_pages, programme_holding, read_uploads
from programmes.arranging import delete_page, move_page, number_pages, turn_page
from programmes.scans import limits
from programmes.scans.pdfs import pdf_picture
from programmes.scans.pictures import picture_of
from records.errors import InUse
from tests.factories import CreditFactory, ProgrammeFactory
from tests.programmes.files import image, locked_pdf, pdf, upload, with_pages

pytestmark = pytest.mark.django_db


def texts(programme):
    return [(page.position, page.transcription) for page in programme.pages.all()]


def test_a_pdf_gives_its_pages_and_is_kept_untouched():
    data = pdf("Lumière : Zoé Marchal\nSon : Ugo Belin\nAvec\n\nAnna Lenz", "")
    programme = with_pages({"bill.pdf": data})
    assert [(page.transcription, page.transcribed) for page in programme.pages.all()] == [
        ("Lumière : Zoé Marchal\nSon : Ugo Belin\nAvec\n\nAnna Lenz", "machine"),
        ("", "typed"),
    ]
    original = programme.originals.get()
    with original.file.open() as file:
        assert file.read() == data
    assert (original.name, original.checksum) == ("bill.pdf", hashlib.sha256(data).hexdigest())


def test_a_word_broken_over_two_lines_is_mended():
    programme = with_pages({"bill.pdf": pdf("Scéno-\ngraphie : Jean-\nLuc Morel")})
    assert programme.pages.get().transcription == "Scénographie : Jean-Luc Morel"


def test_a_large_upload_is_read_from_its_temporary_file():
    data = pdf("Spooled")
    with TemporaryUploadedFile("big.pdf", "application/pdf", len(data), None) as file:
        file.write(data)
        add_pages(programme := ProgrammeFactory(), uploads=read_uploads([file]), user=None)
    assert picture_of(programme.pages.get(), longest_side=100, rotation=0).height == 99


def test_files_come_in_natural_order():
    programme = with_pages({name: pdf(name) for name in ("p10.pdf", "P2.pdf", "p1.pdf")})
    assert texts(programme) == [(1, "p1.pdf"), (2, "P2.pdf"), (3, "p10.pdf")]


def test_the_same_file_twice_adds_nothing():
    programme = with_pages({"a.pdf": pdf("One"), "a copy.pdf": pdf("One")})
    again = read_uploads([upload("renamed.pdf", pdf("One"))])
    assert programme_holding(again) == programme
    assert add_pages(programme, uploads=again, user=None).repeats == ["renamed.pdf"]
    assert (texts(programme), programme.originals.count()) == ([(1, "One")], 1)


def test_a_file_whose_pages_were_all_deleted_can_be_added_again():
    programme = with_pages({"a.pdf": pdf("One")})
    delete_page(programme.pages.get(), user=None)
    with_pages({"a.pdf": pdf("One")}, programme)
    assert (texts(programme), programme.originals.count()) == ([(1, "One")], 1)


def test_each_frame_of_a_tiff_is_a_page():
    data = image("TIFF", save_all=True, append_images=[Image.new("1", (30, 20))])
    pages = with_pages({"scan.tif": data}).pages.all()
    assert [picture_of(p, longest_side=99, rotation=0).size for p in pages] == [(40, 60), (30, 20)]


@pytest.mark.parametrize("kind", ["JPEG", "PNG", "TIFF"])
def test_a_photograph_is_turned_as_its_camera_says(kind):
    exif = Image.Exif()
    exif[274] = 6
    page = with_pages({"photo": image(kind, exif=exif)}).pages.get()
    assert (page.width, page.height) == (60, 40)
    assert picture_of(page, longest_side=99, rotation=0).size == (60, 40)


@pytest.mark.parametrize(
    ("kind", "mode", "colour", "shown"),
    [
        ("TIFF", "I;16", 32768, 128),
        ("PNG", "I;16", 32768, 128),
        ("PNG", "RGBA", (0, 0, 0, 0), (255, 255, 255)),
        ("TIFF", "CMYK", (0, 0, 0, 0), (255, 255, 255)),
        ("TIFF", "1", 1, 255),
    ],
)
def test_a_scanners_colours_are_made_fit_for_a_browser(kind, mode, colour, shown):
    page = with_pages({"scan": image(kind, mode=mode, colour=colour)}).pages.get()
    assert picture_of(page, longest_side=99, rotation=0).getpixel((5, 5)) == shown


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (locked_pdf(), "This PDF is locked"),
        (pdf("Cut")[:60], "This PDF is damaged"),
        (image("JPEG", (400, 400))[:-900], "This image is damaged"),
        (image("TIFF")[:50], "This image is damaged"),
        (b"<svg onload='alert(1)'/>", "This is not a PDF, JPEG"),
        (b"", "This is not a PDF, JPEG"),
    ],
    ids=range(6),
)
def test_a_bad_file_is_named_with_its_fault(data, message):
    with pytest.raises(limits.UnreadableScan, match=f"^bad.png: {message}"):
        read_uploads([upload("a good one.png", image()), upload("bad.png", data)])


@pytest.mark.parametrize(
    ("limit", "message"),
    [("MAX_FILE_BYTES", "larger than"), ("MAX_PAGES", "at most 1 "), ("MAX_PIXELS", "pixels")],
)
def test_input_past_a_limit_is_refused(monkeypatch, limit, message):
    monkeypatch.setattr(limits, limit, 1)
    with pytest.raises(limits.UnreadableScan, match=message):
        read_uploads([upload("a.png", image()), upload("b.pdf", pdf("Two"))])


@given(st.sampled_from([pdf("A"), image(), image("JPEG"), image("TIFF", (4, 4))]), st.data())
def test_a_corrupted_file_gives_pages_or_a_message(whole, data):
    spoilt = bytearray(whole)
    spoilt[data.draw(st.integers(0, len(whole) - 1))] = data.draw(st.integers(0, 255))
    try:
        outcome = len(read_uploads([upload("spoilt", bytes(spoilt))])[0].pages)
    except limits.UnreadableScan as refusal:
        outcome = str(refusal).split(":")[0]
    assert outcome in (1, "spoilt")


def test_threads_can_draw_pdfs_at_once():
    def draw(_):
        return pdf_picture(BytesIO(pdf("Same page")), 0, longest_side=200).tobytes()

    with ThreadPoolExecutor(8) as pool:
        assert len(set(pool.map(draw, range(40)))) == 1


def test_pages_are_moved_numbered_turned_and_deleted():
    programme = with_pages({"a.pdf": pdf("A", "B", "C")})
    first, second, third = programme.pages.all()
    add_blank_page(programme, user=None)
    move_page(third, to=1, user=None)
    delete_page(first, user=None)
    turn_page(second, rotation=-90, user=None)
    number_pages(programme, numbers={second.pk: "iv"}, user=None)
    assert texts(programme) == [(1, "C"), (2, "B"), (3, "")]
    second.refresh_from_db()
    assert (second.number, second.rotation) == ("iv", 270)


def test_a_cited_page_is_not_deleted():
    page = with_pages({"a.pdf": pdf("A")}).pages.get()
    CreditFactory(source_page=page, production__title="The Tide")
    with pytest.raises(InUse, match="The Tide"):
        delete_page(page, user=None)
