"""What a row says of its production's run: the festival, the dates and the venues."""

from contextlib import suppress
from typing import NamedTuple

from django.core.exceptions import ValidationError

from catalogue.models import Festival
from exchange.sheets.read.files.grids import SheetRow
from exchange.sheets.read.planning.context import Context
from exchange.sheets.read.planning.dates import DateColumn, Period, period_in, period_of, warn_kept
from records.fields import WORDING_LENGTH
from records.models.dates import check_order
from records.parsing.dates import parse_range
from records.parsing.edtf import bounds, is_edtf
from records.parsing.errors import NotUnderstood
from records.uris import find, id_in


class Dates(NamedTuple):
    start: str = ""
    end: str = ""
    printed: str = ""


class Runs:
    def __init__(self, context: Context) -> None:
        self.context = context
        self.starts, self.ends = DateColumn(context, "start"), DateColumn(context, "end")
        given = context.sheet.options.festival.strip()
        context.matcher.preload(Festival, [given, *context.sheet.distinct("festival")])
        is_id = id_in(given) and not context.matcher.stored(Festival, given)
        self.given_festival: Festival | None = find(given, Festival) if is_id else None
        self.given_name = self.given_festival.name if self.given_festival else given
        self._periods: dict[str, Period | None] = {}

    def festival(self, row: SheetRow) -> str:
        return self.context.value(row, "festival") or self.given_name

    def period(self, row: SheetRow) -> Period | None:
        """The year column's year, else the one that the user gave, else the festival's."""
        if period := period_in(self.context.value(row, "year")):
            return period
        if year := self.context.sheet.options.year:
            return Period(year)
        name = self.festival(row)
        if name not in self._periods:
            stored = self.context.matcher.stored(Festival, name) if name else []
            if self.given_festival and name == self.given_name:
                stored = [self.given_festival]
            self._periods[name] = period_of(stored[0]) if len(stored) == 1 else period_in(name)
        return self._periods[name]

    def dates(self, row: SheetRow) -> Dates:
        context, period = self.context, self.period(row)
        first, last = context.value(row, "start"), context.value(row, "end")
        if not (first or last):
            return self._year_alone(row)
        reading = self.starts.read(row, period or period_in(last))
        start, end = reading.start, reading.end if reading.end != reading.start else ""
        if last:
            start = first if "/" in first and is_edtf(first) else start
            end = self._end(row, start, period)
        is_plain = first == start and last == end
        printed = "" if is_plain else " – ".join(dict.fromkeys(filter(None, (first, last))))
        return Dates(start, end, printed[:WORDING_LENGTH])

    def _end(self, row: SheetRow, start: str, period: Period | None) -> str:
        opening = bounds(start)[0]
        reading = self.ends.read(row, Period(opening.year, opening.month) if opening else period)
        end = reading.end or reading.start
        try:
            check_order(start, end, field="end")
        except ValidationError as error:
            warn_kept(self.context, row, self.ends.index, error.messages[0])
            return ""
        return end

    def _year_alone(self, row: SheetRow) -> Dates:
        if self.context.sheet.has("show_date") or not (cell := self.context.value(row, "year")):
            return Dates()
        if is_edtf(cell) and "-" not in cell and "/" not in cell:
            return Dates(cell)
        period = period_in(cell)
        if not period or period.opens == 1:
            with suppress(NotUnderstood):
                start, end = parse_range(cell)
                return Dates(start, end if end != start else "", cell[:WORDING_LENGTH])
        if not period:
            return Dates(printed=cell[:WORDING_LENGTH])
        last = str(period.year + 1) if period.opens > 1 else ""
        return Dates(str(period.year), last, cell[:WORDING_LENGTH])
