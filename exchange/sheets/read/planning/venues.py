"""Plan a production's venues."""

from collections.abc import Iterator
from contextlib import contextmanager

from catalogue.intake.productions import add_venue, venues_in
from catalogue.intake.statements import NameStatement
from catalogue.models import Place, Production, Show, Venue
from catalogue.prefetch import StoredParts
from exchange.sheets.read.files.grids import SheetRow
from exchange.sheets.read.planning.context import Context
from records.errors import Invalid
from records.parsing.folding import fold


class Venues:
    def __init__(self, context: Context, stored_parts: StoredParts) -> None:
        self.context, self.stored_parts = context, stored_parts
        cells = context.sheet.distinct("venue", "city")
        context.matcher.preload(Place, (name for cell in cells for name in venues_in(cell)))

    def add(self, production: Production, row: SheetRow) -> None:
        """Add the row's venues that the production does not have."""
        venues = list(self.stored_parts.venues.get(production.pk, []))
        known = set().union(*map(_spellings, venues))
        for name in self._names(row):
            if fold(name) not in known:
                with self._faults_in(row):
                    add_venue(self.context.matcher, production, venues, self._stated(name, row))

    def replace(self, production: Production, row: SheetRow) -> None:
        self.add(production, row)
        names = self._names(row)
        for venue in self.stored_parts.venues[production.pk]:
            spellings = _spellings(venue)
            if spellings.isdisjoint(map(fold, names)) and not any(
                venue.place in self.context.matcher.stored(Place, name) for name in names
            ):
                self.context.plan.delete(venue)

    def place_shows(self, production: Production, rows: list[tuple[SheetRow, list[Show]]]) -> None:
        """Give its own venue to a show that was not where the run was."""
        stored = self.stored_parts.venues.get(production.pk, [])
        named = [(row, shows, names) for row, shows in rows if (names := self._names(row))]
        usual = (
            _spellings(stored[0]) if stored else {fold(n) for *_, names in named[:1] for n in names}
        )
        for row, shows, names in named:
            for show in shows if fold(names[0]) not in usual else ():
                with self._faults_in(row):
                    place = self.context.matcher.record(Place, self._stated(names[0], row))
                self.context.plan.change(show, place=place)

    def _names(self, row: SheetRow) -> list[str]:
        return venues_in(self.context.value(row, "venue") or self.context.value(row, "city"))

    def _stated(self, name: str, row: SheetRow) -> NameStatement:
        """With its city, since every town has its Municipal Theatre."""
        city = self.context.value(row, "city")
        if not city or fold(city) == fold(name):
            return NameStatement(name)
        return NameStatement(name, {"parent": self.context.matcher.record(Place, city)})

    @contextmanager
    def _faults_in(self, row: SheetRow) -> Iterator[None]:
        try:
            yield
        except Invalid as error:
            raise self.context.sheet.fault(error, row, "venue") from error


def _spellings(venue: Venue) -> set[str]:
    return {fold(name) for text in (str(venue), venue.printed) for name in venues_in(text)}
