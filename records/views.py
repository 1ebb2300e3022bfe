from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_safe
from django_htmx.http import HttpResponseClientRedirect

from records.jobs import status_of
from records.models import Job
from records.permissions import Right, requires


@requires(Right.EDIT)
@require_safe
def job(request: HttpRequest, pk: str) -> HttpResponse:
    """Show a job's progress; once it is over, go on to its next page with its message."""
    status = status_of(get_object_or_404(Job, pk=pk))
    polling = "HX-Request" in request.headers
    if not status.job.is_over:
        template = "records/job_progress.html" if polling else "records/job.html"
        return render(request, template, {"status": status, "title": status.job.title})
    if status.job.message:
        failed = status.job.state == Job.State.FAILED
        (messages.error if failed else messages.success)(request, status.job.message)
    return (HttpResponseClientRedirect if polling else redirect)(status.job.next_url)
