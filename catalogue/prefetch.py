"""What the catalogue holds on some productions, fetched with a few queries for all of them."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import Any

from catalogue.models import Credit, Production, Show, Venue
from catalogue.visibility import STAFF, Visibility
from records.models import Tracked
from records.relations import rows_in


def attach(rows: Sequence[Tracked], *names: str, visibility: Visibility = STAFF) -> None:
    """Fill in foreign keys, as `prefetch_related` would, at a tenth of its cost for each row.

    A key to a hidden row reads as None, in memory only.
    """
    for name in names if rows else ():
        field: Any = rows[0]._meta.get_field(name)
        ids = {getattr(row, field.attname) for row in rows} - {None}
        found = {row.pk: row for row in rows_in(visibility.all(field.related_model), "pk", ids)}
        for row in rows:
            field.set_cached_value(row, found.get(getattr(row, field.attname)))


def parts_of(
    model: Any, owner: str, ids: Iterable[str], *links: str, visibility: Visibility = STAFF
) -> dict[str, list[Any]]:
    """The rows of a kind by their owner's id, in their own order, with `links` attached."""
    rows = list(rows_in(visibility.filter(model.objects.all()), owner, ids))
    attach(rows, *links)
    parts = defaultdict(list)
    for row in rows:
        parts[getattr(row, f"{owner}_id")].append(row)
    return parts


class StoredParts:
    """All that the cast sheet shows of some productions, by production id."""

    def __init__(self, productions: Sequence[Production], visibility: Visibility = STAFF) -> None:
        ids = [production.pk for production in productions]
        attach(productions, "festival", visibility=visibility)
        self.venues: dict[str, list[Venue]] = parts_of(
            Venue, "production", ids, "place", visibility=visibility
        )
        self.shows: dict[str, list[Show]] = parts_of(Show, "production", ids)
        self.credits: dict[str, list[Credit]] = parts_of(Credit, "production", ids, "agent")
        for production_id, credits in self.credits.items():
            self.credits[production_id] = visibility.credits(credits)
        shown = [credit for credits in self.credits.values() for credit in credits]
        attach(shown, "role", "assists", "source", "source_page", visibility=visibility)
        for production_id, credits in self.credits.items():
            shows = {show.pk: show for show in self.shows[production_id]}
            billed = {credit.pk: credit for credit in credits if not credit.show_id}
            for credit in credits:
                if credit.show_id in shows:
                    credit.show = shows[credit.show_id]
                if credit.replaces_id in billed:
                    credit.replaces = billed[credit.replaces_id]
