"""Find a record's deleted credits and shows in its history, and bring them back."""

from django.db.models import Exists, OuterRef, QuerySet
from django.utils.translation import gettext as _

from catalogue.models import Agent, Credit
from records.models import Change, Record, Tracked
from records.permissions import AnyUser
from records.snapshots import Snapshot
from records.undoing import bring_back

MOST_LISTED = 200


def restore_part(*, owner: Record, model: type[Tracked], part_id: str, user: AnyUser) -> None:
    """Bring back one of the owner's deleted parts. One that is there already is passed over."""
    if _deletions(owner, model).filter(object_id=part_id).exists():
        bring_back(part_id, user=user)


def was_deleted(part_id: str) -> bool:
    return Change.objects.filter(object_id=part_id, after__isnull=True).exists()


def deleted_parts(owner: Record, model: type[Tracked]) -> dict[str, Snapshot]:
    """What the owner's deleted parts of one kind last held, by id, the latest first."""
    found: dict[str, Snapshot] = {}
    latest = _deletions(owner, model).order_by("-pk")[:MOST_LISTED]
    for part_id, values in latest.values_list("object_id", "before"):
        found.setdefault(part_id, values or {})
    return found


def deleted_credits(owner: Record, *, show_id: str | None = None) -> list[dict[str, str]]:
    """The deleted credits of the bill or, with `show_id`, the deleted changes of that show."""
    parts = deleted_parts(owner, Credit)
    gone = {pk: held for pk, held in parts.items() if held.get("show_id") == show_id}
    agents = Agent.objects.filter(pk__in=[held["agent_id"] for held in gone.values()])
    names = dict(agents.values_list("pk", "name"))
    return [
        {
            "id": pk,
            "name": names.get(held["agent_id"]) or held.get("printed_name") or _("Deleted name"),
            "detail": held.get("character") or held.get("printed_role", ""),
        }
        for pk, held in gone.items()
    ]


def _deletions(owner: Record, model: type[Tracked]) -> QuerySet[Change]:
    deletions = Change.objects.filter(
        record_id=owner.pk, model=model._meta.label_lower, after__isnull=True
    )
    return deletions.exclude(Exists(model._default_manager.filter(pk=OuterRef("object_id"))))
