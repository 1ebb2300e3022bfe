from argparse import ArgumentParser
from typing import Any

from django.utils.translation import gettext as _

from catalogue.models import Production, Show, Text
from catalogue.tei.files import original_of
from catalogue.visibility import PUBLIC
from exchange.jsonld.write.graphs import provisional_warning
from exchange.tei.write.documents import export_tei
from records import commands
from records.errors import NotPublic, Refusal
from records.uris import find, uris_are_provisional

KINDS: dict[str, Any] = {"production": Production, "show": Show, "text": Text}


class Command(commands.Command):
    help = "Write a production, one show or a text as a TEI document."

    def add_arguments(self, parser: ArgumentParser) -> None:
        selection = parser.add_mutually_exclusive_group(required=True)
        for name in KINDS:
            selection.add_argument(f"--{name}", metavar="ID", help="its id or URI")
        parser.add_argument("--original", action="store_true", help="a text's file, as imported")
        parser.add_argument("--published", action="store_true", help="only what is public")
        parser.add_argument("-o", "--output", metavar="FILE", help="instead of standard output")

    def handle(self, *args: Any, **options: Any) -> None:
        name = next(name for name in KINDS if options[name] is not None)
        if options["original"] and name != "text":
            raise Refusal(_("Only a text has an original file. Use --original with --text."))
        row = find(options[name], KINDS[name])
        if options["published"] and not PUBLIC.allows(row):
            raise NotPublic(row)
        original = options["original"]
        data = original_of(row) if original else export_tei(row, public=options["published"])
        with commands.output(options["output"]) as file:
            file.write(data)
        if not original and uris_are_provisional():
            self.say(provisional_warning())
