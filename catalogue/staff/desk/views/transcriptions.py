"""One page at the desk: its text, its earlier texts, its rotation and its passages."""

from typing import Any

from django.http import HttpRequest, JsonResponse
from django.shortcuts import get_object_or_404
from django.template.defaultfilters import date
from django.utils.timezone import localtime
from django.utils.translation import gettext as _
from django.views.decorators.http import require_GET, require_POST

from catalogue.staff.desk.forms import PassageForm, TranscriptionForm
from catalogue.staff.desk.ocr_jobs import reading_under_way, readings_of, start_reading
from catalogue.staff.desk.passages import make_passage
from catalogue.staff.desk.proposal_forms import cleaned
from catalogue.staff.desk.serializers import page_data
from catalogue.staff.json_views import (
    Json,
    MalformedRequest,
    json_body,
    json_view,
    refusal_response,
)
from programmes.arranging import turn_page
from programmes.models import Page, Programme
from programmes.transcribing import earlier_versions, transcribe
from records.errors import Conflict, Refusal
from records.jobs import status_of
from records.permissions import Right, requires


@requires(Right.READ)
@require_GET
@json_view
def page(request: HttpRequest, pk: str) -> Json:
    return page_data(get_object_or_404(Page, pk=pk))


@requires(Right.EDIT)
@require_POST
@json_view
def transcription(request: HttpRequest, pk: str) -> Json | JsonResponse:
    values = cleaned(TranscriptionForm(json_body(request)))
    if not (page := Page.objects.filter(pk=pk).first()):
        raise Refusal(_("This page has been deleted. Copy your text before you leave."))
    text, seen = values["text"] or "", values["seen"] or ""
    try:
        stored = transcribe(
            page, text=text, seen=seen, checked=values["checked"], user=request.user
        )
    except Conflict as conflict:
        if not isinstance(conflict.theirs, Page):
            raise
        return refusal_response(conflict, theirs=page_data(conflict.theirs))
    return page_data(stored)


@requires(Right.READ)
@require_GET
@json_view
def versions(request: HttpRequest, pk: str) -> Json:
    def described(change: Any) -> Json:
        # Translators: a moment to the second, in Django's date format.
        at = date(localtime(change.change_set.at), _("j F Y, H:i:s"))
        user = change.change_set.user
        return {"label": f"{at} · {user}" if user else at, "text": change.after["transcription"]}

    return {"versions": list(map(described, earlier_versions(get_object_or_404(Page, pk=pk))))}


@requires(Right.EDIT)
@require_POST
@json_view
def rotation(request: HttpRequest, pk: str) -> Json:
    if type(degrees := json_body(request).get("rotation")) is not int:
        raise MalformedRequest
    turn_page(get_object_or_404(Page, pk=pk), rotation=degrees, user=request.user)
    return {}


@requires(Right.EDIT)
@require_POST
@json_view
def passage(request: HttpRequest, pk: str) -> Json:
    values = cleaned(PassageForm(json_body(request)))
    about = [record for name in ("agent", "production") if (record := values.pop(name))]
    made = make_passage(get_object_or_404(Page, pk=pk), about=about, user=request.user, **values)
    message = _("The passage was made.") if made else _("This passage is in the record already.")
    return {"changeSet": made and made.pk, "message": message}


@requires(Right.EDIT)
@require_POST
@json_view
def read_scans(request: HttpRequest, pk: str) -> Json:
    programme, asked = get_object_or_404(Programme, pk=pk), json_body(request)
    pages = [page for page in programme.pages.all() if asked.get("page") in (None, page.pk)]
    if not (language := str(asked.get("language", ""))).isprintable():
        raise MalformedRequest
    job = reading_under_way(programme) or start_reading(
        programme, pages=pages, language=language, user=request.user
    )
    if not job:
        raise Refusal(_("Every scan has a text already, and a machine never replaces one."))
    return {"job": job.pk}


@requires(Right.READ)
@require_GET
@json_view
def reading(request: HttpRequest, pk: str, job: str) -> Json:
    status = status_of(get_object_or_404(readings_of(get_object_or_404(Programme, pk=pk)), pk=job))
    waiting = _("Waiting to begin")
    if status.is_stuck:
        waiting = _(
            "Nothing has taken this up. Ask your administrator whether a worker is running."
        )
    return {
        "state": status.job.state,
        "percent": status.percent,
        "message": status.job.message or status.step or waiting,
    }
