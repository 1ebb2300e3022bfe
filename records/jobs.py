"""Background jobs, with progress that can be read while their transaction is open."""

import logging
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from datetime import timedelta
from typing import Any

from django.core.cache import caches
from django.db import transaction
from django.db.models import QuerySet
from django.utils import timezone, translation
from django.utils.module_loading import import_string
from django.utils.translation import gettext as _
from django_tasks import task

from records import registry
from records.errors import Refusal
from records.models import Job
from records.permissions import AnyUser, account_of
from records.progress import Progress, Throttled

logger = logging.getLogger(__name__)

# A running job reports its progress this often. After the timeout with no report, it has died.
HEARTBEAT_SECONDS = 3
TIMEOUT_SECONDS = 45
STUCK_AFTER = timedelta(seconds=20)
# An item on which a resumable job has died this often is given up.
MOST_INTERRUPTIONS = 3
# It has a worker of its own, so that hours of reading hold up no other job.
READING_QUEUE = "reading"


@dataclass(frozen=True)
class JobStatus:
    job: Job
    percent: int = 0
    step: str = ""
    # It has waited long, and no other job is running: perhaps no worker is.
    is_stuck: bool = False


class _Superseded(Exception):
    """A run was silent for long, as on a laptop that slept, and its job has been resumed."""


def start_job(
    function: Callable[..., str | None],
    *,
    user: AnyUser,
    title: object,
    next_url: str,
    at_once: bool = False,
    priority: int = 0,
    **arguments: Any,
) -> Job:
    """Have a worker call `function(user=, progress=, **arguments)`, in the user's language.

    The function is at module level, takes JSON values, and may return a message; a Refusal fails
    the job with its own. The job's page shows progress, then leads to `next_url`. With `at_once`,
    short work is done before this returns. Of the jobs that wait, the highest `priority` is first.
    """
    job = Job.objects.create(
        user=account_of(user),
        title=str(title),
        function=f"{function.__module__}.{function.__qualname__}",
        arguments=arguments,
        language=translation.get_language() or "en",
        next_url=next_url,
    )
    if at_once:
        run_job.call(job.pk)
    else:
        _enqueue(job, priority)
    job.refresh_from_db()
    return job


@task()
def run_job(job_id: str) -> None:
    if not (job := Job.objects.filter(pk=job_id, state=Job.State.WAITING).first()):
        return
    with translation.override(job.language), _heartbeat(job) as progress:
        if not _in_this_run(job, Job.State.WAITING).update(
            state=Job.State.RUNNING, runs=job.runs + 1
        ):
            return
        job.runs += 1
        state = Job.State.FAILED
        try:
            message = _call(job, progress)
            state = Job.State.FAILED if job.skipped else Job.State.DONE
        except _Superseded:
            return
        except Refusal as refusal:
            message = str(refusal)
        except Exception:
            logger.exception("Job %s failed", job.pk)
            message = _("This failed unexpectedly. Ask your administrator to look at the log.")
        message = " ".join(filter(None, [str(message or ""), *_skipped_messages(job)]))
        Job.objects.filter(pk=job.pk, runs=job.runs).update(state=state, message=message)


def status_of(job: Job) -> JobStatus:
    """How far a job is. One whose process has died is resumed if it can be, or else has failed."""
    if job.state == Job.State.WAITING:
        late = not job.runs and timezone.now() - job.created_at > STUCK_AFTER
        running = Job.objects.filter(state=Job.State.RUNNING).values_list("pk", flat=True)
        return JobStatus(job, is_stuck=late and not caches["progress"].get_many(list(running)))
    if job.state == Job.State.RUNNING:
        if reported := caches["progress"].get(job.pk):
            return JobStatus(job, *reported)
        _recover(job)
        job.refresh_from_db()
    return JobStatus(job, percent=100 * job.is_over)


def reported_progress(jobs: list[Job]) -> dict[str, JobStatus]:
    """The status of those of these jobs that are running, by id. It costs no query."""
    reports = caches["progress"].get_many([job.pk for job in jobs if not job.is_over])
    return {job.pk: JobStatus(job, *reports[job.pk]) for job in jobs if job.pk in reports}


def recover_interrupted_jobs() -> None:
    for job in Job.objects.filter(state=Job.State.RUNNING):
        status_of(job)


def enqueue_waiting_jobs() -> None:
    """Queue the resumable ones again: a restored backup, or a kill, leaves some with no task.

    A task whose job has been taken up meanwhile does nothing.
    """
    for job in Job.objects.filter(state=Job.State.WAITING).order_by("created_at"):
        if _resumable(job):
            _enqueue(job, priority=-100)


def _enqueue(job: Job, priority: int = 0) -> None:
    queue = resumable.queue if (resumable := _resumable(job)) else "default"
    queued = run_job.using(queue_name=queue, priority=priority)
    transaction.on_commit(lambda: queued.enqueue(job.pk))


def _resumable(job: Job) -> registry.Resumable | None:
    with suppress(ImportError):
        return registry.resumable_jobs.get(import_string(job.function))
    return None


def _in_this_run(job: Job, state: str = Job.State.RUNNING) -> QuerySet[Job]:
    """The job's row, unless it has moved on or another process has taken it over."""
    return Job.objects.filter(pk=job.pk, runs=job.runs, state=state)


def _call(job: Job, progress: Progress) -> str | None:
    function = import_string(job.function)
    if not (resumable := _resumable(job)):
        return function(user=job.user, progress=progress, **job.arguments)
    first, items = job.position, job.arguments[resumable.items]

    def note_position(done: int, total: int, step: str = "") -> None:
        progress(first + done, len(items), step)
        if first + done != job.position:
            job.position = first + done
            if not _in_this_run(job).update(position=job.position, interruptions=0):
                raise _Superseded

    rest = job.arguments | {resumable.items: items[first:]}
    return function(user=job.user, progress=note_position, **rest) if items[first:] else None


@transaction.atomic
def _recover(job: Job) -> None:
    rows = _in_this_run(job)
    if not (stored := rows.select_for_update().first()):
        return
    if not (resumable := _resumable(job)):
        message = _("This was interrupted, and left nothing half done. Start it again.")
        rows.update(state=Job.State.FAILED, message=message)
        return
    stored.state, stored.interruptions = Job.State.WAITING, stored.interruptions + 1
    if stored.interruptions >= MOST_INTERRUPTIONS:
        if stored.position >= len(job.arguments[resumable.items]):
            stored.state = Job.State.FAILED
        else:
            stored.skipped.append(stored.position)
            stored.position, stored.interruptions = stored.position + 1, 0
    stored.save()
    _enqueue(stored)


def _skipped_messages(job: Job) -> Iterator[str]:
    if resumable := _resumable(job):
        message = _("“%(item)s” was passed over: it stopped the work each time. Try a new copy.")
        for index in job.skipped:
            yield message % {"item": resumable.describe(job.arguments[resumable.items][index])}


class _SharedProgress(Throttled):
    def __init__(self, job: Job) -> None:
        super().__init__()
        self.key = job.pk
        self.percent = 0

    def show(self, percent: int) -> None:
        self.percent = percent
        caches["progress"].set(self.key, (percent, self.step), TIMEOUT_SECONDS)


@contextmanager
def _heartbeat(job: Job) -> Iterator[_SharedProgress]:
    progress = _SharedProgress(job)
    over = threading.Event()

    def beat() -> None:
        while not over.wait(HEARTBEAT_SECONDS):
            progress.show(progress.percent)

    progress.show(0)
    thread = threading.Thread(target=beat, daemon=True)
    thread.start()
    try:
        yield progress
    finally:
        over.set()
        thread.join()
        caches["progress"].delete(job.pk)
