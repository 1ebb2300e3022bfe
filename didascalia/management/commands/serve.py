import signal
import sys
import threading
import webbrowser
from argparse import ArgumentParser
from typing import Any

from django.conf import settings
from django.core.management import call_command
from django.db import connections
from django.urls import reverse
from django.utils.translation import gettext as _

from didascalia import server, workers
from didascalia.demo import add_demo
from didascalia.first_account import welcome_path
from records import commands
from records.jobs import READING_QUEUE


class Command(commands.Command):
    help = "Migrate the database, then run the web server and the workers."
    needs_catalogue = False

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("--host", default="127.0.0.1", help="default: %(default)s")
        parser.add_argument("--port", type=int, default=8000, help="default: %(default)s")
        parser.add_argument("--demo", action="store_true", help="add a small invented festival")
        parser.add_argument("--no-browser", action="store_true", help="do not open a browser")

    def handle(self, *args: Any, **options: Any) -> None:
        listener = server.listen(options["host"], options["port"])
        address = server.adopt_address(listener, options["host"])
        call_command("migrate", verbosity=0, interactive=False)
        if options["demo"]:
            add_demo()
        welcome = welcome_path()
        connections.close_all()
        web_server = server.web_server(listener)
        workers.keep_running("default")
        workers.keep_running(READING_QUEUE)

        self.stdout.write(_("The catalogue is kept in %s") % settings.DIDASCALIA_HOME)
        self.stdout.write(_("Didascalia is running at %s (Ctrl+C stops it)") % f"{address}/")
        if welcome:
            self.stdout.write(_("Create the first account with this link, which works once:"))
            self.stdout.write(f"  {address}{welcome}")
        self.stdout.flush()
        if not options["no_browser"] and sys.stdout.isatty():
            first_page = address + (welcome or reverse("admin:index"))
            threading.Thread(target=webbrowser.open, args=[first_page], daemon=True).start()
        signal.signal(signal.SIGTERM, signal.default_int_handler)
        web_server.run()
