"""Turn the clauses of a cell into credits, with the column's job in place of a heading."""

from collections.abc import Sequence
from dataclasses import replace

from programmes.reading.credits.billing import Billing
from programmes.reading.credits.blocks import LabelledNames, orient, share_out
from programmes.reading.credits.characters import looks_like_character
from programmes.reading.credits.entries import (
    Bare,
    Clause,
    Heading,
    Hints,
    Listing,
    Pair,
)
from programmes.reading.credits.jobs import JobReader
from programmes.reading.credits.likeness import LIKELY
from programmes.reading.credits.list_items import items
from programmes.reading.credits.names import NameReader
from programmes.reading.credits.walker import CreditWalker
from programmes.reading.phrases import words
from programmes.reading.proposals import Credit
from programmes.reading.spans import NOTHING, Span
from records.parsing.lexicon import word_list


class CellWalker(CreditWalker):
    """Names that come under no wording have the column's own job."""

    def __init__(
        self, clauses: Sequence[Clause], jobs: JobReader, names: NameReader, own: Billing
    ) -> None:
        super().__init__(clauses, jobs, names)
        self.hints, self.own = names.hints or Hints(), own
        self.billing = own
        self.piece = NOTHING
        self.has_plain_list = any(
            isinstance(clause.entry, Bare) and len(items(clause.entry.names)) > 2
            for clause in clauses
        )
        self.is_all_pairs = len(clauses) > 1 and all(
            isinstance(clause.entry, Pair) and not any(map(jobs.may_open, clause.entry.left.words))
            for clause in clauses
        )

    def _is_trusted(self, listing: Listing, place: int) -> bool:
        return True

    def _read_heading(self, heading: Heading) -> None:
        if heading.is_job:
            super()._read_heading(heading)
        else:
            self.piece, self.billing, self.heading = heading.label, self.own, None

    def _read_listing(self, listing: Listing, clause: Clause) -> None:
        has_own_job = self.hints.has_job and not (self.billing and self.billing.wording)
        if has_own_job and self.found and listing.wording.text in words("with"):
            self._credit(listing.names, self.own)
        elif has_own_job and listing.wording.text in words("attributing"):
            self._credit(listing.names, replace(self.own, wording=listing.wording))
        else:
            super()._read_listing(listing, clause)

    def _read_run(self, start: int, end: int) -> None:
        clauses = self.clauses[start:end]
        if clauses[0].opens_block and not self.awaits_names:
            self.billing = self.heading
        pairs = [clause.entry for clause in clauses if isinstance(clause.entry, Pair)]
        rows = iter(orient(pairs, self.names))
        for clause in clauses:
            if isinstance(clause.entry, Bare):
                self._read_bare(clause.entry.names)
            else:
                self._read_pair(next(rows))

    def _read_bare(self, listed: Span) -> None:
        """“Dawn by A B” names a piece in a column with a job of its own, and else a job."""
        billing = self.billing or self.own
        by = first_by(listed)
        lead, makers = listed.before(by).trim(), listed.after(by).trim()
        is_a_remark = self.names.opening_likeness(lead) >= LIKELY and lead.words[-1].islower()
        if not (by and lead and makers) or billing.backs or is_a_remark:
            self._credit(listed, billing)
        elif self.hints.has_job and not lead.text.endswith(word_list("participle_endings")):
            self._credit(makers, replace(self.own, group=lead))
            self.billing = self.own
        else:
            self._credit_with_doubt(makers, listed.through(by))

    def _read_pair(self, row: LabelledNames) -> None:
        pair = row.pair
        if not pair.is_settled and self._is_a_wording(pair):
            self._credit_with_doubt(pair.right, pair.left)
        elif not pair.has_colon and not pair.is_settled and self.jobs.is_job(pair.right):
            self._credit_with_doubt(pair.left, pair.right)
        else:
            self._read_label_and_names(row)

    def _read_label_and_names(self, row: LabelledNames) -> None:
        """By the column, the label is a character, an unknown job, a group or a note."""
        pair = row.pair
        if self.hints.lists_performers:
            self._read_part(self._in_column_order(row))
        elif pair.is_settled or (not self.hints.has_job and self._is_a_part(row)):
            self._read_row(row, is_cast=True)
        elif not self.hints.has_job:
            label, names = (pair.left, pair.right) if pair.has_colon else (row.label, row.names)
            self._credit_with_doubt(names, label)
        elif pair.has_colon:
            self._credit(pair.right, replace(self.own, group=pair.left))
        else:
            self._credit(row.names, replace(self.own, note=row.label))
            self.billing = self.own

    def _is_a_wording(self, pair: Pair) -> bool:
        """“Led by: A B”, or a job that only the catalogue's roles give."""
        if words("agent_prepositions").closing(pair.left):
            return True
        is_a_job = self.hints.is_a_job
        return bool(is_a_job and not looks_like_character(pair.left) and is_a_job(str(pair.left)))

    def _is_a_part(self, row: LabelledNames) -> bool:
        """Among jobs, a label is a character only under a cast's heading, or if it looks so."""
        if self.is_all_pairs or self.cast_heading:
            return True
        is_named = self.names.is_given_name(row.label) or self.names.likeness(row.label) >= LIKELY
        return is_named or looks_like_character(row.label)

    def _in_column_order(self, row: LabelledNames) -> LabelledNames:
        pair, ask = row.pair, self.hints.actor_is_first
        if pair.is_settled or ask is None:
            return row
        names_first = ask(pair.mark, str(pair.left), str(pair.right))
        return LabelledNames.of(pair, names_first=names_first)

    def _read_part(self, row: LabelledNames) -> None:
        """A label over many names, or after a plain list, heads a team or a piece."""
        is_a_heading = len(items(row.names)) > 2 or (row.pair.has_colon and self.has_plain_list)
        is_a_team = is_a_heading and not looks_like_character(row.label)
        if is_a_team and not row.pair.is_settled and share_out(row) == [row]:
            self._credit(row.names, replace(self.own, group=row.label))
        else:
            self.heading = self.heading or self.own
            self._read_row(row, is_cast=True)

    def _credit(self, listed: Span, billing: Billing) -> list[Credit]:
        credits = super()._credit(listed, billing)
        if credits and self.piece:
            groups = (filter(None, (str(self.piece), credit.group)) for credit in credits)
            self.found[-len(credits) :] = [
                replace(credit, group=" – ".join(group))
                for credit, group in zip(credits, groups, strict=True)
            ]
        return credits


def first_by(span: Span) -> Span:
    found = words("agent_prepositions").outside_brackets(span)
    return next((by for by in found if by.text.islower()), NOTHING)
