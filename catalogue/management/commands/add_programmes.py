from argparse import ArgumentParser
from collections import Counter
from pathlib import Path
from typing import Any

from django.utils.translation import gettext as _

from catalogue.staff.desk.ocr_jobs import LATER, read_new_pages, unread_scans
from programmes.bulk_adding import GroupOutcome, ProgrammeAdder, files_in, open_path
from programmes.engines import can_read_scans, how_to_install
from programmes.grouping import Group, Grouping, group_files
from programmes.models import Programme
from records import commands
from records.errors import Refusal
from records.jobs import run_job
from records.models import Job

LOOSE_GROUPINGS = (Grouping.EACH, Grouping.NAME, Grouping.PAIRS, Grouping.IMAGES, Grouping.ALL)


class Command(commands.Command):
    help = "Make a programme of each file or sub-folder, passing over files that are held already."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("folder", metavar="FOLDER", type=Path)
        parser.add_argument(
            "--group",
            choices=[grouping.value for grouping in LOOSE_GROUPINGS],
            default=Grouping.EACH.value,
            help="how the files outside sub-folders make programmes: one each (the default); "
            "images by what their names share, in pairs or all together; or all files as one",
        )
        parser.add_argument("--kind", choices=Programme.Kind.values, default="show")
        parser.add_argument("--dry-run", action="store_true", help="report, and store nothing")
        reading = parser.add_mutually_exclusive_group()
        reading.add_argument(
            "--read", action="store_true", help="read the scans now, rather than in the worker"
        )
        reading.add_argument("--no-read", action="store_true", help="leave the scans unread")

    def handle(self, *args: Any, **options: Any) -> None:
        files = list(files_in(options["folder"]))
        if not files:
            raise Refusal(_("%(folder)s holds no file. Check the path.") % options)
        if options["read"] and not can_read_scans():
            raise Refusal(how_to_install())
        adder = ProgrammeAdder(open_path, None, {"kind": options["kind"]}, options["dry_run"])
        self.counts: Counter[str] = Counter()
        for group in group_files(files, Grouping.FOLDER, loose=options["group"]):
            outcome = adder.add(group)
            self._report(group, outcome, dry_run=options["dry_run"])
            if outcome.programme and not (options["dry_run"] or options["no_read"]):
                self._read(outcome.programme, now=options["read"])
        self._sum_up(dry_run=options["dry_run"])

    def _report(self, group: Group, outcome: GroupOutcome, *, dry_run: bool) -> None:
        for message in (*outcome.notes, *outcome.faults):
            self.say(message)
        programme, pages = outcome.programme, len(outcome.added.pages)
        if outcome.has_changed:
            result = "added" if outcome.is_new else "extended"
        else:
            result = "failed" if outcome.faults else "held"
        self.counts.update({result: 1, "faults": len(outcome.faults)})
        pk = programme.pk if programme and not dry_run else "-"
        self.stdout.write(f"{pk}\t{result}\t{pages}\t{programme or group.title}")
        self.stdout.flush()

    def _read(self, programme: Programme, *, now: bool) -> None:
        """Also takes up the scans that an earlier run left unread."""
        if not (job := read_new_pages(programme, user=None, priority=LATER)):
            self.counts["unread"] += bool(unread_scans(programme))
            return
        if now:
            run_job.call(job.pk)
            job.refresh_from_db()
        if job.is_over:
            self.say(_("%(place)s: %(message)s") % {"place": programme, "message": job.message})
            self.counts["faults"] += job.state == Job.State.FAILED
        else:
            self.counts["queued"] += 1

    def _sum_up(self, *, dry_run: bool) -> None:
        summary = _("Programmes added: %(added)d; extended: %(extended)d; held already: %(held)d.")
        self.say(summary % self.counts)
        if dry_run:
            self.say(_("This was a dry run: nothing was stored."))
        if self.counts["unread"]:
            self.say(how_to_install())
        if self.counts["queued"]:
            self.say(
                _(
                    "The scans are read in the background while “didascalia serve” or "
                    "“didascalia db_worker” runs. To read them here, run this again with --read."
                )
            )
        if self.counts["faults"]:
            message = _("Not read, and named above: %(faults)d. Mend them, and run this again.")
            raise Refusal(message % self.counts)
