"""Put what the reader found into the fields of the correction forms, and apply corrections."""

import re
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from django.utils.text import capfirst
from django.utils.translation import gettext as _

from catalogue.intake.agents import as_catalogued, kind_of
from programmes import reading
from programmes.reading.proposals import Place, Proposal, TourStop
from records.parsing.dates import describe_date, describe_range
from records.parsing.durations import describe_duration
from records.parsing.prices import describe_price
from vocab.roles import Roles

Values = dict[str, str]

ACTOR = "act"
_AS_READ = ("character", "character_description", "instrument", "group", "assists", "note")
# A tab, a colon, leaders, or a dash between spaces.
_BETWEEN_CELLS = re.compile(r"[\t:…]|\. ?\.|\s[-–—]\s")


class Described(NamedTuple):
    type: str
    start: int
    end: int
    piece: int | None
    values: Values
    said: tuple[str, ...]
    """What tells it from other proposals. It has no year, which the archivist may yet change."""
    doubt: str
    is_guess: bool = False


def described(found: reading.Reading, text: str, roles: Roles) -> Iterator[Described]:
    """All that was found in a text. The credits come last, in the order of the text."""
    yield from _titles_and_date(found)
    yield from _run(found)
    yield from map(_tour_stop, found.tour)
    credits = [_credit(credit, roles) for credit in found.credits]
    credits += [_guess(line, text, found, roles) for line in found.unread]
    yield from sorted(credits, key=lambda credit: credit.end)


def corrected(values: Values, correction: Mapping[str, str], roles: Roles) -> Values:
    """A correction holds only the fields that were changed, so the others follow the text."""
    if correction.get("swapped") and (part := swappable_part(values)):
        actor, name = roles.by_code(ACTOR), values[part]
        role = values["role"] or (actor.pk if actor else "")
        swapped = {part: "", "character": values["printed_name"], "role": role}
        values = values | swapped | _named(name, kind_of(name))
    return values | {name: value for name, value in correction.items() if name != "swapped"}


def swappable_part(values: Values) -> str:
    """The field that may hold the actor's name instead: the character, or an unknown wording."""
    if values.get("character"):
        return "character"
    return "printed_role" if values.get("printed_role") and not values["role"] else ""


def _of(kind: str, item: Proposal, values: Values, *said: object) -> Described:
    doubt = _("The reader is not sure of this.") if item.doubtful else ""
    if item.doubt:
        doubt = f"{capfirst(item.doubt).removesuffix('.')}."
    return Described(kind, item.start, item.end, item.piece, values, tuple(map(str, said)), doubt)


def _titles_and_date(found: reading.Reading) -> Iterator[Described]:
    if title := found.title:
        values = {"title": title.title, "subtitle": title.subtitle, "printed": title.title}
        yield _of("title", title, values, title.title)._replace(piece=None)
    if date := found.date:
        values = {"date": describe_date(date.edtf), "printed": date.printed}
        yield _of("date", date, values, date.edtf)._replace(piece=None)
    for piece in found.pieces:
        values = {"title": piece.title, "subtitle": piece.subtitle, "genre": piece.genre}
        values |= {"movements": "\n".join(piece.movements), "printed": piece.title}
        yield _of("piece", piece, values, piece.title)


def _run(found: reading.Reading) -> Iterator[Described]:
    if venue := found.venue:
        yield _of("venue", venue, {"name": venue.name, "printed": venue.name}, venue.name)
    for show in found.shows:
        values = {"date": describe_date(show.date.isoformat()), "time": show.time}
        day = show.date.isoformat()[5:]
        yield _of("show", show, values | {"printed": show.printed}, day, show.time)
    if duration := found.duration:
        length = describe_duration(duration.minutes, duration.intervals)
        values = {"duration": length, "printed": duration.printed}
        yield _of("duration", duration, values, duration.minutes)
    for price in found.prices:
        amount = describe_price(price.amount, price.maximum, price.currency or None)
        values = {"category": price.category, "amount": amount, "printed": price.printed}
        yield _of("price", price, values, price.amount, price.maximum, price.category)


def _tour_stop(stop: TourStop) -> Described:
    shows = (f"{describe_date(show.date.isoformat())} {show.time}".strip() for show in stop.shows)
    values = {
        "name": stop.venue or stop.town,
        "town": stop.town if stop.venue else "",
        "dates": describe_range(stop.first_day, stop.last_day),
        "shows": "\n".join(shows),
        "printed": stop.printed,
    }
    return _of("tour", stop, values, stop.venue, stop.town, stop.first_day[5:])


def _credit(credit: reading.Credit, roles: Roles) -> Described:
    role = roles.best(credit.roles)
    values = {name: getattr(credit, name) for name in _AS_READ} | _named(credit.name, credit.kind)
    values |= {"role": role.pk if role else "", "printed_role": credit.printed}
    return _of("credit", credit, values, credit.name, credit.printed, credit.character)


def _named(printed: str, kind: str) -> Values:
    return {"name": as_catalogued(printed, kind)[0], "printed_name": printed, "kind": kind}


def _guess(line: Place, text: str, found: reading.Reading, roles: Roles) -> Described:
    """Take the line's last cell for the name, unless that is a job, and the rest for the part."""
    start, end = line
    cells = (" ".join(cell.split()).strip(" .,;") for cell in _BETWEEN_CELLS.split(text[start:end]))
    *rest, name = list(filter(None, cells)) or [text[start:end]]
    part = " ".join(rest)
    if part and roles.wordings.parts(name) and not roles.wordings.parts(part):
        name, part = part, name
    jobs = roles.wordings.parts(part) if part else []
    is_character = part and not jobs and ":" not in text[start:end]
    credit = reading.Credit(
        start=start,
        end=end,
        piece=max((n for n, one in enumerate(found.pieces) if one.start <= start), default=None),
        name=name,
        kind=kind_of(name),
        printed="" if is_character else part,
        character=part if is_character else "",
        roles=(ACTOR,) if is_character else next(filter(None, jobs), ()),
        doubt=_("This line looks like a credit, but was not understood."),
    )
    return _credit(credit, roles)._replace(is_guess=True)
