"""What is known of a text that is sure to be credits, such as a cell of a spreadsheet."""

from collections.abc import Callable
from dataclasses import dataclass

from vocab.performers import PERFORMER_CODES
from vocab.wordings import Codes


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
