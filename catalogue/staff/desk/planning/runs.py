"""Plan what a programme says of a run: its venue, shows, duration and prices."""

from typing import Any

from catalogue.models import Citation, Place, Price, Show, ShowSet, Venue
from catalogue.run_dates import run_dates
from catalogue.staff.desk.planning.names import Names
from catalogue.staff.desk.planning.targets import Target
from programmes.models import Page
from records.parsing.folding import fold
from vocab.models import Term

Values = dict[str, Any]


def plan_venue(target: Target, values: Values, page: Page, *, names: Names) -> Venue:
    printed = fold(values["printed"])
    worded = [venue for venue in target.venues if printed and fold(venue.printed) == printed]
    if worded and worded[0].place_id and not values["choice"]:
        return target.complete(worded[0], page)
    at_hand = {venue.place_id for venue in target.venues}
    place = names.record(Place, values["name"], choice=values["choice"], at_hand=at_hand)
    for venue in target.venues:
        if venue.place_id == place.pk or (venue in worded and not venue.place_id):
            return target.complete(venue, page, place=place, printed=values["printed"])
    venue = Venue(production=target.production, place=place, printed=values["printed"])
    return target.add(target.venues, venue, page)


def plan_show(target: Target, values: Values, page: Page) -> Show:
    time, after_midnight = values["time"] or (None, False)
    that_day = [show for show in target.shows if show.date == values["date"]]
    for show in that_day:
        if time is None or (show.time, show.after_midnight) == (time, after_midnight):
            return target.complete(show, page, printed_date=values["printed"])
    for show in that_day:
        if show.time is None:
            target.plan.change(show, time=time, after_midnight=after_midnight)
            return target.complete(show, page, printed_date=values["printed"])
    show = Show(
        production=target.production,
        set=target.show_set,
        date=values["date"],
        time=time,
        after_midnight=after_midnight,
        printed_date=values["printed"],
    )
    return target.add(target.shows, show, page)


def plan_duration(target: Target, values: Values, page: Page) -> ShowSet:
    minutes, intervals = values["duration"]
    show_set = target.show_set
    stated = {"intervals": intervals, "printed_duration": values["printed"]}
    if show_set.duration_minutes == minutes:
        return target.complete(show_set, page, **stated)
    return target.plan.change(
        show_set, duration_minutes=minutes, source=page.programme, source_page=page, **stated
    )


def plan_price(target: Target, values: Values, page: Page, *, currencies: dict[str, Term]) -> Price:
    read = values["amount"]
    price = Price(set=target.show_set, category=values["category"], printed=values["printed"])
    if read:
        price.amount, price.amount_max = read.amount, read.amount_max
        price.currency = currencies.get(read.currency)
    for other in target.prices:
        if _same_price(other, price):
            return target.complete(other, page, currency=price.currency, printed=price.printed)
    return target.add(target.prices, price, page)


def follow_shows(target: Target, *, shows: list[Show], page: Page) -> None:
    """Let a run's dates follow these shows, and cite the page for them."""
    production, plan = target.production, target.plan
    old, new = ([s.date for s in shows if s._state.adding is adding] for adding in (False, True))
    if dates := run_dates(production, old=old, new=new):
        plan.change(production, **dates)
        target.cite(page, Citation.Fact.DATES)
        if production.work_id in plan.creates:
            plan.change(production.work, date=production.start[:4])


def _same_price(stored: Price, new: Price) -> bool:
    return (
        (stored.amount, stored.amount_max) == (new.amount, new.amount_max)
        and fold(stored.category) == fold(new.category)
        and (stored.currency_id == new.currency_id or not (stored.currency_id and new.currency_id))
        and (new.amount is not None or fold(stored.printed) == fold(new.printed))
    )
