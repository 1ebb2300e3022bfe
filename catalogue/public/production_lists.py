"""Lists of productions in order of date, a page at a time, whatever their length."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import Any

from django.core.paginator import Page
from django.db.models import F, OuterRef, Subquery
from django.db.models.functions import Coalesce

from catalogue.models import Agent, Credit, Festival, Place, Production, Venue
from catalogue.public.charts import YearChart, year_chart
from catalogue.public.context import PageContext
from catalogue.public.links import Link, link_from
from catalogue.visibility import Visibility
from records.models import Tracked
from records.relations import listed
from vocab.roles import IS_LEADING

PRODUCTIONS_PER_PAGE = 40
UNDATED = 0
Venues = tuple[Link, ...]


@dataclass
class ListedProduction:
    """A production as a list shows it."""

    production: Production
    festival: Festival | None
    bill: Production | None
    venues: Venues
    directors: list[Link]
    # What the person whose page it is did there.
    parts: list[str] = field(default_factory=list)

    @property
    def run(self) -> Production:
        """A piece with no dates of its own was played when its bill was."""
        return self.bill if self.bill and not self.production.earliest else self.production

    @property
    def year(self) -> int:
        return self.run.earliest.year if self.run.earliest else UNDATED


@dataclass
class ProductionOrder:
    """The ids of some productions in order of date, by year and by festival."""

    by_year: dict[int, list[str]]
    by_festival: dict[str, list[str]]

    @property
    def ids(self) -> list[str]:
        return [pk for ids in self.by_year.values() for pk in ids]


@dataclass
class ProductionList:
    order: ProductionOrder
    total: int
    page: Page
    chart: YearChart | None
    # The year or the festival that the list is narrowed to.
    only: str


def list_productions(context: PageContext, owner: Tracked, productions: Any) -> ProductionList:
    """`productions` are those of `owner` that the user may see."""
    order = context.cache.get_or_set(
        "production order", owner.pk, compute=lambda: _order(context.visibility, productions)
    )
    everything = order.ids
    choices = {str(year): ids for year, ids in order.by_year.items()} | order.by_festival
    only = context.query_param("only") if context.query_param("only") in choices else ""
    page = context.paginate(choices.get(only, everything), PRODUCTIONS_PER_PAGE)
    found = with_list_columns(context.visibility.all(Production)).in_bulk(list(page))
    page.object_list = with_venues_and_directors(
        context.visibility, [found[pk] for pk in page if pk in found]
    )
    counts = {year: len(ids) for year, ids in order.by_year.items() if year != UNDATED}
    return ProductionList(order, len(everything), page, year_chart(counts), only)


def with_list_columns(productions: Any) -> Any:
    run = ("title", "status", "start", "end", "printed_dates", "earliest")
    linked = ("festival__name", "festival__status", *(f"parent__{column}" for column in run))
    return productions.select_related("festival", "parent").only(*run, *linked)


def with_venues_and_directors(
    visibility: Visibility, productions: Sequence[Production]
) -> list[ListedProduction]:
    """Add venues and directors, in two queries, to productions fetched as `with_list_columns`."""
    ids = [one.pk for one in productions]
    venues, directors = venues_of(visibility, ids), _directors_of(visibility, ids)
    return [
        ListedProduction(
            one,
            visibility.shown(one.festival),
            visibility.shown(one.parent),
            venues[one.pk],
            list(directors[one.pk]),
        )
        for one in productions
    ]


def venues_of(visibility: Visibility, productions: Iterable[str]) -> dict[str, Venues]:
    found: dict[str, Venues] = defaultdict(tuple)
    venues = visibility.filter(Venue.objects.filter(production__in=listed(productions)))
    for production, printed, *place in venues.values_list(
        "production", "printed", "place", "place__name", "place__status"
    ):
        found[production] += (link_from(Place, *place) if place[0] else Link(printed),)
    return found


def _directors_of(visibility: Visibility, productions: list[str]) -> dict[str, dict[Link, None]]:
    found: dict[str, dict[Link, None]] = defaultdict(dict)
    billed = Credit.objects.billed().filter(production__in=listed(productions), assists=None)
    leading = visibility.filter(billed.filter(IS_LEADING))
    for production, *agent in leading.values_list(
        "production", "agent", "agent__name", "agent__status"
    ):
        found[production][link_from(Agent, *agent)] = None
    return found


def _order(visibility: Visibility, productions: Any) -> ProductionOrder:
    by_year, by_festival = defaultdict(list), defaultdict(list)
    bill = visibility.all(Production).filter(pk=OuterRef("parent")).values("earliest")
    dated = productions.annotate(day=Coalesce("earliest", Subquery(bill)))
    ordered = dated.order_by(
        F("day").asc(nulls_last=True), F("position").asc(nulls_first=True), "folded", "pk"
    )
    for pk, earliest, festival in ordered.values_list("pk", "day", "festival"):
        by_year[earliest.year if earliest else UNDATED].append(pk)
        if festival:
            by_festival[festival].append(pk)
    seen = visibility.all(Festival).filter(pk__in=by_festival).values_list("pk", flat=True)
    return ProductionOrder(dict(by_year), {pk: by_festival[pk] for pk in seen})
