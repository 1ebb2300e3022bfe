"""One page at the desk: its text, its earlier texts, its rotation and its passages."""

from typing import Any

from django.http import HttpRequest, JsonResponse
from django.shortcuts import get_object_or_404
from django.template.defaultfilters import date
from django.utils.timezone import localtime
from django.utils.translation import gettext as _

from catalogue.models import Credit, Subject
from catalogue.page_marks import find_credit, word_boxes
from catalogue.staff.desk.forms import PassageForm, TranscriptionForm
from catalogue.staff.desk.ocr_jobs import reading_under_way, readings_of, start_reading
from catalogue.staff.desk.serializers import page_data, place_data
from catalogue.staff.json_views import (
    Json,
    MalformedRequest,
    cleaned,
    json_body,
    json_view,
    refusal_response,
)
from programmes.arranging import turn_page
from programmes.models import Page, Passage, Programme
from programmes.transcribing import earlier_versions, plain_text, takes_text, transcribe
from records.errors import Conflict, Refusal
from records.jobs import status_of
from records.models import ChangeSet, Origin, Record
from records.permissions import AnyUser, Right
from records.writing import writing


@json_view(Right.READ, "GET")
def page(request: HttpRequest, pk: str) -> Json:
    """`takesText` tells whether a new reading would replace its text."""
    stored = get_object_or_404(Page, pk=pk)
    return page_data(stored) | {"takesText": takes_text(stored)}


@json_view(Right.READ, "GET")
def credit_place(request: HttpRequest, pk: str, credit: str) -> Json:
    """Where a stored credit is printed on the page that it cites."""
    page = get_object_or_404(Page, pk=pk)
    text = plain_text(page.transcription)
    place = find_credit(get_object_or_404(Credit, pk=credit), text)
    return place_data(word_boxes(page), place) if place else {}


@json_view(Right.EDIT, "POST")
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


@json_view(Right.READ, "GET")
def versions(request: HttpRequest, pk: str) -> Json:
    def described(change: Any) -> Json:
        # Translators: a moment to the second, in Django's date format.
        at = date(localtime(change.change_set.at), _("j F Y, H:i:s"))
        user = change.change_set.user
        return {"label": f"{at} · {user}" if user else at, "text": change.after["transcription"]}

    return {"versions": list(map(described, earlier_versions(get_object_or_404(Page, pk=pk))))}


@json_view(Right.EDIT, "POST")
def rotation(request: HttpRequest, pk: str) -> Json:
    if type(degrees := json_body(request).get("rotation")) is not int:
        raise MalformedRequest
    turn_page(get_object_or_404(Page, pk=pk), rotation=degrees, user=request.user)
    return {}


@json_view(Right.EDIT, "POST")
def passage(request: HttpRequest, pk: str) -> Json:
    values = cleaned(PassageForm(json_body(request)))
    about = [record for name in ("agent", "production") if (record := values.pop(name))]
    made = make_passage(get_object_or_404(Page, pk=pk), about=about, user=request.user, **values)
    message = _("The passage was made.") if made else _("This passage is in the record already.")
    return {"changeSet": made and made.pk, "message": message}


@json_view(Right.EDIT, "POST")
def read_scans(request: HttpRequest, pk: str) -> Json:
    programme, asked = get_object_or_404(Programme, pk=pk), json_body(request)
    pages = [page for page in programme.pages.all() if asked.get("page") in (None, page.pk)]
    if not (language := str(asked.get("language", ""))).isprintable():
        raise MalformedRequest
    again = asked.get("again") is True
    job = (None if again else reading_under_way(programme)) or start_reading(
        programme, pages=pages, language=language, again=again, user=request.user
    )
    if not job:
        raise Refusal(_("No scan here is without a text. Use “Read again” on a page that has one."))
    return {"job": job.pk}


@json_view(Right.READ, "GET")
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


def make_passage(
    page: Page, *, text: str, about: list[Record], user: AnyUser, **values: Any
) -> ChangeSet | None:
    """Return None, and store nothing, if the page has given this very passage already."""
    text = plain_text(text).strip()
    with writing(user=user, origin=Origin.DESK, reason=_("Passage made")) as writer:
        programme = Programme.objects.select_for_update().get(pk=page.programme_id)
        if programme.passages.filter(first_page=page, text=text).exists():
            return None
        last = programme.passages.last()
        passage = Passage(
            programme=programme,
            position=last.position + 1 if last else 0,
            text=text,
            first_page=page,
            last_page=page,
            **values,
        )
        links = ({str(record._meta.model_name): record} for record in about)
        writer.save(passage, *(Subject(passage=passage, **link) for link in links))
    return writer.change_set
