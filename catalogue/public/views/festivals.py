from dataclasses import dataclass
from typing import Any

from django.db.models import Count
from django.db.models.expressions import RawSQL
from django.http import HttpResponse
from django.utils.translation import gettext as _

from catalogue.models import Classification, Festival, Place, Production, Venue
from catalogue.public import related_documents, schema_org
from catalogue.public.charts import MOST_BARS, Bar, bars
from catalogue.public.context import Visit
from catalogue.public.credit_layout import billed_credits
from catalogue.public.facts import Description, Value, fact, venue_values
from catalogue.public.festival_calendar import diary
from catalogue.public.links import dates_of
from catalogue.public.production_lists import chronicle
from catalogue.public.record_page import exports_of, record_response
from catalogue.visibility import Visibility
from records.relations import listed
from vocab.models import Term

Counts = list[tuple[str, int]]


@dataclass
class Figures:
    """Ids and counts, fit to be cached."""

    venue_count: int
    venues: Counts
    genres: Counts
    languages: Counts


def festival_page(visit: Visit, festival: Festival) -> HttpResponse:
    sight = visit.sight
    description = Description(sight, festival)
    venues = list(sight.linked(festival.venues.all()))
    played = chronicle(visit, festival, sight.all(Production).presented_in(festival))
    productions = listed(played.outline.ids)
    figures = visit.memory.recall(
        "figures", festival.pk, work_out=lambda: _figures(sight, productions)
    )
    dates = Value(dates_of(festival), festival.printed_dates, cited=description.citing("dates"))
    before, after = _neighbours(sight, festival)
    return record_response(
        visit,
        festival,
        "festival",
        facts=[
            *fact(_("dates"), dates),
            *fact(_("venue"), *venue_values(venues)),
            *fact(_("series"), festival.series),
            *fact(_("edition number"), festival.number),
            *fact(_("previous edition"), before),
            *fact(_("next edition"), after),
            *fact(_("general programme"), sight.shown(festival.programme)),
            *description.facts(),
        ],
        description=description,
        credits=billed_credits(sight, festival),
        kind=festival.get_kind_display(),
        subtitle=[dates_of(festival), *(venue.place or venue.printed for venue in venues[:3])],
        chronicle=played,
        diary=diary(visit, festival, productions),
        figures=figures,
        charts=_charts(sight, figures),
        passages=related_documents.passages_about(visit, festival),
        downloads=exports_of(festival),
        schema={
            **schema_org.run_of(festival),
            "location": schema_org.things(venue.place for venue in venues),
        },
    )


def _figures(sight: Visibility, productions: RawSQL) -> Figures:
    venues = Venue.objects.filter(production__in=productions, place__isnull=False)
    by_venue = _count_by(sight.narrow(venues), "place")
    terms = Classification.objects.filter(production__in=productions, term__isnull=False)
    by_term = _count_by(terms, "term", "facet")

    def most(facet: str) -> Counts:
        return [(term, count) for term, its, count in by_term if its == facet][:MOST_BARS]

    return Figures(
        venue_count=len(by_venue),
        venues=by_venue[:MOST_BARS],
        genres=most(Classification.Facet.GENRE),
        languages=most(Classification.Facet.LANGUAGE),
    )


def _count_by(parts: Any, key: str, *more: str) -> list[Any]:
    counted = parts.values_list(key, *more).annotate(times=Count("production", distinct=True))
    return list(counted.order_by("-times", f"{key}_id"))


def _charts(sight: Visibility, figures: Figures) -> list[tuple[str, list[Bar]]]:
    labels = sight.all(Place).in_bulk(dict(figures.venues))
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


def _neighbours(sight: Visibility, festival: Festival) -> tuple[Festival | None, Festival | None]:
    if not (festival.series and festival.earliest):
        return None, None
    editions = sight.all(Festival).filter(series=festival.series).order_by("earliest", "pk")
    before = editions.filter(earliest__lt=festival.earliest).last()
    return before, editions.filter(earliest__gt=festival.earliest).first()
