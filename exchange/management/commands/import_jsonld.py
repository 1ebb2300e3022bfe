from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.utils.translation import gettext as _

from exchange.commands import ImportCommand
from exchange.jsonld.read.importer import JsonLdImporter
from records.errors import Refusal

SUFFIXES = (".json", ".jsonld")


class Command(ImportCommand):
    help = "Import JSON-LD: the performing-arts cookbook's shapes, or an export from Didascalia."

    def add_arguments(self, parser: ArgumentParser) -> None:
        super().add_arguments(parser)
        parser.add_argument(
            "paths", nargs="+", type=Path, metavar="PATH", help="a file, or a folder of JSON files"
        )

    def handle(self, *args: Any, **flags: Any) -> None:
        files = [file for path in flags["paths"] for file in _files_in(Path(path))]
        self.run_import(JsonLdImporter(), files, options={}, flags=flags)


def _files_in(path: Path) -> list[Path]:
    if not path.is_dir():
        return [path]
    files = [
        file
        for file in sorted(path.rglob("*"))
        if file.suffix.lower() in SUFFIXES and file.is_file() and not file.name.startswith(".")
    ]
    if not files:
        message = _("%(folder)s holds no .json or .jsonld file. Name the files themselves.")
        raise Refusal(message % {"folder": path})
    return files
