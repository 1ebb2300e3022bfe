"""Store a page's transcription without ever losing another."""

import re

from django.utils.translation import gettext as _

from programmes.models import Page
from programmes.scans.limits import LONGEST_TRANSCRIPTION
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


def store_ocr_text(page: Page, *, text: str, user: AnyUser) -> bool:
    """Store what a machine read, unless the page has gone or has been given a text meanwhile."""
    reason = _("Machine reading of %(page)s") % {"page": page}
    with writing(user=user, origin=Origin.DESK, reason=reason) as writer:
        stored = Page.objects.select_for_update().filter(pk=page.pk).first()
        if not stored or stored.transcription.strip():
            return False
        stored.transcription = plain_text(text)[:LONGEST_TRANSCRIPTION]
        stored.transcribed = Page.Transcribed.MACHINE
        writer.save(stored)
    return True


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
