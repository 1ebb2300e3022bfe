"""Read scans with Tesseract, where it is installed."""

import os
import shutil
import subprocess
from io import BytesIO

from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from programmes.models import Page
from programmes.scans.pictures import has_own_scan, picture_of
from programmes.transcribing import store_ocr_text
from records.errors import NotAllowed, Refusal
from records.permissions import AnyUser
from records.progress import Progress, silent

LONGEST_SIDE = 4800
SECONDS_A_PAGE = 300
PREFERRED_LANGUAGES = ("fra", "eng")


def installed_languages() -> list[str]:
    """Tesseract's language codes. Empty where it is missing."""
    try:
        listing = _tesseract("--list-langs")
    except Refusal:
        return []
    return [code for code in listing.splitlines()[1:] if code not in ("osd", "equ", "")]


def how_to_install() -> str:
    return _(
        "Tesseract, which reads scans, is not installed on the computer that runs Didascalia. "
        "On Debian or Ubuntu, run “sudo apt install tesseract-ocr tesseract-ocr-fra”; on macOS, "
        "“brew install tesseract tesseract-lang”; on Windows, “winget install "
        "UB-Mannheim.TesseractOCR”, and add its folder to the PATH. Meanwhile, type or paste."
    )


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

    Each is stored as soon as it is read, so a job that is cut short can be taken up again.
    """
    languages = _languages(language)
    filled, faults = 0, []
    for done, page_id in enumerate(page_ids):
        step = _("Reading scan %(number)s of %(total)s")
        progress(done, len(page_ids), step % {"number": done + 1, "total": len(page_ids)})
        page = Page.objects.select_related("original").filter(pk=page_id).first()
        if not (page and awaits_reading(page)):
            continue
        try:
            if text := _read(page, languages):
                filled += store_ocr_text(page, text=text, user=user)
        except NotAllowed:
            raise
        except Refusal as refusal:
            faults.append(_("%(place)s: %(message)s") % {"place": page, "message": refusal})
    if faults:
        raise Refusal(" ".join([_report(filled), *faults[:3]]))
    return _report(filled)


def _report(filled: int) -> str:
    if not filled:
        return _("No text was added. If a page lies on its side, rotate it and try again.")
    return ngettext(
        "%(count)s page was read. Check it against the scan.",
        "%(count)s pages were read. Check them against the scans.",
        filled,
    ) % {"count": filled}


def _languages(wanted: str) -> str:
    installed = installed_languages()
    if not installed:
        raise Refusal(how_to_install())
    if wanted in installed:
        return wanted
    return "+".join([code for code in PREFERRED_LANGUAGES if code in installed] or installed[:1])


def _read(page: Page, languages: str) -> str:
    picture = picture_of(page, longest_side=LONGEST_SIDE, rotation=page.rotation)
    picture.convert("L").save(image := BytesIO(), "PNG", compress_level=1, icc_profile=None)
    return _tesseract("stdin", "stdout", "-l", languages, given=image.getvalue()).strip()


def _tesseract(*arguments: str, given: bytes = b"") -> str:
    if not (program := shutil.which("tesseract")):
        raise Refusal(how_to_install())
    try:
        finished = subprocess.run(
            [program, *arguments],
            input=given,
            capture_output=True,
            check=True,
            timeout=SECONDS_A_PAGE,
            # Its threads compete with the server's, and gain little.
            env={**os.environ, "OMP_THREAD_LIMIT": "1"},
        )
    except (OSError, subprocess.SubprocessError) as error:
        raise Refusal(_("Tesseract could not read this scan. Type or paste its text.")) from error
    return finished.stdout.decode(errors="replace")
