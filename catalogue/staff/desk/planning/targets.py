"""The productions that a programme feeds, with what they already hold."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, TypeVar

from django.db.models import Prefetch, prefetch_related_objects

from catalogue.models import Citation, Credit, Price, Production, Show, ShowSet, Venue
from catalogue.producing import with_work_and_set
from programmes.models import Page, Sourced
from records.parsing.folding import fold
from records.plans import Plan

Row = TypeVar("Row", bound=Sourced)


@dataclass
class Target:
    """A production, and its stored and planned parts."""

    plan: Plan
    production: Production
    show_set: ShowSet
    credits: list[Credit] = field(default_factory=list)
    shows: list[Show] = field(default_factory=list)
    prices: list[Price] = field(default_factory=list)
    venues: list[Venue] = field(default_factory=list)
    citations: list[Citation] = field(default_factory=list)

    @cached_property
    def credits_by_name(self) -> dict[str, list[Credit]]:
        """Each credit under its agent's id, and under its folded name as printed."""
        index: dict[str, list[Credit]] = {}
        for credit in self.credits:
            _file(index, credit)
        return index

    def add_credit(self, credit: Credit, page: Page) -> Credit:
        index = self.credits_by_name
        _file(index, self.add(self.credits, credit, page))
        return credit

    def add(self, rows: list[Any], row: Row, page: Page) -> Row:
        """Plan a new part that cites its page, after those in `rows`."""
        row.source_id, row.source_page = page.programme_id, page
        if hasattr(row, "position"):
            row.position = rows[-1].position + 1 if rows else 0
        rows.append(self.plan.create(row))
        self.plan.on_rollback(rows.pop)
        return row

    def complete(self, row: Row, page: Page, **values: Any) -> Row:
        """Fill in what a part lacks, its source included. Nothing that it has is replaced."""
        lacking = {
            name: value
            for name, value in values.items()
            if getattr(row, row._meta.get_field(name).attname) in ("", None)  # type: ignore[union-attr]
        }
        if row.source_id in (None, page.programme_id) and not row.source_page_id:
            lacking |= {"source": page.programme, "source_page": page}
        return self.plan.change(row, **lacking)

    def cite(self, page: Page, fact: str = "") -> None:
        if not any(c.source_id == page.programme_id and c.fact == fact for c in self.citations):
            self.add(self.citations, Citation(production=self.production, fact=fact), page)


def _file(index: dict[str, list[Credit]], credit: Credit) -> None:
    for key in filter(None, (credit.agent_id, fold(credit.printed_name))):
        index.setdefault(key, []).append(credit)


def fetch_parts(productions: Iterable[Production]) -> None:
    """Load the parts of any number of productions in a fixed number of queries."""
    credits = Prefetch("credits", Credit.objects.billed().select_related("agent"))
    venues = Prefetch("venues", Venue.objects.select_related("place"))
    parts = (credits, venues, "shows", "sets__prices", "citations", "names", "classifications")
    prefetch_related_objects(list(productions), *parts)


def stored_target(plan: Plan, production: Production) -> Target:
    sets = list(production.sets.all())
    return Target(
        plan,
        plan.match(production),
        sets[0] if sets else plan.create(ShowSet(production=production)),
        credits=list(production.credits.all()),
        shows=list(production.shows.all()),
        prices=[price for show_set in sets for price in show_set.prices.all()],
        venues=list(production.venues.all()),
        citations=list(production.citations.all()),
    )


def new_target(plan: Plan, **values: Any) -> Target:
    new = with_work_and_set(Production(**values))
    for row in new.rows:
        plan.create(row)
    return Target(plan, new.production, new.show_set)
