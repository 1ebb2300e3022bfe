from contextlib import suppress

import pytest
from django.core.cache import caches
from django_tasks_db.models import DBTaskResult

from programmes.ocr import read_scans
from records import registry
from records.errors import Refusal
from records.jobs import (
    enqueue_waiting_jobs,
    recover_interrupted_jobs,
    run_job,
    start_job,
    status_of,
)
from records.models import Job

pytestmark = pytest.mark.django_db


def halfway(*, user, progress, word):
    progress(1, 2, "Counting")
    status = status_of(Job.objects.get())
    return f"{user} {word} {status.step} {status.percent}"


def refused(*, user, progress):
    raise Refusal("Not this file.")


def broken(*, user, progress):
    raise KeyError("secret")


def start(function, user, **arguments):
    return start_job(function, user=user, title="A job", next_url="/admin/", **arguments)


def test_a_job_shows_its_progress_and_leads_on_with_its_message(editor, editor_client):
    job = start(halfway, editor, at_once=True, word="saw")
    assert (job.state, job.message) == ("done", "editor saw Counting 50")
    assert "editor saw Counting 50" in editor_client.get(job.get_absolute_url(), follow=True).text


def test_a_job_fails_with_a_refusal_s_message_but_not_with_a_bug_s(editor):
    job = start(refused, editor, at_once=True)
    assert (job.state, job.message) == ("failed", "Not this file.")
    assert start(broken, editor, at_once=True).message.startswith("This failed unexpectedly.")


def test_a_waiting_job_shows_a_progress_bar(editor, editor_client):
    job = start(refused, editor)
    assert "Waiting to begin" in editor_client.get(job.get_absolute_url()).text


def test_a_job_whose_process_died_is_not_shown_as_running(editor):
    job = start(refused, editor)
    Job.objects.update(state="running")
    status = status_of(Job.objects.get(pk=job.pk))
    assert status.job.state == "failed"
    assert "interrupted" in status.job.message


class Killed(BaseException):
    """Leaves a job as the death of its process does."""


def spell(*, user, progress, letters):
    for done, letter in enumerate(letters):
        progress(done, len(letters))
        spell.begun.append(letter)
        spell.on_letter(letter)
    return f"Spelt {len(letters)}."


@pytest.fixture
def spelling(monkeypatch, editor):
    """Run a resumable job to its end, recovering it after each death as a worker does."""
    monkeypatch.setitem(registry.resumable_jobs, spell, registry.Resumable("letters", str.upper))

    def run(letters, on_letter):
        spell.begun, spell.on_letter = [], on_letter
        job = start(spell, editor, letters=list(letters))
        for _run in range(20):
            with suppress(Killed):
                run_job.call(job.pk)
            recover_interrupted_jobs()
        job.refresh_from_db()
        return "".join(spell.begun), job

    return run


def test_a_killed_job_resumes_at_the_item_that_it_had_in_hand(spelling):
    def die_twice_on_each(letter):
        if spell.begun.count(letter) < 3 and letter != "a":
            raise Killed

    begun, job = spelling("abc", die_twice_on_each)
    assert (begun, job.state) == ("abbbccc", "done")


@pytest.mark.parametrize(("letters", "expected"), [("axc", "axxxc"), ("ax", "axxx")])
def test_an_item_that_always_kills_the_worker_is_named_and_given_up(spelling, letters, expected):
    def die_on_x(letter):
        if letter == "x":
            raise Killed

    begun, job = spelling(letters, die_on_x)
    assert (begun, job.state) == (expected, "failed")
    assert "“X” was passed over" in job.message


def test_a_run_that_was_taken_for_dead_gives_way_to_the_next(spelling):
    def sleep_on_the_first(letter):
        if spell.begun == ["a"]:
            caches["progress"].clear()
            recover_interrupted_jobs()

    begun, job = spelling("abc", sleep_on_the_first)
    assert (begun, job.state, job.runs) == ("aabc", "done", 2)


def test_readings_have_their_own_queue_and_a_lost_task_is_queued_again(
    settings, editor, django_capture_on_commit_callbacks
):
    settings.TASKS = {"default": {"BACKEND": "django_tasks_db.DatabaseBackend", "QUEUES": []}}
    queues = DBTaskResult.objects.order_by("queue_name").values_list("queue_name", flat=True)
    with django_capture_on_commit_callbacks(execute=True):
        start(read_scans, editor, page_ids=[])
        start(refused, editor)
    assert list(queues.all()) == ["default", "reading"]
    DBTaskResult.objects.all().delete()
    with django_capture_on_commit_callbacks(execute=True):
        enqueue_waiting_jobs()
    assert list(queues.all()) == ["reading"]
