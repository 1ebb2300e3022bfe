"""A production that a programme feeds, and how each kind of proposal goes to intake for it."""

from collections.abc import Iterable
from typing import Any

from django.db.models import Prefetch, prefetch_related_objects

from catalogue.intake.agents import AgentMatcher
from catalogue.intake.credits import WORDS, CreditList
from catalogue.intake.productions import add_price, add_venue, append_part, fill_in
from catalogue.intake.shows import ShowList
from catalogue.intake.statements import CreditStatement, NameStatement, ShowStatement
from catalogue.models import Citation, Credit, Price, Production, Show, ShowSet, Venue
from catalogue.producing import run_dates
from programmes.models import Page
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


def plan_credit(
    target: Target, values: Values, page: Page, *, role: Term | None, wordings: Wordings
) -> Credit:
    stated = {name: values[name] for name in ("name", "kind", "choice", "assists", *WORDS)}
    statement, credits = CreditStatement(role=role, **stated), target.credits
    printed = CreditStatement(statement.printed_name) if not statement.choice else statement
    for credit in (*credits.naming(printed), *credits.naming(statement)):
        if credit.source_id == page.programme_id and _is_same_line(credit, statement, wordings):
            return credits.complete(credit, statement, **source(page))
    # Within one programme, other words are another credit, even where they share a role.
    others = {c for c in credits.stored if c.source_id != page.programme_id or not c.printed_name}
    return credits.add(statement, among=others, **source(page))


def _is_same_line(credit: Credit, statement: CreditStatement, wordings: Wordings) -> bool:
    """Its name or its role may have been corrected when it was accepted."""
    words = ("printed_role", "character")
    if any(fold(getattr(credit, name)) != fold(getattr(statement, name)) for name in words):
        return False
    is_one_job = (credit.printed_role or credit.character) and len(
        wordings.parts(credit.printed_role)
    ) < 2
    return credit.role_id == statement.role_id or bool(is_one_job)


def plan_venue(target: Target, values: Values, page: Page) -> Venue:
    name = NameStatement(values["name"], choice=values["choice"])
    matcher, production = target.credits.matcher, target.production
    return add_venue(
        matcher, production, target.venues, name, printed=values["printed"], **source(page)
    )


def plan_show(target: Target, values: Values, page: Page) -> Show:
    time, after_midnight = values["time"] or (None, False)
    statement = ShowStatement(values["date"], time, after_midnight, values["printed"])
    return target.shows.add(statement, **source(page))


def plan_duration(target: Target, values: Values, page: Page) -> ShowSet:
    minutes, intervals = values["duration"]
    stated = {"intervals": intervals, "printed_duration": values["printed"], **source(page)}
    if target.show_set.duration_minutes == minutes:
        return fill_in(target.plan, target.show_set, **stated)
    return target.plan.change(target.show_set, duration_minutes=minutes, **stated)


def plan_price(target: Target, values: Values, page: Page, *, currencies: dict[str, Term]) -> Price:
    price = Price(
        set=target.show_set, category=values["category"], printed=values["printed"], **source(page)
    )
    if read := values["amount"]:
        price.amount, price.amount_max = read.amount, read.amount_max
        price.currency = currencies.get(read.currency)
    return add_price(target.plan, target.prices, price)


def follow_shows(target: Target, *, shows: list[Show], page: Page) -> None:
    """Let a run's dates follow these shows, and cite the page for them."""
    production, plan = target.production, target.plan
    old, new = ([s.date for s in shows if s._state.adding is adding] for adding in (False, True))
    if dates := run_dates(production, old=old, new=new):
        plan.change(production, **dates)
        target.cite(page, Citation.Fact.DATES)
        if production.work_id in plan.creates:
            plan.change(production.work, date=production.start[:4])
