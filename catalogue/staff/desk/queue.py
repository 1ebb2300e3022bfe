"""The shared queue: how far each programme is, who has it, and which comes next."""

from collections.abc import Iterable
from typing import Any

from django.contrib.auth.models import User
from django.db import transaction
from django.db.models import (
    Case,
    Count,
    Exists,
    F,
    Func,
    IntegerField,
    OuterRef,
    Q,
    QuerySet,
    Subquery,
    TextChoices,
    Value,
    When,
)
from django.db.models.functions import Coalesce
from django.utils.translation import pgettext_lazy

from catalogue.models import Citation, Credit, Decision, QueueEntry
from catalogue.staff.desk.decisions import with_review_begun
from programmes.models import Page, Programme
from records.models import Job, Status
from records.transactions import advisory_lock


class State(TextChoices):
    WAITING = "waiting", pgettext_lazy("programme", "waiting")
    READ = "read", pgettext_lazy("programme", "read")
    IN_REVIEW = "review", pgettext_lazy("programme", "in review")
    DONE = "done", pgettext_lazy("programme", "done")


_IS_READ = ~Q(transcription="") | Q(recognition__isnull=False)


def queued_programmes() -> QuerySet[Any]:
    """Those that have pages, oldest first, each with its `state` and its `holder_id`.

    One that was catalogued and published without the queue is done. One that nobody took belongs
    to whoever last worked on it.
    """
    pages = Page.objects.filter(programme=OuterRef("pk"))
    decisions = Decision.objects.filter(programme=OuterRef("pk"), value__isnull=False)
    citations = Citation.objects.filter(source=OuterRef("pk"), production__isnull=False)
    is_unmarked = Q(queue_entry__is_done__isnull=True, queue_entry__user__isnull=True)
    is_published = Q(is_unmarked, ~Exists(decisions), status=Status.PUBLISHED, review_begun=True)
    is_being_read = Q(queue_entry__reading__state__in=[Job.State.WAITING, Job.State.RUNNING])
    state = Case(
        When(Q(queue_entry__is_done=True) | is_published, then=Value(State.DONE)),
        When(review_begun=True, then=Value(State.IN_REVIEW)),
        When(is_being_read | ~Exists(pages.filter(_IS_READ)), then=Value(State.WAITING)),
        default=Value(State.READ),
    )
    holder = Case(
        When(queue_entry__is_put_back=True, then=None),
        default=Coalesce(
            F("queue_entry__user"),
            Subquery(decisions.order_by("-pk").values("user")[:1]),
            Subquery(citations.order_by("-pk").values("production__created_by")[:1]),
        ),
        output_field=IntegerField(),
    )
    programmes = with_review_begun(Programme.objects.filter(Exists(pages)))
    return programmes.annotate(state=state, holder_id=holder).order_by("created_at", "pk")


def with_progress(programmes: QuerySet[Any]) -> QuerySet[Any]:
    def count(rows: QuerySet[Any]) -> Subquery:
        total = Func("pk", function="COUNT", output_field=IntegerField())
        return Subquery(rows.order_by().values(total=total))

    pages = Page.objects.filter(programme=OuterRef("pk"))
    return programmes.select_related("queue_entry__reading").annotate(
        page_count=count(pages),
        read_count=count(pages.filter(_IS_READ)),
        credit_count=count(Credit.objects.filter(source=OuterRef("pk"))),
    )


def place_in_queue(programme: Programme) -> dict[str, Any] | None:
    """Its `state`, `holder_id` and `holder_name`, in one query."""
    names = User.objects.filter(pk=OuterRef("holder_id")).values("username")
    found = queued_programmes().filter(pk=programme.pk)
    return found.values("state", "holder_id", holder_name=Subquery(names)).first()


def count_by_state(programmes: QuerySet[Any]) -> dict[str, int]:
    counts = dict(programmes.order_by().values_list("state").annotate(Count("pk")))
    return {state: counts.get(state, 0) for state in State.values}


def update_entries(programme_ids: Iterable[str], **values: Any) -> None:
    entries = [QueueEntry(programme_id=pk, **values) for pk in programme_ids]
    QueueEntry.objects.bulk_create(
        entries, update_conflicts=True, update_fields=list(values), unique_fields=["programme"]
    )


def take(programme_ids: Iterable[str], *, user: User | None) -> None:
    update_entries(programme_ids, user=user, is_put_back=False)


def put_back(programme_ids: Iterable[str]) -> None:
    update_entries(programme_ids, user=None, is_put_back=True)


def mark_done(programme_ids: Iterable[str], *, user: User | None) -> None:
    update_entries(programme_ids, is_done=True, user=user, is_put_back=False)


def reopen(programme_ids: Iterable[str]) -> None:
    update_entries(programme_ids, is_done=False)


@transaction.atomic
def take_next(programmes: QuerySet[Any], *, user: User, after: str = "") -> Programme | None:
    """Give the user one of these queued programmes that is not done, and is nobody else's.

    First comes one that they have taken, then one that is read, in review, and waiting. `after` is
    the id of one that they leave: if its review has not begun, it is free again.
    """
    advisory_lock("next programme")
    left = queued_programmes().filter(pk=after).first()
    if left and left.holder_id == user.pk and left.state in (State.WAITING, State.READ):
        take([left.pk], user=None)
    order = [State.READ, State.IN_REVIEW, State.WAITING]
    ranks = [When(state=state, then=rank) for rank, state in enumerate(order, start=1)]
    if left:
        keys = [Case(When(created_at__lt=left.created_at, then=1), default=0), Case(*ranks)]
    else:
        keys = [Case(When(queue_entry__user=user, then=0), *ranks)]
    free = programmes.filter(Q(holder_id=None) | Q(holder_id=user.pk), state__in=order)
    if found := free.exclude(pk=after).order_by(*keys, "created_at", "pk").first():
        take([found.pk], user=user)
    return found
