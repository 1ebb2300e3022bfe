from datetime import date, timedelta

from django.db.models import Q
from django.http import HttpResponse
from django.urls import reverse
from django.utils.translation import gettext as _

from catalogue.casting import cast_among
from catalogue.models import Show, ShowSet
from catalogue.public import related_documents, schema_org
from catalogue.public.context import PageContext
from catalogue.public.credit_layout import with_details
from catalogue.public.facts import FactValue, fact, venue_values
from catalogue.public.links import Link
from catalogue.public.record_page import record_response
from catalogue.public.show_lists import changes_by_show, cited_on, list_shows, set_facts
from catalogue.show_labels import date_of, describe_show, duration_of, time_of


def show_page(context: PageContext, show: Show) -> HttpResponse:
    visibility, production = context.visibility, show.production
    billed_or_changed = production.credits.filter(Q(show=None) | Q(show=show))
    every_credit = visibility.credits(with_details(billed_or_changed))
    credits = cast_among(every_credit, show)
    changes = changes_by_show(every_credit)[show.pk]
    usual = list(visibility.filter_and_join(production.venues.all()))
    venues = [FactValue(visibility.shown(show.place))] if show.place_id else venue_values(usual)
    places = [visibility.shown(show.place)] if show.place_id else [venue.place for venue in usual]
    facts = [
        *fact(_("production"), production),
        *fact(_("date"), FactValue(date_of(show), show.printed_date, cited=[show])),
        *fact(_("time"), time_of(show)),
        *fact(_("venue"), *venues),
        *fact(_("duration"), duration_of(show)),
        *set_facts([show.set], with_duration=not duration_of(show)),
        *fact(_("set of shows"), show.set if show.set.name else None),
    ]
    return record_response(
        context,
        show,
        facts=facts,
        credits=credits,
        cited=[change.credit for change in changes],
        title=f"{production}, {describe_show(show)}",
        heading=production.title,
        subtitle=[describe_show(show), *(venue.what for venue in venues)],
        trail=[visibility.shown(production.festival), production],
        changes=changes,
        documents=related_documents.documents(context, Q(show=show)),
        downloads=[Link("TEI", reverse("tei_public:show", args=[show.pk]))],
        schema={
            "startDate": _start(show),
            "eventStatus": "https://schema.org/EventCancelled" if show.cancelled else "",
            "location": schema_org.things(places),
            "superEvent": schema_org.thing(production),
            **schema_org.people_of(credits),
        },
    )


def set_page(context: PageContext, show_set: ShowSet) -> HttpResponse:
    production = show_set.production
    credits = context.visibility.credits(with_details(production.credits.all()))
    shows = list_shows(context, show_set.shows.all(), credits)
    facts = fact(_("production"), production) + set_facts([show_set])
    return record_response(
        context,
        show_set,
        template="set",
        facts=facts,
        cited=cited_on(shows),
        title=f"{production} ({show_set})",
        heading=production.title,
        subtitle=[str(show_set)],
        trail=[context.visibility.shown(production.festival), production],
        shows=shows,
        schema={"superEvent": schema_org.thing(production)},
    )


def _start(show: Show) -> str:
    """In the venue's own time. A show after midnight begins on the day after it is billed."""
    day = schema_org.plain_date(show.date)
    if show.time is None or show.earliest is None or day != show.earliest.isoformat():
        return day
    begins = show.earliest + timedelta(days=show.after_midnight and show.earliest < date.max)
    return f"{begins.isoformat()}T{show.time:%H:%M}"
