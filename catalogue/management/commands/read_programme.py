import json
from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.db import connection
from django.utils.translation import gettext as _

from catalogue.reader_context import read_with_catalogue
from programmes.reading import Reading, TextTooLong, read_programme
from programmes.reading.proposals import as_data
from programmes.scans.limits import MAX_FILE_BYTES, UnreadableScan
from programmes.scans.pdfs import is_pdf, text_layer
from records import commands
from records.decoding import UnreadableText, decode, repair_double_encoding
from records.errors import Refusal, check_size

YEARS = range(1000, 3000)


class Command(commands.Command):
    help = "Print as JSON the credits, shows, duration, prices and venue that a programme gives."
    needs_catalogue = False

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", metavar="FILE", type=Path, help="a text file or a PDF")
        parser.add_argument("--year", type=int, metavar="N", help="the year of undated shows")
        parser.add_argument("-o", "--output", metavar="FILE", help="write here, not to the screen")

    def handle(self, *args: Any, **options: Any) -> None:
        if options["year"] is not None and options["year"] not in YEARS:
            raise Refusal(_("Give the year in four figures, as in --year 1988."))
        try:
            reading = _read(self._text(options["file"]), options["year"])
        except (TextTooLong, UnreadableScan, UnreadableText) as error:
            raise Refusal(f"{options['file']}: {error}") from error
        if options["year"] is None and all(show.doubtful for show in reading.shows):
            self.say(_("No show is dated for certain. If the year is not printed, give --year."))
        with commands.output(options["output"]) as file:
            file.write(json.dumps(as_data(reading), ensure_ascii=False, indent=2).encode() + b"\n")

    def _text(self, path: Path) -> str:
        check_size(path.stat().st_size, MAX_FILE_BYTES, UnreadableScan)
        data = path.read_bytes()
        text = "\f".join(text_layer(data)) if is_pdf(data) else self._decoded(data)
        if not text.strip():
            raise UnreadableText(_("This file holds no text. Transcribe a scan at the desk first."))
        return text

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


def _read(text: str, year: int | None) -> Reading:
    if _has_catalogue():
        return read_with_catalogue(text, year=year)
    return read_programme(text, year=year)


def _has_catalogue() -> bool:
    """Opening an SQLite database that is not there would create it."""
    is_unopened_file = connection.vendor == "sqlite" and connection.connection is None
    if is_unopened_file and not Path(connection.settings_dict["NAME"]).exists():
        return False
    return commands.is_migrated()
