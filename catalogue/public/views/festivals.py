from dataclasses import dataclass
from typing import Any

from django.db.models import Count
from django.db.models.expressions import RawSQL
from django.http import HttpResponse
from django.utils.translation import gettext as _

from catalogue.models import Classification, Festival, Place, Production, Venue
from catalogue.public import related_documents, schema_org
from catalogue.public.charts import MOST_BARS, Bar, bars
from catalogue.public.context import PageContext
from catalogue.public.credit_layout import billed_credits
from catalogue.public.facts import Description, Fact, FactValue, fact, venue_values
from catalogue.public.festival_calendar import calendar_of
from catalogue.public.links import dates_of
from catalogue.public.production_lists import list_productions
from catalogue.public.record_page import exports_of, record_response
from catalogue.visibility import Visibility
from records.relations import listed
from vocab.models import Term

Counts = list[tuple[str, int]]


@dataclass
class FestivalStatistics:
    """Ids and counts, fit to be cached."""

    venue_count: int
    venues: Counts
    genres: Counts
    languages: Counts


def festival_page(context: PageContext, festival: Festival) -> HttpResponse:
    visibility = context.visibility
    description = Description(visibility, festival)
    venues = list(visibility.filter_and_join(festival.venues.all()))
    production_list = list_productions(
        context, festival, visibility.all(Production).presented_in(festival)
    )
    productions = listed(production_list.order.ids)
    figures = context.cache.get_or_set(
        "figures", festival.pk, compute=lambda: _figures(visibility, productions)
    )
    dates = FactValue(dates_of(festival), festival.printed_dates, cited=description.citing("dates"))
    return record_response(
        context,
        festival,
        facts=[
            *fact(_("dates"), dates),
            *fact(_("venue"), *venue_values(venues)),
            *fact(_("series"), festival.series),
            *fact(_("edition number"), festival.number),
            *_other_editions(visibility, festival),
            *fact(_("general programme"), visibility.shown(festival.programme)),
        ],
        description=description,
        credits=billed_credits(visibility, festival),
        kind=festival.get_kind_display(),
        subtitle=[dates_of(festival), *(venue.place or venue.printed for venue in venues[:3])],
        production_list=production_list,
        calendar=calendar_of(context, festival, productions),
        figures=figures,
        charts=_charts(visibility, figures),
        passages=related_documents.passages_about(context, festival),
        downloads=exports_of(festival),
        schema={
            **schema_org.run_of(festival),
            "location": schema_org.things(venue.place for venue in venues),
        },
    )


def _figures(visibility: Visibility, productions: RawSQL) -> FestivalStatistics:
    venues = Venue.objects.filter(production__in=productions, place__isnull=False)
    by_venue = _count_by(visibility.filter(venues), "place")
    terms = Classification.objects.filter(production__in=productions, term__isnull=False)
    by_term = _count_by(terms, "term", "facet")

    def most(facet: str) -> Counts:
        return [(term, count) for term, kind, count in by_term if kind == facet][:MOST_BARS]

    return FestivalStatistics(
        venue_count=len(by_venue),
        venues=by_venue[:MOST_BARS],
        genres=most(Classification.Facet.GENRE),
        languages=most(Classification.Facet.LANGUAGE),
    )


def _count_by(parts: Any, key: str, *more: str) -> list[Any]:
    counted = parts.values_list(key, *more).annotate(times=Count("production", distinct=True))
    return list(counted.order_by("-times", f"{key}_id"))


def _charts(visibility: Visibility, figures: FestivalStatistics) -> list[tuple[str, list[Bar]]]:
    labels = visibility.all(Place).in_bulk(dict(figures.venues))
    labels |= Term.objects.in_bulk(dict(figures.genres + figures.languages))
    charts = (
        (_("Productions by venue"), figures.venues),
        (_("Productions by genre"), figures.genres),
        (_("Productions by language"), figures.languages),
    )
    return [
        (title, bars((labels[pk], count) for pk, count in counts if pk in labels))
        for title, counts in charts
        if counts
    ]


def _other_editions(visibility: Visibility, festival: Festival) -> list[Fact]:
    if not (festival.series and festival.earliest):
        return []
    editions = visibility.all(Festival).filter(series=festival.series).order_by("earliest", "pk")
    before = editions.filter(earliest__lt=festival.earliest).last()
    after = editions.filter(earliest__gt=festival.earliest).first()
    return fact(_("previous edition"), before) + fact(_("next edition"), after)
