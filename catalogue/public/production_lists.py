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
from catalogue.public.context import Visit
from catalogue.public.links import Link, link_from
from catalogue.visibility import Visibility
from records.models import Tracked
from records.relations import listed
from vocab.performers import LEADING_CODES

PRODUCTIONS_A_PAGE = 40
UNDATED = 0
Venues = tuple[Link, ...]


@dataclass
class Entry:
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
class Outline:
    """The ids of some productions in order of date, by year and by festival."""

    by_year: dict[int, list[str]]
    by_festival: dict[str, list[str]]

    @property
    def ids(self) -> list[str]:
        return [pk for ids in self.by_year.values() for pk in ids]


@dataclass
class Chronicle:
    outline: Outline
    total: int
    page: Page
    chart: YearChart | None
    # The year or the festival that the list is narrowed to.
    only: str


def chronicle(visit: Visit, owner: Tracked, productions: Any) -> Chronicle:
    """`productions` are those of `owner` that the reader may see."""
    outline = visit.memory.recall(
        "outline", owner.pk, work_out=lambda: _outline(visit.sight, productions)
    )
    everything = outline.ids
    choices = {str(year): ids for year, ids in outline.by_year.items()} | outline.by_festival
    only = visit.asked("only") if visit.asked("only") in choices else ""
    page = visit.page(choices.get(only, everything), PRODUCTIONS_A_PAGE)
    found = listable(visit.sight.all(Production)).in_bulk(list(page))
    page.object_list = entries(visit.sight, [found[pk] for pk in page if pk in found])
    counts = {year: len(ids) for year, ids in outline.by_year.items() if year != UNDATED}
    return Chronicle(outline, len(everything), page, year_chart(counts), only)


def listable(productions: Any) -> Any:
    run = ("title", "status", "start", "end", "printed_dates", "earliest")
    linked = ("festival__name", "festival__status", *(f"parent__{column}" for column in run))
    return productions.select_related("festival", "parent").only(*run, *linked)


def entries(sight: Visibility, productions: Sequence[Production]) -> list[Entry]:
    """Add venues and directors, in two queries, to productions fetched as `listable`."""
    ids = [one.pk for one in productions]
    venues, directors = venues_of(sight, ids), _directors_of(sight, ids)
    return [
        Entry(
            one,
            sight.shown(one.festival),
            sight.shown(one.parent),
            venues[one.pk],
            list(directors[one.pk]),
        )
        for one in productions
    ]


def venues_of(sight: Visibility, productions: Iterable[str]) -> dict[str, Venues]:
    found: dict[str, Venues] = defaultdict(tuple)
    venues = sight.narrow(Venue.objects.filter(production__in=listed(productions)))
    for production, printed, *place in venues.values_list(
        "production", "printed", "place", "place__name", "place__status"
    ):
        found[production] += (link_from(Place, *place) if place[0] else Link(printed),)
    return found


def _directors_of(sight: Visibility, productions: list[str]) -> dict[str, dict[Link, None]]:
    found: dict[str, dict[Link, None]] = defaultdict(dict)
    billed = Credit.objects.billed().filter(production__in=listed(productions), assists=None)
    leading = sight.narrow(billed.filter(role__code__in=LEADING_CODES))
    for production, *agent in leading.values_list(
        "production", "agent", "agent__name", "agent__status"
    ):
        found[production][link_from(Agent, *agent)] = None
    return found


def _outline(sight: Visibility, productions: Any) -> Outline:
    by_year, by_festival = defaultdict(list), defaultdict(list)
    bill = sight.all(Production).filter(pk=OuterRef("parent")).values("earliest")
    dated = productions.annotate(day=Coalesce("earliest", Subquery(bill)))
    ordered = dated.order_by(
        F("day").asc(nulls_last=True), F("position").asc(nulls_first=True), "folded", "pk"
    )
    for pk, earliest, festival in ordered.values_list("pk", "day", "festival"):
        by_year[earliest.year if earliest else UNDATED].append(pk)
        if festival:
            by_festival[festival].append(pk)
    seen = sight.all(Festival).filter(pk__in=by_festival).values_list("pk", flat=True)
    return Outline(dict(by_year), {pk: by_festival[pk] for pk in seen})
