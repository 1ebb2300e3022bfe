"""What someone has been working on."""

from catalogue.models import Agent, Document, Festival, Place, Production, Text, Work
from programmes.models import Programme
from records.models import Change, ChangeSet, Origin, Record
from records.permissions import AnyUser, account_of

# Where one act touched several records, it was about the first of these kinds.
KINDS: list[type[Record]] = [Production, Document, Festival, Work, Text, Programme, Place, Agent]
ACTS, MOST_ROWS = 300, 900


def recent_work(user: AnyUser, *, most: int = 8) -> list[Record]:
    """The records that a user last edited by hand, newest first."""
    acts = ChangeSet.objects.filter(
        user=account_of(user), origin__in=(Origin.FORM, Origin.GRID, Origin.DESK)
    )
    act_ids = list(acts.order_by("-pk").values_list("pk", flat=True)[:ACTS])
    changes = Change.objects.filter(change_set__in=act_ids).order_by("-change_set_id")
    touched = list(changes.values_list("change_set_id", "record_id").distinct()[:MOST_ROWS])
    ids = {record_id for _act, record_id in touched}
    records = {row.pk: row for kind in KINDS for row in kind.objects.filter(pk__in=ids)}
    found = [(act, records[record_id]) for act, record_id in touched if record_id in records]
    subjects: dict[int, Record] = {}
    for act, record in sorted(found, key=lambda pair: (-pair[0], KINDS.index(type(pair[1])))):
        subjects.setdefault(act, record)
    return list(dict.fromkeys(subjects.values()))[:most]
