"""Begin a programme from its files, and arrange its pages."""

from typing import Any

from csp.constants import SELF
from csp.decorators import csp_update
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.utils.translation import ngettext
from django.views.decorators.http import require_http_methods, require_POST

from catalogue.models import Production
from catalogue.staff.desk.ocr_jobs import read_new_pages
from catalogue.staff.desk.upload_forms import PagesForm, StartForm, StoredProgrammeForm, sent_files
from catalogue.staff.desk.views import batches
from catalogue.staff.panels import desk_url
from programmes import arranging
from programmes.adding import add_blank_page, add_pages, programme_holding
from programmes.engines import can_read_scans, how_to_install
from programmes.models import Page, Programme
from records.errors import Refusal, refusal_as_message
from records.identity import is_id
from records.permissions import Right, requires
from records.uris import admin_path

PROGRAMMES_OFFERED = 8

# Only on these pages may a script fetch from elsewhere: the address of a manifest.
fetches_manifests: Any = csp_update({"connect-src": [SELF, "https:", "http:"]})


@requires(Right.EDIT)
@require_http_methods(["GET", "POST"])
@fetches_manifests
def start(request: HttpRequest) -> HttpResponse:
    wanted = request.GET.get("production", "")
    production = Production.objects.filter(pk=wanted).first() if is_id(wanted) else None
    production_id = production.pk if production else None
    stored_form = StoredProgrammeForm(request.GET if "programme" in request.GET else None)
    if stored_form.is_valid() and (programme := stored_form.cleaned_data["programme"]):
        return redirect(desk_url(programme.pk, production_id=production_id))
    if len(files := sent_files(request.POST, request.FILES)) > 1:
        return batches.receive(request, files, production_id=production_id)
    form = StartForm(initial={"title": production and production.title})
    if request.method == "POST" and (form := StartForm(request.POST, request.FILES)).is_valid():
        try:
            programme = _begin(request, form)
        except Refusal as refusal:
            form.add_error(None, str(refusal))
        else:
            return redirect(desk_url(programme.pk, production_id=production_id))
    sources = Programme.objects.all()
    if production:
        sources = sources.filter(pk__in=production.citations.values("source"))
    context = {
        "title": _("Read a programme"),
        "production": production,
        "sources": sources.order_by("-modified_at")[:PROGRAMMES_OFFERED],
        "stored_form": stored_form,
    }
    return render(request, "desk/start.html", context | _upload_context(form))


@requires(Right.EDIT)
@require_http_methods(["GET", "POST"])
@fetches_manifests
def pages(request: HttpRequest, pk: str) -> HttpResponse:
    programme = get_object_or_404(Programme, pk=pk)
    form = PagesForm()
    if request.method == "POST" and (form := PagesForm(request.POST, request.FILES)).is_valid():
        try:
            added = _add(request, programme, form)
        except Refusal as refusal:
            form.add_error(None, str(refusal))
        else:
            return redirect(desk_url(programme.pk, added[0].pk) if added else request.path)
    return _pages_screen(request, programme, form)


@requires(Right.EDIT)
@require_POST
@fetches_manifests
def arrange(request: HttpRequest, pk: str) -> HttpResponse:
    """Whichever button was pressed, the numbers that were typed are stored too."""
    programme = get_object_or_404(Programme, pk=pk)
    action, _colon, page_id = request.POST.get("action", "").partition(":")
    stored = {page.pk: page for page in programme.pages.defer("transcription")}
    typed = {pk: request.POST.get(f"number-{pk}", "").strip() for pk in stored}
    numbers = {pk: typed[pk] for pk in typed if typed[pk] != request.POST.get(f"was-{pk}", "")}
    with refusal_as_message(request):
        arranging.number_pages(programme, numbers=numbers, user=request.user)
        if action == "blank":
            return redirect(desk_url(programme.pk, add_blank_page(programme, user=request.user).pk))
        if page := stored.get(page_id):
            _act(request, action, page)
        else:
            messages.success(request, _("The page numbers were saved."))
        anchor = f"#{action}-{page_id}" if page else ""
        return redirect(reverse("desk:pages", args=[pk]) + anchor)
    return _pages_screen(request, programme, PagesForm(), numbers=numbers)


def _act(request: HttpRequest, action: str, page: Page) -> None:
    place = request.POST.get("place", "")
    places = {"earlier": page.position - 1, "later": page.position + 1}
    if action == "move" and place.isdecimal():
        places["move"] = int(place[:9])
    if action in places:
        arranging.move_page(page, to=places[action], user=request.user)
    elif action == "rotate":
        arranging.turn_page(page, rotation=page.rotation + 90, user=request.user)
    elif action == "delete":
        arranging.delete_page(page, user=request.user)
        messages.success(
            request, _("The page was deleted. The programme's history can restore it.")
        )


def _begin(request: HttpRequest, form: StartForm) -> Programme:
    if known := programme_holding(form.cleaned_data["uploads"]):
        message = _("This file is already in “%(programme)s”, so no programme was made.")
        messages.info(request, message % {"programme": known})
        return known
    programme = form.programme()
    if form.cleaned_data["uploads"]:
        _add(request, programme, form)
    else:
        add_blank_page(programme, user=request.user)
    return programme


def _add(request: HttpRequest, programme: Programme, form: PagesForm) -> list[Page]:
    added = add_pages(programme, uploads=form.cleaned_data["uploads"], user=request.user)
    if added.repeats:
        message = ngettext(
            "%(names)s is already in this programme, and was not added again.",
            "%(names)s are already in this programme, and were not added again.",
            len(added.repeats),
        )
        messages.info(request, message % {"names": ", ".join(added.repeats)})
    for note in added.notes:
        messages.info(request, note)
    for fault in added.faults:
        messages.error(request, fault)
    read_new_pages(programme, user=request.user)
    return added.pages or added.matched


def _pages_screen(
    request: HttpRequest, programme: Programme, form: PagesForm, numbers: Any = None
) -> HttpResponse:
    context = {
        "title": _("Pages of “%(programme)s”") % {"programme": programme},
        "programme": programme,
        "programme_url": admin_path(programme),
        "pages": [(p, (numbers or {}).get(p.pk, p.number)) for p in programme.pages.all()],
        "originals": programme.originals.all(),
    }
    return render(request, "desk/pages.html", context | _upload_context(form))


def _upload_context(form: PagesForm) -> dict[str, Any]:
    return {"form": form, "no_engine": "" if can_read_scans() else how_to_install()}
