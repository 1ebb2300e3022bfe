"""A reading beside other jobs, in real processes."""

import os
import shutil
from contextlib import contextmanager
from pathlib import Path

START_READING = """
from catalogue.staff.desk.ocr_jobs import start_reading
from programmes.models import Page
from tests.programmes.files import pdf, with_pages
programme = with_pages({"1.pdf": pdf("First"), "2.pdf": pdf("Second")})
Page.objects.update(transcription="")
start_reading(programme, pages=programme.pages.all(), user=None)
print(programme.pages.last().original.file.path)
"""
WAIT_FOR = """
import time
from catalogue.staff.maintenance.duplicates import search
from records.jobs import start_job
from records.models import Job
def wait_for(**values):
    for _attempt in range(1200):
        if Job.objects.filter(**values).exists():
            return
        time.sleep(0.1)
    raise TimeoutError(values)
"""
RUN_ANOTHER_JOB = """
wait_for(state="running", position=1)
job = start_job(search, user=None, title="Duplicates", next_url="/", kind="agent")
wait_for(pk=job.pk, state="done")
print(Job.objects.exclude(pk=job.pk).get().state)
"""
RESULT = """
from programmes.models import Page
wait_for(state="done", runs=2)
print(*Page.objects.values_list("transcription", flat=True))
print(Job.objects.get(runs=2).message)
"""


@contextmanager
def worker_running(catalogue):
    """Killed outright at the end. The workers that it started end with it."""
    with catalogue.start("db_worker") as process:
        try:
            yield
        finally:
            process.kill()


def test_a_long_reading_holds_up_no_job_and_resumes_after_a_kill(install):
    (catalogue := install()).run("migrate")
    second = Path(catalogue.python(START_READING))
    # Opening a pipe waits, as a very long page would.
    kept = second.rename(second.with_suffix(".kept"))
    os.mkfifo(second)
    with worker_running(catalogue):
        assert catalogue.python(WAIT_FOR + RUN_ANOTHER_JOB) == "running"
    kept.replace(second)
    # Spares the wait for its last report to expire.
    shutil.rmtree(catalogue.home / "progress")
    with worker_running(catalogue):
        texts, message = catalogue.python(WAIT_FOR + RESULT).splitlines()
    assert (texts, message[:15]) == ("First Second", "1 page was read")
