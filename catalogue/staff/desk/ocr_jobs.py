"""Start the reading of a programme's scans, and follow it."""

from collections.abc import Iterable
from typing import Any

from django.utils.translation import gettext as _

from catalogue.staff.panels import desk_url
from programmes.models import Page, Programme
from programmes.ocr import awaits_reading, read_scans
from records.jobs import start_job, status_of
from records.models import Job
from records.permissions import AnyUser


def start_reading(
    programme: Programme, *, pages: Iterable[Page], language: str = "", user: AnyUser
) -> Job | None:
    """Have Tesseract read those of these pages that have a scan and no text, if any have."""
    if not (page_ids := [page.pk for page in pages if awaits_reading(page)]):
        return None
    return start_job(
        read_scans,
        user=user,
        title=_("Reading the scans of “%(programme)s”") % {"programme": programme},
        next_url=desk_url(programme.pk),
        page_ids=page_ids,
        language=language,
    )


def readings_of(programme: Programme) -> Any:
    return Job.objects.filter(next_url=desk_url(programme.pk)).order_by("pk")


def reading_under_way(programme: Programme) -> Job | None:
    jobs = readings_of(programme).filter(state__in=[Job.State.WAITING, Job.State.RUNNING])
    return next((job for job in jobs if not status_of(job).job.is_over), None)
