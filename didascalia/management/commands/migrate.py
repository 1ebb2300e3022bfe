from typing import Any

from django.core.management.commands import migrate
from django.db import connections
from django.utils.translation import gettext as _

from catalogue.search.index.updating import fill_empty_index
from didascalia.upgrading import migration_lock, set_up_catalogue, snapshot_before_upgrade
from records import commands


class Command(commands.Command, migrate.Command):
    help = "Create or upgrade the database, and load the bundled vocabularies."
    needs_catalogue = False

    def handle(self, *args: Any, **options: Any) -> None:
        if options["plan"] or options["check_unapplied"]:
            super().handle(*args, **options)
            return
        connection = connections[options["database"]]
        with migration_lock(connection):
            if snapshot := snapshot_before_upgrade(connection):
                self.say(_("The database as it was before this upgrade is kept in %s.") % snapshot)
            super().handle(*args, **options)
            if commands.is_migrated():
                set_up_catalogue()
                fill_empty_index()
