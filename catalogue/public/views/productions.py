"""The pages of a production, of one show and of a set of shows."""

from datetime import date, timedelta
from typing import Any

from django.db.models import F, Q
from django.http import HttpResponse
from django.urls import reverse
from django.utils.translation import gettext as _

from catalogue.casting import cast_among
from catalogue.models import Agent, Basis, Credit, Production, Show, ShowSet, Work
from catalogue.public import related_documents, schema_org
from catalogue.public.context import PageContext
from catalogue.public.credit_layout import lay_out, makers_of, with_details
from catalogue.public.facts import Description, Fact, FactValue, fact, venue_values
from catalogue.public.links import Link, dates_of
from catalogue.public.production_lists import with_list_columns, with_venues_and_directors
from catalogue.public.record_page import exports_of, gather_sources, record_response
from catalogue.public.show_lists import changes_by_show, cited_on, list_shows, set_facts
from catalogue.show_labels import date_of, describe_show, duration_of, time_of
from catalogue.staged_texts import texts_of
from catalogue.visibility import Visibility

MOST_OTHER_RUNS = 10


def production_page(context: PageContext, production: Production) -> HttpResponse:
    visibility = context.visibility
    description = Description(visibility, production)
    work, festival = visibility.shown(production.work), visibility.shown(production.festival)
    bill = visibility.shown(production.parent)
    venues = list(visibility.filter_and_join(production.venues.all()))
    every_credit = visibility.credits(with_details(production.credits.all()))
    credits = cast_among(every_credit, None)
    shows = list_shows(context, production.shows.all(), every_credit)
    sets = list(production.sets.all())
    pieces, piece_credits = _pieces(visibility, production)
    origins, authors = _origins(visibility, production, work, description)
    facts = _run_facts(visibility, production, description, venues) + set_facts(sets) + origins
    cited = [*description.citations, *credits, *piece_credits, *cited_on(shows)]
    sources = gather_sources(context, facts + description.facts(), *cited)
    documented = Q(production=production) | Q(show__in=production.shows.values("pk"))
    documented |= Q(work=work) if work else Q()
    return record_response(
        context,
        production,
        facts=facts,
        description=description,
        credits=credits,
        sources=sources,
        trail=[festival or (bill and visibility.shown(bill.festival)), bill],
        byline=authors,
        kind=production.get_premiere_display() or _("production"),
        subtitle=[
            dates_of(production) or (bill and dates_of(bill)),
            bill,
            *(venue.place or venue.printed for venue in venues),
        ],
        shows=shows,
        has_several_sets=len(sets) > 1,
        pieces=pieces,
        passages=related_documents.passages_about(context, production, work),
        documents=related_documents.documents(context, documented),
        scans=related_documents.scans(visibility, sources),
        other_runs=_other_runs(visibility, production) if work else [],
        has_text=texts_of(production, visibility).exclude(file="").exists(),
        downloads=[
            *exports_of(production),
            Link("TEI", reverse("tei_public:production", args=[production.pk])),
        ],
        schema={
            "description": production.description,
            **schema_org.run_of(production),
            "location": schema_org.things(venue.place for venue in venues),
            "superEvent": schema_org.thing(bill or festival),
            "subEvent": schema_org.things(piece for piece, _groups in pieces),
            "workPerformed": schema_org.thing(work),
            **schema_org.people_of(credits),
        },
    )


def _run_facts(
    visibility: Visibility, production: Production, description: Description, venues: list[Any]
) -> list[Fact]:
    citing = description.citing
    dates = FactValue(dates_of(production), production.printed_dates, cited=citing("dates"))
    printed = production.printed_festival
    festival = visibility.shown(production.festival) if production.festival_id else printed
    own = FactValue(festival, printed, cited=citing("festival"))
    others = [one.festival for one in visibility.filter_and_join(production.presentations.all())]
    title = production.printed_title or production.title
    is_worth_showing = citing("title") or title != production.title
    printed_title = FactValue(title if is_worth_showing else "", cited=citing("title"))
    return [
        *fact(_("title as printed"), printed_title),
        *fact(_("dates"), dates),
        *fact(_("venue"), *venue_values(venues)),
        *fact(_("festival or season"), own, *others),
        *fact(_("part of the bill"), visibility.shown(production.parent)),
    ]


def _origins(
    visibility: Visibility, production: Production, work: Work | None, description: Description
) -> tuple[list[Fact], list[Agent]]:
    """The work, what it draws on and the texts used, each with its makers; and whose text it is."""
    used = [one.text for one in visibility.filter_and_join(production.texts_used.all())]
    bases = list(visibility.filter_and_join(work.bases.all())) if work else []
    authors = makers_of(
        visibility, "text", [text.pk for text in used] + [one.text_id for one in bases]
    )
    creators = makers_of(visibility, "work", [production.work_id])[production.work_id]
    cited = description.citing("work")
    staged = [one.text for one in bases if one.text and one.kind == Basis.Kind.STAGING]
    further = [text for text in used if text not in staged]
    facts = [
        *fact(_("work"), FactValue(work, production.printed_work, people=creators, cited=cited)),
        *fact(_("draws on"), *(basis_value(one, authors) for one in bases)),
        *fact(_("text used"), *(FactValue(text, people=authors[text.pk]) for text in further)),
    ]
    return facts, list(dict.fromkeys(one for text in staged or used for one in authors[text.pk]))


def basis_value(basis: Basis, authors: dict[Any, list[Any]]) -> FactValue:
    target = basis.text or basis.other_work
    return FactValue(target, note=basis.get_kind_display(), people=authors.get(basis.text_id, ()))


def _pieces(
    visibility: Visibility, bill: Production
) -> tuple[list[tuple[Production, Any]], list[Credit]]:
    """The pieces of a bill, each with its credits laid out; and all those credits."""
    found = visibility.all(Production).filter(parent=bill)
    pieces = list(found.order_by(F("position").asc(nulls_last=True), "pk"))
    billed = Credit.objects.billed().filter(production__in=pieces)
    credits = list(with_details(visibility.filter(billed)))
    by_piece: dict[str, list[Credit]] = {piece.pk: [] for piece in pieces}
    for credit in credits:
        by_piece[credit.production_id].append(credit)
    return [(piece, lay_out(visibility, by_piece[piece.pk])) for piece in pieces], credits


def _other_runs(visibility: Visibility, production: Production) -> list[Any]:
    runs = visibility.all(Production).filter(work=production.work_id).exclude(pk=production.pk)
    ordered = with_list_columns(runs).order_by(F("earliest").asc(nulls_last=True), "pk")
    return with_venues_and_directors(visibility, list(ordered[:MOST_OTHER_RUNS]))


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
