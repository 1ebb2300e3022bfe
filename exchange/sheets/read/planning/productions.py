"""Plan a group's production: its title, festival, dates and venues."""

from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from django.utils.translation import gettext as _

from catalogue.intake.productions import add_venue, plan_production, venues_in
from catalogue.intake.statements import NameStatement
from catalogue.models import Festival, Place, Production, Show, ShowSet, Venue
from catalogue.prefetch import StoredParts
from exchange.sheets.read.files.cells import SheetRow, tidy
from exchange.sheets.read.planning.context import Context
from exchange.sheets.read.planning.dates import SEASON, period_in
from exchange.sheets.read.planning.grouping import Dates, Group, Runs
from exchange.sheets.write.cast_sheet import production_cells
from records.errors import Invalid
from records.parsing.edtf import bounds
from records.parsing.folding import fold

EDITABLE = ("production", "festival", "start", "end", "venue")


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


class Productions:
    def __init__(self, context: Context, runs: Runs, stored_parts: StoredParts) -> None:
        self.context, self.runs, self.stored_parts = context, runs, stored_parts
        self.plan = context.plan
        self.venues = Venues(context, stored_parts)

    def create(self, group: Group, dates: Dates) -> tuple[Production, ShowSet]:
        row = group.rows[0]
        new = plan_production(
            self.plan,
            title=self.context.sheet.cell(row, "production"),
            start=dates.start,
            end=dates.end,
            printed_dates=dates.printed,
            **self._festival(self._first_with(group, "festival")),
        )
        self.venues.add(new.production, self._first_with(group, "venue"))
        return new.production, new.show_set

    def complete(self, production: Production, group: Group, dates: Dates) -> None:
        """Add what the sheet knows and the catalogue does not. A blank cell takes nothing away."""
        values: dict[str, Any] = {}
        if not production.festival_id:
            values |= self._festival(self._first_with(group, "festival"))
        title = self.context.sheet.cell(group.rows[0], "production")
        if not group.by_id and fold(title) != production.folded:
            values["title"] = title
        has_dates = production.start or production.end or production.printed_dates
        if not (group.by_id and has_dates):
            values |= _newer_dates(production, dates)
        self.plan.change(production, **values)
        if not (group.by_id and self.stored_parts.venues[production.pk]):
            self.venues.add(production, self._first_with(group, "venue"))

    def edit(self, production: Production, group: Group, *, clears: bool) -> None:
        """Follow the cells that differ from what an export would write."""
        sheet = self.context.sheet
        exported = production_cells(production, self.stored_parts.venues[production.pk])
        row = group.rows[0]._replace(cells=list(group.rows[0].cells))
        edited = set()
        for target in filter(sheet.has, EDITABLE):
            cell = self._agreed(group, target)
            if cell != tidy(exported[target]) and (cell or clears):
                edited.add(target)
            row.cells[sheet.index(target)] = cell
        values: dict[str, Any] = {}
        if "production" in edited and sheet.cell(row, "production"):
            values["title"] = sheet.cell(row, "production")
        if "festival" in edited or not production.festival_id:
            values["festival"] = self._festival(row).get("festival")
        if edited & {"start", "end"}:
            values |= self._edited_dates(production, row, edited)
        self.plan.change(production, **values)
        if "venue" in edited:
            self.venues.replace(production, row)

    def _edited_dates(
        self, production: Production, row: SheetRow, edited: set[str]
    ) -> dict[str, str]:
        dates = self.runs.dates(row)
        values = {name: getattr(dates, name) for name in edited & {"start", "end"}}
        if dates.end and not self.context.sheet.cell(row, "end") and "end" not in edited:
            values["end"] = dates.end
        is_lost = any(
            self.context.value(row, name) and not values[name] for name in edited & {*values}
        )
        if is_lost or not (dates.start or dates.end):
            values["printed_dates"] = dates.printed
        return values

    def _agreed(self, group: Group, target: str) -> str:
        """The one value of a production's rows. Where they differ, the odd one out is the edit."""
        sheet = self.context.sheet
        index = sheet.index(target)
        counts = Counter(row.cells[index] for row in group.rows if row.cells[index])
        if len(counts) < 2:
            return next(iter(counts), "")
        rows = {row.cells[index]: row for row in reversed(group.rows)}
        options = {str(rows[cell].number): cell for cell in counts}
        (rarest, fewest), (_next, more) = counts.most_common()[:-3:-1]
        text = _("%(place)s: the rows of this production disagree. Which is right?")
        answer = self.plan.ask(
            f"{target}:{group.production.pk if group.production else ''}",
            topic=_("Rows that disagree"),
            text=text % {"place": sheet.place(rows[rarest], index)},
            options=list(options.items()),
            default=str(rows[rarest].number) if fewest < more else None,
        )
        return options.get(answer or "", next(iter(counts)))

    def _first_with(self, group: Group, target: str) -> SheetRow:
        return next((row for row in group.rows if self.context.value(row, target)), group.rows[0])

    def _festival(self, row: SheetRow) -> dict[str, Any]:
        name = self.runs.festival(row)
        if not name:
            return {}
        if self.runs.given_festival and name == self.runs.given_name:
            return {"festival": self.plan.match(self.runs.given_festival)}
        period = period_in(name)
        is_season = SEASON.search(fold(name)) or (period and period.opens > 1)
        kind = Festival.Kind.SEASON if is_season else Festival.Kind.FESTIVAL
        festival = self.context.matcher.record(Festival, NameStatement(name, {"kind": kind}))
        printed = {"printed_festival": name} if name != festival.name else {}
        return {"festival": festival, **printed}


def _newer_dates(production: Production, dates: Dates) -> dict[str, str]:
    """The sheet's dates, except where they are only a vaguer form of the stored ones."""
    values = {
        name: value
        for name in ("start", "end")
        if (value := getattr(dates, name)) and not getattr(production, name).startswith(value)
    }
    first, last = bounds(values.get("start", ""))[0], bounds(production.end)[1]
    if first and last and last < first:
        values.setdefault("end", "")
    if dates.printed and (values or not (production.printed_dates or production.start)):
        values["printed_dates"] = dates.printed
    return values
