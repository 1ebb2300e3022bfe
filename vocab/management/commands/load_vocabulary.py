from argparse import ArgumentParser
from io import BytesIO
from pathlib import Path
from typing import Any

from records import commands
from records.errors import Refusal
from records.progress import TerminalProgress
from vocab.loading.load import LARGEST_TEXT, load_vocabulary, remarks, summary


class Command(commands.Command):
    help = "Load Getty's explicit.zip, LoC's relators.json, a SKOS file or a CSV table of terms."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", metavar="FILE", type=Path)

    def handle(self, *args: Any, file: Path, **options: Any) -> None:
        try:
            with file.open("rb") as opened, TerminalProgress() as progress:
                content = opened if opened.seekable() else BytesIO(opened.read(LARGEST_TEXT + 1))
                outcome = load_vocabulary(content, progress=progress)
        except Refusal as refusal:
            raise Refusal(f"{file}: {refusal}") from refusal
        for remark in remarks(outcome):
            self.say(remark)
        self.stdout.write(summary(outcome))
