import pytest

from programmes.adding import add_pages, programme_holding, read_uploads
from programmes.arranging import turn_page
from programmes.transcribing import transcribe
from tests.programmes.files import alto, images, pdf, upload, with_pages

pytestmark = pytest.mark.django_db


def texts(programme):
    return [page.transcription for page in programme.pages.all()]


def add(programme, files):
    uploads = read_uploads(upload(*file) for file in files.items())
    return add_pages(programme, uploads=uploads, user=None)


@pytest.mark.parametrize("later", [False, True])
@pytest.mark.parametrize(
    ("layouts", "expected"),
    [
        ({"p1.xml": alto("Two", image_name="C:\\scans\\P2.png")}, ["", "Two"]),
        ({"x.xml": alto("Two", image_name="p2.tif")}, ["", "Two"]),
        ({"p2.alto.xml": alto("Two", image_name="unknown.tif")}, ["", "Two"]),
        ({"p1.png.xml": alto("One"), "p2_alto.xml": alto("Two")}, ["One", "Two"]),
        ({"t10.xml": alto("Two"), "t9.xml": alto("One")}, ["One", "Two"]),
        ({"whole.xml": alto("One", "Two")}, ["One", "Two"]),
    ],
    ids=range(6),
)
def test_a_text_finds_its_page_by_image_then_name_then_order(layouts, expected, later):
    programme = with_pages(images("p1.png", "p2.png") | ({} if later else layouts))
    if later:
        assert add(programme, layouts).faults == []
    assert texts(programme) == expected
    assert programme.pages.last().recognition.words
    assert programme.originals.count() == 2 + len(layouts)


def test_the_pages_of_a_pdf_take_as_many_texts():
    programme = with_pages({"bill.pdf": pdf("", "")})
    added = add(programme, {"bill_1.xml": alto("One"), "bill_2.xml": alto("Two")})
    assert texts(programme) == ["One", "Two"]
    assert "by their order" in added.notes[0]


@pytest.mark.parametrize(
    ("layouts", "left_out", "expected"),
    [
        ({"x.xml": alto("Which")}, ["x.xml"], ["", ""]),
        ({"p1.xml": alto("One"), "p3.xml": alto("Three")}, ["p3.xml"], ["One", ""]),
        ({"p1.hocr": alto("One"), "p1.xml": alto("Uno")}, ["p1.hocr", "p1.xml"], ["", ""]),
    ],
    ids=range(3),
)
def test_a_text_that_could_be_of_any_page_is_left_out_and_named(layouts, left_out, expected):
    added = add(programme := with_pages({}), images("p1.png", "p2.png") | layouts)
    assert [fault.partition(": It is not clear")[0] for fault in added.faults] == left_out
    assert texts(programme) == expected
    assert not programme.originals.filter(name__in=left_out).exists()


def test_alone_it_gives_pages_with_no_scan_once():
    files = {"bill.xml": alto("One", "Two")}
    programme = with_pages(files)
    assert add(programme, files).repeats == ["bill.xml"]
    assert [(p.transcription, p.original) for p in programme.pages.all()] == [
        ("One", None),
        ("Two", None),
    ]
    assert programme_holding(read_uploads([upload("again.xml", files["bill.xml"])])) == programme


def test_typed_text_and_a_pages_rotation_are_kept():
    programme = with_pages(images("p1.png", "p2.png"))
    typed, turned = programme.pages.all()
    transcribe(typed, text="Typed", seen="", user=None)
    turn_page(turned, rotation=90, user=None)
    added = add(programme, {"p1.xml": alto("One"), "p2.xml": alto("Two")})
    assert (texts(programme), programme.pages.last().rotation) == (["Typed", "Two"], 90)
    assert added.notes == ["1 page keeps the text that someone typed, corrected or checked."]
