"""The cast sheet: one row for each credit.

The importer compares a row with these same cells, to tell which of them were edited.
"""

from collections.abc import Iterable, Iterator

from django.db.models import F, QuerySet

from catalogue.models import Credit, Production, Show, Venue
from catalogue.prefetch import StoredParts
from catalogue.visibility import Visibility
from exchange.sheets.targets import CAST_SHEET
from programmes.models import Page
from records.parsing.dates import write_date
from records.relations import batches
from vocab.models import Scheme, Term

BATCH = 200
VENUE_SEPARATOR = "; "


def cast_sheet(
    productions: QuerySet[Production], *, public_only: bool = False
) -> Iterator[list[str]]:
    """Yield the header, then the rows. `public_only` leaves out every draft and link to one."""
    yield list(CAST_SHEET)
    visibility = Visibility(public=public_only)
    chosen = visibility.all(Production).filter(pk__in=productions.values("pk"))
    ordered = chosen.order_by(F("earliest").asc(nulls_last=True), "pk")
    for batch in batches(list(ordered.values_list("pk", flat=True)), BATCH):
        found = list(ordered.filter(pk__in=batch))
        parts = StoredParts(found, visibility)
        for production in found:
            venues, credits = parts.venues[production.pk], parts.credits[production.pk]
            shared = production_cells(production, venues)
            billed_first = sorted(credits, key=lambda credit: str(credit.show or ""))
            for cells in list(map(credit_cells, billed_first)) or [{}]:
                row = shared | cells
                yield [row.get(column, "") for column in CAST_SHEET]


def production_cells(production: Production, venues: Iterable[Venue]) -> dict[str, str]:
    is_dated = production.start or production.end
    return {
        "festival": production.festival.name if production.festival else "",
        "production": production.title,
        "start": _date(production.start) if is_dated else production.printed_dates,
        "end": _date(production.end),
        "venue": VENUE_SEPARATOR.join(map(str, venues)),
        "production_id": production.pk,
    }


def credit_cells(credit: Credit) -> dict[str, str]:
    return {
        "name": credit.agent.name,
        "kind": credit.agent.kind,
        "printed_name": credit.printed_name,
        "role": role_cell(credit.role),
        "role_relator": credit.role.relator if credit.role else "",
        "printed_role": credit.printed_role,
        "character": credit.character,
        "character_description": credit.character_description,
        "instrument": credit.instrument,
        "group": credit.group,
        "assists": credit.assists.name if credit.assists else "",
        "show": show_cell(credit.show) if credit.show else "",
        "change": credit.change,
        "replaces": credit.replaces.agent.name if credit.replaces else "",
        "source": credit.source.title if credit.source else "",
        "page": page_cell(credit.source_page) if credit.source_page else "",
        "note": credit.note,
        "agent_id": credit.agent_id,
        "credit_id": credit.pk or "",
    }


def role_cell(role: Term | None) -> str:
    if role is None:
        return ""
    return role.code if role.scheme == Scheme.RELATOR else role.uri


def show_cell(show: Show) -> str:
    return _date(show.date) if show.date and show.time is None else str(show)


def page_cell(page: Page) -> str:
    return page.number or str(page.position)


def _date(edtf: str) -> str:
    return edtf and write_date(edtf)
