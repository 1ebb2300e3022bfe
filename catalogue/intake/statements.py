"""What a source says, as text, before anything is looked up."""

import datetime
from collections.abc import Collection, Mapping
from typing import Any, NamedTuple

from vocab.models import Term
from vocab.performers import PERFORMER_CODES


class NameStatement(NamedTuple):
    """A person, a group, a place or any other record that a source names."""

    name: str
    values: Mapping[str, Any] = {}
    """Other fields of the record, such as `kind` or `birth`."""
    links: tuple[str, ...] = ()
    """Addresses that identify it."""
    foreign_id: str = ""
    """Its id in another catalogue, which tells it from its namesakes in the same source."""
    choice: str = ""
    """The record that the archivist has picked for it: see `Matcher`."""
    exact: bool = False
    """A catalogue wrote the name, so it is taken as it stands."""
    year: int | None = None
    """When the person or group was at work."""
    performs: bool = False


class CreditStatement(NamedTuple):
    """One name in one job, or as one character. Without a name it is only its note."""

    name: str
    kind: str = ""
    printed_name: str = ""
    role: Term | None = None
    printed_role: str = ""
    character: str = ""
    character_description: str = ""
    group: str = ""
    assists: str = ""
    show: str = ""
    change: str = ""
    replaces: str = ""
    source: str = ""
    page: str = ""
    note: str = ""
    agent_id: str = ""
    credit_id: str = ""
    instrument: str = ""
    # As in a NameStatement.
    sort_name: str = ""
    links: tuple[str, ...] = ()
    choice: str = ""
    exact: bool = False

    @property
    def role_id(self) -> str | None:
        return self.role.pk if self.role else None

    @property
    def is_identified(self) -> bool:
        """Whether more than its name says who is meant."""
        return bool(self.agent_id or self.credit_id or self.choice or self.links or self.exact)

    @property
    def is_performer(self) -> bool:
        has_part = self.character or self.instrument
        return bool(has_part or (self.role and self.role.relator in PERFORMER_CODES))


class ShowStatement(NamedTuple):
    date: str
    time: datetime.time | None = None
    after_midnight: bool = False
    printed_date: str = ""

    @property
    def key(self) -> tuple[object, ...]:
        return self.date or self.printed_date, self.time, self.after_midnight


class ProductionFacts(NamedTuple):
    """What tells two productions apart, folded. An empty fact tells nothing."""

    title: str
    festival: str = ""
    start: str = ""
    end: str = ""
    venues: frozenset[str] = frozenset()
    city: str = ""
    companies: frozenset[str] = frozenset()
    authors: frozenset[str] = frozenset()
    directors: frozenset[str] = frozenset()


class ProductionStatement(NamedTuple):
    title: str
    facts: ProductionFacts
    key: str
    """Names the statement within its source, for a question about it."""
    place: str
    """Where the source says it, in words."""
    start: str = ""
    printed_dates: str = ""
    references: Collection[str] = ()
    """The archive's own numbers for it."""
