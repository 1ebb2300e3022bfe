"""The queue of likely duplicates, with the evidence for each pair, and the pages that merge."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

from django import forms
from django.contrib import messages
from django.core.cache import caches
from django.core.paginator import Paginator
from django.db.models import Exists, OuterRef
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.text import capfirst
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods, require_POST, require_safe

from catalogue import merging
from catalogue.models import Agent, Festival, Identifier, NotTheSame, Place, Production, Text, Work
from catalogue.staff.maintenance.duplicate_search import DuplicatePair, Reason, find_pairs
from records.errors import refusal_as_message
from records.jobs import start_job
from records.models import ChangeSet, Origin, Record
from records.parsing.dates import describe_date
from records.permissions import AnyUser, Right, requires
from records.progress import Progress
from records.relations import rows_in
from records.snapshots import differences, lines, links_in, names_of, snapshot
from records.uris import admin_path
from records.writing import write
from vocab.fields import PickerField

QUEUED: dict[str, type[Record]] = {"agent": Agent, "place": Place, "work": Work, "text": Text}
MERGEABLE = QUEUED | {"festival": Festival, "production": Production}

# Up to this many records are searched as the page opens; more are a job, whose finds are kept.
SEARCHED_AT_ONCE = 5000
LONGEST_QUEUE = 2000
MOST_TITLES = 4

# From a production to each kind of record.
_PATHS = {
    Agent: "credits__agent",
    Place: "venues__place",
    Work: "work",
    Text: "work__bases__text",
    Festival: "festival",
    Production: "pk",
}


@dataclass
class ComparedRecord:
    record: Record
    dates: str
    identifiers: list[str] = field(default_factory=list)
    productions: dict[str, str] = field(default_factory=dict)

    @property
    def url(self) -> str:
        return admin_path(self.record)

    @property
    def titles(self) -> list[str]:
        return list(self.productions.values())[:MOST_TITLES]


@dataclass
class DuplicateComparison:
    sides: tuple[ComparedRecord, ComparedRecord]
    reason: str = ""

    @property
    def shared(self) -> list[str]:
        first, second = (side.productions for side in self.sides)
        return [title for pk, title in first.items() if pk in second][:MOST_TITLES]


def is_large(model: type[Record]) -> bool:
    return model.objects.order_by()[SEARCHED_AT_ONCE:].exists()


def unsettled_pairs(kind: str) -> list[DuplicatePair] | None:
    """The pairs still to settle; None if there are many records and they have not been searched."""
    model = QUEUED[kind]
    if not is_large(model):
        return find_pairs(model)
    kept = caches["progress"].get(f"duplicates:{kind}")
    if kept is None:
        return None
    pairs = [DuplicatePair(*pair) for pair in kept]
    ids = {pk for pair in pairs for pk in pair[:2]}
    there = set(rows_in(model.objects.values_list("pk", flat=True), "pk", ids))
    apart = set(NotTheSame.objects.values_list("first_id", "second_id"))
    return [pair for pair in pairs if there.issuperset(pair[:2]) and pair[:2] not in apart]


def search(*, kind: str, user: AnyUser, progress: Progress) -> None:
    """A job: search a large catalogue, and keep the likeliest pairs."""
    progress(0, 1, _("Comparing names"))
    pairs = find_pairs(QUEUED[kind], progress=progress)[:LONGEST_QUEUE]
    caches["progress"].set(f"duplicates:{kind}", [tuple(pair) for pair in pairs], None)


def comparisons(model: type[Record], pairs: Sequence[DuplicatePair]) -> list[DuplicateComparison]:
    ids = {pk for pair in pairs for pk in pair[:2]}
    sides = {row.pk: ComparedRecord(row, _dates(row)) for row in model.objects.filter(pk__in=ids)}
    owner, path = str(model._meta.model_name), _PATHS[model]
    for pk, value in Identifier.objects.filter(**{f"{owner}__in": ids}).values_list(owner, "value"):
        sides[pk].identifiers.append(value)
    productions = Production.objects.filter(**{f"{path}__in": ids}).order_by("earliest", "pk")
    for pk, run, title, day in productions.values_list(path, "id", "title", "earliest"):
        sides[pk].productions[run] = f"{title} ({day.year})" if day else title
    labels = dict(Reason.choices)
    return [
        DuplicateComparison(
            (sides[pair.first], sides[pair.second]), str(labels.get(pair.reason, ""))
        )
        for pair in pairs
        if pair.first in sides and pair.second in sides
    ]


def tell_apart(one: Record, other: Record, *, user: AnyUser) -> None:
    first, second = sorted((one.pk, other.pk))
    if not NotTheSame.objects.filter(first_id=first, second_id=second).exists():
        reason = _("“%(one)s” is not “%(other)s”") % {"one": one, "other": other}
        write(save=[NotTheSame(first_id=first, second_id=second)], user=user, reason=reason)


def _dates(record: Record) -> str:
    dates = (getattr(record, name, "") for name in ("birth", "death", "start", "end", "date"))
    return " – ".join(map(describe_date, filter(None, dates)))


@requires(Right.MERGE)
@require_http_methods(["GET", "HEAD", "POST"])
def queue(request: HttpRequest, kind: str) -> HttpResponse:
    model = _kind(kind, QUEUED)
    title = _("Likely duplicates")
    if request.method == "POST":
        job = start_job(search, user=request.user, title=title, next_url=request.path, kind=kind)
        return redirect(job)
    pairs = unsettled_pairs(kind)
    page = Paginator(pairs or [], 20).get_page(request.GET.get("page"))
    context = {
        "title": title,
        "kind": kind,
        "kinds": {key: capfirst(each._meta.verbose_name_plural) for key, each in QUEUED.items()},
        "is_large": is_large(model),
        "searched": pairs is not None,
        "page": page,
        "cases": comparisons(model, list(page)),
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
    found = comparisons(model, [DuplicatePair(first, second, "")])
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
    with refusal_as_message(request):
        undone = merging.undo_merge(change_set, user=request.user)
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
    with refusal_as_message(request):
        if keep in (one.pk, other.pk):
            for record in (one, other):
                seen = request.POST.get(record.pk, "")
                record.version = int(seen[:9]) if seen.isdecimal() else 0
            kept, gone = (one, other) if keep == one.pk else (other, one)
            merged = merging.merge(duplicate=gone, into=kept, user=request.user)
            messages.success(request, merged.reason)
        elif "apart" in request.POST:
            tell_apart(one, other, user=request.user)
            messages.success(request, _("These two will not be proposed again."))
        return _to_queue(kind)
    return redirect(request.path)
