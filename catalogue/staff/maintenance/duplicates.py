"""The queue of likely duplicates, with the evidence for each pair."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from django.core.cache import caches
from django.utils.translation import gettext as _

from catalogue.models import (
    Agent,
    Festival,
    Identifier,
    NotTheSame,
    Place,
    Production,
    Text,
    Work,
)
from catalogue.staff.maintenance.duplicate_search import DuplicatePair, Reason, find_pairs
from records.models import Record
from records.parsing.dates import describe_date
from records.permissions import AnyUser
from records.progress import Progress
from records.relations import rows_in
from records.uris import admin_path
from records.writing import write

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


def queue(kind: str) -> list[DuplicatePair] | None:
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
