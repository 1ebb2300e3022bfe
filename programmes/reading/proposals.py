"""What the reader proposes. Nothing here is stored until an archivist accepts it."""

import datetime
from dataclasses import asdict, dataclass
from decimal import Decimal
from typing import Any

from vocab.wordings import relators_in, role_code

PERSON = "person"
GROUP = "group"

Place = tuple[int, int]
"""The start and the end of some words in a text."""


@dataclass(frozen=True, kw_only=True)
class Proposal:
    """A fact, and its place: `text[start:end]` are the words that it was read from."""

    start: int
    end: int
    doubtful: bool = False
    doubt: str = ""
    """Why it is doubtful, in a few translated words. Giving one sets `doubtful`."""
    piece: int | None = None
    """An index into `Reading.pieces`, or None for a fact about the whole programme."""

    def __post_init__(self) -> None:
        if self.doubt:
            object.__setattr__(self, "doubtful", True)


@dataclass(frozen=True, kw_only=True)
class Credit(Proposal):
    """One name in one job or as one character. Its place is that of the name."""

    name: str
    kind: str = PERSON
    printed: str = ""
    roles: tuple[str, ...] = ()
    """Relator codes for this one job: the best, then runners-up. Empty if none is known.

    The code of a finer job may follow them. `Roles.best` gives the role to store.
    """
    character: str = ""
    character_description: str = ""
    instrument: str = ""
    """An instrument or a voice, as printed."""
    group: str = ""
    assists: str = ""
    note: str = ""


@dataclass(frozen=True, kw_only=True)
class Piece(Proposal):
    """A work on a playbill, a concert or a general programme. Its place is that of the title."""

    title: str
    subtitle: str = ""
    genre: str = ""
    movements: tuple[str, ...] = ()
    """As printed, in order. Its composer is a credit whose `piece` is this one."""


@dataclass(frozen=True, kw_only=True)
class Title(Proposal):
    """The programme's own title. Its place is that of the title, without the subtitle."""

    title: str
    subtitle: str = ""


@dataclass(frozen=True, kw_only=True)
class Show(Proposal):
    date: datetime.date
    time: str = ""
    """As billed, "HH:MM", so midnight may be "24:00". Empty if none is printed."""
    printed: str = ""

    @property
    def iso(self) -> str:
        return f"{self.date.isoformat()}T{self.time}" if self.time else self.date.isoformat()


@dataclass(frozen=True, kw_only=True)
class Duration(Proposal):
    minutes: int
    intervals: int | None = None
    printed: str = ""


@dataclass(frozen=True, kw_only=True)
class Price(Proposal):
    amount: Decimal | None
    maximum: Decimal | None = None
    currency: str = ""
    category: str = ""
    printed: str = ""


@dataclass(frozen=True, kw_only=True)
class Venue(Proposal):
    name: str


@dataclass(frozen=True, kw_only=True)
class TourStop(Proposal):
    """The same work at another venue. It has a venue, a town, or both."""

    venue: str = ""
    town: str = ""
    first_day: str
    last_day: str
    """Both are EDTF. `start` and `end` are the place in the text, as in every proposal."""
    shows: tuple[Show, ...] = ()
    """Empty if only the ends of a run are printed, which do not say on which days it played."""
    printed: str = ""


@dataclass(frozen=True, kw_only=True)
class ProgrammeDate(Proposal):
    """The date of the programme itself: that of its shows, or else the one on its cover."""

    edtf: str
    printed: str = ""


@dataclass(frozen=True, kw_only=True)
class Reading:
    """Every proposal for one text. `pieces` is empty unless it lists works or bills several."""

    credits: tuple[Credit, ...] = ()
    withheld: tuple[Credit, ...] = ()
    """Credits to nobody, such as "Mlle ***". The name is empty, and the note has those words."""
    title: Title | None = None
    unread: tuple[Place, ...] = ()
    """The lines that look like credits and gave no proposal."""
    pieces: tuple[Piece, ...] = ()
    shows: tuple[Show, ...] = ()
    duration: Duration | None = None
    prices: tuple[Price, ...] = ()
    venue: Venue | None = None
    tour: tuple[TourStop, ...] = ()
    date: ProgrammeDate | None = None


def as_data(reading: Reading) -> dict[str, Any]:
    """Every value is one that JSON can hold. Amounts are strings, so that they stay exact."""
    return {
        "credits": [_credit(credit) for credit in reading.credits],
        "shows": sorted({show.iso for show in reading.shows}),
        "duration_minutes": reading.duration and reading.duration.minutes,
        "prices": [_price(price) for price in reading.prices],
        "venue": reading.venue.name if reading.venue else "",
        "title": reading.title and _place_last(asdict(reading.title)),
        "date": reading.date.edtf if reading.date else "",
        "tour": [
            _place_last(asdict(stop)) | {"shows": [show.iso for show in stop.shows]}
            for stop in reading.tour
        ],
        "pieces": [
            _place_last(asdict(piece))
            | {"movements": list(piece.movements)}
            | {"shows": [show.iso for show in reading.shows if show.piece in (None, piece.piece)]}
            for piece in reading.pieces
        ],
    }


def _credit(credit: Credit) -> dict[str, Any]:
    relators, role = relators_in(credit.roles), role_code(credit.roles)
    job = "" if role in relators else role
    return _place_last(asdict(credit) | {"roles": relators, "job": job})


def _price(price: Price) -> dict[str, Any]:
    amounts = {"amount": price.amount, "maximum": price.maximum}
    return _place_last(asdict(price)) | {
        name: None if amount is None else f"{amount:f}" for name, amount in amounts.items()
    }


def _place_last(fields: dict[str, Any]) -> dict[str, Any]:
    place = {name: fields.pop(name) for name in ("doubtful", "doubt", "piece", "start", "end")}
    return fields | place
