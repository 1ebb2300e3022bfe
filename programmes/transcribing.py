"""Store a page's transcription without ever losing another."""

import re

from django.utils.translation import gettext as _

from programmes.layout.transcription import transcription_of
from programmes.layout.words import RecognisedPage
from programmes.models import Page, Recognition, recognition_of
from programmes.scans.limits import LONGEST_TRANSCRIPTION, UnreadableScan
from records.errors import Conflict, Refusal
from records.models import Change, Origin
from records.permissions import AnyUser
from records.writing import writing

VERSIONS_SHOWN = 50

_LINE_BREAK = re.compile("\r\n?|[\x0b\x0c\x85\u2028\u2029]")
_UNPRINTABLE = re.compile("[\x00-\x08\x0e-\x1f\x7f\ud800-\udfff\ufffe\uffff]")


def plain_text(text: str) -> str:
    """Text as a browser's text box holds it, so that both count its characters alike."""
    return _UNPRINTABLE.sub("", _LINE_BREAK.sub("\n", text))


def transcribe(
    page: Page, *, text: str, seen: str, checked: bool | None = None, user: AnyUser
) -> Page:
    """Replace the transcription, if the stored one is still the version that the typist has `seen`.

    Otherwise raise Conflict. Texts are compared, not version numbers, so that turning or moving
    a page does not get in a typist's way, and a request can safely be sent twice.
    """
    if len(text) > LONGEST_TRANSCRIPTION:
        message = _("A page holds at most %(limit)s characters. Add a blank page for the rest.")
        raise Refusal(message % {"limit": LONGEST_TRANSCRIPTION})
    reason = _("Transcription of %(page)s") % {"page": page}
    with writing(user=user, origin=Origin.DESK, reason=reason) as writer:
        stored = Page.objects.select_for_update().filter(pk=page.pk).first()
        if not stored or plain_text(stored.transcription) not in map(plain_text, (seen, text)):
            raise Conflict(page, stored)
        stored.transcription = plain_text(text)
        stored.transcribed = _state(stored, checked)
        writer.save(stored)
    return stored


def with_recognition(page: Page, recognised: RecognisedPage) -> Page:
    """Give a page, unsaved, what was read on it: `recognition`, and the text if it `takes_text`."""
    recognised.lines = [
        [word._replace(text=text) for word in line if (text := plain_text(word.text).strip())]
        for line in recognised.lines
    ]
    if (
        sum(len(word.text) + 2 for line in recognised.lines for word in line)
        > LONGEST_TRANSCRIPTION
    ):
        message = _("A page holds at most %(limit)s characters. Split that page.")
        raise UnreadableScan(message % {"limit": LONGEST_TRANSCRIPTION})
    text, words = transcription_of(recognised)
    if text and takes_text(page):
        page.transcription, page.transcribed = text, Page.Transcribed.MACHINE
        page.rotation = recognised.rotation
    recognition = recognition_of(page) or Recognition(page=page)
    recognition.engine, recognition.text = recognised.engine, text
    recognition.words = [list(word) for word in words]
    return page


def takes_text(page: Page) -> bool:
    """Whether a machine may write here: nobody has typed, corrected or checked the page's text."""
    if not page.transcription.strip():
        return True
    if page.transcribed != Page.Transcribed.MACHINE:
        return False
    recognition = recognition_of(page)
    if recognition and recognition.text != page.transcription:
        return False
    # A machine's text is stored with its state, or with its boxes. A correction has neither.
    return all(
        "transcribed" in change.after
        or Change.objects.filter(change_set=change.change_set, after__has_key="words").exists()
        for change in earlier_versions(page)[:1]
    )


def store_recognition(page: Page, recognised: RecognisedPage, *, user: AnyUser) -> bool:
    """Say whether the page took the text. If not, it keeps its own and only gains the boxes."""
    reason = _("Machine reading of %(page)s") % {"page": page}
    with writing(user=user, origin=Origin.DESK, reason=reason) as writer:
        if not (stored := Page.objects.select_for_update().filter(pk=page.pk).first()):
            return False
        is_taken = takes_text(stored)
        writer.save(with_recognition(stored, recognised), stored.recognition)
    return is_taken and bool(stored.recognition.text)


def earlier_versions(page: Page) -> list[Change]:
    """The latest changes that gave the page a text, newest first."""
    changes = Change.objects.filter(
        record_id=page.programme_id, object_id=page.pk, after__has_key="transcription"
    )
    return list(changes.select_related("change_set__user").order_by("-pk")[:VERSIONS_SHOWN])


def _state(page: Page, checked: bool | None) -> str:
    if not page.transcription.strip():
        return Page.Transcribed.TYPED
    if checked:
        return Page.Transcribed.CHECKED
    if checked is None or page.transcribed != Page.Transcribed.CHECKED:
        return page.transcribed
    history = Change.objects.filter(record_id=page.programme_id, object_id=page.pk)
    was_read = history.filter(after__transcribed=Page.Transcribed.MACHINE.value).exists()
    return Page.Transcribed.MACHINE if was_read else Page.Transcribed.TYPED
