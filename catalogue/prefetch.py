"""What the catalogue holds on some productions, fetched with a few queries for all of them."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import Any

from catalogue.models import Credit, Production, Show, Venue
from records.models import Tracked
from records.relations import rows_in


def attach(rows: Sequence[Tracked], *names: str) -> None:
    """Fill in foreign keys, as `prefetch_related` would, at a tenth of its cost for each row."""
    for name in names if rows else ():
        field: Any = rows[0]._meta.get_field(name)
        ids = {getattr(row, field.attname) for row in rows} - {None}
        found = {row.pk: row for row in rows_in(field.related_model.objects.all(), "pk", ids)}
        for row in rows:
            field.set_cached_value(row, found.get(getattr(row, field.attname)))


def parts_of(model: Any, owner: str, ids: Iterable[str], *links: str) -> dict[str, list[Any]]:
    """The rows of a kind by their owner's id, in their own order, with `links` attached."""
    rows = list(rows_in(model.objects.all(), owner, ids))
    attach(rows, *links)
    parts = defaultdict(list)
    for row in rows:
        parts[getattr(row, f"{owner}_id")].append(row)
    return parts


class StoredParts:
    """All that the cast sheet shows of some productions, by production id."""

    def __init__(self, productions: Sequence[Production]) -> None:
        ids = [production.pk for production in productions]
        attach(productions, "festival")
        self.venues: dict[str, list[Venue]] = parts_of(Venue, "production", ids, "place")
        self.shows: dict[str, list[Show]] = parts_of(Show, "production", ids)
        self.credits: dict[str, list[Credit]] = parts_of(
            Credit, "production", ids, "agent", "role", "assists", "source", "source_page"
        )
        for production_id, credits in self.credits.items():
            shows = {show.pk: show for show in self.shows[production_id]}
            billed = {credit.pk: credit for credit in credits}
            for credit in credits:
                if credit.show_id in shows:
                    credit.show = shows[credit.show_id]
                if credit.replaces_id in billed:
                    credit.replaces = billed[credit.replaces_id]
