"""Gather the rows of each production."""

from dataclasses import dataclass, field
from operator import itemgetter

from django.utils.translation import gettext as _

from catalogue.intake.productions import venues_in
from catalogue.intake.statements import ProductionFacts, ProductionStatement
from catalogue.models import Production
from exchange.sheets.read.files.grids import SheetRow
from exchange.sheets.read.planning.context import Context
from exchange.sheets.read.planning.credit_columns import CreditColumns, ListColumn
from exchange.sheets.read.planning.runs import Dates, Runs
from exchange.sheets.read.sheet import ABSENT, Layout
from records.parsing.folding import fold

OF_A_RUN = ("production", "festival", "start", "end", "year", "venue", "city", "production_id")
MOST_REMARKS = 50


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
