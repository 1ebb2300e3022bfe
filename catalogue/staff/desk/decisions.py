"""Keep a review's decisions for everyone who works on the programme."""

from collections.abc import Collection, Iterable, Sequence
from typing import Any, NamedTuple

from django.db import transaction
from django.db.models import Exists, OuterRef, QuerySet
from django.utils.translation import gettext as _

from catalogue.models import Citation, Decision
from catalogue.staff.panels import lock
from programmes.models import Programme
from records.errors import Refusal
from records.permissions import AnyUser, account_of

Kind = Decision.Kind


class NewDecision(NamedTuple):
    """A value of None takes a decision back."""

    kind: str
    key: str
    value: Any
    seen: Sequence[Any] = (None,)
    """The values that it may replace: the one that its author was shown, and their own since."""


class DecidedMeanwhile(Refusal):
    field = "decisions"

    def __init__(self, name: str) -> None:
        message = _("%(name)s has decided on this meanwhile. Look at it, then try again.")
        super().__init__(message % {"name": name})


class Decisions:
    """A programme's decisions, read in one query."""

    def __init__(self, programme: Programme) -> None:
        self.programme = programme
        rows = Decision.objects.filter(programme=programme).select_related("user").order_by("pk")
        self.rows = {(row.kind, row.key): row for row in rows}

    def of(self, kind: str, new: Iterable[NewDecision] = ()) -> dict[str, Any]:
        """Values by key, as they will be after the `new` ones. What was taken back is None."""
        both: list[Decision | NewDecision] = [*self.rows.values(), *new]
        return {one.key: one.value for one in both if one.kind == kind}

    def author(self, kind: str, key: str) -> str:
        row = self.rows.get((kind, key))
        return str(row.user) if row and row.user else _("Someone")

    def would_overwrite(self, new: NewDecision) -> bool:
        row = self.rows.get((new.kind, new.key))
        return row is not None and row.value not in (new.value, *new.seen)


def keep_decisions(
    programme: Programme, new: Iterable[NewDecision], *, user: AnyUser
) -> list[NewDecision]:
    """Store decisions. Return those that were left out because another was made meanwhile.

    Values are compared, not versions, so a request can safely be sent twice.
    """
    with transaction.atomic():
        lock(programme)
        stored = Decisions(programme)
        conflicts, rows = [], {}
        for one in new:
            if stored.would_overwrite(one):
                conflicts.append(one)
            elif one.value != getattr(stored.rows.get((one.kind, one.key)), "value", None):
                values = {"kind": one.kind, "key": one.key, "value": one.value}
                row = Decision(programme=programme, user=account_of(user), **values)
                rows[one.kind, one.key] = row
        Decision.objects.bulk_create(
            rows.values(),
            update_conflicts=True,
            update_fields=["value", "user"],
            unique_fields=["programme", "kind", "key"],
        )
    return conflicts


def keep_with_acceptance(
    programme: Programme, new: Iterable[NewDecision], keys: Collection[str], *, user: AnyUser
) -> None:
    """Within an acceptance's transaction: refuse it if it would overrule a colleague unseen."""
    new = list(map(_without_remember, new))
    overruled = [(one.kind, one.key) for one in keep_decisions(programme, new, user=user)]
    stored = Decisions(programme)
    rejected = stored.of(Kind.REJECTION)
    overruled += [(Kind.REJECTION, key) for key in keys if rejected.get(key)]
    if overruled:
        raise DecidedMeanwhile(stored.author(*overruled[0]))


def _without_remember(one: NewDecision) -> NewDecision:
    """A wording is remembered once, when its box is ticked."""
    if one.kind != Kind.CORRECTION or not one.value:
        return one
    return one._replace(value={name: v for name, v in one.value.items() if name != "remember"})


def with_review_begun(programmes: QuerySet[Programme]) -> QuerySet[Programme]:
    """Annotate `review_begun`: something was decided, or a production cites it."""
    decided = Decision.objects.filter(programme=OuterRef("pk"), value__isnull=False)
    cited = Citation.objects.filter(source=OuterRef("pk"), production__isnull=False)
    return programmes.annotate(review_begun=Exists(decided) | Exists(cited))
