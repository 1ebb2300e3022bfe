from typing import Any

from django.core.paginator import Page
from django.db.models import F, Q
from django.http import HttpResponse
from django.utils.translation import gettext as _

from catalogue.models import Festival, Place, Production, Show, Venue
from catalogue.public import related_documents, schema_org
from catalogue.public.context import Visit
from catalogue.public.facts import Description, fact
from catalogue.public.links import Link
from catalogue.public.production_lists import Chronicle, chronicle
from catalogue.public.record_page import record_response
from catalogue.visibility import Visibility
from records.relations import listed

SEASONS_A_PAGE = 30
PLACES_A_PAGE = 30


def place_page(visit: Visit, place: Place) -> HttpResponse:
    sight = visit.sight
    description, parent = Description(sight, place), sight.shown(place.parent)
    played = chronicle(visit, place, _productions_at(sight, place))
    within = sight.all(Place).filter(parent=place).order_by("folded", "pk")
    return record_response(
        visit,
        place,
        "place",
        facts=[
            *fact(_("lies in"), parent),
            *fact(_("coordinates"), _on_a_map(place)),
            *description.facts(),
        ],
        description=description,
        kind=place.type or _("place"),
        trail=[parent],
        chronicle=played,
        seasons=_seasons(visit, place, played),
        within=visit.page(within, PLACES_A_PAGE, key="places"),
        passages=related_documents.passages_about(visit, place),
        schema={"containedInPlace": schema_org.thing(parent), "geo": _geo(place)},
    )


def _productions_at(sight: Visibility, place: Place) -> Any:
    """A city holds what was played in its theatres, and in their halls."""
    inside = sight.all(Place).filter(parent=place).values("pk")
    places = sight.all(Place).filter(Q(pk=place.pk) | Q(parent=place) | Q(parent__in=inside))
    # As a subquery, PostgreSQL would take them for half of all places, and read every production.
    ids = listed(places.values_list("pk", flat=True))
    runs, nights = (
        model.objects.filter(place__in=ids).order_by().values("production")
        for model in (Venue, Show)
    )
    return sight.all(Production).filter(pk__in=runs.union(nights))


def _seasons(visit: Visit, place: Place, played: Chronicle) -> Page:
    """The festivals and seasons held here, each with the number of its productions that were."""
    counts = played.outline.by_festival
    hosted = Venue.objects.filter(place=place, festival__isnull=False).values("festival")
    festivals = visit.sight.all(Festival).filter(Q(pk__in=counts) | Q(pk__in=hosted))
    ordered = festivals.order_by(F("earliest").asc(nulls_last=True), "folded", "pk")
    page = visit.page(ordered, SEASONS_A_PAGE, key="seasons")
    page.object_list = [(festival, len(counts.get(festival.pk, ()))) for festival in page]
    return page


def _on_a_map(place: Place) -> Link | None:
    if place.latitude is None or place.longitude is None:
        return None
    north, east = (f"{degrees.normalize():f}" for degrees in (place.latitude, place.longitude))
    return Link(f"{north}, {east}", f"https://www.openstreetmap.org/?mlat={north}&mlon={east}")


def _geo(place: Place) -> schema_org.Node | None:
    if place.latitude is None or place.longitude is None:
        return None
    point = {"latitude": float(place.latitude), "longitude": float(place.longitude)}
    return {"@type": "GeoCoordinates", **point}
