"""Ask how files that were sent together make programmes."""

from functools import partial
from typing import Any

from django.contrib import messages
from django.core.files.uploadedfile import UploadedFile
from django.http import Http404, HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods, require_POST, require_safe
from PIL import Image

from catalogue.models import UploadBatch
from catalogue.staff.desk import upload_batches
from catalogue.staff.desk.upload_forms import DescriptionForm, GroupingForm
from catalogue.staff.panels import desk_url
from programmes.file_responses import add_sandbox_headers, jpeg_response
from programmes.grouping import FileKind, Grouping, IncomingFile, scans_of
from programmes.models import Original
from programmes.scans.images import image_picture
from programmes.scans.pdfs import pdf_picture
from programmes.scans.pictures import THUMBNAIL, cached_jpeg, decoding
from programmes.transcribing import plain_text
from records.errors import refusal_as_message
from records.permissions import Right, requires


def receive(
    request: HttpRequest, files: list[tuple[str, UploadedFile]], *, production_id: str | None
) -> HttpResponse:
    """The files are kept first, so that neither a question nor a typing slip costs an upload."""
    typed = {name: plain_text(request.POST.get(name, "")) for name in DescriptionForm.base_fields}
    values = typed | {"production": production_id}
    batch = upload_batches.store_batch(files, values=values, user=request.user)
    if (form := DescriptionForm(typed)).is_valid() and not upload_batches.needs_question(batch):
        upload_batches.start_adding(batch, Grouping.EACH, form.cleaned_data, user=request.user)
    return redirect(batch)


@requires(Right.EDIT)
@require_http_methods(["GET", "POST"])
def batch(request: HttpRequest, pk: str) -> HttpResponse:
    batch = get_object_or_404(UploadBatch, pk=pk)
    if batch.job and upload_batches.is_under_way(batch):
        return redirect(batch.job)
    if batch.is_finished:
        return _lead_on(request, batch)
    offered = upload_batches.groupings_offered(batch)
    form = GroupingForm(batch.values | {"grouping": next(iter(offered))})
    ticked = request.POST.getlist("ticked")
    if request.method == "POST" and (form := GroupingForm(request.POST)).is_valid():
        values = form.cleaned_data
        grouping = values.pop("grouping")
        upload_batches.start_adding(batch, grouping, values, ticked=ticked, user=request.user)
        return redirect(batch)
    files = upload_batches.files_of(batch)
    numbers = {file: number for number, file in enumerate(files)}
    context = {
        "title": _("How do these files make programmes?"),
        "batch": batch,
        "form": form,
        "offered": offered.items(),
        "by_ticking": Grouping.TICKED,
        "ticked": ticked,
        "scans": [(numbers[file], file) for file in scans_of(files)],
        "unknown": [file.name for file in files if file.kind == FileKind.UNKNOWN],
    }
    return render(request, "desk/batch.html", context)


@requires(Right.EDIT)
@require_POST
def discard(request: HttpRequest, pk: str) -> HttpResponse:
    with refusal_as_message(request):
        upload_batches.discard(get_object_or_404(UploadBatch, pk=pk))
    return redirect("desk:queue")


@requires(Right.EDIT)
@require_safe
def thumbnail(request: HttpRequest, pk: str, number: int) -> HttpResponseBase:
    files = upload_batches.files_of(get_object_or_404(UploadBatch, pk=pk, is_finished=False))
    if number >= len(files):
        raise Http404
    key = f"{pk}-{number}"
    jpeg = partial(cached_jpeg, key, partial(_first_page, files[number]))
    return add_sandbox_headers(jpeg_response(request, key, jpeg))


def _first_page(file: IncomingFile) -> Image.Image:
    draw: Any = image_picture if file.kind == FileKind.IMAGE else pdf_picture
    with decoding(Original(file=file.location).file) as opened:
        return draw(opened, 0, longest_side=THUMBNAIL)


def _lead_on(request: HttpRequest, batch: UploadBatch) -> HttpResponse:
    """To the desk if all went into one programme, or else to the queue with the report."""
    if len(batch.programme_ids) != 1 or batch.faults:
        return redirect(reverse("desk:queue", query={"upload": batch.pk}))
    if batch.notes:
        messages.info(request, " ".join(batch.notes[:5] + ["…"] * (len(batch.notes) > 5)))
    return redirect(desk_url(batch.programme_ids[0], production_id=batch.values["production"]))
