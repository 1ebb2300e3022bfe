"""The queue of programmes, and what its buttons and the desk's do."""

from typing import Any

from django.contrib import messages
from django.contrib.auth.models import User
from django.core.paginator import Paginator
from django.db.models import Q, QuerySet
from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.utils.translation import ngettext
from django.views.decorators.http import require_http_methods

from catalogue.models import UploadBatch
from catalogue.staff.desk import queue as programme_queue
from catalogue.staff.desk.ocr_jobs import LATER, read_new_pages
from catalogue.staff.desk.queue import State, queued_programmes
from catalogue.staff.panels import desk_url
from programmes.engines import can_read_scans, how_to_install
from programmes.models import Programme
from programmes.transcribing import plain_text
from records.identity import is_id
from records.jobs import reported_progress, status_of
from records.models import Job
from records.parsing.folding import fold
from records.permissions import Right, account_of, can, requires
from records.relations import listed

PAGE_SIZE = 50
BATCHES_SHOWN = 20


@requires(Right.READ)
@require_http_methods(["GET", "POST"])
def queue(request: HttpRequest) -> HttpResponseBase:
    if request.method == "POST":
        return _act(request)
    batch = _batch(request)
    programmes = _chosen(request, batch)
    counts = programme_queue.count_by_state(programmes)
    state = request.GET.get("state", "")
    if state in State.values:
        programmes = programmes.filter(state=state)
    else:
        state, programmes = "", programmes.exclude(state=State.DONE)
    page = Paginator(programmes.values_list("pk", flat=True), PAGE_SIZE).get_page(
        request.GET.get("page")
    )
    rows = _rows(list(page))
    waiting = [row.job for row in rows if row.job and row.job.state == Job.State.WAITING]
    total = sum(counts.values())
    context = {
        "title": _("Queue of programmes"),
        "page": page,
        "rows": rows,
        "state": state,
        "tabs": [
            ("", _("to do"), total - counts[State.DONE]),
            *((value, label, counts[value]) for value, label in State.choices),
        ],
        "total": total,
        "done": counts[State.DONE],
        "is_live": any(row.job and not row.job.is_over for row in rows),
        "is_stuck": bool(waiting) and status_of(waiting[0]).is_stuck,
        "batch": batch,
        "batches": _unsettled_batches(batch) if can(request.user, Right.EDIT) else [],
    }
    return render(request, "desk/queue.html", context)


@requires(Right.EDIT)
def _act(request: HttpRequest) -> HttpResponse:
    """`action` applies to each `programme`. With `next`, the user then goes on to another."""
    user, action = account_of(request.user), request.POST.get("action", "")
    sent = listed(filter(is_id, request.POST.getlist("programme")))
    ids = list(Programme.objects.filter(pk__in=sent).values_list("pk", flat=True))
    if action == "next":
        return _go_on(request)
    if not ids:
        messages.error(request, _("Tick one or more programmes first."))
    elif action == "skip":
        return _go_on(request, after=ids[0])
    elif action in ("done", "done-next"):
        programme_queue.mark_done(ids, user=user)
        message = ngettext(
            "%(count)s programme was marked as done.",
            "%(count)s programmes were marked as done.",
            len(ids),
        )
        messages.success(request, message % {"count": len(ids)})
        if action == "done-next":
            return _go_on(request, after=ids[0])
    elif action == "read":
        _read(request, ids)
    elif action == "take":
        programme_queue.take(ids, user=user)
    elif action == "put-back":
        programme_queue.put_back(ids)
    elif action == "reopen":
        programme_queue.reopen(ids)
    at_desk = ids and "at_desk" in request.POST
    return redirect(desk_url(ids[0]) if at_desk else request.get_full_path())


def _go_on(request: HttpRequest, after: str = "") -> HttpResponse:
    user = account_of(request.user)
    assert user
    programmes = _chosen(request, _batch(request))
    if found := programme_queue.take_next(programmes, user=user, after=after):
        return redirect(desk_url(found.pk))
    messages.info(request, _("Nothing is left to take: the rest is done, or a colleague has it."))
    return redirect(request.get_full_path())


def _read(request: HttpRequest, ids: list[str]) -> None:
    if not can_read_scans():
        messages.error(request, how_to_install())
        return
    programmes = Programme.objects.filter(pk__in=listed(ids)).order_by("created_at", "pk")
    jobs = [read_new_pages(one, user=request.user, priority=LATER) for one in programmes]
    if not any(jobs):
        messages.info(request, _("These have no scan that is still to be read."))


def _batch(request: HttpRequest) -> UploadBatch | None:
    pk = request.GET.get("upload", "")
    return UploadBatch.objects.select_related("job").filter(pk=pk).first() if is_id(pk) else None


def _chosen(request: HttpRequest, batch: UploadBatch | None) -> QuerySet[Any]:
    programmes = queued_programmes()
    if batch:
        programmes = programmes.filter(pk__in=listed(batch.programme_ids))
    if request.GET.get("mine"):
        programmes = programmes.filter(holder_id=request.user.pk)
    if words := plain_text(request.GET.get("q", "")).strip():
        programmes = programmes.filter(
            Q(folded__contains=fold(words)) | Q(shelfmark__icontains=words)
        )
    return programmes


def _rows(ids: list[str]) -> list[Any]:
    rows = list(programme_queue.with_progress(queued_programmes().filter(pk__in=listed(ids))))
    users = User.objects.in_bulk()
    for row in rows:
        row.job = row.queue_entry.reading if hasattr(row, "queue_entry") else None
    running = reported_progress([row.job for row in rows if row.job])
    for row in rows:
        row.holder, row.state_label = users.get(row.holder_id), State(row.state).label
        row.reading = row.job and running.get(row.job.pk)
    return rows


def _unsettled_batches(shown: UploadBatch | None) -> list[UploadBatch]:
    """Those that wait for an answer, are being added, or have faults that nobody has dismissed."""
    unsettled = Q(is_finished=False) | ~Q(faults=[]) | Q(job__state=Job.State.FAILED)
    batches = UploadBatch.objects.filter(unsettled).exclude(pk=shown.pk if shown else "")
    return list(batches.select_related("user", "job").order_by("-created_at")[:BATCHES_SHOWN])
