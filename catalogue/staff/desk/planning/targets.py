"""A production that a programme feeds, and how each kind of proposal goes to intake for it."""

from collections.abc import Iterable
from typing import Any

from django.db.models import Prefetch, prefetch_related_objects

from catalogue.intake.agents import AgentMatcher
from catalogue.intake.credits import WORDS, CreditList
from catalogue.intake.productions import add_price, add_venue, append_part, fill_in
from catalogue.intake.shows import ShowList
from catalogue.intake.statements import CreditStatement, NameStatement, ShowStatement
from catalogue.models import Citation, Credit, Place, Price, Production, Show, ShowSet, Venue
from catalogue.producing import run_dates
from programmes.models import Page
from records.parsing.edtf import year_of
from records.parsing.folding import fold
from vocab.models import Term
from vocab.wordings import Wordings

Values = dict[str, Any]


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

    def plan_credit(
        self, values: Values, page: Page, *, role: Term | None, wordings: Wordings
    ) -> Credit:
        stated = {n: values.get(n, "") for n in ("name", "kind", "choice", "assists", *WORDS)}
        statement, credits = CreditStatement(role=role, **stated), self.credits
        printed = CreditStatement(statement.printed_name) if not statement.choice else statement
        programme_id = page.programme_id
        for credit in (*credits.naming(printed), *credits.naming(statement)):
            if credit.source_id == programme_id and _is_same_line(credit, statement, wordings):
                return credits.complete(credit, statement, **source(page))
        # Within one programme, other words are another credit, even where they share a role.
        others = {c for c in credits.stored if c.source_id != programme_id or not c.printed_name}
        return credits.add(statement, among=others, **source(page))

    def plan_venue(self, values: Values, page: Page) -> Venue:
        matcher, production = self.credits.matcher, self.production
        town = {"parent": matcher.record(Place, values["town"])} if values.get("town") else {}
        name = NameStatement(values["name"], town, choice=values["choice"])
        return add_venue(
            matcher, production, self.venues, name, printed=values["printed"], **source(page)
        )

    def plan_show(self, values: Values, page: Page) -> Show:
        time, after_midnight = values["time"] or (None, False)
        statement = ShowStatement(values["date"], time, after_midnight, values["printed"])
        return self.shows.add(statement, **source(page))

    def plan_duration(self, values: Values, page: Page) -> ShowSet:
        minutes, intervals = values["duration"]
        stated = {"intervals": intervals, "printed_duration": values["printed"], **source(page)}
        if self.show_set.duration_minutes == minutes:
            return fill_in(self.plan, self.show_set, **stated)
        return self.plan.change(self.show_set, duration_minutes=minutes, **stated)

    def plan_price(self, values: Values, page: Page, *, currencies: dict[str, Term]) -> Price:
        words = {name: values[name] for name in ("category", "printed")}
        price = Price(set=self.show_set, **words, **source(page))
        if read := values["amount"]:
            price.amount, price.amount_max = read.amount, read.amount_max
            price.currency = currencies.get(read.currency)
        return add_price(self.plan, self.prices, price)

    def follow_shows(self, *, shows: list[Show], page: Page) -> None:
        """Let a run's dates follow these shows, and cite the page for them."""
        production, plan = self.production, self.plan
        old = [show.date for show in shows if not show._state.adding]
        new = [show.date for show in shows if show._state.adding]
        if dates := run_dates(production, old=old, new=new):
            plan.change(production, **dates)
            self.cite(page, Citation.Fact.DATES)
            if production.work_id in plan.creates:
                plan.change(production.work, date=year_of(production.start))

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


def _is_same_line(credit: Credit, statement: CreditStatement, wordings: Wordings) -> bool:
    """Its name or its role may have been corrected when it was accepted."""
    words = ("printed_role", "character")
    if any(fold(getattr(credit, name)) != fold(getattr(statement, name)) for name in words):
        return False
    is_one_job = (credit.printed_role or credit.character) and len(
        wordings.parts(credit.printed_role)
    ) < 2
    return credit.role_id == statement.role_id or bool(is_one_job)
