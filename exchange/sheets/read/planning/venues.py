"""Plan a production's venues."""

from catalogue.models import Place, Production, Show, Venue
from catalogue.prefetch import StoredParts
from exchange.sheets.read.files.grids import Row
from exchange.sheets.read.planning.context import Context
from exchange.sheets.read.planning.runs import venues_in
from records.errors import Invalid
from records.parsing.folding import fold


class Venues:
    def __init__(self, context: Context, stored_parts: StoredParts) -> None:
        self.context, self.stored_parts = context, stored_parts
        self._in_cities: dict[tuple[str, str], Place] = {}
        cells = context.sheet.distinct("venue", "city")
        context.matcher.preload(Place, (name for cell in cells for name in venues_in(cell)))

    def add(self, production: Production, row: Row) -> None:
        """Add the row's venues that the production does not have."""
        stored = self.stored_parts.venues.get(production.pk, [])
        known = set().union(*map(_spellings, stored))
        places = {venue.place_id for venue in stored}
        position = max((venue.position + 1 for venue in stored), default=0)
        for name in self._names(row):
            if fold(name) in known or (place := self._place(name, row)).pk in places:
                continue
            printed = name if name != place.name else ""
            self.context.plan.create(
                Venue(production=production, place=place, printed=printed, position=position)
            )
            places.add(place.pk)
            position += 1

    def replace(self, production: Production, row: Row) -> None:
        self.add(production, row)
        names = self._names(row)
        for venue in self.stored_parts.venues[production.pk]:
            spellings = _spellings(venue)
            if spellings.isdisjoint(map(fold, names)) and not any(
                venue.place in self.context.matcher.stored(Place, name) for name in names
            ):
                self.context.plan.delete(venue)

    def place_shows(self, production: Production, nights: list[tuple[Row, list[Show]]]) -> None:
        """Give its own venue to a show that was not where the run was."""
        stored = self.stored_parts.venues.get(production.pk, [])
        named = [(row, shows, names) for row, shows in nights if (names := self._names(row))]
        usual = (
            _spellings(stored[0]) if stored else {fold(n) for *_, names in named[:1] for n in names}
        )
        for row, shows, names in named:
            for show in shows if fold(names[0]) not in usual else ():
                self.context.plan.change(show, place=self._place(names[0], row))

    def _names(self, row: Row) -> list[str]:
        return venues_in(self.context.value(row, "venue") or self.context.value(row, "city"))

    def _place(self, name: str, row: Row) -> Place:
        city = self.context.value(row, "city")
        try:
            if not city or fold(city) == fold(name):
                return self.context.matcher.record(Place, name)
            return self._in_city(name, self.context.matcher.record(Place, city))
        except Invalid as error:
            raise self.context.sheet.fault(error, row, "venue") from error

    def _in_city(self, name: str, city: Place) -> Place:
        """Every town has its Municipal Theatre."""
        key, plan = (fold(name), city.pk), self.context.plan
        if key not in self._in_cities:
            namesakes = self.context.matcher.stored(Place, name)
            found = [place for place in namesakes if place.parent_id == city.pk]
            found = found or [place for place in namesakes if place.parent_id is None][:1]
            place = plan.match(found[0]) if found else plan.create(Place(name=name, parent=city))
            self._in_cities[key] = place
            plan.on_rollback(lambda: self._in_cities.pop(key))
        return self._in_cities[key]


def _spellings(venue: Venue) -> set[str]:
    return {fold(name) for text in (str(venue), venue.printed) for name in venues_in(text)}
