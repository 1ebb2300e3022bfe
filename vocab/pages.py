"""The pages on which staff add an AAT term, and administrators load a whole vocabulary."""

from django.contrib import messages
from django.core.files.storage import default_storage
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods

from records.errors import Refusal
from records.identity import new_id
from records.jobs import start_job
from records.permissions import Right, requires
from records.uris import admin_path
from records.writing import write
from vocab import online
from vocab.add_aat_term import term_from_getty
from vocab.forms import AatTermForm, UploadForm
from vocab.loading.load import load_upload
from vocab.models import Scheme, Term


@requires(Right.EDIT_VOCABULARY)
@require_http_methods(["GET", "POST"])
def add_aat_term(request: HttpRequest) -> HttpResponse:
    form = AatTermForm(request.POST.copy() if request.method == "POST" else None)
    if form.is_valid():
        try:
            if term := _take(request, form):
                return redirect(admin_path(term))
        except Refusal as refusal:
            form.add_error(None, str(refusal))
    context = {"title": _("Add an AAT term"), "form": form, "online": online.getty_is_on()}
    return render(request, "vocab/add_aat_term.html", context)


def _take(request: HttpRequest, form: AatTermForm) -> Term | None:
    """Store the term or, for a look-up, fill in the form's empty boxes and return None."""
    values = dict(form.cleaned_data)
    number = values.pop("number")
    term = Term.objects.aat().filter(code=number).first()
    if term is None and "look_up" in request.POST:
        term = term_from_getty(number)
        if term._state.adding:
            found = {name: value or getattr(term, name) for name, value in values.items()}
            del found["shortlists"]
            form.data.update({**found, "number": term.code})  # type: ignore[attr-defined]
            if term.code != number:
                message = _("Getty has replaced %(old)s with %(new)s.")
                messages.info(request, message % {"old": number, "new": term.code})
            return None
    if term:
        messages.info(request, _("“%(term)s” is already here.") % {"term": term})
        return term
    term = Term(scheme=Scheme.AAT, code=number, **values)
    write(save=[term], user=request.user)
    messages.success(request, _("“%(term)s” has been added.") % {"term": term})
    return term


@requires(Right.ADMINISTER)
@require_http_methods(["GET", "POST"])
def upload(request: HttpRequest) -> HttpResponse:
    form = UploadForm(request.POST, request.FILES) if request.method == "POST" else UploadForm()
    if not form.is_valid():
        return render(request, "vocab/upload.html", {"title": _("Load a vocabulary"), "form": form})
    file = form.cleaned_data["file"]
    job = start_job(
        load_upload,
        user=request.user,
        title=_("Loading %(file)s") % {"file": file.name},
        next_url=reverse("vocab:upload"),
        stored_as=default_storage.save(f"vocabularies/{new_id()}", file),
    )
    return redirect(job)
