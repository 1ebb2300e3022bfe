"""Choose the title of the production that a review would make."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from catalogue.staff.desk.planning.programme_facts import OF_MANY_PRODUCTIONS, is_named_after_a_file
from catalogue.staff.desk.proposals import Proposal
from programmes.models import Programme
from records.fields import NAME_LENGTH
from records.parsing.folding import fold


@dataclass
class Titles:
    programme: Programme
    typed: str | None
    """As `ReviewChoices.title`."""
    kept: Sequence[Proposal]
    """The proposals, as corrected, that have not been rejected."""
    is_bill: bool

    @cached_property
    def chosen(self) -> str:
        """What was typed; else the page's own, if that is sure and the programme has no better."""
        if self.typed:
            return self.typed
        sure = next((p.values["title"] for p in self.kept if p.type == "title" and not p.doubt), "")
        is_same_in_capitals = sure.isupper() and fold(sure) == fold(self.fallback)
        if not sure or is_same_in_capitals or self.programme.kind in OF_MANY_PRODUCTIONS:
            return self.fallback
        is_better = self.is_bill or (self.typed is None and is_named_after_a_file(self.programme))
        return sure if is_better else self.fallback

    @property
    def fallback(self) -> str:
        if self.is_bill:
            return bill_title(self.kept)
        is_of_many = self.programme.kind in OF_MANY_PRODUCTIONS
        return "" if is_of_many or self.typed is not None else self.programme.title


def bill_title(proposals: Sequence[Proposal]) -> str:
    return " / ".join(p.values["title"] for p in proposals if p.type == "piece")[:NAME_LENGTH]


def with_title_of_all_pieces(read: list[Proposal], joined: str) -> list[Proposal]:
    """A programme whose title is only that of one of its pieces is named after them all."""
    pieces = {fold(one.values["title"]) for one in read if one.type == "piece"}
    return [
        replace(one, values={"title": joined, "subtitle": "", "printed": ""})
        if one.type == "title" and joined and fold(one.values["title"]) in pieces
        else one
        for one in read
    ]
