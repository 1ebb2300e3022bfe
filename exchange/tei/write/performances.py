"""Write a production, or one of its shows, as a `performance`."""

import re
from collections.abc import Sequence

from django.db.models import Prefetch, QuerySet
from django.utils.text import capfirst
from django.utils.translation import gettext as _

from catalogue.casting import cast_among, is_performer
from catalogue.models import Agent, Character, Credit, Production, Show, Venue
from catalogue.show_labels import describe_show
from catalogue.tei.parsing import Element
from catalogue.visibility import Visibility
from exchange.tei.read.names import CATALOGUED
from exchange.tei.write.cast_lists import CastListBuilder, add_description, groups_of
from exchange.tei.write.elements import add, write
from records.models import Record
from records.parsing.dates import describe_range
from records.parsing.edtf import bounds
from records.uris import uri_of

_W3C_DATE = re.compile(r"(?!0000)\d{4}(?:-(?:0\d|1[012])(?:-\d\d)?)?")
_PLAYS_A_PART = "act"


def with_details(productions: QuerySet[Production], visibility: Visibility) -> QuerySet[Production]:
    """Fetch all that `write_performance` reads, in a fixed number of queries."""
    credits = Credit.objects.select_related("agent", "role", "text_character__text")
    return productions.select_related("festival").prefetch_related(
        Prefetch("credits", credits),
        Prefetch("shows", Show.objects.select_related("place")),
        Prefetch("venues", visibility.filter_and_join(Venue.objects.all())),
    )


def write_performance(
    front: Element, production: Production, visibility: Visibility, *, show: Show | None = None
) -> None:
    performance = add(front, "performance", sameAs=uri_of(show or production))
    add(performance, "head", production.title)
    _write_occasion(add(performance, "p"), production, show, visibility)
    for paragraph in re.split(r"\r?\n\s*\n", production.description.strip()):
        if paragraph:
            add(performance, "ab", paragraph, type="description")
    credits = cast_among(visibility.credits(production.credits.all()), show)
    _write_cast(performance, [one for one in credits if is_performer(one)], visibility)
    _write_crew(performance, [one for one in credits if not is_performer(one)])
    if show is None and (shows := production.shows.all()):
        dates = add(performance, "list", type="shows")
        for each in shows:
            _write_show(add(dates, "item", sameAs=uri_of(each)), each)


def add_name(parent: Element, agent: Agent, *, ref: str = "") -> None:
    tag = "orgName" if agent.kind == Agent.Kind.GROUP else "persName"
    add(parent, tag, agent.name, type=CATALOGUED, ref=ref)


def add_date(parent: Element, start: str, end: str = "", printed: str = "") -> Element:
    wording = printed or describe_range(start or end, end or start)
    kind = None if printed else "standard"
    return add(parent, "date", wording, type=kind, **_date_attributes(start, end))


def _date_attributes(start: str, end: str) -> dict[str, str]:
    """What the W3C's formats cannot say stays EDTF, in a custom attribute."""
    dates = {"from": start, "to": end} if end and end != start else {"when": start}
    if all(_W3C_DATE.fullmatch(value) for value in dates.values() if value):
        return dates
    limits = {"notBefore": bounds(start or end)[0], "notAfter": bounds(end or start)[1]}
    custom = {f"{name}-custom": value for name, value in dates.items()}
    return custom | {name: day.isoformat() for name, day in limits.items() if day}


def _write_occasion(
    line: Element, production: Production, show: Show | None, visibility: Visibility
) -> None:
    def add_to_line(tag: str, record: Record | None, printed: str = "", **attributes: str) -> None:
        write(line, ", " if len(line) else "")
        address = uri_of(record) if record else None
        add(line, tag, record.label if record else printed, **attributes, ref=address)

    if show:
        _write_show(line, show)
    elif production.start or production.end or production.printed_dates:
        add_date(line, production.start, production.end, production.printed_dates)
    if not (show and show.place):
        for venue in production.venues.all():
            add_to_line("placeName", venue.place, venue.printed)
    elif visibility.allows(show.place):
        add_to_line("placeName", show.place)
    if festival := visibility.shown(production.festival):
        add_to_line("rs", festival, type="festival")


def _write_show(line: Element, show: Show) -> None:
    date = add_date(line, show.date, printed=show.printed_date or describe_show(show))
    if show.time is not None:
        add(date, "time", when=show.time.isoformat("seconds"))
    if show.cancelled:
        write(line, " ")
        add(line, "seg", _("(cancelled)"), type="cancelled")


def _write_cast(performance: Element, credits: Sequence[Credit], visibility: Visibility) -> None:
    if not credits:
        return
    builder = CastListBuilder(add(performance, "castList"))
    for credit in credits:
        character = credit.text_character
        if character and not visibility.allows(character.text):
            character = None
        groups = groups_of(character, credit.group)
        item = add(builder.within(groups), "castItem")
        name = credit.character or (character.name if character else "")
        if name:
            _write_role(item, name, character)
            add_description(item, credit.character_description, groups)
            write(item, ": ")
        role = credit.role.role_uris if credit.role and credit.role.code != _PLAYS_A_PART else None
        add_name(add(item, "actor", ref=uri_of(credit.agent), ana=role), credit.agent)
        if credit.role and role and not name:
            add(item, "note", credit.printed_role or credit.role.label, type="role")
        _write_notes(item, credit)


def _write_role(item: Element, name: str, character: Character | None) -> None:
    variant_of = character.name if character and character.name != name else None
    add(item, "role", name, corresp=uri_of(character) if character else None, n=variant_of)


def _write_crew(performance: Element, credits: Sequence[Credit]) -> None:
    if not credits:
        return
    crew = add(performance, "list", type="credits")
    for credit in credits:
        item = add(crew, "item", ana=credit.role.role_uris if credit.role else None)
        if wording := credit.printed_role or (capfirst(credit.role.label) if credit.role else ""):
            add(item, "label", wording, type="printed" if credit.printed_role else None)
            write(item, " ")
        add_name(item, credit.agent, ref=uri_of(credit.agent))
        _write_notes(item, credit)


def _write_notes(item: Element, credit: Credit) -> None:
    if credit.instrument:
        add(item, "note", credit.instrument, type="instrument")
    if credit.note:
        add(item, "note", credit.note)
