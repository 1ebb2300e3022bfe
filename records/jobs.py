"""Background jobs, with progress that can be read while their transaction is open."""

import logging
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from datetime import timedelta
from typing import Any

from django.core.cache import caches
from django.db import transaction
from django.utils import timezone, translation
from django.utils.module_loading import import_string
from django.utils.translation import gettext as _
from django_tasks import task

from records.errors import Refusal
from records.models import Job
from records.permissions import AnyUser, account_of
from records.progress import Throttled

logger = logging.getLogger(__name__)

# A running job reports its progress this often. After the timeout with no report, it has failed.
HEARTBEAT_SECONDS = 3
TIMEOUT_SECONDS = 45
STUCK_AFTER = timedelta(seconds=20)


@dataclass(frozen=True)
class JobStatus:
    job: Job
    percent: int = 0
    step: str = ""
    # It has waited long, and no other job is running: perhaps no worker is.
    is_stuck: bool = False


def start_job(
    function: Callable[..., str | None],
    *,
    user: AnyUser,
    title: object,
    next_url: str,
    at_once: bool = False,
    **arguments: Any,
) -> Job:
    """Have a worker call `function(user=, progress=, **arguments)`, in the user's language.

    The function is at module level, takes JSON values, and may return a message; a Refusal fails
    the job with its own. The job's page shows progress, then leads to `next_url`. With `at_once`,
    short work is done before this returns.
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
        transaction.on_commit(lambda: run_job.enqueue(job.pk))
    job.refresh_from_db()
    return job


@task()
def run_job(job_id: str) -> None:
    job = Job.objects.select_related("user").get(pk=job_id)
    with translation.override(job.language), _heartbeat(job) as progress:
        jobs = Job.objects.filter(pk=job_id)
        if not jobs.filter(state=Job.State.WAITING).update(state=Job.State.RUNNING):
            return
        state = Job.State.FAILED
        try:
            message = import_string(job.function)(user=job.user, progress=progress, **job.arguments)
            state = Job.State.DONE
        except Refusal as refusal:
            message = refusal
        except Exception:
            logger.exception("Job %s failed", job.pk)
            message = _("This failed unexpectedly. Ask your administrator to look at the log.")
        jobs.update(state=state, message=str(message or ""))


def status_of(job: Job) -> JobStatus:
    """How far a job is. One whose process has died is marked as failed."""
    if job.state == Job.State.WAITING:
        late = timezone.now() - job.created_at > STUCK_AFTER
        running = Job.objects.filter(state=Job.State.RUNNING).values_list("pk", flat=True)
        return JobStatus(job, is_stuck=late and not caches["progress"].get_many(list(running)))
    if job.state == Job.State.RUNNING:
        if reported := caches["progress"].get(job.pk):
            return JobStatus(job, *reported)
        Job.objects.filter(pk=job.pk, state=Job.State.RUNNING).update(
            state=Job.State.FAILED,
            message=_("This was interrupted, and left nothing half done. Start it again."),
        )
        job.refresh_from_db()
    return JobStatus(job, percent=100)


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
