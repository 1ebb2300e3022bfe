"""What one clause says, before its neighbours are taken into account."""

from dataclasses import dataclass

from programmes.reading.lines import PrintedLine
from programmes.reading.spans import NOTHING, Span


@dataclass(frozen=True)
class Heading:
    """A job or a group, whose names stand beneath it."""

    label: Span
    is_job: bool = True


@dataclass(frozen=True)
class Listing:
    """A job and the names that go with it."""

    wording: Span
    names: Span
    is_weak: bool = False
    """The wording is a word as common as "by": it counts only on the cover or among credits."""


@dataclass(frozen=True)
class Pair:
    """Two sides, of which one is a name and the other a character or an unknown job."""

    left: Span
    right: Span
    note: Span = NOTHING
    has_colon: bool = False
    is_settled: bool = False
    """The left side is known to be the character."""

    @property
    def mark(self) -> str:
        return "colon" if self.has_colon else "dash"


@dataclass(frozen=True)
class Bare:
    """Words that may be names, if a heading or a credit comes before them."""

    names: Span


ClauseEntry = Heading | Listing | Pair | Bare


@dataclass(frozen=True)
class Clause:
    entry: ClauseEntry | None
    """None for prose and notices, which end whatever list was under way."""
    line: PrintedLine
    opens_block: bool
