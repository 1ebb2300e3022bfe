import pytest

from programmes import ocr
from programmes.arranging import turn_page
from programmes.models import Page
from programmes.transcribing import earlier_versions, store_ocr_text, transcribe
from records.errors import Conflict, Refusal
from tests.factories import PageFactory
from tests.programmes.files import need_tesseract, pdf, scan, with_pages

pytestmark = pytest.mark.django_db


def test_a_save_over_another_is_caught():
    page = PageFactory(transcription="First")
    transcribe(page, text="Theirs", seen="First", user=None)
    with pytest.raises(Conflict) as conflict:
        transcribe(page, text="Mine", seen="First", user=None)
    assert conflict.value.theirs.transcription == "Theirs"


def test_neither_a_turn_nor_a_repeated_request_is_a_conflict():
    page = PageFactory(transcription="First")
    turn_page(page, rotation=90, user=None)
    for _ in range(2):
        stored = transcribe(page, text="Second\r\n\0", seen="First", user=None)
    assert (stored.transcription, stored.rotation) == ("Second\n", 90)
    assert [c.after["transcription"] for c in earlier_versions(page)] == ["Second\n", "First"]


def test_a_text_is_machine_read_until_it_is_checked():
    page = with_pages({"a.pdf": pdf("Raed")}).pages.get()
    states = [
        transcribe(page, text="Read", seen="Raed", checked=checked, user=None).transcribed
        for checked in (None, True, None, False)
    ]
    assert states == ["machine", "checked", "checked", "machine"]


def test_a_text_past_the_limit_is_refused():
    with pytest.raises(Refusal, match="at most 200000 characters"):
        transcribe(PageFactory(), text="a" * 200_001, seen="", user=None)


def test_a_machine_does_not_overwrite_what_was_typed_while_it_read():
    page = PageFactory()
    transcribe(page, text="Typed meanwhile", seen="", user=None)
    assert not store_ocr_text(page, text="Read", user=None)
    assert Page.objects.get().transcription == "Typed meanwhile"


def test_tesseract_reads_only_scans_with_no_text():
    need_tesseract()
    programme = with_pages({"1.png": scan("Lighting by Anna Lenz"), "2.png": scan("Other words")})
    first, second = programme.pages.all()
    transcribe(second, text="Typed", seen="", user=None)
    steps = []
    message = ocr.read_scans(
        page_ids=[first.pk, second.pk], user=None, progress=lambda *step: steps.append(step[:2])
    )
    assert [(page.transcription, page.transcribed) for page in programme.pages.all()] == [
        ("Lighting by Anna Lenz", "machine"),
        ("Typed", "typed"),
    ]
    assert (steps, message) == ([(0, 2), (1, 2)], "1 page was read. Check it against the scan.")


def test_without_tesseract_the_message_says_how_to_install_it(monkeypatch):
    monkeypatch.setenv("PATH", "")
    with pytest.raises(Refusal, match="apt install tesseract-ocr"):
        ocr.read_scans(page_ids=[], user=None)
