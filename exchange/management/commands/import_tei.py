from argparse import ArgumentParser
from typing import Any

from exchange.commands import ImportCommand
from exchange.tei.read.importer import TeiImporter


class Command(ImportCommand):
    help = "Import TEI plays as texts, with a draft production for each performance they record."

    def add_arguments(self, parser: ArgumentParser) -> None:
        super().add_arguments(parser)
        parser.add_argument("files", nargs="+", metavar="FILE")
        parser.add_argument("--text", metavar="ID", help="attach the file to this catalogued text")
        parser.add_argument(
            "--no-productions", action="store_true", help="decline the proposed productions"
        )

    def handle(self, *args: Any, **flags: Any) -> None:
        options = {"text": flags["text"], "productions": not flags["no_productions"]}
        self.run_import(TeiImporter(), flags["files"], options=options, flags=flags)
