"""A production's shows, each with its cast changes, and its prices and durations."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any

from django.core.paginator import Page
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from catalogue.models import Agent, Credit, Place, Price, Show, ShowSet
from catalogue.public.context import PageContext
from catalogue.public.credit_layout import wording_of
from catalogue.public.facts import Fact, FactValue, fact
from catalogue.show_labels import date_of, duration_of, time_of, weekday_of
from catalogue.visibility import Visibility
from records.parsing.durations import describe_duration
from records.parsing.prices import describe_price

SHOWS_PER_PAGE = 100


@dataclass
class CastChange:
    """Who came on, who was off, or both."""

    credit: Credit
    on: Agent | None
    off: Agent | None
    part: str
    note: str


@dataclass
class ListedShow:
    show: Show
    weekday: str
    date: str
    time: str
    duration: str
    place: Place | None
    changes: list[CastChange]


def list_shows(context: PageContext, shows: Any, credits: Sequence[Credit]) -> Page:
    """A page of shows. `credits` are all the production's visible credits and cast changes."""
    changes = changes_by_show(credits)
    page = context.paginate(shows.select_related("place", "set"), SHOWS_PER_PAGE, key="shows")
    page.object_list = [_listed_show(context.visibility, show, changes[show.pk]) for show in page]
    return page


def cited_on(page: Iterable[ListedShow]) -> list[Any]:
    return [one for listed in page for one in (listed.show, *(c.credit for c in listed.changes))]


def changes_by_show(credits: Sequence[Credit]) -> dict[str | None, list[CastChange]]:
    billed: dict[Any, Credit] = {credit.pk: credit for credit in credits if not credit.show_id}
    changes = defaultdict(list)
    for credit in (credit for credit in credits if credit.show_id):
        usual = billed.get(credit.replaces_id)
        on = None if credit.change == Credit.Change.ABSENT else credit.agent
        described = credit if on or usual is None else usual
        part = described.character or described.instrument or wording_of(described)
        off = usual.agent if usual else None
        changes[credit.show_id].append(CastChange(credit, on, off, part, credit.note))
    return changes


def set_facts(sets: Sequence[ShowSet], *, with_duration: bool = True) -> list[Fact]:
    """Durations and prices, in one query. Where sets are several, each fact names its own."""
    prices = defaultdict(list)
    for price in Price.objects.filter(set__in=sets).select_related("currency"):
        prices[price.set_id].append(_price(price))
    facts = []
    for one in sets:
        found = fact(_("duration"), _duration(one)) if with_duration else []
        for each in found + fact(_("prices"), *prices[one.pk]):
            each.label = f"{each.label} ({one.name})" if one.name and len(sets) > 1 else each.label
            facts.append(each)
    return facts


def _listed_show(visibility: Visibility, show: Show, changes: list[CastChange]) -> ListedShow:
    words = weekday_of(show), date_of(show), time_of(show), duration_of(show)
    return ListedShow(show, *words, visibility.shown(show.place), changes)


def _duration(one: ShowSet) -> FactValue:
    if one.duration_minutes is not None:
        words = describe_duration(one.duration_minutes, one.intervals)
    else:
        words = one.printed_duration or _intervals(one.intervals)
    return FactValue(words, one.printed_duration, cited=[one])


def _intervals(count: int | None) -> str:
    if not count:
        return "" if count is None else _("no interval")
    return ngettext("%(count)s interval", "%(count)s intervals", count) % {"count": count}


def _price(price: Price) -> FactValue:
    currency = price.currency.tag if price.currency else None
    amount = describe_price(price.amount, price.amount_max, currency or None)
    if not amount:
        return FactValue(price.printed or price.category, cited=[price])
    is_repeated = price.category and price.category in price.printed
    return FactValue(amount, price.printed, "" if is_repeated else price.category, cited=[price])
