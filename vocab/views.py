"""The pickers' requests, and the pages that add an AAT term and load a whole vocabulary."""

from django.contrib import messages
from django.core.files.storage import default_storage
from django.http import Http404, HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_GET, require_http_methods, require_POST

from records.errors import Refusal
from records.identity import new_id
from records.jobs import start_job
from records.permissions import AnyUser, Right, requires
from records.uris import admin_path
from records.writing import write
from vocab import online
from vocab.forms import AatTermForm, UploadForm
from vocab.loading.load import load_upload
from vocab.models import Scheme, Term
from vocab.pickers import PAGE_SIZE, Choice, sources, tidy_query
from vocab.searching import term_choice
from vocab.shortlists import SHORTLISTS
from vocab.uris import aat_number


@requires(Right.READ)
@require_GET
def search(request: HttpRequest, name: str) -> JsonResponse:
    if name not in sources:
        raise Http404
    source = sources[name]
    params = {key: tidy_query(request.GET.get(key, "")) for key in request.GET}
    text = params.get("q", "")
    offer = source.online_offer(text) if text else ""
    if not (offer and params.get("online")):
        return _reply(source.search(text, params), online=offer)
    try:
        choices = source.search_online(text, params)
    except Refusal as refusal:
        return _reply([], message=str(refusal))
    return _reply(choices) if choices else _reply([], message=_("Nothing was found online."))


@requires(Right.EDIT)
@require_POST
def adopt(request: HttpRequest, number: str) -> JsonResponse:
    if aat_number(number) != number:
        raise Http404
    shortlist = request.GET.get("shortlist", "")
    try:
        term = adopt_aat_term(
            number=number, shortlist=shortlist if shortlist in SHORTLISTS else "", user=request.user
        )
    except Refusal as refusal:
        return _reply([], message=str(refusal))
    return _reply([term_choice(term)])


def _reply(choices: list[Choice], **more: str) -> JsonResponse:
    results = [choice.as_json() for choice in choices[:PAGE_SIZE]]
    return JsonResponse({"results": results, "more": len(choices) > PAGE_SIZE, **more})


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


def term_from_getty(number: str) -> Term:
    """The concept as Getty describes it, or its successor. Unsaved, unless it is here already."""
    hit = online.describe_aat(number)
    if hit is None:
        message = _("Getty has no concept numbered %(number)s. Check the number.")
        raise Refusal(message % {"number": number})
    code = aat_number(hit.uri)
    return Term.objects.aat().filter(code=code).first() or Term(
        scheme=Scheme.AAT,
        code=code,
        label_en=hit.label,
        label_fr=hit.label_fr,
        qualifier=hit.qualifier,
    )


def adopt_aat_term(*, number: str, shortlist: str = "", user: AnyUser) -> Term:
    """Return the term, after asking Getty and storing it on the shortlist if it is new here."""
    term = Term.objects.aat().filter(code=number).first() or term_from_getty(number)
    if term._state.adding:
        term.shortlists = shortlist
        write(save=[term], user=user, reason=_("Found online, in Getty’s AAT"))
    return term
