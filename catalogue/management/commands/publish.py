from argparse import ArgumentParser
from typing import Any

from django.utils.translation import ngettext

from catalogue.name_lookup import find_festival
from catalogue.publishing import all_drafts, drafts_to_publish, publish
from records import commands
from records.relations import records_of
from records.uris import find


class Command(commands.Command):
    help = "Publish a festival or a record, with the drafts that it depends on, and list them."

    def add_arguments(self, parser: ArgumentParser) -> None:
        what = parser.add_mutually_exclusive_group(required=True)
        what.add_argument("--festival", metavar="ID", help="a festival's id, URI or name")
        what.add_argument("--record", metavar="ID", help="a record's id or URI")
        what.add_argument("--all", action="store_true", help="every draft")
        parser.add_argument("--dry-run", action="store_true", help="only list the drafts")

    def handle(self, *args: Any, **options: Any) -> None:
        if options["all"]:
            drafts = all_drafts()
        elif options["festival"] is not None:
            drafts = drafts_to_publish([find_festival(options["festival"])])
        else:
            drafts = drafts_to_publish(records_of([find(options["record"])]))
        count = len(drafts)
        if options["dry_run"]:
            summary = ngettext("%(count)d draft to publish.", "%(count)d drafts to publish.", count)
        else:
            publish(drafts, user=None)
            summary = ngettext("Published %(count)d record.", "Published %(count)d records.", count)
        for record in drafts:
            self.stdout.write(f"{record.pk}\t{record._meta.verbose_name}\t{record}")
        self.say(summary % {"count": count})
