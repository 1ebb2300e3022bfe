"""The programs that read a picture. Each runs in a process of its own."""

import json
import os
import shutil
import subprocess
import sys
import unicodedata
from importlib.util import find_spec
from io import BytesIO
from pathlib import Path
from typing import Any

from django.utils.translation import gettext as _
from PIL import Image

from programmes.engines.slips import without_slips
from programmes.layout.formats import read_layout_file
from programmes.layout.words import UNREAD, Box, RecognisedPage, Word
from records.errors import Refusal

LONGEST_SIDE = 4000
SECONDS_A_PAGE = 300
PREFERRED_LANGUAGES = ("fra", "eng")
LEGIBLE_FROM = 0.4


def has_rapidocr() -> bool:
    return all(find_spec(name) for name in ("rapidocr", "onnxruntime"))


def installed_languages() -> list[str]:
    """Tesseract's language codes. Empty where it is missing."""
    try:
        listing = _run([_tesseract(), "--list-langs"]).decode(errors="replace")
    except Refusal:
        return []
    return [code for code in listing.splitlines()[1:] if code not in ("osd", "equ", "")]


def can_read_scans() -> bool:
    return has_rapidocr() or bool(installed_languages())


def how_to_install() -> str:
    return _(
        "Nothing that reads scans is installed on the computer that runs Didascalia. Ask your "
        "administrator to install its “ocr” extra, or Tesseract. Meanwhile, type or paste."
    )


def recognise(picture: Image.Image, language: str = "") -> RecognisedPage:
    """With RapidOCR, unless it is missing or one of Tesseract's languages is named."""
    picture.save(image := BytesIO(), "PPM")
    if has_rapidocr() and not language:
        return _with_rapidocr(image.getvalue())
    installed = installed_languages()
    if language and language not in installed:
        raise Refusal(_("Tesseract is not installed with the language “%s”.") % language)
    usual = [code for code in PREFERRED_LANGUAGES if code in installed] or installed[:1]
    command = [_tesseract(), "stdin", "stdout", "-l", language or "+".join(usual), "hocr"]
    (page,) = read_layout_file(_run(command, image.getvalue()))
    page.engine = "Tesseract"
    return page


def _with_rapidocr(image: bytes) -> RecognisedPage:
    command = [sys.executable, "-m", "programmes.ocr_process"]
    return rapidocr_page(json.loads(_run(command, image, cwd=Path(__file__).parents[2])))


def rapidocr_page(read: dict[str, Any]) -> RecognisedPage:
    lines = ([Word(**word | {"box": Box(*word["box"])}) for word in line] for line in read["lines"])
    legible = [list(map(without_slips, line)) for line in map(_legible, lines) if line]
    return RecognisedPage(read["width"], read["height"], legible, read["rotation"], "RapidOCR")


def _legible(line: list[Word]) -> list[Word]:
    """A line that was not made out is marked as unread. A speck or an ornament is left out.

    The model has no Cyrillic, Arabic or Hebrew, and no Greek accents.
    """
    text, box = "".join(word.text for word in line), Box.around(word.box for word in line)
    letters = [letter for letter in text if letter.isalnum()]
    if text and not letters:
        return line
    if len(text) == 1 == _count_of("CJK", text):
        return []  # Far more often a brace or an ornament.
    confidence = sum(word.confidence * len(word.text) for word in line) / max(len(text), 1)
    is_short = max(box.width, box.height) < 3 * line[0].size
    least = 0.7 if is_short and len(letters) < 3 else LEGIBLE_FROM
    if _count_of("GREEK", text) < 2 and confidence >= least:
        return line
    return [] if is_short else [Word(UNREAD, box, 0, line[0].size)]


def _count_of(script: str, text: str) -> int:
    return sum(unicodedata.name(letter, "").startswith(script) for letter in text)


def _tesseract() -> str:
    if not (program := shutil.which("tesseract")):
        raise Refusal(how_to_install())
    return program


def _run(command: list[str], given: bytes = b"", cwd: Path | None = None) -> bytes:
    # More threads would compete with the server's, and gain little.
    one_thread = dict.fromkeys(("OMP_THREAD_LIMIT", "OPENBLAS_NUM_THREADS"), "1")
    try:
        return subprocess.run(
            command,
            input=given,
            capture_output=True,
            check=True,
            cwd=cwd,
            timeout=SECONDS_A_PAGE,
            env=os.environ | one_thread,
        ).stdout
    except (OSError, subprocess.SubprocessError) as error:
        raise Refusal(_("This scan could not be read. Type or paste its text.")) from error
