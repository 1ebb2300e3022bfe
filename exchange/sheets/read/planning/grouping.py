"""Gather the rows of each production, by what they say of its run."""

from contextlib import suppress
from dataclasses import dataclass, field
from operator import itemgetter
from typing import NamedTuple

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from catalogue.intake.productions import venues_in
from catalogue.intake.statements import ProductionFacts, ProductionStatement
from catalogue.models import Festival, Production
from exchange.sheets.read.files.cells import SheetRow
from exchange.sheets.read.planning.context import Context
from exchange.sheets.read.planning.credit_columns import CreditColumns, ListColumn
from exchange.sheets.read.planning.dates import DateColumn, Period, period_in, period_of, warn_kept
from exchange.sheets.read.sheet import ABSENT, Layout
from records.fields import WORDING_LENGTH
from records.models.dates import check_order
from records.parsing.dates import parse_range
from records.parsing.edtf import bounds, is_edtf
from records.parsing.errors import NotUnderstood
from records.parsing.folding import fold
from records.uris import find, id_in

OF_A_RUN = ("production", "festival", "start", "end", "year", "venue", "city", "production_id")
MOST_REMARKS = 50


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


@dataclass
class Group:
    facts: ProductionFacts
    dates: Dates = field(default_factory=Dates)
    rows: list[SheetRow] = field(default_factory=list)
    production: Production | None = None
    """The stored production that the rows mean."""
    by_id: bool = False


class Grouper:
    def __init__(self, context: Context, runs: Runs, credit_columns: CreditColumns) -> None:
        self.context, self.runs = context, runs
        sheet = context.sheet
        self.layout = sheet.layout
        lists = credit_columns.lists if self.layout != Layout.SHOWS else []
        self.companies = [column for column in lists if column.is_company]
        self.directors = [column for column in lists if column.is_director]
        self.authors = credit_columns.authors if self.layout != Layout.SHOWS else []
        listed = (column.index for column in (*self.companies, *self.authors, *self.directors))
        self._cells = itemgetter(ABSENT, *[*map(sheet.index, OF_A_RUN), *listed])
        self._read: dict[tuple[str, ...], tuple[ProductionFacts, Dates]] = {}
        self._by_id: dict[str, Group] = {}
        self._by_facts: dict[ProductionFacts, Group] = {}
        self._by_title: dict[str, Group] = {}
        self._last: Group | None = None
        self.groups: list[Group] = []

    def add(self, row: SheetRow, production: Production | None, *, label: str = "") -> None:
        """`production` is known by its id; `label` is an id from another catalogue."""
        cells = self._cells(row.cells)
        if cells not in self._read:
            self._read[cells] = self._facts(row, with_dates=production is None)
        facts, dates = self._read[cells]
        key = production.pk if production else label
        group = self._by_id.get(key) if key else self._alike(facts, row)
        if group is None:
            group = Group(facts, dates, production=production, by_id=production is not None)
            self.groups.append(group)
        if key:
            self._by_id[key] = group
        if not self.continues(row):
            self._by_facts.setdefault(facts, group)
        self._by_title[facts.title] = group
        self._last = group
        group.rows.append(row)

    def continues(self, row: SheetRow) -> bool:
        """Whether a row only adds names to the block above it."""
        return self._last is not None and (row.sheet, row.number) in self.context.continuations

    def _alike(self, facts: ProductionFacts, row: SheetRow) -> Group | None:
        """The group with these facts, or the last of this title if the row leaves some out."""
        if self.continues(row):
            return self._last if self._last and self._last.facts.title == facts.title else None
        if facts in self._by_facts:
            return self._by_facts[facts]
        last = self._by_title.get(facts.title)
        return self._joined(last, facts, row) if last and self.layout == Layout.CREDITS else None

    def _joined(self, last: Group, facts: ProductionFacts, row: SheetRow) -> Group | None:
        """The group, unless the row contradicts it or says more of a production that it knows."""
        if last.by_id:
            facts = facts._replace(start="", end="") if self._repeats(last, row) else facts
        pairs = list(zip(facts, last.facts, strict=True))
        if any(mine and theirs and mine != theirs for mine, theirs in pairs):
            return None
        if any(mine and not theirs for mine, theirs in pairs):
            if last.by_id or any(last.facts[1:]):
                return None
            last.facts, last.dates = facts, self.runs.dates(row)
        return last

    def _repeats(self, group: Group, row: SheetRow) -> bool:
        dates = self.context.sheet.getter("start", "end")
        return dates(row.cells) == dates(group.rows[0].cells)

    def _facts(self, row: SheetRow, *, with_dates: bool) -> tuple[ProductionFacts, Dates]:
        context = self.context
        dates = self.runs.dates(row) if with_dates else Dates()
        tells = dates if self.layout != Layout.SHOWS else Dates()
        facts = ProductionFacts(
            title=fold(context.sheet.cell(row, "production")),
            festival=fold(self.runs.festival(row)),
            start=tells.start or fold(tells.printed),
            end=tells.end,
            venues=frozenset(map(fold, venues_in(context.value(row, "venue")))),
            city=fold(context.value(row, "city")),
            companies=_names(self.companies, row),
            authors=_names(self.authors, row),
            directors=_names(self.directors, row),
        )
        return facts, dates

    def statement_of(self, group: Group) -> ProductionStatement:
        row, sheet = group.rows[0], self.context.sheet
        dates = group.dates if group.facts.start else Dates()
        return ProductionStatement(
            title=sheet.cell(row, "production"),
            facts=group.facts,
            key=f"{fold(row.sheet)}:{row.number}",
            place=sheet.place(row),
            start=dates.start,
            printed_dates=dates.printed,
            references=self.context.values(group.rows, "identifier"),
        )

    def tell_of_merged_rows(self) -> None:
        if self.layout != Layout.PRODUCTIONS:
            return
        title = self.context.sheet.index("production")
        merged = [
            group
            for group in self.groups
            if not group.by_id and not all(map(self.continues, group.rows[1:]))
        ]
        for group in merged[:MOST_REMARKS]:
            message = _("Rows %(rows)s are one production, “%(title)s”: nothing tells them apart.")
            rows = ", ".join(
                [str(row.number) for row in group.rows[:10]] + ["…"] * (len(group.rows) > 10)
            )
            self.context.plan.remark(message % {"rows": rows, "title": group.rows[0].cells[title]})


def _names(columns: list[ListColumn], row: SheetRow) -> frozenset[str]:
    return frozenset(fold(statement.name) for column in columns for statement in column.read(row))
