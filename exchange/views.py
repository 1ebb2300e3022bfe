"""The pages that every import goes through."""

from collections.abc import Callable
from pathlib import PurePath
from typing import Any

from django.contrib import messages
from django.core.exceptions import PermissionDenied
from django.core.paginator import Paginator
from django.http import FileResponse, Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods, require_POST, require_safe

from exchange import importing
from exchange.forms import AnswersForm, UploadForm
from exchange.importers import Importer, importers
from exchange.models import Import, ImportFile
from exchange.reports import count_rows, is_in_another_language
from records.errors import refusal_as_message
from records.jobs import start_job, status_of
from records.models import Job
from records.permissions import Right, can, requires
from records.validation import UNSTORABLE

# Smaller imports are done within the request.
SMALL_BYTES = 60_000
QUESTIONS_A_PAGE = 100


@requires(Right.EDIT)
@require_safe
def index(request: HttpRequest) -> HttpResponse:
    batches = Import.objects.select_related("user")
    page = Paginator(batches, 25).get_page(request.GET.get("page"))
    context = {
        "title": _("Imports"),
        "page": page,
        "rows": [(batch, count_rows(batch.report)) for batch in page],
        "importers": [one for one in importers.values() if can(request.user, one.right)],
    }
    return render(request, "imports/index.html", context)


@requires(Right.EDIT)
@require_http_methods(["GET", "HEAD", "POST"])
def new(request: HttpRequest, key: str) -> HttpResponse:
    importer = _importer(request, key)
    sent = (request.POST, request.FILES) if request.method == "POST" else ()
    form = UploadForm(*sent, importer=importer)
    if not form.is_valid():
        context = {"title": importer.title, "importer": importer, "form": form}
        return render(request, "imports/new.html", context)
    options = {
        name: UNSTORABLE.sub("", request.GET[name])
        for name in importer.presets
        if name in request.GET
    }
    batch = importing.new_import(key, form.uploads, user=request.user, options=options)
    importing.store(batch, form.uploads)
    if importer.options_route:
        return redirect(importer.options_route, batch.pk)
    return preview(request, batch)


def preview(request: HttpRequest, batch: Import) -> HttpResponse:
    """Plan a stored import with its present options, and lead to its review."""
    return _start(request, batch, importing.preview, _("Reading %(file)s"))


@requires(Right.EDIT)
@require_http_methods(["GET", "HEAD", "POST"])
def review(request: HttpRequest, pk: str) -> HttpResponse:
    batch = Import.objects.select_related("user", "job").filter(pk=pk).first()
    if batch is None:
        return redirect("imports:index")
    importer = _importer(request, batch.format)
    if batch.job and not status_of(batch.job).job.is_over:
        return redirect(batch.job)
    pending = batch.state == Import.State.PENDING
    questions = batch.report.get("questions", []) if pending else []
    questions.sort(key=lambda question: (question["answer"] is not None, question["topic"]))
    if request.method == "POST":
        return _decide(request, batch, questions) if pending else redirect(batch)
    page = Paginator(questions, QUESTIONS_A_PAGE).get_page(request.GET.get("page"))
    context = {
        "title": batch.title,
        "batch": batch,
        "pending": pending,
        "failure": batch.job.message if batch.job and batch.job.state == Job.State.FAILED else "",
        "importer": importer,
        "report": batch.report,
        "is_in_another_language": is_in_another_language(batch.report),
        "counts": count_rows(batch.report),
        "page": page,
        "form": AnswersForm(questions=page),
    }
    return render(request, "imports/review.html", context)


@requires(Right.EDIT)
@require_POST
def cancel(request: HttpRequest, pk: str) -> HttpResponse:
    batch = get_object_or_404(Import, pk=pk)
    _importer(request, batch.format)
    with refusal_as_message(request):
        importing.cancel(batch)
        messages.info(request, _("The import was cancelled. Nothing was written."))
        return redirect("imports:index")
    return redirect(batch)


@requires(Right.EDIT)
@require_http_methods(["GET", "HEAD", "POST"])
def undo(request: HttpRequest, pk: str) -> HttpResponse:
    batch = get_object_or_404(Import, pk=pk)
    _importer(request, batch.format)
    if batch.state != Import.State.APPLIED:
        return redirect(batch)
    if request.method == "POST":
        return _start(
            request, batch, importing.undo_import_job, _("Undoing the import of %(file)s")
        )
    context = {"title": _("Undo this import?"), "batch": batch, "counts": count_rows(batch.report)}
    return render(request, "imports/undo.html", context)


@requires(Right.EDIT)
@require_safe
def file(request: HttpRequest, pk: str, number: int) -> FileResponse:
    stored = get_object_or_404(ImportFile, batch=pk, pk=number)
    return _download(stored.file, stored.name)


@requires(Right.EDIT)
@require_safe
def rejects(request: HttpRequest, pk: str) -> FileResponse:
    batch = get_object_or_404(Import.objects.exclude(rejects=""), pk=pk)
    return _download(batch.rejects, batch.report.get("rejects_name", "rejected"))


def _importer(request: HttpRequest, key: str) -> Importer:
    """The importer of a format, if this user may use it."""
    if key not in importers:
        raise Http404
    if not can(request.user, importers[key].right):
        raise PermissionDenied
    return importers[key]


def _decide(request: HttpRequest, batch: Import, questions: list[dict[str, Any]]) -> HttpResponse:
    """Confirm what was shown. New answers make a new plan, which is shown first."""
    answers = AnswersForm(request.POST, questions=questions).new_answers()
    if answers or "confirm" not in request.POST:
        batch.answers |= answers
        batch.save(update_fields=["answers"])
        if "confirm" in request.POST:
            messages.info(request, _("Your answers changed the preview. Check it, then confirm."))
        return preview(request, batch)
    return _start(
        request,
        batch,
        importing.confirm,
        _("Importing %(file)s"),
        fingerprint="".join(filter(str.isalnum, request.POST.get("fingerprint", ""))),
        skip_invalid="skip_invalid" in request.POST,
    )


def _start(
    request: HttpRequest, batch: Import, function: Callable[..., Any], title: str, **arguments: Any
) -> HttpResponse:
    job = start_job(
        function,
        user=request.user,
        title=title % {"file": batch.title},
        next_url=batch.get_absolute_url(),
        at_once=sum(stored.file.size for stored in batch.files.all()) < SMALL_BYTES,
        pk=batch.pk,
        **arguments,
    )
    Import.objects.filter(pk=batch.pk).update(job=job)
    return redirect(job)


def _download(stored: Any, name: str) -> FileResponse:
    return FileResponse(
        stored.open("rb"),
        as_attachment=True,
        filename="".join(filter(str.isprintable, PurePath(name).name)),
        content_type="application/octet-stream",
    )
