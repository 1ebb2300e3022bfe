"""The record as it stands, for the desk's Record tab."""

from collections.abc import Iterator
from typing import Any, NamedTuple

from django.db.models import F, Q, prefetch_related_objects
from django.utils.translation import gettext as _

from catalogue.models import Credit, Production
from catalogue.show_labels import date_of, time_of
from catalogue.staff.desk.planning.targets import fetch_parts
from programmes.models import Programme
from records.parsing.dates import describe_range
from records.parsing.durations import describe_duration
from records.parsing.prices import describe_price
from records.uris import admin_path


class SummaryLine(NamedTuple):
    label: str
    text: str
    # The page of this programme that it cites, if any.
    page: Any
    credit_id: str = ""


def record_summary(programme: Programme, *, production_ids: list[str]) -> dict[str, Any]:
    """These productions and their pieces, and the programme's passages."""
    wanted = Production.objects.filter(Q(pk__in=production_ids) | Q(parent__in=production_ids))
    order = F("position").asc(nulls_first=True)
    productions = list(wanted.select_related("festival").order_by(order, "pk"))
    fetch_parts(productions)
    prefetch_related_objects(productions, "credits__role", "sets__prices__currency")
    pages = programme.pages.only("number", "position", "programme").in_bulk()
    return {
        "productions": [
            {
                "record": production,
                "url": admin_path(production),
                "dates": production.earliest and describe_range(production.start, production.end),
                "lines": [
                    SummaryLine(label, text, pages.get(row.source_page_id), _credit_id(row))
                    for label, text, row in _facts(production)
                ],
            }
            for production in productions
        ],
        "passages": [
            SummaryLine(str(passage.kind or ""), str(passage), pages.get(passage.first_page_id))
            for passage in programme.passages.select_related("kind")
        ],
    }


def _credit_id(row: Any) -> str:
    return row.pk if isinstance(row, Credit) else ""


def _facts(production: Production) -> Iterator[tuple[str, str, Any]]:
    for venue in production.venues.all():
        yield _("Venue"), str(venue), venue
    for show in production.shows.all():
        yield _("Show"), " · ".join(filter(None, (date_of(show), time_of(show)))), show
    for show_set in production.sets.all():
        if minutes := show_set.duration_minutes:
            yield _("Duration"), describe_duration(minutes, show_set.intervals), show_set
        for price in show_set.prices.all():
            currency = price.currency.tag if price.currency else None
            amount = describe_price(price.amount, price.amount_max, currency or None)
            yield price.category or _("Price"), amount or price.printed, price
    for credit in production.credits.all():
        part = credit.character or credit.printed_role or credit.role or ""
        yield (
            ", ".join(dict.fromkeys(filter(None, (str(part), credit.instrument)))),
            credit.agent.name,
            credit,
        )
