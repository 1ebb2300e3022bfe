import json
import subprocess
import sys
from io import BytesIO

import pytest
from django.core.management import call_command
from PIL import Image, ImageDraw, ImageFont

from programmes import engines, ocr
from programmes.arranging import delete_page
from programmes.engines.slips import without_slips
from programmes.layout.word_boxes import WordBoxes
from programmes.layout.words import Box, RecognisedPage, Word
from programmes.models import Page, Recognition
from programmes.transcribing import store_recognition, transcribe
from records.errors import Refusal
from tests.factories import PageFactory
from tests.programmes.files import need_rapidocr, need_tesseract, pdf, scan, with_pages
from tests.programmes.layout.typesetting import column

pytestmark = pytest.mark.django_db


def recognised(text):
    return RecognisedPage(1000, 1000, column(text, 100), engine="Test")


def two_columns(rotation=0):
    picture = Image.new("RGB", (800, 300), "#d8c9a0")
    font, draw = ImageFont.truetype("DejaVuSerif.ttf", 28), ImageDraw.Draw(picture)
    draw.text(
        (40, 40), "Lumière\nCostumes\nMise en scène\nТеатр оперы и балета", "#322", font, spacing=24
    )
    draw.text((440, 40), "Anaïs Lefèvre\nJÉRÔME NOËL\nBenoît Cœur", "#322", font, spacing=24)
    picture.rotate(rotation, expand=True).save(buffer := BytesIO(), "PNG")
    return buffer.getvalue()


@pytest.mark.parametrize("rotation", [90, 180])
def test_a_scan_is_turned_and_read_in_rows_with_nothing_else_installed(monkeypatch, rotation):
    need_rapidocr()
    monkeypatch.setenv("PATH", "")
    page = with_pages({"1.png": two_columns(rotation)}).pages.get()
    message = ocr.read_scans(page_ids=[page.pk], user=None)
    page = Page.objects.get()
    assert page.transcription.split("\n") == [
        "Lumière\tAnaïs Lefèvre",
        "Costumes\tJÉRÔME NOËL",
        "Mise en scène\tBenoît Cœur",
        "[…]\t",
    ]
    assert (page.transcribed, page.rotation) == ("machine", rotation)
    assert "1 line could not be read" in message
    (box,) = WordBoxes.of(page).boxes(8, 21)
    assert box.turned(rotation) == pytest.approx((0.55, 0.13, 0.8, 0.24), abs=0.03)


def test_the_server_never_loads_the_engine():
    code = "import sys, didascalia.wsgi, didascalia.urls, programmes.ocr; print(list(sys.modules))"
    loaded = subprocess.check_output([sys.executable, "-c", code], text=True)
    assert "'programmes.ocr'" in loaded
    assert "'onnxruntime'" not in loaded


def test_tesseract_reads_only_scans_with_no_text():
    need_tesseract()
    programme = with_pages({"1.png": scan("Lighting by Anna Lenz"), "2.png": scan("Other words")})
    first, second = programme.pages.all()
    transcribe(second, text="Typed", seen="", user=None)
    steps = []
    message = ocr.read_scans(
        page_ids=[first.pk, second.pk],
        language="eng",
        user=None,
        progress=lambda *step: steps.append(step[:2]),
    )
    assert [(page.transcription, page.transcribed) for page in programme.pages.all()] == [
        ("Lighting by Anna Lenz", "machine"),
        ("Typed", "typed"),
    ]
    assert (steps, message) == ([(0, 2), (1, 2)], "1 page was read. Check it against the scan.")
    assert (Recognition.objects.get().engine, len(Recognition.objects.get().words)) == (
        "Tesseract",
        4,
    )


def test_with_no_engine_the_message_says_what_to_install(monkeypatch):
    monkeypatch.setenv("PATH", "")
    monkeypatch.setattr(engines, "has_rapidocr", lambda: False)
    page = with_pages({"1.png": scan("Words")}).pages.get()
    with pytest.raises(Refusal, match="install its “ocr” extra"):
        ocr.read_scans(page_ids=[page.pk], user=None)


def test_a_new_reading_replaces_a_machines_text():
    page = PageFactory()
    assert store_recognition(page, recognised("Gibberish"), user=None)
    assert store_recognition(page, recognised("Low Tide"), user=None)
    assert (Page.objects.get().transcription, Recognition.objects.get().text) == (
        "Low Tide",
        "Low Tide",
    )


@pytest.mark.parametrize(
    "has_boxes", [False, True], ids=["read by the first release", "read since"]
)
@pytest.mark.parametrize(
    "edit", [{"text": "Low Tide, a play"}, {"text": "Low Tdie", "checked": True}]
)
def test_a_corrected_or_checked_text_only_gains_boxes(edit, has_boxes):
    page = PageFactory(transcription="Low Tdie", transcribed="machine")
    if has_boxes:
        store_recognition(page, recognised("Low Tdie"), user=None)
    transcribe(page, seen="Low Tdie", user=None, **edit)
    for text in ("Low Tide", edit["text"], "Low Tide"):
        assert not store_recognition(page, recognised(text), user=None)
    page = Page.objects.get()
    assert page.transcription == edit["text"]
    assert WordBoxes.of(page).boxes(0, 3) == [(0.1, 0.1, 0.127, 0.12)]


def test_a_machine_does_not_overwrite_what_was_typed_while_it_read():
    page = PageFactory()
    transcribe(page, text="Typed meanwhile", seen="", user=None)
    assert not store_recognition(page, recognised("Read"), user=None)
    assert Page.objects.get().transcription == "Typed meanwhile"


def test_a_stored_pdf_is_read_again_from_its_text_layer_and_its_boxes_go_with_its_page():
    page = with_pages({"a.pdf": pdf("Son" + " " * 20 + "Ugo Belin")}).pages.get()
    page.recognition.delete()
    ocr.read_scans(page_ids=[page.pk], again=True, user=None)
    page = Page.objects.get()
    assert (page.transcription, page.recognition.engine) == ("Son\tUgo Belin", "PDF")
    assert WordBoxes.of(page).boxes(0, 3)[0] == pytest.approx(
        (0.095, 0.057, 0.146, 0.08), abs=0.005
    )
    delete_page(page, user=None)
    assert not Recognition.objects.exists()


def test_a_shelfmark_in_the_text_layer_does_not_stop_the_picture_being_read():
    programme = with_pages(
        {"a.pdf": pdf("Box 7, folder 2", over_a_scan=True), "b.pdf": pdf("Low Tide")}
    )
    assert list(map(ocr.awaits_reading, programme.pages.all())) == [True, False]


def test_the_command_reads_a_picture_and_gives_each_proposals_page_and_box(tmp_path):
    need_rapidocr()
    with Image.open(BytesIO(two_columns())) as picture:
        Image.new("RGB", (80, 80), "white").save(
            tmp_path / "a.pdf", save_all=True, append_images=[picture]
        )
    call_command("read_programme", tmp_path / "a.pdf", output=tmp_path / "out.json")
    credit = json.loads((tmp_path / "out.json").read_text())["credits"][0]
    assert (credit["name"], credit["roles"][0], credit["page"]) == ("Anaïs Lefèvre", "lgd", 2)
    assert credit["box"] == pytest.approx([0.55, 0.13, 0.8, 0.24], abs=0.03)


@pytest.mark.parametrize(
    ("read", "meant"),
    [
        ("0wen", "Owen"),
        ("J0NES", "JONES"),
        ("lan", "Ian"),
        ("BLaNC", "BLANC"),
        ("Oκo", "Oko"),
        ("lrving", "Irving"),
        ("MeAdam", "McAdam"),
        ("SMlTH", "SMITH"),
    ]
    + [
        (word, word)
        for word in (
            "1st",
            "10h30",
            "1ère",
            "5ième",
            "land",
            "Mead",
            "McIvor",
            "McKAY",
            "DJs",
            "1850s",
        )
    ],
)
def test_confused_letters_are_put_right(read, meant):
    assert without_slips(Word(read, Box(0, 0, 1, 1), 0.9)).text == meant
