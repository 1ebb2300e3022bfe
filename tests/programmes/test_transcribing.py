import pytest

from programmes.arranging import turn_page
from programmes.transcribing import earlier_versions, transcribe
from records.errors import Conflict, Refusal
from tests.factories import PageFactory
from tests.programmes.files import pdf, with_pages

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
