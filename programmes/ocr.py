"""The job that reads a programme's scans."""

from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from programmes.engines import LONGEST_SIDE, recognise
from programmes.layout.words import UNREAD, RecognisedPage
from programmes.models import Page
from programmes.scans import pdfs
from programmes.scans.pictures import decoding, has_own_scan, picture_of
from programmes.transcribing import store_recognition
from records.errors import NotAllowed, Refusal
from records.permissions import AnyUser
from records.progress import Progress, silent


def awaits_reading(page: Page) -> bool:
    return has_own_scan(page) and not page.transcription.strip()


def read_scans(
    *,
    page_ids: list[str],
    language: str = "",
    again: bool = False,
    user: AnyUser,
    progress: Progress = silent,
) -> str:
    """A job: transcribe those of these pages that have a scan and no text.

    `again` takes those that have a text too. One that a person has typed, corrected or checked is
    kept, and only gains the boxes of its words. `language` names one of Tesseract's.
    Each page is stored as soon as it is read, so a job that is cut short can be taken up again.
    """
    filled, kept, unread, faults = 0, 0, 0, []
    for done, page_id in enumerate(page_ids):
        step = _("Reading scan %(number)s of %(total)s")
        progress(done, len(page_ids), step % {"number": done + 1, "total": len(page_ids)})
        page = Page.objects.select_related("original").filter(pk=page_id).first()
        if not (page and (has_own_scan(page) if again else awaits_reading(page))):
            continue
        try:
            recognised = _read(page, language)
            if store_recognition(page, recognised, user=user):
                filled += 1
                unread += sum(line[0].text == UNREAD for line in recognised.lines if line)
            else:
                kept += bool(recognised.lines)
        except NotAllowed:
            raise
        except Refusal as refusal:
            faults.append(_("%(place)s: %(message)s") % {"place": page, "message": refusal})
    report = _report(filled, kept, unread)
    if faults:
        raise Refusal(" ".join([report, *faults[:3]]))
    return report


def _read(page: Page, language: str) -> RecognisedPage:
    if page.original and page.original.media_type == pdfs.MEDIA_TYPE and not language:
        with decoding(page.original.file) as file:
            if words := pdfs.pdf_words(file, page.original_index):
                return words
    picture = picture_of(page, longest_side=LONGEST_SIDE, rotation=page.rotation)
    recognised = recognise(picture, language)
    recognised.rotation = (page.rotation + recognised.rotation) % 360
    return recognised


def unread_lines(count: int) -> str:
    return ngettext(
        "%(count)s line could not be read, and is marked %(mark)s. Type it; or, if it is in "
        "another alphabet, read the page again with Tesseract in that language.",
        "%(count)s lines could not be read, and are marked %(mark)s. Type them; or, if they are "
        "in another alphabet, read the page again with Tesseract in that language.",
        count,
    ) % {"count": count, "mark": UNREAD}


def _report(filled: int, kept: int, unread: int) -> str:
    was_read = ngettext(
        "%(count)s page was read. Check it against the scan.",
        "%(count)s pages were read. Check them against the scans.",
        filled,
    )
    was_kept = ngettext(
        "%(count)s page keeps the text that someone typed, corrected or checked.",
        "%(count)s pages keep the texts that someone typed, corrected or checked.",
        kept,
    )
    sentences = (
        filled and was_read % {"count": filled},
        kept and was_kept % {"count": kept},
        unread and unread_lines(unread),
    )
    return " ".join(map(str, filter(None, sentences))) or _("No text was found.")
