"""Kill an import, a merge and a restore at random moments, and look at what is left.

    python -m benchmarks.crashes [--moments 20] [--rows 2000] [--seed 1]

Each is run once to its end, which gives its length and the state after it. Every killed run must
then leave the state before or the state after, and no job that stays "running".
"""

import argparse
import multiprocessing
import os
import random
import sys
import time
from collections import Counter
from collections.abc import Callable
from pathlib import Path
from typing import Any

import django

from benchmarks.installation import installation
from benchmarks.sheet_import import invent_sheet

Action = Callable[[], object]


def state() -> dict[str, int]:
    """How many rows each table has, and how many credits each of the two merged people has."""
    from catalogue.models import Credit
    from didascalia.backups.tables import kept_models
    from exchange.models import Import
    from records.models import Job

    counts = {m.__name__: m._base_manager.count() for m in kept_models() if m is not Job}
    counts["applied"] = Import.objects.filter(state="applied").count()
    counts["merged"] = Credit.objects.filter(agent__name="Kept Person").count()
    return counts


def run_until(action: Action, seconds: float | None) -> float:
    """Run an action in a child process, which is killed after some time. Return how long it ran."""
    from django.db import connections

    connections.close_all()
    child = multiprocessing.get_context("fork").Process(target=action)
    start = time.monotonic()
    child.start()
    child.join(seconds)
    child.kill()
    child.join()
    if child.exitcode > 0:
        raise RuntimeError("The action failed by itself.")
    return time.monotonic() - start


def wait_for_the_database() -> None:
    """PostgreSQL may still be committing for a client that has gone."""
    from django.db import connection

    others = (
        "SELECT 1 FROM pg_stat_activity WHERE datname = current_database() "
        "AND backend_type = 'client backend' AND pid <> pg_backend_pid()"
    )
    if connection.vendor == "postgresql":
        with connection.cursor() as cursor:
            while cursor.execute(others).fetchone():
                time.sleep(0.05)


def jobs_left_running() -> int:
    """Wait out the silence after which a job is taken for dead, then look as its page would."""
    from records import jobs
    from records.models import Job

    running = list(Job.objects.filter(state=Job.State.RUNNING))
    time.sleep(jobs.TIMEOUT_SECONDS + 0.2 if running else 0)
    return sum(jobs.status_of(job).job.state == Job.State.RUNNING for job in running)


def trial(prepare: Callable[[], Action], moments: int, chance: random.Random) -> Counter[str]:
    action = prepare()
    before = state()
    length = run_until(action, None)
    after = state()
    found: Counter[str] = Counter()
    now = after
    for _ in range(moments):
        if now != before:
            action = prepare()
        # A little past the end, so that some kills fall around the commit.
        run_until(action, chance.uniform(0, 1.15 * length))
        stuck = jobs_left_running()
        wait_for_the_database()
        now = state()
        found["before" if now == before else "after" if now == after else "neither"] += 1
        found["jobs left running"] += stuck
    return found


def empty() -> None:
    from django.core.management import call_command

    from didascalia.upgrading import set_up_catalogue

    call_command("flush", interactive=False, verbosity=0)
    set_up_catalogue()


def importing(sheet: Path) -> Action:
    from exchange import importing as flow
    from exchange.importers import Upload
    from records.jobs import start_job

    empty()
    uploads = [Upload(sheet.name, sheet.read_bytes())]
    batch = flow.new_import("sheet", uploads, user=None)
    seen = {"fingerprint": flow.make_plan(batch, uploads).fingerprint(), "skip_invalid": False}
    flow.store(batch, uploads)
    job: dict[str, Any] = {"user": None, "title": "", "next_url": "/", "at_once": True}
    return lambda: start_job(flow.confirm, pk=batch.pk, **seen, **job)


def merging(rows: int) -> Action:
    from catalogue.merging import merge
    from catalogue.models import Agent, Credit
    from catalogue.producing import create_production
    from records.writing import write

    empty()
    production = create_production(title="Low Tide", user=None)
    gone, kept = Agent(name="K. Person"), Agent(name="Kept Person")
    credits = [Credit(production=production, agent=gone, character=str(n)) for n in range(rows)]
    write(save=[gone, kept, *credits], user=None)
    return lambda: merge(duplicate=gone, into=kept, user=None)


def restoring(sheet: Path) -> Action:
    from didascalia.backups.archives import restore_backup, write_backup

    archive = sheet.with_suffix(".zip")
    if not archive.exists():
        importing(sheet)()
        with archive.open("wb") as file:
            write_backup(file)
    empty()
    return lambda: restore_backup(archive)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    for name, default in {"moments": 20, "rows": 2000, "seed": 1}.items():
        parser.add_argument(f"--{name}", type=int, default=default)
    options = parser.parse_args()
    chance, faults = random.Random(options.seed), 0
    with installation() as catalogue:
        os.environ.update(catalogue.environment)
        django.setup()
        from django.core.management import call_command
        from django.db import connections

        from records import jobs

        # The same rule as in use, with less waiting.
        jobs.HEARTBEAT_SECONDS, jobs.TIMEOUT_SECONDS = 0.25, 1
        call_command("migrate", verbosity=0)
        sheet = catalogue.home / "cast.csv"
        invent_sheet(sheet, options.rows)
        for name, prepare in {
            "import": lambda: importing(sheet),
            "merge": lambda: merging(options.rows),
            "restore": lambda: restoring(sheet),
        }.items():
            found = trial(prepare, options.moments, chance)
            kinds = ("before", "after", "neither", "jobs left running")
            print(f"{name}:", ", ".join(f"{found[kind]} {kind}" for kind in kinds), flush=True)
            faults += found["neither"] + found["jobs left running"]
        connections.close_all()
    return bool(faults)


if __name__ == "__main__":
    sys.exit(main())
