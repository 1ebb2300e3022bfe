"""The productions that a programme feeds, with what they already hold."""

from collections.abc import Iterable
from typing import Any

from django.db.models import Prefetch, prefetch_related_objects

from catalogue.intake.agents import AgentMatcher
from catalogue.intake.credits import CreditList
from catalogue.intake.parts import append_part
from catalogue.intake.shows import ShowList
from catalogue.models import Citation, Credit, Production, ShowSet, Venue
from programmes.models import Page


class Target:
    """A production, and its stored and planned parts. A new one comes with its `show_set`."""

    def __init__(
        self,
        matcher: AgentMatcher,
        production: Production,
        show_set: ShowSet | None = None,
        *,
        year: int | None,
    ) -> None:
        self.plan, self.production = matcher.plan, matcher.plan.match(production)
        sets = self._stored("sets")
        self.show_set = show_set or (
            sets[0] if sets else self.plan.create(ShowSet(production=production))
        )
        self.credits = CreditList(matcher, production, self._stored("credits"), year=year)
        self.shows = ShowList(self.plan, self.show_set, self._stored("shows"))
        self.prices = [price for one in sets for price in one.prices.all()]
        self.venues, self.citations = self._stored("venues"), self._stored("citations")

    def cite(self, page: Page, fact: str = "") -> None:
        if not any(c.source_id == page.programme_id and c.fact == fact for c in self.citations):
            citation = Citation(production=self.production, fact=fact, **source(page))
            append_part(self.plan, self.citations, citation)

    def _stored(self, parts: str) -> list[Any]:
        return [] if self.production._state.adding else list(getattr(self.production, parts).all())


def source(page: Page) -> dict[str, Any]:
    """The values by which a part cites a page."""
    return {"source": page.programme, "source_page": page}


def fetch_parts(productions: Iterable[Production]) -> None:
    """Load the parts of any number of productions in a fixed number of queries."""
    credits = Prefetch("credits", Credit.objects.billed().select_related("agent"))
    venues = Prefetch("venues", Venue.objects.select_related("place"))
    parts = (credits, venues, "shows", "sets__prices", "citations", "names", "classifications")
    prefetch_related_objects(list(productions), *parts)
