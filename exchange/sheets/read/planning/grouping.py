"""Gather the rows of each production."""

from dataclasses import dataclass, field
from operator import itemgetter
from typing import NamedTuple

from django.utils.translation import gettext as _

from catalogue.models import Production
from exchange.sheets.read.files.grids import Row
from exchange.sheets.read.planning.context import Context
from exchange.sheets.read.planning.mentions import ListColumn, Mentions
from exchange.sheets.read.planning.runs import Dates, Runs, venues_in
from exchange.sheets.read.sheet import ABSENT, Layout
from records.parsing.folding import fold

OF_A_RUN = ("production", "festival", "start", "end", "year", "venue", "city", "production_id")
MOST_REMARKS = 50


class Facets(NamedTuple):
    """What tells two productions apart, folded. An empty facet tells nothing."""

    title: str
    festival: str
    start: str
    end: str
    venues: frozenset[str]
    city: str
    companies: frozenset[str]
    authors: frozenset[str]
    directors: frozenset[str]


@dataclass
class Group:
    facets: Facets
    dates: Dates = field(default_factory=Dates)
    rows: list[Row] = field(default_factory=list)
    production: Production | None = None
    """The stored production that the rows mean."""
    by_id: bool = False


class Grouper:
    def __init__(self, context: Context, runs: Runs, mentions: Mentions) -> None:
        self.context, self.runs = context, runs
        sheet = context.sheet
        self.layout = sheet.layout
        lists = mentions.lists if self.layout != Layout.SHOWS else []
        self.companies = [column for column in lists if column.is_company]
        self.directors = [column for column in lists if column.is_director]
        self.authors = mentions.authors if self.layout != Layout.SHOWS else []
        listed = (column.index for column in (*self.companies, *self.authors, *self.directors))
        self._cells = itemgetter(ABSENT, *[*map(sheet.index, OF_A_RUN), *listed])
        self._read: dict[tuple[str, ...], tuple[Facets, Dates]] = {}
        self._by_id: dict[str, Group] = {}
        self._by_facets: dict[Facets, Group] = {}
        self._by_title: dict[str, Group] = {}
        self._last: Group | None = None
        self.groups: list[Group] = []

    def add(self, row: Row, production: Production | None, *, label: str = "") -> None:
        """`production` is known by its id; `label` is an id from another catalogue."""
        cells = self._cells(row.cells)
        if cells not in self._read:
            self._read[cells] = self._facets(row, with_dates=production is None)
        facets, dates = self._read[cells]
        key = production.pk if production else label
        group = self._by_id.get(key) if key else self._alike(facets, row)
        if group is None:
            group = Group(facets, dates, production=production, by_id=production is not None)
            self.groups.append(group)
        if key:
            self._by_id[key] = group
        if not self.continues(row):
            self._by_facets.setdefault(facets, group)
        self._by_title[facets.title] = group
        self._last = group
        group.rows.append(row)

    def continues(self, row: Row) -> bool:
        """Whether a row only adds names to the block above it."""
        return self._last is not None and (row.sheet, row.number) in self.context.continuations

    def _alike(self, facets: Facets, row: Row) -> Group | None:
        """The group with these facets, or the last of this title if the row leaves some out."""
        if self.continues(row):
            return self._last if self._last and self._last.facets.title == facets.title else None
        if facets in self._by_facets:
            return self._by_facets[facets]
        last = self._by_title.get(facets.title)
        if last is None or self.layout != Layout.CREDITS:
            return None
        if last.by_id:
            facets = facets._replace(start="", end="") if self._repeats(last, row) else facets
        if any(
            mine and theirs and mine != theirs
            for mine, theirs in zip(facets, last.facets, strict=True)
        ):
            return None
        if any(mine and not theirs for mine, theirs in zip(facets, last.facets, strict=True)):
            if last.by_id or any(last.facets[1:]):
                return None
            last.facets, last.dates = facets, self.runs.dates(row)
        return last

    def _repeats(self, group: Group, row: Row) -> bool:
        dates = self.context.sheet.getter("start", "end")
        return dates(row.cells) == dates(group.rows[0].cells)

    def _facets(self, row: Row, *, with_dates: bool) -> tuple[Facets, Dates]:
        context = self.context
        dates = self.runs.dates(row) if with_dates else Dates()
        tells = dates if self.layout != Layout.SHOWS else Dates()
        facets = Facets(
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
        return facets, dates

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


def _names(columns: list[ListColumn], row: Row) -> frozenset[str]:
    return frozenset(fold(mention.name) for column in columns for mention in column.read(row))
