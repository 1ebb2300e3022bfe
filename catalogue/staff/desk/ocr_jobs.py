"""Start the reading of a programme's scans, and follow it."""

from collections.abc import Iterable
from typing import Any

from django.db import transaction
from django.utils.translation import gettext as _

from catalogue.staff.desk.queue import update_entries
from catalogue.staff.panels import desk_url
from programmes.engines import can_read_scans
from programmes.models import Page, Programme
from programmes.ocr import awaits_reading, read_scans
from programmes.scans.pictures import has_own_scan
from records.jobs import start_job, status_of
from records.models import Job
from records.permissions import AnyUser

# The priority of a box of programmes, which gives way to what someone at the desk waits for.
LATER = -10


@transaction.atomic
def start_reading(
    programme: Programme,
    *,
    pages: Iterable[Page],
    language: str = "",
    again: bool = False,
    priority: int = 0,
    user: AnyUser,
) -> Job | None:
    """Have the worker read those of these pages that have a scan and, unless `again`, no text."""
    is_wanted = has_own_scan if again else awaits_reading
    if not (page_ids := [page.pk for page in pages if is_wanted(page)]):
        return None
    job = start_job(
        read_scans,
        user=user,
        title=_("Reading the scans of “%(programme)s”") % {"programme": programme},
        next_url=desk_url(programme.pk),
        priority=priority,
        page_ids=page_ids,
        language=language,
        again=again,
    )
    update_entries([programme.pk], reading=job)
    return job


def unread_scans(programme: Programme) -> list[Page]:
    """Not those on which a machine has already found nothing."""
    return list(filter(awaits_reading, programme.pages.filter(recognition=None)))


def read_new_pages(programme: Programme, *, priority: int = 0, user: AnyUser) -> Job | None:
    """The job that reads the unread scans, if there are any and something can read them."""
    if not ((pages := unread_scans(programme)) and can_read_scans()):
        return None
    jobs = _readings_under_way(programme)
    queued = {pk for job in jobs for pk in job.arguments.get("page_ids", ())}
    pages = [page for page in pages if page.pk not in queued]
    return start_reading(programme, pages=pages, priority=priority, user=user) or jobs[0]


def readings_of(programme: Programme) -> Any:
    return Job.objects.filter(next_url=desk_url(programme.pk)).order_by("pk")


def reading_under_way(programme: Programme) -> Job | None:
    return next(iter(_readings_under_way(programme)), None)


def _readings_under_way(programme: Programme) -> list[Job]:
    jobs = readings_of(programme).filter(state__in=[Job.State.WAITING, Job.State.RUNNING])
    return [job for job in jobs if not status_of(job).job.is_over]
