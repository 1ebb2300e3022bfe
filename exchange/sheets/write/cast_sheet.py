"""The cast sheet: one row for each credit.

The importer compares a row with these same cells, to tell which of them were edited.
"""

from collections.abc import Iterable, Iterator

from django.db.models import F, QuerySet

from catalogue.models import Credit, Production, Show, Venue
from catalogue.prefetch import StoredParts
from exchange.sheets.targets import CAST_SHEET
from programmes.models import Page
from records.models import Record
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
    chosen = Production.objects.filter(pk__in=productions.values("pk"))
    ordered = chosen.order_by(F("earliest").asc(nulls_last=True), "pk")
    ids = (ordered.public() if public_only else ordered).values_list("pk", flat=True)
    for batch in batches(list(ids), BATCH):
        found = list(ordered.filter(pk__in=batch))
        stored_parts = StoredParts(found)
        for production in found:
            venues, credits = (
                stored_parts.venues[production.pk],
                stored_parts.credits[production.pk],
            )
            if public_only:
                venues, credits = _without_drafts(production, venues, credits)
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
        "printed_role": credit.printed_role,
        "character": credit.character,
        "character_description": credit.character_description,
        "group": credit.group,
        "assists": credit.assists.name if credit.assists else "",
        "show": show_cell(credit.show) if credit.show else "",
        "change": credit.change,
        "replaces": credit.replaces.agent.name if credit.replaces else "",
        "source": credit.source.title if credit.source else "",
        "page": page_cell(credit.source_page) if credit.source_page else "",
        "note": credit.note,
        "agent_id": credit.agent_id,
        "credit_id": credit.pk,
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


def _without_drafts(
    production: Production, venues: list[Venue], credits: list[Credit]
) -> tuple[list[Venue], list[Credit]]:
    """Cuts the links in memory only."""

    def is_hidden(record: Record | None) -> bool:
        return record is not None and not record.is_public

    if is_hidden(production.festival):
        production.festival = None
    for credit in credits:
        if is_hidden(credit.assists):
            credit.assists = None
        if is_hidden(credit.source):
            credit.source = credit.source_page = None
    shown = [credit for credit in credits if not is_hidden(credit.agent)]
    return (
        [venue for venue in venues if not is_hidden(venue.place)],
        [credit for credit in shown if not (credit.replaces and is_hidden(credit.replaces.agent))],
    )
