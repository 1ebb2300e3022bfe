"""The processes that run jobs: one for each queue, so that a job never slows a page."""

import logging
import multiprocessing
import os
import signal
import threading
import time

import django
from django.db import DatabaseError, close_old_connections

logger = logging.getLogger(__name__)

SECONDS_BEFORE_RESTART = 2
SECONDS_BETWEEN_CHECKS = 10


def keep_running(queue: str) -> None:
    """Start a queue's worker, and again whenever it dies, until this process ends."""

    def supervise() -> None:
        while threading.main_thread().is_alive():
            processes = multiprocessing.get_context("spawn")
            worker = processes.Process(target=_work, args=[queue], daemon=True)
            worker.start()
            worker.join()
            time.sleep(SECONDS_BEFORE_RESTART)

    threading.Thread(target=supervise, daemon=True).start()


def _work(queue: str) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=_end_with_parent, daemon=True).start()
    django.setup()
    from django_tasks_db.management.commands.db_worker import Worker

    from records.jobs import READING_QUEUE, enqueue_waiting_jobs

    if queue == READING_QUEUE:
        enqueue_waiting_jobs()
        threading.Thread(target=_watch_for_dead_jobs, daemon=True).start()
    Worker(
        queue_names=[queue],
        excluded_queue_names=[],
        interval=0.5,
        batch=False,
        backend_name="default",
        startup_delay=False,
        max_tasks=None,
        worker_id=f"{queue}-{os.getpid()}",
    ).run()


def _watch_for_dead_jobs() -> None:
    from records.jobs import recover_interrupted_jobs

    while True:
        try:
            close_old_connections()
            recover_interrupted_jobs()
        except DatabaseError:
            logger.exception("Could not look for interrupted jobs")
        time.sleep(SECONDS_BETWEEN_CHECKS)


def _end_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)
