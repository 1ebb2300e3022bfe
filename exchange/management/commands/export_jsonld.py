from argparse import ArgumentParser
from collections.abc import Iterable
from typing import Any

from catalogue.name_lookup import find_festival
from catalogue.visibility import PUBLIC
from exchange.jsonld.write.facts.selection import whole_catalogue, whole_festival
from exchange.jsonld.write.graphs import as_bytes, export_graph, export_record, provisional_warning
from exchange.jsonld.write.profiles import LAPA, PROFILES
from records import commands
from records.errors import NotPublic
from records.uris import find, uris_are_provisional


class Command(commands.Command):
    help = "Write a festival, one record or the whole catalogue as JSON-LD."

    def add_arguments(self, parser: ArgumentParser) -> None:
        selection = parser.add_mutually_exclusive_group()
        selection.add_argument("--festival", metavar="ID", help="its id, URI or name")
        selection.add_argument("--record", metavar="ID", help="its id or URI")
        parser.add_argument("--profile", choices=list(PROFILES), default=LAPA.name)
        parser.add_argument("--published", action="store_true", help="only what is public")
        parser.add_argument("-o", "--output", metavar="FILE", help="instead of standard output")

    def handle(self, *args: Any, **options: Any) -> None:
        chunks = self.export(options)
        with commands.output(options["output"]) as file:
            file.writelines(chunks)
        if uris_are_provisional():
            self.say(provisional_warning())

    def export(self, options: dict[str, Any]) -> Iterable[bytes]:
        profile, public = PROFILES[options["profile"]], options["published"]
        if options["record"] is not None:
            record = find(options["record"])
            return [as_bytes(export_record(record, profile=profile, public=public))]
        if options["festival"] is None:
            return export_graph(whole_catalogue(), profile=profile, public=public)
        festival = find_festival(options["festival"])
        if public and not PUBLIC.allows(festival):
            raise NotPublic(festival)
        return export_graph(whole_festival(festival), profile=profile, public=public)
