"""A record's history in words, the bin, and their pages."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from django.contrib import messages
from django.core.paginator import Paginator
from django.db.models import Exists, F, OuterRef, Q, QuerySet
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.text import capfirst
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST, require_safe

from records import undoing
from records.errors import Refusal, refusal_as_message
from records.models import Change, ChangeSet, Record, Redirect
from records.permissions import AnyUser, Right, can, requires
from records.relations import owner_fields, tracked_models
from records.snapshots import ChangedValue, NameOf, last_name, lines, links_in, names_of
from records.uris import admin_path


@dataclass
class HistoryChange:
    """One change. `name` is that of a part that was changed."""

    kind: str
    name: str
    added: bool
    deleted: bool
    lines: list[ChangedValue]


class HistoryStep(NamedTuple):
    change_set: ChangeSet
    entries: list[HistoryChange]
    # It deleted the record itself, and so left no state to restore.
    binned: bool


def change_sets_of(record_id: str) -> QuerySet[ChangeSet]:
    changes = Change.objects.filter(record_id=record_id).values("change_set")
    return ChangeSet.objects.filter(pk__in=changes).select_related("user").order_by("-pk")


def steps_of(record_id: str, sets: Sequence[ChangeSet]) -> list[HistoryStep]:
    found = Change.objects.filter(record_id=record_id, change_set__in=[each.pk for each in sets])
    changes = list(found.order_by("pk"))
    name_of = names_of(key for change in changes for key in _named_in(change))
    entries = defaultdict(list)
    for change in changes:
        entries[change.change_set_id].append(_entry(change, name_of))
    binned = {c.change_set_id for c in changes if c.object_id == record_id and c.after is None}
    return [HistoryStep(each, entries[each.pk], each.pk in binned) for each in sets]


def in_the_bin(name: str = "") -> QuerySet[Change]:
    """The last deletion of each record that has not come back and was not merged."""
    kinds = [model._meta.label_lower for model in tracked_models() if issubclass(model, Record)]
    later = Change.objects.filter(
        record_id=OuterRef("record_id"), object_id=OuterRef("record_id"), pk__gt=OuterRef("pk")
    )
    deletions = Change.objects.filter(after__isnull=True, object_id=F("record_id"), model__in=kinds)
    if name:
        deletions = deletions.filter(
            Q(before__title__icontains=name) | Q(before__name__icontains=name)
        )
    merged = Redirect.objects.filter(old_id=OuterRef("object_id"))
    return deletions.filter(~Exists(later), ~Exists(merged)).order_by("-pk")


def _named_in(change: Change) -> list[Any]:
    model = change.model_class
    links = [*links_in(model, change.before or {}), *links_in(model, change.after or {})]
    return [*links, (model, change.object_id)] if _is_edit_of_a_part(change) else links


def _is_edit_of_a_part(change: Change) -> bool:
    return None not in (change.before, change.after) and change.object_id != change.record_id


def _entry(change: Change, name_of: NameOf) -> HistoryChange:
    model = change.model_class
    before, after = dict(change.before or {}), dict(change.after or {})
    if None in (change.before, change.after):
        # That a part belongs to this record, and where it stands in its list, go without saying.
        owners = [field.attname for field in owner_fields(model)]
        for values in (before, after):
            values.pop("position", None)
            values.pop(next((n for n in owners if values.get(n) == change.record_id), ""), None)
    return HistoryChange(
        kind=str(capfirst(model._meta.verbose_name)),
        name=name_of(model, change.object_id) if _is_edit_of_a_part(change) else "",
        added=change.before is None,
        deleted=change.after is None,
        lines=lines(model, before, after, name_of),
    )


@requires(Right.READ)
@require_safe
def history(request: HttpRequest, label: str, pk: str) -> HttpResponse:
    record = _record(label, pk)
    page = Paginator(change_sets_of(pk), 20).get_page(request.GET.get("page"))
    context = {
        "title": _("History of “%(name)s”") % {"name": record},
        "record": record,
        "record_url": admin_path(record),
        "label": label,
        "page": page,
        "steps": steps_of(pk, list(page)),
        "may_restore": _may_restore(request.user, record),
    }
    return render(request, "maintenance/history.html", context)


@requires(Right.EDIT)
@require_POST
def restore(request: HttpRequest, label: str, pk: str, change_set: int) -> HttpResponse:
    record = _record(label, pk)
    state = get_object_or_404(change_sets_of(pk), pk=change_set)
    with refusal_as_message(request):
        if not _may_restore(request.user, record):
            raise Refusal(_("Ask an editor to restore this."))
        undone = undoing.restore(pk, to=state, user=request.user)
        messages.success(request, _("Restored. The state that it had is still in its history."))
        if undone.in_use:
            names = ", ".join(map(str, undone.in_use[:10]))
            messages.warning(request, _("Kept, because it is still used: %s") % names)
    return redirect("review:history", label, pk)


@requires(Right.READ)
@require_safe
def bin_list(request: HttpRequest) -> HttpResponse:
    name = "".join(filter(str.isprintable, request.GET.get("q", ""))).strip()
    deletions = in_the_bin(name).select_related("change_set__user")
    page = Paginator(deletions, 50).get_page(request.GET.get("page"))
    rows = [(row, last_name(row.before), row.model_class._meta.verbose_name) for row in page]
    context = {"title": _("Bin"), "page": page, "rows": rows, "name": name}
    return render(request, "maintenance/bin.html", context)


@requires(Right.EDIT)
@require_POST
def bring_back(request: HttpRequest, pk: str) -> HttpResponse:
    deletion = in_the_bin().filter(object_id=pk).first()
    with refusal_as_message(request):
        if deletion is None:
            raise Refusal(_("This is not in the bin. It may have been brought back already."))
        undoing.bring_back(pk, user=request.user)
        record = deletion.model_class.objects.get(pk=pk)
        messages.success(request, _("“%(name)s” is back, with all its parts.") % {"name": record})
        return redirect(admin_path(record))
    return redirect("review:bin")


def _record(label: str, pk: str) -> Any:
    for model in tracked_models():
        if model._meta.label_lower == label and not owner_fields(model):
            return get_object_or_404(model, pk=pk)
    raise Http404


def _may_restore(user: AnyUser, record: Any) -> bool:
    if not isinstance(record, Record):
        return can(user, Right.EDIT_VOCABULARY)
    return can(user, Right.PUBLISH if record.is_published else Right.EDIT)
