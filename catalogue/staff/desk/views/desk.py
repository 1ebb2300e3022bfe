"""The desk itself, and its review."""

from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.template.loader import render_to_string
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.csrf import ensure_csrf_cookie
from django.views.decorators.http import require_GET

from catalogue.staff.desk.decisions import Decisions, keep_decisions, keep_with_acceptance
from catalogue.staff.desk.forms import PassageForm
from catalogue.staff.desk.ocr_jobs import reading_under_way
from catalogue.staff.desk.planning.productions import Layout
from catalogue.staff.desk.proposal_forms import FORMS
from catalogue.staff.desk.queue import place_in_queue
from catalogue.staff.desk.record_summary import record_summary
from catalogue.staff.desk.released_keys import has_released_key, with_current_keys
from catalogue.staff.desk.review import Review
from catalogue.staff.desk.review_forms import ReviewForm
from catalogue.staff.desk.serializers import decisions_data, page_data, review_data
from catalogue.staff.json_views import Json, cleaned, json_body, json_view
from programmes.engines import has_rapidocr, how_to_install, installed_languages
from programmes.models import Programme
from records.errors import Refusal
from records.models import ChangeSet, Origin
from records.permissions import Right, can, requires
from records.undoing import undo as undo_change_set
from records.uris import admin_path

FEW_PAGES = 2


@requires(Right.READ)
@require_GET
@ensure_csrf_cookie
def desk(request: HttpRequest, pk: str) -> HttpResponse:
    programme = get_object_or_404(Programme, pk=pk)
    pages = [page_data(page) for page in programme.pages.all()]
    may_edit = can(request.user, Right.EDIT)
    if not pages and may_edit:
        return redirect("desk:pages", pk)
    job = reading_under_way(programme)
    is_of_one = programme.kind == Programme.Kind.SHOW or (
        programme.kind == Programme.Kind.PLAYBILL and len(pages) <= FEW_PAGES
    )
    data = {
        "programme": programme.pk,
        "user": request.user.pk,
        "root": reverse("desk:start"),
        "pages": pages,
        "decisions": decisions_data(Decisions(programme), request.user),
        "readsWhole": is_of_one,
        "billsByPage": programme.kind == Programme.Kind.PLAYBILL,
        "rightToLeft": programme.right_to_left,
        "mayEdit": may_edit,
        "job": job and job.pk,
    }
    context = {
        "title": programme.title,
        "wide": True,
        "programme": programme,
        "programme_url": admin_path(programme),
        "data": data,
        "queued": place_in_queue(programme),
        "fact_forms": {kind: form() for kind, form in FORMS.items()},
        "passage_form": PassageForm(auto_id="passage-%s"),
        "layouts": Layout.choices,
        "has_rapidocr": has_rapidocr(),
        "languages": installed_languages(),
        "how_to_install": how_to_install(),
    }
    return render(request, "desk/desk.html", context)


@json_view(Right.READ, "POST")
def review(request: HttpRequest, pk: str) -> Json:
    """Stores nothing. It is a POST because a title or a festival may come with it."""
    programme, form = _asked(request, pk)
    stored = Decisions(programme)
    return _reply(request, Review(programme, form.choices(stored)), stored)


@json_view(Right.EDIT, "POST")
def decide(request: HttpRequest, pk: str) -> Json:
    """Keep decisions, then review. They are kept even if the review is refused."""
    programme, form = _asked(request, pk)
    new = form.cleaned_data["decisions"]
    if any(map(has_released_key, new)):
        year = Review(programme, form.choices(Decisions(programme))).year
        new = with_current_keys(new, programme, year=year)
    conflicts = [one._asdict() for one in keep_decisions(programme, new, user=request.user)]
    stored = Decisions(programme)
    try:
        reply = _reply(request, Review(programme, form.choices(stored)), stored)
    except Refusal as refusal:
        reply = {"error": str(refusal), "decisions": decisions_data(stored, request.user)}
    return reply | {"conflicts": conflicts}


@json_view(Right.EDIT, "POST")
def accept(request: HttpRequest, pk: str) -> Json:
    """Decisions that come with it, such as a correction, are kept only if it succeeds."""
    programme, form = _asked(request, pk)
    values = form.cleaned_data
    new, keys = values["decisions"], set(values["keys"] or [])
    reviewed = Review(programme, form.choices(Decisions(programme), new))
    if values["production"] and not reviewed.choices.production:
        raise Refusal(_("That production has been deleted. Choose another."))
    with transaction.atomic():
        keep_with_acceptance(programme, new, keys, user=request.user)
        change_set = reviewed.accept(keys, user=request.user)
    message = str(change_set) if change_set else _("This is in the record already.")
    reply = _reply(request, reviewed, Decisions(programme))
    return reply | {"changeSet": change_set and change_set.pk, "message": message}


@json_view(Right.EDIT, "POST")
def undo(request: HttpRequest, change_set: int) -> Json:
    own = ChangeSet.objects.filter(origin=Origin.DESK, user=request.user.pk)
    if not (stored := own.filter(pk=change_set).first()):
        raise Refusal(_("Only your own work at the desk can be undone here."))
    undone = undo_change_set(stored, user=request.user, whole_records=False)
    if kept := [str(record) for record in (*undone.edited, *undone.in_use)]:
        message = _("Undone, except what has since been edited or used: %(records)s.")
        return {"message": message % {"records": ", ".join(kept[:10])}}
    return {"message": _("Undone: %(work)s") % {"work": stored}}


def _asked(request: HttpRequest, pk: str) -> tuple[Programme, ReviewForm]:
    programme = get_object_or_404(Programme, pk=pk)
    cleaned(form := ReviewForm(json_body(request)))
    return programme, form


def _reply(request: HttpRequest, reviewed: Review, decisions: Decisions) -> Json:
    data: Json = review_data(reviewed) | {"decisions": decisions_data(decisions, request.user)}
    ids = [data["production"], *(proposal.get("production") for proposal in data["proposals"])]
    summary = record_summary(reviewed.programme, production_ids=list(filter(None, ids)))
    return data | {"record": render_to_string("desk/record.html", summary)}
