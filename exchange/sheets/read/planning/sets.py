"""Plan the duration and the prices of a production's set of shows."""

import re
from collections import Counter
from functools import cached_property
from typing import Any
from unicodedata import normalize

from django.utils.translation import gettext as _

from catalogue.intake.productions import add_price
from catalogue.models import Price, Production, Show, ShowSet
from catalogue.prefetch import parts_of
from exchange.sheets.read.files.cells import SheetRow, clock_of
from exchange.sheets.read.planning.context import Context
from exchange.sheets.read.planning.dates import warn_kept
from records.errors import Refusal
from records.parsing.durations import parse_duration
from records.parsing.edtf import bounds
from records.parsing.errors import NotUnderstood
from records.parsing.folding import fold
from records.parsing.prices import PriceReading, parse_price, parse_prices
from vocab.models import Term

SHARE_OF_A_DAY = re.compile(r"0[.,]\d{3,}")
NUMBER = re.compile(r"\d[\d.,]*")
SCIENTIFIC = re.compile(r"\d(?:[.,]\d+)?[eE][+-]\d\d?")
FULL_WIDTH = re.compile("[\uff01-\uff5e]+")
UNIT = re.compile(r"\(([^()]{1,20})\)$|\b(?:in|en) (\w{1,10})$")


class Sets:
    def __init__(self, context: Context, stored_ids: list[str]) -> None:
        self.context, self.plan = context, context.plan
        given = context.sheet.options.currency
        self.currency = given and next(
            (tag for tag in self._currencies if fold(tag) == fold(given)), ""
        )
        if given and not self.currency:
            message = _("No currency has the code “%(code)s”. Use one such as EUR or FRF.")
            raise Refusal(message % {"code": given})
        self.stored = parts_of(ShowSet, "production", stored_ids)
        priced = [one.pk for sets in self.stored.values() for one in sets]
        self.prices = parts_of(Price, "set", priced if context.sheet.has("price") else [])

    def main_set(self, production: Production) -> ShowSet:
        stored = self.stored[production.pk]
        return stored[0] if stored else self.plan.create(ShowSet(production=production))

    def add(self, production: Production, main_set: ShowSet, rows: list[SheetRow]) -> None:
        if self.context.sheet.has("duration") and (usual := self._usual_duration(rows)):
            values = self._duration(usual)
            if values.get("duration_minutes", -1) == main_set.duration_minutes:
                values.pop("printed_duration")
            self.plan.change(main_set, **values)
        if self.context.sheet.has("price"):
            first_day = bounds(production.start)[0]
            self._prices(main_set, rows, first_day.year if first_day else None)

    def add_other_durations(self, show_rows: list[tuple[SheetRow, list[Show]]]) -> None:
        usual = self._usual_duration([row for row, _shows in show_rows])
        for row, shows in show_rows if usual else ():
            if usual and self.context.value(row, "duration") not in ("", self._cell(usual)):
                values = self._duration(row)
                values.pop("intervals", None)
                for show in shows:
                    self.plan.change(show, **values)

    def _cell(self, row: SheetRow) -> str:
        return self.context.value(row, "duration")

    def _usual_duration(self, rows: list[SheetRow]) -> SheetRow | None:
        counts = Counter(filter(None, map(self._cell, rows)))
        usual = max(counts, key=counts.__getitem__, default=None)
        return next((row for row in rows if self._cell(row) == usual), None)

    def _duration(self, row: SheetRow) -> dict[str, Any]:
        cell, index = self._cell(row), self.context.sheet.index("duration")
        figures = _in_plain_figures(cell)
        is_share = SHARE_OF_A_DAY.fullmatch(figures)
        text = clock_of(float(figures.replace(",", "."))) if is_share else figures
        unit = self._unit(index) if NUMBER.fullmatch(text) else ""
        try:
            minutes, intervals = parse_duration(f"{text} {unit}".strip())
        except NotUnderstood as error:
            warn_kept(self.context, row, index, error)
            return {"printed_duration": cell}
        values = {"duration_minutes": minutes, "printed_duration": cell}
        return values if intervals is None else values | {"intervals": intervals}

    def _unit(self, index: int) -> str:
        """The unit that a heading gives its bare numbers: "Duration (min)", "Prix en euros"."""
        found = UNIT.search(self.context.sheet.heading(index))
        return (found[1] or found[2]) if found else ""

    def _prices(self, main_set: ShowSet, rows: list[SheetRow], year: int | None) -> None:
        prices = list(self.prices[main_set.pk])
        indexes = self.context.sheet.indexes("price")
        cells = {(row.cells[index], index): row for row in reversed(rows) for index in indexes}
        for (cell, index), row in sorted(
            cells.items(), key=lambda item: (item[1].number, item[0][1])
        ):
            if not (cell == "0" or self.context.value(row, index)):
                continue
            for reading in self._readings(row, index, year):
                heading = self.context.sheet.heading(index) if len(indexes) > 1 else ""
                price = Price(
                    set=main_set,
                    category=reading.category or heading,
                    amount=reading.amount,
                    amount_max=reading.amount_max,
                    currency=self._currencies.get(reading.currency or ""),
                    printed=reading.printed,
                )
                add_price(self.plan, prices, price)

    def _readings(self, row: SheetRow, index: int, year: int | None) -> list[PriceReading]:
        cell = _in_plain_figures(row.cells[index])
        hints: dict[str, Any] = {"year": year, "currency": self.currency or None}
        unit = self._unit(index) if NUMBER.fullmatch(cell) else ""
        try:
            if unit and (reading := parse_price(f"{cell} {unit}", **hints)).currency:
                return [reading._replace(printed=cell)]
            return parse_prices(cell, **hints) or [parse_price(cell, **hints)]
        except NotUnderstood as error:
            warn_kept(self.context, row, index, error)
            return [PriceReading("", None, None, None, cell)]

    @cached_property
    def _currencies(self) -> dict[str, Term]:
        return Term.objects.currencies()


def _in_plain_figures(cell: str) -> str:
    """A number as a spreadsheet may have saved it ("1.25E+01"), or typed in full-width figures."""
    if SCIENTIFIC.fullmatch(cell):
        return f"{float(cell.replace(',', '.')):.15g}"
    return FULL_WIDTH.sub(lambda found: normalize("NFKC", found[0]), cell)
