from typing import Any

from django.contrib import messages
from django.core.paginator import Paginator
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST, require_safe

from catalogue.staff.maintenance.history import change_sets_of, in_the_bin, steps_of
from records import undoing
from records.errors import Refusal
from records.models import Record
from records.permissions import AnyUser, Right, can, requires
from records.relations import owner_fields, tracked_models
from records.snapshot_labels import last_name
from records.uris import admin_path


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
    try:
        if not _may_restore(request.user, record):
            raise Refusal(_("Ask an editor to restore this."))
        undone = undoing.restore(pk, to=state, user=request.user)
    except Refusal as refusal:
        messages.error(request, str(refusal))
    else:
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
    try:
        if deletion is None:
            raise Refusal(_("This is not in the bin. It may have been brought back already."))
        undoing.bring_back(pk, user=request.user)
    except Refusal as refusal:
        messages.error(request, str(refusal))
        return redirect("review:bin")
    record = deletion.model_class.objects.get(pk=pk)
    messages.success(request, _("“%(name)s” is back, with all its parts.") % {"name": record})
    return redirect(admin_path(record))


def _record(label: str, pk: str) -> Any:
    for model in tracked_models():
        if model._meta.label_lower == label and not owner_fields(model):
            return get_object_or_404(model, pk=pk)
    raise Http404


def _may_restore(user: AnyUser, record: Any) -> bool:
    if not isinstance(record, Record):
        return can(user, Right.EDIT_VOCABULARY)
    return can(user, Right.PUBLISH if record.is_published else Right.EDIT)
