"""What one clause says by itself, and what may be known of its text beforehand."""

from collections.abc import Callable
from dataclasses import dataclass

from programmes.reading.lines import PrintedLine
from programmes.reading.spans import NOTHING, Span
from vocab.performers import PERFORMER_CODES
from vocab.wordings import Codes


@dataclass(frozen=True)
class Heading:
    """A job or a group, whose names stand beneath it."""

    label: Span
    is_job: bool = True
    doubt: str = ""


@dataclass(frozen=True)
class Listing:
    """A job and the names that go with it."""

    wording: Span
    names: Span
    is_weak: bool = False
    """The wording is a word as common as "by": it counts only on the cover or among credits."""
    job_follows: bool = False
    """As in “A B, piano”, so the job is not that of the names on the next line."""
    is_a_row: bool = False
    """A table has shown that it is a credit."""
    ensemble: Codes = ()
    """The roles of an orchestra or a choir that is named with no wording."""
    doubt: str = ""


@dataclass(frozen=True)
class Pair:
    """Two sides, of which one is a name and the other a character or an unknown job."""

    left: Span
    right: Span
    note: Span = NOTHING
    has_colon: bool = False
    is_settled: bool = False
    """The left side is known to be the character."""
    description: Span = NOTHING
    instrument: Span = NOTHING
    doubt: str = ""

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


@dataclass(frozen=True)
class Hints:
    """What a column shows about each of its cells. The defaults suit lines with no context."""

    codes: Codes | None = None
    """The column's own job, which may have no code. None if each cell names its jobs."""
    lists_institutions: bool = False
    commas_part_names: bool = True
    brackets_hold_given_names: bool = False
    """As in "Roy (Ana)"."""
    blocks_have_titles: bool = False
    """Blocks a blank line apart may each open with the title of a piece."""
    piece_titles: frozenset[str] = frozenset()
    """The folded titles that other cells give."""
    is_a_job: Callable[[str], bool] | None = None
    """Knows jobs that the wordings lack, such as the labels of roles."""
    actor_is_first: Callable[[str, str, str], bool] | None = None
    """Given "colon" or "dash" and the two sides. Without it, the likelier side is the actor."""

    @property
    def has_job(self) -> bool:
        return self.codes is not None

    @property
    def lists_performers(self) -> bool:
        return not PERFORMER_CODES.isdisjoint(self.codes or ())
