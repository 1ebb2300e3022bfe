import json
from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.db import connection
from django.utils.translation import gettext as _

from catalogue.reader_context import read_with_catalogue
from programmes.file_reading import pages_in, with_places
from programmes.layout.word_boxes import WordBoxes
from programmes.ocr import unread_lines
from programmes.reading import Reading, TextTooLong, read_programme
from programmes.scans.limits import MAX_FILE_BYTES, UnreadableScan
from records import commands
from records.decoding import UnreadableText, decode, repair_double_encoding
from records.errors import Refusal, check_size

YEARS = range(1000, 3000)


class Command(commands.Command):
    help = "Print as JSON the credits, shows, duration, prices and venue that a programme gives."
    needs_catalogue = False

    def add_arguments(self, parser: ArgumentParser) -> None:
        kinds = "a text, a PDF, a picture, or an ALTO, hOCR or PAGE XML file"
        parser.add_argument("file", metavar="FILE", type=Path, help=kinds)
        parser.add_argument("--language", default="", metavar="CODE", help="read with Tesseract")
        parser.add_argument("--year", type=int, metavar="N", help="the year of undated shows")
        parser.add_argument("-o", "--output", metavar="FILE", help="write here, not to the screen")

    def handle(self, *args: Any, **options: Any) -> None:
        if options["year"] is not None and options["year"] not in YEARS:
            raise Refusal(_("Give the year in four figures, as in --year 1988."))
        try:
            pages = self._pages(options["file"], options["language"])
            reading = _read(WordBoxes.joined(pages), options["year"])
        except (TextTooLong, UnreadableScan, UnreadableText) as error:
            raise Refusal(f"{options['file']}: {error}") from error
        if options["year"] is None and all(show.doubtful for show in reading.shows):
            self.say(_("No show is dated for certain. If the year is not printed, give --year."))
        data = json.dumps(with_places(reading, pages), ensure_ascii=False, indent=2)
        with commands.output(options["output"]) as file:
            file.write(data.encode() + b"\n")

    def _pages(self, path: Path, language: str) -> list[WordBoxes]:
        check_size(path.stat().st_size, MAX_FILE_BYTES, UnreadableScan)
        data = path.read_bytes()
        pages = pages_in(data, language) or list(map(WordBoxes, self._decoded(data).split("\f")))
        if not any(page.text.strip() for page in pages):
            raise UnreadableText(_("This file holds no text that could be read."))
        if unread := sum(page.unread_lines for page in pages):
            self.say(unread_lines(unread))
        return pages

    def _decoded(self, data: bytes) -> str:
        decoded = decode(data)
        if decoded.guessed:
            message = _(
                "The file was read as %(encoding)s. If accents look wrong, save it as UTF-8."
            )
            self.say(message % {"encoding": decoded.encoding})
        text = repair_double_encoding(decoded.text)
        if text != decoded.text:
            self.say(_("The file’s accents were garbled. Places refer to the mended text."))
        return text


def _read(whole: WordBoxes, year: int | None) -> Reading:
    read: Any = read_with_catalogue if _has_catalogue() else read_programme
    return read(whole.text, year=year, **whole.hints)


def _has_catalogue() -> bool:
    """Opening an SQLite database that is not there would create it."""
    is_unopened_file = connection.vendor == "sqlite" and connection.connection is None
    if is_unopened_file and not Path(connection.settings_dict["NAME"]).exists():
        return False
    return commands.is_migrated()
