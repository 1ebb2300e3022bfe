"""Which time zone an event's dates and times are in."""

from collections.abc import Iterable

from catalogue.models import Festival, Place, Production, Venue
from exchange.jsonld.write.facts.rows import Row, values_in
from records.relations import Kind


def find_zones(rows: dict[Kind, list[Row]]) -> dict[str, str]:
    """The zone of each festival, production and show's own place, by id; "" where none is known.

    A production with no zone from its venues takes that of its festival's.
    """
    productions = rows.get(Production, [])
    events = [*productions, *rows.get(Festival, [])]
    places = {event["id"]: [venue["place_id"] for venue in event["venues"]] for event in events}
    festivals = {production["festival_id"] for production in productions} - {None}
    for venue in values_in(Venue.objects.all(), "festival", festivals, "festival_id", "place_id"):
        places.setdefault(venue["festival_id"], []).append(venue["place_id"])
    wanted = {show["place_id"] for production in productions for show in production["shows"]}
    zones = _zones_of_places(wanted.union(*places.values()) - {None})
    for event in events:
        candidates = places[event["id"]] + places.get(event.get("festival_id", ""), [])
        zones[event["id"]] = next(filter(None, map(zones.get, candidates)), "")
    return zones


def _zones_of_places(ids: Iterable[str]) -> dict[str, str]:
    places: dict[str, Row] = {}
    level = set(ids)
    while level:
        rows = values_in(Place.objects.all(), "pk", level, "id", "parent_id", "time_zone")
        places.update((row["id"], row) for row in rows)
        level = {row["parent_id"] for row in rows if not row["time_zone"]} - {None, *places}
    return {id_: _inherited_zone(place, places) for id_, place in places.items()}


def _inherited_zone(place: Row, places: dict[str, Row]) -> str:
    for _step in places:
        if place["time_zone"] or place["parent_id"] not in places:
            break
        place = places[place["parent_id"]]
    return place["time_zone"]
