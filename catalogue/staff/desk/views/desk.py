"""The desk itself, and its review."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.template.loader import render_to_string
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.csrf import ensure_csrf_cookie
from django.views.decorators.http import require_GET

from catalogue.staff.desk.forms import PassageForm, ReviewForm
from catalogue.staff.desk.ocr_jobs import reading_under_way
from catalogue.staff.desk.planning.productions import Layout
from catalogue.staff.desk.proposal_forms import FORMS
from catalogue.staff.desk.review import Review
from catalogue.staff.desk.serializers import page_data, record_summary, review_data
from catalogue.staff.json_views import Json, cleaned, json_body, json_view
from programmes.engines import how_to_install, installed_languages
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
        "fact_forms": {kind: form() for kind, form in FORMS.items()},
        "passage_form": PassageForm(auto_id="passage-%s"),
        "layouts": Layout.choices,
        "languages": installed_languages(),
        "how_to_install": how_to_install(),
    }
    return render(request, "desk/desk.html", context)


@json_view(Right.READ, "POST")
def review(request: HttpRequest, pk: str) -> Json:
    """Stores nothing. It is a POST because the corrections so far come with it."""
    return _reply(_review(request, pk)[0])


@json_view(Right.EDIT, "POST")
def accept(request: HttpRequest, pk: str) -> Json:
    reviewed, values = _review(request, pk)
    if values["production"] and not reviewed.choices.production:
        raise Refusal(_("That production has been deleted. Choose another."))
    change_set = reviewed.accept(set(values["keys"] or []), user=request.user)
    message = str(change_set) if change_set else _("This is in the record already.")
    return _reply(reviewed) | {"changeSet": change_set and change_set.pk, "message": message}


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


def _review(request: HttpRequest, pk: str) -> tuple[Review, Json]:
    programme = get_object_or_404(Programme, pk=pk)
    values = cleaned(form := ReviewForm(json_body(request)))
    return Review(programme, form.choices(programme)), values


def _reply(reviewed: Review) -> Json:
    data = review_data(reviewed)
    ids = [data["production"], *(proposal.get("production") for proposal in data["proposals"])]
    summary = record_summary(reviewed.programme, production_ids=list(filter(None, ids)))
    return data | {"record": render_to_string("desk/record.html", summary)}
