from typing import Any

from django import forms
from django.contrib import messages
from django.core.paginator import Paginator
from django.db.models import Exists, OuterRef
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.text import capfirst
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods, require_POST, require_safe

from catalogue import merging
from catalogue.staff.maintenance import duplicates
from catalogue.staff.maintenance.duplicate_search import DuplicatePair
from catalogue.staff.maintenance.duplicates import MERGEABLE, QUEUED
from records.errors import Refusal
from records.jobs import start_job
from records.models import ChangeSet, Origin
from records.permissions import Right, requires
from records.snapshot_labels import lines, links_in, names_of
from records.snapshots import differences, snapshot
from vocab.fields import PickerField


@requires(Right.MERGE)
@require_http_methods(["GET", "HEAD", "POST"])
def queue(request: HttpRequest, kind: str) -> HttpResponse:
    model = _kind(kind, QUEUED)
    title = _("Likely duplicates")
    if request.method == "POST":
        job = start_job(
            duplicates.search, user=request.user, title=title, next_url=request.path, kind=kind
        )
        return redirect(job)
    pairs = duplicates.queue(kind)
    page = Paginator(pairs or [], 20).get_page(request.GET.get("page"))
    context = {
        "title": title,
        "kind": kind,
        "kinds": {key: capfirst(each._meta.verbose_name_plural) for key, each in QUEUED.items()},
        "is_large": duplicates.is_large(model),
        "searched": pairs is not None,
        "page": page,
        "cases": duplicates.comparisons(model, list(page)),
    }
    return render(request, "maintenance/queue.html", context)


@requires(Right.MERGE)
@require_safe
def choose(request: HttpRequest, kind: str, pk: str) -> HttpResponse:
    """Pick the record to merge this one with."""
    record = get_object_or_404(_kind(kind, MERGEABLE), pk=pk)
    form = forms.Form(request.GET or None)
    form.fields["other"] = PickerField(kind, label=_("Merge with"), params={"exclude": pk})
    if form.is_valid():
        return redirect("review:compare", kind, pk, form.cleaned_data["other"].pk)
    title = _("Merge “%(name)s”") % {"name": record}
    return render(request, "maintenance/choose.html", {"title": title, "form": form})


@requires(Right.MERGE)
@require_http_methods(["GET", "HEAD", "POST"])
def compare(request: HttpRequest, kind: str, first: str, second: str) -> HttpResponse:
    model = _kind(kind, MERGEABLE)
    found = duplicates.comparisons(model, [DuplicatePair(first, second, "")])
    if not found or first == second:
        messages.error(request, _("Choose two different records that are both still there."))
        return _to_queue(kind)
    one, other = (side.record for side in found[0].sides)
    if request.method == "POST":
        return _settle(request, kind, one, other)
    left, right = differences(snapshot(one), snapshot(other))
    name_of = names_of([*links_in(model, left), *links_in(model, right)])
    context = {
        "title": _("Are these the same?"),
        "case": found[0],
        "lines": lines(model, left, right, name_of),
        "publishes": one.status != other.status,
    }
    return render(request, "maintenance/compare.html", context)


@requires(Right.MERGE)
@require_safe
def merges(request: HttpRequest) -> HttpResponse:
    done = ChangeSet.objects.filter(origin=Origin.MERGE).select_related("user").order_by("-pk")
    done = done.annotate(is_undone=Exists(ChangeSet.objects.filter(undoes=OuterRef("pk"))))
    page = Paginator(done, 50).get_page(request.GET.get("page"))
    return render(request, "maintenance/merges.html", {"title": _("Past merges"), "page": page})


@requires(Right.MERGE)
@require_POST
def unmerge(request: HttpRequest, pk: int) -> HttpResponse:
    change_set = get_object_or_404(ChangeSet, pk=pk, origin=Origin.MERGE)
    try:
        undone = merging.undo_merge(change_set, user=request.user)
    except Refusal as refusal:
        messages.error(request, str(refusal))
    else:
        messages.success(request, _("The merge has been undone."))
        if undone.edited:
            names = ", ".join(map(str, undone.edited))
            messages.warning(request, _("Left alone, because it was edited since: %s") % names)
    return redirect("review:merges")


def _kind(kind: str, among: dict[str, Any]) -> Any:
    if kind not in among:
        raise Http404
    return among[kind]


def _to_queue(kind: str) -> HttpResponse:
    return redirect("review:queue", kind) if kind in QUEUED else redirect("review:merges")


def _settle(request: HttpRequest, kind: str, one: Any, other: Any) -> HttpResponse:
    keep = request.POST.get("keep")
    try:
        if keep in (one.pk, other.pk):
            for record in (one, other):
                seen = request.POST.get(record.pk, "")
                record.version = int(seen[:9]) if seen.isdecimal() else 0
            kept, gone = (one, other) if keep == one.pk else (other, one)
            merged = merging.merge(duplicate=gone, into=kept, user=request.user)
            messages.success(request, merged.reason)
        elif "apart" in request.POST:
            duplicates.tell_apart(one, other, user=request.user)
            messages.success(request, _("These two will not be proposed again."))
    except Refusal as refusal:
        messages.error(request, str(refusal))
        return redirect(request.path)
    return _to_queue(kind)
