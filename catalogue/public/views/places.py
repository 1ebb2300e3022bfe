from typing import Any

from django.core.paginator import Page
from django.db.models import F, Q
from django.http import HttpResponse
from django.utils.translation import gettext as _

from catalogue.models import Festival, Place, Production, Show, Venue
from catalogue.public import related_documents, schema_org
from catalogue.public.context import PageContext
from catalogue.public.facts import fact
from catalogue.public.links import Link
from catalogue.public.production_lists import ProductionList, list_productions
from catalogue.public.record_page import record_response
from catalogue.visibility import Visibility
from records.relations import listed

SEASONS_PER_PAGE = 30
PLACES_PER_PAGE = 30


def place_page(context: PageContext, place: Place) -> HttpResponse:
    visibility = context.visibility
    parent = visibility.shown(place.parent)
    production_list = list_productions(context, place, _productions_at(visibility, place))
    within = visibility.all(Place).filter(parent=place).order_by("folded", "pk")
    map_link, geo = _coordinates(place)
    return record_response(
        context,
        place,
        facts=fact(_("lies in"), parent) + fact(_("coordinates"), map_link),
        kind=place.type or _("place"),
        trail=[parent],
        production_list=production_list,
        seasons=_seasons(context, place, production_list),
        within=context.paginate(within, PLACES_PER_PAGE, key="places"),
        passages=related_documents.passages_about(context, place),
        schema={"containedInPlace": schema_org.thing(parent), "geo": geo},
    )


def _productions_at(visibility: Visibility, place: Place) -> Any:
    """A city holds what was played in its theatres, and in their halls."""
    inside = visibility.all(Place).filter(parent=place).values("pk")
    places = visibility.all(Place).filter(Q(pk=place.pk) | Q(parent=place) | Q(parent__in=inside))
    # As a subquery, PostgreSQL would take them for half of all places, and read every production.
    ids = listed(places.values_list("pk", flat=True))
    runs, shows = (
        model.objects.filter(place__in=ids).order_by().values("production")
        for model in (Venue, Show)
    )
    return visibility.all(Production).filter(pk__in=runs.union(shows))


def _seasons(context: PageContext, place: Place, production_list: ProductionList) -> Page:
    """The festivals and seasons held here, each with the number of its productions that were."""
    counts = production_list.order.by_festival
    hosted = Venue.objects.filter(place=place, festival__isnull=False).values("festival")
    festivals = context.visibility.all(Festival).filter(Q(pk__in=counts) | Q(pk__in=hosted))
    ordered = festivals.order_by(F("earliest").asc(nulls_last=True), "folded", "pk")
    page = context.paginate(ordered, SEASONS_PER_PAGE, key="seasons")
    page.object_list = [(festival, len(counts.get(festival.pk, ()))) for festival in page]
    return page


def _coordinates(place: Place) -> tuple[Link | None, schema_org.Node | None]:
    """As a link to a map, and for schema.org."""
    if place.latitude is None or place.longitude is None:
        return None, None
    north, east = (f"{degrees.normalize():f}" for degrees in (place.latitude, place.longitude))
    link = Link(f"{north}, {east}", f"https://www.openstreetmap.org/?mlat={north}&mlon={east}")
    return link, {"@type": "GeoCoordinates", "latitude": float(north), "longitude": float(east)}
