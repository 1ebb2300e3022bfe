from argparse import ArgumentParser
from typing import Any

from django_tasks_db.management.commands import db_worker

from didascalia import workers
from records.jobs import READING_QUEUE, enqueue_waiting_jobs, recover_interrupted_jobs


class Command(db_worker.Command):
    help = "Run background jobs. Unless a queue is named, a second process reads the scans."

    def add_arguments(self, parser: ArgumentParser) -> None:
        super().add_arguments(parser)
        parser.set_defaults(queue_name=None, reload=False)

    def handle(self, **options: Any) -> None:
        if options["batch"] or options["queue_name"]:
            recover_interrupted_jobs()
            enqueue_waiting_jobs()
            options["queue_name"] = options["queue_name"] or "*"
        else:
            workers.keep_running(READING_QUEUE)
            options["queue_name"] = "default"
        super().handle(**options)
